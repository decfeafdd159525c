/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SPIGFX_BASE_ARGS_H
#define SPIGFX_BASE_ARGS_H

#include <stdbool.h>

#define ARGS_MAX_OPTIONS 64

struct option_spec {
	const char *name;
	const char *argument;	/* its name in --help, or NULL for a flag */
	const char *help;
	char letter;
};

struct args {
	const struct option_spec *spec[ARGS_MAX_OPTIONS];
	const char *value[ARGS_MAX_OPTIONS];
	unsigned int count;
	char **operands;
	int operand_count;
};

void args_accept(struct args *args, const struct option_spec *spec);
int args_parse(struct args *args, int argc, char **argv);
void args_print_help(const struct args *args);

/* The option's value, "" for a flag that was given, or NULL. */
const char *args_get(const struct args *args, const char *name);
void args_set(struct args *args, const char *name, const char *value);
/* Leaves *value alone when the option was not given. */
int args_number(const struct args *args, const char *name, int min, int max, int *value);

#endif
