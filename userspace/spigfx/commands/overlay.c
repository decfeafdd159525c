// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <spawn.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"
#include "commands/command.h"
#include "describe/dts.h"
#include "describe/limits.h"
#include "describe/modules.h"
#include "describe/settings.h"

#define MAX_BLOB 65536

static int run_dtc(int source, int blob)
{
	static char * const argv[] = { "dtc", "-@", "-I", "dts", "-O", "dtb", "-", NULL };
	posix_spawn_file_actions_t actions;
	int error, status;
	pid_t pid;

	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, source, STDIN_FILENO);
	posix_spawn_file_actions_adddup2(&actions, blob, STDOUT_FILENO);
	error = posix_spawnp(&pid, argv[0], &actions, NULL, argv, environ);
	posix_spawn_file_actions_destroy(&actions);

	if (error)
		return fail("cannot run dtc: %s; install device-tree-compiler or write a .dtso",
			    strerror(error));
	if (waitpid(pid, &status, 0) < 0 || status)
		return fail("dtc could not compile the overlay");
	return 0;
}

static int write_compiled(const char *path, const char *text, size_t size)
{
	int source = memfd_create("source", MFD_CLOEXEC), blob = memfd_create("blob", MFD_CLOEXEC);
	AUTO_STRING data = zalloc(MAX_BLOB);
	ssize_t length;
	int ret = -1;

	if (source < 0 || blob < 0 || pwrite(source, text, size, 0) != (ssize_t)size) {
		fail("cannot pass the overlay to dtc: %m");
	} else if (!run_dtc(source, blob)) {
		length = pread(blob, data, MAX_BLOB, 0);
		ret = length > 0 ? file_write(path, data, length) : fail("dtc wrote nothing");
	}
	close(source);
	close(blob);
	return ret;
}

static int write_overlay(const struct description *d, const char *path)
{
	AUTO_STRING text = NULL;
	size_t size = 0;
	FILE *out = open_memstream(&text, &size);

	if (!out)
		return fail("%m");
	dts_write_overlay(out, d);
	if (fclose(out))
		return fail("%m");
	if (has_suffix(path, ".dtbo"))
		return write_compiled(path, text, size);
	return file_write(path, text, size);
}

static int run(const struct args *args)
{
	const char *path = args_get(args, "output"), *name = args_get(args, "module");
	struct args named = *args;
	struct description d;

	if (args->operand_count && name) {
		fail("the module is named twice");
		return EXIT_USAGE;
	}
	if (args->operand_count) {
		name = args->operands[0];
		args_set(&named, "module", name);
	}
	if (description_from_args(&d, &named))
		return EXIT_USAGE;
	if (!description_has_timings(&d)) {
		fail("give a module from \"spigfx modules\", or a chip and the panel's timings");
		return EXIT_USAGE;
	}
	if (description_finish(&d))
		return EXIT_USAGE;

	if (name && module_by_name(name)->remark)
		note("%s: %s", d.title, module_by_name(name)->remark);
	return exit_status(write_overlay(&d, path ? path : "-"));
}

const struct command overlay_command = {
	.name = "overlay",
	.operand = "[MODULE]",
	.summary = "write a device-tree overlay",
	.details = "Writes an overlay for a known module, or for a chip and a panel's timings.\n"
		   "An option overrides the timings file, which overrides the module. The file's\n"
		   "keys are the options from --chip on. A PIN is 25 (on the controller labelled\n"
		   "gpio), gpio3:12 or pio:0,7.\n"
		   "\n"
		   "  spigfx overlay --module riverdi-rvt70h --reset-gpio 25 -o panel.dtbo\n"
		   "  spigfx overlay --chip bt815 --timings panel.txt --rotation 90 -o panel.dtso\n",
	.options = (const struct option_spec[]){
		OPTION_MODULE,
		OPTION_TIMINGS,
		{ "output", "FILE", "where to write; a .dtbo is compiled (standard output)", 'o' },
		{}
	},
	.takes = TAKES_ALL_SETTINGS,
	.run = run,
};
