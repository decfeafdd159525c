// SPDX-License-Identifier: GPL-2.0
/*
 * keypad [--second] FIRST LAST
 *
 * The key matrix of trees/keypads.dtso, from row and column FIRST to LAST.
 */
#include "support/chip.h"

#include <sys/ioctl.h>

#define KEY_MS 200

static int fd;

static int key_at(int row, int column)
{
	return KEY_1 + 5 * row + column;
}

static bool reports(int row, int column, int down)
{
	int value;

	sim_do("key %d %d %s", row, column, down ? "down" : "up");
	value = next_key(fd, key_at(row, column), KEY_MS);
	if (value != down)
		tap_note("row %d, column %d gave %d for %d", row, column, value, down);
	return value == down;
}

static bool types(int row, int column)
{
	bool pressed = reports(row, column, 1);

	return reports(row, column, 0) && pressed;
}

int main(int argc, char **argv)
{
	char **args = chip_begin(argc, argv), *path = keypad_path();
	bool right = true;
	int first, last;

	if (!args[0] || !args[1])
		tap_skip_all("needs the range of the matrix");
	first = (int)strtol(args[0], NULL, 10);
	last = (int)strtol(args[1], NULL, 10);

	/* With a grab, the console does not get the keys. */
	fd = path ? open(path, O_RDONLY | O_CLOEXEC) : -1;
	if (fd < 0 || ioctl(fd, EVIOCGRAB, 1))
		tap_bail("cannot open the keypad: %m");

	for (int row = first; row <= last; row++)
		for (int column = first; column <= last; column++)
			right &= types(row, column);
	tap_ok(right, "every key gives the code that linux,keymap has for it");

	tap_ok(reports(2, 2, 1) && reports(1, 1, 1) && reports(3, 3, 1), "three keys can be down");
	tap_ok(reports(1, 1, 0) && reports(3, 3, 0), "two are released while the third is held");
	tap_ok(next_key(fd, 0, 1500) == -1 && reports(2, 2, 0), "a long press is one press");

	tap_ok(brown_out() && next_key(fd, 0, KEY_MS) == -1, "a brown-out presses no key");
	tap_ok(types(1, 2), "the keys work after it");

	close(fd);
	free(path);
	return chip_end();
}
