/* SPDX-License-Identifier: GPL-2.0 */
/* Playing a test signal through ALSA, and finding it again in what the chip played. */
#ifndef SELFTEST_PCM_H
#define SELFTEST_PCM_H

#include <alsa/asoundlib.h>

#include "panel.h"
#include "sim.h"

/* The coarsest step of 8-bit linear or mu-law sound at the test signal's level. */
#define PCM_TOLERANCE 600

struct pcm {
	snd_pcm_t *handle;
	snd_pcm_format_t format;	/* S8, MU_LAW or S16_LE */
	unsigned int channels, rate;
};

/* Open the card's hardware device without any conversion; without a card, skip the program. */
struct pcm pcm_open(const struct panel *panel, snd_pcm_format_t format, unsigned int channels,
		    unsigned int rate);
/*
 * Write mono samples in the stream's format. In stereo the channels differ, and
 * their mean is the signal. Returns 0 or -errno; an underrun is -EPIPE.
 */
int pcm_write(struct pcm *pcm, const int16_t *samples, size_t count);
/* Drain and close. */
int pcm_close(struct pcm *pcm);

/* Set the playback volume, as a share of the control's range, and return the old one. */
double pcm_set_volume(const struct panel *panel, double share);

/* A signal at half of full scale that never repeats, and that starts and ends at zero. */
int16_t *pcm_signal(size_t count, uint32_t seed);
/* Where @audio last holds all of @samples, each within @tolerance; or -1. */
ssize_t pcm_find(const struct sim_audio *audio, const int16_t *samples, size_t count,
		 int tolerance);
/* Play @ms of signal as S16 mono at 16 kHz, and tell whether the chip played all of it. */
bool pcm_check(const struct panel *panel, unsigned int ms, uint32_t seed);

#endif
