// SPDX-License-Identifier: GPL-2.0
/* Comparing pictures, eight bytes at a time. */

#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/vmalloc.h>

#include "spigfx_image.h"

#define MAX_CELL_WORDS	(SPIGFX_CELL * 3 / 8)

int spigfx_image_init(struct spigfx_image *image, unsigned int width, unsigned int height,
		      unsigned int cpp)
{
	image->width = width;
	image->height = height;
	image->cpp = cpp;
	image->pitch = width * cpp;
	image->pixels = vzalloc((size_t)image->pitch * height + (size_t)SPIGFX_CELL * cpp);

	return image->pixels ? 0 : -ENOMEM;
}

void spigfx_image_fini(struct spigfx_image *image)
{
	vfree(image->pixels);
	image->pixels = NULL;
}

/* A mask of those bytes of the word at @offset that come before @end. */
static u64 bytes_before(unsigned int end, unsigned int offset)
{
	if (end <= offset)
		return 0;

	return end - offset >= 8 ? ~0ULL : BIT_ULL((end - offset) * 8) - 1;
}

/*
 * The box of differences in at most one cell's worth of pixels, from their
 * corner. @cpp and @whole are constants, so each case gets its own loop.
 */
static __always_inline bool diff_cell(const u8 *a, const u8 *b, unsigned int pitch,
				      unsigned int width, unsigned int height,
				      const unsigned int cpp, const bool whole,
				      struct drm_rect *box)
{
	const unsigned int words = SPIGFX_CELL * cpp / 8;
	u64 columns[MAX_CELL_WORDS] = {}, masks[MAX_CELL_WORDS];
	unsigned int i, y, rows = 0;

	for (i = 0; i < words; i++)
		masks[i] = whole ? ~0ULL : bytes_before(width * cpp, i * 8);

	for (y = 0; y < height; y++, a += pitch, b += pitch) {
		u64 any = 0;

#pragma GCC unroll 6
		for (i = 0; i < words; i++) {
			u64 diff = spigfx_word(a + i * 8) ^ spigfx_word(b + i * 8);

			if (!whole)
				diff &= masks[i];
			columns[i] |= diff;
			any |= diff;
		}
		if (any)
			rows |= 1U << y;
	}
	if (!rows)
		return false;

	box->y1 = __ffs(rows);
	box->y2 = fls(rows);
	for (i = 0; !columns[i]; i++)
		;
	box->x1 = (i * 8 + __ffs64(columns[i]) / 8) / cpp;
	for (i = words - 1; !columns[i]; i--)
		;
	box->x2 = (i * 8 + (fls64(columns[i]) - 1) / 8) / cpp + 1;

	return true;
}

bool spigfx_image_diff(const struct spigfx_image *a, const struct spigfx_image *b,
		       struct drm_rect *rect, int dx, int dy)
{
	struct drm_rect all = {};
	int x, y;

	for (y = rect->y1; y < rect->y2; y += SPIGFX_CELL) {
		for (x = rect->x1; x < rect->x2; x += SPIGFX_CELL) {
			unsigned int h = min(rect->y2 - y, SPIGFX_CELL);
			unsigned int w = min(rect->x2 - x, SPIGFX_CELL);
			const u8 *pb = spigfx_image_at(b, x - dx, y - dy);
			const u8 *pa = spigfx_image_at(a, x, y);
			struct drm_rect box;
			bool differs;

			if (a->cpp == 3)
				differs = diff_cell(pa, pb, a->pitch, w, h, 3, false, &box);
			else if (w == SPIGFX_CELL)
				differs = diff_cell(pa, pb, a->pitch, w, h, 2, true, &box);
			else
				differs = diff_cell(pa, pb, a->pitch, w, h, 2, false, &box);

			if (differs) {
				drm_rect_translate(&box, x, y);
				spigfx_rect_include(&all, &box);
			}
		}
	}
	*rect = all;

	return drm_rect_visible(rect);
}
EXPORT_SYMBOL_GPL(spigfx_image_diff);

bool spigfx_image_solid(const struct spigfx_image *image, const struct drm_rect *rect)
{
	const u8 *first = spigfx_image_at(image, rect->x1, rect->y1), *row = first;
	size_t len = (size_t)drm_rect_width(rect) * image->cpp;
	u32 color = spigfx_pixel(first, image->cpp);
	bool column = len == image->cpp;
	int y;

	/* A row has one colour if it equals itself, one pixel on. */
	if (!column && memcmp(first, first + image->cpp, len - image->cpp))
		return false;

	for (y = rect->y1 + 1; y < rect->y2; y++) {
		row += image->pitch;
		if (column ? spigfx_pixel(row, image->cpp) != color : memcmp(row, first, len))
			return false;
	}

	return true;
}
EXPORT_SYMBOL_GPL(spigfx_image_solid);

unsigned int spigfx_rect_subtract(const struct drm_rect *rect, const struct drm_rect *hole,
				  struct drm_rect parts[4])
{
	int y1 = max(rect->y1, hole->y1), y2 = min(rect->y2, hole->y2);
	unsigned int count = 0;

	if (rect->y1 < y1)
		parts[count++] = (struct drm_rect){ rect->x1, rect->y1, rect->x2, y1 };
	if (rect->x1 < hole->x1)
		parts[count++] = (struct drm_rect){ rect->x1, y1, hole->x1, y2 };
	if (hole->x2 < rect->x2)
		parts[count++] = (struct drm_rect){ hole->x2, y1, rect->x2, y2 };
	if (y2 < rect->y2)
		parts[count++] = (struct drm_rect){ rect->x1, y2, rect->x2, rect->y2 };

	return count;
}
EXPORT_SYMBOL_GPL(spigfx_rect_subtract);
