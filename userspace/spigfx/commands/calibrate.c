// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "base/wait.h"
#include "calibrate/calibrate.h"
#include "commands/command.h"

#define DEFAULT_TIMEOUT_S 30

static int run(const struct args *args)
{
	struct crosses crosses = { .timeout_s = DEFAULT_TIMEOUT_S };
	const char *wanted = args_get(args, "touch");
	bool json = args_get(args, "json");
	AUTO_STRING engine = NULL;
	AUTO_STRING path = NULL;
	int ret;

	if (args_number(args, "timeout", 1, 3600, &crosses.timeout_s))
		return EXIT_USAGE;
	if (device_select(&crosses.device, args_get(args, "device")))
		return EXIT_FAILURE;

	engine = touch_find(&crosses.device);
	if (wanted)
		path = realpath(wanted, NULL);
	else
		path = engine ? format("%s", engine) : touch_find_separate(&crosses.device);
	if (!path && wanted)
		return exit_status(fail("cannot open %s: %m", wanted));
	if (!path)
		return exit_status(fail("%s has no touch engine; name its sensor with --touch",
					crosses.device.name));

	catch_stop_signals();
	if (crosses_open(&crosses, path))
		return EXIT_FAILURE;
	if (engine && !strcmp(path, engine))
		ret = calibrate_engine(&crosses, json);
	else
		ret = calibrate_sensor(&crosses, path, json);
	crosses_close(&crosses);
	return exit_status(ret);
}

const struct command calibrate_command = {
	.name = "calibrate",
	.summary = "calibrate the touch screen",
	.details = "Draws five crosses to touch, applies the matrix that fits them, and prints\n"
		   "the device-tree line that keeps it. If it fails, nothing changes. A sensor\n"
		   "with a driver of its own, as beside an LT7381, gets a udev rule instead.\n",
	.options = (const struct option_spec[]){
		OPTION_DEVICE,
		{ "touch", "FILE", "a separate sensor's /dev/input/eventN (the only one)", 0 },
		{ "timeout", "SECONDS", "how long to wait for each touch (30)", 0 },
		OPTION_JSON,
		{}
	},
	.run = run,
};
