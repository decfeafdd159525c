// SPDX-License-Identifier: GPL-2.0
/* Run the display list once, and leave what it draws in the scene. */
#include <string.h>

#include "eve.h"

#define STACK_DEPTH		4
#define PRIMITIVE_BITMAPS	1

enum opcode {
	OP_DISPLAY = 0x00, OP_BITMAP_SOURCE, OP_CLEAR_COLOR_RGB,
	OP_COLOR_RGB = 0x04, OP_BITMAP_HANDLE, OP_CELL, OP_BITMAP_LAYOUT, OP_BITMAP_SIZE,
	OP_ALPHA_FUNC,
	OP_BLEND_FUNC = 0x0b,
	OP_CLEAR_COLOR_A = 0x0f, OP_COLOR_A, OP_CLEAR_STENCIL, OP_CLEAR_TAG,
	OP_TRANSFORM_A = 0x15, OP_TRANSFORM_B, OP_TRANSFORM_C, OP_TRANSFORM_D, OP_TRANSFORM_E,
	OP_TRANSFORM_F, OP_SCISSOR_XY, OP_SCISSOR_SIZE, OP_CALL, OP_JUMP, OP_BEGIN, OP_COLOR_MASK,
	OP_END, OP_SAVE_CONTEXT, OP_RESTORE_CONTEXT, OP_RETURN, OP_MACRO, OP_CLEAR,
	OP_VERTEX_FORMAT, OP_BITMAP_LAYOUT_H, OP_BITMAP_SIZE_H, OP_PALETTE_SOURCE,
	OP_VERTEX_TRANSLATE_X, OP_VERTEX_TRANSLATE_Y, OP_NOP, OP_BITMAP_EXT_FORMAT,
	OP_BITMAP_SWIZZLE, OP_COUNT,
};

/* One more than the bits an opcode uses on FT80x, on EVE2 and on later parts; 0 if absent. */
static const uint8_t operand_bits[OP_COUNT][3] = {
	[OP_DISPLAY] = { 1, 1, 1 },		[OP_BITMAP_SOURCE] = { 21, 23, 25 },
	[OP_CLEAR_COLOR_RGB] = { 25, 25, 25 },	[OP_COLOR_RGB] = { 25, 25, 25 },
	[OP_BITMAP_HANDLE] = { 6, 6, 6 },	[OP_CELL] = { 8, 8, 8 },
	[OP_BITMAP_LAYOUT] = { 25, 25, 25 },	[OP_BITMAP_SIZE] = { 22, 22, 22 },
	[OP_ALPHA_FUNC] = { 12, 12, 12 },	[OP_BLEND_FUNC] = { 7, 7, 7 },
	[OP_CLEAR_COLOR_A] = { 9, 9, 9 },	[OP_COLOR_A] = { 9, 9, 9 },
	[OP_CLEAR_STENCIL] = { 9, 9, 9 },	[OP_CLEAR_TAG] = { 9, 9, 9 },
	[OP_TRANSFORM_A] = { 18, 18, 19 },	[OP_TRANSFORM_B] = { 18, 18, 19 },
	[OP_TRANSFORM_C] = { 25, 25, 25 },	[OP_TRANSFORM_D] = { 18, 18, 19 },
	[OP_TRANSFORM_E] = { 18, 18, 19 },	[OP_TRANSFORM_F] = { 25, 25, 25 },
	[OP_SCISSOR_XY] = { 19, 23, 23 },	[OP_SCISSOR_SIZE] = { 21, 25, 25 },
	[OP_CALL] = { 17, 17, 17 },		[OP_JUMP] = { 17, 17, 17 },
	[OP_BEGIN] = { 5, 5, 5 },		[OP_COLOR_MASK] = { 5, 5, 5 },
	[OP_END] = { 1, 1, 1 },			[OP_SAVE_CONTEXT] = { 1, 1, 1 },
	[OP_RESTORE_CONTEXT] = { 1, 1, 1 },	[OP_RETURN] = { 1, 1, 1 },
	[OP_MACRO] = { 2, 2, 2 },		[OP_CLEAR] = { 4, 4, 4 },
	[OP_VERTEX_FORMAT] = { 0, 4, 4 },	[OP_BITMAP_LAYOUT_H] = { 0, 5, 5 },
	[OP_BITMAP_SIZE_H] = { 0, 5, 5 },	[OP_PALETTE_SOURCE] = { 0, 23, 23 },
	[OP_VERTEX_TRANSLATE_X] = { 0, 18, 18 }, [OP_VERTEX_TRANSLATE_Y] = { 0, 18, 18 },
	[OP_NOP] = { 0, 1, 1 },			[OP_BITMAP_EXT_FORMAT] = { 0, 0, 17 },
	[OP_BITMAP_SWIZZLE] = { 0, 0, 13 },
};

