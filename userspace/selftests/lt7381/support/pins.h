/* SPDX-License-Identifier: GPL-2.0 */
/* The GPIO lines and PWM outputs of the panel under test. */
#ifndef PINS_H
#define PINS_H

#include "chip.h"

#define LINE_INPUT (-1)

/* Take a line as an input, or as an output at @level. Returns a descriptor, or -errno. */
int line_take(unsigned int line, int level);
/* Whether it can be had at all. */
bool line_is_free(unsigned int line);
int line_get(int fd);
bool line_set(int fd, int level);

/* Export or unexport a PWM output. Returns 0 or -errno. */
int pwm_take(unsigned int channel, bool take);
/* Write one of its attributes. Returns 0 or -errno. */
int pwm_set(unsigned int channel, const char *name, const char *value);

#endif
