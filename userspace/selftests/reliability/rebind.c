// SPDX-License-Identifier: GPL-2.0
/*
 * rebind [ROUNDS]
 *
 * Unbind and bind again and again, each time under clients that flip, play,
 * touch and draw on fbdev, and sometimes in the middle of a recovery.
 */
#include "support/clients.h"
#include "support/kernel.h"

static bool run_round(const struct panel *panel, bool sound, uint32_t *random)
{
	struct clients clients;
	int ret;

	clients_start(&clients, panel, ANIMATE_PAGES, sound);
	sleep_ms(random_below(random, 200));
	if (!random_below(random, 8))
		sim_do("fault power");

	ret = driver_bind(panel, false);
	clients_stop(&clients);
	clients_close(&clients);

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
		if (++done % 10 == 0)
			tap_note("%u rounds", done);
	tap_ok(done == rounds, "%u of %u rounds of unbind and bind under load", done, rounds);

	kiosk_open(&kiosk);
	image = kiosk_show(&kiosk, 1);
	tap_ok(screen_wait(image, 0, 0) && kiosk_works(&kiosk), "everything works afterwards");
	kiosk_close(&kiosk);
	tap_ok(kernel_has_no_leak(), "kmemleak, if the kernel has it, finds nothing");
	free(image);
	free(card);
	return tap_done();
}
