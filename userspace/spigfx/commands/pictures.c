// SPDX-License-Identifier: GPL-2.0
/* pattern, show and screenshot. */
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "base/wait.h"
#include "commands/command.h"
#include "display/kms.h"

#define UNATTENDED_SECONDS	10
#define GRID_STEP		32

#define OPTION_SECONDS { "seconds", "N", "how long to show it; 0 is until interrupted", 's' }
#define HOLD_DETAILS "It stays until Enter is pressed, or for 10 seconds without a terminal.\n"

typedef void draw_fn(struct picture *screen, const void *what);

static void hold(int seconds)
{
	bool attended = seconds < 0 && tcgetpgrp(STDIN_FILENO) == getpgrp();

	if (!attended) {
		if (seconds < 0)
			seconds = UNATTENDED_SECONDS;
		wait_readable(-1, seconds ? now() + seconds : INFINITY);
		return;
	}
	note("press Enter to end");
	if (wait_readable(STDIN_FILENO, INFINITY))
		tcflush(STDIN_FILENO, TCIFLUSH);
}

static int present(const struct args *args, draw_fn *draw, const void *what, const char *legend)
{
	struct picture screen;
	struct device device;
	int seconds = -1, ret;
	struct kms kms;

	if (args_number(args, "seconds", 0, INT32_MAX, &seconds))
		return EXIT_USAGE;
	catch_stop_signals();
	if (device_select(&device, args_get(args, "device")) || kms_open(&kms, &device, KMS_DRAW))
		return EXIT_FAILURE;

	picture_create(&screen, kms.mode.hdisplay, kms.mode.vdisplay);
	draw(&screen, what);
	ret = kms_show(&kms, &screen);
	if (!ret) {
		fputs(legend, stdout);
		fflush(stdout);
		hold(seconds);
	}
	picture_free(&screen);
	kms_close(&kms);
	return exit_status(ret);
}

struct pattern {
	const char *name;
	draw_fn *draw;
	uint32_t rgb;
	const char *legend;
};

static void draw_card(struct picture *screen, const void *what)
{
	struct painter painter = picture_painter(screen);

	(void)what;
	paint_test_card(&painter);
}

static void draw_solid(struct picture *screen, const void *what)
{
	struct painter painter = picture_painter(screen);
	const struct pattern *pattern = what;

	paint(&painter, (struct box){ 0, 0, screen->width, screen->height }, pattern->rgb);
}

static void draw_grid(struct picture *screen, const void *what)
{
	(void)what;
	for (int y = 0; y < screen->height; y++)
		for (int x = 0; x < screen->width; x++)
			if (x % GRID_STEP == 0 || y % GRID_STEP == 0 || x == screen->width - 1 ||
			    y == screen->height - 1)
				memset(picture_at(screen, x, y), 0xff, 3);
}

static void draw_checker(struct picture *screen, const void *what)
{
	(void)what;
	for (int y = 0; y < screen->height; y++)
		for (int x = y % 2; x < screen->width; x += 2)
			memset(picture_at(screen, x, y), 0xff, 3);
}

static void draw_ramps(struct picture *screen, const void *what)
{
	(void)what;
	for (int y = 0; y < screen->height; y++) {
		int band = 4 * y / screen->height;

		for (int x = 0; x < screen->width; x++)
			for (int channel = 0; channel < 3; channel++)
				if (band == channel || band == 3)
					picture_at(screen, x, y)[channel] = 256 * x / screen->width;
	}
}

static const struct pattern patterns[] = {
	{ "card", draw_card, 0, test_card_legend },
	{ "ramps", draw_ramps, 0,
	  "Expect red, green, blue and grey, each brightening evenly to the right.\n" },
	{ "grid", draw_grid, 0, "Expect thin, straight, white lines, also on all four edges.\n" },
	{ "checker", draw_checker, 0,
	  "Expect single black and white pixels, with no colour and no flicker.\n" },
	{ "white", draw_solid, 0xffffff, "Expect white.\n" },
	{ "black", draw_solid, 0x000000, "Expect black.\n" },
	{ "red", draw_solid, 0xff0000, "Expect red.\n" },
	{ "green", draw_solid, 0x00ff00, "Expect green.\n" },
	{ "blue", draw_solid, 0x0000ff, "Expect blue.\n" },
};

static int run_pattern(const struct args *args)
{
	const char *name = args->operand_count ? args->operands[0] : patterns[0].name;

	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++)
		if (!strcasecmp(name, patterns[i].name))
			return present(args, patterns[i].draw, &patterns[i], patterns[i].legend);
	fail("unknown pattern '%s'; see spigfx pattern --help", name);
	return EXIT_USAGE;
}

const struct command pattern_command = {
	.name = "pattern",
	.operand = "[NAME]",
	.summary = "show a test pattern",
	.details = "Shows a test pattern. " HOLD_DETAILS
		   "\n"
		   "Patterns:\n"
		   "  card     edges, colour order and orientation (the default)\n"
		   "  ramps    missing or swapped colour bits\n"
		   "  grid     geometry\n"
		   "  checker  the pixel clock's edge\n"
		   "  white, black, red, green, blue\n",
	.options = (const struct option_spec[]){ OPTION_DEVICE, OPTION_SECONDS, {} },
	.run = run_pattern,
};

struct photo {
	struct picture picture;
	bool enlarge;
};

static void draw_photo(struct picture *screen, const void *what)
{
	const struct photo *photo = what;

	picture_place(screen, &photo->picture, photo->enlarge);
}

static int run_show(const struct args *args)
{
	struct photo photo = { .enlarge = args_get(args, "enlarge") };
	AUTO_STRING legend = NULL;
	int status;

	if (picture_load_png(&photo.picture, args->operands[0]))
		return EXIT_USAGE;
	legend = format("Showing a picture of %dx%d.\n", photo.picture.width, photo.picture.height);
	status = present(args, draw_photo, &photo, legend);
	picture_free(&photo.picture);
	return status;
}

const struct command show_command = {
	.name = "show",
	.operand = "FILE.png",
	.summary = "show a PNG file",
	.details = "Shows a picture in the middle of a black screen, shrunk if it is too large.\n"
		   HOLD_DETAILS,
	.options = (const struct option_spec[]){
		OPTION_DEVICE,
		OPTION_SECONDS,
		{ "enlarge", NULL, "also scale a small picture up to the screen", 0 },
		{}
	},
	.run = run_show,
};

static int run_screenshot(const struct args *args)
{
	const char *path = args->operands[0];
	struct picture picture;
	struct device device;
	int ret;

	if (!strcmp(path, "-") && isatty(STDOUT_FILENO)) {
		fail("a PNG is not for a terminal; name a file or redirect the output");
		return EXIT_USAGE;
	}
	if (device_select(&device, args_get(args, "device")) || picture_capture(&picture, &device))
		return EXIT_FAILURE;
	ret = picture_save(&picture, path);
	picture_free(&picture);
	return exit_status(ret);
}

const struct command screenshot_command = {
	.name = "screenshot",
	.operand = "FILE.png",
	.summary = "save what the display shows",
	.details = "Saves the picture, upright, whichever program drew it. A name that ends in\n"
		   ".ppm gives a PPM file, and - is standard output. It needs root and debugfs.\n",
	.options = (const struct option_spec[]){ OPTION_DEVICE, {} },
	.run = run_screenshot,
};
