// SPDX-License-Identifier: GPL-2.0
/*
 * signal write: print a test signal as raw 16-bit mono samples.
 * signal find:  tell whether the chip has played all of it.
 */
#include "selftest.h"

#define SAMPLES 20000

int main(int argc, char **argv)
{
	int16_t *samples = pcm_signal(SAMPLES, 1);
	bool done;

	if (argc == 2 && !strcmp(argv[1], "write"))
		done = fwrite(samples, sizeof(*samples), SAMPLES, stdout) == SAMPLES;
	else if (argc == 2 && !strcmp(argv[1], "find"))
		done = pcm_find(sim_audio(), samples, SAMPLES, PCM_TOLERANCE) >= 0;
	else
		tap_bail("usage: signal write|find");
	free(samples);
	return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
