/* SPDX-License-Identifier: GPL-2.0 */
/* How a program in the guest reaches the rig's host process. */
#ifndef GUEST_LINK_H
#define GUEST_LINK_H

#include <stddef.h>

#include "protocol.h"

#define LINK_PATH	"/dev/" SIM_DEVICE

/* Send a request, with room for SIM_MAX_CALL bytes at @out, if set. Exits if the link fails. */
struct sim_call link_call(int link, enum sim_op op, const void *in, size_t in_len, void *out);

#endif
