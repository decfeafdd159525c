// SPDX-License-Identifier: GPL-2.0
/* Whatever the SPI host's limits, the picture is the same and the other functions work. */
#include "support/stage.h"

#define COMMITS 4

int main(void)
{
	struct sim_stats before = sim_stats();
	struct image *image, *photo;
	struct kiosk kiosk;
	struct stage stage;

	kiosk_open(&kiosk);
	image = kiosk_show(&kiosk, 3);
	photo = scene_photo(301, 100, 1);
	image_paste(image, photo, 7, 33);
	tap_ok(!kms_show(kiosk.kms, image) && screen_wait(image, 0, 0), "UI with a photo is exact");

	stage_open(&stage, kiosk.kms, 7);
	tap_ok(stage_play(&stage, COMMITS, false), "random commits are exact");
	tap_ok(kiosk_works(&kiosk), "the other functions work");
	tap_ok(!kiosk_counter(&kiosk, "recoveries") && !kiosk_counter(&kiosk, "repairs"),
	       "nothing had to be recovered or repaired");
	sim_expect_clean(&before);

	stage_close(&stage);
	kiosk_close(&kiosk);
	free(photo);
	free(image);
	return tap_done();
}
