// SPDX-License-Identifier: GPL-2.0
/* Small changes: with damage clips, without them, and drawn into the front buffer. */
#include "support/display.h"

#define SPOT 16
#define DIRTY_CALLS 8
/* Few enough for the picture to stay exact in any chip's memory */
#define BURST_ROWS 32

struct canvas {
	struct kms *kms;
	struct image *image;
	struct buffer front;
	uint32_t seed;
};

/* Draw noise into the picture, and into the front buffer too if asked. */
static struct rect scribble(struct canvas *canvas, struct rect area, bool in_front)
{
	struct image *patch = scene_noise(area.width, area.height, canvas->seed++);

	image_paste(canvas->image, patch, area.x, area.y);
	if (in_front)
		buffer_draw(&canvas->front, patch, area.x, area.y);
	free(patch);
	return area;
}

static bool flip_unchanged(void *context, int round)
{
	struct canvas *canvas = context;

	(void)round;
	return succeeded(kms_show(canvas->kms, canvas->image));
}

static bool flip_corners(void *context, int round)
{
	struct canvas *canvas = context;
	struct kms *kms = canvas->kms;

	scribble(canvas, RECT(0, 0, SPOT, SPOT), false);
	scribble(canvas, RECT(kms->width - SPOT, kms->height - SPOT, SPOT, SPOT), false);
	return flip_unchanged(context, round);
}

static void test_no_hints(struct canvas *canvas)
{
	tap_ok(bus_cost(flip_unchanged, canvas) < 512, "an unchanged frame sends no pixels");
	tap_ok(bus_cost(flip_corners, canvas) < frame_bytes(canvas->kms) / 50 &&
	       shows_now(canvas->image), "two opposite corners are two small updates");
}

static void test_clips(struct canvas *canvas)
{
	struct kms *kms = canvas->kms;
	struct rect clips[100];
	struct buffer back;

	clips[0] = scribble(canvas, RECT(33, 17, 21, 9), true);
	clips[1] = scribble(canvas, RECT(40, 20, 3, 31), true);
	clips[2] = scribble(canvas, RECT(kms->width - 1, kms->height - 1, 1, 1), true);
	clips[3] = scribble(canvas, RECT(0, kms->height / 2, kms->width, 2), true);
	tap_ok(succeeded(kms_flip(kms, &canvas->front, clips, 4)) && shows_now(canvas->image),
	       "clips may overlap, be one pixel, and span the screen");

	for (size_t i = 0; i < ARRAY_SIZE(clips); i++) {
		int x = (int)random_below(&canvas->seed, kms->width - 3);
		int y = (int)random_below(&canvas->seed, kms->height - 2);

		clips[i] = scribble(canvas, RECT(x, y, 3, 2), true);
	}
	back = buffer_from_image(kms->fd, canvas->image, DRM_FORMAT_XRGB8888);
	tap_ok(succeeded(kms_flip(kms, &back, clips, ARRAY_SIZE(clips))) &&
	       shows_now(canvas->image), "a hundred scattered clips in a new buffer are all shown");
	buffer_destroy(&canvas->front);
	canvas->front = back;
}

static void test_dirty(struct canvas *canvas)
{
	struct kms *kms = canvas->kms;
	struct buffer unused = buffer_from_image(kms->fd, canvas->image, DRM_FORMAT_RGB565);
	struct rect clips[] = {
		scribble(canvas, RECT(51, 43, 19, 7), true),
		scribble(canvas, RECT(kms->width - 9, 60, 40, 5), true),
		RECT(5, 5, 0, 0),
	};

	tap_ok(succeeded(buffer_dirty(&canvas->front, clips, ARRAY_SIZE(clips))) &&
	       screen_wait(canvas->image, 0, SCREEN_TIMEOUT_MS),
	       "DIRTYFB shows its clips, and takes empty and oversized ones");
	/* Xorg gives up on damage for good after one error. */
	tap_ok(succeeded(buffer_dirty(&unused, NULL, 0)), "DIRTYFB takes a buffer not on screen");
	buffer_destroy(&unused);
}

/* Each call brings more than the bus can carry before the next one comes. */
static void test_dirty_burst(struct canvas *canvas)
{
	struct kms *kms = canvas->kms;
	int64_t slowest = 0;
	bool accepted = true;

	for (int i = 0; i < DIRTY_CALLS; i++) {
		int64_t start;

		scribble(canvas, RECT(0, 70, kms->width, BURST_ROWS), true);
		start = now_ns();
		accepted &= succeeded(buffer_dirty(&canvas->front, NULL, 0));
		start = now_ns() - start;
		slowest = MAX(slowest, start);
		sleep_ms(2);
	}
	tap_note("the slowest call took %" PRId64 " ns", slowest);
	tap_ok(accepted && slowest < kms_period_ns(kms), "DIRTYFB does not wait for the panel");
	screen_expect(canvas->image, "the newest of a burst of DIRTYFB calls wins");
}

int main(void)
{
	struct canvas canvas = { .kms = display_open() };

	canvas.image = display_start(canvas.kms, 2);
	test_no_hints(&canvas);
	canvas.front = buffer_from_image(canvas.kms->fd, canvas.image, DRM_FORMAT_XRGB8888);
	if (!succeeded(kms_flip(canvas.kms, &canvas.front, NULL, 0)))
		tap_bail("cannot show the front buffer");
	test_clips(&canvas);
	test_dirty(&canvas);
	test_dirty_burst(&canvas);
	free(canvas.image);
	return display_done(canvas.kms);
}
