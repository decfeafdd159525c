/* SPDX-License-Identifier: GPL-2.0 */
/* How a model tells its observer that the host broke a rule. */
#ifndef SIM_VIOLATION_H
#define SIM_VIOLATION_H

#include <stdarg.h>

#include "../chip.h"

#define __printf(text, first) __attribute__((format(printf, text, first)))

struct sim_violations {
	const struct sim_observer *observer;
	/* Set from an injected fault until the host has reset the chip: nothing is reported. */
	bool excused;

	/* The latest report, so that one mistake in a long burst is told once. */
	const char *last_format;
	uint64_t last_time;
};

/* Report a violation, unless excused or the same @format was used in the last millisecond. */
__printf(3, 4)
void sim_violation(struct sim_violations *violations, uint64_t now, const char *format, ...);
__printf(3, 0)
void sim_vviolation(struct sim_violations *violations, uint64_t now, const char *format,
		    va_list args);

#endif
