// SPDX-License-Identifier: GPL-2.0
/* Command-line options. One table gives both the parser and --help. */
#include <assert.h>
#include <getopt.h>
#include <stdio.h>
#include <string.h>

#include "base/args.h"
#include "base/number.h"
#include "base/util.h"

#define FIRST_LONG	256	/* getopt_long()'s result for option 0 */
#define HELP_COLUMN	30

void args_accept(struct args *args, const struct option_spec *spec)
{
	assert(args->count < ARGS_MAX_OPTIONS);
	args->spec[args->count++] = spec;
}

int args_parse(struct args *args, int argc, char **argv)
{
	struct option longs[ARGS_MAX_OPTIONS + 1] = {};
	char letters[2 * ARGS_MAX_OPTIONS + 2] = ":";
	char *letter = letters + 1;
	int found;

	for (unsigned int i = 0; i < args->count; i++) {
		const struct option_spec *spec = args->spec[i];

		longs[i].name = spec->name;
		longs[i].has_arg = spec->argument ? required_argument : no_argument;
		longs[i].val = FIRST_LONG + (int)i;
		if (spec->letter)
			*letter++ = spec->letter;
		if (spec->letter && spec->argument)
			*letter++ = ':';
	}

	while ((found = getopt_long(argc, argv, letters, longs, NULL)) != -1) {
		if (found == ':')
			return fail("%s needs a value", argv[optind - 1]);
		if (found == '?' && optopt > 0 && optopt < FIRST_LONG)
			return fail("unknown option '-%c'; see spigfx %s --help", optopt, argv[0]);
		if (found == '?')
			return fail("unknown option '%s'; see spigfx %s --help", argv[optind - 1],
				    argv[0]);
		for (unsigned int i = 0; i < args->count; i++)
			if (found == longs[i].val || found == args->spec[i]->letter)
				args->value[i] = longs[i].has_arg ? optarg : "";
	}
	args->operands = argv + optind;
	args->operand_count = argc - optind;
	return 0;
}

void args_print_help(const struct args *args)
{
	for (unsigned int i = 0; i < args->count; i++) {
		const struct option_spec *spec = args->spec[i];
		int column = printf("  ");

		if (spec->letter)
			column += printf("-%c, ", spec->letter);
		column += printf("--%s %s", spec->name, spec->argument ? spec->argument : "");
		printf("%*s%s\n", MAX(HELP_COLUMN - column, 2), "", spec->help);
	}
}

const char *args_get(const struct args *args, const char *name)
{
	for (unsigned int i = 0; i < args->count; i++)
		if (!strcmp(args->spec[i]->name, name))
			return args->value[i];
	return NULL;
}

int args_number(const struct args *args, const char *name, int min, int max, int *value)
{
	const char *text = args_get(args, name);
	long long number;

	if (!text)
		return 0;
	if (!number_parse(text, min, max, &number))
		return fail("--%s: '%s' is not a whole number from %d to %d", name, text, min, max);
	*value = (int)number;
	return 0;
}

void args_set(struct args *args, const char *name, const char *value)
{
	for (unsigned int i = 0; i < args->count; i++)
		if (!strcmp(args->spec[i]->name, name))
			args->value[i] = value;
}
