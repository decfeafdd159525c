// SPDX-License-Identifier: GPL-2.0
/*
 * soak [SECONDS [SEED]]
 *
 * A kiosk's day, shortened: pictures, taps and sound, with random faults.
 */
#include "support/kernel.h"
#include "support/stage.h"

#define WARM_UP_ROUNDS 3
#define ROUND_COMMITS 6
#define LONGEST_PAUSE_MS 20000
#define GROWTH_KIB 512

static bool run_round(struct kiosk *kiosk, struct stage *stage)
{
	bool sound = kiosk->sound && stage_roll(stage, 2), right = true;
	struct music music = {};

	if (sound)
		music_start(&music, kiosk->panel);
	for (int i = 0; right && i < ROUND_COMMITS; i++)
		right = stage_step(stage, !stage_roll(stage, ROUND_COMMITS));
	if (sound)
		music_stop(&music);
	if (music.error)
		tap_note("playback ended: %s", snd_strerror(music.error));

	right = right && !music.error && stage_judge(stage);
	stage_settle(stage);
	return right && kiosk_works(kiosk);
}

/* With the stage's buffers gone, so that two readings can be compared. */
static long long memory_at_rest(struct kiosk *kiosk)
{
	free(kiosk_show(kiosk, 1));
	free(kiosk_show(kiosk, 1));
	return kernel_memory(true);
}

int main(int argc, char **argv)
{
	unsigned int seconds = argument(argc, argv, 1, 60), seed = argument(argc, argv, 2, 1);
	int64_t end = now_ns() + seconds * NS_PER_S;
	unsigned int rounds = 0;
	struct kiosk kiosk;
	struct stage stage;
	bool right = true;
	long long memory;

	kiosk_open(&kiosk);
	stage_open(&stage, kiosk.kms, seed + 1);
	for (int i = 0; right && i < WARM_UP_ROUNDS; i++)
		right = run_round(&kiosk, &stage);
	free(kiosk_show(&kiosk, 1));
	stage_close(&stage);
	memory = memory_at_rest(&kiosk);

	stage_open(&stage, kiosk.kms, seed);
	for (; right && now_ns() < end; rounds++) {
		right = run_round(&kiosk, &stage);
		if (!stage_roll(&stage, 16))
			stage_flip_bit(&stage);
		sleep_ms(stage_roll(&stage, LONGEST_PAUSE_MS));
	}
	tap_ok(right, "picture, touch, sound and backlight are right in every round");
	tap_ok(stage_judge(&stage), "the last picture is exact");
	tap_note("seed %u: %u rounds, %u commits, %u faults, %lld recoveries, %lld repairs", seed,
		 rounds, stage.commits, stage.faults, kiosk_counter(&kiosk, "recoveries"),
		 kiosk_counter(&kiosk, "repairs"));

	free(kiosk_show(&kiosk, 1));
	stage_close(&stage);
	memory = memory_at_rest(&kiosk) - memory;
	tap_note("kernel memory grew by %lld KiB", memory);
	tap_ok(memory < GROWTH_KIB && kernel_has_no_leak(), "no memory is lost");
	kiosk_close(&kiosk);
	return tap_done();
}
