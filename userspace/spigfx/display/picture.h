/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SPIGFX_DISPLAY_PICTURE_H
#define SPIGFX_DISPLAY_PICTURE_H

#include "display/device.h"
#include "display/pattern.h"

/* Rows of R, G, B bytes with no padding. */
struct picture {
	int width, height;
	uint8_t *rgb;
};

/* A new picture is black. */
void picture_create(struct picture *picture, int width, int height);
void picture_free(struct picture *picture);
struct painter picture_painter(struct picture *picture);

/* Puts @source in the middle of @screen, shrunk if it is too large or to fill it if @enlarge. */
void picture_place(struct picture *screen, const struct picture *source, bool enlarge);

int picture_load_png(struct picture *picture, const char *path);
/* As PPM if @path ends in .ppm, otherwise as PNG. */
int picture_save(const struct picture *picture, const char *path);

/* What the driver is showing, upright. */
int picture_capture(struct picture *picture, const struct device *device);

static inline uint8_t *picture_at(const struct picture *picture, int x, int y)
{
	return picture->rgb + 3 * ((size_t)y * picture->width + x);
}

static inline size_t picture_size(const struct picture *picture)
{
	return 3 * (size_t)picture->width * picture->height;
}

#endif
