// SPDX-License-Identifier: GPL-2.0
#include "violation.h"

#define REPEAT_NS 1000000

void sim_vviolation(struct sim_violations *violations, uint64_t now, const char *format,
		    va_list args)
{
	char message[256];

	if (violations->excused)
		return;
	if (format == violations->last_format && now - violations->last_time < REPEAT_NS)
		return;
	violations->last_format = format;
	violations->last_time = now;

	vsnprintf(message, sizeof(message), format, args);
	violations->observer->violation(violations->observer->ctx, now, message);
}

void sim_violation(struct sim_violations *violations, uint64_t now, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	sim_vviolation(violations, now, format, args);
	va_end(args);
}
