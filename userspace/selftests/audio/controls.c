// SPDX-License-Identifier: GPL-2.0
/* The volume control, and the amplifier's line if the device tree names one. */
#include "selftest.h"

#define RATE 16000
/* A driver may leave it on for a while, in case more sound follows. */
#define AMPLIFIER_OFF_MS 6000

static int peak_at(double volume)
{
	struct pcm pcm = pcm_open(panel_get(), SND_PCM_FORMAT_S16_LE, 1, RATE);
	int16_t *samples = pcm_signal(RATE / 20, 1);
	struct sim_audio *audio;
	int peak = 0;

	pcm_set_volume(panel_get(), volume);
	sim_do("audio --clear");
	if (pcm_write(&pcm, samples, RATE / 20) || pcm_close(&pcm))
		tap_bail("playback failed");
	audio = sim_audio();
	for (size_t i = 0; i < audio->count; i++)
		peak = MAX(peak, abs(audio->samples[i]));
	tap_note("the peak at %.0f%% is %d", 100 * volume, peak);
	free(audio);
	free(samples);
	return peak;
}

static void test_amplifier(void)
{
	int16_t *samples = pcm_signal(RATE, 2);
	struct pcm pcm;

	tap_ok(sim_state_wait("amplifier", "0", AMPLIFIER_OFF_MS),
	       "the amplifier is off in silence");
	pcm = pcm_open(panel_get(), SND_PCM_FORMAT_S16_LE, 1, RATE);
	tap_ok(!pcm_write(&pcm, samples, RATE) && sim_state("amplifier"),
	       "the amplifier is on while sound plays");
	tap_ok(!pcm_close(&pcm) && sim_state_wait("amplifier", "0", AMPLIFIER_OFF_MS),
	       "the amplifier goes off afterwards");
	free(samples);
}

int main(void)
{
	double volume = pcm_set_volume(panel_get(), 1);
	int full, half;

	tap_ok(volume > 0, "the volume is up without being asked");
	full = peak_at(1);
	half = peak_at(0.5);
	tap_ok(half > 0 && half < full * 3 / 4, "half volume is quieter than full");
	tap_ok(peak_at(0) == 0, "the lowest volume is silent");
	pcm_set_volume(panel_get(), volume);
	if (panel_has_property(panel_get(), "amplifier-gpios"))
		test_amplifier();
	return tap_done();
}
