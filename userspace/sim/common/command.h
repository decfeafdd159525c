/* SPDX-License-Identifier: GPL-2.0 */
/* A model's `sim` commands, described by a table. */
#ifndef SIM_COMMAND_H
#define SIM_COMMAND_H

#include "../chip.h"

struct sim_command {
	const char *name;
	const char *usage;	/* the arguments, as shown to the user */
	int min_args, max_args;	/* not counting the name */
	/* @args follow the name. Returns 0, or -1 with the reason in @out. */
	int (*run)(struct sim_chip *chip, int count, char *const args[], FILE *out);
};

/*
 * Run the command that @argv[0] names, after checking its number of arguments.
 * @what is the word for an entry of this table, such as "command" or "fault".
 */
int sim_run_command(const char *what, const struct sim_command *commands, size_t count,
		    struct sim_chip *chip, int argc, char *const argv[], FILE *out);

#endif
