// SPDX-License-Identifier: GPL-2.0
/* Finds out what is on the wires, and how fast they carry data. */
#include "probe/probe.h"

#define ROUNDS 4

static void blame_wires(struct probe *probe)
{
	const struct link *link = &probe->link;
	struct lines *advice = &probe->advice;

	if (!link->saw_no_echo) {
		lines_add(advice, "MISO repeats MOSI: look for a short between the two.");
		return;
	}
	if (link->saw_high && link->saw_low) {
		lines_add(advice, "MISO moves, but not as any known chip would move it.");
		lines_add(advice, "Check SCK, MOSI and the ground wire, and shorten all three.");
		lines_add(advice, "Check that no other device on the bus drives MISO.");
	} else {
		lines_add(advice, "MISO is always %s: check that wire for a break or a short.",
			  link->saw_high ? "high" : "low");
		lines_add(advice, "If it is sound, check power, ground, CS and SCK.");
		lines_add(advice, "Check that MISO and MOSI are not swapped.");
	}
	if (link->reset_fd < 0)
		lines_add(advice, "Tie PD_N or RST# to 3.3 V, or name its pin with --reset-gpio.");
	else
		lines_add(advice, "Check that PD_N or RST# is on the pin given with --reset-gpio.");
	lines_add(advice, "An LT7381 module must be strapped for 4-wire SPI (PSM2..0 = 101).");
}

void probe_identify(struct probe *probe)
{
	/* Up to the LT7381's answer, every frame is one that both families understand. */
	link_reset(&probe->link);
	eve_wake(probe);
	if (lt7381_identify(probe, true) || eve_identify(probe) || probe->advice.count)
		return;
	/* An LT7381 may need a frame for each cycle. It takes EVE commands for status reads. */
	if (probe->link.saw_high && probe->link.saw_low && lt7381_identify(probe, false))
		return;
	if (!probe->link.broken)
		blame_wires(probe);
}

/* Noise, after the patterns that are hardest on a wire. */
static void make_block(uint8_t *block, uint32_t seed)
{
	static const uint8_t hard[] = { 0x55, 0xaa, 0x00, 0xff, 0x01, 0x80, 0xfe, 0x7f };
	uint32_t state = seed | 1;

	for (size_t i = 0; i < PROBE_BLOCK; i++) {
		state ^= state << 13;
		state ^= state >> 17;
		state ^= state << 5;
		block[i] = i < 128 ? hard[i / 32 * 2 + i % 2] : (uint8_t)state;
	}
}

static unsigned int round_trip(struct probe *probe, int write_hz, int read_hz, uint32_t seed)
{
	uint8_t sent[PROBE_BLOCK], back[PROBE_BLOCK];
	unsigned int wrong = 0;

	make_block(sent, seed);
	probe->link.hz = write_hz;
	probe->ops->write_block(probe, sent);
	probe->link.hz = read_hz;
	probe->ops->read_block(probe, back);
	probe->link.hz = LINK_SLOW_HZ;

	for (size_t i = 0; i < PROBE_BLOCK; i++)
		wrong += sent[i] != back[i];
	return wrong;
}

/* A garbled write could land in any register, so reading alone is tried first. */
static unsigned int try_speed(struct probe *probe, int hz)
{
	unsigned int wrong = round_trip(probe, MAX(probe->fastest_hz, LINK_SLOW_HZ), hz, hz);

	for (uint32_t round = 1; round < ROUNDS && !wrong; round++)
		wrong = round_trip(probe, hz, hz, hz + 2 * round);
	return wrong;
}

int probe_speeds(struct probe *probe, int max_hz)
{
	static const int ladder_mhz[] = { 1, 2, 4, 6, 8, 10, 12, 16, 20, 25, 30, 40, 50 };
	int below = LINK_SLOW_HZ;

	max_hz = MIN(max_hz, probe->chip->series->max_spi_hz);
	if (probe->ops->start(probe))
		return -1;

	for (size_t i = 0; i < ARRAY_SIZE(ladder_mhz) && probe->fastest_hz < max_hz; i++) {
		int hz = MIN(ladder_mhz[i] * MHZ, max_hz);
		unsigned int wrong = try_speed(probe, hz);

		if (probe->link.broken)
			return -1;
		probe->step[probe->steps].hz = hz;
		probe->step[probe->steps++].wrong_bytes = wrong;
		if (wrong)
			break;
		below = MAX(probe->fastest_hz, LINK_SLOW_HZ);
		probe->fastest_hz = hz;
	}

	if (!probe->fastest_hz) {
		lines_add(&probe->advice, "Data is garbled even at 1 MHz: check %s.",
			  "the ground wire, SCK and the module's supply");
		return -1;
	}
	if (probe->fastest_hz == max_hz) {
		probe->recommended_hz = max_hz;
		return 0;
	}
	/* The wires set the limit, and they will have worse days than this one. */
	probe->recommended_hz = below;
	lines_add(&probe->advice, "The wires limit the speed: shorten them, and run %s.",
		  "a ground wire beside SCK");
	return 0;
}
