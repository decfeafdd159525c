/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SPIGFX_CALIBRATE_CALIBRATE_H
#define SPIGFX_CALIBRATE_CALIBRATE_H

#include "display/kms.h"
#include "display/touch.h"

#define CROSSES 5

/* The screen that shows the crosses, and the touch screen that answers. */
struct crosses {
	struct device device;
	struct kms kms;
	struct touch touch;
	struct picture screen;
	int timeout_s;
};

/* The caller has filled in @device and @timeout_s. */
int crosses_open(struct crosses *crosses, const char *touch_path);
void crosses_close(struct crosses *crosses);

/* Where a cross is on the screen. */
struct point crosses_place(const struct crosses *crosses, int index);
/* Draws a cross, and gives the position that the touch screen reports for it. */
int crosses_ask(struct crosses *crosses, int index, struct point *tap);
/* Fails when the readings cannot be trusted. @error is the worst miss, in pixels. */
int crosses_fit(const struct crosses *crosses, const struct point *readings,
		const struct point *targets, struct affine *fit, double *error);

/* Each measures, applies the result and prints it. */
int calibrate_engine(struct crosses *crosses, bool json);
int calibrate_sensor(struct crosses *crosses, const char *touch_path, bool json);

#endif
