// SPDX-License-Identifier: GPL-2.0
/* `sim fault`: what goes wrong on real boards. */
#include <limits.h>
#include <string.h>

#include "../common/command.h"
#include "eve.h"

#define PIXEL_TRIES	4096
#define LIST_TRIES	64
#define RGB565_BITS	0xf8fcf8

static int fault_power(struct sim_chip *chip, int count, char *const args[], FILE *out)
{
	struct eve *e = to_eve(chip);

	(void)count;
	(void)args;
	(void)out;
	e->excused = RULE_ALL;
	if (e->power != POWER_UNPLUGGED)
		eve_power_on(e);
	return 0;
}

/* The SPI host has lost a transfer, or part of one. */
static int fault_timeout(struct sim_chip *chip, int count, char *const args[], FILE *out)
{
	(void)count;
	(void)args;
	(void)out;
	to_eve(chip)->excused = RULE_ALL;
	return 0;
}

static int fault_unplug(struct sim_chip *chip, int count, char *const args[], FILE *out)
{
	(void)count;
	(void)args;
	(void)out;
	to_eve(chip)->excused = RULE_ALL;
	eve_power_off(to_eve(chip), POWER_UNPLUGGED);
	return 0;
}

static int fault_replug(struct sim_chip *chip, int count, char *const args[], FILE *out)
{
	(void)count;
	(void)args;
	(void)out;
	if (to_eve(chip)->power == POWER_UNPLUGGED)
		eve_power_on(to_eve(chip));
	return 0;
}

/* Returns whether the only argument allowed, @word, was given; -1 for any other. */
static int has_word(const char *word, int count, char *const args[], FILE *out)
{
	const char *const words[] = { word, NULL };
	uint32_t index;

	return !count || sim_parse_choice("the variant", args[0], words, &index, out) ? count : -1;
}

static int fault_coprocessor(struct sim_chip *chip, int count, char *const args[], FILE *out)
{
	int stops_pclk = has_word("pclk", count, args, out);
	struct eve *e = to_eve(chip);

	if (stops_pclk < 0)
		return -1;
	e->excused |= RULE_COPRO;
	eve_copro_fault(e, "injected fault");
	if (stops_pclk)
		eve_reg_force(e, REG_PCLK, 0);
	return 0;
}

static int fault_hang(struct sim_chip *chip, int count, char *const args[], FILE *out)
{
	int hard = has_word("hard", count, args, out);

	if (hard < 0)
		return -1;
	to_eve(chip)->excused |= RULE_COPRO;
	to_eve(chip)->copro.hang = hard ? HANG_HARD : HANG_SOFT;
	return 0;
}

/* Flip a bit of the texel under a random pixel, and keep the flip if the line shows it. */
static bool try_pixel(struct eve *e, FILE *out)
{
	const struct eve_scene *scene = &e->display.scene;
	const struct eve_draw *draw = &scene->draws[sim_noise_below(&e->noise, scene->count)];
	const struct eve_rect *r = &draw->area;
	int x = r->x0 + (int)sim_noise_below(&e->noise, r->x1 - r->x0);
	int y = r->y0 + (int)sim_noise_below(&e->noise, r->y1 - r->y0);
	int64_t u = (draw->u.origin + draw->u.per_x * x + draw->u.per_y * y) >> TEXEL_SHIFT;
	int64_t v = (draw->v.origin + draw->v.per_x * x + draw->v.per_y * y) >> TEXEL_SHIFT;
	uint32_t before[MAX_SIDE], after[MAX_SIDE], bit, address;

	if (draw->clear || u < 0 || v < 0 || u >= draw->width || v >= draw->height)
		return false;
	bit = u * draw->bits + sim_noise_below(&e->noise, draw->bits);
	address = draw->source + v * draw->stride + bit / 8;

	eve_paint_line(e, y, UINT_MAX, before);
	e->ram[address] ^= 0x80 >> bit % 8;
	eve_paint_line(e, y, UINT_MAX, after);
	if (!((before[x] ^ after[x]) & RGB565_BITS)) {
		e->ram[address] ^= 0x80 >> bit % 8;
		return false;
	}
	eve_scan_ram_changed(e, address, 1);
	fprintf(out, "address=%#x\nx=%d\ny=%d\n", address, x, y);
	return true;
}

static int flip_pixel(struct sim_chip *chip, int count, char *const args[], FILE *out)
{
	struct eve *e = to_eve(chip);
	uint32_t address;

	(void)count;
	(void)args;
	if (e->display.running) {
		eve_scan_refresh_scene(e);
		for (int i = 0; i < PIXEL_TRIES && e->display.scene.count; i++)
			if (try_pixel(e, out))
				return 0;
	}
	/* No bitmap is visible, so the flip lands where nobody looks. */
	address = sim_noise_below(&e->noise, e->part->max.ram);
	e->ram[address] ^= 1;
	eve_scan_ram_changed(e, address, 1);
	fprintf(out, "address=%#x\n", address);
	return 0;
}

