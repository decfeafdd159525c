// SPDX-License-Identifier: GPL-2.0
/* The NOR flash beside a BT81x, and the coprocessor commands that reach it. */
#include <string.h>

#include "eve.h"

#define SECTOR_ERASE_TIME	(45 * MS)
#define CHIP_ERASE_TIME		(50 * SECOND)
#define PROGRAM_NS		1111ULL		/* for each byte: 0.9 MB/s */
#define BASIC_READ_NS		217ULL		/* 4.6 MB/s */
#define FULL_READ_NS		100ULL		/* 10 MB/s */

enum nor_opcode {
	NOR_PROGRAM = 0x02, NOR_READ = 0x03, NOR_WRITE_DISABLE = 0x04, NOR_STATUS = 0x05,
	NOR_WRITE_ENABLE = 0x06, NOR_ERASE_SECTOR = 0x20, NOR_JEDEC_ID = 0x9f,
};

#define complain(e, ...) eve_violation(e, RULE_COPRO, __VA_ARGS__)

void eve_flash_read(const struct eve *e, uint32_t offset, uint8_t *data, uint32_t len)
{
	for (uint32_t i = 0; i < len; i++)
		data[i] = ~e->flash.inverted[offset + i];
}

/* Set the contents from outside, as a programmer would. */
void eve_flash_store(struct eve *e, uint32_t offset, const uint8_t *data, uint32_t len)
{
	for (uint32_t i = 0; i < len; i++)
		e->flash.inverted[offset + i] = ~data[i];
}

static void erase(struct eve *e, uint32_t offset, uint32_t len)
{
	if (e->config.flash_locked)
		return;
	memset(e->flash.inverted + offset, 0, len);
	e->count.flash_erases += len / FLASH_SECTOR;
}

/* Programming only clears bits. */
static void program(struct eve *e, uint32_t offset, const uint8_t *data, uint32_t len)
{
	uint8_t *cells = e->flash.inverted + offset;

	if (e->config.flash_locked)
		return;
	for (uint32_t i = 0; i < len; i++) {
		if (cells[i] & data[i] && data[i] != 0xff)
			complain(e, "flash at %X is programmed without being erased", offset + i);
		cells[i] |= ~data[i];
	}
	e->count.flash_bytes += len;
}

static bool reachable(struct eve *e, uint32_t offset, uint32_t len, bool misaligned)
{
	const char *wrong = NULL;

	if (e->reg[REG_FLASH_STATUS] < FLASH_BASIC)
		wrong = "flash is not attached";
	else if (misaligned)
		wrong = "an address or the length is not aligned";
	else if ((uint64_t)offset + len > e->flash.size)
		wrong = "it reaches past the end of flash";
	if (wrong)
		complain(e, "CMD_%s does nothing: %s", e->copro.command->name, wrong);
	return !wrong;
}

enum eve_step eve_cmd_flasherase(struct eve *e)
{
	if (reachable(e, 0, 0, false)) {
		erase(e, 0, e->flash.size);
		eve_copro_spend(e, CHIP_ERASE_TIME);
	}
	return STEP_DONE;
}

enum eve_step eve_cmd_flashwrite(struct eve *e)
{
	struct eve_copro *c = &e->copro;
	uint8_t data[SLICE];
	uint32_t len = eve_copro_take(e, data, MIN(c->arg[1] - c->done, SLICE));

	if (reachable(e, c->arg[0], c->arg[1], (c->arg[0] | c->arg[1]) % FLASH_PAGE)) {
		program(e, c->arg[0] + c->done, data, len);
		eve_copro_spend(e, len * PROGRAM_NS);
	}
	return eve_copro_progress(e, len, c->arg[1]);
}

enum eve_step eve_cmd_flashread(struct eve *e)
{
	struct eve_copro *c = &e->copro;
	uint32_t len = MIN(c->arg[2] - c->done, SLICE);
	bool full = e->reg[REG_FLASH_STATUS] == FLASH_FULL;
	uint8_t data[SLICE];

	if (!reachable(e, c->arg[1], c->arg[2], (c->arg[0] | c->arg[2]) % 4 || c->arg[1] % 64))
		return STEP_DONE;
	eve_flash_read(e, c->arg[1] + c->done, data, len);
	eve_memory_write(e, c->arg[0] + c->done, data, len);
	eve_copro_spend(e, len * (full ? FULL_READ_NS : BASIC_READ_NS));
	return eve_copro_progress(e, len, c->arg[2]);
}

static enum eve_step write_sector(struct eve *e, bool may_erase)
{
	struct eve_copro *c = &e->copro;
	uint8_t wanted[FLASH_SECTOR], present[FLASH_SECTOR];
	uint32_t offset = c->arg[0] + c->done, total = c->arg[2];

	if (!reachable(e, c->arg[0], total, (c->arg[0] | total) % FLASH_SECTOR || c->arg[1] % 4) ||
	    !total)
		return STEP_DONE;
	eve_memory_read(e, c->arg[1] + c->done, wanted, FLASH_SECTOR);
	eve_flash_read(e, offset, present, FLASH_SECTOR);
	eve_copro_spend(e, FLASH_SECTOR * BASIC_READ_NS);
	if (memcmp(wanted, present, FLASH_SECTOR)) {
		if (may_erase) {
			erase(e, offset, FLASH_SECTOR);
			eve_copro_spend(e, SECTOR_ERASE_TIME);
		}
		program(e, offset, wanted, FLASH_SECTOR);
		eve_copro_spend(e, FLASH_SECTOR * PROGRAM_NS);
	}
	return eve_copro_progress(e, FLASH_SECTOR, total);
}

