// SPDX-License-Identifier: GPL-2.0
/* The spigfx command: from an unknown module on the wires to a calibrated display. */
#include <stdio.h>
#include <string.h>

#include "commands/command.h"
#include "describe/settings.h"

static const struct command * const commands[] = {
	&probe_command, &modules_command, &overlay_command, &status_command, &calibrate_command,
	&pattern_command, &show_command, &screenshot_command, &selftest_command,
};

static void print_usage(FILE *out)
{
	fputs("Usage: spigfx COMMAND [OPTION]...\n"
	      "Sets up and checks displays with an EVE or LT7381 controller on SPI.\n"
	      "\nCommands:\n", out);
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		fprintf(out, "  %-12s%s\n", commands[i]->name, commands[i]->summary);
	fputs("\n\"spigfx COMMAND --help\" lists a command's options, and --version prints the\n"
	      "version. With a new module, start with \"spigfx probe\".\n", out);
}

static void accept_options(struct args *args, const struct command *command)
{
	static const struct option_spec help = { "help", NULL, "print this text", 'h' };

	for (const struct option_spec *spec = command->options; spec->name; spec++)
		args_accept(args, spec);
	for (const struct setting *s = settings; s->option.name; s++)
		if (command->takes == TAKES_ALL_SETTINGS ||
		    (command->takes == TAKES_PANEL && !s->overlay_only))
			args_accept(args, &s->option);
	args_accept(args, &help);
}

static int run(const struct command *command, int argc, char **argv)
{
	const char *operand = command->operand;
	int most = operand ? 1 : 0;
	struct args args = {};

	accept_options(&args, command);
	if (args_parse(&args, argc, argv))
		return EXIT_USAGE;

	if (args_get(&args, "help")) {
		printf("Usage: spigfx %s [OPTION]...%s%s\n%s\nOptions:\n", command->name,
		       operand ? " " : "", operand ? operand : "", command->details);
		args_print_help(&args);
		return EXIT_SUCCESS;
	}
	if (args.operand_count > most)
		fail("unexpected '%s'; see spigfx %s --help", args.operands[most], command->name);
	else if (!args.operand_count && operand && *operand != '[')
		fail("%s needs %s", command->name, operand);
	else
		return command->run(&args);
	return EXIT_USAGE;
}

static int dispatch(int argc, char **argv)
{
	if (argc < 2) {
		print_usage(stderr);
		return EXIT_USAGE;
	}
	if (!strcmp(argv[1], "--help") || !strcmp(argv[1], "-h") || !strcmp(argv[1], "help")) {
		char help[] = "--help", *command_help[] = { argv[2], help, NULL };

		for (size_t i = 0; i < ARRAY_SIZE(commands) && argv[2]; i++)
			if (!strcmp(argv[2], commands[i]->name))
				return run(commands[i], 2, command_help);
		print_usage(stdout);
		return EXIT_SUCCESS;
	}
	if (!strcmp(argv[1], "--version")) {
		puts("spigfx " SPIGFX_VERSION);
		return EXIT_SUCCESS;
	}
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(argv[1], commands[i]->name))
			return run(commands[i], argc - 1, argv + 1);
	fail("unknown command '%s'; see spigfx --help", argv[1]);
	return EXIT_USAGE;
}

int main(int argc, char **argv)
{
	int status = dispatch(argc, argv);

	if (fflush(stdout) || ferror(stdout))
		return exit_status(fail("cannot write the output: %m"));
	return status;
}
