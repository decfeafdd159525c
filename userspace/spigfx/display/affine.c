// SPDX-License-Identifier: GPL-2.0
/* The arithmetic of touch calibration. */
#include <math.h>

#include "display/affine.h"

#define FIXED_ONE 65536.0

struct point affine_apply(struct affine a, struct point p)
{
	return (struct point){
		a.m[0] * p.x + a.m[1] * p.y + a.m[2],
		a.m[3] * p.x + a.m[4] * p.y + a.m[5],
	};
}

struct affine affine_then(struct affine first, struct affine second)
{
	const double *f = first.m, *s = second.m;
	struct point origin = affine_apply(second, (struct point){ f[2], f[5] });

	return (struct affine){ {
		s[0] * f[0] + s[1] * f[3], s[0] * f[1] + s[1] * f[4], origin.x,
		s[3] * f[0] + s[4] * f[3], s[3] * f[1] + s[4] * f[4], origin.y,
	} };
}

struct affine affine_invert(struct affine a)
{
	const double *m = a.m;
	double det = m[0] * m[4] - m[1] * m[3];

	return (struct affine){ {
		m[4] / det, -m[1] / det, (m[1] * m[5] - m[4] * m[2]) / det,
		-m[3] / det, m[0] / det, (m[3] * m[2] - m[0] * m[5]) / det,
	} };
}

static struct point centre(const struct point *points, int count)
{
	struct point mean = {};

	for (int i = 0; i < count; i++) {
		mean.x += points[i].x / count;
		mean.y += points[i].y / count;
	}
	return mean;
}

/* About their centres, the normal equations are two by two. */
bool affine_fit(struct affine *a, const struct point *from, const struct point *to, int count)
{
	struct point f = centre(from, count), t = centre(to, count), x_by = {}, y_by = {};
	double xx = 0, xy = 0, yy = 0, det;

	for (int i = 0; i < count; i++) {
		double x = from[i].x - f.x, y = from[i].y - f.y;

		xx += x * x;
		xy += x * y;
		yy += y * y;
		x_by.x += x * (to[i].x - t.x);
		x_by.y += x * (to[i].y - t.y);
		y_by.x += y * (to[i].x - t.x);
		y_by.y += y * (to[i].y - t.y);
	}
	det = xx * yy - xy * xy;
	if (det <= 0.0001 * (xx + yy) * (xx + yy) || xx + yy < 1)
		return false;

	a->m[0] = (x_by.x * yy - y_by.x * xy) / det;
	a->m[1] = (y_by.x * xx - x_by.x * xy) / det;
	a->m[2] = t.x - a->m[0] * f.x - a->m[1] * f.y;
	a->m[3] = (x_by.y * yy - y_by.y * xy) / det;
	a->m[4] = (y_by.y * xx - x_by.y * xy) / det;
	a->m[5] = t.y - a->m[3] * f.x - a->m[4] * f.y;
	return true;
}

bool affine_to_fixed(struct affine a, int32_t fixed[MATRIX_SIZE])
{
	for (int i = 0; i < MATRIX_SIZE; i++) {
		double value = round(a.m[i] * FIXED_ONE);

		if (!(fabs(value) <= INT32_MAX))
			return false;
		fixed[i] = (int32_t)value;
	}
	return true;
}

struct affine affine_from_fixed(const int32_t fixed[MATRIX_SIZE])
{
	struct affine a;

	for (int i = 0; i < MATRIX_SIZE; i++)
		a.m[i] = fixed[i] / FIXED_ONE;
	return a;
}

struct affine affine_of_orientation(const struct orientation *o)
{
	double right = o->width - 1, bottom = o->height - 1;
	struct affine a = AFFINE_IDENTITY;

	if (o->invert_x)
		a = affine_then(a, (struct affine){ { -1, 0, right, 0, 1, 0 } });
	if (o->invert_y)
		a = affine_then(a, (struct affine){ { 1, 0, 0, 0, -1, bottom } });
	if (o->swap)
		a = affine_then(a, (struct affine){ { 0, 1, 0, 1, 0, 0 } });

	switch (o->rotation) {
	case 90:	/* the panel's right edge is the top */
		return affine_then(a, (struct affine){ { 0, 1, 0, -1, 0, right } });
	case 180:
		return affine_then(a, (struct affine){ { -1, 0, right, 0, -1, bottom } });
	case 270:
		return affine_then(a, (struct affine){ { 0, -1, bottom, 1, 0, 0 } });
	default:
		return a;
	}
}
