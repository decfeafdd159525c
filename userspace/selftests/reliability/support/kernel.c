// SPDX-License-Identifier: GPL-2.0
#include "kernel.h"

#include <syslog.h>

#define DEBUGFS "/sys/kernel/debug"
#define RCU_SETTLE_MS 1000
/* kmemleak reports only what is five seconds old and unchanged between two scans. */
#define KMEMLEAK_AGE_MS 6000

static const char *device_name(const struct panel *panel)
{
	return strrchr(panel->sysfs, '/') + 1;
}

int log_open(void)
{
	int log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);

	if (log < 0 || lseek(log, 0, SEEK_END) < 0)
		tap_bail("cannot read the kernel's log: %m");
	return log;
}

struct log_lines log_take(int log, const struct panel *panel)
{
	struct log_lines lines = {};
	char record[8192];
	ssize_t size;

	while ((size = read(log, record, sizeof(record) - 1)) > 0) {
		record[size] = '\0';
		record[strcspn(record, "\n")] = '\0';
		if (!strstr(record, device_name(panel)))
			continue;
		lines.warnings += LOG_PRI(strtol(record, NULL, 10)) <= LOG_WARNING;
		if (lines.all++ < 10)
			tap_note("log: %s", record + strcspn(record, ";") + 1);
	}
	return lines;
}

long long kernel_memory(bool buffers)
{
	static const char *const keys[] = { "\nSUnreclaim:", "\nVmallocUsed:", "\nShmem:" };
	long long total = 0;
	char *text;

	attr_write("/proc/sys/vm", "drop_caches", "2");
	sleep_ms(RCU_SETTLE_MS);
	attr_write("/proc/sys/vm", "stat_refresh", "1");
	text = file_read("/proc/meminfo", NULL);
	for (size_t i = 0; i < ARRAY_SIZE(keys) - !buffers; i++) {
		const char *line = text ? strstr(text, keys[i]) : NULL;

		if (!line)
			tap_bail("/proc/meminfo has no %s", keys[i] + 1);
		total += strtoll(line + strlen(keys[i]), NULL, 10);
	}
	free(text);
	return total;
}

bool kernel_has_no_leak(void)
{
	char *report, *line, *rest;
	bool clean;

	if (attr_write(DEBUGFS, "kmemleak", "scan") == -ENOENT)
		return true;
	sleep_ms(KMEMLEAK_AGE_MS);
	errno = -attr_write(DEBUGFS, "kmemleak", "scan");
	report = errno ? NULL : file_read(DEBUGFS "/kmemleak", NULL);
	if (!report)
		tap_bail("kmemleak does not run: %m");

	clean = !*report;
	rest = report;
	for (int i = 0; !clean && i < 100 && (line = strsep(&rest, "\n")); i++)
		tap_note("%s", line);
	free(report);
	return clean;
}

int driver_bind(const struct panel *panel, bool bind)
{
	char *folder = xformat("/sys/bus/spi/drivers/%s", panel->driver);
	int ret = attr_write(folder, bind ? "bind" : "unbind", "%s", device_name(panel));

	free(folder);
	return ret;
}

bool release_backlight(const struct panel *panel)
{
	char *backlight, *link, *device;
	bool done;

	if (!panel_has_property(panel, "backlight"))
		return true;

	backlight = panel_device(panel, PANEL_BACKLIGHT);
	link = xformat("%s/device", backlight ?: "");
	device = realpath(link, NULL);
	done = device && !attr_write(device, "driver/unbind", "%s", strrchr(device, '/') + 1);
	free(device);
	free(link);
	free(backlight);
	return done;
}
