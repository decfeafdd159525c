/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SPIGFX_DISPLAY_PATTERN_H
#define SPIGFX_DISPLAY_PATTERN_H

#include <stdint.h>

struct box {
	int x, y, width, height;
};

/* Whatever can fill a rectangle: a picture in memory, or a chip without its driver. */
struct painter {
	int width, height;
	void (*fill)(void *context, struct box box, uint32_t rgb);
	void *context;
};

/* What a good test card looks like, for someone who is comparing it with a panel. */
extern const char test_card_legend[];

/* About forty rectangles, so that it also fits in a display list. */
void paint_test_card(const struct painter *painter);

/* A cross with its centre on a pixel. */
void paint_target(const struct painter *painter, int x, int y, uint32_t rgb);

/* Clips @box, and skips it when nothing is left. */
void paint(const struct painter *painter, struct box box, uint32_t rgb);

#endif
