// SPDX-License-Identifier: GPL-2.0
#include "noise.h"

/* The SplitMix64 generator. */
uint64_t sim_noise_next(struct sim_noise *noise)
{
	uint64_t z;

	noise->state += UINT64_C(0x9e3779b97f4a7c15);
	z = noise->state;
	z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
	z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
	return z ^ (z >> 31);
}

uint32_t sim_noise_below(struct sim_noise *noise, uint32_t bound)
{
	return (uint32_t)(((sim_noise_next(noise) >> 32) * bound) >> 32);
}

void sim_noise_fill(struct sim_noise *noise, void *buffer, size_t size)
{
	uint8_t *bytes = buffer;
	uint64_t word = 0;

	for (size_t i = 0; i < size; i++) {
		word = i % 8 ? word >> 8 : sim_noise_next(noise);
		bytes[i] = (uint8_t)word;
	}
}
