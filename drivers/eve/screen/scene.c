// SPDX-License-Identifier: GPL-2.0
/* Cutting, moving and joining patches. No pixel is touched here. */

#include <linux/string.h>

#include "scene.h"

void eve_scene_copy(struct eve_scene *to, const struct eve_scene *from)
{
	memcpy(to->views, from->views, sizeof(to->views));
	memcpy(to->patches, from->patches, from->count * sizeof(*to->patches));
	to->count = from->count;
	to->overflow = from->overflow;
}

void eve_scene_add(struct eve_scene *scene, const struct eve_patch *patch)
{
	if (scene->count < EVE_MAX_PATCHES)
		scene->patches[scene->count++] = *patch;
	else
		scene->overflow = true;
}

static void cut(struct eve_scene *scene, const struct drm_rect *hole)
{
	unsigned int i = scene->count, parts;
	struct drm_rect rest[4];

	while (i--) {
		struct eve_patch patch;

		if (!spigfx_rect_overlaps(&scene->patches[i].rect, hole))
			continue;

		patch = scene->patches[i];
		patch.fresh = true;
		scene->patches[i] = scene->patches[--scene->count];
		for (parts = spigfx_rect_subtract(&patch.rect, hole, rest); parts--;) {
			patch.rect = rest[parts];
			eve_scene_add(scene, &patch);
		}
	}
}

void eve_scene_put(struct eve_scene *scene, const struct eve_patch *patch)
{
	cut(scene, &patch->rect);
	eve_scene_add(scene, patch);
}

void eve_scene_move(struct eve_scene *scene, const struct eve_scene *from,
		    const struct spigfx_move *move)
{
	const struct drm_rect *dst = &move->dst;
	unsigned int i;

	cut(scene, dst);

	for (i = 0; i < from->count; i++) {
		struct eve_patch patch = from->patches[i];
		struct drm_rect *rect = &patch.rect;

		drm_rect_translate(rect, move->dx, move->dy);
		if (!spigfx_rect_overlaps(rect, dst))
			continue;

		if (rect->x1 <= dst->x1 || rect->y1 <= dst->y1 || rect->x2 >= dst->x2 ||
		    rect->y2 >= dst->y2) {
			drm_rect_intersect(rect, dst);
			patch.fresh = true;
		}
		if (patch.bitmap) {
			patch.x += move->dx;
			patch.y += move->dy;
		}
		eve_scene_add(scene, &patch);
	}
}

static bool continues(const struct eve_patch *a, const struct eve_patch *b)
{
	const struct drm_rect *p = &a->rect, *q = &b->rect;

	if (a->bitmap != b->bitmap)
		return false;

	return ((p->x1 == q->x1 && p->x2 == q->x2 && (p->y2 == q->y1 || q->y2 == p->y1)) ||
		(p->y1 == q->y1 && p->y2 == q->y2 && (p->x2 == q->x1 || q->x2 == p->x1))) &&
	       a->color == b->color && a->x == b->x && a->y == b->y;
}

/* Give patch @i to a neighbour that it continues, if any. Returns where that now is, or -1. */
static int join_one(struct eve_scene *scene, unsigned int i)
{
	struct eve_patch *patches = scene->patches;
	const struct eve_patch patch = patches[i];
	unsigned int j;

	for (j = 0; j < scene->count; j++) {
		if (continues(&patch, &patches[j])) {
			spigfx_rect_include(&patches[j].rect, &patch.rect);
			patches[i] = patches[--scene->count];
			return j == scene->count ? i : j;
		}
	}
	patches[i].fresh = false;

	return -1;
}

void eve_scene_join(struct eve_scene *scene)
{
	unsigned int i = scene->count;
	int at;

	/* Downwards, so that the patch that fills a gap has been seen already. */
	while (i--) {
		if (i >= scene->count || !scene->patches[i].fresh)
			continue;
		for (at = i; at >= 0;)
			at = join_one(scene, at);
	}
}
