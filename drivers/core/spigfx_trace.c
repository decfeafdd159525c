// SPDX-License-Identifier: GPL-2.0

#define CREATE_TRACE_POINTS
#include "spigfx_trace.h"
