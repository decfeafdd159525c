/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SPIGFX_DISPLAY_AFFINE_H
#define SPIGFX_DISPLAY_AFFINE_H

#include <stdbool.h>

#include "describe/description.h"

struct point {
	double x, y;
};

/* x' = m[0] x + m[1] y + m[2] and y' = m[3] x + m[4] y + m[5] */
struct affine {
	double m[MATRIX_SIZE];
};

#define AFFINE_IDENTITY ((struct affine){ { 1, 0, 0, 0, 1, 0 } })

struct point affine_apply(struct affine a, struct point p);
/* @first, then @second. */
struct affine affine_then(struct affine first, struct affine second);
struct affine affine_invert(struct affine a);

/* The least-squares map from @from to @to. False when the points lie on one line. */
bool affine_fit(struct affine *a, const struct point *from, const struct point *to, int count);

/* To and from the chip's signed 15.16. False when a term does not fit. */
bool affine_to_fixed(struct affine a, int32_t fixed[MATRIX_SIZE]);
struct affine affine_from_fixed(const int32_t fixed[MATRIX_SIZE]);

/* How the device tree turns a position on the panel into one on the screen. */
struct orientation {
	int width, height;	/* of the panel */
	int rotation;
	bool invert_x, invert_y, swap;
};

struct affine affine_of_orientation(const struct orientation *o);

#endif
