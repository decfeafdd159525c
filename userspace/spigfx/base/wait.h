/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SPIGFX_BASE_WAIT_H
#define SPIGFX_BASE_WAIT_H

#include <stdbool.h>

/* Seconds on the monotonic clock. */
double now(void);
void sleep_ms(unsigned int ms);

/* From here on, a signal to stop ends the current wait, so that the command can tidy up. */
void catch_stop_signals(void);
bool stop_requested(void);

/* True once @fd is readable; false at @deadline or on a signal to stop. @fd may be -1. */
bool wait_readable(int fd, double deadline);

#endif
