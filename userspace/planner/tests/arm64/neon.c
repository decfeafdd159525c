// SPDX-License-Identifier: GPL-2.0
/* The NEON code against the plain C that it stands in for. */

#include <asm/simd.h>

#include "../../../sim/common/tests/tap.h"
#include "../canvas.h"

bool simd_allowed;
unsigned long simd_uses;

TEST(neon_narrows_any_part_of_a_row_as_plain_c_does)
{
	struct canvas canvas = canvas_new(400, 4);
	struct spigfx_source src = canvas_source(&canvas, DRM_FORMAT_XRGB8888);

	simd_uses = 0;
	canvas_fill(&canvas, PAINT_NOISE, 1);
	for (int width = 1; width <= 380; width++) {
		const struct drm_rect rect = DRM_RECT_INIT(width % 19, 0, width, 4);
		u16 out[2][4][400] = {};

		for (int neon = 0; neon < 2; neon++) {
			simd_allowed = neon;
			spigfx_source_read(&src, &rect, &out[neon][0][width % 7], sizeof(**out), 2);
		}
		CHECK(!memcmp(out[0], out[1], sizeof(*out)));
	}
	CHECK_RANGE(simd_uses, 1, INT_MAX);
	free(canvas.pixels);
}

TEST(neon_finds_the_same_changes_and_moves_as_plain_c)
{
	simd_uses = 0;
	for (unsigned int seed = 0; seed < seeds(6); seed++) {
		struct spigfx_frame frames[2];
		struct canvas canvas;

		random_seed(seed);
		canvas = canvas_new(64 + random_below(400), 32 + random_below(120));
		canvas_fill(&canvas, PAINT_TEXT, seed);
		for (int neon = 0; neon < 2; neon++)
			CHECK_EQ(spigfx_frame_init(&frames[neon], canvas.width, canvas.height, 2),
				 0);

		for (int step = 0; step < 40; step++) {
			const struct spigfx_dirty *dirty = &frames[0].dirty;

			canvas_change(&canvas, PAINTS);
			for (int neon = 0; neon < 2; neon++) {
				simd_allowed = neon;
				canvas_submit(&canvas, &frames[neon], canvas_rect(&canvas));
			}
			CHECK_EQ(frames[1].num_moves, frames[0].num_moves);
			CHECK(!memcmp(frames[1].moves, frames[0].moves,
				      sizeof(*frames->moves) * frames[0].num_moves));
			CHECK(!memcmp(frames[1].dirty.cells, dirty->cells,
				      sizeof(*dirty->cells) * dirty->columns * dirty->rows));
			spigfx_frame_done(&frames[0]);
			spigfx_frame_done(&frames[1]);
		}
		spigfx_frame_fini(&frames[0]);
		spigfx_frame_fini(&frames[1]);
		free(canvas.pixels);
	}
	CHECK_RANGE(simd_uses, 1, INT_MAX);
}
