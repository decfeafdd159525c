// SPDX-License-Identifier: GPL-2.0
/* Beginning a plan, measuring it, and sending it to the chip. */

#include <linux/limits.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "plan.h"

/* What a chip-select period and its address cost, in bytes. */
#define WRITE_OVERHEAD	24

void eve_plan_begin(struct eve_screen *screen)
{
	eve_heap_drop_unsent(&screen->heap);
	screen->heap.plan++;
	eve_scene_copy(screen->scene, screen->shown);
}

bool eve_plan_build(struct eve_screen *screen)
{
	eve_scene_join(screen->scene);
	eve_list_build(screen->list, screen->scene, &screen->config, screen->list_scratch);

	return eve_list_fits(screen->list);
}

void eve_plan_survey(struct eve_screen *screen, const struct eve_scene *scene)
{
	unsigned int i;

	for (i = 0; i < screen->heap.count; i++) {
		struct eve_bitmap *bitmap = screen->heap.bitmaps[i];

		bitmap->visible = 0;
		bitmap->largest = 0;
		bitmap->scattered = false;
	}

	for (i = 0; i < scene->count; i++) {
		const struct eve_patch *patch = &scene->patches[i];
		struct eve_bitmap *bitmap = patch->bitmap;
		u32 area = spigfx_rect_area(&patch->rect);

		if (!bitmap)
			continue;

		if (bitmap->visible && (bitmap->x != patch->x || bitmap->y != patch->y))
			bitmap->scattered = true;
		bitmap->visible += area;
		if (area > bitmap->largest) {
			bitmap->largest = area;
			bitmap->x = patch->x;
			bitmap->y = patch->y;
		}
	}

	for (i = 0; i < EVE_LAYERS; i++) {
		struct eve_bitmap *bitmap = scene->views[i].bitmap;

		if (bitmap)
			bitmap->visible = bitmap->shape.width * bitmap->shape.height;
	}
}

u32 eve_plan_bytes(struct eve_screen *screen, const struct eve_scene *scene, bool exact)
{
	unsigned int i;
	u32 bytes = 0;

	eve_plan_survey(screen, scene);

	for (i = 0; i < screen->heap.count; i++) {
		const struct eve_bitmap *bitmap = screen->heap.bitmaps[i];
		const struct eve_shape *shape = &bitmap->shape;
		u32 area = shape->width * shape->height;

		if (exact && shape->lossy)
			bytes += bitmap->visible * 2;
		else if (bitmap->visible)
			bytes += div_u64((u64)shape->size * min(bitmap->visible, area), area);
	}

	return bytes;
}

u64 eve_plan_bus_ns(const struct eve_screen *screen)
{
	u64 bytes = screen->shown_list->count * sizeof(u32);
	unsigned int i;

	for (i = 0; i < screen->heap.count; i++)
		if (screen->heap.bitmaps[i]->unsent)
			bytes += screen->heap.bitmaps[i]->shape.size + WRITE_OVERHEAD;

	return div_u64(bytes * screen->config.byte_ps, 1000);
}

static bool row_is_right(const struct eve_screen *screen, const struct eve_bitmap *bitmap, int row)
{
	struct drm_rect rect = DRM_RECT_INIT(bitmap->x, bitmap->y + row, bitmap->shape.width, 1);

	return eve_bitmap_matches(bitmap, screen->mirror + bitmap->address, NULL, screen->image,
				  &rect);
}

static int send_bitmap(struct eve_screen *screen, struct eve_bitmap *bitmap)
{
	const struct eve_shape *shape = &bitmap->shape;
	u8 *data = screen->mirror + bitmap->address;
	u32 start = 0, end = shape->size;
	unsigned int layer = 0;

	while (layer < EVE_LAYERS && screen->scene->views[layer].bitmap != bitmap)
		layer++;

	if (layer < EVE_LAYERS) {
		eve_layer_encode(screen, layer, bitmap);
	} else {
		if (bitmap->rewrite && shape->form == EVE_DIRECT) {
			int first = 0, last = shape->height - 1;

			while (first < last && row_is_right(screen, bitmap, first))
				first++;
			while (first < last && row_is_right(screen, bitmap, last))
				last--;
			start = first * shape->stride;
			end = (last + 1) * shape->stride;
		}
		if (shape->form == EVE_INDEXED && !screen->config.ft80x)
			eve_palette_make(&screen->palettes, bitmap, data, screen->image);
		eve_bitmap_encode(bitmap, data, screen->image, screen->palettes.index);
	}
	bitmap->unsent = false;
	bitmap->rewrite = false;

	return screen->sink.write(screen->sink.ctx, bitmap->address + start, data + start,
				  end - start);
}

static int send_palette(struct eve_screen *screen)
{
	struct eve_palettes *palettes = &screen->palettes;
	unsigned int first = palettes->first_unsent, end = palettes->end_unsent;

	if (first >= end)
		return 0;

	palettes->end_unsent = 0;

	return screen->sink.write_palette(screen->sink.ctx, first * sizeof(u32),
					  &palettes->ram_pal[first], (end - first) * sizeof(u32));
}

/* Rewrites go down the screen, so that they tear along one line. */
static int send_bitmaps(struct eve_screen *screen)
{
	struct eve_heap *heap = &screen->heap;
	int next, top = 0, err = 0;
	unsigned int i;

	do {
		next = INT_MAX;
		for (i = 0; i < heap->count && !err; i++) {
			struct eve_bitmap *bitmap = heap->bitmaps[i];

			if (!bitmap->unsent || !bitmap->visible)
				continue;
			if (bitmap->rewrite && bitmap->y > top)
				next = min_t(int, next, bitmap->y);
			else
				err = send_bitmap(screen, bitmap);
		}
		top = next;
	} while (top != INT_MAX && !err);

	return err;
}

int eve_plan_show(struct eve_screen *screen)
{
	struct eve_screen_stats *stats = &screen->stats;
	struct eve_heap *heap = &screen->heap;
	unsigned int i;
	int err;

	eve_plan_survey(screen, screen->scene);

	err = send_bitmaps(screen) ?: send_palette(screen) ?:
	      screen->sink.show(screen->sink.ctx, screen->list->words, screen->list->count);
	if (err)
		return err;

	heap->shown = ++heap->plan;
	stats->ram_used = 0;
	stats->lossy_pixels = 0;
	for (i = 0; i < heap->count; i++) {
		struct eve_bitmap *bitmap = heap->bitmaps[i];

		if (!bitmap->visible)
			continue;
		bitmap->used = heap->shown;
		stats->ram_used += bitmap->shape.size;
		if (bitmap->shape.lossy)
			stats->lossy_pixels += bitmap->visible;
	}
	eve_heap_drop_evicted(heap);

	swap(screen->scene, screen->shown);
	swap(screen->list, screen->shown_list);
	eve_plan_begin(screen);

	return 0;
}
