/* SPDX-License-Identifier: GPL-2.0 */
/* Finding a panel and its devices by driver, whatever numbers they were given. */
#ifndef SELFTEST_PANEL_H
#define SELFTEST_PANEL_H

#include <stdbool.h>

#include "image.h"

struct panel {
	char *sysfs;		/* the SPI device's folder */
	char *card;		/* /dev/dri/cardN */
	char *debugfs;		/* the DRM minor's folder */
	char *driver;		/* the SPI driver's name */
	unsigned int rotation;	/* from the device tree, in degrees */
};

enum panel_device {
	PANEL_FBDEV,		/* /dev/fbN */
	PANEL_TOUCH,		/* /dev/input/eventN */
	PANEL_SOUND,		/* the ALSA card's number */
	PANEL_BACKLIGHT,	/* a folder in sysfs */
};

/*
 * The @index-th bound panel in the order of the SPI devices' names, or NULL.
 * $SELFTEST_DRIVER, a glob pattern, replaces "spigfx*" as the SPI driver's name.
 */
struct panel *panel_find(unsigned int index);
/*
 * The panel under test: number $SELFTEST_PANEL, or the first. Without one, a
 * test fails in the rig and skips elsewhere.
 */
const struct panel *panel_get(void);

/* NULL if the panel has no such device. */
char *panel_device(const struct panel *panel, enum panel_device kind);
/* The same, but skip the program without one. A simulated EVE has them all, and fails instead. */
char *panel_need(const struct panel *panel, enum panel_device kind);
bool panel_has_property(const struct panel *panel, const char *name);
/* A device-tree property of one cell. */
unsigned int panel_property(const struct panel *panel, const char *name, unsigned int fallback);

/* Where the pixel @at of an upright screen of @width x @height lies on the glass. */
struct point panel_to_glass(const struct panel *panel, int width, int height, struct point at);

#endif
