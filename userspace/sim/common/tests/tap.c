// SPDX-License-Identifier: GPL-2.0
#include "tap.h"

#include <stdio.h>
#include <string.h>

static struct tap_test *first, **last = &first;
static bool failed;

void tap_register(struct tap_test *test)
{
	*last = test;
	last = &test->next;
}

bool tap_check_range(const char *file, int line, const char *what, long long value,
		     long long min, long long max)
{
	if (value >= min && value <= max)
		return true;
	printf("# %s:%d: %s is %lld, expected %lld to %lld\n", file, line, what, value, min, max);
	failed = true;
	return false;
}

bool tap_check_equal(const char *file, int line, const char *what, long long value,
		     long long expected)
{
	if (value == expected)
		return true;
	printf("# %s:%d: %s is %lld (%#llx), expected %lld (%#llx)\n", file, line, what, value,
	       (unsigned long long)value, expected, (unsigned long long)expected);
	failed = true;
	return false;
}

bool tap_check_text(const char *file, int line, const char *what, const char *text,
		    const char *part)
{
	if (strstr(text, part))
		return true;
	printf("# %s:%d: %s lacks \"%s\":\n", file, line, what, part);
	while (*text) {
		size_t length = strcspn(text, "\n");

		printf("#   %.*s\n", (int)length, text);
		text += length + (text[length] == '\n');
	}
	failed = true;
	return false;
}

int main(int argc, char *argv[])
{
	const char *filter = argc > 1 ? argv[1] : "";
	unsigned int count = 0, number = 0, failures = 0;

	for (const struct tap_test *test = first; test; test = test->next)
		count += !!strstr(test->name, filter);
	if (!count) {
		fprintf(stderr, "no test's name contains \"%s\"\n", filter);
		return 2;
	}

	setvbuf(stdout, NULL, _IOLBF, 0);
	printf("TAP version 13\n1..%u\n", count);
	for (const struct tap_test *test = first; test; test = test->next) {
		if (!strstr(test->name, filter))
			continue;
		failed = false;
		test->run();
		failures += failed;
		printf("%sok %u %s\n", failed ? "not " : "", ++number, test->name);
	}
	return failures ? 1 : 0;
}
