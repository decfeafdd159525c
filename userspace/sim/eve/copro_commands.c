// SPDX-License-Identifier: GPL-2.0
/* The coprocessor's commands, other than those for flash. Long ones work a slice at a time. */
#include <limits.h>
#include <string.h>

#include "eve.h"

#define STREAM_TIME	(3 * MS)
#define SNAPSHOT_ARGB8	0x20

#define complain(e, ...) eve_violation(e, RULE_COPRO, __VA_ARGS__)

void eve_copro_append(struct eve *e, const uint8_t *words, uint32_t len)
{
	uint32_t at = e->reg[REG_CMD_DL];

	if (at + len > LIST_WORDS * 4) {
		eve_copro_fault(e, "display list overflow");
		return;
	}
	eve_memory_write(e, eve_list_base(e) + at, words, len);
	e->reg[REG_CMD_DL] = at + len;
	eve_copro_work(e, ENGINE_COPY, len);
}

static enum eve_step cmd_dlstart(struct eve *e)
{
	if (e->reg[REG_DLSWAP])
		return STEP_BLOCKED;
	e->reg[REG_CMD_DL] = 0;
	return STEP_DONE;
}

static enum eve_step cmd_swap(struct eve *e)
{
	eve_scan_request_swap(e, 2);
	return STEP_DONE;
}

static enum eve_step cmd_interrupt(struct eve *e)
{
	if (!e->copro.steps) {
		e->copro.free_at += e->copro.arg[0] * MS;
		return STEP_MORE;
	}
	eve_raise(e, INT_CMDFLAG);
	return STEP_DONE;
}

static enum eve_step cmd_sync(struct eve *e)
{
	if (!e->copro.steps)
		e->copro.sync_frame = e->reg[REG_FRAMES];
	return e->copro.sync_frame == e->reg[REG_FRAMES] ? STEP_BLOCKED : STEP_DONE;
}

static enum eve_step cmd_nothing(struct eve *e)
{
	(void)e;
	return STEP_DONE;
}

static uint32_t slice(const struct eve *e, uint32_t total)
{
	return MIN(total - e->copro.done, SLICE);
}

/* A length that cannot be right would keep the model busy for minutes. */
static bool fits(struct eve *e, uint32_t address, uint32_t len)
{
	if (address < 4 * MIB && len <= e->part->max.ram)
		return true;
	eve_copro_fault(e, "a memory command reaches outside the chip");
	return false;
}

static enum eve_step cmd_memcrc(struct eve *e)
{
	struct eve_copro *c = &e->copro;
	uint32_t len = slice(e, c->arg[1]);
	uint8_t data[SLICE];

	if (!fits(e, c->arg[0], c->arg[1]))
		return STEP_DONE;
	if (c->steps && !len) {
		eve_copro_result(e, c->crc);
		return STEP_DONE;
	}
	eve_memory_read(e, c->arg[0] + c->done, data, len);
	c->crc = crc32(c->steps ? c->crc : 0, data, len);
	c->done += len;
	eve_copro_work(e, ENGINE_CRC, len);
	return STEP_MORE;
}

static enum eve_step cmd_regread(struct eve *e)
{
	uint8_t word[4];

	eve_memory_read(e, e->copro.arg[0], word, sizeof(word));
	eve_copro_result(e, eve_get32(word));
	return STEP_DONE;
}

static enum eve_step cmd_memwrite(struct eve *e)
{
	struct eve_copro *c = &e->copro;
	uint8_t data[SLICE];
	uint32_t len;

	if (!fits(e, c->arg[0], c->arg[1]))
		return STEP_DONE;
	len = eve_copro_take(e, data, slice(e, c->arg[1]));
	eve_memory_write(e, c->arg[0] + c->done, data, len);
	eve_copro_work(e, c->arg[0] & 3 ? ENGINE_ODD_COPY : ENGINE_COPY, len);
	return eve_copro_progress(e, len, c->arg[1]);
}

static enum eve_step fill(struct eve *e, uint8_t value, uint32_t total)
{
	uint32_t len = slice(e, total);
	uint8_t data[SLICE];

	if (!fits(e, e->copro.arg[0], total))
		return STEP_DONE;
	eve_memory_write(e, e->copro.arg[0] + e->copro.done, memset(data, value, len), len);
	eve_copro_work(e, ENGINE_FILL, len);
	return eve_copro_progress(e, len, total);
}

static enum eve_step cmd_memset(struct eve *e)
{
	return fill(e, e->copro.arg[1], e->copro.arg[2]);
}

static enum eve_step cmd_memzero(struct eve *e)
{
	return fill(e, 0, e->copro.arg[1]);
}

static enum eve_step cmd_memcpy(struct eve *e)
{
	struct eve_copro *c = &e->copro;
	uint32_t to = c->arg[0], from = c->arg[1], total = c->arg[2], len = slice(e, total);
	uint8_t data[SLICE];

