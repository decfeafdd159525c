// SPDX-License-Identifier: GPL-2.0
/* Scan-out: timing, tearing, flips, windows, the cursor and gamma. */
#include "bench.h"

#define RED	0xff0000
#define GREEN	0x00ff00
#define BLUE	0x0000ff
#define PAGE1	0x10000
#define PAGE2	0x20000

static uint32_t scanned(uint32_t x, uint32_t y)
{
	return bench.seen.pixels ? bench.seen.pixels[y * WIDTH + x] : 0;
}

static void put_bytes(uint8_t address, const uint8_t *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++)
		put((uint8_t)(address + i), bytes[i]);
}

TEST(timings_of_a_real_module)
{
	static const uint8_t er_tftmc070[] = {
		0x63, 0x00, 0x10, 0x04, 0x13, 0x01, 0xdf, 0x01, 0x13, 0x00, 0x0b, 0x02,
	};

	bench_boot("width=800 height=480");
	put_bytes(0x14, er_tftmc070, sizeof(er_tftmc070));
	put16(0x24, 800);
	put(0x12, 0xc0);
	CHECK_CONTAINS(sim("state"), "horizontal=800,160,16,140\nvertical=480,12,3,20\n");
	CHECK_CONTAINS(sim("state"), "sample_edge=falling");
	CHECK_EQ(state("frame_ns"), 1116 * 515 * 40);
	pause_ns(200 * MS);
	bench_end();
}

TEST(vsync_is_a_level_that_keeps_time_through_an_idle_day)
{
	uint64_t first;

	bench_show("");
	wait_vsync();
	first = bench.now;
	CHECK_EQ(status() & 1, 1);
	put(0x0d, 0x10);
	CHECK(interrupt_pin());
	put(0x0d, 0x00);
	put(0x03, 0x80);
	CHECK(interrupt_pin());
	put(0x03, 0x00);
	pause_ns(86400000 * MS);
	wait_vsync();
	CHECK_EQ(bench.now - first, 86400001 * FRAME_NS);
	CHECK_EQ(bench.seen.frames, 0);
	bench_end();
}

TEST(flags_latch_as_the_option_says)
{
	bench_show("");
	CHECK_EQ(get(0x0c), 0);
	bench_end();
	bench_show("flags=always");
	CHECK_EQ(get(0x0c), 0x14);
	CHECK(interrupt_pin());
	put(0x0c, 0x04);
	CHECK_EQ(get(0x0c), 0x10);
	bench_end();
}

TEST(pixel_formats)
{
	bench_show("");
	set_window(0, 0, 2, 1);
	select_reg(0x04);
	SEND(0xe0, 0x07, 0x1f, 0x00);
	CHECK_EQ(shown(0, 0), GREEN);
	CHECK_EQ(shown(1, 0), BLUE);
	put(0x10, 0x00);
	CHECK_EQ(shown(0, 0), RED);
	put(0x10, 0x08);
	CHECK_EQ(shown(0, 0), 0x1f07e0);
	put(0x12, 0x45);
	CHECK_EQ(shown(0, 0), 0xe0071f);
	bench_end();
}

static void flip_in_mid_frame(const char *options)
{
	bench_show(options);
	fill(PAGE1, 0, 0, WIDTH, HEIGHT, RED);
	wait_vsync();
	pause_ns((FIRST_LINE + 20) * LINE_NS);
	put16(0x22, PAGE1 >> 16);
	pause_ns(40 * LINE_NS);
}

TEST(an_immediate_flip_tears)
{
	flip_in_mid_frame("flip=immediate");
	CHECK_EQ(bench.seen.frames, 1);
	CHECK_EQ(scanned(0, 20), 0);
	CHECK_EQ(scanned(0, 21), RED);
	pause_ns(10 * FRAME_NS);
	CHECK_EQ(bench.seen.frames, 2);
	CHECK_EQ(scanned(0, 0), RED);
	bench_end();
}

TEST(a_flip_at_frame_start_waits_for_vsync)
{
	flip_in_mid_frame("flip=frame-start");
	CHECK_EQ(bench.seen.frames, 0);
	CHECK_EQ(shown(0, 47), 0);
	pause_ns(10 * FRAME_NS);
	CHECK_EQ(bench.seen.frames, 1);
	CHECK_EQ(scanned(0, 0), RED);
	bench_end();
}

TEST(drawing_on_the_shown_page_tears)
{
	bench_show("");
	wait_vsync();
	pause_ns((FIRST_LINE + 20) * LINE_NS);
	fill(0, 0, 0, WIDTH, HEIGHT, RED);
	wait_vsync();
	CHECK_EQ(scanned(0, 0), 0);
	CHECK_EQ(scanned(0, 47), RED);
	pause_ns(FRAME_NS);
	CHECK_EQ(scanned(0, 0), RED);
	put(0x12, 0);
	CHECK_EQ(scanned(0, 0), 0);
	bench_end();
}

