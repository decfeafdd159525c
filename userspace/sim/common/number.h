/* SPDX-License-Identifier: GPL-2.0 */
/* Numbers and names typed by a user, in options and commands. */
#ifndef SIM_NUMBER_H
#define SIM_NUMBER_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#define SIM_ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))

/*
 * Parse a decimal or 0x-prefixed number from @min to @max. Otherwise leave
 * @value alone, tell @err what was wrong with @what, and return false.
 */
bool sim_parse_number(const char *what, const char *text, uint32_t min, uint32_t max,
		      uint32_t *value, FILE *err);

/* The same for one of the NULL-terminated @names; @index gets its position. */
bool sim_parse_choice(const char *what, const char *text, const char *const names[],
		      uint32_t *index, FILE *err);

#endif
