// SPDX-License-Identifier: GPL-2.0
/*
 * gpio [second] PINS FREE
 *
 * The chip's pins as a gpiochip. FREE has a bit for each that no other function uses.
 */
#include "support/eve.h"

#include <linux/gpio.h>
#include <sys/ioctl.h>

static int open_chip(void)
{
	char *path = path_find(0, "%s/gpiochip*", panel_get()->sysfs), *node;
	int fd;

	if (!path)
		tap_bail("the panel has no gpiochip");
	node = xformat("/dev%s", strrchr(path, '/'));
	fd = open(node, O_RDWR | O_CLOEXEC);
	if (fd < 0)
		tap_bail("cannot open %s: %m", node);
	free(node);
	free(path);
	return fd;
}

static int request(int chip, unsigned int pin, uint64_t flags)
{
	struct gpio_v2_line_request line = { .offsets = { pin }, .num_lines = 1 };

	line.config.flags = flags;
	return ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &line) ? -1 : line.fd;
}

static bool drives(int line, unsigned int pin, bool level)
{
	struct gpio_v2_line_values values = { .bits = level, .mask = 1 };

	return !ioctl(line, GPIO_V2_LINE_SET_VALUES_IOCTL, &values) &&
	       sim_state("gpio_dir") == 1LL << pin && (sim_state("gpio") >> pin & 1) == level;
}

static bool senses(int line, unsigned int pin, bool level)
{
	struct gpio_v2_line_values values = { .mask = 1 };

	sim_do("gpio %u %d", pin, level);
	return !ioctl(line, GPIO_V2_LINE_GET_VALUES_IOCTL, &values) && values.bits == level;
}

static void test_pin(int chip, unsigned int pin)
{
	int line = request(chip, pin, GPIO_V2_LINE_FLAG_OUTPUT);

	tap_ok(drives(line, pin, true) && sim_state("disp") && drives(line, pin, false),
	       "pin %u drives both levels, and leaves DISP alone", pin);
	close(line);
	line = request(chip, pin, GPIO_V2_LINE_FLAG_INPUT);
	tap_ok(!sim_state("gpio_dir") && senses(line, pin, true) && senses(line, pin, false),
	       "pin %u reads both levels", pin);
	close(line);
}

static void test_reset(int chip, unsigned int pin)
{
	int line = request(chip, pin, GPIO_V2_LINE_FLAG_OUTPUT);
	char *mask = xformat("%u", 1U << pin);
	bool driven = drives(line, pin, true);

	sim_do("fault power");
	tap_ok(driven && sim_state_wait("gpio", mask, 2000) && sim_state_wait("panel", "1", 2000),
	       "an output returns after a brown-out");
	close(line);
	close(request(chip, pin, GPIO_V2_LINE_FLAG_INPUT));
	free(mask);
}

int main(int argc, char **argv)
{
	char **args = eve_begin(argv);
	struct gpiochip_info info = {};
	int chip = open_chip();
	unsigned int free_pins;

	if (args + 2 != argv + argc)
		tap_bail("usage: gpio [second] PINS FREE");
	free_pins = strtoul(args[1], NULL, 0);
	ioctl(chip, GPIO_GET_CHIPINFO_IOCTL, &info);
	tap_ok(info.lines == strtoul(args[0], NULL, 10), "the chip has %s pins", args[0]);

	for (unsigned int pin = 0; pin < info.lines; pin++) {
		if (free_pins >> pin & 1)
			test_pin(chip, pin);
		else
			tap_ok(request(chip, pin, GPIO_V2_LINE_FLAG_OUTPUT) < 0,
			       "pin %u has another use, and is refused", pin);
	}
	if (free_pins)
		test_reset(chip, ffs((int)free_pins) - 1);
	close(chip);
	return eve_done();
}
