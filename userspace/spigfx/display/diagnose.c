// SPDX-License-Identifier: GPL-2.0
/* Follows the way from the device tree to a bound driver, and reports where it ends. */
#include <errno.h>
#include <fcntl.h>
#include <fts.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "base/file.h"
#include "base/kmod.h"
#include "base/tree.h"
#include "describe/chips.h"
#include "display/device.h"

#define LOG_LINES	3
#define LOG_RECORD_MAX	8192

static const struct chip *chip_of_node(const char *node)
{
	AUTO_STRING path = format("%s/compatible", node);
	size_t size = 0;
	AUTO_STRING list = file_read(path, 1024, &size);
	const struct chip *chip = NULL;

	for (size_t at = 0; at < size && !chip; at += strlen(list + at) + 1)
		chip = chip_by_name(list + at);
	return chip;
}

/* The sysfs folder, among those that match @pattern, of the device made from @node. */
static char *device_of_node(const char *pattern, const char *node)
{
	char *sysfs = NULL;
	glob_t found = {};

	glob(pattern, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc && !sysfs; i++) {
		AUTO_STRING link = format("%s/of_node", found.gl_pathv[i]);
		AUTO_STRING target = realpath(link, NULL);

		if (target && !strcmp(target, node))
			sysfs = format("%s", found.gl_pathv[i]);
	}
	globfree(&found);
	return sysfs;
}

static void quote_log(struct lines *problems, const char *name)
{
	AUTO_STRING mention = format("%s: ", name);
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	char record[LOG_RECORD_MAX], *last[LOG_LINES] = {};
	unsigned int count = 0;
	ssize_t size;

	if (fd < 0) {
		lines_add(problems, "Run this as root to see what the kernel's log says of it.");
		return;
	}
	/* EPIPE means that records were overwritten; the next read goes on after them. */
	while ((size = read(fd, record, sizeof(record) - 1)) > 0 || (size && errno == EPIPE)) {
		const char *text;

		record[MAX(size, 0)] = '\0';
		record[strcspn(record, "\n")] = '\0';
		text = strchr(record, ';');
		if (text && strstr(text, mention)) {
			free(last[count % LOG_LINES]);
			last[count++ % LOG_LINES] = format("%s", text + 1);
		}
	}
	close(fd);

	for (unsigned int i = count - MIN(count, LOG_LINES); i < count; i++) {
		lines_add(problems, "Log: %s", last[i % LOG_LINES]);
		free(last[i % LOG_LINES]);
	}
}

static bool report_deferred(struct lines *problems, const char *name)
{
	AUTO_STRING list = file_read("/sys/kernel/debug/devices_deferred", 65536, NULL);

	for (char *rest = list; rest;) {
		char *reason = strsep(&rest, "\n");

		if (strcmp(strsep(&reason, "\t"), name) != 0)
			continue;
		lines_add(problems, "%s is waiting for a clock, GPIO, supply or backlight: %s",
			  name, reason && *reason ? reason : "the kernel does not say which");
		return true;
	}
	return false;
}

static void diagnose_device(struct lines *problems, const char *sysfs, const struct chip *chip)
{
	const char *module = chip_is_eve(chip) ? "spigfx-eve" : "spigfx-lt7381";
	AUTO_STRING driver = file_link_name(sysfs, "driver");
	AUTO_STRING forced = file_attribute(sysfs, "driver_override");
	const char *name = basename(sysfs);
	struct utsname system;

	if (driver) {
		if (strcmp(driver, module) != 0)
			lines_add(problems, "%s is held by the driver %s.", name, driver);
		return;
	}
	if (forced && *forced && strcmp(forced, module) != 0 && strcmp(forced, "(null)") != 0) {
		lines_add(problems, "%s is kept for %s: clear %s/driver_override.", name, forced,
			  sysfs);
		return;
	}

	switch (module_state(module)) {
	case MODULE_MISSING:
		uname(&system);
		lines_add(problems, "%s needs the module %s, which is not installed for kernel %s.",
			  name, module, system.release);
		lines_add(problems, "Build it for this kernel; with DKMS: dkms autoinstall");
		break;
	case MODULE_BLACKLISTED:
		lines_add(problems, "%s needs the module %s, which is blacklisted in modprobe.d.",
			  name, module);
		break;
	case MODULE_INSTALLED:
		lines_add(problems, "%s needs the module %s, which is not loaded: modprobe %s",
			  name, module, module);
		break;
	case MODULE_LOADED:
		if (report_deferred(problems, name))
			break;
		lines_add(problems, "%s (%s) failed to probe, or was unbound.", name, chip->title);
		lines_add(problems, "To try again: echo %s > /sys/bus/spi/drivers_probe", name);
		quote_log(problems, name);
		break;
	}
}

