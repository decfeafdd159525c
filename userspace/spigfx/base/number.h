/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SPIGFX_BASE_NUMBER_H
#define SPIGFX_BASE_NUMBER_H

#include <stdbool.h>

/* Reads a decimal or 0x number after any blanks and moves *text past it. "010" is ten. */
bool number_take(const char **text, long long *value);

/* The whole of @text as a number from @min to @max. */
bool number_parse(const char *text, long long min, long long max, long long *value);

/* "30000000", "30M", "33.3 MHz", "33,3 MHz" or "9000kHz", in Hz. */
bool frequency_parse(const char *text, long long *hz);

#endif