static const struct eve_context default_context = {
	.color = 0xffffffff, .mask = 0xffffffff,
	.blend_src = BLEND_SRC_ALPHA, .blend_dst = BLEND_ONE_MINUS_SRC_ALPHA,
	.alpha_test = TEST_ALWAYS, .vertex_fraction = 4,
	.scissor_w = MAX_SIDE, .scissor_h = MAX_SIDE,
	.transform = { [0] = TEXEL_ONE, [4] = TEXEL_ONE },
};

struct machine {
	struct eve *e;
	bool drawing, in_bitmaps, ended;
	unsigned int pc, words, calls, saves;
	unsigned int return_to[STACK_DEPTH];
	struct eve_context context, saved[STACK_DEPTH];
};

static int signed_field(uint32_t word, unsigned int high, unsigned int low)
{
	int sign = 1 << (high - low);

	return ((int)eve_field(word, high, low) ^ sign) - sign;
}

static const char *draw_at(struct machine *m, uint32_t word)
{
	const struct eve_context *c = &m->context;
	unsigned int handle = c->handle, cell = c->cell;
	int x, y;

	if (!m->in_bitmaps)
		return "a vertex outside BEGIN(BITMAPS)";
	if (word >> 30 == 1) {
		x = signed_field(word, 29, 15) * (16 >> c->vertex_fraction);
		y = signed_field(word, 14, 0) * (16 >> c->vertex_fraction);
	} else {
		x = (int)eve_field(word, 29, 21) * 16;
		y = (int)eve_field(word, 20, 12) * 16;
		handle = eve_field(word, 11, 7);
		cell = eve_field(word, 6, 0);
	}
	x += c->translate_x;
	y += c->translate_y;
	if ((x | y) & 15)
		return "a bitmap between pixels, where rounding is not documented";
	if (!m->drawing)
		return NULL;
	return eve_scene_bitmap(m->e, c, &m->e->display.handles[handle], cell, x / 16, y / 16,
				m->words);
}

static const char *go_to(struct machine *m, uint32_t target)
{
	if (m->e->config.jump_bytes) {
		if (target & 3)
			return "a jump into the middle of a word";
		target /= 4;
	}
	m->pc = target;
	return NULL;
}

static const char *control(struct machine *m, enum opcode op, uint32_t operand)
{
	switch (op) {
	case OP_DISPLAY:
		m->ended = true;
		break;
	case OP_CALL:
		if (m->calls == STACK_DEPTH)
			return "more than four levels of CALL";
		m->return_to[m->calls++] = m->pc;
		return go_to(m, operand);
	case OP_JUMP:
		return go_to(m, operand);
	case OP_RETURN:
		if (!m->calls)
			return "RETURN without CALL";
		m->pc = m->return_to[--m->calls];
		break;
	case OP_SAVE_CONTEXT:
		if (m->saves == STACK_DEPTH)
			return "more than four levels of SAVE_CONTEXT";
		m->saved[m->saves++] = m->context;
		break;
	case OP_RESTORE_CONTEXT:
		m->context = m->saves ? m->saved[--m->saves] : default_context;
		break;
	case OP_BEGIN:
		m->in_bitmaps = operand == PRIMITIVE_BITMAPS;
		if (!m->in_bitmaps)
			return "only BITMAPS has exact edges; fill with SCISSOR and CLEAR";
		break;
	case OP_END:
		m->in_bitmaps = false;
		break;
	case OP_CLEAR:
		if (m->drawing && (operand & 4))
			eve_scene_clear(m->e, &m->context, m->words);
		break;
	case OP_MACRO:
		return "a macro that runs a macro";
	default:
		break;
	}
	return NULL;
}

static uint32_t channel_mask(uint32_t bits)
{
	return (bits & 8 ? 0x00ff0000 : 0) | (bits & 4 ? 0x0000ff00 : 0) |
	       (bits & 2 ? 0x000000ff : 0) | (bits & 1 ? 0xff000000 : 0);
}

