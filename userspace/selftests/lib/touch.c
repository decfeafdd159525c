// SPDX-License-Identifier: GPL-2.0
#include "selftest.h"

#include <time.h>

#define TAP_TIMEOUT_MS 2000

struct touch *touch_open(const char *path)
{
	struct touch *touch = xalloc(sizeof(*touch));
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);

	if (fd < 0 || libevdev_new_from_fd(fd, &touch->evdev) ||
	    libevdev_set_clock_id(touch->evdev, CLOCK_MONOTONIC))
		tap_bail("cannot open %s: %m", path);
	touch->width = libevdev_get_abs_maximum(touch->evdev, ABS_X) + 1;
	touch->height = libevdev_get_abs_maximum(touch->evdev, ABS_Y) + 1;
	touch->slots = MIN(MAX(libevdev_get_num_slots(touch->evdev), 0), TOUCH_MAX_CONTACTS);
	return touch;
}

struct touch *touch_get(void)
{
	char *path = panel_need(panel_get(), PANEL_TOUCH);
	struct touch *touch = touch_open(path);

	free(path);
	return touch;
}

void touch_close(struct touch *touch)
{
	close(libevdev_get_fd(touch->evdev));
	libevdev_free(touch->evdev);
	free(touch);
}

static void take_state(struct touch *touch)
{
	const struct libevdev *evdev = touch->evdev;
	struct contact *contact = touch->contacts;

	touch->pressure = libevdev_get_event_value(evdev, EV_ABS, ABS_PRESSURE);
	touch->count = 0;
	if (!touch->slots) {
		contact->down = libevdev_get_event_value(evdev, EV_KEY, BTN_TOUCH);
		contact->at.x = libevdev_get_event_value(evdev, EV_ABS, ABS_X);
		contact->at.y = libevdev_get_event_value(evdev, EV_ABS, ABS_Y);
		touch->count = contact->down;
	}
	for (int slot = 0; slot < touch->slots; slot++, contact++) {
		contact->id = libevdev_get_slot_value(evdev, slot, ABS_MT_TRACKING_ID);
		contact->down = contact->id >= 0;
		contact->at.x = libevdev_get_slot_value(evdev, slot, ABS_MT_POSITION_X);
		contact->at.y = libevdev_get_slot_value(evdev, slot, ABS_MT_POSITION_Y);
		touch->count += contact->down;
	}
}

static bool read_until(struct touch *touch, int64_t deadline)
{
	struct input_event event;

	for (;;) {
		int ret = libevdev_next_event(touch->evdev, LIBEVDEV_READ_FLAG_NORMAL, &event);
		int64_t left = howmany(deadline - now_ns(), NS_PER_MS);

		if (ret == -EAGAIN) {
			if (left <= 0 || !wait_readable(libevdev_get_fd(touch->evdev), (int)left))
				return false;
		} else if (ret < 0) {
			return false;
		} else if (event.type == EV_SYN) {
			break;
		}
	}
	touch->stamp_ns = event.input_event_sec * NS_PER_S + event.input_event_usec * 1000LL;
	take_state(touch);
	return true;
}

bool touch_read(struct touch *touch, int timeout_ms)
{
	return read_until(touch, now_ns() + timeout_ms * NS_PER_MS);
}

static void describe(const struct touch *touch)
{
	tap_note("%d contacts are down", touch->count);
	for (const struct contact *c = touch->contacts; c < touch->contacts + TOUCH_MAX_CONTACTS;
	     c++)
		if (c->down)
			tap_note("contact %d is at %d,%d", c->id, c->at.x, c->at.y);
}

const struct contact *touch_wait_at(struct touch *touch, struct point at, int slack,
				    int timeout_ms)
{
	int64_t deadline = now_ns() + timeout_ms * NS_PER_MS;

	do {
		for (int i = 0; i < TOUCH_MAX_CONTACTS; i++) {
			const struct contact *contact = &touch->contacts[i];

			if (contact->down && abs(contact->at.x - at.x) <= slack &&
			    abs(contact->at.y - at.y) <= slack)
				return contact;
		}
	} while (read_until(touch, deadline));
	tap_note("no contact came to %d,%d", at.x, at.y);
	describe(touch);
	return NULL;
}

bool touch_wait_count(struct touch *touch, int count, int timeout_ms)
{
	int64_t deadline = now_ns() + timeout_ms * NS_PER_MS;

	while (touch->count != count) {
		if (!read_until(touch, deadline)) {
			describe(touch);
			return false;
		}
	}
	return true;
}

void touch_press(const struct touch *touch, int finger, struct point at)
{
	at = panel_to_glass(panel_get(), touch->width, touch->height, at);
	sim_do("touch %d %d %d", finger, at.x, at.y);
}

bool touch_tap(struct touch *touch, struct point at, int slack)
{
	bool seen;

	touch_press(touch, 0, at);
	seen = touch_wait_at(touch, at, slack, TAP_TIMEOUT_MS);
	sim_do("release 0");
	return touch_wait_count(touch, 0, TAP_TIMEOUT_MS) && seen;
}
