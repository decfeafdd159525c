// SPDX-License-Identifier: GPL-2.0
/* A broken driver must get violations from the model, not crash it. The sanitizers judge that. */
#include "../../common/noise.h"
#include "host.h"

static struct sim_noise noise = { 1 };

static uint32_t below(uint32_t bound)
{
	return sim_noise_below(&noise, bound);
}

/* Mostly small, so that many values are valid. */
static uint32_t value(unsigned int bits)
{
	return (uint32_t)(sim_noise_next(&noise) & ((1ULL << below(bits + 1)) - 1));
}

static void random_list(void)
{
	uint32_t list[64] = { SOURCE(0), LAYOUT(below(18), 64, 64), SIZE(64, 64), LAYOUT_H,
			      SIZE_H, BITMAPS };

	for (size_t i = 6; i < SIM_ARRAY_SIZE(list); i++)
		list[i] = below(4) ? (1 + below(0x2f)) << 24 | value(24) : AT(below(64), below(32));
	show(list, sizeof(list));
}

static void random_command(void)
{
	uint32_t at = rd(host.ft80x ? 0x1024e8 : CMD_WRITE);

	WRITE((host.ft80x ? 0x108000 : RAM_CMD) + at, 0xffffff00 | (0x18 + below(0x39)), value(32),
	      value(21), value(16), value(32));
	wr(host.ft80x ? 0x1024e8 : CMD_WRITE, (at + 20) & 0xffc);
	wait_ns(5 * MS);
	wr(host.ft80x ? 0x10241c : CPURESET, 1);
	WRITE(host.ft80x ? 0x1024e4 : CMD_READ, 0, 0, 0);
	wr(host.ft80x ? 0x10241c : CPURESET, 0);
	wait_ns(5 * MS);
}

TEST(random_traffic_is_survived)
{
	static const char *const names[] = { "ft800", "bt881", "bt816", "bt817a" };

	for (size_t round = 0; round < 40; round++) {
		light_up(names[round % SIM_ARRAY_SIZE(names)], "");
		for (int i = 0; i < 20; i++) {
			random_list();
			random_command();
		}
		for (int i = 0; i < 100; i++) {
			wr((host.ft80x ? 0x102400 : ID) + 4 * below(100), value(20));
			wait_ns(value(20));
			sim(i % 10 ? "touch 0 1 1" : "fault bitflip");
		}
		CHECK(*recorder_take_violations(&host.seen));
	}
	finish();
}
