// SPDX-License-Identifier: GPL-2.0
/* The chips and their ratings. */
#include <string.h>

#include "base/util.h"
#include "describe/chips.h"

static const struct series ft80x = {
	.vendor = "ftdi", .family = FAMILY_EVE, .generation = 1,
	.max_width = 512, .max_height = 512,
	.min_system_hz = 48 * MHZ, .max_system_hz = 48 * MHZ,
	.max_spi_hz = 30 * MHZ, .lacks_goodix = true,
};

static const struct series ft81x = {
	.vendor = "ftdi", .family = FAMILY_EVE, .generation = 2,
	.max_width = 800, .max_height = 600,
	.min_system_hz = 24 * MHZ, .max_system_hz = 60 * MHZ,
	.max_spi_hz = 30 * MHZ, .max_quad_hz = 25 * MHZ,
};

static const struct series bt88x = {
	.vendor = "bridgetek", .family = FAMILY_EVE, .generation = 2,
	.max_width = 2048, .max_height = 2047, .max_pixels = 128 * 1024,
	.min_system_hz = 24 * MHZ, .max_system_hz = 60 * MHZ,
	.max_spi_hz = 30 * MHZ, .max_quad_hz = 25 * MHZ, .lacks_goodix = true,
};

static const struct series bt815 = {
	.vendor = "bridgetek", .family = FAMILY_EVE, .generation = 3,
	.max_width = 800, .max_height = 600,
	.min_system_hz = 24 * MHZ, .max_system_hz = 72 * MHZ,
	.max_spi_hz = 30 * MHZ, .max_quad_hz = 30 * MHZ,
};

static const struct series bt817 = {
	.vendor = "bridgetek", .family = FAMILY_EVE, .generation = 4,
	.max_width = 2048, .max_height = 2047, .max_pixels = 1024 * 1024,
	.max_pixel_hz = 96 * MHZ, .min_system_hz = 72 * MHZ, .max_system_hz = 72 * MHZ,
	.max_spi_hz = 30 * MHZ, .max_quad_hz = 30 * MHZ,
};

static const struct series lt738x = {
	.vendor = "levetop", .family = FAMILY_LT7381,
	.max_width = 1024, .max_height = 1024, .max_pixels = 1024 * 768,
	/* The core must run 1.5 times as fast as the pixels. */
	.max_pixel_hz = 100 * MHZ * 2 / 3, .max_system_hz = 100 * MHZ,
	.max_spi_hz = 50 * MHZ,
};

const struct chip chips[] = {
	{ "ft800", "FT800", &ft80x, TOUCH_RESISTIVE, 18, 0x0800, false },
	{ "ft801", "FT801", &ft80x, TOUCH_CAPACITIVE, 18, 0x0801, false },
	{ "ft810", "FT810", &ft81x, TOUCH_RESISTIVE, 18, 0x0810, false },
	{ "ft811", "FT811", &ft81x, TOUCH_CAPACITIVE, 18, 0x0811, false },
	{ "ft812", "FT812", &ft81x, TOUCH_RESISTIVE, 24, 0x0812, false },
	{ "ft813", "FT813", &ft81x, TOUCH_CAPACITIVE, 24, 0x0813, false },
	{ "bt880", "BT880", &bt88x, TOUCH_RESISTIVE, 18, 0x0880, false },
	{ "bt881", "BT881", &bt88x, TOUCH_CAPACITIVE, 18, 0x0881, false },
	{ "bt882", "BT882", &bt88x, TOUCH_RESISTIVE, 24, 0x0882, false },
	{ "bt883", "BT883", &bt88x, TOUCH_CAPACITIVE, 24, 0x0883, false },
	{ "bt815", "BT815", &bt815, TOUCH_CAPACITIVE, 24, 0x0815, false },
	{ "bt816", "BT816", &bt815, TOUCH_RESISTIVE, 24, 0x0816, false },
	{ "bt817", "BT817", &bt817, TOUCH_CAPACITIVE, 24, 0x0817, false },
	{ "bt818", "BT818", &bt817, TOUCH_RESISTIVE, 24, 0x0818, false },
	{ "bt817a", "BT817A", &bt817, TOUCH_CAPACITIVE, 24, 0x817a, true },
	{ "lt7381", "LT7381", &lt738x, TOUCH_NO_ENGINE, 24, 0, true },
	{}
};

const struct chip *chip_by_name(const char *name)
{
	for (const struct chip *chip = chips; chip->name; chip++) {
		AUTO_STRING compatible = format("%s,%s", chip->series->vendor, chip->name);

		if (!strcasecmp(name, chip->name) || !strcasecmp(name, compatible))
			return chip;
	}
	return NULL;
}

const struct chip *chip_by_eve_id(uint16_t id)
{
	for (const struct chip *chip = chips; chip->name; chip++)
		if (chip_is_eve(chip) && chip->id == id)
			return chip;
	return NULL;
}
