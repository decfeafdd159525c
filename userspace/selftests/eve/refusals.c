// SPDX-License-Identifier: GPL-2.0
/*
 * refusals [DEVICE TEXT]...
 *
 * Devices that must not bind, and what the log must say of each: those named
 * here, and each whose node has the property "refusal".
 */
#include "support/eve.h"

#define DEVICES "/sys/bus/spi/devices"
#define SOON_MS 2000

static bool is_refused(const char *name, const char *text)
{
	char *driver = xformat(DEVICES "/%s/driver", name);
	bool refused = eve_logged(name, text) && access(driver, F_OK);

	free(driver);
	return refused;
}

static void test_tree(void)
{
	char *path;

	for (unsigned int i = 0; (path = path_find(i, DEVICES "/*/of_node/refusal")); i++) {
		char *text = file_read(path, NULL), *name = path + strlen(DEVICES "/");

		*strchr(name, '/') = '\0';
		tap_ok(is_refused(name, text), "probe fails with \"%s\"", text);
		free(text);
		free(path);
	}
}

static void test_device(const char *name, const char *text)
{
	char *input = path_find(0, DEVICES "/%s/input", name);
	int64_t start = now_ns();

	tap_ok(is_refused(name, text) && !input, "probe fails with \"%s\"", text);
	tap_ok(eve_bind(name, true) && now_ns() - start < SOON_MS * NS_PER_MS,
	       "it fails again, and soon");
	free(input);
}

int main(int argc, char **argv)
{
	struct sim_stats before;

	sim_require();
	test_tree();
	if (argc < 3)
		return tap_done();

	for (int i = 1; i + 1 < argc; i += 2)
		test_device(argv[i], argv[i + 1]);
	before = sim_stats();
	sleep_ms(3000);
	tap_ok(!sim_stats_since(&before).transactions, "nothing polls the chip afterwards");
	return tap_done();
}
