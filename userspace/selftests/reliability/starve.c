// SPDX-License-Identifier: GPL-2.0
/*
 * starve [STEP [FIRST]]
 *
 * Probe with its FIRST allocation failing, then every STEP-th, until one gets through untouched.
 */
#include "support/kernel.h"
#include "support/kiosk.h"

#define DEBUGFS "/sys/kernel/debug"
#define MAX_ALLOCATIONS 50000

static void allow_failures(const char *folder)
{
	if (attr_write(folder, "ignore-gfp-wait", "N") || attr_write(folder, "verbose", "0"))
		tap_skip_all("needs CONFIG_FAILSLAB and CONFIG_FAIL_PAGE_ALLOC");
}

/* Bind with allocation number @nth failing. Returns false if there were not that many. */
static bool starve_probe(const struct panel *panel, unsigned int nth, bool *bound)
{
	int fd = open("/proc/thread-self/fail-nth", O_RDWR | O_CLOEXEC);
	char left[16] = {};

	if (fd < 0 || dprintf(fd, "%u", nth) < 0)
		tap_bail("cannot set fail-nth: %m");
	*bound = !driver_bind(panel, true);
	if (pread(fd, left, sizeof(left) - 1, 0) < 0 || write(fd, "0", 1) < 0)
		tap_bail("cannot clear fail-nth: %m");
	close(fd);
	return left[0] == '0';
}

int main(int argc, char **argv)
{
	unsigned int step = MAX(argument(argc, argv, 1, 1), 1), nth = argument(argc, argv, 2, 1);
	const struct panel *panel = panel_get();
	unsigned int probes = 0, failures = 0;
	bool bound = true, starved = true;
	struct image *image;
	struct kms *kms;

	sim_require();
	allow_failures(DEBUGFS "/failslab");
	allow_failures(DEBUGFS "/fail_page_alloc");
	for (; starved && nth < MAX_ALLOCATIONS; nth += step) {
		if (bound && driver_bind(panel, false))
			tap_bail("cannot unbind before failing allocation %u", nth);
		starved = starve_probe(panel, nth, &bound);
		probes += starved;
		failures += !bound;
	}
	tap_note("%u probes were starved, and %u of them failed", probes, failures);
	tap_ok(failures && bound && !starved, "a probe succeeds after the failed ones");

	kms = kms_open(panel_find(0));
	image = scene_ui(kms->width, kms->height, 1);
	tap_ok(!kms_show(kms, image) && screen_wait(image, 0, 0), "the picture is exact");
	kms_close(kms);
	free(image);
	tap_ok(kernel_has_no_leak(), "kmemleak finds nothing");
	return tap_done();
}
