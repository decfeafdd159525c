// SPDX-License-Identifier: GPL-2.0
/* What reading and writing each register does, and the pins that follow from them. */
#include "eve.h"

#define FULL_DUTY	128
#define GPIO3		0x8

#define complain(e, ...) eve_violation(e, RULE_REGISTER, __VA_ARGS__)

bool eve_disp(const struct eve *e)
{
	return e->booted && (e->reg[REG_GPIOX] & e->reg[REG_GPIOX_DIR] & GPIOX_DISP);
}

unsigned int eve_gpio_levels(const struct eve *e)
{
	uint32_t outputs = e->reg[REG_GPIOX_DIR];

	return ((e->reg[REG_GPIOX] & outputs) | (e->gpio_inputs & ~outputs)) &
	       ((1U << e->part->gpios) - 1);
}

unsigned int eve_backlight_pin_duty(const struct eve *e)
{
	if (!e->booted || (e->part->gen > 1 && !eve_disp(e)))
		return 0;
	return MIN(e->reg[REG_PWM_DUTY], FULL_DUTY);
}

/* The light that the module gives, 0 to 128. DISP also switches its supply. */
unsigned int eve_backlight(const struct eve *e)
{
	if (!e->config.backlight_inverted)
		return eve_backlight_pin_duty(e);
	return eve_disp(e) ? FULL_DUTY - eve_backlight_pin_duty(e) : 0;
}

/* REG_GPIO and REG_GPIO_DIR are views of the wider registers, which FT80x does not show. */
static uint32_t narrow_gpio(uint32_t wide)
{
	return (wide >> 8 & 0xfc) | (wide & 3);
}

static uint32_t widen_gpio(uint32_t wide, uint32_t narrow)
{
	return (wide & 0x03fc) | (narrow & 0xfc) << 8 | (narrow & 3);
}

uint32_t eve_reg_peek(const struct eve *e, enum eve_reg reg)
{
	uint32_t pins = (e->reg[REG_GPIOX] & ~0xfU) | eve_gpio_levels(e);

	switch (reg) {
	case REG_CLOCK:
		return eve_clock_count(e);
	case REG_GPIOX:
		return pins;
	case REG_GPIO:
		return narrow_gpio(pins);
	case REG_GPIO_DIR:
		return narrow_gpio(e->reg[REG_GPIOX_DIR]);
	case REG_CMDB_SPACE:
		return eve_copro_space(e);
	case REG_PLAYBACK_PLAY:
		return e->audio.playing;
	default:
		return e->reg[reg];
	}
}

static void check_pins(struct eve *e)
{
	uint32_t outputs = e->reg[REG_GPIOX_DIR] & 0xf;

	if (outputs >> e->part->gpios)
		complain(e, "%s has only %u GPIO pins", e->part->name, e->part->gpios);
	if ((outputs & 3) && eve_spi_lanes(e) == 4)
		complain(e, "GPIO0 or GPIO1 is an output while quad SPI uses the pin");
}

static void pins_changed(struct eve *e)
{
	check_pins(e);
	if (!(e->reg[REG_GPIOX_DIR] & ~e->reg[REG_GPIOX] & GPIO3))
		e->touch.gpio3_low_since = SIM_NEVER;
	else
		e->touch.gpio3_low_since = MIN(e->touch.gpio3_low_since, e->now);
	e->touch.changed |= e->config.goodix_gpio;
	if (!eve_disp(e))
		eve_scan_blank(e);
}

static void write_cpureset(struct eve *e, uint32_t old, uint32_t value)
{
	if (e->part->gen == 1 && !e->config.cpureset_narrow) {
		old *= RESET_COPRO | RESET_TOUCH | RESET_AUDIO;
		value *= RESET_COPRO | RESET_TOUCH | RESET_AUDIO;
	}
	if (value & ~old & RESET_COPRO)
		eve_copro_reset(e);
	if (old & ~value & RESET_COPRO)
		eve_copro_release(e);
	if (value & ~old & RESET_TOUCH)
		eve_touch_reset(e);
	if (old & ~value & RESET_TOUCH)
		eve_touch_release(e);
	if (value & ~old & RESET_AUDIO)
		eve_audio_reset(e);
}

