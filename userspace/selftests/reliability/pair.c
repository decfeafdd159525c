// SPDX-License-Identifier: GPL-2.0
/*
 * pair [COUNT]
 *
 * Two panels on one bus take random commits at once. Each in turn suffers
 * faults, of which the other must notice nothing.
 */
#include "support/stage.h"

static bool drive(unsigned int count, uint32_t seed, bool faults)
{
	struct kiosk kiosk;
	struct stage stage;
	long long before;
	bool right;

	kiosk_open(&kiosk);
	before = kiosk_counter(&kiosk, "recoveries");
	stage_open(&stage, kiosk.kms, seed);
	right = stage_play(&stage, count, faults);
	stage_settle(&stage);
	right = right && kiosk_works(&kiosk) &&
		(kiosk_counter(&kiosk, "recoveries") > before) == !!stage.faults;
	stage_close(&stage);
	kiosk_close(&kiosk);
	return right;
}

/* The library serves one panel for each process. */
static pid_t start(int index, int victim, unsigned int count)
{
	pid_t pid;

	fflush(stdout);
	pid = fork();
	if (pid < 0)
		tap_bail("cannot fork: %m");
	if (pid)
		return pid;
	setenv("SELFTEST_PANEL", index ? "1" : "0", 1);
	exit(!drive(count, 10 + 2 * victim + index, index == victim));
}

int main(int argc, char **argv)
{
	unsigned int count = argument(argc, argv, 1, 12);

	sim_require();
	if (!tap_ok(panel_find(1), "two panels are bound"))
		return tap_done();

	for (int victim = 0; victim < 2; victim++) {
		pid_t faulty = start(victim, victim, count), other = start(!victim, victim, count);

		tap_ok(!process_wait(faulty), "panel %d recovers beside a busy one", victim);
		tap_ok(!process_wait(other), "panel %d is exact and undisturbed", !victim);
	}
	return tap_done();
}
