/* SPDX-License-Identifier: GPL-2.0 */
/* Results in the Test Anything Protocol, with the plan at the end. */
#ifndef SELFTEST_TAP_H
#define SELFTEST_TAP_H

#include <stdbool.h>

#include "util.h"

/* Report one result, and return @passed. */
bool tap_ok(bool passed, const char *name, ...) PRINTF_LIKE(2, 3);
void tap_skip(const char *name, const char *reason);
void tap_note(const char *format, ...) PRINTF_LIKE(1, 2);

/* Skip whatever has not run yet. */
_Noreturn void tap_skip_all(const char *reason);
/* Fail the program. "%m" prints errno. */
_Noreturn void tap_bail(const char *format, ...) PRINTF_LIKE(1, 2);

/* Print the plan, and return the program's exit status. */
int tap_done(void);

#endif
