// SPDX-License-Identifier: GPL-2.0
/* The late lines that a BT817 or BT818 counts reach the driver's statistics. */
#include "support/eve.h"

/* Time for two health checks: one to mend the clock, and one to take the final count. */
#define CHECKS_MS 2300
/* 96 MHz, which leaves the chip a fraction of the time that the driver planned for a line */
#define FAST_PIXELS 0xd01

static long long counted(void)
{
	char *stats = attr_read(panel_get()->debugfs, "stats");
	long long count = kv_number(stats, "underruns");

	free(stats);
	return count;
}

int main(int argc, char **argv)
{
	struct image *image;
	struct kms *kms;
	long long late;

	eve_begin(argv);
	kms = kms_open(panel_get());
	image = scene_ui(kms->width, kms->height, argc);
	tap_ok(!kms_show(kms, image) && !counted(), "no line has been late");

	sim_do("poke PCLK_FREQ %d", FAST_PIXELS);
	sleep_ms(CHECKS_MS);
	late = eve_peek("UNDERRUN");
	tap_note("the chip has counted %lld", late);
	tap_ok(late > 0 && counted() == late, "lines that a wrong clock makes late are counted");

	sim_do("fault power");
	sleep_ms(CHECKS_MS);
	tap_ok(sim_state("panel") && counted() == late, "a reset does not change the count");

	free(image);
	kms_close(kms);
	return tap_done();
}
