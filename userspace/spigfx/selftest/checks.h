/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SPIGFX_SELFTEST_CHECKS_H
#define SPIGFX_SELFTEST_CHECKS_H

#include "display/kms.h"

enum verdict { VERDICT_OK, VERDICT_FAIL, VERDICT_INFO, VERDICT_SKIP, VERDICTS };

extern const char * const verdict_names[VERDICTS];

struct report {
	bool json;
	unsigned int count[VERDICTS];
};

void report_add(struct report *report, enum verdict verdict, const char *name, const char *fmt,
		...) PRINTF_LIKE(4, 5);

static inline enum verdict verdict_of(bool good)
{
	return good ? VERDICT_OK : VERDICT_FAIL;
}

/* The checks that the driver runs on the chip itself. */
void check_chip(struct report *report, const struct device *device);

/* The checks from a client's side. */
void check_pictures(struct report *report, const struct device *device, struct kms *kms);
void check_vblank(struct report *report, const struct kms *kms);
void check_touch(struct report *report, const struct device *device, const struct kms *kms);
void check_sound(struct report *report, const struct device *device);

#endif
