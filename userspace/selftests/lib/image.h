/* SPDX-License-Identifier: GPL-2.0 */
/* Pictures in memory. Drawing is clipped, and comparing is done in RGB565. */
#ifndef SELFTEST_IMAGE_H
#define SELFTEST_IMAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct point {
	int x, y;
};

struct rect {
	int x, y, width, height;
};

struct image {
	int width, height;
	uint32_t pixels[];	/* 0xAARRGGBB; only image_blend() looks at the alpha */
};

#define POINT(...) ((struct point){ __VA_ARGS__ })
#define RECT(...) ((struct rect){ __VA_ARGS__ })

static inline uint32_t *image_at(const struct image *image, int x, int y)
{
	return (uint32_t *)image->pixels + (size_t)y * image->width + x;
}

static inline struct rect image_rect(const struct image *image)
{
	return RECT(0, 0, image->width, image->height);
}

static inline uint16_t rgb565(uint32_t pixel)
{
	return (pixel >> 8 & 0xf800) | (pixel >> 5 & 0x07e0) | (pixel >> 3 & 0x001f);
}

/* Whether two pixels are the same in RGB565. */
static inline bool pixel_same(uint32_t a, uint32_t b)
{
	return !((a ^ b) & 0xf8fcf8);
}

struct rect rect_intersect(struct rect a, struct rect b);
/* Where @at goes when a picture of @width x @height turns clockwise. */
struct point point_rotate(struct point at, int width, int height, unsigned int degrees);

/* A black image. Release every image with free(). */
struct image *image_new(int width, int height);
struct image *image_crop(const struct image *image, struct rect area);
struct image *image_copy(const struct image *image);
struct image *image_rotate(const struct image *image, unsigned int degrees_clockwise);

void image_fill(struct image *image, struct rect area, uint32_t colour);
void image_paste(struct image *image, const struct image *source, int x, int y);
/* Draw @source, whose colours are premultiplied by its alpha, at @opacity out of 255. */
void image_blend(struct image *image, const struct image *source, int x, int y,
		 unsigned int opacity);

/* The CRC that `sim frames` prints for this picture. */
uint32_t image_crc(const struct image *image);
/* Count the pixels that differ by over @tolerance in a channel, and give the box around them. */
size_t image_diff(const struct image *a, const struct image *b, int tolerance, struct rect *box);
/* Count the pixels of a colour, and give the box around them. @box may be NULL in both. */
size_t image_find(const struct image *image, uint32_t colour, struct rect *box);
/* In dB; INFINITY for equal pictures. */
double image_psnr(const struct image *a, const struct image *b);

/* Read a binary PPM. */
struct image *image_load(const char *path);
/* Write a PNG. */
bool image_save(const struct image *image, const char *path);

#endif