	if (!fits(e, to, total) || !fits(e, from, total))
		return STEP_DONE;
	if (!c->steps && eve_overlap(to, total, from, total))
		complain(e, "CMD_MEMCPY of %u bytes from %06X to %06X overlaps", total, from, to);
	eve_memory_read(e, from + c->done, data, len);
	eve_memory_write(e, to + c->done, data, len);
	eve_copro_work(e, (to | from | total) & 3 ? ENGINE_ODD_COPY : ENGINE_COPY, len);
	return eve_copro_progress(e, len, total);
}

static enum eve_step cmd_append(struct eve *e)
{
	struct eve_copro *c = &e->copro;
	uint32_t len = slice(e, c->arg[1]);
	uint8_t data[SLICE];

	if ((c->arg[0] | c->arg[1]) & 3) {
		complain(e, "CMD_APPEND needs whole, aligned words");
		return STEP_DONE;
	}
	eve_memory_read(e, c->arg[0] + c->done, data, len);
	eve_copro_append(e, data, len);
	return eve_copro_progress(e, len, c->arg[1]);
}

static enum eve_step cmd_inflate(struct eve *e)
{
	struct eve_copro *c = &e->copro;
	z_stream *z = &c->zlib;
	uint32_t word = c->cursor, skip, len;
	uint8_t data[SLICE];
	int result;

	if (!c->steps) {
		inflateReset(z);
		eve_copro_spend(e, STREAM_TIME * 100 / e->config.engine_speed);
	}
	/* The cursor rests on the word that holds the next byte of the stream. */
	skip = z->total_in & 3;
	z->next_in = c->ring + word + skip;
	z->avail_in = MIN(eve_copro_available(e), RING_SIZE - word) - skip;
	z->next_out = data;
	z->avail_out = sizeof(data);
	result = inflate(z, Z_NO_FLUSH);
	if (result == Z_BUF_ERROR)
		return c->steps ? STEP_BLOCKED : STEP_MORE;
	if (result != Z_OK && result != Z_STREAM_END) {
		eve_copro_fault(e, "corrupted DEFLATE data");
		return STEP_DONE;
	}

	len = sizeof(data) - z->avail_out;
	eve_memory_write(e, c->arg[0] + c->done, data, len);
	eve_copro_work(e, ENGINE_INFLATE, len);
	c->done += len;
	c->inflate_end = c->arg[0] + c->done;
	c->cursor = (z->next_in - c->ring + (result == Z_STREAM_END ? 3 : 0)) & RING_MASK & ~3U;
	return result == Z_STREAM_END ? STEP_DONE : STEP_MORE;
}

static enum eve_step cmd_inflate2(struct eve *e)
{
	if (!e->copro.arg[1])
		return cmd_inflate(e);
	eve_copro_fault(e, "CMD_INFLATE2 is modelled only with inline data");
	return STEP_DONE;
}

static enum eve_step cmd_getptr(struct eve *e)
{
	eve_copro_result(e, e->copro.inflate_end);
	return STEP_DONE;
}

static uint32_t pack(uint32_t argb, uint32_t format)
{
	if (format == FORMAT_RGB565)
		return (argb >> 8 & 0xf800) | (argb >> 5 & 0x7e0) | (argb >> 3 & 0x1f);
	if (format == FORMAT_ARGB4)
		return (argb >> 16 & 0xf000) | (argb >> 12 & 0xf00) | (argb >> 8 & 0xf0) |
		       (argb >> 4 & 0xf);
	return argb;
}

/* One line of @area for each step. */
static enum eve_step capture_line(struct eve *e, uint32_t format, uint32_t to,
				  struct eve_rect area)
{
	struct eve_display *d = &e->display;
	uint32_t size = format == SNAPSHOT_ARGB8 ? 4 : 2, len = (area.x1 - area.x0) * size;
	unsigned int y = area.y0 + e->copro.steps;
	uint8_t data[4 * MAX_SIDE + 4];
	uint32_t line[MAX_SIDE];

	if (!d->running && !e->copro.steps) {
		d->width = MIN(e->reg[REG_HSIZE], MAX_SIDE);
		d->height = MIN(e->reg[REG_VSIZE], MAX_SIDE);
	}
	if (area.x1 > (int)d->width || area.y1 > (int)d->height || area.y0 >= area.y1 ||
	    (format != FORMAT_RGB565 && format != FORMAT_ARGB4 && format != SNAPSHOT_ARGB8)) {
		complain(e, "a snapshot outside the screen, or in an unknown format");
		return STEP_DONE;
	}
	eve_scan_refresh_scene(e);
	eve_paint_line(e, y, UINT_MAX, line);
	for (int x = area.x0; x < area.x1; x++)
		eve_put32(data + (size_t)(x - area.x0) * size, pack(line[x], format));
	eve_memory_write(e, to + e->copro.steps * len, data, len);
	eve_copro_spend(e, d->scene.line_clocks[y] * SECOND / e->sysclk_hz);
	eve_copro_work(e, ENGINE_COPY, len);
	return (int)y + 1 == area.y1 ? STEP_DONE : STEP_MORE;
}

