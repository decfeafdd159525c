// SPDX-License-Identifier: GPL-2.0
/* Playback from RAM_G, sample by sample, mixed with the synthesiser. */
#include <stdlib.h>
#include <string.h>

#include "eve.h"

#define BLOCK		8
#define POP_STEP	4096	/* an eighth of full scale */

enum sample_format { SAMPLES_LINEAR, SAMPLES_ULAW, SAMPLES_ADPCM };

#define complain(e, ...) eve_violation(e, RULE_REGISTER, __VA_ARGS__)

void eve_audio_flush(struct eve *e)
{
	struct eve_audio *a = &e->audio;

	if (a->pending_count)
		e->observer->audio(e->observer->ctx, e->now, a->pending, a->pending_count,
				   a->pending_rate);
	a->pending_count = 0;
}

static int clamp16(int value)
{
	return MAX(MIN(value, INT16_MAX), INT16_MIN);
}

static void emit(struct eve *e, int sample, unsigned int rate)
{
	struct eve_audio *a = &e->audio;

	if (a->pending_rate != rate || a->pending_count == SIM_ARRAY_SIZE(a->pending))
		eve_audio_flush(e);
	a->pending_rate = rate;
	a->pending[a->pending_count++] = (int16_t)clamp16(sample);
}

static void count_step(struct eve *e, int from, int to)
{
	if (abs(to - from) >= POP_STEP && e->excused != RULE_ALL)
		e->count.playback_pops++;
}

static void stop(struct eve *e)
{
	count_step(e, e->audio.level, 0);
	e->audio.level = 0;
	e->audio.playing = false;
}

void eve_audio_reset(struct eve *e)
{
	stop(e);
	e->audio.effect = 0;
	e->audio.effect_ends = SIM_NEVER;
	e->reg[REG_PLAY] = 0;
}

void eve_audio_play(struct eve *e)
{
	struct eve_audio *a = &e->audio;
	uint32_t start = e->reg[REG_PLAYBACK_START], length = e->reg[REG_PLAYBACK_LENGTH];
	uint32_t rate = e->reg[REG_PLAYBACK_FREQ];
	uint64_t told_hz = e->reg[REG_FREQUENCY];

	if (!length || (e->reg[REG_CPURESET] & RESET_AUDIO)) {
		stop(e);
		eve_raise(e, INT_PLAYBACK);
		return;
	}
	if ((start | length) % BLOCK || start + length > e->part->max.ram) {
		complain(e, "playback of %u bytes at %X is not in 8-byte blocks inside RAM_G",
			 length, start);
		return;
	}
	if (rate < 8000 || rate > 48000) {
		complain(e, "playback at %u Hz; the chip plays 8000 to 48000", rate);
		return;
	}
	if (told_hz * 10 < e->sysclk_hz * 9 || told_hz * 10 > e->sysclk_hz * 11)
		complain(e, "playback with REG_FREQUENCY at %llu Hz, but the clock is %llu Hz",
			 (unsigned long long)told_hz, (unsigned long long)e->sysclk_hz);

	a->playing = true;
	a->first = true;
	a->starved = false;
	a->start = start;
	a->length = length;
	a->rate = rate;
	a->format = e->reg[REG_PLAYBACK_FORMAT];
	a->position = 0;
	a->predictor = 0;
	a->step_index = 0;
	a->next_ps = e->now * 1000;
	e->reg[REG_PLAYBACK_READPTR] = start;
	memset(a->played + start, 0, length);
}

/* G.711 */
static int from_ulaw(uint8_t byte)
{
	int code = ~byte & 0xff;
	int magnitude = ((((code & 0xf) << 3) + 0x84) << (code >> 4 & 7)) - 0x84;

	return code & 0x80 ? -magnitude : magnitude;
}

