// SPDX-License-Identifier: GPL-2.0
/*
 * corruption [ROUNDS]
 *
 * Bits that flip without a sign, in pixels and in registers.
 */
#include "support/kiosk.h"

#define POLL_MS 250
#define QUIET_MS 30000
#define BLINK_MS 500
/* More than any driver has pages, so that a flaw hidden in one comes to light. */
#define PAGES 4

static long long mendings(const struct kiosk *kiosk)
{
	return kiosk_counter(kiosk, "repairs") + kiosk_counter(kiosk, "recoveries");
}

static bool blink(struct kiosk *kiosk, struct image *image)
{
	image_fill(image, RECT(8, 8, 2, 12), *image_at(image, 8, 8) ^ 0xffffff);
	return !kms_show(kiosk->kms, image);
}

static void test_quiet(struct kiosk *kiosk)
{
	long long before = mendings(kiosk);
	struct sim_stats stats;
	double share;

	sleep_ms(RECOVERY_MS);
	stats = sim_stats();
	sleep_ms(QUIET_MS);
	share = 100.0 * (double)sim_stats_since(&stats).bus_ns / (QUIET_MS * NS_PER_MS);
	tap_note("the checks take %.2f %% of the bus", share);
	tap_ok(share > 0 && share < 1, "checking a still screen takes under 1 %% of the bus");
	tap_ok(mendings(kiosk) == before, "a sound chip needs no repair");
}

static bool repaired(struct kiosk *kiosk, struct image *image, const char *place, bool blinking)
{
	long long before = mendings(kiosk);
	char *what = sim_ask("fault bitflip %s", place);
	int64_t start = now_ns();
	bool right;

	while (mendings(kiosk) == before && now_ns() - start < SCRUB_MS * NS_PER_MS) {
		sleep_ms(blinking ? BLINK_MS : POLL_MS);
		if (blinking && !blink(kiosk, image))
			break;
	}
	for (char *c = what; (c = strchr(c, '\n'));)
		*c = ' ';
	tap_note("%s%s after %lld ms", what, mendings(kiosk) > before ? "counted" : "missed",
		 (now_ns() - start) / NS_PER_MS);
	free(what);

	right = mendings(kiosk) > before && screen_wait(image, 0, RECOVERY_MS);
	for (int i = 0; right && i < PAGES; i++)
		right = blink(kiosk, image) && screen_wait(image, 0, 0);
	return right;
}

static void test_flips(struct kiosk *kiosk, struct image *image, unsigned int rounds,
		       const char *place, bool blinking)
{
	bool right = true;

	for (unsigned int i = 0; right && i < rounds; i++)
		right = repaired(kiosk, image, place, blinking);
	tap_ok(right, "a flipped %s bit is repaired and counted on a %s screen", place,
	       blinking ? "changing" : "still");
}

int main(int argc, char **argv)
{
	unsigned int rounds = argument(argc, argv, 1, 1);
	struct image *image;
	struct kiosk kiosk;

	kiosk_open(&kiosk);
	image = kiosk_show(&kiosk, 5);
	test_quiet(&kiosk);
	test_flips(&kiosk, image, rounds, "pixel", false);
	test_flips(&kiosk, image, rounds, "pixel", true);
	test_flips(&kiosk, image, 4 * rounds, "register", false);
	tap_ok(kiosk_works(&kiosk), "the other functions work afterwards");
	free(image);
	kiosk_close(&kiosk);
	return tap_done();
}
