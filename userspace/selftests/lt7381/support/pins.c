// SPDX-License-Identifier: GPL-2.0
#include "pins.h"

#include <linux/gpio.h>
#include <sys/ioctl.h>

static int open_gpiochip(void)
{
	char *folder = path_find(0, "%s/gpiochip*", panel_get()->sysfs);
	char *path = xformat("/dev%s", folder ? strrchr(folder, '/') : "/gpiochip");
	int fd = open(path, O_RDWR | O_CLOEXEC);

	if (fd < 0)
		tap_bail("cannot open %s: %m", path);
	free(folder);
	free(path);
	return fd;
}

int line_take(unsigned int line, int level)
{
	struct gpio_v2_line_request request = {
		.offsets = { line }, .num_lines = 1, .config.flags = GPIO_V2_LINE_FLAG_INPUT,
	};
	int chip = open_gpiochip(), ret;

	if (level != LINE_INPUT)
		request.config = (struct gpio_v2_line_config){
			.flags = GPIO_V2_LINE_FLAG_OUTPUT,
			.num_attrs = 1,
			.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES,
			.attrs[0].attr.values = level,
			.attrs[0].mask = 1,
		};
	ret = ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request) ? -errno : request.fd;
	close(chip);
	return ret;
}

bool line_is_free(unsigned int line)
{
	int fd = line_take(line, LINE_INPUT);

	if (fd < 0)
		fd = line_take(line, 0);
	return fd >= 0 && !close(fd);
}

int line_get(int fd)
{
	struct gpio_v2_line_values values = { .mask = 1 };

	return ioctl(fd, GPIO_V2_LINE_GET_VALUES_IOCTL, &values) ? -errno : (int)values.bits;
}

bool line_set(int fd, int level)
{
	struct gpio_v2_line_values values = { .bits = level, .mask = 1 };

	return !ioctl(fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &values);
}

static int write_pwmchip(const char *name, const char *value)
{
	char *folder = path_find(0, "%s/pwm/pwmchip*", panel_get()->sysfs);
	int ret = folder ? attr_write(folder, name, "%s", value) : -ENODEV;

	free(folder);
	return ret;
}

int pwm_take(unsigned int channel, bool take)
{
	int ret = write_pwmchip(take ? "export" : "unexport", channel ? "1" : "0");

	/* Some kernels keep the last user's duty cycle, and refuse any shorter period. */
	if (!ret && take)
		pwm_set(channel, "duty_cycle", "0");
	return ret;
}

int pwm_set(unsigned int channel, const char *name, const char *value)
{
	char *path = xformat("pwm%u/%s", channel, name);
	int ret = write_pwmchip(path, value);

	free(path);
	return ret;
}