static const char *set_context(struct machine *m, enum opcode op, uint32_t operand)
{
	unsigned int bits = m->e->part->gen == 1 ? 9 : 11;
	struct eve_context *c = &m->context;

	switch (op) {
	case OP_CLEAR_COLOR_RGB:
		c->clear_color = (c->clear_color & 0xff000000) | operand;
		break;
	case OP_CLEAR_COLOR_A:
		c->clear_color = (c->clear_color & 0xffffff) | operand << 24;
		break;
	case OP_COLOR_RGB:
		c->color = (c->color & 0xff000000) | operand;
		break;
	case OP_COLOR_A:
		c->color = (c->color & 0xffffff) | operand << 24;
		break;
	case OP_COLOR_MASK:
		c->mask = channel_mask(operand);
		break;
	case OP_BITMAP_HANDLE:
		c->handle = operand;
		break;
	case OP_CELL:
		c->cell = operand;
		break;
	case OP_PALETTE_SOURCE:
		c->palette = operand;
		break;
	case OP_ALPHA_FUNC:
		if (operand >> 8 != TEST_NEVER && operand >> 8 != TEST_GREATER &&
		    operand >> 8 != TEST_ALWAYS)
			return "an alpha test other than never, greater and always";
		c->alpha_test = operand >> 8;
		c->alpha_ref = operand;
		break;
	case OP_BLEND_FUNC:
		if (MAX(operand >> 3, operand & 7) > BLEND_ONE_MINUS_DST_ALPHA)
			return "an unknown blend factor";
		c->blend_src = operand >> 3;
		c->blend_dst = operand & 7;
		break;
	case OP_TRANSFORM_A:
	case OP_TRANSFORM_B:
	case OP_TRANSFORM_D:
	case OP_TRANSFORM_E:
		c->transform[op - OP_TRANSFORM_A] = signed_field(operand, 16, 0) *
						    (operand >> 17 ? 1 : TEXEL_ONE / 256);
		break;
	case OP_TRANSFORM_C:
	case OP_TRANSFORM_F:
		c->transform[op - OP_TRANSFORM_A] = signed_field(operand, 23, 0) * TEXEL_ONE / 256;
		break;
	case OP_SCISSOR_XY:
		c->scissor_x = (int)(operand >> bits);
		c->scissor_y = (int)eve_field(operand, bits - 1, 0);
		break;
	case OP_SCISSOR_SIZE:
		c->scissor_w = (int)(operand >> (bits + 1));
		c->scissor_h = (int)eve_field(operand, bits, 0);
		break;
	case OP_VERTEX_FORMAT:
		if (operand > 4)
			return "more than four fraction bits";
		c->vertex_fraction = operand;
		break;
	case OP_VERTEX_TRANSLATE_X:
		c->translate_x = signed_field(operand, 16, 0);
		break;
	case OP_VERTEX_TRANSLATE_Y:
		c->translate_y = signed_field(operand, 16, 0);
		break;
	default:
		return control(m, op, operand);
	}
	return NULL;
}

static const char *execute(struct machine *m, uint32_t word)
{
	static const uint8_t handle_opcodes[HANDLE_WORDS] = {
		OP_BITMAP_SOURCE, OP_BITMAP_LAYOUT, OP_BITMAP_SIZE, OP_BITMAP_LAYOUT_H,
		OP_BITMAP_SIZE_H, OP_BITMAP_EXT_FORMAT, OP_BITMAP_SWIZZLE,
	};
	uint32_t op = word >> 24, operand = word & 0xffffff;
	unsigned int bits;

	if (word >> 30 == 1 || word >> 30 == 2)
		return draw_at(m, word);
	bits = op < OP_COUNT ? operand_bits[op][MIN(m->e->part->gen, 3) - 1] : 0;
	if (!bits)
		return "an opcode that this chip lacks, or that the model cannot draw exactly";
	if (operand >> (bits - 1))
		return "unused bits are set";

	for (unsigned int i = 0; i < HANDLE_WORDS; i++) {
		if (op == handle_opcodes[i]) {
			m->e->display.handles[m->context.handle].word[i] = word;
			return NULL;
		}
	}
	return set_context(m, op, operand);
}

static unsigned int run(struct eve *e, bool drawing)
{
	struct machine m = { .e = e, .drawing = drawing, .context = default_context };
	const struct eve_list *list = &e->display.front;
	bool complained = !drawing || e->list_corrupted;

	while (!m.ended) {
		unsigned int at = m.pc++;
		uint32_t word = at < LIST_WORDS ? eve_get32(list->bytes + 4 * (size_t)at) : 0;
		const char *wrong = NULL;

		if (at >= LIST_WORDS || ++m.words == MAX_EXECUTED)
			wrong = "the list never reaches DISPLAY";
		else if (!list->written[at])
			wrong = "not written since the swap before; write the whole list and swap";
		m.ended = wrong;
		if (word >> 1 == OP_MACRO << 23)
			word = e->reg[REG_MACRO_0 + (word & 1)];
		if (!wrong)
			wrong = execute(&m, word);
		if (wrong && !complained) {
			eve_violation(e, RULE_LIST, "display list word %u (%08X): %s", at, word,
				      wrong);
			complained = true;
		}
	}
	return m.words;
}

void eve_list_decode(struct eve *e)
{
	struct eve_scene *scene = &e->display.scene;

	scene->count = 0;
	memset(scene->watched, false, sizeof(scene->watched));
	memset(scene->line_clocks, 0, sizeof(scene->line_clocks));

	/* A line starts with the handles as the line before left them. */
	run(e, false);
	scene->words = run(e, true);

	scene->worst_clocks = 0;
	for (unsigned int y = 0; y < e->display.height; y++) {
		scene->line_clocks[y] += scene->words;
		scene->worst_clocks = MAX(scene->worst_clocks, scene->line_clocks[y]);
	}
}
