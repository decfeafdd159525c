/* SPDX-License-Identifier: GPL-2.0 */
/* XRGB8888 to RGB565 with NEON: in plain C it would be most of the time spent on a frame. */
#ifndef SPIGFX_NEON_H
#define SPIGFX_NEON_H

#include <linux/math.h>
#include <linux/types.h>

#if defined(CONFIG_ARM64) && defined(CONFIG_KERNEL_MODE_NEON)

#include <asm/simd.h>

#include "spigfx_compat.h"

/* Below this, claiming the unit costs more than it saves. */
#define SPIGFX_NEON_MIN_PIXELS	64

/*
 * Returns how many pixels it has converted. The compiler uses no vector
 * register in the kernel, so none is listed as clobbered.
 */
static inline unsigned int spigfx_neon_narrow_row(u8 *dst, const u8 *src, unsigned int count)
{
	unsigned int whole = round_down(count, 16), left = whole;

	if (count < SPIGFX_NEON_MIN_PIXELS || !may_use_simd())
		return 0;

	scoped_ksimd() {
		asm volatile(".arch_extension simd\n"
			     "1: ld4 {v0.16b-v3.16b}, [%[src]], #64\n"
			     "	sri v2.16b, v1.16b, #5\n"	/* RRRRRGGG */
			     "	shl v1.16b, v1.16b, #3\n"
			     "	sri v1.16b, v0.16b, #3\n"	/* GGGBBBBB */
			     "	st2 {v1.16b, v2.16b}, [%[dst]], #32\n"
			     "	subs %w[left], %w[left], #16\n"
			     "	b.ne 1b\n"
			     : [dst] "+r" (dst), [src] "+r" (src), [left] "+r" (left)
			     : : "cc", "memory");
	}

	return whole;
}

#else

static inline unsigned int spigfx_neon_narrow_row(u8 *dst, const u8 *src, unsigned int count)
{
	return 0;
}

#endif

#endif
