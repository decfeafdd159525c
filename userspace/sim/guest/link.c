// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/ioctl.h>

#include "link.h"

struct sim_call link_call(int link, enum sim_op op, const void *in, size_t in_len, void *out)
{
	struct sim_call call = {
		.op = op,
		.in = (uintptr_t)in,
		.in_len = in_len,
		.out = (uintptr_t)out,
		.out_len = out ? SIM_MAX_CALL : 0,
	};

	if (ioctl(link, SIM_IOCTL_CALL, &call))
		err(EXIT_FAILURE, "cannot reach the rig");

	return call;
}
