// SPDX-License-Identifier: GPL-2.0
/* What display lists draw. */
#include "host.h"

#define RED_GREEN	0x07e0f800	/* two RGB565 pixels */

/* Lists drawn with DRAW() start with a black screen and handle 0 at address 0. */
#define DRAW(...) SHOW(CLEAR, SOURCE(0), LAYOUT_H, SIZE_H, BITMAPS, __VA_ARGS__)

TEST(each_format_gives_its_colours)
{
	static const struct {
		uint32_t format, bytes, first, second;
	} cases[] = {
		{ 0, 0x7fff8210, 0x008484, 0x000000 },	/* ARGB1555 */
		{ 1, 0x40, 0x000000, 0xffffff },	/* L1 */
		{ 17, 0x60, 0x555555, 0xaaaaaa },	/* L2 */
		{ 2, 0x3c, 0x333333, 0xcccccc },	/* L4 */
		{ 3, 0x8012, 0x121212, 0x808080 },	/* L8 */
		{ 4, 0x1d82, 0x9200aa, 0x00ff55 },	/* RGB332 */
		{ 5, 0x7fe4, 0xaa5500, 0x555555 },	/* ARGB2 */
		{ 6, 0x8f00f123, 0x112233, 0x880000 },	/* ARGB4 */
		{ 7, 0x001f8410, 0x848284, 0x0000ff },	/* RGB565 */
		{ 14, 0x0001, 0x00ff00, 0xff0000 },	/* PALETTED565 */
		{ 15, 0x0001, 0x000000, 0x880000 },	/* PALETTED4444 */
	};

	light_up("ft813", "");
	wr(0x1000, RED_GREEN);
	for (size_t i = 0; i < SIM_ARRAY_SIZE(cases); i++) {
		wr(0, cases[i].bytes);
		DRAW(0x2a001000, LAYOUT(cases[i].format, 4, 1), SIZE(2, 1), AT(3, 5));
		CHECK_EQ(pixel(3, 5), cases[i].first);
		CHECK_EQ(pixel(4, 5), cases[i].second);
		CHECK_EQ(pixel(5, 5) | pixel(2, 5) | pixel(3, 6), 0);
	}
	finish();
}

TEST(paletted8_takes_four_passes)
{
	light_up("ft813", "");
	wr(0, 1);
	wr(0x1004, 0xff123456);
	DRAW(LAYOUT(16, 1, 1), SIZE(1, 1), BLEND(1, 0), MASK(1), 0x2a001003, AT(0, 0), BLEND(3, 5),
	     MASK(8), 0x2a001002, AT(0, 0), MASK(4), 0x2a001001, AT(0, 0),
	     MASK(2), 0x2a001000, AT(0, 0));
	CHECK_EQ(pixel(0, 0), 0x123456);
	finish();
}

TEST(ft80x_has_one_palette_and_its_own_scissor)
{
	light_up("ft800", "");
	wr(0, 2);
	wr(0x102008, 0xff123456);
	SHOW(CLEAR, SOURCE(0), LAYOUT(8, 1, 1), SIZE(1, 1), BITMAPS, AT(1, 1),
	     0x1b000000 | 4 << 9 | 6, 0x1c000000 | 2 << 10 | 1, CLEAR_COLOR(0xff), CLEAR);
	CHECK_EQ(pixel(1, 1), 0x123456);
	CHECK_EQ(pixel(5, 6), 0xff);
	CHECK_EQ(pixel(6, 6) | pixel(5, 7) | pixel(3, 6), 0);
	SHOW(CLEAR, 0x27000000);
	CHECK_VIOLATION("lacks");
	finish();
}

TEST(scissor_and_mask_limit_clear_and_context_restores_them)
{
	light_up("bt815", "");
	SHOW(CLEAR_COLOR(0x101010), CLEAR, 0x22000000, 0x1b000000 | 4 << 11 | 6,
	     0x1c000000 | 2 << 12 | 3, MASK(8), CLEAR_COLOR(0xffffff), CLEAR, 0x23000000,
	     MASK(2), CLEAR_COLOR(0x000077), CLEAR);
	CHECK_EQ(pixel(4, 6), 0xff1077);
	CHECK_EQ(pixel(5, 8), 0xff1077);
	CHECK_EQ(pixel(6, 8), 0x101077);
	CHECK_EQ(pixel(5, 9), 0x101077);
	finish();
}

TEST(colour_tints_and_alpha_blends_and_tests)
{
	light_up("bt815", "");
	wr(0, 0x80ff);
	DRAW(CLEAR_COLOR(0x0000ff), CLEAR, LAYOUT(3, 2, 1), SIZE(2, 1), COLOR(0xff0000), AT(0, 0),
	     0x09000380, AT(0, 1));
	CHECK_EQ(pixel(0, 0), 0xff0000);
	CHECK_EQ(pixel(1, 0), 0x80007f);
	CHECK_EQ(pixel(0, 1), 0xff0000);
	CHECK_EQ(pixel(1, 1), 0x0000ff);
	finish();
}

