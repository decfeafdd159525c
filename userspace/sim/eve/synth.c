// SPDX-License-Identifier: GPL-2.0
/* The synthesiser. Its four plain waves are exact in pitch; the other effects stand in as sines. */
#include <math.h>

#include "eve.h"

#define AMPLITUDE	16384
#define MIDDLE_C	60
#define RAMP_TIME	(20 * MS)
#define EFFECT_TIME	(100 * MS)

enum effect {
	EFFECT_SILENCE, EFFECT_SQUARE, EFFECT_SINE, EFFECT_SAWTOOTH, EFFECT_TRIANGLE,
	EFFECT_MUTE = 0x60, EFFECT_UNMUTE,
};

/* How long an effect lasts: SIM_NEVER if it is endless, 0 if there is no such effect. */
static uint64_t duration(uint32_t effect)
{
	switch (effect) {
	case 0x00 ... 0x08:
	case 0x23:
	case 0x2c:
	case 0x30 ... 0x39:
		return SIM_NEVER;
	case 0x10 ... 0x1f:
		return (effect - 0x0f) * EFFECT_TIME;
	case 0x40 ... 0x49:
	case 0x50 ... 0x58:
		return EFFECT_TIME;
	case EFFECT_MUTE:
	case EFFECT_UNMUTE:
		return RAMP_TIME;
	default:
		return 0;
	}
}

static bool is_sound(uint32_t effect)
{
	return effect != EFFECT_SILENCE && effect < EFFECT_MUTE;
}

void eve_synth_play(struct eve *e)
{
	struct eve_audio *a = &e->audio;
	uint32_t effect = e->reg[REG_SOUND] & 0xff, note = e->reg[REG_SOUND] >> 8;
	uint64_t time = duration(effect);

	if (!time || (is_sound(effect) && note && (note < 21 || note > 108))) {
		eve_violation(e, RULE_REGISTER, "REG_SOUND %04X has an unknown effect or note",
			      e->reg[REG_SOUND]);
		return;
	}
	a->effect = effect;
	a->note = note ? note : MIDDLE_C;
	a->effect_ends = time == SIM_NEVER ? SIM_NEVER : e->now + time;
	a->phase = 0;
	e->reg[REG_PLAY] = 1;
	if (is_sound(effect)) {
		e->count.synth_plays++;
		e->count.last_sound = e->reg[REG_SOUND];
	}
}

void eve_synth_finish(struct eve *e)
{
	struct eve_audio *a = &e->audio;

	if (a->effect >= EFFECT_MUTE)
		a->muted = a->effect == EFFECT_MUTE;
	a->effect = EFFECT_SILENCE;
	a->effect_ends = SIM_NEVER;
	e->reg[REG_PLAY] = 0;
	eve_raise(e, INT_SOUND);
}

bool eve_synth_audible(const struct eve *e)
{
	return is_sound(e->audio.effect) && !e->audio.muted;
}

double eve_synth_hz(const struct eve *e)
{
	return is_sound(e->audio.effect) ? 440 * exp2(((int)e->audio.note - 69) / 12.0) : 0;
}

int eve_synth_sample(struct eve *e, unsigned int rate)
{
	struct eve_audio *a = &e->audio;
	double phase = a->phase, wave;

	if (!eve_synth_audible(e))
		return 0;
	a->phase = fmod(phase + eve_synth_hz(e) / rate, 1);
	if (a->effect == EFFECT_SQUARE)
		wave = phase < 0.5 ? 1 : -1;
	else if (a->effect == EFFECT_SAWTOOTH)
		wave = 2 * phase - 1;
	else if (a->effect == EFFECT_TRIANGLE)
		wave = 1 - 4 * fabs(phase - 0.5);
	else
		wave = sin(2 * M_PI * phase);
	return (int)(wave * AMPLITUDE * e->reg[REG_VOL_SOUND] / 255);
}
