/* SPDX-License-Identifier: GPL-2.0 */
/* An observer that keeps what a model reports, for tests to look at. */
#ifndef SIM_TESTS_RECORDER_H
#define SIM_TESTS_RECORDER_H

#include "../../chip.h"

struct recorder {
	struct sim_observer observer;	/* give this to the model */

	unsigned int frames;
	uint64_t frame_time;		/* of the latest */
	unsigned int width, height;
	uint32_t *pixels;		/* a copy of the latest */

	int16_t *samples;		/* all that were played */
	size_t sample_count;
	unsigned int rate;

	unsigned int violations;	/* since recorder_take_violations() */
	char messages[2048];		/* the first few of them, a line each */
	uint64_t late_lines;
	unsigned int audio_underruns;

	char reply[4096];		/* what recorder_command() printed */
};

void recorder_init(struct recorder *recorder);
void recorder_free(struct recorder *recorder);

/* The messages so far, which are then forgotten; valid until the next violation. */
const char *recorder_take_violations(struct recorder *recorder);

/* Run a command given as words with spaces between; its output goes to @recorder->reply. */
int recorder_command(struct recorder *recorder, struct sim_chip *chip, uint64_t now,
		     const char *line);

/* Make a chip from "KEY=VALUE KEY=VALUE..."; on failure the reason is in @recorder->reply. */
struct sim_chip *recorder_create(struct recorder *recorder, typeof(sim_eve_create) create,
				 const char *name, const char *options);

#endif
