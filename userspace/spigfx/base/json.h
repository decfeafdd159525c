/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SPIGFX_BASE_JSON_H
#define SPIGFX_BASE_JSON_H

#include <stdbool.h>

#include "base/util.h"

/*
 * Prints JSON on standard output, one line for each outermost value.
 * @key is NULL for that value and inside arrays.
 */
void json_object(const char *key);
void json_array(const char *key);
void json_end(void);

/* NULL gives null. */
void json_string(const char *key, const char *value);
void json_integer(const char *key, long long value);
void json_number(const char *key, double value);
void json_bool(const char *key, bool value);
void json_lines(const char *key, const struct lines *lines);

#endif
