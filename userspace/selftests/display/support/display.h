/* SPDX-License-Identifier: GPL-2.0 */
/* What the display tests share. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "selftest.h"

/* Open the panel under test, in the rig. */
struct kms *display_open(void);
/* Report that the model had no complaint since display_open(), and give the exit status. */
int display_done(struct kms *kms);

/* Whether a call that returns 0 or -errno succeeded; says why not. */
bool succeeded(int ret);
/* Show a UI scene, as the start of a test. */
struct image *display_start(struct kms *kms, uint32_t seed);
/* After a flip event there is nothing to wait for. */
bool shows_now(const struct image *image);
/* The bytes of a whole frame in RGB565. */
int64_t frame_bytes(const struct kms *kms);
int64_t chip_memory(void);

/*
 * The fewest bus bytes that @change takes in a few tries, which leaves out the
 * driver's background checks. A display list does not count.
 */
int64_t bus_cost(bool (*change)(void *context, int round), void *context);

#endif
