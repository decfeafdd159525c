// SPDX-License-Identifier: GPL-2.0
/*
 * selftest [--second] [ENGINE_PERCENT]
 *
 * The self-test in debugfs: it passes, measures what the model does, changes
 * nothing, and fails on a chip that is unwell.
 */
#include "support/chip.h"

static char *report;

static void run(void)
{
	free(report);
	report = attr_read(panel_get()->debugfs, "selftest");
	if (!report)
		tap_bail("cannot read the self-test: %m");
}

static bool says(const char *words)
{
	if (!strstr(report, words))
		tap_note("\"%s\" is not in the report", words);
	return strstr(report, words);
}

/* Whether the number after @words is within 5% of @wanted. */
static bool measures(const char *words, long long wanted)
{
	const char *number = says(words) ? strstr(report, words) + strlen(words) : "0";
	long long value = strtoll(number, NULL, 10);

	tap_note("%s%lld", words, value);
	return llabs(value - wanted) * 20 <= wanted + 20;
}

int main(int argc, char **argv)
{
	char **args = chip_begin(argc, argv);
	long percent = *args ? strtol(*args, NULL, 10) : 100;
	struct kms *kms = kms_open(panel_get());
	struct image *image = show_scene(kms, 1);
	int64_t since;

	sleep_ms(40);
	since = now_ns();
	run();
	if (!tap_ok(!strstr(report, "fail ") && says("ok read-back:") && says("ok fill:") &&
		    says("ok copy:") && says("ok expand:") && says("ok bandwidth:"),
		    "a healthy chip passes"))
		tap_note("%.80s", strstr(report, "fail ") ?: "");
	tap_ok(measures("fill-speed: ", percent) && measures("copy-speed: ", percent / 2),
	       "it finds the engine's speeds");
	tap_ok(measures("ok refresh: ", 1000 * NS_PER_S / sim_state("frame_ns")),
	       "it finds the refresh rate");
	image_fill(image, RECT(10, 10, 4, 4), 0x123456);
	tap_ok(!kms_show(kms, image) && only_scanned(image, since),
	       "it shows on neither this picture nor the next");

	sim_do("fault hang");
	run();
	tap_ok(says("fail "), "a hung engine fails it");
	tap_ok(brown_out() && screen_wait(image, 0, SCREEN_TIMEOUT_MS), "the picture comes back");

	free(report);
	free(image);
	kms_close(kms);
	return chip_end();
}
