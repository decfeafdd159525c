// SPDX-License-Identifier: GPL-2.0
/*
 * A generic MIPI DBI panel with a D/C pin, for the benchmark's baseline: a
 * frame memory of RGB565 that is scanned at 60 Hz, row by row, as it is written.
 */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "../common/command.h"
#include "../common/number.h"
#include "../common/options.h"
#include "../common/violation.h"

#define MAX_SIDE	2048
#define NS_PER_S	1000000000ULL
#define FRAME_NS	(NS_PER_S / 60)
#define BURST		32	/* bytes that land at one time */
#define FORMAT_RGB565	5

enum dcs_command {
	DCS_NOP = 0x00, DCS_SOFT_RESET = 0x01, DCS_ENTER_SLEEP = 0x10, DCS_EXIT_SLEEP = 0x11,
	DCS_DISPLAY_OFF = 0x28, DCS_DISPLAY_ON = 0x29, DCS_SET_COLUMN = 0x2a, DCS_SET_PAGE = 0x2b,
	DCS_WRITE_MEMORY = 0x2c, DCS_SET_FORMAT = 0x3a,
};

struct dbi_config {
	uint32_t width, height;
};

struct dbi_range {
	unsigned int first, last;
};

struct dbi {
	struct sim_chip chip;
	struct sim_violations violations;
	struct dbi_config glass;
	uint64_t now;

	bool selected, data_pin, awake, display_on;
	uint8_t command;
	uint32_t parameters;	/* the latest four bytes */
	uint64_t parameter_count, memory_writes;
	struct dbi_range columns, pages;
	unsigned int x, y;

	uint64_t rows_scanned;
	bool dirty[MAX_SIDE], changed;
	unsigned int dirty_rows;
	uint32_t *memory, *scanned, *black;
};

static struct dbi *to_dbi(struct sim_chip *chip)
{
	return (struct dbi *)chip;
}

static const uint32_t *visible(const struct dbi *d)
{
	return d->awake && d->display_on ? d->memory : d->black;
}

static void mark_row(struct dbi *d, unsigned int y)
{
	d->dirty_rows += !d->dirty[y];
	d->dirty[y] = true;
}

static void set_power(struct dbi *d, bool awake, bool display_on)
{
	d->awake = awake;
	d->display_on = display_on;
	for (unsigned int y = 0; y < d->glass.height; y++)
		mark_row(d, y);
}

static void scan_row(struct dbi *d)
{
	const struct sim_observer *observer = d->violations.observer;
	size_t width = d->glass.width, y = d->rows_scanned++ % d->glass.height;
	struct sim_picture picture = { d->glass.width, d->glass.height, d->scanned };

	if (d->dirty[y]) {
		memcpy(d->scanned + y * width, visible(d) + y * width, width * sizeof(*d->scanned));
		d->dirty[y] = false;
		d->dirty_rows--;
		d->changed = true;
	}
	if (y + 1 == d->glass.height && d->changed) {
		observer->frame(observer->ctx, d->rows_scanned / d->glass.height * FRAME_NS,
				&picture);
		d->changed = false;
	}
}

static void advance(struct sim_chip *chip, uint64_t now)
{
	struct dbi *d = to_dbi(chip);
	uint64_t due;

	d->now = MAX(d->now, now);
	due = d->now / FRAME_NS * d->glass.height + d->now % FRAME_NS * d->glass.height / FRAME_NS;
	while (d->rows_scanned < due && (d->dirty_rows || d->changed))
		scan_row(d);
	d->rows_scanned = due;
}

static void take_command(struct dbi *d, uint8_t command)
{
	d->command = command;
	d->parameter_count = 0;
	switch (command) {
	case DCS_SOFT_RESET:
		set_power(d, false, false);
		break;
	case DCS_ENTER_SLEEP:
	case DCS_EXIT_SLEEP:
		set_power(d, command == DCS_EXIT_SLEEP, d->display_on);
		break;
	case DCS_DISPLAY_OFF:
	case DCS_DISPLAY_ON:
		set_power(d, d->awake, command == DCS_DISPLAY_ON);
		break;
	case DCS_WRITE_MEMORY:
		d->x = d->columns.first;
		d->y = d->pages.first;
		d->memory_writes++;
		break;
	case DCS_NOP:
	case DCS_SET_COLUMN:
	case DCS_SET_PAGE:
	case DCS_SET_FORMAT:
		break;
	default:
		sim_violation(&d->violations, d->now, "command %02X is not modelled", command);
	}
}

static void set_range(struct dbi *d, struct dbi_range *range, unsigned int size)
{
	struct dbi_range wanted = { d->parameters >> 16, d->parameters & 0xffff };

	if (wanted.first > wanted.last || wanted.last >= size)
		sim_violation(&d->violations, d->now, "the window %u to %u is not on the panel",
			      wanted.first, wanted.last);
	else
		*range = wanted;
}

static void take_pixel(struct dbi *d, uint32_t rgb565)
{
	uint32_t red = rgb565 >> 11, green = rgb565 >> 5 & 0x3f, blue = rgb565 & 0x1f;

	if (d->y > d->pages.last) {
		sim_violation(&d->violations, d->now, "more pixels than the window holds");
		return;
	}
	d->memory[d->y * d->glass.width + d->x] = (red * 33 / 4) << 16 | (green * 65 / 16) << 8 |
						  blue * 33 / 4;
	mark_row(d, d->y);
	if (d->x++ == d->columns.last) {
		d->x = d->columns.first;
		d->y++;
	}
}

