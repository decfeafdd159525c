/* SPDX-License-Identifier: GPL-2.0 */
/* A window on the host's desktop that shows the first panel. The mouse is a finger. */
#ifndef HOST_WINDOW_H
#define HOST_WINDOW_H

#include "board.h"

/* How often, in the guest's time, the window wants to be updated */
#define WINDOW_PERIOD_NS	(15 * NS_PER_MS)

/* Exits on error. */
void window_open(struct board *board);
/* Returns false once the user has closed it. */
bool window_update(struct board *board);

#endif
