// SPDX-License-Identifier: GPL-2.0
/* The command ring, and the coprocessor's way through it in time. */
#include <string.h>

#include "eve.h"

#define COMMAND_TIME	(1 * US)
#define RESTART_TIME	(5 * MS)
#define FAULT_POINTER	0xfff

#define complain(e, ...) eve_violation(e, RULE_COPRO, __VA_ARGS__)

static bool in_reset(const struct eve *e)
{
	return e->reg[REG_CPURESET] & RESET_COPRO;
}

static uint32_t queued(const struct eve *e)
{
	return (e->reg[REG_CMD_WRITE] - e->reg[REG_CMD_READ]) & RING_MASK;
}

uint32_t eve_copro_space(const struct eve *e)
{
	return (RING_SPACE - queued(e)) & RING_MASK;
}

uint32_t eve_copro_available(const struct eve *e)
{
	return (e->reg[REG_CMD_WRITE] - e->copro.cursor) & RING_MASK;
}

static uint32_t ring_word(const struct eve *e, uint32_t offset)
{
	return eve_get32(e->copro.ring + (offset & RING_MASK));
}

void eve_copro_reset(struct eve *e)
{
	struct eve_copro *c = &e->copro;

	c->command = NULL;
	c->finishing = false;
	c->blocked = false;
	c->faulted = false;
	c->cursor = 0;
	c->free_at = 0;
	if (c->hang == HANG_SOFT)
		c->hang = HANG_NONE;
}

void eve_copro_release(struct eve *e)
{
	struct eve_copro *c = &e->copro;

	if (e->excused != RULE_ALL && c->hang == HANG_NONE)
		e->excused &= ~RULE_COPRO;
	if (e->reg[REG_CMD_READ] || e->reg[REG_CMD_WRITE])
		complain(e, "the coprocessor leaves reset with REG_CMD_READ or _WRITE not 0");
	c->cursor = e->reg[REG_CMD_READ] & ~3U;
	c->free_at = e->now + RESTART_TIME;
	memset(c->patch_pointer, 0, sizeof(c->patch_pointer));
	memset(c->error_text, 0, sizeof(c->error_text));
	if (e->part->gen >= 3)
		e->reg[REG_FLASH_STATUS] = FLASH_DETACHED;
	e->count.copro_resets++;
}

void eve_copro_fault(struct eve *e, const char *text)
{
	struct eve_copro *c = &e->copro;

	complain(e, "coprocessor fault: %s", text);
	c->faulted = true;
	c->command = NULL;
	e->reg[REG_CMD_READ] = FAULT_POINTER;
	snprintf((char *)c->error_text, sizeof(c->error_text), "ERROR: %s", text);
	eve_raise(e, INT_CMDEMPTY);
}

static void wake(struct eve *e)
{
	e->copro.blocked = false;
	e->copro.free_at = MAX(e->copro.free_at, e->now);
}

void eve_copro_set_write(struct eve *e, uint32_t value)
{
	uint32_t added = (value - e->reg[REG_CMD_WRITE]) & RING_MASK;

	if (!in_reset(e) && !e->copro.faulted && added > eve_copro_space(e)) {
		complain(e, "REG_CMD_WRITE moves by %u bytes with %u free", added,
			 eve_copro_space(e));
		return;
	}
	e->reg[REG_CMD_WRITE] = value;
	wake(e);
}

void eve_copro_write_ring(struct eve *e, uint32_t offset, const uint8_t *data, uint32_t len)
{
	if (!in_reset(e) && !e->copro.faulted &&
	    ((offset - e->reg[REG_CMD_READ]) & RING_MASK) < queued(e))
		complain(e, "write to RAM_CMD + %u, which the coprocessor has yet to read", offset);
	memcpy(e->copro.ring + offset, data, len);
}

void eve_copro_push(struct eve *e, const uint8_t *word)
{
	uint32_t at = e->reg[REG_CMD_WRITE];

	if (e->copro.faulted)
		return;
	if (!eve_copro_space(e)) {
		complain(e, "write to REG_CMDB_WRITE while the command FIFO is full");
		return;
	}
	memcpy(e->copro.ring + at, word, 4);
	e->reg[REG_CMD_WRITE] = (at + 4) & RING_MASK;
	wake(e);
}

static bool conflicts(struct eve *e, const struct eve_command *command, const uint32_t *arg,
		      uint32_t address, uint32_t len, bool write)
{
	uint32_t size = command->length ? arg[command->length - 1] : 0;

	if (!(command->writes && eve_overlap(address, len, arg[command->writes - 1], size)) &&
	    !(command->reads && write && eve_overlap(address, len, arg[command->reads - 1], size)))
		return false;
	complain(e, "the host %s %06X, which an unfinished CMD_%s uses", write ? "writes" : "reads",
		 address, command->name);
	return true;
}

/* Nothing orders the host's accesses to RAM_G against the commands in the queue. */
void eve_copro_check_host(struct eve *e, uint32_t address, uint32_t len, bool write)
{
	const struct eve_copro *c = &e->copro;
	const struct eve_command *command = c->command;
	uint64_t at = 0, end = eve_copro_available(e);
	uint32_t arg[MAX_ARGS] = { 0 };

	if (c->faulted || in_reset(e))
		return;
	if (command) {
		if (conflicts(e, command, c->arg, address, len, write) ||
		    (command->flags & CMD_STREAM))
			return;
		if (command->flags & CMD_INLINE)
			at = roundup((uint64_t)c->arg[command->length - 1] - c->done, 4);
	}
	while (at < end) {
		command = eve_command_for(e->part, ring_word(e, c->cursor + at));
		at += 4;
		if (!command)
			continue;
		for (unsigned int i = 0; i < command->args; i++, at += 4)
			arg[i] = ring_word(e, c->cursor + at);
		if (at > end || (command->flags & CMD_STREAM) ||
		    conflicts(e, command, arg, address, len, write))
			return;
		if (command->flags & CMD_INLINE)
			at += roundup((uint64_t)arg[command->length - 1], 4);
	}
}

