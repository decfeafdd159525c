// SPDX-License-Identifier: GPL-2.0
/* A still, silent and untouched screen uses the bus only for a check about once a second. */
#include "support/eve.h"

#define SECONDS 4
#define STEP_MS 125
/* The driver tidies up after the last change. */
#define SETTLE_MS 1500

int main(int argc, char **argv)
{
	struct sim_stats first, last, total;
	unsigned int bursts = 0, busy_steps = 0;
	struct touch *touch;
	struct image *image;
	bool was_busy = false;
	struct kms *kms;
	int64_t start;

	eve_begin(argv);
	kms = kms_open(panel_get());
	touch = touch_get();
	image = scene_ui(kms->width, kms->height, argc);
	tap_ok(!kms_show(kms, image) && touch_tap(touch, POINT(20, 20), 2) &&
	       pcm_check(panel_get(), 30, 2), "picture, touch and sound have been in use");
	sleep_ms(SETTLE_MS);

	first = sim_stats();
	last = first;
	for (start = now_ns(); now_ns() - start < SECONDS * NS_PER_S;) {
		struct sim_stats now;
		bool busy;

		sleep_ms(STEP_MS);
		now = sim_stats();
		busy = now.transactions != last.transactions;
		bursts += busy && !was_busy;
		busy_steps += busy;
		was_busy = busy;
		last = now;
	}
	total = sim_stats_since(&first);

	tap_note("%u bursts, %" PRId64 " transactions, %" PRId64 " bytes, %" PRId64 " ns in %d s",
		 bursts, total.transactions, total.bus_bytes, total.bus_ns, SECONDS);
	tap_ok(bursts >= SECONDS - 1 && bursts <= SECONDS + 1 && busy_steps <= 2 * bursts,
	       "the bus is used in one short burst a second");
	tap_ok(total.bus_ns < SECONDS * NS_PER_S / 100, "that takes under 1%% of its time");
	tap_ok(touch_tap(touch, POINT(40, 60), 2), "a touch is still noticed");

	touch_close(touch);
	free(image);
	kms_close(kms);
	return eve_done();
}
