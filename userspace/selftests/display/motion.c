// SPDX-License-Identifier: GPL-2.0
/* Moving pictures: the panel shows each frame, in order, and nothing in between. */
#include "support/display.h"

#define FRAMES 5
/* Beyond this, UI is promised to be exact but not untorn. */
#define UNTORN_UI_PIXELS (1024 * 600)

struct motion {
	const char *kind;
	/* Bytes a pixel with which two whole pictures must fit; 0 where little is new. */
	int depth;
	bool clips;
};

static const struct motion motions[] = {
	{ .kind = "console" },
	{ .kind = "scroll-down" },
	{ .kind = "scroll-up" },
	{ .kind = "swipe-left" },
	{ .kind = "swipe-right" },
	{ .kind = "diagonal" },
	{ .kind = "list" },
	{ .kind = "drag" },
	{ .kind = "drag", .clips = true },
	{ .kind = "pages", .depth = 1 },
	{ .kind = "video", .depth = 2 },
};

static void test_motion(struct kms *kms, const struct motion *motion)
{
	int64_t pixels = (int64_t)kms->width * kms->height;
	bool fits = 2 * pixels * motion->depth <= chip_memory();
	bool untorn = fits && pixels <= UNTORN_UI_PIXELS, good;
	struct player_options options = { .clips = motion->clips };
	int frames = motion->depth ? 3 : FRAMES;
	struct player_result result;

	/* The memory test covers photos that do not fit. */
	if (motion->depth == 2 && !fits)
		return;
	player_run(kms, trace_generate(motion->kind, kms->width, kms->height, frames,
				       motion - motions), &options, &result);
	good = result.frames == (size_t)frames - 1 && !result.early_events;
	/* A picture written in place may be overtaken before it has been scanned whole. */
	if (untorn)
		good = good && !result.torn && !result.missing;
	else
		good = good && result.last_shown;
	if (!good)
		player_print(&result, "# ", stdout);
	tap_ok(good, "%s%s is exact%s, and shown before each flip event", motion->kind,
	       motion->clips ? " with clips" : "", untorn ? ", untorn" : "");

	if (!motion->depth)
		tap_ok(result.sim.bus_bytes < (int64_t)result.frames * frame_bytes(kms) / 4,
		       "%s%s sends under a quarter of each frame", motion->kind,
		       motion->clips ? " with clips" : "");
}

/* With arguments, play only those kinds. */
int main(int argc, char **argv)
{
	struct kms *kms = display_open();

	for (size_t i = 0; i < ARRAY_SIZE(motions); i++) {
		bool wanted = argc == 1;

		for (int arg = 1; arg < argc; arg++)
			wanted |= !strcmp(argv[arg], motions[i].kind);
		if (wanted)
			test_motion(kms, &motions[i]);
	}
	return display_done(kms);
}