/* Take up to @most bytes of inline data. The cursor stays on a word, so padding goes too. */
uint32_t eve_copro_take(struct eve *e, uint8_t *data, uint32_t most)
{
	struct eve_copro *c = &e->copro;
	uint32_t len = MIN(most, eve_copro_available(e));

	for (uint32_t i = 0; i < len; i++)
		data[i] = c->ring[(c->cursor + i) & RING_MASK];
	c->cursor = (c->cursor + roundup(len, 4)) & RING_MASK;
	return len;
}

void eve_copro_result(struct eve *e, uint32_t value)
{
	eve_put32(e->copro.ring + e->copro.result_at, value);
}

void eve_copro_spend(struct eve *e, uint64_t ns)
{
	e->copro.free_at += ns;
	e->count.copro_ns += ns;
}

void eve_copro_work(struct eve *e, enum eve_engine engine, uint32_t bytes)
{
	/* In kB/s of output. These are estimates: none was measured on a chip. */
	static const uint32_t speeds[2][5] = {
		{ 15000, 10000, 3000, 40000, 500 },
		{ 100000, 30000, 4000, 100000, 1500 },
	};

	eve_copro_spend(e, bytes * MS * 100 / e->config.engine_speed /
			   speeds[e->part->gen > 1][engine]);
}

enum eve_step eve_copro_progress(struct eve *e, uint32_t bytes, uint32_t total)
{
	e->copro.done += bytes;
	if (e->copro.done == total)
		return STEP_DONE;
	return bytes ? STEP_MORE : STEP_BLOCKED;
}

uint64_t eve_copro_next(const struct eve *e)
{
	const struct eve_copro *c = &e->copro;

	if (!e->booted || c->faulted || c->hang != HANG_NONE || in_reset(e))
		return SIM_NEVER;
	if (c->blocked)
		return c->command && !(c->command->flags & (CMD_INLINE | CMD_STREAM)) ?
		       eve_scan_frame_end(e) : SIM_NEVER;
	return c->command || c->finishing || eve_copro_available(e) ? c->free_at : SIM_NEVER;
}

/* Start on the next word. Returns true if that gave a command to run. */
static bool fetch(struct eve *e)
{
	struct eve_copro *c = &e->copro;
	const struct eve_command *command;
	uint32_t word = ring_word(e, c->cursor);
	uint8_t words[SLICE];
	uint32_t len = 0;

	if (e->part->gen >= 3 && (c->patch_pointer[0] | c->patch_pointer[1] << 8) != PATCH_POINTER)
		complain(e, "REG_COPRO_PATCH_PTR was not written back after REG_CPURESET");

	while (len < SLICE && eve_copro_available(e) && ring_word(e, c->cursor) < 0xffffff00)
		len += eve_copro_take(e, words + len, 4);
	if (len) {
		eve_copro_append(e, words, len);
		c->finishing = true;
		return false;
	}

	command = eve_command_for(e->part, word);
	if (!command || !command->step) {
		complain(e, "coprocessor command %08X (%s) is not on this chip, or not modelled",
			 word, command ? command->name : "unknown");
		eve_copro_fault(e, "unsupported command");
		return false;
	}
	c->blocked = eve_copro_available(e) < 4U * (1 + command->args);
	if (c->blocked)
		return false;

	if (c->flip_next && command->args) {
		uint32_t at = c->cursor + 4 * (1 + sim_noise_below(&e->noise, command->args));

		c->ring[at & RING_MASK] ^= 4 << sim_noise_below(&e->noise, 6);
		c->flip_next = false;
		e->excused |= RULE_COPRO | RULE_LIST;
	}
	for (unsigned int i = 0; i < command->args; i++)
		c->arg[i] = ring_word(e, c->cursor + 4 + 4 * i);
	c->result_at = (c->cursor + 4 * command->args) & RING_MASK;
	c->cursor = (c->result_at + 4) & RING_MASK;
	c->command = command;
	c->done = 0;
	c->steps = 0;
	e->count.commands++;
	eve_copro_spend(e, COMMAND_TIME * 100 / e->config.engine_speed);
	return true;
}

void eve_copro_step(struct eve *e)
{
	struct eve_copro *c = &e->copro;
	enum eve_step step;

	c->free_at = e->now;
	c->blocked = false;

	/* The host gets ring space back once the work that it held has taken its time. */
	if (c->finishing || (c->command && (c->command->flags & (CMD_INLINE | CMD_STREAM))))
		e->reg[REG_CMD_READ] = c->cursor;
	if (c->finishing) {
		c->finishing = false;
		c->command = NULL;
		if (!queued(e))
			eve_raise(e, INT_CMDEMPTY);
		return;
	}

	e->in_copro = true;
	if (c->command || fetch(e)) {
		step = c->command->step(e);
		c->steps++;
		c->blocked = c->command && step == STEP_BLOCKED;
		c->finishing = c->command && step == STEP_DONE;
	}
	e->in_copro = false;
}
