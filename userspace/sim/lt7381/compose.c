// SPDX-License-Identifier: GPL-2.0
/* One line of output: windows, cursor, gamma, channel order and the panel's data lines. */
#include <string.h>

#include "model.h"

#define CURSOR_SIZE	32
#define WHITE		UINT32_C(0xffffff)

static uint32_t from_rgb332(uint32_t pixel)
{
	return ((pixel >> 5) * 0x49 >> 1) << 16 | ((pixel >> 2 & 7) * 0x49 >> 1) << 8 |
	       (pixel & 3) * 0x55;
}

/* Repeat the top bits of each channel in those that a depth of 16 or 18 bits lacks. */
static uint32_t widen(uint32_t rgb, uint32_t bits)
{
	if (bits == 18)
		return (rgb & 0xfcfcfc) | (rgb >> 6 & 0x030303);
	return (rgb & 0xf8fcf8) | (rgb >> 5 & 0x070007) | (rgb >> 6 & 0x000300);
}

static void unpack(uint32_t *pixels, const uint8_t *bytes, uint32_t count, uint32_t depth)
{
	for (size_t x = 0; depth == 1 && x < count; x++)
		pixels[x] = from_rgb332(bytes[x]);
	for (size_t x = 0; depth == 2 && x < count; x++) {
		uint32_t pixel = bytes[2 * x] | bytes[2 * x + 1] << 8;

		pixel = (pixel & 0xf800) << 8 | (pixel & 0x7e0) << 5 | (pixel & 0x1f) << 3;
		pixels[x] = widen(pixel, 16);
	}
	for (size_t x = 0; depth == 3 && x < count; x++)
		pixels[x] = lt_load(&bytes[3 * x], 3);
}

/* Whether line @y would differ from when it was composed, at @serial. */
bool lt_line_stale(const struct lt7381 *lt, uint32_t y, uint64_t serial)
{
	uint64_t address;

	if (lt->scan.setup_serial > serial)
		return true;
	for (int i = 0; i < WINDOW_COUNT; i++) {
		const struct lt_window *window = &lt->layout.shown[i];

		if (lt_layout_line(lt, i, y, &address) &&
		    lt_ram_newer(lt, address, window->width * window->source.depth, serial))
			return true;
	}
	return false;
}

/* The SDRAM gives two bytes a clock, and every window on a line is fetched while it shows. */
bool lt_line_late(const struct lt7381 *lt, uint32_t y)
{
	uint64_t bytes = 0, address;

	if (lt_clocks_on_crystal(lt))
		return false;
	for (int i = 0; i < WINDOW_COUNT; i++) {
		if (lt_layout_line(lt, i, y, &address))
			bytes += (uint64_t)lt->layout.shown[i].width *
				 lt->layout.shown[i].source.depth;
	}
	return bytes * lt->scan.pixel_hz >
	       (uint64_t)2 * lt_clock_hz(lt, PLL_MEMORY) * lt->scan.timing.hactive;
}

static void draw_cursor(const struct lt7381 *lt, uint32_t y, uint32_t *pixels)
{
	const uint8_t *pattern = lt->layout.cursors[lt->regs[GTCCR] >> 2 & 3];
	uint32_t left = lt_reg16(lt, GCHP), line = y - lt_reg16(lt, GCVP);

	if (!(lt->regs[GTCCR] & GTCCR_CURSOR) || (lt->regs[DPCR] & DPCR_BOTTOM_UP) ||
	    line >= CURSOR_SIZE)
		return;

	for (uint32_t x = 0; x < CURSOR_SIZE && left + x < lt->config.width; x++) {
		unsigned int code = pattern[8 * line + x / 4] >> (6 - 2 * (x % 4)) & 3;

		if (code < 2)
			pixels[left + x] = from_rgb332(lt->regs[GCC0 + code]);
		else if (code == 3)
			pixels[left + x] ^= WHITE;
	}
}

static uint32_t apply_gamma(const struct lt_layout *layout, uint32_t rgb)
{
	return (uint32_t)layout->gamma[2][rgb >> 16] << 16 |
	       (uint32_t)layout->gamma[1][rgb >> 8 & 0xff] << 8 | layout->gamma[0][rgb & 0xff];
}

static uint32_t reorder(const struct lt7381 *lt, uint32_t rgb)
{
	uint32_t r = rgb >> 16, g = rgb >> 8 & 0xff, b = rgb & 0xff;

	switch (lt->regs[DPCR] & 7) {
	case 1:
		return r << 16 | b << 8 | g;
	case 2:
		return g << 16 | r << 8 | b;
	case 3:
		return g << 16 | b << 8 | r;
	case 4:
		return b << 16 | r << 8 | g;
	case 5:
		return b << 16 | g << 8 | r;
	case 6:
		return (r + 2 * g + b) / 4 * 0x010101;
	default:
		return lt->regs[PCSR] & PCSR_DATA_IDLE ? WHITE : 0;
	}
}

/* The real pattern is a figure that the datasheet's text does not describe. */
static uint32_t colour_bar(uint32_t index)
{
	return (index & 4 ? 0xff0000 : 0) | (index & 2 ? 0xff00 : 0) | (index & 1 ? 0xff : 0);
}

void lt_line_compose(const struct lt7381 *lt, uint32_t y, uint32_t *pixels)
{
	uint32_t width = lt->config.width, bits = lt->config.bus_width;
	uint64_t address;

	memset(pixels, 0, width * sizeof(*pixels));
	if (lt_line_late(lt, y))
		return;

	for (uint32_t x = 0; (lt->regs[DPCR] & DPCR_BARS) && x < width; x++)
		pixels[x] = colour_bar(8 * y / lt->config.height);
	for (int i = 0; i < WINDOW_COUNT; i++) {
		const struct lt_window *window = &lt->layout.shown[i];

		if (lt_layout_line(lt, i, y, &address))
			unpack(&pixels[window->x], &lt->ram.bytes[address], window->width,
			       window->source.depth);
	}
	draw_cursor(lt, y, pixels);

	for (uint32_t x = 0; (lt->regs[GTCCR] & GTCCR_GAMMA) && x < width; x++)
		pixels[x] = apply_gamma(&lt->layout, pixels[x]);
	for (uint32_t x = 0; (lt->regs[DPCR] & 7) && x < width; x++)
		pixels[x] = reorder(lt, pixels[x]);
	for (uint32_t x = 0; bits < 24 && x < width; x++)
		pixels[x] = widen(pixels[x], bits);
}
