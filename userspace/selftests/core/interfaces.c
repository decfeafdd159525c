// SPDX-License-Identifier: GPL-2.0
/* The files in sysfs and debugfs, and the tracepoints, follow what the panel does. */
#include "selftest.h"

#define TRACING "/sys/kernel/tracing"

static bool state_is(const char *wanted)
{
	char *state = attr_read(panel_get()->sysfs, "state");
	bool same = state && !strcmp(state, wanted);

	free(state);
	return same;
}

static long long number(const char *name)
{
	return attr_number(panel_get()->sysfs, name);
}

static void test_sysfs(struct kms *kms, const struct image *image)
{
	long long frames = number("frames"), bytes = number("bus_bytes");
	long long busy = number("bus_busy_ns"), wire_ns;

	tap_ok(!kms_show(kms, image) && number("frames") == frames + 1, "frames counts a change");
	tap_ok(!kms_show(kms, image) && number("frames") == frames + 1, "and not a repeat");

	wire_ns = (number("bus_bytes") - bytes) * 8 * NS_PER_S /
		  (number("bus_hz") * number("bus_lanes"));
	busy = number("bus_busy_ns") - busy;
	tap_ok(wire_ns > 0 && llabs(busy - wire_ns) < wire_ns / 4,
	       "bus_busy_ns follows from the bytes, the clock and the lanes");
	tap_ok(number("memory_used") > 0 && number("memory_used") <= number("memory_total"),
	       "memory_used is within memory_total");
	tap_ok(state_is("running") && !kms_set_active(kms, false) && state_is("off") &&
	       !kms_set_active(kms, true) && state_is("running"), "state follows blanking");
}

static void test_stats(struct kms *kms, const struct image *image)
{
	static const char *const growing[] = {
		"cpu_ns", "commit_ns", "load_ns", "compare_ns", "motion_ns", "chip_ns", "done_ns",
		"latency_ns", "updates", "flips", "dirty_pixels", "bus_bytes", "bus_busy_ns",
		"bus_wait_ns", "bus_messages", "bus_periods",
	};
	char *before = attr_read(panel_get()->debugfs, "stats"), *after;
	bool grown = !kms_show(kms, image);

	after = attr_read(panel_get()->debugfs, "stats");
	if (!before || !after)
		tap_bail("cannot read stats");
	for (size_t i = 0; i < ARRAY_SIZE(growing); i++) {
		if (kv_number(after, growing[i]) > kv_number(before, growing[i]))
			continue;
		tap_note("%s has not grown", growing[i]);
		grown = false;
	}
	tap_ok(grown, "a frame shows in each stage's counter");
	free(before);
	free(after);
}

static void test_screen(const struct image *image)
{
	char *path = xformat("%s/screen", panel_get()->debugfs);
	struct image *shown = image_load(path);
	struct rect box;

	tap_ok(!image_diff(shown, image, 0, &box), "screen holds the upright picture");
	free(shown);
	free(path);
}

static void test_tracepoints(struct kms *kms, const struct image *image)
{
	static const char *const events[] = {
		"spigfx_post:", "stage=compare", "stage=chip", "spigfx_update:", "spigfx_message:",
		"spigfx_vblank_sync:",
	};
	bool seen;
	char *trace;

	if (attr_write(TRACING, "events/spigfx/enable", "1")) {
		tap_skip("a frame passes each tracepoint", "needs tracefs");
		return;
	}
	seen = !kms_show(kms, image);
	attr_write(TRACING, "events/spigfx/enable", "0");

	trace = attr_read(TRACING, "trace");
	for (size_t i = 0; i < ARRAY_SIZE(events); i++) {
		if (trace && strstr(trace, events[i]))
			continue;
		tap_note("the trace lacks %s", events[i]);
		seen = false;
	}
	tap_ok(seen, "a frame passes each tracepoint");
	free(trace);
}

int main(void)
{
	struct kms *kms = kms_open(panel_get());
	struct image *ui = scene_ui(kms->width, kms->height, 1);
	struct image *text = scene_text(kms->width, kms->height, 1);

	if (kms_show(kms, ui))
		tap_bail("cannot show a picture");
	test_sysfs(kms, text);
	test_stats(kms, ui);
	test_screen(ui);
	test_tracepoints(kms, text);
	free(text);
	free(ui);
	kms_close(kms);
	return tap_done();
}
