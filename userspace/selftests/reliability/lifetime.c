// SPDX-License-Identifier: GPL-2.0
/* The driver goes in the middle of an update, while clients hold each of its devices open. */
#include "support/clients.h"
#include "support/kernel.h"

#include <libevdev/libevdev.h>

static bool run(const char *program, const char *module)
{
	const char *argv[] = { program, module, NULL };

	return !process_wait(process_start(argv, NULL));
}

static void expect_errors(struct clients *clients, const char *when)
{
	struct input_event events[64];
	uint16_t pixel = 0;
	ssize_t got;

	tap_ok(kms_flip(clients->kms, &clients->animation.buffers[0], NULL, 0) == -ENODEV,
	       "%s: a commit fails with ENODEV", when);

	do
		got = read(libevdev_get_fd(clients->touch->evdev), events, sizeof(events));
	while (got > 0);
	tap_ok(got < 0 && errno == ENODEV, "%s: evdev fails with ENODEV", when);

	tap_ok(pwrite(clients->console.fd, &pixel, sizeof(pixel), 0) < 0 && errno == ENODEV,
	       "%s: fbdev fails with ENODEV", when);

	/* The memory stays the client's, and drawing must not reach the driver that is gone. */
	memset(clients->animation.buffers[0].map, 0x55, clients->animation.buffers[0].size);
	memset(clients->console.map, 0x55, clients->console.size);
	sleep_ms(100);
}

static void expect_working(const char *when)
{
	struct image *image;
	struct kiosk kiosk;

	kiosk_open(&kiosk);
	image = kiosk_show(&kiosk, 1);
	tap_ok(screen_wait(image, 0, 0) && kiosk_works(&kiosk), "everything works again %s", when);
	kiosk_close(&kiosk);
	free(image);
}

static void test_unbind(const struct panel *panel, bool sound)
{
	struct clients clients;

	clients_start(&clients, panel, ANIMATE_VIDEO, sound);
	sleep_ms(300);
	tap_ok(!driver_bind(panel, false), "unbind does not wait for the clients");
	sleep_ms(100);
	clients_stop(&clients);
	tap_ok(clients.animation.error == -ENODEV, "unbind: the flip under way ends");
	if (sound)
		tap_ok(clients.music.error < 0, "unbind: playback fails");
	expect_errors(&clients, "unbind");
	tap_ok(!sim_state("panel"), "unbind: the panel is dark");
	clients_close(&clients);

	if (driver_bind(panel, true))
		tap_bail("cannot bind");
	expect_working("after bind");
}

/* An open PCM device holds the module, so here there is none. */
static void test_unload(const struct panel *panel)
{
	struct clients clients;

	clients_start(&clients, panel, ANIMATE_VIDEO, false);
	sleep_ms(300);
	if (!tap_ok(release_backlight(panel) && run("rmmod", panel->driver),
		    "the module unloads under its clients"))
		tap_bail("it is still loaded");
	clients_stop(&clients);
	expect_errors(&clients, "unload");
	clients_close(&clients);

	if (!run("modprobe", panel->driver))
		tap_bail("cannot load the module");
	expect_working("after loading");
}

int main(void)
{
	const struct panel *panel = panel_get();
	char *card = panel_device(panel, PANEL_SOUND);

	sim_require();
	test_unbind(panel, card);
	test_unload(panel);
	tap_ok(kernel_has_no_leak(), "kmemleak, if the kernel has it, finds nothing");
	free(card);
	return tap_done();
}