TEST(a_transform_scales_and_the_border_is_transparent)
{
	light_up("bt815", "");
	wr(0, RED_GREEN);
	DRAW(CLEAR_COLOR(0x11), CLEAR, LAYOUT(7, 4, 1), SIZE(6, 1), 0x15000080, AT(0, 0),
	     SIZE(6, 1) | 1 << 20, AT(0, 1), SIZE(6, 1) | 1 << 19, AT(0, 2));
	CHECK_EQ(pixel(1, 0), 0xff0000);
	CHECK_EQ(pixel(2, 0), 0x00ff00);
	CHECK_EQ(pixel(4, 0), 0x11);
	CHECK_EQ(pixel(1, 1), 0x808000);
	CHECK_EQ(pixel(4, 2), 0xff0000);
	finish();
}

TEST(vertices_translate_and_pick_cells)
{
	light_up("bt815", "");
	wr(0, RED_GREEN);
	DRAW(LAYOUT(7, 2, 1), SIZE(1, 1), AT(0, 0) | 1, 0x2b000000 | 16 * 10, 0x27000000,
	     0x40000000 | 0x7ffe << 15 | 3);
	CHECK_EQ(pixel(0, 0), 0x00ff00);
	CHECK_EQ(pixel(8, 3), 0xff0000);
	finish();
}

TEST(handles_persist_across_lists)
{
	light_up("bt815", "");
	wr(0, RED_GREEN);
	SHOW(CLEAR, 0x05000003, SOURCE(0), LAYOUT_H, SIZE_H, LAYOUT(7, 4, 1), SIZE(2, 1));
	SHOW(CLEAR, BITMAPS, AT(0, 0) | 3 << 7);
	CHECK_EQ(pixel(1, 0), 0x00ff00);
	finish();
}

TEST(call_jump_and_macro_cost_their_words)
{
	light_up("bt815", "");
	wr(MACRO_0, CLEAR_COLOR(0x123456));
	SHOW(0x1d000003, 0x1e000006, CLEAR_COLOR(1), 0x25000000, CLEAR, 0x24000000);
	CHECK_EQ(pixel(0, 0), 0x123456);
	CHECK_EQ(state("list_words"), 6);
	finish();
}

TEST(rotate_moves_a_point_as_the_guide_says)
{
	static const unsigned int lands[8][2] = {
		{ 3, 5 }, { 60, 26 }, { 5, 28 }, { 58, 3 },
		{ 60, 5 }, { 3, 26 }, { 5, 3 }, { 58, 28 },
	};

	light_up("bt815", "");
	wr(0, RED_GREEN);
	DRAW(LAYOUT(7, 4, 1), SIZE(2, 1), AT(2, 5));
	for (unsigned int i = 0; i < 8; i++) {
		wr(ROTATE, i);
		wait_ns(2 * FRAME);
		CHECK_EQ(pixel(lands[i][0], lands[i][1]), 0x00ff00);
	}
	finish();
}

TEST(swizzle_must_match_the_wiring)
{
	light_up("ft813", "swizzle=2");
	SHOW(CLEAR_COLOR(0x123456), CLEAR);
	CHECK_EQ(pixel(0, 0), 0x563412);
	wr(SWIZZLE, 2);
	wait_ns(2 * FRAME);
	CHECK_EQ(pixel(0, 0), 0x123456);
	finish();
}

TEST(what_the_documents_leave_open_is_a_violation)
{
	light_up("ft813", "");
	SHOW(CLEAR, SOURCE(0), LAYOUT(7, 2, 1), SIZE(1, 1), BITMAPS, AT(0, 0));
	CHECK_VIOLATION("BITMAP_LAYOUT_H");
	SHOW(0x1f000009);
	CHECK_VIOLATION("SCISSOR and CLEAR");
	SHOW(0x26000017);
	CHECK_VIOLATION("unused bits");
	SHOW(0x1e000000);
	CHECK_VIOLATION("never reaches DISPLAY");
	DRAW(LAYOUT(7, 2, 1), SIZE(1, 1), 0x40000008);
	CHECK_VIOLATION("between pixels");
	DRAW(LAYOUT(7, 2, 1), SIZE(1, 1), SOURCE(1), AT(0, 0));
	CHECK_VIOLATION("odd address");
	DRAW(LAYOUT(7, 2, 2), SIZE(1, 2), SOURCE(0xffffe), AT(0, 0));
	CHECK_VIOLATION("outside RAM_G");
	SHOW(0x22000000, 0x22000000, 0x22000000, 0x22000000, 0x22000000);
	CHECK_VIOLATION("four levels");
	wr(DLSWAP, 2);
	wr(RAM_DL + 400, 0);
	CHECK_VIOLATION("swap is pending");
	wait_ns(3 * FRAME);
	CHECK_VIOLATION("whole list");
	finish();
}

TEST(bit_flips_are_visible_and_excused)
{
	static const char *const faults[] = {
		"fault bitflip", "fault bitflip list", "fault bitflip register HSIZE 6",
	};

	for (size_t i = 0; i < SIM_ARRAY_SIZE(faults); i++) {
		unsigned int frames;

		light_up("bt815", "");
		DRAW(LAYOUT(7, 16, 8), SIZE(8, 8), AT(4, 4));
		frames = host.seen.frames;
		sim(faults[i]);
		wait_ns(2 * FRAME);
		CHECK(host.seen.frames > frames);
	}
	finish();
}
