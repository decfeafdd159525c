// SPDX-License-Identifier: GPL-2.0
#include "selftest.h"

#define MAX_STEP 31
#define HEADER_HEIGHT 40

struct made_trace;

struct trace_kind {
	const char *name;
	const char *scene;		/* what moves */
	struct point direction;		/* of the view across the scene */
	void (*draw)(struct made_trace *made);
};

struct made_trace {
	struct trace trace;
	const struct trace_kind *kind;
	int left;
	uint32_t state;
	struct point view;
	struct image *frame, *scene, *backdrop;
};

static void draw_scroll(struct made_trace *made)
{
	image_paste(made->frame, made->scene, -made->view.x, -made->view.y);
}

static void draw_list(struct made_trace *made)
{
	if (!made->backdrop)
		made->backdrop = scene_ui(made->trace.width, HEADER_HEIGHT, made->state);
	draw_scroll(made);
	image_paste(made->frame, made->backdrop, 0, 0);
}

/* A window that goes over a fixed screen, and partly off it. */
static void draw_drag(struct made_trace *made)
{
	int width = made->trace.width, height = made->trace.height;
	struct image *window = image_crop(made->scene, RECT(0, 0, width / 3, height / 3));

	if (!made->backdrop)
		made->backdrop = scene_text(width, height, made->state);
	image_paste(made->frame, made->backdrop, 0, 0);
	image_paste(made->frame, window, made->view.x * 2 % width - 20, made->view.y % height);
	free(window);
}

static void draw_fresh(struct made_trace *made)
{
	free(made->frame);
	made->frame = scene_named(made->kind->scene, made->trace.width, made->trace.height,
				  made->state);
}

static const struct trace_kind kinds[] = {
	{ "console", "text", { 0, 1 }, draw_scroll },
	{ "scroll-down", "ui", { 0, 1 }, draw_scroll },
	{ "scroll-up", "ui", { 0, -1 }, draw_scroll },
	{ "swipe-left", "ui", { 1, 0 }, draw_scroll },
	{ "swipe-right", "ui", { -1, 0 }, draw_scroll },
	{ "diagonal", "ui", { -1, 1 }, draw_scroll },
	{ "list", "ui", { 0, 1 }, draw_list },
	{ "drag", "ui", { 1, 1 }, draw_drag },
	{ "pages", "ui", { 0, 0 }, draw_fresh },
	{ "video", "photo", { 0, 0 }, draw_fresh },
	{ "noise", "noise", { 0, 0 }, draw_fresh },
};

static const struct image *made_next(struct trace *trace)
{
	struct made_trace *made = (struct made_trace *)trace;

	if (made->left-- <= 0)
		return NULL;
	made->view.x += made->kind->direction.x * (1 + (int)random_below(&made->state, MAX_STEP));
	made->view.y += made->kind->direction.y * (1 + (int)random_below(&made->state, MAX_STEP));
	made->kind->draw(made);
	return made->frame;
}

static void made_close(struct trace *trace)
{
	struct made_trace *made = (struct made_trace *)trace;

	free(made->frame);
	free(made->scene);
	free(made->backdrop);
	free(made);
}

const char *trace_kind(unsigned int index)
{
	return index < ARRAY_SIZE(kinds) ? kinds[index].name : NULL;
}

struct trace *trace_generate(const char *kind, int width, int height, int frames, uint32_t seed)
{
	int travel = frames * MAX_STEP;
	struct made_trace *made;
	struct point direction;
	unsigned int i = 0;

	while (trace_kind(i) && strcmp(trace_kind(i), kind) != 0)
		i++;
	if (!trace_kind(i))
		return NULL;

	direction = kinds[i].direction;
	made = xalloc(sizeof(*made));
	made->trace = (struct trace){ width, height, made_next, made_close };
	made->kind = &kinds[i];
	made->left = frames;
	made->state = seed;
	made->view = POINT(direction.x < 0 ? travel : 0, direction.y < 0 ? travel : 0);
	made->frame = image_new(width, height);
	if (kinds[i].draw != draw_fresh)
		made->scene = scene_named(kinds[i].scene, width + abs(direction.x) * travel,
					  height + abs(direction.y) * travel, seed + 1);
	return &made->trace;
}