static enum eve_step cmd_snapshot(struct eve *e)
{
	struct eve_rect all = { 0, 0, (int)e->reg[REG_HSIZE], (int)e->reg[REG_VSIZE] };

	if (e->reg[REG_PCLK])
		complain(e, "CMD_SNAPSHOT needs REG_PCLK to be 0");
	return capture_line(e, FORMAT_ARGB4, e->copro.arg[0], all);
}

static enum eve_step cmd_snapshot2(struct eve *e)
{
	const uint32_t *arg = e->copro.arg;
	int x = (int)(arg[2] & 0xffff), y = (int)(arg[2] >> 16);
	int width = (int)(arg[3] & 0xffff) / (arg[0] == SNAPSHOT_ARGB8 ? 2 : 1);

	return capture_line(e, arg[0], arg[1],
			    (struct eve_rect){ x, y, x + width, y + (int)(arg[3] >> 16) });
}

static enum eve_step cmd_hsf(struct eve *e)
{
	if (e->copro.arg[0])
		complain(e, "the horizontal scan-out filter is not modelled");
	return STEP_DONE;
}

static const struct eve_command commands[] = {
	[0x00] = { "DLSTART", cmd_dlstart, 1, 0 },
	[0x01] = { "SWAP", cmd_swap, 1, 0 },
	[0x02] = { "INTERRUPT", cmd_interrupt, 1, 1 },
	[0x15] = { "CALIBRATE", NULL, 1, 1 },
	[0x18] = { "MEMCRC", cmd_memcrc, 1, 3, .reads = 1, .length = 2 },
	[0x19] = { "REGREAD", cmd_regread, 1, 2 },
	[0x1a] = { "MEMWRITE", cmd_memwrite, 1, 2, CMD_INLINE, .writes = 1, .length = 2 },
	[0x1b] = { "MEMSET", cmd_memset, 1, 3, .writes = 1, .length = 3 },
	[0x1c] = { "MEMZERO", cmd_memzero, 1, 2, .writes = 1, .length = 2 },
	[0x1d] = { "MEMCPY", cmd_memcpy, 1, 3, .writes = 1, .reads = 2, .length = 3 },
	[0x1e] = { "APPEND", cmd_append, 1, 2, .reads = 1, .length = 2 },
	[0x1f] = { "SNAPSHOT", cmd_snapshot, 1, 1 },
	[0x22] = { "INFLATE", cmd_inflate, 1, 1, CMD_STREAM },
	[0x23] = { "GETPTR", cmd_getptr, 1, 1 },
	[0x24] = { "LOADIMAGE", NULL, 1, 2, CMD_STREAM },
	[0x25] = { "GETPROPS", NULL, 1, 3 },
	[0x32] = { "COLDSTART", cmd_nothing, 1, 0 },
	[0x36] = { "SETROTATE", NULL, 2, 1 },
	[0x37] = { "SNAPSHOT2", cmd_snapshot2, 2, 4 },
	[0x39] = { "MEDIAFIFO", NULL, 2, 2 },
	[0x42] = { "SYNC", cmd_sync, 2, 0 },
	[0x44] = { "FLASHERASE", eve_cmd_flasherase, 3, 0 },
	[0x45] = { "FLASHWRITE", eve_cmd_flashwrite, 3, 2, CMD_INLINE, .length = 2 },
	[0x46] = { "FLASHREAD", eve_cmd_flashread, 3, 3, .writes = 1, .length = 3 },
	[0x47] = { "FLASHUPDATE", eve_cmd_flashupdate, 3, 3, .reads = 2, .length = 3 },
	[0x48] = { "FLASHDETACH", eve_cmd_flashdetach, 3, 0 },
	[0x49] = { "FLASHATTACH", eve_cmd_flashattach, 3, 0 },
	[0x4a] = { "FLASHFAST", eve_cmd_flashfast, 3, 1 },
	[0x4b] = { "FLASHSPIDESEL", eve_cmd_flashspidesel, 3, 0 },
	[0x4c] = { "FLASHSPITX", eve_cmd_flashspitx, 3, 1, CMD_INLINE, .length = 1 },
	[0x4d] = { "FLASHSPIRX", eve_cmd_flashspirx, 3, 2, .writes = 1, .length = 2 },
	[0x4e] = { "FLASHSOURCE", NULL, 3, 1 },
	[0x4f] = { "CLEARCACHE", NULL, 3, 0 },
	[0x50] = { "INFLATE2", cmd_inflate2, 3, 2, CMD_STREAM },
	[0x62] = { "HSF", cmd_hsf, 4, 1 },
	[0x6a] = { "PCLKFREQ", NULL, 4, 3 },
	[0x70] = { "FLASHPROGRAM", eve_cmd_flashprogram, 4, 3, .reads = 2, .length = 3 },
};

const struct eve_command *eve_command_for(const struct eve_part *part, uint32_t word)
{
	uint32_t id = word - 0xffffff00;

	if (id >= SIM_ARRAY_SIZE(commands) || !commands[id].name ||
	    part->gen < commands[id].first_gen)
		return NULL;
	return &commands[id];
}
