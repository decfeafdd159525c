/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A TAP harness for the models' unit tests. Linking tap.c supplies main(),
 * which runs every TEST() in the program, or those whose name contains its
 * argument. A failed check marks the test and lets it go on.
 */
#ifndef SIM_TESTS_TAP_H
#define SIM_TESTS_TAP_H

#include <stdbool.h>

struct tap_test {
	const char *name;
	void (*run)(void);
	struct tap_test *next;
};

void tap_register(struct tap_test *test);
bool tap_check_range(const char *file, int line, const char *what, long long value,
		     long long min, long long max);
bool tap_check_equal(const char *file, int line, const char *what, long long value,
		     long long expected);
bool tap_check_text(const char *file, int line, const char *what, const char *text,
		    const char *part);

#define __constructor __attribute__((constructor))

#define TEST(id) \
	static void test_##id(void); \
	static __constructor void register_##id(void) \
	{ \
		static struct tap_test test = { .name = #id, .run = test_##id }; \
		tap_register(&test); \
	} \
	static void test_##id(void)

/* Each is true if the check passed. */
#define CHECK(condition) tap_check_equal(__FILE__, __LINE__, #condition, !!(condition), 1)
#define CHECK_EQ(value, expected) \
	tap_check_equal(__FILE__, __LINE__, #value, (long long)(value), (long long)(expected))
#define CHECK_RANGE(value, min, max) \
	tap_check_range(__FILE__, __LINE__, #value, (long long)(value), (min), (max))
#define CHECK_CONTAINS(text, part) tap_check_text(__FILE__, __LINE__, #text, (text), (part))

#endif