TEST(the_top_byte_commits_unless_each_does)
{
	bench_show("");
	put(0x22, 1);
	CHECK_EQ(state("main_address"), 0);
	put(0x23, 0);
	CHECK_EQ(state("main_address"), PAGE1);
	bench_end();
	bench_show("commit=each-byte");
	put(0x22, 1);
	CHECK_EQ(state("main_address"), PAGE1);
	bench_end();
}

TEST(panning_and_bottom_up_scan)
{
	bench_show("");
	fill(0, 9, 6, 1, 1, RED);
	put16(0x24, 2 * WIDTH);
	put32(0x26, 1 << 16 | 8);
	CHECK_EQ(shown(1, 2), RED);
	put(0x12, 0x48);
	CHECK_EQ(shown(1, HEIGHT - 3), RED);
	bench_end();
}

static void set_pip(uint8_t bank, uint32_t base, uint32_t x, uint32_t y, uint32_t width)
{
	put(0x10, 0x04 | bank);
	put32(0x2a, y << 16 | x);
	put32(0x2e, base);
	put16(0x32, WIDTH);
	put32(0x38, 8 << 16 | width);
}

TEST(pip1_lies_over_pip2)
{
	bench_show("");
	fill(PAGE1, 0, 0, 16, 8, RED);
	fill(PAGE2, 0, 0, 16, 8, GREEN);
	set_pip(0x00, PAGE1, 8, 3, 16);
	set_pip(0x10, PAGE2, 16, 5, 16);
	put(0x10, 0xc4);
	CHECK_EQ(get(0x2c), 3);
	CHECK_EQ(shown(7, 3) | shown(8, 2) | shown(8, 11) | shown(32, 5), 0);
	CHECK_EQ(shown(23, 10), RED);
	CHECK_EQ(shown(24, 10), GREEN);
	put(0x12, 0x48);
	CHECK_EQ(shown(23, 10), 0);
	bench_end();
}

TEST(a_wrong_layout_is_a_violation_once_it_lasts)
{
	bench_show("");
	set_pip(0x00, PAGE1, 56, 0, 16);
	put(0x10, 0x84);
	pause_ns(50 * MS);
	put16(0x38, 8);
	pause_ns(200 * MS);
	CHECK_CLEAN();
	put16(0x2c, 41);
	pause_ns(200 * MS);
	CHECK_VIOLATION("PIP1, 8x8 at 56,41, does not lie on the panel");
	put(0x10, 0x04);
	put(0x01, 0x88);
	pause_ns(200 * MS);
	CHECK_VIOLATION("18 of the panel's 24");
	put(0x14, 8);
	pause_ns(200 * MS);
	CHECK_VIOLATION("72x48");
	bench_end();
}

TEST(too_many_windows_make_lines_late)
{
	bench_show("");
	put16(0x05, 0x82ca);
	put(0x00, 0x80);
	pause_ns(10 * MS);
	CHECK_EQ(bench.seen.late_lines, 0);

	/* Twice 65 MHz times two bytes is more than the 200 MB/s of a 100 MHz MCLK. */
	set_pip(0x00, PAGE1, 0, 0, WIDTH);
	put(0xe4, 0x09);
	wait_vsync();
	put(0x10, 0x84);
	pause_ns(100 * state("frame_ns"));
	CHECK_EQ(bench.seen.late_lines, 800);
	CHECK_EQ(get(0x00), 0x81);
	bench_end();
}

TEST(cursor_has_two_colours_transparency_and_inversion)
{
	uint8_t pattern[256] = { 0x1b };

	bench_show("");
	fill(0, 0, 0, WIDTH, HEIGHT, GREEN);
	put(0x03, 0x02);
	put(0x3c, 0x08);
	select_reg(0x04);
	send(pattern, sizeof(pattern));
	put(0x03, 0x00);
	put32(0x40, 40 << 16 | 50);
	put16(0x44, 0x03e0);
	put(0x3c, 0x18);
	CHECK_EQ(shown(50, 40), RED);
	CHECK_EQ(shown(51, 40), BLUE);
	CHECK_EQ(shown(52, 40), GREEN);
	CHECK_EQ(shown(53, 40), RED | BLUE);
	CHECK_EQ(shown(0, 41), GREEN);
	bench_end();
}

TEST(gamma_tables_are_blue_green_red)
{
	bench_show("");
	fill(0, 0, 0, 1, 1, RED);
	put(0x03, 0x01);
	for (int channel = 0; channel < 3; channel++) {
		uint8_t table[256] = { [0] = (uint8_t)(channel + 1), [255] = 0x80 };

		put(0x3c, (uint8_t)(channel << 5));
		select_reg(0x04);
		send(table, sizeof(table));
	}
	put(0x3c, 0x80);
	CHECK_EQ(shown(0, 0), 0x800201);
	CHECK_EQ(shown(1, 0), 0x030201);
	put(0x04, 0);
	put(0x03, 0x00);
	CHECK_VIOLATION("after 1 of its 256");
	bench_end();
}