enum eve_step eve_cmd_flashupdate(struct eve *e)
{
	return write_sector(e, true);
}

enum eve_step eve_cmd_flashprogram(struct eve *e)
{
	return write_sector(e, false);
}

enum eve_step eve_cmd_flashdetach(struct eve *e)
{
	e->reg[REG_FLASH_STATUS] = FLASH_DETACHED;
	return STEP_DONE;
}

enum eve_step eve_cmd_flashattach(struct eve *e)
{
	if (e->flash.size && e->reg[REG_FLASH_STATUS] == FLASH_DETACHED)
		e->reg[REG_FLASH_STATUS] = FLASH_BASIC;
	return STEP_DONE;
}

enum eve_step eve_cmd_flashfast(struct eve *e)
{
	uint32_t result = 0xe001;
	uint8_t header[4];

	if (e->reg[REG_FLASH_STATUS] >= FLASH_BASIC) {
		eve_flash_read(e, 0, header, sizeof(header));
		result = memcmp(header, FLASH_BLOB_MAGIC, sizeof(header)) ? 0xe002 : 0;
	}
	if (!result)
		e->reg[REG_FLASH_STATUS] = FLASH_FULL;
	eve_copro_result(e, result);
	return STEP_DONE;
}

/* One byte each way on the flash's own bus. */
static uint8_t exchange(struct eve *e, uint8_t byte)
{
	struct eve_flash *f = &e->flash;
	uint32_t index = f->raw_count++, at;
	bool busy = e->now < f->busy_until;

	if (e->reg[REG_FLASH_STATUS] != FLASH_DETACHED)
		complain(e, "raw SPI to flash that is not detached");
	if (!index) {
		f->raw_opcode = byte;
		f->raw_address = 0;
		if (busy && byte != NOR_STATUS)
			complain(e, "flash opcode %02X while the flash is busy", byte);
	}
	if (!index || !f->size)
		return 0xff;
	if (f->raw_opcode == NOR_STATUS)
		return busy | f->write_enabled << 1;
	if (f->raw_opcode == NOR_JEDEC_ID)
		return index == 1 ? 0xef : index == 2 ? 0x40 : __builtin_ctz(f->size);
	if (index <= 3) {
		f->raw_address = (f->raw_address << 8 | byte) % f->size;
		return 0xff;
	}

	at = f->raw_address + index - 4;
	if (f->raw_opcode == NOR_READ)
		return ~f->inverted[at % f->size];
	if (f->raw_opcode == NOR_PROGRAM && f->write_enabled)
		program(e, (f->raw_address & ~(FLASH_PAGE - 1)) | at % FLASH_PAGE, &byte, 1);
	return 0xff;
}

enum eve_step eve_cmd_flashspidesel(struct eve *e)
{
	struct eve_flash *f = &e->flash;

	if (!f->raw_count || !f->size)
		return STEP_DONE;
	switch (f->raw_opcode) {
	case NOR_ERASE_SECTOR:
		if (f->write_enabled && f->raw_count == 4) {
			erase(e, f->raw_address & ~(FLASH_SECTOR - 1), FLASH_SECTOR);
			f->busy_until = e->now + SECTOR_ERASE_TIME;
		}
		f->write_enabled = false;
		break;
	case NOR_PROGRAM:
		f->busy_until = e->now + f->raw_count * PROGRAM_NS;
		f->write_enabled = false;
		break;
	case NOR_WRITE_ENABLE:
	case NOR_WRITE_DISABLE:
		f->write_enabled = f->raw_opcode == NOR_WRITE_ENABLE;
		break;
	case NOR_READ:
	case NOR_STATUS:
	case NOR_JEDEC_ID:
		break;
	default:
		complain(e, "flash opcode %02X is not modelled", f->raw_opcode);
	}
	f->raw_count = 0;
	return STEP_DONE;
}

enum eve_step eve_cmd_flashspitx(struct eve *e)
{
	uint8_t data[SLICE];
	uint32_t len = eve_copro_take(e, data, MIN(e->copro.arg[0] - e->copro.done, SLICE));

	for (uint32_t i = 0; i < len; i++)
		exchange(e, data[i]);
	eve_copro_spend(e, len * BASIC_READ_NS);
	return eve_copro_progress(e, len, e->copro.arg[0]);
}

enum eve_step eve_cmd_flashspirx(struct eve *e)
{
	struct eve_copro *c = &e->copro;
	uint32_t len = MIN(c->arg[1] - c->done, SLICE);
	uint8_t data[SLICE];

	for (uint32_t i = 0; i < len; i++)
		data[i] = exchange(e, 0xff);
	eve_memory_write(e, c->arg[0] + c->done, data, len);
	eve_copro_spend(e, len * BASIC_READ_NS);
	return eve_copro_progress(e, len, c->arg[1]);
}
