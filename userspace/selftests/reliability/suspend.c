// SPDX-License-Identifier: GPL-2.0
/*
 * suspend [ROUNDS]
 *
 * System suspend while clients flip and play, also right after a brown-out.
 */
#include "support/kiosk.h"

#include <sys/timerfd.h>

/* Enough for even the debug kernel to fall asleep first */
#define ALARM_SECONDS 6

static int sleep_and_wake(void)
{
	struct itimerspec when = { .it_value.tv_sec = ALARM_SECONDS };
	int timer = timerfd_create(CLOCK_BOOTTIME_ALARM, TFD_CLOEXEC), ret;

	if (timer < 0 || timerfd_settime(timer, 0, &when, NULL))
		tap_bail("cannot set an alarm: %m");
	ret = attr_write("/sys/power", "state", "freeze");
	close(timer);
	return ret;
}

static bool survives(struct kiosk *kiosk, bool fault)
{
	struct animation animation;
	struct music music = {};
	const struct image *last;
	bool right;
	int ret;

	animation_start(&animation, kiosk->kms, ANIMATE_PAGES);
	if (kiosk->sound)
		music_start(&music, kiosk->panel);
	sleep_ms(100 + random_below(&kiosk->random, 200));
	if (fault)
		sim_do("fault power");
	ret = sleep_and_wake();
	sleep_ms(fault ? RECOVERY_MS : 300);
	last = animation_stop(&animation);
	if (kiosk->sound)
		music_stop(&music);

	right = !ret && !animation.error && !music.error;
	if (!right)
		tap_note("errors: suspend %d, flip %d, sound %d", ret, animation.error,
			 music.error);
	right = right && screen_wait(last, 0, RECOVERY_MS) && kiosk_works(kiosk);
	free(kiosk_show(kiosk, 0));
	animation_free(&animation);
	return right;
}

int main(int argc, char **argv)
{
	unsigned int rounds = argument(argc, argv, 1, 1);
	struct kiosk kiosk;

	kiosk_open(&kiosk);
	for (int fault = 0; fault < 2; fault++) {
		bool right = true;

		for (unsigned int i = 0; right && i < rounds; i++)
			right = survives(&kiosk, fault);
		tap_ok(right, "everything goes on after %u suspends %s", rounds,
		       fault ? "that follow a brown-out" : "during playback");
	}
	kiosk_close(&kiosk);
	return tap_done();
}
