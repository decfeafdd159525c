// SPDX-License-Identifier: GPL-2.0
/* The two down-counting timers, and what their pins show. */
#include "model.h"

static unsigned int control(const struct lt7381 *lt, int index)
{
	return lt->regs[PCFGR] >> (4 * index);
}

static void reload(struct lt7381 *lt, int index)
{
	lt->timers[index].count = lt_reg16(lt, index ? TCNTB1 : TCNTB0);
	lt->timers[index].compare = lt_reg16(lt, index ? TCMPB1 : TCMPB0);
}

static uint64_t period_ps(const struct lt_timer *timer)
{
	return (timer->count + 1) * timer->tick_ps;
}

uint64_t lt_pwm_next(const struct lt7381 *lt, int index)
{
	const struct lt_timer *timer = &lt->timers[index];

	return timer->running ? (timer->period_ps + period_ps(timer) + 999) / 1000 : SIM_NEVER;
}

/* What the count register reads: its own value unless the timer runs. */
uint32_t lt_pwm_counter(const struct lt7381 *lt, int index)
{
	const struct lt_timer *timer = &lt->timers[index];

	if (!timer->running)
		return lt_reg16(lt, index ? TCNTB1 : TCNTB0);
	return timer->count - (uint32_t)((1000 * lt->now - timer->period_ps) / timer->tick_ps);
}

void lt_pwm_run(struct lt7381 *lt)
{
	for (int i = 0; i < 2; i++) {
		struct lt_timer *timer = &lt->timers[i];

		if (lt_pwm_next(lt, i) > lt->now)
			continue;
		lt_raise(lt, INT_PWM0 << i);
		if (!(control(lt, i) & PCFGR_RELOAD)) {
			timer->running = false;
			timer->stopped_at = 0;
			lt->regs[PCFGR] &= ~(PCFGR_RUN << (4 * i));
			continue;
		}
		timer->period_ps += period_ps(timer);
		reload(lt, i);
		timer->period_ps += (1000 * lt->now - timer->period_ps) / period_ps(timer) *
				    period_ps(timer);
	}
}

/* Follow a change of the run bits, the dividers or the core clock. */
void lt_pwm_update(struct lt7381 *lt)
{
	uint32_t hz = lt_clock_hz(lt, PLL_CORE);

	for (int i = 0; hz && i < 2; i++) {
		uint64_t divider = (lt->regs[PSCLR] + 1) << (lt->regs[PMUXR] >> (4 + 2 * i) & 3);
		uint64_t tick_ps = 1000 * SECOND * divider / hz;
		struct lt_timer *timer = &lt->timers[i];
		bool run = control(lt, i) & PCFGR_RUN;

		if (timer->running)
			timer->stopped_at = lt_pwm_counter(lt, i);
		if (run && (!timer->running || tick_ps != timer->tick_ps)) {
			reload(lt, i);
			timer->period_ps = 1000 * lt->now;
			timer->tick_ps = tick_ps;
			timer->started = true;
		}
		timer->running = run;
	}
}

static struct lt_waveform timer_output(const struct lt7381 *lt, int index)
{
	const struct lt_timer *timer = &lt->timers[index];
	struct lt_waveform wave = {};

	if (!timer->running) {
		/* The comparison goes on, against the counter where it stopped. */
		wave.duty = timer->started &&
			    timer->stopped_at <= lt_reg16(lt, index ? TCMPB1 : TCMPB0);
	} else {
		wave.hz = (uint32_t)((1000 * SECOND + period_ps(timer) / 2) / period_ps(timer));
		wave.duty = (double)(lt_min(timer->compare, timer->count) + 1) / (timer->count + 1);
	}
	if (control(lt, index) & PCFGR_INVERT)
		wave.duty = 1 - wave.duty;
	return wave;
}

/* With the dead zone on, both pins follow timer 0, and each rises late. */
static struct lt_waveform paired_output(const struct lt7381 *lt, int index)
{
	struct lt_waveform wave = timer_output(lt, 0);
	double gap = (double)lt->regs[DZ_LENGTH] / (lt->timers[0].count + 1);

	if (index)
		wave.duty = 1 - wave.duty;
	if (wave.duty < 1)
		wave.duty = wave.duty > gap ? wave.duty - gap : 0;
	return wave;
}

struct lt_waveform lt_pwm_pin(const struct lt7381 *lt, int index)
{
	unsigned int function = lt->regs[PMUXR] >> (2 * index) & 3;
	uint8_t gpio = lt_gpio_outputs(lt, PORT_C) & lt_gpio_latch(lt, PORT_C);

	if (function == 3)
		return (struct lt_waveform){
			.hz = index ? lt->config.crystal : lt_clock_hz(lt, PLL_CORE),
			.duty = 0.5,
		};
	if (function != 2)
		return (struct lt_waveform){ .duty = index ? lt->ram.warning : gpio >> 7 };
	if (lt->regs[PCFGR] & PCFGR_DEAD_ZONE)
		return paired_output(lt, index);
	return timer_output(lt, index);
}
