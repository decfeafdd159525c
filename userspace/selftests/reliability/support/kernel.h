/* SPDX-License-Identifier: GPL-2.0 */
/* Watching the kernel: its log and its memory; and binding the panel's driver. */
#ifndef KERNEL_H
#define KERNEL_H

#include "selftest.h"

struct log_lines {
	unsigned int all, warnings;
};

/* Open the log at its end. */
int log_open(void);
/* Count, and repeat as notes, the lines about @panel since the last call. */
struct log_lines log_take(int log, const struct panel *panel);

/* Slab and vmalloc in KiB, without what is only cached. @buffers adds the clients' buffers. */
long long kernel_memory(bool buffers);
/* Whether kmemleak finds nothing; says what it found. True on a kernel without it. */
bool kernel_has_no_leak(void);

/* Returns 0 or -errno. */
int driver_bind(const struct panel *panel, bool bind);
/* Unbind a backlight that uses the chip's PWM, and so holds the driver's module. */
bool release_backlight(const struct panel *panel);

#endif
