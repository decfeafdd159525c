/* SPDX-License-Identifier: GPL-2.0 */
/* The commands of the guest's `sim`. */
#ifndef HOST_COMMANDS_H
#define HOST_COMMANDS_H

#include "board.h"

/* Returns 0 with the result in @output, or -1 with the reason. The caller frees its data. */
int command_run(struct board *board, struct panel *panel, int argc, char *const argv[],
		struct buffer *output);

#endif
