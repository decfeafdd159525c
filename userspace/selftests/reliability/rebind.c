// SPDX-License-Identifier: GPL-2.0
/*
 * rebind [ROUNDS]
 *
 * Unbind and bind again and again, each time under clients that flip, play,
 * touch and draw on fbdev, and sometimes in the middle of a recovery.
 */
#include "support/kernel.h"
#include "support/kiosk.h"

#include <sys/mman.h>

#define APPEAR_MS 20000

/* Wait for a device that another driver, or udev, has yet to provide. */
static char *await_device(const struct panel *panel, enum panel_device kind)
{
	for (int waited = 0; waited < APPEAR_MS; waited += 50) {
		char *path = panel_device(panel, kind);

		if (path && !access(path, F_OK))
			return path;
		free(path);
		sleep_ms(50);
	}
	tap_bail("a device of the panel did not appear");
}

static bool run_round(const struct panel *panel, bool sound, uint32_t *random)
{
	char *fbdev = await_device(panel, PANEL_FBDEV), *event = await_device(panel, PANEL_TOUCH);
	struct buffer console = buffer_map_fbdev(fbdev);
	struct touch *touch = touch_open(event);
	struct kms *kms = kms_open(panel);
	struct animation animation;
	struct music music;
	int ret;

	animation_start(&animation, kms, ANIMATE_PAGES);
	if (sound)
		music_start(&music, panel);
	sim_do("touch 0 20 20");
	memset(console.map, (int)*random, console.pitch);
	sleep_ms(random_below(random, 200));
	if (!random_below(random, 8))
		sim_do("fault power");

	ret = driver_bind(panel, false);
	sim_do("release 0");
	animation_stop(&animation);
	if (sound)
		music_stop(&music);
	animation_free(&animation);
	kms_close(kms);
	touch_close(touch);
	munmap(console.map, console.size);
	close(console.fd);
	free(fbdev);
	free(event);

	ret = ret ?: driver_bind(panel, true);
	if (ret)
		tap_note("unbind or bind: %s", strerror(-ret));
	return !ret;
}

int main(int argc, char **argv)
{
	unsigned int rounds = argument(argc, argv, 1, 3), done = 0;
	char *card = panel_device(panel_get(), PANEL_SOUND);
	struct image *image;
	struct kiosk kiosk;
	uint32_t random = 1;

	sim_require();
	while (done < rounds && run_round(panel_find(0), card, &random))
		done++;
	tap_ok(done == rounds, "%u of %u rounds of unbind and bind under load", done, rounds);

	free(await_device(panel_get(), PANEL_TOUCH));
	free(await_device(panel_get(), PANEL_BACKLIGHT));
	kiosk_open(&kiosk);
	image = kiosk_show(&kiosk, 1);
	tap_ok(screen_wait(image, 0, 0) && kiosk_works(&kiosk), "everything works afterwards");
	kiosk_close(&kiosk);
	tap_ok(kernel_has_no_leak(), "kmemleak, if the kernel has it, finds nothing");
	free(image);
	free(card);
	return tap_done();
}
