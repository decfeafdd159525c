// SPDX-License-Identifier: GPL-2.0
/* Pictures made of rectangles. */
#include "base/util.h"
#include "display/pattern.h"

#define WHITE		0xffffff
#define GREY_STEPS	16
#define TARGET_ARM	12

const char test_card_legend[] =
	"Expect a thin white line on all four edges; bars of white, yellow, cyan, green,\n"
	"magenta, red, blue and black from the left; 16 greys; and an upright F below them.\n";

void paint(const struct painter *painter, struct box box, uint32_t rgb)
{
	int right = MIN(box.x + box.width, painter->width);
	int bottom = MIN(box.y + box.height, painter->height);

	box.x = MAX(box.x, 0);
	box.y = MAX(box.y, 0);
	box.width = right - box.x;
	box.height = bottom - box.y;
	if (box.width > 0 && box.height > 0)
		painter->fill(painter->context, box, rgb);
}

static struct box column(struct box area, int index, int count)
{
	int left = area.width * index / count, right = area.width * (index + 1) / count;

	return (struct box){ area.x + left, area.y, right - left, area.height };
}

/* An F looks wrong under every turn and every mirror. */
static void paint_f(const struct painter *painter, struct box area)
{
	int u = MIN(area.width, area.height) / 7;
	int x = area.x + (area.width - 3 * u) / 2, y = area.y + u;

	paint(painter, (struct box){ x, y, u, 5 * u }, WHITE);
	paint(painter, (struct box){ x, y, 3 * u, u }, WHITE);
	paint(painter, (struct box){ x, y + 2 * u, 2 * u, u }, WHITE);
}

void paint_test_card(const struct painter *painter)
{
	static const uint32_t bars[] = {
		WHITE, 0xffff00, 0x00ffff, 0x00ff00, 0xff00ff, 0xff0000, 0x0000ff, 0x000000,
	};
	int width = painter->width, height = painter->height, margin = 4;
	struct box area = { margin, margin, width - 2 * margin, height / 2 - margin };

	paint(painter, (struct box){ 0, 0, width, height }, WHITE);
	paint(painter, (struct box){ 1, 1, width - 2, height - 2 }, 0);

	for (int i = 0; i < (int)ARRAY_SIZE(bars); i++)
		paint(painter, column(area, i, ARRAY_SIZE(bars)), bars[i]);

	area.y = height / 2;
	area.height = height / 6;
	for (int i = 0; i < GREY_STEPS; i++)
		paint(painter, column(area, i, GREY_STEPS), 0x111111 * i);

	area.y += area.height;
	area.height = height - margin - area.y;
	paint_f(painter, area);
}

void paint_target(const struct painter *painter, int x, int y, uint32_t rgb)
{
	int length = 2 * TARGET_ARM + 1;

	paint(painter, (struct box){ x - TARGET_ARM, y - 1, length, 3 }, rgb);
	paint(painter, (struct box){ x - 1, y - TARGET_ARM, 3, length }, rgb);
}
