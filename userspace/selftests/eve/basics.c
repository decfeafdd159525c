// SPDX-License-Identifier: GPL-2.0
/*
 * basics [second] [KEY=VALUE | REG_NAME=VALUE | warning:TEXT | untouchable]...
 *
 * A quick look at a module: its picture, touch, sound, backlight and self-test.
 * The arguments are what `sim state`, the registers and the log must also say.
 */
#include "support/eve.h"

#include <linux/kd.h>
#include <sys/ioctl.h>

#define WARNING "warning:"
#define REGISTER "REG_"

static void test_expectation(char *word)
{
	char *value = strchr(word, '=');

	if (!value)
		tap_bail("unknown argument \"%s\"", word);
	*value++ = '\0';
	if (strncmp(word, REGISTER, strlen(REGISTER)) != 0)
		tap_ok(sim_state_wait(word, value, 0), "the model's %s is %s", word, value);
	else
		tap_ok(eve_peek(word + strlen(REGISTER)) == strtoll(value, NULL, 0), "%s is %s",
		       word, value);
}

static void test_mode(struct kms *kms)
{
	long long frame_ns = sim_state("frame_ns");

	tap_note("frames of %lld ns, and %" PRId64 " in the mode", frame_ns, kms_period_ns(kms));
	tap_ok(llabs(frame_ns - kms_period_ns(kms)) * 500 < frame_ns,
	       "the mode has the chip's true refresh rate");
}

static void test_touch(bool wanted)
{
	char *path = panel_device(panel_get(), PANEL_TOUCH);
	struct touch *touch;

	if (!wanted) {
		tap_ok(!path, "there is no touchscreen");
	} else {
		touch = touch_get();
		tap_ok(touch_tap(touch, POINT(touch->width - 1, 0), 2) &&
		       touch_tap(touch, POINT(touch->width / 5, touch->height - 1), 2),
		       "taps are reported where they are");
		touch_close(touch);
	}
	free(path);
}

static void test_selftest(const struct image *image)
{
	char *report = attr_read(panel_get()->debugfs, "selftest"), *rest = report;
	unsigned int passed = 0, failed = 0;

	for (char *line; (line = strsep(&rest, "\n"));) {
		passed += !strncmp(line, "ok ", 3);
		if (!strncmp(line, "fail ", 5)) {
			tap_note("%s", line);
			failed++;
		}
	}
	tap_ok(passed >= 8 && !failed, "the self-test passes");
	screen_expect(image, "the picture is whole after it");
	free(report);
}

int main(int argc, char **argv)
{
	char **word = eve_begin(argv);
	struct kms *kms = kms_open(panel_get());
	struct image *image = scene_ui(kms->width, kms->height, argc);
	unsigned int warnings = 0;
	bool touchable = true;

	/* The console would draw on the other panel meanwhile, which only costs time. */
	ioctl(open("/dev/tty0", O_RDWR | O_CLOEXEC), KDSETMODE, KD_GRAPHICS);

	tap_ok(!kms_show(kms, image) && screen_wait(image, 0, 0), "the picture is exact");
	tap_ok(sim_state("backlight") == 100, "the backlight is on");
	test_mode(kms);

	for (; *word; word++) {
		if (!strcmp(*word, "untouchable")) {
			touchable = false;
		} else if (!strncmp(*word, WARNING, strlen(WARNING))) {
			tap_ok(eve_logged(eve_name(), *word + strlen(WARNING)),
			       "the log says \"%s\"", *word + strlen(WARNING));
			warnings++;
		} else {
			test_expectation(*word);
		}
	}

	test_touch(touchable);
	tap_ok(pcm_check(panel_get(), 60, 1), "sound plays");
	if (!warnings)
		test_selftest(image);
	tap_ok(eve_complaints(eve_name()) == warnings, "the log has no other complaint");

	free(image);
	kms_close(kms);
	return eve_done();
}
