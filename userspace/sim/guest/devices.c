// SPDX-License-Identifier: GPL-2.0
/* Bring the board up, and let udev load the drivers by their modaliases. */
#include <err.h>
#include <fcntl.h>
#include <glob.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "init.h"
#include "link.h"

#define DEFERRED_DEVICES "/sys/kernel/debug/devices_deferred"

#define POLL_US		10000
#define MAX_POLLS	30000

static void wait_for(const char *path, bool present)
{
	for (int i = 0; exists(path) != present; i++) {
		if (i == MAX_POLLS)
			errx(RIG_FAILED, "udev does not settle");
		usleep(POLL_US);
	}
}

static unsigned long long last_event(void)
{
	char **lines = read_words("/sys/kernel/uevent_seqnum", '\n');
	unsigned long long number = lines[0] ? strtoull(lines[0], NULL, 10) : 0;

	free(lines[0]);
	free(lines);

	return number;
}

/*
 * As `udevadm settle`, which takes long to start. Once udev has recorded an
 * event of our own, it has queued all earlier ones.
 */
static void settle(int link)
{
	unsigned long long seen;

	do {
		unlink("/run/udev/data/c1:3");
		write_text("/sys/class/mem/null/uevent", "change");
		seen = last_event();
		wait_for("/run/udev/data/c1:3", true);
		wait_for("/run/udev/queue", false);
		ioctl(link, SIM_IOCTL_WAIT_PROBES);
	} while (seen != last_event());
}

/* Announce the devices of the tree that have no driver yet, such as a backlight. */
static void coldplug(void)
{
	glob_t found;

	if (glob("/sys/bus/platform/devices/*/of_node", 0, NULL, &found))
		return;

	for (size_t i = 0; i < found.gl_pathc; i++) {
		if (!chdir(dirname(found.gl_pathv[i])) && !exists("driver"))
			write_text("uevent", "add");
	}
	globfree(&found);
}

/* Returns the link to the host process. */
int devices_start(void)
{
	char **modules = read_words(JOB_DIR "/preload", '\n');
	int link;

	for (char **module = modules; *module; module++)
		if (!run((char *[]){ "modprobe", "--", *module, NULL }))
			errx(RIG_FAILED, "cannot load the module %s", *module);
	free(modules);

	/* With one worker, cards and input devices get their numbers in the tree's order. */
	if (!run((char *[]){ "/lib/systemd/systemd-udevd", "--daemon", "--children-max=1", NULL }))
		errx(RIG_FAILED, "cannot start udev");

	load_module(JOB_DIR "/spigfx-sim.ko");
	link = open(LINK_PATH, O_RDWR | O_CLOEXEC);
	if (link < 0)
		err(RIG_FAILED, "%s", LINK_PATH);

	coldplug();
	settle(link);

	return link;
}

/* Whether each device on the bus has a driver. If not, the console says which has none. */
bool devices_bound(void)
{
	bool bound = true;
	glob_t found;

	if (glob("/sys/bus/spi/devices/*", 0, NULL, &found))
		return true;

	for (size_t i = 0; i < found.gl_pathc; i++) {
		if (!chdir(found.gl_pathv[i]) && exists("driver"))
			continue;
		warnx("no driver has bound to %s", basename(found.gl_pathv[i]));
		bound = false;
	}
	globfree(&found);

	if (!bound)
		run((char *[]){ "sed", "s/^/deferred: /", DEFERRED_DEVICES, NULL });

	return bound;
}
