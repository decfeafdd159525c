// SPDX-License-Identifier: GPL-2.0
/* Playback and the synthesiser. */
#include "host.h"

static void play(uint32_t length, uint32_t format, bool loop)
{
	WRITE(PLAYBACK_START, 0x1000, length);
	WRITE(PLAYBACK_FREQ, 8000, format, loop, 1);
}

TEST(each_format_gives_its_samples)
{
	static const struct {
		uint32_t bytes;
		int samples[3], count;
	} formats[] = {
		{ 0x00807f01, { 256, 32512, -32768 }, 8 },
		{ 0x000080ff, { 0, 32124, -32124 }, 8 },
		{ 0x00000f77, { 11, 41, -22 }, 16 },
	};

	for (uint32_t i = 0; i < 3; i++) {
		boot("bt815", "");
		WRITE(0x1000, formats[i].bytes, 0);
		play(8, i, false);
		CHECK_EQ(rd(PLAYBACK_PLAY), 1);
		wait_ns(3 * MS);
		CHECK_EQ(rd(PLAYBACK_PLAY), 0);
		CHECK_EQ(rd(INT_FLAGS), 0x10);
		CHECK_EQ(host.seen.rate, 8000);
		if (CHECK_EQ(host.seen.sample_count, formats[i].count))
			for (int n = 0; n < 3; n++)
				CHECK_EQ(host.seen.samples[n], formats[i].samples[n]);
	}
	finish();
}

TEST(a_ring_underruns_when_it_is_not_refilled)
{
	static const uint8_t half[400];

	boot("bt815", "");
	play(800, 0, true);
	wait_ns(60 * MS + 100 * US);
	CHECK_EQ(rd(PLAYBACK_READPTR), 0x1000 + 480);
	write_bytes(0x1000, half, sizeof(half));
	wait_ns(89 * MS);
	CHECK_EQ(host.seen.audio_underruns, 0);
	wait_ns(2 * MS);
	CHECK_EQ(host.seen.audio_underruns, 1);

	wr(PLAYBACK_PAUSE, 1);
	CHECK_EQ(state("playing"), 0);
	finish();
}

TEST(stopping_off_zero_and_resetting_unmuted_pop)
{
	boot("bt815", "");
	WRITE(0x1000, 0x40404000, 0x40404040);
	play(8, 0, true);
	wait_ns(500 * US);
	CHECK_EQ(state("pops"), 0);
	play(0, 0, false);
	CHECK_EQ(state("pops"), 1);
	host_command(0x68, 0);
	CHECK_EQ(state("pops"), 2);

	boot("bt815", "");
	WRITE(SOUND, 0x60, 1);
	CHECK_EQ(rd(PLAY), 1);
	wait_ns(50 * MS);
	CHECK_EQ(rd(PLAY), 0);
	host_command(0x68, 0);
	CHECK_EQ(state("pops"), 0);
	finish();
}

TEST(playback_checks_alignment_and_the_told_clock)
{
	boot("bt815", "");
	play(12, 0, false);
	CHECK_VIOLATION("8-byte");
	wr(FREQUENCY, 72000000);
	play(8, 0, false);
	CHECK_VIOLATION("REG_FREQUENCY");
	finish();
}

TEST(midi_note_69_is_440_hz)
{
	unsigned int edges = 0;

	boot("ft813", "");
	WRITE(SOUND, 69 << 8 | 0x01, 1);
	wait_ns(1000 * MS);
	CHECK_EQ(state("synth_hz"), 440);
	for (size_t i = 1; i < host.seen.sample_count; i++)
		edges += host.seen.samples[i - 1] < 0 && host.seen.samples[i] > 0;
	CHECK_RANGE(edges, 439, 440);
	WRITE(SOUND, 0, 1);
	CHECK_EQ(state("synth_hz"), 0);
	finish();
}
