// SPDX-License-Identifier: GPL-2.0
/*
 * The driver reports only positions on the screen, so the sensor's own readings are worked back
 * from them, through a measuring matrix that keeps the whole sensor within the panel.
 */
#include <fcntl.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/json.h"
#include "base/tree.h"
#include "base/wait.h"
#include "commands/command.h"
#include "describe/dts.h"
#include "display/kms.h"
#include "display/touch.h"

#define MATRIX_FILE		"touch_calibration"
#define TARGETS			5
#define DEFAULT_TIMEOUT_S	30
#define FILM_RANGE		1024.0
#define LARGEST_SENSOR		32768.0
#define MAX_ERROR_PERCENT	3	/* of the diagonal */

struct session {
	struct device device;
	struct kms kms;
	struct touch touch;
	struct picture screen;
	int timeout_s;

	struct orientation orientation;
	struct affine to_panel;		/* from the screen */
	struct point range;		/* of the sensor readings that the measuring matrix fits */
	struct affine to_sensor;	/* from the panel: that matrix's inverse */

	struct point target[TARGETS];	/* on the panel */
	struct point reading[TARGETS];
	int32_t matrix[MATRIX_SIZE];
	double error;
};

static int write_attribute(const struct device *device, const char *text)
{
	AUTO_STRING path = format("%s/" MATRIX_FILE, device->sysfs);
	int fd = open(path, O_WRONLY | O_CLOEXEC), ret = 0;

	if (fd < 0)
		return fail("cannot write %s: %m", path);
	if (write(fd, text, strlen(text)) < 0)
		ret = fail("the driver refuses the matrix %s: %m", text);
	close(fd);
	return ret;
}

static char *matrix_text(const int32_t *m)
{
	return format("%d %d %d %d %d %d", m[0], m[1], m[2], m[3], m[4], m[5]);
}

static int apply(const struct device *device, const int32_t matrix[MATRIX_SIZE])
{
	AUTO_STRING text = matrix_text(matrix);

	return write_attribute(device, text);
}

/* The chip drops the fraction, so a reported pixel stands for its own middle. */
static struct affine half_pixel(void)
{
	return (struct affine){ { 1, 0, 0.5, 0, 1, 0.5 } };
}

/* What the matrix must fill: the panel, unless the axes are exchanged after it. */
static struct point matrix_extent(const struct session *s)
{
	struct point first = affine_apply(s->to_panel, (struct point){ 0, 0 });
	struct point last = affine_apply(s->to_panel, touch_limit(&s->touch));

	return (struct point){ fabs(last.x - first.x) + 1, fabs(last.y - first.y) + 1 };
}

static int apply_measuring_matrix(struct session *s)
{
	struct point extent = matrix_extent(s);
	struct affine scale = { { extent.x / s->range.x, 0, 0, 0, extent.y / s->range.y, 0 } };
	int32_t fixed[MATRIX_SIZE];

	affine_to_fixed(scale, fixed);
	s->to_sensor = affine_then(half_pixel(), affine_invert(affine_from_fixed(fixed)));
	return apply(&s->device, fixed);
}

static int draw_target(struct session *s, struct point at)
{
	struct painter painter = picture_painter(&s->screen);

	paint(&painter, (struct box){ 0, 0, painter.width, painter.height }, 0);
	paint_target(&painter, (int)at.x, (int)at.y, 0xffffff);
	return kms_show(&s->kms, &s->screen);
}

/* Returns 1 when the reading was cut off at the panel's edge, and must be taken again. */
static int take_reading(struct session *s, int index, struct point at)
{
	struct point tap, extent = matrix_extent(s);
	bool cut_x, cut_y;

	fprintf(stderr, "Touch the cross at %.0f,%.0f (%d of %d)\n", at.x, at.y, index + 1,
		TARGETS);
	if (touch_wait_tap(&s->touch, s->timeout_s, &tap))
		return -1;
	tap = affine_apply(s->to_panel, tap);
	s->reading[index] = affine_apply(s->to_sensor, tap);

	cut_x = tap.x >= extent.x - 1;
	cut_y = tap.y >= extent.y - 1;
	if (!cut_x && !cut_y)
		return 0;
	if (touch_is_resistive(&s->touch) || MAX(s->range.x, s->range.y) > LARGEST_SENSOR)
		return fail("the sensor reads at the end of its range; check the film's cable");
	s->range.x *= cut_x ? 2.5 : 1;
	s->range.y *= cut_y ? 2.5 : 1;
	fputs("The sensor is finer than the panel, so that cross is needed once more.\n", stderr);
	return apply_measuring_matrix(s) ? -1 : 1;
}

static int measure(struct session *s)
{
	/* In eighths of the screen. */
	static const struct point places[TARGETS] = {
		{ 1, 1 }, { 7, 1 }, { 7, 7 }, { 1, 7 }, { 4, 4 },
	};

	s->range = touch_is_resistive(&s->touch) ? (struct point){ FILM_RANGE, FILM_RANGE } :
						   matrix_extent(s);
	if (apply_measuring_matrix(s))
		return -1;

	for (int i = 0; i < TARGETS; i++) {
		struct point at = {
			floor(places[i].x * s->screen.width / 8),
			floor(places[i].y * s->screen.height / 8),
		};
		int ret;

		s->target[i] = affine_apply(half_pixel(), affine_apply(s->to_panel, at));
		if (draw_target(s, at))
			return -1;
		do {
			ret = take_reading(s, i, at);
		} while (ret > 0);
		if (ret)
			return -1;
	}
	return 0;
}

