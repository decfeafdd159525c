/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's hold on the vector unit, as a switch that tests can turn. */
#ifndef SHIM_ASM_SIMD_H
#define SHIM_ASM_SIMD_H

#include <stdbool.h>

extern bool simd_allowed;
extern unsigned long simd_uses;

#define may_use_simd()	simd_allowed
#define scoped_ksimd()	for (bool once = ++simd_uses; once; once = false)

#endif