/* An enabled node has no device when a sibling got its chip select first. */
static void diagnose_chip_select(struct lines *problems, const char *node, const char *host)
{
	AUTO_STRING pattern = format("%s.%u", basename(host), tree_cell(node, "reg", 0));
	AUTO_STRING rival = file_find(SPI_DEVICES, pattern);
	AUTO_STRING rival_node = rival ? file_link_name(rival, "of_node") : NULL;
	const char *path = node + strlen(TREE_ROOT);

	if (rival_node)
		lines_add(problems, "The chip select of %s is taken by %s: disable that node.",
			  path, rival_node);
	else
		lines_add(problems, "The SPI controller refused %s: check its reg and %s.", path,
			  "the controller's cs-gpios");
	quote_log(problems, basename(host));
}

static void diagnose_node(struct lines *problems, const char *node, const struct chip *chip)
{
	AUTO_STRING parent = format("%.*s", (int)(strrchr(node, '/') - node), node);
	AUTO_STRING sysfs = device_of_node(SPI_DEVICES "/*", node);
	AUTO_STRING host = device_of_node("/sys/class/spi_master/*", parent);
	const char *path = node + strlen(TREE_ROOT);

	if (sysfs)
		diagnose_device(problems, sysfs, chip);
	else if (!tree_enabled(node))
		lines_add(problems, "%s is disabled in the device tree.", path);
	else if (!tree_enabled(parent))
		lines_add(problems, "The SPI controller of %s is disabled.", path);
	else if (!host)
		lines_add(problems, "The SPI controller of %s has no driver.", path);
	else
		diagnose_chip_select(problems, node, host);
}

static void diagnose_absence(struct lines *problems)
{
	AUTO_STRING spidev = file_find("/dev", "spidev*");
	AUTO_STRING host = file_find("/sys/class/spi_master", "*");

	lines_add(problems, "The device tree describes no EVE or LT7381: no overlay was applied.");
	if (spidev)
		lines_add(problems, "There is %s: start with \"spigfx probe\".", spidev);
	else if (host)
		lines_add(problems, "Write one with \"spigfx overlay\", and boot with it.");
	else
		lines_add(problems, "No SPI controller is enabled either. %s",
			  "On a Raspberry Pi, put dtparam=spi=on in config.txt.");
}

void diagnose(struct lines *problems, bool any_bound)
{
	char root[] = TREE_ROOT, *roots[] = { root, NULL };
	bool described = any_bound;
	const FTSENT *entry;
	FTS *walk;

	if (access(root, F_OK)) {
		if (!any_bound)
			lines_add(problems, "This machine has no device tree to describe one.");
		return;
	}

	walk = fts_open(roots, FTS_PHYSICAL | FTS_NOCHDIR | FTS_NOSTAT, NULL);
	while (walk && (entry = fts_read(walk))) {
		const struct chip *chip;

		chip = entry->fts_info == FTS_D ? chip_of_node(entry->fts_path) : NULL;
		/* Beside a working display, a disabled node is nothing to complain of. */
		if (!chip || (any_bound && !tree_enabled(entry->fts_path)))
			continue;
		described = true;
		diagnose_node(problems, entry->fts_path, chip);
	}
	if (walk)
		fts_close(walk);
	if (!described)
		diagnose_absence(problems);
}
