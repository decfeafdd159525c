// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "common/tests/tap.h"
#include "display/affine.h"

static const struct point corners[] = { { 0, 0 }, { 1000, 0 }, { 1000, 500 }, { 0, 500 } };

static bool lands_on(struct affine a, struct point from, double x, double y)
{
	struct point got = affine_apply(a, from);

	return hypot(got.x - x, got.y - y) < 0.000001;
}

TEST(fit_recovers_a_skewed_and_mirrored_film)
{
	static const struct point on_panel[] = {
		{ 790, -20 }, { 40, 5 }, { 50, 255 }, { 800, 230 },
	};
	int32_t fixed[MATRIX_SIZE];
	struct affine a;

	CHECK(affine_fit(&a, corners, on_panel, 4));
	CHECK(affine_to_fixed(a, fixed));
	CHECK_EQ(fixed[0], -49152);
	CHECK_EQ(fixed[1], 1311);
	CHECK_EQ(fixed[2], 790 * 65536);
	CHECK_EQ(fixed[3], 1638);
	CHECK_EQ(fixed[4], 32768);
	CHECK_EQ(fixed[5], -20 * 65536);
}

TEST(fit_shares_out_one_bad_touch)
{
	static const struct point touched[] = { { 8, 0 }, { 1000, 0 }, { 1000, 500 }, { 0, 500 } };
	struct affine a;

	CHECK(affine_fit(&a, corners, touched, 4));
	CHECK(lands_on(a, corners[0], 6, 0));
	CHECK(lands_on(a, corners[2], 998, 500));
}

TEST(fit_refuses_a_point_or_a_line)
{
	static const struct point point[] = { { 7, 7 }, { 7, 7 }, { 7, 7 }, { 7, 7 } };
	static const struct point line[] = { { 0, 3 }, { 300, 4 }, { 600, 3 }, { 900, 3 } };
	struct affine a;

	CHECK(!affine_fit(&a, point, corners, 4));
	CHECK(!affine_fit(&a, line, corners, 4));
}

TEST(a_term_beyond_the_registers_is_refused)
{
	struct affine a = AFFINE_IDENTITY;
	int32_t fixed[MATRIX_SIZE];

	a.m[2] = 32768;
	CHECK(!affine_to_fixed(a, fixed));
	a.m[2] = NAN;
	CHECK(!affine_to_fixed(a, fixed));
}

TEST(inverse_undoes)
{
	struct affine a = { { 0.1, -2, 30, 3, 0.5, -7 } };

	CHECK(lands_on(affine_then(a, affine_invert(a)), corners[2], 1000, 500));
}

TEST(rotation_takes_the_panels_top_right_corner_round)
{
	struct orientation o = { .width = 800, .height = 480 };
	struct point corner = { 799, 0 };

	CHECK(lands_on(affine_of_orientation(&o), corner, 799, 0));
	o.rotation = 90;
	CHECK(lands_on(affine_of_orientation(&o), corner, 0, 0));
	o.rotation = 180;
	CHECK(lands_on(affine_of_orientation(&o), corner, 0, 479));
	o.rotation = 270;
	CHECK(lands_on(affine_of_orientation(&o), corner, 479, 799));
}
