// SPDX-License-Identifier: GPL-2.0
/* Plays silence, to see that the chip takes samples at the rate it was asked for. */
#include <alsa/asoundlib.h>
#include <math.h>

#include "base/file.h"
#include "base/wait.h"
#include "selftest/checks.h"

#define RATE		8000
#define LATENCY_US	500000
#define WARM_UP_S	0.2
#define MEASURE_S	1.0
#define RATE_PERCENT	10

struct stream {
	snd_pcm_t *pcm;
	long written;
};

/* Keeps the buffer full for a while. Gives the count of samples played, or an error. */
static long feed(struct stream *stream, double seconds)
{
	static const int16_t silence[RATE];
	double end = now() + seconds;
	snd_pcm_sframes_t ret, queued;

	do {
		ret = snd_pcm_writei(stream->pcm, silence, ARRAY_SIZE(silence));
		if (ret < 0 && ret != -EAGAIN)
			return ret;
		stream->written += MAX(ret, 0);
		sleep_ms(20);
	} while (now() < end);

	ret = snd_pcm_delay(stream->pcm, &queued);
	return ret < 0 ? ret : stream->written - queued;
}

static int measure_rate(snd_pcm_t *pcm, double *rate)
{
	struct stream stream = { .pcm = pcm };
	long first, last;
	double start;
	int ret;

	ret = snd_pcm_set_params(pcm, SND_PCM_FORMAT_S16_LE, SND_PCM_ACCESS_RW_INTERLEAVED, 1, RATE,
				 0, LATENCY_US);
	if (ret)
		return ret;
	first = feed(&stream, WARM_UP_S);
	if (first < 0)
		return (int)first;
	start = now();
	last = feed(&stream, MEASURE_S);
	if (last < 0)
		return (int)last;
	*rate = (double)(last - first) / (now() - start);
	return 0;
}

void check_sound(struct report *report, const struct device *device)
{
	AUTO_STRING card = file_find(device->sysfs, "sound/card*");
	AUTO_STRING name = NULL;
	double rate = 0;
	snd_pcm_t *pcm;
	int ret;

	if (!card) {
		report_add(report, VERDICT_SKIP, "sound", "the display has no sound card");
		return;
	}
	name = format("hw:%s", basename(card) + strlen("card"));
	ret = snd_pcm_open(&pcm, name, SND_PCM_STREAM_PLAYBACK, SND_PCM_NONBLOCK);
	if (!ret) {
		ret = measure_rate(pcm, &rate);
		snd_pcm_close(pcm);
	}
	snd_config_update_free_global();

	if (ret)
		report_add(report, ret == -EBUSY ? VERDICT_SKIP : VERDICT_FAIL, "sound", "%s: %s",
			   name, snd_strerror(ret));
	else
		report_add(report, verdict_of(fabs(rate / RATE - 1) * 100 <= RATE_PERCENT), "sound",
			   "%s took %.0f samples a second, asked for %d", name, rate, RATE);
}
