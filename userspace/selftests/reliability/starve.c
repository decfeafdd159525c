// SPDX-License-Identifier: GPL-2.0
/*
 * starve [STEP [FIRST]]
 *
 * Probe with its FIRST allocation failing, then every STEP-th, until one gets through untouched.
 * Only those count that the drivers make themselves or through a few calls. The rest are nearly all
 * pages and sysfs nodes, which reach the drivers as the same few errors. Deep in the kernel's fbdev
 * client, 6.12 has leaks of its own after a failure.
 */
#include "support/kernel.h"
#include "support/kiosk.h"

#define FAILSLAB "/sys/kernel/debug/failslab"
#define MAX_ALLOCATIONS 50000
/* Four of these are the fault injector's and the allocator's own. */
#define STACK_FRAMES 8
#define MAX_FUNCTION_BYTES 0x4000

/* Let slab allocations fail where the top of the stack has code of the drivers. */
static void allow_failures(void)
{
	unsigned long long start = ULLONG_MAX, end = 0, address;
	char *symbols = file_read("/proc/kallsyms", NULL), *rest = symbols, *line;

	while ((line = strsep(&rest, "\n"))) {
		address = strtoull(line, &line, 16);
		if (!strncasecmp(line, " t ", 3) && strstr(line, "[spigfx") &&
		    !strstr(line, "[spigfx_sim]")) {
			start = MIN(start, address);
			end = MAX(end, address + MAX_FUNCTION_BYTES);
		}
	}
	free(symbols);
	if (attr_write(FAILSLAB, "ignore-gfp-wait", "N") || attr_write(FAILSLAB, "verbose", "0") ||
	    attr_write(FAILSLAB, "stacktrace-depth", "%u", STACK_FRAMES) ||
	    attr_write(FAILSLAB, "require-start", "%#llx", start) ||
	    attr_write(FAILSLAB, "require-end", "%#llx", end))
		tap_skip_all("needs CONFIG_FAILSLAB and CONFIG_FAULT_INJECTION_STACKTRACE_FILTER");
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
	allow_failures();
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
