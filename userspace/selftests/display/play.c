// SPDX-License-Identifier: GPL-2.0
/* Play traces on the panel, and print what was measured. */
#include "selftest.h"

#include <getopt.h>

#define DEFAULT_FRAMES 60
#define MAX_FRAMES 1000000

static _Noreturn void usage(FILE *out, int status)
{
	fputs("Usage: play [--clips] [--frames N] TRACE...\n\n"
	      "  --clips     pass exact damage clips with each flip\n"
	      "  --frames N  stop after N frames\n\n"
	      "TRACE is a file NAME-WIDTHxHEIGHT.xrgb.zst, or a kind of made-up trace:\n ", out);
	for (unsigned int i = 0; trace_kind(i); i++)
		fprintf(out, " %s", trace_kind(i));
	fputc('\n', out);
	exit(status);
}

static struct player_options parse_options(int argc, char **argv)
{
	static const struct option known[] = {
		{ "clips", no_argument, NULL, 'c' },
		{ "frames", required_argument, NULL, 'n' },
		{ "help", no_argument, NULL, 'h' },
		{}
	};
	struct player_options options = {};
	char *end;

	for (;;) {
		switch (getopt_long(argc, argv, "h", known, NULL)) {
		case -1:
			return options;
		case 'c':
			options.clips = true;
			break;
		case 'n':
			options.max_frames = strtoul(optarg, &end, 10);
			if (*end || options.max_frames < 2 || options.max_frames > MAX_FRAMES)
				tap_bail("--frames takes a number from 2 to %d", MAX_FRAMES);
			break;
		case 'h':
			usage(stdout, EXIT_SUCCESS);
		default:
			usage(stderr, 2);
		}
	}
}

int main(int argc, char **argv)
{
	struct player_options options = parse_options(argc, argv);
	int frames = options.max_frames ? (int)options.max_frames : DEFAULT_FRAMES;
	struct kms *kms;

	if (optind == argc)
		usage(stderr, 2);
	kms = kms_open(panel_get());
	for (int i = optind; i < argc; i++) {
		struct trace *trace = trace_generate(argv[i], kms->width, kms->height, frames, 1);
		struct player_result result;

		player_run(kms, trace ? trace : trace_open(argv[i]), &options, &result);
		printf("%strace=%s\n", i > optind ? "\n" : "", argv[i]);
		player_print(&result, "", stdout);
		fflush(stdout);
	}
	kms_close(kms);
	return EXIT_SUCCESS;
}
