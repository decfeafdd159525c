/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SPIGFX_DESCRIBE_LIMITS_H
#define SPIGFX_DESCRIBE_LIMITS_H

#include "describe/description.h"

/* Whether any of the panel's timings has been given. */
bool description_has_timings(const struct description *d);

/*
 * Fills in the defaults that depend on the chip, and reports everything that is missing or
 * that the chip cannot follow.
 */
int description_finish(struct description *d);

/* The nearest line that an LT7381 can make. */
struct axis lt7381_line(struct axis wanted);

#endif
