// SPDX-License-Identifier: GPL-2.0
/* Scan-out in time: refresh, swaps, tearing and late lines. */
#include "host.h"

#define LINE (FRAME / 40)

static void wait_for_swap(void)
{
	wr(INT_MASK, 1);
	wr(INT_EN, 1);
	rd(INT_FLAGS);
	wr(DLSWAP, 2);
	wait_ns(host.chip->ops->next_event(host.chip) - host.now - 1);
	CHECK(int_pin());
	wait_ns(1);
	CHECK(!int_pin());
}

TEST(frames_are_counted_through_a_long_idle)
{
	uint32_t before;

	boot("ft813", "width=800 height=480");
	WRITE(HCYCLE, 928, 88, 800, 0, 48, 525, 32, 480, 0, 3);
	SHOW(CLEAR_COLOR(1), CLEAR);
	wr(GPIO, 0x80);
	wr(PCLK, 2);
	before = rd(FRAMES);
	wait_ns(MS * 3600000);
	CHECK_RANGE(rd(FRAMES) - before, 221674, 221675);	/* 30 MHz / 928 / 525 */
	CHECK_EQ(state("line_budget"), 1856);
	CHECK_EQ(host.seen.frames, 1);
	finish();
}

TEST(a_swap_waits_for_the_frame_and_interrupts_until_read)
{
	struct sim_picture now;

	light_up("bt815", "");
	WRITE(RAM_DL, CLEAR_COLOR(7), CLEAR, 0);
	wait_for_swap();
	host.chip->ops->picture(host.chip, host.now, &now);
	CHECK_EQ(now.pixels[0], 7);
	CHECK_EQ(pixel(0, 0), 0);
	CHECK_EQ(rd(DLSWAP), 0);
	CHECK_EQ(rd(INT_FLAGS) & 1, 1);
	CHECK(int_pin());
	wait_ns(FRAME);
	CHECK_EQ(pixel(0, 0), 7);
	finish();
}

TEST(a_write_under_the_beam_tears)
{
	uint8_t column[HEIGHT] = { 0 };

	light_up("bt815", "");
	write_bytes(0, column, sizeof(column));
	WRITE(RAM_DL, CLEAR, SOURCE(0), LAYOUT(3, 1, HEIGHT), SIZE(1, HEIGHT), LAYOUT_H, SIZE_H,
	      BITMAPS, AT(0, 0), 0);
	wait_for_swap();
	wait_ns((8 + 15) * LINE);
	for (int y = 0; y < HEIGHT; y++)
		column[y] = 0xff;
	write_bytes(0, column, sizeof(column));
	wait_ns(18 * LINE);
	CHECK_EQ(pixel(0, 15), 0);
	CHECK_EQ(pixel(0, 16), 0xffffff);
	wait_ns(FRAME);
	CHECK_EQ(pixel(0, 0), 0xffffff);
	finish();
}

TEST(dropping_disp_or_the_pixel_clock_darkens_the_panel)
{
	light_up("bt815", "");
	SHOW(CLEAR_COLOR(7), CLEAR);
	wr(GPIO, 0);
	CHECK_EQ(pixel(9, 9), 0);
	wr(GPIO, 0x80);
	wait_ns(2 * FRAME);
	CHECK_EQ(pixel(9, 9), 7);
	wr(PCLK, 0);
	CHECK_EQ(pixel(9, 9), 0);
	finish();
}

/* @nops words, then a CLEAR of 64 pixels in 4 clocks: with its colour and DISPLAY, 7 more. */
static void show_padded(unsigned int nops)
{
	uint32_t list[1024];

	for (unsigned int i = 0; i < nops; i++)
		list[i] = 0x2d000000;
	list[nops] = CLEAR_COLOR(7);
	list[nops + 1] = CLEAR;
	show(list, sizeof(list[0]) * (nops + 2));
}

TEST(a_line_is_late_one_clock_past_its_budget)
{
	light_up("bt817", "");
	wr(ADAPTIVE_FRAMERATE, 0);
	show_padded(993);
	CHECK_EQ(state("line_clocks"), 1000);
	CHECK_EQ(host.seen.late_lines, 0);
	show_padded(994);
	CHECK(host.seen.late_lines >= HEIGHT);
	CHECK(rd(UNDERRUN) >= HEIGHT);
	CHECK_EQ(rd(INT_FLAGS) & 0x100, 0x100);
	show_padded(1000);
	CHECK(pixel(0, 0) != 7);
	finish();
}

TEST(adaptive_frame_rate_stretches_the_frame_instead)
{
	light_up("bt815", "");
	show_padded(1013);
	CHECK_EQ(pixel(0, 0), 7);
	CHECK(host.seen.late_lines);
	CHECK_RANGE(state("frame_ns") - FRAME, 10600, 10700);	/* 20 clocks on 32 lines */
	finish();
}

TEST(fill_rates_follow_format_and_filter)
{
	light_up("ft813", "");
	SHOW(SOURCE(0), LAYOUT(14, 64, 1), SIZE(64, 1), LAYOUT_H, SIZE_H, BITMAPS, AT(0, 0));
	CHECK_EQ(state("line_clocks"), 8 + 64 / 8);
	SHOW(LAYOUT(7, 128, 1), SIZE(64, 1) | 1 << 20, BITMAPS, AT(0, 0));
	CHECK_EQ(state("line_clocks"), 5 + 64 / 4);
	light_up("ft800", "");
	SHOW(CLEAR, SOURCE(0), LAYOUT(8, 64, 1), SIZE(64, 1), BITMAPS, AT(0, 0));
	CHECK_EQ(state("line_clocks"), 7 + 64 / 4 + 64);
	finish();
}

TEST(a_front_porch_of_zero_is_refused)
{
	light_up("bt815", "");
	wr(HOFFSET, 100 - WIDTH);
	CHECK_VIOLATION("less than HCYCLE");
	finish();
}

TEST(the_pixel_pll_needs_its_range_and_2x)
{
	light_up("bt817a", "");
	wr(PCLK_FREQ, 0xd12);
	wr(PCLK, 1);
	CHECK_EQ(state("pclk_hz"), 51000000);
	wr(PCLK_FREQ, 0x912);
	CHECK_VIOLATION("range");
	wr(PCLK_FREQ, 0x8c1);
	CHECK_VIOLATION("needs REG_PCLK_2X");
	wr(PCLK_2X, 1);
	CHECK_EQ(state("pclk_hz"), 72000000);
	wr(HCYCLE, 101);
	CHECK_VIOLATION("even");
	finish();
}