static uint32_t picture_crc(struct eve *e)
{
	return crc32(0, (const uint8_t *)eve_scan_still(e), 4 * e->config.width * e->config.height);
}

static void toggle_list_bit(struct eve *e, uint32_t word, uint32_t bit)
{
	e->display.front.bytes[4 * word + bit / 8] ^= 1 << bit % 8;
	e->list_corrupted = true;
	eve_scan_invalidate(e);
}

static int flip_list(struct sim_chip *chip, int count, char *const args[], FILE *out)
{
	struct eve *e = to_eve(chip);
	uint32_t before = picture_crc(e), word = 0, bit = 4;

	if ((count > 0 && !sim_parse_number("WORD", args[0], 0, LIST_WORDS - 1, &word, out)) ||
	    (count > 1 && !sim_parse_number("BIT", args[1], 0, 31, &bit, out)))
		return -1;
	for (int tries = count ? 0 : LIST_TRIES; tries; tries--) {
		struct eve_handle handles[HANDLES];
		bool shows;

		word = sim_noise_below(&e->noise, MIN(MAX(e->display.scene.words, 1), LIST_WORDS));
		bit = 3 + sim_noise_below(&e->noise, 5);
		memcpy(handles, e->display.handles, sizeof(handles));
		toggle_list_bit(e, word, bit);
		shows = picture_crc(e) != before;
		toggle_list_bit(e, word, bit);
		memcpy(e->display.handles, handles, sizeof(handles));
		if (shows)
			break;
	}
	toggle_list_bit(e, word, bit);
	fprintf(out, "word=%u\nbit=%u\n", word, bit);
	return 0;
}

static int flip_register(struct sim_chip *chip, int count, char *const args[], FILE *out)
{
	static const enum eve_reg important[] = {
		REG_HCYCLE, REG_HSIZE, REG_VOFFSET, REG_VSIZE, REG_ROTATE, REG_SWIZZLE, REG_PCLK,
		REG_PWM_DUTY,
	};
	struct eve *e = to_eve(chip);
	enum eve_reg reg = important[sim_noise_below(&e->noise, SIM_ARRAY_SIZE(important))];
	uint32_t bit;

	if (count)
		reg = eve_parse_register(e, args[0], out);
	if (reg == REG_COUNT || !eve_may_force(reg, out))
		return -1;
	bit = sim_noise_below(&e->noise, eve_reg_bits(e->part, reg));
	if (count > 1 &&
	    !sim_parse_number("BIT", args[1], 0, eve_reg_bits(e->part, reg) - 1, &bit, out))
		return -1;
	eve_reg_force(e, reg, eve_reg_peek(e, reg) ^ 1U << bit);
	fprintf(out, "register=%s\nbit=%u\n", eve_reg_name(reg), bit);
	return 0;
}

static int flip_command(struct sim_chip *chip, int count, char *const args[], FILE *out)
{
	(void)count;
	(void)args;
	(void)out;
	to_eve(chip)->copro.flip_next = true;
	return 0;
}

static int fault_bitflip(struct sim_chip *chip, int count, char *const args[], FILE *out)
{
	static const struct sim_command targets[] = {
		{ "pixel", "", 0, 0, flip_pixel },
		{ "list", "[WORD [BIT]]", 0, 2, flip_list },
		{ "register", "[NAME [BIT]]", 0, 2, flip_register },
		{ "command", "", 0, 0, flip_command },
	};

	if (!count)
		return flip_pixel(chip, count, args, out);
	return sim_run_command("bitflip target", targets, SIM_ARRAY_SIZE(targets), chip, count,
			       args, out);
}

int eve_inject_fault(struct sim_chip *chip, int count, char *const args[], FILE *out)
{
	static const struct sim_command faults[] = {
		{ "power", "", 0, 0, fault_power },
		{ "bitflip", "[pixel|list|register|command] ...", 0, 3, fault_bitflip },
		{ "coprocessor", "[pclk]", 0, 1, fault_coprocessor },
		{ "hang", "[hard]", 0, 1, fault_hang },
		{ "timeout", "", 0, 1, fault_timeout },
		{ "unplug", "", 0, 0, fault_unplug },
		{ "replug", "", 0, 0, fault_replug },
	};

	return sim_run_command("fault", faults, SIM_ARRAY_SIZE(faults), chip, count, args, out);
}