/* IMA ADPCM */
static int from_adpcm(struct eve_audio *a, int code)
{
	static const int16_t steps[] = {
		7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55,
		60, 66, 73, 80, 88, 97, 107, 118, 130, 143, 157, 173, 190, 209, 230, 253, 279, 307,
		337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963, 1060, 1166, 1282, 1411,
		1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358,
		5894, 6484, 7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818,
		18500, 20350, 22385, 24623, 27086, 29794, 32767,
	};
	int step = steps[a->step_index];
	int change = step / 8 + (code & 4 ? step : 0) + (code & 2 ? step / 2 : 0) +
		     (code & 1 ? step / 4 : 0);

	a->predictor = clamp16(a->predictor + (code & 8 ? -change : change));
	a->step_index += code & 4 ? 2 * (code & 3) + 2 : -1;
	a->step_index = MAX(MIN(a->step_index, (int)SIM_ARRAY_SIZE(steps) - 1), 0);
	return a->predictor;
}

static void fetch_block(struct eve *e, uint32_t offset)
{
	struct eve_audio *a = &e->audio;
	uint32_t address = a->start + offset;
	bool stale = memchr(a->played + address, 1, BLOCK);

	if (stale && !a->starved)
		e->observer->audio_underrun(e->observer->ctx, a->next_ps / 1000);
	a->starved = stale;
	memcpy(a->block, e->ram + address, BLOCK);
	memset(a->played + address, 1, BLOCK);
	if (e->config.readptr_ahead)
		address = a->start + (offset + BLOCK) % a->length;
	e->reg[REG_PLAYBACK_READPTR] = address;
}

static unsigned int samples_per_byte(const struct eve_audio *a)
{
	return a->format == SAMPLES_ADPCM ? 2 : 1;
}

static int next_sample(struct eve *e)
{
	struct eve_audio *a = &e->audio;
	uint64_t position = a->position++, offset = position / samples_per_byte(a);
	uint8_t byte;

	if (position % ((uint64_t)BLOCK * samples_per_byte(a)) == 0)
		fetch_block(e, offset);
	byte = a->block[offset % BLOCK];
	if (a->format == SAMPLES_ADPCM)
		return from_adpcm(a, position & 1 ? byte >> 4 : byte & 0xf);
	return a->format == SAMPLES_ULAW ? from_ulaw(byte) : (int8_t)byte * 256;
}

/* The firmware divides the clock that REG_FREQUENCY tells it of, not the true one. */
static uint64_t sample_period_ps(const struct eve *e, unsigned int rate)
{
	return SECOND * 1000 / rate * MAX(e->reg[REG_FREQUENCY] / 100, MHZ / 100) /
	       (e->sysclk_hz / 100);
}

static bool reading(const struct eve *e)
{
	return e->audio.playing && !e->reg[REG_PLAYBACK_PAUSE];
}

static void play_sample(struct eve *e)
{
	struct eve_audio *a = &e->audio;
	int level;

	if (a->position == (uint64_t)a->length * samples_per_byte(a)) {
		a->position = 0;
		if (!e->reg[REG_PLAYBACK_LOOP]) {
			e->reg[REG_PLAYBACK_READPTR] = eve_field(a->start + a->length, 19, 0);
			stop(e);
			eve_raise(e, INT_PLAYBACK);
			return;
		}
	}
	level = next_sample(e) * (a->muted ? 0 : (int)e->reg[REG_VOL_PB]) / 255;
	if (a->first)
		count_step(e, a->level, level);
	a->first = false;
	a->level = level;
	e->count.samples++;
	emit(e, level + eve_synth_sample(e, a->rate), a->rate);
}

void eve_audio_run(struct eve *e, uint64_t now)
{
	struct eve_audio *a = &e->audio;
	unsigned int rate = a->playing ? a->rate : MAX(e->reg[REG_PLAYBACK_FREQ], 8000);

	for (; a->next_ps <= now * 1000; a->next_ps += sample_period_ps(e, rate)) {
		if (reading(e)) {
			play_sample(e);
		} else if (eve_synth_audible(e)) {
			emit(e, a->level + eve_synth_sample(e, rate), rate);
		} else {
			a->next_ps = now * 1000;
			break;
		}
	}
}

uint64_t eve_audio_end(const struct eve *e)
{
	const struct eve_audio *a = &e->audio;
	uint64_t left = (uint64_t)a->length * samples_per_byte(a) - a->position;

	if (!reading(e) || e->reg[REG_PLAYBACK_LOOP])
		return SIM_NEVER;
	return (a->next_ps + left * sample_period_ps(e, a->rate) + 999) / 1000;
}
