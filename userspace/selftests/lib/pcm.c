// SPDX-License-Identifier: GPL-2.0
#include "selftest.h"

#include <math.h>

#define BUFFER_US 500000
#define FADE_SAMPLES 64

static char *card_name(const struct panel *panel)
{
	char *number = panel_need(panel, PANEL_SOUND), *name = xformat("hw:%s", number);

	free(number);
	return name;
}

struct pcm pcm_open(const struct panel *panel, snd_pcm_format_t format, unsigned int channels,
		    unsigned int rate)
{
	struct pcm pcm = { .format = format, .channels = channels, .rate = rate };
	char *name = card_name(panel);
	int ret = snd_pcm_open(&pcm.handle, name, SND_PCM_STREAM_PLAYBACK, 0);

	if (!ret)
		ret = snd_pcm_set_params(pcm.handle, format, SND_PCM_ACCESS_RW_INTERLEAVED,
					 channels, rate, 0, BUFFER_US);
	if (ret)
		tap_bail("cannot open %s for %u channels of %s at %u Hz: %s", name, channels,
			 snd_pcm_format_name(format), rate, snd_strerror(ret));
	free(name);
	return pcm;
}

/* ITU-T G.711: a sign, a 3-bit segment and a 4-bit step, all inverted. */
static uint8_t to_mu_law(int sample)
{
	int magnitude = MIN(abs(sample) + 0x84, 0x7fff), segment = 0;

	while (magnitude >> (segment + 8))
		segment++;
	return ~((sample < 0) << 7 | segment << 4 | (magnitude >> (segment + 3) & 15));
}

static uint8_t *encode(const struct pcm *pcm, uint8_t *to, int sample)
{
	if (pcm->format == SND_PCM_FORMAT_MU_LAW) {
		*to++ = to_mu_law(sample);
		return to;
	}
	if (pcm->format == SND_PCM_FORMAT_S16_LE)
		*to++ = sample;
	*to++ = sample >> 8;
	return to;
}

int pcm_write(struct pcm *pcm, const int16_t *samples, size_t count)
{
	size_t frame = snd_pcm_frames_to_bytes(pcm->handle, 1);
	uint8_t *data = xalloc(count * frame), *to = data;
	snd_pcm_sframes_t ret = 0;

	for (size_t i = 0; i < count; i++) {
		int spread = pcm->channels == 2 ? samples[i] / 2 : 0;

		to = encode(pcm, to, samples[i] + spread);
		if (pcm->channels == 2)
			to = encode(pcm, to, samples[i] - spread);
	}
	for (size_t done = 0; done < count && ret >= 0; done += ret)
		ret = snd_pcm_writei(pcm->handle, data + done * frame, count - done);
	free(data);
	return (int)MIN(ret, 0);
}

int pcm_close(struct pcm *pcm)
{
	int ret = snd_pcm_drain(pcm->handle);

	snd_pcm_close(pcm->handle);
	return ret;
}

double pcm_set_volume(const struct panel *panel, double share)
{
	char *name = card_name(panel);
	snd_mixer_elem_t *control;
	long low, high, old;
	snd_mixer_t *mixer;

	if (snd_mixer_open(&mixer, 0) || snd_mixer_attach(mixer, name) ||
	    snd_mixer_selem_register(mixer, NULL, NULL) || snd_mixer_load(mixer))
		tap_bail("cannot open the mixer of %s", name);
	for (control = snd_mixer_first_elem(mixer); control; control = snd_mixer_elem_next(control))
		if (snd_mixer_selem_has_playback_volume(control))
			break;
	if (!control || snd_mixer_selem_get_playback_volume_range(control, &low, &high) ||
	    snd_mixer_selem_get_playback_volume(control, SND_MIXER_SCHN_MONO, &old) ||
	    snd_mixer_selem_set_playback_volume_all(control,
						    low + lround(share * (double)(high - low))))
		tap_bail("%s has no working volume control", name);
	snd_mixer_close(mixer);
	free(name);
	return (double)(old - low) / (double)(high - low);
}

int16_t *pcm_signal(size_t count, uint32_t seed)
{
	int16_t *samples = xalloc(count * sizeof(*samples));
	int from = 0, to = 0;

	/* Straight lines between random levels, 16 samples apart. */
	for (size_t i = 0; i < count; i++) {
		int fade = (int)MIN(MIN(i, count - 1 - i), FADE_SAMPLES);

		if (i % 16 == 0) {
			from = to;
			to = (int)random_below(&seed, 30000) - 15000;
		}
		samples[i] = (int16_t)((from + (to - from) * (int)(i % 16) / 16) * fade /
				       FADE_SAMPLES);
	}
	return samples;
}

ssize_t pcm_find(const struct sim_audio *audio, const int16_t *samples, size_t count,
		 int tolerance)
{
	size_t best = 0;

	for (ssize_t start = (ssize_t)audio->count - 1; start >= 0; start--) {
		size_t limit = MIN(count, audio->count - start), same = 0;

		while (same < limit &&
		       abs(audio->samples[start + same] - samples[same]) <= tolerance)
			same++;
		if (same == count)
			return start;
		best = MAX(best, same);
	}
	tap_note("only the first %zu of %zu samples are among the %zu played at %u Hz", best,
		 count, audio->count, audio->rate);
	return -1;
}

bool pcm_check(const struct panel *panel, unsigned int ms, uint32_t seed)
{
	struct pcm pcm = pcm_open(panel, SND_PCM_FORMAT_S16_LE, 1, 16000);
	size_t count = (size_t)pcm.rate * ms / 1000;
	int16_t *samples = pcm_signal(count, seed);
	double volume = pcm_set_volume(panel, 1);
	int written = pcm_write(&pcm, samples, count), closed = pcm_close(&pcm);
	struct sim_audio *audio = sim_audio();
	bool found = pcm_find(audio, samples, count, PCM_TOLERANCE) >= 0;

	if (written || closed)
		tap_note("playback failed: %s", snd_strerror(written ? written : closed));
	pcm_set_volume(panel, volume);
	free(audio);
	free(samples);
	return found && !written && !closed;
}
