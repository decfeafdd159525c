// SPDX-License-Identifier: GPL-2.0
#include "command.h"

#include <string.h>

int sim_run_command(const char *what, const struct sim_command *commands, size_t count,
		    struct sim_chip *chip, int argc, char *const argv[], FILE *out)
{
	const char *name = argc > 0 ? argv[0] : "";

	for (const struct sim_command *command = commands; command < commands + count; command++) {
		if (strcmp(command->name, name) != 0)
			continue;
		if (argc - 1 < command->min_args || argc - 1 > command->max_args) {
			fprintf(out, "usage: %s %s\n", name, command->usage);
			return -1;
		}
		return command->run(chip, argc - 1, argv + 1, out);
	}

	fprintf(out, "unknown %s \"%s\"; this chip has:", what, name);
	for (size_t i = 0; i < count; i++)
		fprintf(out, " %s", commands[i].name);
	fputc('\n', out);
	return -1;
}
