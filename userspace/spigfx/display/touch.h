/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SPIGFX_DISPLAY_TOUCH_H
#define SPIGFX_DISPLAY_TOUCH_H

#include "display/affine.h"
#include "display/device.h"

struct touch {
	struct libevdev *evdev;
	int fd;
};

/* The path of the touch screen that the display's own driver offers, to free; or NULL. */
char *touch_find(const struct device *device);
/* Likewise for a sensor with another driver: behind the display, or the only one there is. */
char *touch_find_separate(const struct device *device);

int touch_open(struct touch *touch, const char *path);
void touch_close(struct touch *touch);

/* Keeps the events from every other reader. */
int touch_grab(struct touch *touch);
bool touch_is_resistive(const struct touch *touch);
bool touch_is_down(const struct touch *touch);
const char *touch_name(const struct touch *touch);
/* The lowest and the highest position on each axis. */
struct point touch_origin(const struct touch *touch);
struct point touch_limit(const struct touch *touch);

/* Waits for a finger to come and go, and gives where it rested. */
int touch_wait_tap(struct touch *touch, int seconds, struct point *where);

#endif
