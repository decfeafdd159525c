/* SPDX-License-Identifier: GPL-2.0 */
/* Seeded noise, for whatever a chip leaves undefined. The same seed gives the same run. */
#ifndef SIM_NOISE_H
#define SIM_NOISE_H

#include <stddef.h>
#include <stdint.h>

struct sim_noise {
	uint64_t state;		/* set it to the seed; any value will do */
};

uint64_t sim_noise_next(struct sim_noise *noise);
/* A number from 0 to @bound - 1; @bound is not 0. */
uint32_t sim_noise_below(struct sim_noise *noise, uint32_t bound);
void sim_noise_fill(struct sim_noise *noise, void *buffer, size_t size);

#endif
