// SPDX-License-Identifier: GPL-2.0
/* Sound while photos fill the screen, the bus and the chip's memory. */
#include "selftest.h"

#include <pthread.h>
#include <stdatomic.h>

#define RATE 48000
#define SAMPLES (RATE * 3 / 2)
#define LEAST_PSNR 30

struct slideshow {
	struct kms *kms;
	struct image *photos[2];
	atomic_bool stop;
	int flips, error;
};

static void *run_slideshow(void *context)
{
	struct slideshow *show = context;

	while (!show->stop && !show->error)
		show->error = kms_show(show->kms, show->photos[++show->flips % 2]);
	return NULL;
}

static bool play(const int16_t *samples)
{
	struct pcm pcm = pcm_open(panel_get(), SND_PCM_FORMAT_S16_LE, 2, RATE);
	int written = pcm_write(&pcm, samples, SAMPLES);

	return !pcm_close(&pcm) && !written;
}

int main(void)
{
	double volume = pcm_set_volume(panel_get(), 1);
	struct sim_stats before = sim_stats();
	struct slideshow show = { .kms = kms_open(panel_get()) };
	int16_t *samples = pcm_signal(SAMPLES, 9);
	struct sim_audio *audio;
	struct image *shown;
	pthread_t thread;

	for (int i = 0; i < 2; i++)
		show.photos[i] = scene_photo(show.kms->width, show.kms->height, 20 + i);
	/* The sound must find room in a memory that is full already. */
	show.error = kms_show(show.kms, show.photos[0]);
	if (pthread_create(&thread, NULL, run_slideshow, &show))
		tap_bail("cannot start a thread");
	tap_ok(play(samples), "playback has no underrun");
	show.stop = true;
	pthread_join(thread, NULL);

	audio = sim_audio();
	tap_ok(pcm_find(audio, samples, SAMPLES, PCM_TOLERANCE) >= 0, "every sample is played");
	shown = screen_capture();
	tap_note("%d flips", show.flips);
	tap_ok(!show.error && show.flips >= 2 &&
	       image_psnr(shown, show.photos[show.flips % 2]) >= LEAST_PSNR,
	       "the photos are shown meanwhile");
	sim_expect_clean(&before);

	pcm_set_volume(panel_get(), volume);
	kms_close(show.kms);
	free(show.photos[0]);
	free(show.photos[1]);
	free(shown);
	free(audio);
	free(samples);
	return tap_done();
}
