// SPDX-License-Identifier: GPL-2.0
/* Every format and rate comes out of the chip sample for sample, with silence around it. */
#include "selftest.h"

/* What is left of silence after 8-bit coding. */
#define SILENCE 16

struct stream {
	snd_pcm_format_t format;
	unsigned int channels, rate, ms;
};

/* No two neighbours share a rate, so each has a recording of its own. */
static const struct stream streams[] = {
	{ SND_PCM_FORMAT_S8, 1, 8000, 120 },
	{ SND_PCM_FORMAT_S8, 1, 48000, 60 },
	{ SND_PCM_FORMAT_MU_LAW, 1, 8000, 120 },
	{ SND_PCM_FORMAT_MU_LAW, 1, 32000, 60 },
	{ SND_PCM_FORMAT_S16_LE, 1, 11025, 90 },
	{ SND_PCM_FORMAT_S16_LE, 2, 22050, 7 },
	{ SND_PCM_FORMAT_S16_LE, 1, 44100, 60 },
	/* Several times round any ring. */
	{ SND_PCM_FORMAT_S16_LE, 2, 48000, 1500 },
};

static bool is_quiet(const int16_t *samples, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (abs(samples[i]) > SILENCE) {
			tap_note("sample %zu of %zu that should be silent is %d", i, count,
				 samples[i]);
			return false;
		}
	}
	return true;
}

static void test_stream(const struct stream *stream)
{
	struct pcm pcm = pcm_open(panel_get(), stream->format, stream->channels, stream->rate);
	size_t count = (size_t)stream->rate * stream->ms / 1000;
	int16_t *samples = pcm_signal(count, stream - streams);
	struct sim_audio *audio;
	int written, closed;
	ssize_t start;

	sim_do("audio --clear");
	written = pcm_write(&pcm, samples, count);
	closed = pcm_close(&pcm);
	if (written || closed)
		tap_note("playback failed: %s", snd_strerror(written ? written : closed));
	sleep_ms(50);
	audio = sim_audio();
	start = pcm_find(audio, samples, count, PCM_TOLERANCE);

	tap_ok(!written && !closed && start >= 0 && audio->rate == stream->rate,
	       "%u ms of %s %s at %u Hz are played whole", stream->ms,
	       stream->channels == 2 ? "stereo" : "mono", snd_pcm_format_name(stream->format),
	       stream->rate);
	tap_ok(start >= 0 && is_quiet(audio->samples, start) &&
	       is_quiet(audio->samples + start + count, audio->count - start - count),
	       "nothing else is heard before or after those %u ms", stream->ms);
	free(audio);
	free(samples);
}

int main(void)
{
	double volume = pcm_set_volume(panel_get(), 1);
	struct sim_stats before = sim_stats();
	long long pops = sim_state("pops");

	for (size_t i = 0; i < ARRAY_SIZE(streams); i++)
		test_stream(&streams[i]);
	tap_ok(sim_state("pops") == pops, "no start or stop pops");
	pcm_set_volume(panel_get(), volume);
	sim_expect_clean(&before);
	return tap_done();
}
