/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SPIGFX_DESCRIBE_DESCRIPTION_H
#define SPIGFX_DESCRIBE_DESCRIPTION_H

#include "describe/chips.h"

#define LABEL_SIZE	32
#define MATRIX_SIZE	6
#define EVE_CRYSTAL_HZ	12000000
/* As touch_bus: the display chip's own I2C master. */
#define OWN_I2C_BUS	"lt7381"

enum sensor { SENSOR_DEFAULT, SENSOR_FOCALTECH, SENSOR_GOODIX, SENSOR_NONE };
enum backlight { BACKLIGHT_NONE, BACKLIGHT_PWM0, BACKLIGHT_PWM1 };

/* One direction of a panel's timings, in pixels or lines. */
struct axis {
	int active, front, sync, back;
};

/* A line of one of the host's GPIO controllers. It is not wired while @cells is 0. */
struct pin {
	char controller[LABEL_SIZE];
	int cell[2];
	int cells;
};

struct calibration {
	int32_t value[MATRIX_SIZE];
	bool given;
};

/* Everything an overlay says about one display. */
struct description {
	const char *title;	/* the known module it started from, or NULL */
	const struct chip *chip;
	int crystal_hz;

	int pixel_hz;
	struct axis h, v;
	/* These have panel-timing's meanings. */
	int hsync_active, vsync_active, de_active, pixelclk_active;
	int width_mm, height_mm;
	int bus_width;		/* 0 leaves the driver's default, as do the next six */
	int swizzle, cspread;
	int sensor;
	int backlight_hz, backlight_inverted;
	int bits_per_pixel;
	int backlight;
	struct calibration calibration;

	char bus[LABEL_SIZE];
	int cs, spi_hz, lanes;
	struct pin reset, irq, amplifier;
	char touch_bus[LABEL_SIZE];	/* of a sensor beside an LT7381, or "" */
	struct pin touch_irq;
	int rotation;
};

static inline int axis_total(const struct axis *axis)
{
	return axis->active + axis->front + axis->sync + axis->back;
}

static inline double description_refresh(const struct description *d)
{
	return (double)d->pixel_hz / axis_total(&d->h) / axis_total(&d->v);
}

#endif
