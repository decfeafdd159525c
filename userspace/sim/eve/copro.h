/* SPDX-License-Identifier: GPL-2.0 */
/* The coprocessor, and the flash that only it can reach. */
#ifndef SIM_EVE_COPRO_H
#define SIM_EVE_COPRO_H

#include <zlib.h>

#include "parts.h"

#define RING_SIZE	4096U
#define RING_MASK	(RING_SIZE - 1)
#define RING_SPACE	(RING_SIZE - 4)
#define MAX_ARGS	4
#define SLICE		256U	/* bytes that a long command handles at a time */
#define FLASH_SECTOR	4096U
#define FLASH_PAGE	256U
#define PATCH_POINTER	0x7cb0
#define FLASH_BLOB_MAGIC "\x70\xdf\xfb\x92"

struct eve;

/* What a command's step says about it. */
enum eve_step {
	STEP_DONE,
	STEP_MORE,	/* call again once the time it took has passed */
	STEP_BLOCKED,	/* call again when the ring or the display has moved */
};

enum eve_command_flag {
	CMD_INLINE	= 0x01,	/* @length bytes follow in the ring */
	CMD_STREAM	= 0x02,	/* data of unknown length follows */
};

struct eve_command {
	const char *name;
	enum eve_step (*step)(struct eve *e);	/* NULL: not modelled */
	uint8_t first_gen, args, flags;
	/* Which arguments, counted from 1, give the memory it writes and reads; 0 for none. */
	uint8_t writes, reads, length;
};

enum eve_engine { ENGINE_FILL, ENGINE_COPY, ENGINE_ODD_COPY, ENGINE_CRC, ENGINE_INFLATE };
enum eve_hang { HANG_NONE, HANG_SOFT, HANG_HARD };

struct eve_copro {
	uint8_t ring[RING_SIZE];
	const struct eve_command *command;	/* being run, or NULL */
	uint32_t arg[MAX_ARGS];
	uint32_t cursor;	/* the next ring byte to take; REG_CMD_READ trails it */
	uint32_t result_at;	/* where the command's last argument is in the ring */
	uint32_t done;		/* bytes handled so far */
	unsigned int steps;
	bool finishing, blocked, faulted, flip_next;
	enum eve_hang hang;
	uint64_t free_at;
	uint32_t crc, inflate_end, sync_frame;
	z_stream zlib;
	uint8_t patch_pointer[2];
	uint8_t error_text[128];
};

enum eve_flash_status { FLASH_INIT, FLASH_DETACHED, FLASH_BASIC, FLASH_FULL };

struct eve_flash {
	uint8_t *inverted;	/* so that untouched, zeroed pages are erased flash */
	uint32_t size;
	uint32_t raw_count, raw_address;
	uint8_t raw_opcode;
	bool write_enabled;
	uint64_t busy_until;
};

/* copro.c */
void eve_copro_reset(struct eve *e);
void eve_copro_release(struct eve *e);
uint64_t eve_copro_next(const struct eve *e);
void eve_copro_step(struct eve *e);
uint32_t eve_copro_space(const struct eve *e);
void eve_copro_set_write(struct eve *e, uint32_t value);
void eve_copro_push(struct eve *e, const uint8_t *word);
void eve_copro_write_ring(struct eve *e, uint32_t offset, const uint8_t *data, uint32_t len);
void eve_copro_check_host(struct eve *e, uint32_t address, uint32_t len, bool write);
void eve_copro_fault(struct eve *e, const char *text);
uint32_t eve_copro_available(const struct eve *e);
uint32_t eve_copro_take(struct eve *e, uint8_t *data, uint32_t most);
void eve_copro_result(struct eve *e, uint32_t value);
void eve_copro_spend(struct eve *e, uint64_t ns);
void eve_copro_work(struct eve *e, enum eve_engine engine, uint32_t bytes);
enum eve_step eve_copro_progress(struct eve *e, uint32_t bytes, uint32_t total);

/* copro_commands.c */
const struct eve_command *eve_command_for(const struct eve_part *part, uint32_t word);
void eve_copro_append(struct eve *e, const uint8_t *words, uint32_t len);

/* flash.c */
void eve_flash_read(const struct eve *e, uint32_t offset, uint8_t *data, uint32_t len);
void eve_flash_store(struct eve *e, uint32_t offset, const uint8_t *data, uint32_t len);
enum eve_step eve_cmd_flasherase(struct eve *e);
enum eve_step eve_cmd_flashwrite(struct eve *e);
enum eve_step eve_cmd_flashread(struct eve *e);
enum eve_step eve_cmd_flashupdate(struct eve *e);
enum eve_step eve_cmd_flashprogram(struct eve *e);
enum eve_step eve_cmd_flashdetach(struct eve *e);
enum eve_step eve_cmd_flashattach(struct eve *e);
enum eve_step eve_cmd_flashfast(struct eve *e);
enum eve_step eve_cmd_flashspidesel(struct eve *e);
enum eve_step eve_cmd_flashspitx(struct eve *e);
enum eve_step eve_cmd_flashspirx(struct eve *e);

#endif
