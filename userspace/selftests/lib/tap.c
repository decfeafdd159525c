// SPDX-License-Identifier: GPL-2.0
#include "selftest.h"

#include <stdarg.h>

#define KSELFTEST_SKIP 4

static unsigned int results, failures;

static void begin_result(bool passed)
{
	if (!results)
		puts("TAP version 13");
	printf("%sok %u - ", passed ? "" : "not ", ++results);
	failures += !passed;
}

static void end_line(void)
{
	putchar('\n');
	fflush(stdout);
}

bool tap_ok(bool passed, const char *name, ...)
{
	va_list args;

	begin_result(passed);
	va_start(args, name);
	vprintf(name, args);
	va_end(args);
	end_line();
	return passed;
}

void tap_skip(const char *name, const char *reason)
{
	tap_ok(true, "%s # SKIP %s", name, reason);
}

void tap_note(const char *format, ...)
{
	va_list args;

	fputs("# ", stdout);
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	end_line();
}

void tap_skip_all(const char *reason)
{
	if (results) {
		tap_skip("the remaining tests", reason);
		exit(tap_done());
	}
	printf("TAP version 13\n1..0 # SKIP %s\n", reason);
	exit(KSELFTEST_SKIP);
}

void tap_bail(const char *format, ...)
{
	int error = errno;
	va_list args;

	fflush(stdout);
	fputs("Bail out! ", stderr);
	errno = error;
	va_start(args, format);
	vfprintf(stderr, format, args);
	va_end(args);
	fputc('\n', stderr);
	exit(EXIT_FAILURE);
}

int tap_done(void)
{
	printf("1..%u\n", results);
	return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
