// SPDX-License-Identifier: GPL-2.0
/* Time, and waits that Ctrl-C can end. */
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <time.h>

#include "base/util.h"
#include "base/wait.h"

#define LONGEST_POLL_S 3600.0

static const int stop_signals[] = { SIGINT, SIGTERM, SIGHUP, SIGPIPE };
static bool stopping;

double now(void)
{
	struct timespec t;

	clock_gettime(CLOCK_MONOTONIC, &t);
	return (double)t.tv_sec + (double)t.tv_nsec / 1e9;
}

void sleep_ms(unsigned int ms)
{
	struct timespec t = { .tv_sec = ms / 1000, .tv_nsec = ms % 1000 * 1000000L };

	while (nanosleep(&t, &t) && errno == EINTR)
		;
}

static void on_stop(int signal)
{
	(void)signal;
	stopping = true;
}

/* The signals stay blocked outside ppoll(), so none is lost and no other call is cut short. */
void catch_stop_signals(void)
{
	struct sigaction action = { .sa_handler = on_stop };
	sigset_t blocked;

	sigemptyset(&blocked);
	for (size_t i = 0; i < ARRAY_SIZE(stop_signals); i++) {
		sigaddset(&blocked, stop_signals[i]);
		sigaction(stop_signals[i], &action, NULL);
	}
	sigprocmask(SIG_BLOCK, &blocked, NULL);
}

bool stop_requested(void)
{
	return stopping;
}

bool wait_readable(int fd, double deadline)
{
	struct pollfd watched = { .fd = fd, .events = POLLIN };
	sigset_t none;

	sigemptyset(&none);
	while (!stopping) {
		double left = MIN(deadline - now(), LONGEST_POLL_S);
		struct timespec t;

		if (left <= 0)
			break;
		t.tv_sec = (time_t)left;
		t.tv_nsec = (long)((left - (double)t.tv_sec) * 1e9);
		if (ppoll(&watched, 1, &t, &none) > 0)
			return true;
	}
	return false;
}
