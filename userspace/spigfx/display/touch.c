// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <libevdev/libevdev.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/wait.h"
#include "display/touch.h"

#define MAX_SAMPLES	4096
/* A film chatters as it closes and opens, so a lift counts only once it has lasted. */
#define DEBOUNCE_S	0.1

struct samples {
	int x[MAX_SAMPLES], y[MAX_SAMPLES];
	unsigned int count;
};

/* The beeper and a keypad are input devices too, but they have no axes. */
static bool has_axes(const char *event)
{
	AUTO_STRING axes = file_attribute(event, "device/capabilities/abs");

	return axes && strcmp(axes, "0") != 0;
}

static bool is_on_a_screen(const char *event)
{
	AUTO_STRING properties = file_attribute(event, "device/properties");

	return has_axes(event) && properties &&
	       strtoul(properties, NULL, 16) & BIT(INPUT_PROP_DIRECT);
}

/* The path of the only event device that matches. */
static char *find_only(const char *dir, const char *events, bool (*matches)(const char *event))
{
	AUTO_STRING pattern = format("%s/%s", dir, events);
	const char *last = NULL;
	unsigned int count = 0;
	glob_t found = {};
	char *path;

	glob(pattern, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		if (matches(found.gl_pathv[i])) {
			last = found.gl_pathv[i];
			count++;
		}
	}
	path = count == 1 ? format("/dev/input/%s", basename(last)) : NULL;
	globfree(&found);
	return path;
}

char *touch_find(const struct device *device)
{
	return find_only(device->sysfs, "input/input*/event*", has_axes);
}

static bool is_separate_sensor(const char *event)
{
	return is_on_a_screen(event) && !file_exists(event, "device/device/touch_calibration");
}

char *touch_find_separate(const struct device *device)
{
	char *path = find_only(device->sysfs, "i2c-*/*/input/input*/event*", has_axes);

	return path ? path : find_only("/sys/class/input", "event*", is_separate_sensor);
}

int touch_open(struct touch *touch, const char *path)
{
	int ret;

	touch->fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (touch->fd < 0)
		return fail("cannot open %s: %m%s", path,
			    errno == EACCES ? "; run this as root" : "");
	ret = libevdev_new_from_fd(touch->fd, &touch->evdev);
	if (ret) {
		close(touch->fd);
		return fail("%s is not an input device: %s", path, strerror(-ret));
	}
	if (libevdev_has_event_code(touch->evdev, EV_KEY, BTN_TOUCH) &&
	    touch_limit(touch).x > touch_origin(touch).x &&
	    touch_limit(touch).y > touch_origin(touch).y)
		return 0;
	touch_close(touch);
	return fail("%s is not a touch screen", path);
}

void touch_close(struct touch *touch)
{
	libevdev_free(touch->evdev);
	close(touch->fd);
}

int touch_grab(struct touch *touch)
{
	if (libevdev_grab(touch->evdev, LIBEVDEV_GRAB))
		return fail("another program has grabbed the touch screen");
	return 0;
}

bool touch_is_resistive(const struct touch *touch)
{
	return !libevdev_has_event_code(touch->evdev, EV_ABS, ABS_MT_SLOT);
}

bool touch_is_down(const struct touch *touch)
{
	return libevdev_get_event_value(touch->evdev, EV_KEY, BTN_TOUCH);
}

const char *touch_name(const struct touch *touch)
{
	return libevdev_get_name(touch->evdev);
}

struct point touch_origin(const struct touch *touch)
{
	return (struct point){
		libevdev_get_abs_minimum(touch->evdev, ABS_X),
		libevdev_get_abs_minimum(touch->evdev, ABS_Y),
	};
}

struct point touch_limit(const struct touch *touch)
{
	return (struct point){
		libevdev_get_abs_maximum(touch->evdev, ABS_X),
		libevdev_get_abs_maximum(touch->evdev, ABS_Y),
	};
}

static int drain(struct touch *touch, struct samples *samples)
{
	struct input_event event;
	int ret;

	/* After an overflow, libevdev catches up with the device's state by itself. */
	while ((ret = libevdev_next_event(touch->evdev, LIBEVDEV_READ_FLAG_NORMAL, &event)) >= 0) {
		if (event.type != EV_SYN || !touch_is_down(touch) || samples->count == MAX_SAMPLES)
			continue;
		samples->x[samples->count] = libevdev_get_event_value(touch->evdev, EV_ABS, ABS_X);
		samples->y[samples->count] = libevdev_get_event_value(touch->evdev, EV_ABS, ABS_Y);
		samples->count++;
	}
	return ret == -EAGAIN ? 0 : fail("cannot read the touch screen: %s", strerror(-ret));
}

static int compare(const void *a, const void *b)
{
	return *(const int *)a - *(const int *)b;
}

static double median(int *values, unsigned int count)
{
	unsigned int low = (count - 1) / 2, high = count / 2;

	qsort(values, count, sizeof(*values), compare);
	return (values[low] + values[high]) / 2.0;
}

int touch_wait_tap(struct touch *touch, int seconds, struct point *where)
{
	double deadline = now() + seconds;
	struct samples samples = {};
	bool lifted = false;

	while (wait_readable(touch->fd, lifted ? now() + DEBOUNCE_S : deadline)) {
		if (drain(touch, &samples))
			return -1;
		lifted = samples.count && !touch_is_down(touch);
	}
	if (stop_requested())
		return fail("interrupted");
	if (!lifted)
		return fail("no %s within %d s", touch_is_down(touch) ? "release" : "touch",
			    seconds);
	where->x = median(samples.x, samples.count);
	where->y = median(samples.y, samples.count);
	return 0;
}
