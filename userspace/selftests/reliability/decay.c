// SPDX-License-Identifier: GPL-2.0
/* The LT7381's SDRAM holds pages that are not being scanned, also after a recovery. */
#include "support/kiosk.h"

#define TEN_MINUTES_MS 600000
#define PAGES 3

int main(void)
{
	struct image *images[PAGES];
	struct kiosk kiosk;
	bool whole = true;
	long long repairs;

	if (!strstr(panel_get()->driver, "lt7381"))
		tap_skip_all("only the LT7381 has SDRAM");
	kiosk_open(&kiosk);
	sim_do("fault power");
	sleep_ms(RECOVERY_MS);

	for (int i = 0; i < PAGES; i++)
		images[i] = kiosk_show(&kiosk, i);
	repairs = kiosk_counter(&kiosk, "repairs");
	sleep_ms(TEN_MINUTES_MS);
	tap_ok(sim_state("ram_refreshed") && !sim_state("decayed_bits") &&
	       kiosk_counter(&kiosk, "repairs") == repairs, "no bit decays in ten minutes");

	for (int i = 0; i < PAGES; i++) {
		whole &= !kms_show(kiosk.kms, images[i]) && screen_wait(images[i], 0, 0);
		free(images[i]);
	}
	tap_ok(whole, "the pages that were off screen are whole");
	kiosk_close(&kiosk);
	return tap_done();
}