/* Whether the documents give @value a meaning. */
static bool is_defined(const struct eve *e, enum eve_reg reg, uint32_t value)
{
	switch (reg) {
	case REG_RENDERMODE:
	case REG_SNAPSHOT:
		return !value;
	case REG_DLSWAP:
		return value == 1 || value == 2;
	case REG_PWM_HZ:
		return value >= 250 && value <= 10000;
	case REG_PWM_DUTY:
		return value <= FULL_DUTY;
	case REG_SPI_WIDTH:
		return (value & 3) != 3;
	case REG_PLAYBACK_FORMAT:
		return value != 3;
	case REG_CMD_READ:
	case REG_CMD_WRITE:
	case REG_CMD_DL:
		return !(value & 3);
	case REG_TRIM:
		return e->part->gen == 1 || !value;
	case REG_TOUCH_MODE:
		return !(e->part->flags & PART_CAPACITIVE) || value == 0 || value == 3 ||
		       (value == 1 && e->part->gen == 1);
	default:
		return true;
	}
}

static void react(struct eve *e, enum eve_reg reg, uint32_t old, uint32_t value)
{
	switch (reg) {
	case REG_HCYCLE ... REG_VSYNC1:
	case REG_PCLK:
	case REG_ADAPTIVE_FRAMERATE:
	case REG_AH_HCYCLE_MAX:
	case REG_PCLK_FREQ:
	case REG_PCLK_2X:
		if (value != old)
			eve_scan_restart(e);
		break;
	case REG_ROTATE:
	case REG_SWIZZLE:
	case REG_MACRO_0:
	case REG_MACRO_1:
		if (value != old)
			eve_scan_invalidate(e);
		break;
	case REG_CPURESET:
		write_cpureset(e, old, value);
		break;
	case REG_GPIO:
	case REG_GPIO_DIR:
		reg = reg == REG_GPIO ? REG_GPIOX : REG_GPIOX_DIR;
		e->reg[reg] = widen_gpio(e->reg[reg], value);
		pins_changed(e);
		break;
	case REG_GPIOX:
	case REG_GPIOX_DIR:
	case REG_SPI_WIDTH:
		pins_changed(e);
		break;
	case REG_PWM_DUTY:
		e->duty_written = true;
		break;
	case REG_TRIM:
		eve_update_clock(e);
		break;
	case REG_PLAY:
		e->reg[reg] = old;
		if (value)
			eve_synth_play(e);
		break;
	case REG_PLAYBACK_PLAY:
		eve_audio_play(e);
		break;
	case REG_CMD_READ:
		if (!(e->reg[REG_CPURESET] & RESET_COPRO)) {
			e->reg[reg] = old;
			eve_violation(e, RULE_COPRO, "write to REG_CMD_READ outside a reset");
		}
		break;
	case REG_TOUCH_MODE:
	case REG_TOUCH_ADC_MODE:
		eve_touch_mode_written(e);
		break;
	case REG_TOUCH_RZTHRESH:
	case REG_TOUCH_TRANSFORM_A ... REG_TOUCH_TRANSFORM_F:
		e->touch.changed |= e->touch.was_touched || reg == REG_TOUCH_RZTHRESH;
		break;
	default:
		break;
	}
}

void eve_reg_write(struct eve *e, enum eve_reg reg, uint32_t value)
{
	unsigned int bits = eve_reg_bits(e->part, reg);
	uint32_t old = e->reg[reg];

	if (eve_reg_read_only(reg)) {
		complain(e, "write to the read-only REG_%s", eve_reg_name(reg));
		return;
	}
	if (bits < 32 && value >> bits) {
		complain(e, "%#x does not fit the %u bits of REG_%s", value, bits,
			 eve_reg_name(reg));
		value = eve_field(value, bits - 1, 0);
	}
	if (!is_defined(e, reg, value)) {
		complain(e, "%u is not a documented value of REG_%s", value, eve_reg_name(reg));
		return;
	}

	if (reg == REG_DLSWAP) {
		eve_scan_request_swap(e, value);
	} else if (reg == REG_CMD_WRITE) {
		eve_copro_set_write(e, value);
	} else {
		e->reg[reg] = value;
		react(e, reg, old, value);
	}
	if (reg == e->corrupted_reg)
		e->corrupted_reg = REG_COUNT;
}

/* Change a register behind the host's back. Whatever follows from that is not its fault. */
void eve_reg_force(struct eve *e, enum eve_reg reg, uint32_t value)
{
	uint32_t old = e->reg[reg];

	e->corrupted_reg = reg;
	e->reg[reg] = value;
	react(e, reg, old, value);
}
