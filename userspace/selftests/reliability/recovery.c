// SPDX-License-Identifier: GPL-2.0
/*
 * recovery [COUNT]
 *
 * The first COUNT kinds of fault, or all, on a still screen and under clients that flip and play.
 */
#include "support/kernel.h"
#include "support/kiosk.h"

/* The longest that a flip may take: finding the fault, and then a whole picture. */
#define FLIP_MS 1000
#define OUTAGE_MS 10000

struct fault {
	const char *name;
	const char *start, *end;	/* for `sim fault` */
	unsigned int lasts_ms;
};

static const struct fault faults[] = {
	{ "a brown-out", "power", NULL, 0 },
	{ "a coprocessor fault", "coprocessor", NULL, 0 },
	{ "a hung engine", "hang", NULL, 0 },
	{ "a failed transfer", "timeout", NULL, 0 },
	{ "a brief unplug", "unplug", "replug", 20 },
	{ "ten seconds of failed transfers", "timeout 10", NULL, OUTAGE_MS },
	{ "a long unplug", "unplug", "replug", OUTAGE_MS },
	{ "MISO stuck low", "miso low", "miso ok", 3000 },
	{ "MISO stuck high", "miso high", "miso ok", 3000 },
};

struct trial {
	struct kiosk kiosk;
	int log;
	long long recoveries;
	int64_t began_ns, ended_ns;	/* the fault */
};

/* Returns when the time for recovery is over. */
static void suffer(struct trial *trial, const struct fault *fault)
{
	trial->recoveries = kiosk_counter(&trial->kiosk, "recoveries");
	log_take(trial->log, trial->kiosk.panel);

	trial->began_ns = now_ns();
	sim_do("fault %s", fault->start);
	sleep_ms(fault->lasts_ms);
	if (fault->end)
		sim_do("fault %s", fault->end);
	trial->ended_ns = now_ns();
	sleep_ms(RECOVERY_MS);
}

/* One warning. A note may say what to check, and another that all is well again. */
static bool reported_once(struct trial *trial)
{
	long long count = kiosk_counter(&trial->kiosk, "recoveries") - trial->recoveries;
	struct log_lines lines = log_take(trial->log, trial->kiosk.panel);
	char *state = attr_read(trial->kiosk.panel->sysfs, "state");
	bool right = count == 1 && lines.warnings == 1 && lines.all <= 3 && state &&
		     !strcmp(state, "running");

	if (!right)
		tap_note("%lld recoveries, %u lines of which %u warn, state %s", count, lines.all,
			 lines.warnings, state);
	free(state);
	return right;
}

/* Nothing but darkness and @image: neither noise from the chip's memory nor half a picture. */
static bool showed_only(const struct trial *trial, const struct image *image)
{
	struct image *black = image_new(image->width, image->height);
	uint32_t dark = screen_crc(black), lit = screen_crc(image);
	size_t count, strays = 0;
	struct sim_frame *frames = sim_frames(trial->began_ns, &count);

	for (size_t i = 0; i < count; i++)
		strays += frames[i].crc != dark && frames[i].crc != lit;
	if (count)
		tap_note("back after %lld ms, with %zu stray pictures",
			 (frames[count - 1].ns - trial->ended_ns) / NS_PER_MS, strays);
	free(frames);
	free(black);
	return !strays;
}

static void test_still(struct trial *trial, const struct fault *fault)
{
	struct image *image = kiosk_show(&trial->kiosk, fault - faults);

	sleep_ms(100);
	suffer(trial, fault);
	tap_ok(screen_wait(image, 0, 0) && showed_only(trial, image) && kiosk_works(&trial->kiosk),
	       "still screen: everything is back 2 s after %s", fault->name);
	tap_ok(reported_once(trial), "still screen: %s is logged and counted once", fault->name);
	free(image);
}

static void test_busy(struct trial *trial, const struct fault *fault)
{
	struct kiosk *kiosk = &trial->kiosk;
	struct animation animation;
	struct music music = {};
	const struct image *last;

	animation_start(&animation, kiosk->kms, ANIMATE_BLINK);
	if (kiosk->sound)
		music_start(&music, kiosk->panel);
	sleep_ms(300);
	suffer(trial, fault);
	last = animation_stop(&animation);
	if (kiosk->sound)
		music_stop(&music);

	tap_note("%u flips, the longest %lld ms, error %d; %u sound restarts, error %d",
		 animation.flips, animation.longest_ns / NS_PER_MS, animation.error, music.restarts,
		 music.error);
	tap_ok(!animation.error && animation.longest_ns < FLIP_MS * NS_PER_MS && !music.error,
	       "busy screen: clients go on through %s", fault->name);
	tap_ok(screen_wait(last, 0, 0) && kiosk_works(kiosk),
	       "busy screen: everything is back 2 s after %s", fault->name);
	tap_ok(reported_once(trial), "busy screen: %s is logged and counted once", fault->name);
	free(kiosk_show(kiosk, 0));
	animation_free(&animation);
}

static void test_held_finger(struct kiosk *kiosk)
{
	struct point at = { 30, 40 };
	bool seen;

	touch_press(kiosk->touch, 0, at);
	seen = touch_wait_count(kiosk->touch, 1, RECOVERY_MS);
	sim_do("fault unplug");
	sim_do("release 0");
	sleep_ms(500);
	sim_do("fault replug");
	tap_ok(seen && touch_wait_count(kiosk->touch, 0, RECOVERY_MS),
	       "a finger that lifts while the chip is gone is released");
	sleep_ms(RECOVERY_MS);
}

static void test_blanked(struct kiosk *kiosk)
{
	struct image *image = kiosk_show(kiosk, 9);
	int ret = kms_set_active(kiosk->kms, false);

	sim_do("fault power");
	sleep_ms(RECOVERY_MS);
	tap_ok(!ret && !sim_state("panel") && !kms_set_active(kiosk->kms, true) &&
	       screen_wait(image, 0, RECOVERY_MS) && kiosk_works(kiosk),
	       "a blanked panel stays dark through a brown-out, and then unblanks");
	free(image);
}

int main(int argc, char **argv)
{
	size_t count = MIN(argument(argc, argv, 1, INT_MAX), ARRAY_SIZE(faults));
	struct trial trial = { .log = log_open() };

	kiosk_open(&trial.kiosk);
	for (size_t i = 0; i < count; i++) {
		test_still(&trial, &faults[i]);
		test_busy(&trial, &faults[i]);
	}
	test_held_finger(&trial.kiosk);
	test_blanked(&trial.kiosk);
	kiosk_close(&trial.kiosk);
	close(trial.log);
	return tap_done();
}
