/* SPDX-License-Identifier: GPL-2.0 */
/* Pictures in memory, and sets of their pixels held as one box for each cell of a grid. */
#ifndef SPIGFX_DIRTY_H
#define SPIGFX_DIRTY_H

#include <linux/types.h>

#include <drm/drm_rect.h>

#define SPIGFX_CELL	16

/* Little-endian RGB565 (@cpp is 2) or RGB888 (3). Not safe for DMA. */
struct spigfx_image {
	u8 *pixels;
	unsigned int width, height, pitch, cpp;
};

static inline u8 *spigfx_image_at(const struct spigfx_image *image, int x, int y)
{
	return image->pixels + (size_t)y * image->pitch + (size_t)x * image->cpp;
}

/* A box inside one cell, from the cell's corner. It is empty when @x2 is 0. */
struct spigfx_cell {
	u8 x1, y1, x2, y2;
};

/* @bounds holds every pixel of the set, and may be larger than it needs to be. */
struct spigfx_dirty {
	struct spigfx_cell *cells;
	unsigned int columns, rows;
	struct drm_rect bounds;
};

int spigfx_dirty_init(struct spigfx_dirty *dirty, unsigned int width, unsigned int height);
void spigfx_dirty_fini(struct spigfx_dirty *dirty);
void spigfx_dirty_clear(struct spigfx_dirty *dirty);
void spigfx_dirty_copy(struct spigfx_dirty *to, const struct spigfx_dirty *from);
void spigfx_dirty_add(struct spigfx_dirty *dirty, const struct drm_rect *rect);

/* Take @rect out, as far as each cell's remainder is still a box. */
void spigfx_dirty_remove(struct spigfx_dirty *dirty, const struct drm_rect *rect);

/* Shrink @rect around the pixels of the set in it. Returns false if there are none. */
bool spigfx_dirty_trim(const struct spigfx_dirty *dirty, struct drm_rect *rect);

/* Grow @rect, which may be empty, to hold @other. */
void spigfx_rect_include(struct drm_rect *rect, const struct drm_rect *other);

static inline int spigfx_rect_area(const struct drm_rect *rect)
{
	return drm_rect_width(rect) * drm_rect_height(rect);
}

#endif
