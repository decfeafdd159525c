/* SPDX-License-Identifier: GPL-2.0 */
/* A touchscreen as its client sees it, and fingers on the simulated glass. */
#ifndef SELFTEST_TOUCH_H
#define SELFTEST_TOUCH_H

#include <libevdev/libevdev.h>

#include "panel.h"

#define TOUCH_MAX_CONTACTS 10

struct contact {
	bool down;
	int id;			/* the tracking ID; 0 without multi-touch */
	struct point at;
};

struct touch {
	struct libevdev *evdev;
	int width, height;	/* the axes' ranges */
	int slots;		/* 0 without multi-touch */

	/* As of the last report that touch_read() took. */
	struct contact contacts[TOUCH_MAX_CONTACTS];
	int count, pressure;
	int64_t stamp_ns;
};

/* Open an event device, such as panel_device(panel, PANEL_TOUCH). */
struct touch *touch_open(const char *path);
/* The touchscreen of panel_get(); without one, skip the rest of the program. */
struct touch *touch_get(void);
void touch_close(struct touch *touch);

/* Take one report. */
bool touch_read(struct touch *touch, int timeout_ms);
/* Take reports until a contact is within @slack pixels of @at. NULL if none comes. */
const struct contact *touch_wait_at(struct touch *touch, struct point at, int slack,
				    int timeout_ms);
/* Take reports until exactly @count contacts are down. */
bool touch_wait_count(struct touch *touch, int count, int timeout_ms);

/* Put a finger on what the upright screen shows at @at; sim_do("release %d") lifts it. */
void touch_press(const struct touch *touch, int finger, struct point at);
/* Press and release, and tell whether both were reported, at the right place. */
bool touch_tap(struct touch *touch, struct point at, int slack);

#endif
