// SPDX-License-Identifier: GPL-2.0
/*
 * mouse WIDTH HEIGHT FIFO: a pointing device with absolute axes, as a virtual
 * machine has. It goes to each "X Y" that is written to FIFO.
 */
#include "selftest.h"

#include <libevdev/libevdev-uinput.h>

static void add_axis(struct libevdev *device, unsigned int code, const char *size)
{
	struct input_absinfo range = { .maximum = (int)strtol(size, NULL, 10) - 1 };

	libevdev_enable_event_code(device, EV_ABS, code, &range);
}

int main(int argc, char **argv)
{
	struct libevdev *device = libevdev_new();
	struct libevdev_uinput *mouse;
	char line[64], *rest;
	FILE *places;

	if (argc != 4)
		tap_bail("usage: mouse WIDTH HEIGHT FIFO");
	libevdev_set_name(device, "selftest mouse");
	libevdev_enable_event_code(device, EV_KEY, BTN_LEFT, NULL);
	add_axis(device, ABS_X, argv[1]);
	add_axis(device, ABS_Y, argv[2]);
	errno = -libevdev_uinput_create_from_device(device, LIBEVDEV_UINPUT_OPEN_MANAGED, &mouse);
	if (errno)
		tap_bail("cannot use /dev/uinput: %m");

	/* Opened for writing too, so that it does not end with each writer. */
	places = fopen(argv[3], "r+");
	if (!places)
		tap_bail("cannot open %s: %m", argv[3]);
	while (fgets(line, sizeof(line), places)) {
		libevdev_uinput_write_event(mouse, EV_ABS, ABS_X, (int)strtol(line, &rest, 10));
		libevdev_uinput_write_event(mouse, EV_ABS, ABS_Y, (int)strtol(rest, NULL, 10));
		libevdev_uinput_write_event(mouse, EV_SYN, SYN_REPORT, 0);
	}
	fclose(places);
	return EXIT_FAILURE;
}