static int solve(struct session *s)
{
	double allowed = hypot(s->screen.width, s->screen.height) * MAX_ERROR_PERCENT / 100;
	struct affine fit;

	if (!affine_fit(&fit, s->reading, s->target, TARGETS) || !affine_to_fixed(fit, s->matrix))
		return fail("the touches lie on one point or line; check the sensor's cable");
	for (int i = 0; i < TARGETS; i++) {
		struct point got = affine_apply(fit, s->reading[i]);

		s->error = fmax(s->error, hypot(got.x - s->target[i].x, got.y - s->target[i].y));
	}
	if (s->error > allowed)
		return fail("the touches disagree by %.0f pixels, more than %.0f; try again",
			    s->error, allowed);
	return apply(&s->device, s->matrix);
}

static void read_orientation(struct session *s)
{
	struct orientation *o = &s->orientation;
	const char *node = s->device.node;
	bool sideways;

	o->rotation = (int)tree_cell(node, "rotation", 0);
	o->invert_x = file_exists(node, "touchscreen-inverted-x");
	o->invert_y = file_exists(node, "touchscreen-inverted-y");
	o->swap = file_exists(node, "touchscreen-swapped-x-y");
	sideways = o->rotation % 180;
	o->width = sideways ? s->screen.height : s->screen.width;
	o->height = sideways ? s->screen.width : s->screen.height;
	s->to_panel = affine_invert(affine_of_orientation(o));
}

static int calibrate(struct session *s, const char *earlier)
{
	int ret;

	if (touch_grab(&s->touch) || kms_open(&s->kms, &s->device, KMS_DRAW))
		return -1;
	picture_create(&s->screen, s->kms.mode.hdisplay, s->kms.mode.vdisplay);
	read_orientation(s);

	ret = measure(s) || solve(s);
	if (ret && !write_attribute(&s->device, earlier))
		note("the calibration is as it was");
	picture_free(&s->screen);
	kms_close(&s->kms);
	return ret;
}

static void print_result(const struct session *s, bool json)
{
	AUTO_STRING words = matrix_text(s->matrix);
	AUTO_STRING property = dts_calibration(s->matrix);
	const uint32_t *m = (const uint32_t *)s->matrix;
	AUTO_STRING dtparam = format("dtparam=calibration=%08x%08x%08x%08x%08x%08x", m[0], m[1],
					 m[2], m[3], m[4], m[5]);

	if (!json) {
		printf("Calibrated until the next boot, to within %.1f pixels at the crosses.\n"
		       "To keep it, add this to the display's node in the device tree:\n  %s\n"
		       "or this to your spigfx overlay command:\n  --touch-calibration \"%s\"\n"
		       "or this after the dtoverlay line in a Raspberry Pi's config.txt:\n  %s\n",
		       s->error, property, words, dtparam);
		return;
	}
	json_object(NULL);
	json_string("device", s->device.name);
	json_array("matrix");
	for (int i = 0; i < MATRIX_SIZE; i++)
		json_integer(NULL, s->matrix[i]);
	json_end();
	json_number("error_pixels", s->error);
	json_string("property", property);
	json_string("dtparam", dtparam);
	json_end();
}

static int run(const struct args *args)
{
	struct session s = { .timeout_s = DEFAULT_TIMEOUT_S };
	AUTO_STRING earlier = NULL;
	AUTO_STRING path = NULL;
	int ret;

	if (args_number(args, "timeout", 1, 3600, &s.timeout_s))
		return EXIT_USAGE;
	if (device_select(&s.device, args_get(args, "device")))
		return EXIT_FAILURE;
	earlier = file_attribute(s.device.sysfs, MATRIX_FILE);
	path = touch_find(&s.device);
	if (!earlier || !path)
		return exit_status(fail("%s has no touch engine; calibrate %s", s.device.name,
					"a separate sensor with libinput's matrix"));

	catch_stop_signals();
	if (touch_open(&s.touch, path))
		return EXIT_FAILURE;
	ret = calibrate(&s, earlier);
	touch_close(&s.touch);
	if (!ret)
		print_result(&s, args_get(args, "json"));
	return exit_status(ret);
}

const struct command calibrate_command = {
	.name = "calibrate",
	.summary = "calibrate an EVE's touch screen",
	.details = "Draws five crosses to touch, applies the matrix that fits them, and prints\n"
		   "the device-tree line that keeps it. If it fails, nothing changes.\n",
	.options = (const struct option_spec[]){
		OPTION_DEVICE,
		{ "timeout", "SECONDS", "how long to wait for each touch (30)", 0 },
		OPTION_JSON,
		{}
	},
	.run = run,
};
