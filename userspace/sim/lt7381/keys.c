// SPDX-License-Identifier: GPL-2.0
/* The key scanner. */
#include "model.h"

#define REPORTED_KEYS	3
#define LONG_PRESS	0x80
#define NO_KEY		0xff

static uint64_t scans_ns(const struct lt7381 *lt, uint64_t scans)
{
	uint64_t clocks = (UINT64_C(2048) << (lt->regs[KSCR1] & 7)) * KEY_LINES * scans;

	return clocks * MS / (lt_clock_hz(lt, PLL_CORE) / 1000);
}

static uint64_t debounce_ns(const struct lt7381 *lt)
{
	return scans_ns(lt, 4 << (lt->regs[KSCR1] >> 4 & 3));
}

/* Follow a change of the keys held, or of the pins that the scanner has. */
void lt_keys_update(struct lt7381 *lt)
{
	uint32_t keys = lt->outside.keys & lt_pins_keys(lt);

	if (keys == lt->keys.settling || lt->power < POWER_ACTIVE)
		return;
	if ((keys & ~lt->keys.settling) && (lt->regs[KSCR2] & KSCR2_WAKE))
		lt_power_wake(lt);
	lt->keys.settling = keys;
	lt->due[EVENT_DEBOUNCE] = lt->now + debounce_ns(lt);
}

static void time_hold(struct lt7381 *lt)
{
	bool repeat = lt->regs[KSCR1] & KSCR1_REPEAT;
	uint64_t *due = &lt->due[EVENT_KEY_HELD];

	*due = SIM_NEVER;
	if (!lt->keys.seen)
		return;
	if (!(lt->regs[KSCR1] & KSCR1_LONG)) {
		if (repeat)
			*due = lt->now + debounce_ns(lt);
	} else if (repeat || !lt->keys.long_press) {
		*due = lt->now + scans_ns(lt, UINT64_C(1024) * ((lt->regs[KSCR2] >> 2 & 7) + 1));
	}
}

void lt_keys_debounce_event(struct lt7381 *lt)
{
	struct lt_keys *keys = &lt->keys;

	if (keys->settling == keys->seen)
		return;
	/* Letting go of one key among several raises nothing. */
	if ((keys->settling & ~keys->seen) ||
	    (!keys->settling && (lt->regs[KSCR2] & KSCR2_RELEASE)))
		lt_raise(lt, INT_KEYS);
	keys->seen = keys->settling;
	keys->long_press = false;
	time_hold(lt);
}

void lt_keys_held_event(struct lt7381 *lt)
{
	lt->keys.long_press = lt->regs[KSCR1] & KSCR1_LONG;
	lt_raise(lt, INT_KEYS);
	time_hold(lt);
}

/* FCh, with its count, or one of the three codes after it. */
uint8_t lt_keys_read(const struct lt7381 *lt, uint8_t address)
{
	uint8_t codes[REPORTED_KEYS] = { NO_KEY, NO_KEY, NO_KEY }, count = 0;

	for (int key = 0; key < KEY_LINES * KEY_LINES && count < REPORTED_KEYS; key++) {
		if (lt->keys.seen >> key & 1)
			codes[count++] = (uint8_t)(key / KEY_LINES << 4 | key % KEY_LINES |
						   (lt->keys.long_press ? LONG_PRESS : 0));
	}
	return address == KSCR2 ? (lt->regs[KSCR2] & ~3) | count : codes[address - KSDR];
}
