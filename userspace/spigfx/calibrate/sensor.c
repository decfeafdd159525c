// SPDX-License-Identifier: GPL-2.0
/*
 * A sensor with a driver of its own, as beside an LT7381. The kernel has no matrix for it, so
 * libinput applies one, which it takes from a udev rule.
 */
#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/json.h"
#include "base/program.h"
#include "calibrate/calibrate.h"

#define RULES_DIR	"/run/udev/rules.d"

/* libinput works on positions from 0 to 1. */
static struct affine to_unit(struct point origin, struct point limit)
{
	double x = 1 / (limit.x - origin.x + 1), y = 1 / (limit.y - origin.y + 1);

	return (struct affine){ { x, 0, -origin.x * x, 0, y, -origin.y * y } };
}

static int measure(struct crosses *crosses, struct affine *matrix, double *error)
{
	struct point last = { crosses->screen.width - 1, crosses->screen.height - 1 };
	struct affine sensor = to_unit(touch_origin(&crosses->touch), touch_limit(&crosses->touch));
	struct point readings[CROSSES], targets[CROSSES];
	struct affine fit;

	for (int i = 0; i < CROSSES; i++) {
		targets[i] = crosses_place(crosses, i);
		if (crosses_ask(crosses, i, &readings[i]))
			return -1;
	}
	if (crosses_fit(crosses, readings, targets, &fit, error))
		return -1;
	*matrix = affine_then(affine_then(affine_invert(sensor), fit),
			      to_unit((struct point){ 0, 0 }, last));
	return 0;
}

static char *make_rule(const char *name, const double *m)
{
	AUTO_STRING pattern = format("%s", name);

	/* Whatever udev might take for its own syntax becomes a wildcard for one character. */
	for (char *c = pattern; *c; c++)
		if (!isalnum((unsigned char)*c) && !strchr(" -_.:()", *c))
			*c = '?';
	return format("%s, ATTRS{name}==\"%s\", %s=\"%.5f %.5f %.5f %.5f %.5f %.5f\"",
		      "KERNEL==\"event*\"", pattern, "ENV{LIBINPUT_CALIBRATION_MATRIX}",
		      m[0], m[1], m[2], m[3], m[4], m[5]);
}

static int apply(const char *file, const char *rule, const char *touch_path)
{
	AUTO_STRING text = format("%s\n", rule);
	AUTO_STRING node = format("%s", touch_path);
	/* "trigger --settle" has no time limit. */
	char * const steps[][5] = {
		{ "udevadm", "control", "--reload", "--timeout=10" },
		{ "udevadm", "trigger", node },
		{ "udevadm", "settle", "--timeout=10" },
	};

	if (mkdir(RULES_DIR, 0755) && errno != EEXIST)
		return fail("cannot make %s: %m; this needs udev and root", RULES_DIR);
	if (file_write(file, text, strlen(text)))
		return -1;
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++)
		if (program_run(steps[i], STDIN_FILENO, STDERR_FILENO, "udev"))
			return -1;
	return 0;
}

int calibrate_sensor(struct crosses *crosses, const char *touch_path, bool json)
{
	AUTO_STRING file = format(RULES_DIR "/99-spigfx-touch-%s.rules", crosses->device.name);
	AUTO_STRING rule = NULL;
	struct affine matrix;
	double error;

	if (measure(crosses, &matrix, &error))
		return -1;
	rule = make_rule(touch_name(&crosses->touch), matrix.m);
	if (apply(file, rule, touch_path))
		return fail("the rule that would calibrate it is: %s", rule);

	if (!json) {
		printf("Calibrated until the next boot, to within %.1f pixels at the crosses.\n"
		       "The device tree has no matrix for this sensor, so libinput gets it from udev:\n"
		       "  %s\nTo keep it:\n  cp %s /etc/udev/rules.d/\n", error, rule, file);
		return 0;
	}
	json_object(NULL);
	json_string("device", crosses->device.name);
	json_string("touch", touch_path);
	json_number("error_pixels", error);
	json_string("udev_rule", rule);
	json_string("udev_file", file);
	json_end();
	return 0;
}