static void take_parameter(struct dbi *d, uint8_t byte)
{
	d->parameters = d->parameters << 8 | byte;
	d->parameter_count++;
	if (d->command == DCS_WRITE_MEMORY && d->parameter_count % 2 == 0)
		take_pixel(d, d->parameters & 0xffff);
	else if (d->command == DCS_SET_COLUMN && d->parameter_count == 4)
		set_range(d, &d->columns, d->glass.width);
	else if (d->command == DCS_SET_PAGE && d->parameter_count == 4)
		set_range(d, &d->pages, d->glass.height);
	else if (d->command == DCS_SET_FORMAT && (byte & 7) != FORMAT_RGB565)
		sim_violation(&d->violations, d->now, "only RGB565 is modelled");
}

static void transfer(struct sim_chip *chip, const struct sim_transfer *x)
{
	struct dbi *d = to_dbi(chip);

	if (x->lanes != 1 || !x->hz) {
		sim_violation(&d->violations, d->now, "a transfer at %u Hz on %u lanes", x->hz,
			      x->lanes);
		return;
	}
	for (size_t i = 0; d->selected && i < x->len; i++) {
		if (i % BURST == 0)
			advance(chip, x->start + i * 8 * NS_PER_S / x->hz);
		if (d->data_pin)
			take_parameter(d, x->tx ? x->tx[i] : 0);
		else
			take_command(d, x->tx ? x->tx[i] : 0);
	}
	if (x->rx)
		memset(x->rx, 0, x->len);
}

static void select_chip(struct sim_chip *chip, uint64_t now, bool selected)
{
	advance(chip, now);
	to_dbi(chip)->selected = selected;
}

static void set_reset_pin(struct sim_chip *chip, uint64_t now, bool level)
{
	advance(chip, now);
	if (!level)
		take_command(to_dbi(chip), DCS_SOFT_RESET);
}

static void set_data_pin(struct sim_chip *chip, uint64_t now, bool level)
{
	advance(chip, now);
	to_dbi(chip)->data_pin = level;
}

static bool interrupt_pin(struct sim_chip *chip)
{
	(void)chip;
	return true;
}

static uint64_t next_event(struct sim_chip *chip)
{
	(void)chip;
	return SIM_NEVER;
}

static void picture(struct sim_chip *chip, uint64_t now, struct sim_picture *picture)
{
	struct dbi *d = to_dbi(chip);

	advance(chip, now);
	*picture = (struct sim_picture){ d->glass.width, d->glass.height, visible(d) };
}

static int print_state(struct sim_chip *chip, int count, char *const args[], FILE *out)
{
	struct dbi *d = to_dbi(chip);

	(void)count;
	(void)args;
	fprintf(out, "chip=dbi\npanel=%d\nframe_ns=%llu\nmemory_writes=%llu\n",
		visible(d) == d->memory, FRAME_NS, (unsigned long long)d->memory_writes);
	return 0;
}

static int run_command(struct sim_chip *chip, uint64_t now, int argc, char *const argv[], FILE *out)
{
	static const struct sim_command commands[] = { { "state", "", 0, 0, print_state } };

	advance(chip, now);
	return sim_run_command("command", commands, SIM_ARRAY_SIZE(commands), chip, argc, argv,
			       out);
}

static void destroy(struct sim_chip *chip)
{
	free(to_dbi(chip)->memory);
	free(chip);
}

static const struct sim_chip_ops dbi_ops = {
	.destroy = destroy,
	.select = select_chip,
	.transfer = transfer,
	.set_reset_pin = set_reset_pin,
	.set_data_pin = set_data_pin,
	.interrupt_pin = interrupt_pin,
	.advance = advance,
	.next_event = next_event,
	.picture = picture,
	.command = run_command,
};

struct sim_chip *sim_dbi_create(const char *name, const struct sim_option *options, size_t count,
				const struct sim_observer *observer, FILE *err)
{
	static const struct sim_option_spec specs[] = {
		SIM_NUMBER_OPTION("width", struct dbi_config, width, 800, 1, MAX_SIDE),
		SIM_NUMBER_OPTION("height", struct dbi_config, height, 480, 1, MAX_SIDE),
	};
	struct dbi_config glass;
	uint32_t *memory;
	struct dbi *d;
	size_t pixels;

	if (!sim_parse_options(specs, SIM_ARRAY_SIZE(specs), options, count, &glass, err))
		return NULL;
	pixels = (size_t)glass.width * glass.height;
	memory = calloc(3 * pixels, sizeof(*memory));
	d = memory ? malloc(sizeof(*d)) : NULL;
	if (!d) {
		fprintf(err, "%s: out of memory\n", name);
		free(memory);
		return NULL;
	}
	*d = (struct dbi) {
		.chip.ops = &dbi_ops, .violations.observer = observer, .glass = glass,
		.columns.last = glass.width - 1, .pages.last = glass.height - 1,
		.memory = memory, .scanned = memory + pixels, .black = memory + 2 * pixels,
	};
	return &d->chip;
}
