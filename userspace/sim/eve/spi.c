// SPDX-License-Identifier: GPL-2.0
/* The SPI slave: framing, lanes, clock limits, and when the host may touch memory at all. */
#include <string.h>

#include "eve.h"

#define HEADER		3
#define SLOW_HZ		(11 * MHZ)
#define FAST_HZ		(30 * MHZ)
#define BURST_NS	(10 * US)	/* bytes for RAM_G land together, well within one line */
#define HOST_RST_PULSE	0x68
#define ID_LEAD		(2 * MS)	/* REG_ID is right before REG_CPURESET is */

enum kind { KIND_READ, KIND_COMMAND, KIND_WRITE, KIND_RESERVED };

#define refuse(e, ...) do {				\
	struct eve *refuser = (e);			\
							\
	eve_violation(refuser, RULE_BUS, __VA_ARGS__);	\
	refuser->spi.ignored = true;			\
} while (0)

unsigned int eve_spi_lanes(const struct eve *e)
{
	return 1U << (e->reg[REG_SPI_WIDTH] & 3);
}

static enum kind kind_of(const struct eve_transaction *t)
{
	return t->header[0] >> 6;
}

static uint64_t clock_limit(const struct eve *e, unsigned int lanes)
{
	uint64_t limit = lanes == 4 ? e->part->quad_hz : FAST_HZ;

	if (!eve_ready(e))
		return SLOW_HZ;
	if (lanes > 1 && (e->part->flags & PART_BUS_BY_SYSCLK))
		return MIN(limit, e->sysclk_hz * 2 / lanes);
	return limit;
}

static void check_transfer(struct eve *e, const struct sim_transfer *x)
{
	struct eve_transaction *t = &e->spi;

	if (x->mode) {
		refuse(e, "SPI mode %u; the chip has only mode 0", x->mode);
	} else if (x->lanes > e->config.wired_lanes) {
		t->ignored = true;
	} else if (x->lanes > t->lanes && !t->count) {
		/* A blind reset for a wider mode is harmless if it cannot make a whole command. */
		t->stray_clocks += x->len * 8 / x->lanes;
		if (t->stray_clocks >= HEADER * 8ULL)
			refuse(e, "a transfer on %u lanes; the chip is set to %u", x->lanes,
			       t->lanes);
	} else if (x->lanes != t->lanes || t->stray_clocks) {
		refuse(e, "a transfer on %u lanes; the chip is set to %u", x->lanes, t->lanes);
	} else if (x->hz > clock_limit(e, x->lanes)) {
		refuse(e, "SPI clock of %u Hz on %u lanes; the limit %sis %llu Hz", x->hz, x->lanes,
		       eve_ready(e) ? "" : "until the system clock runs ",
		       (unsigned long long)clock_limit(e, x->lanes));
	} else if (x->lanes > 1 && x->tx && x->rx) {
		refuse(e, "full duplex on %u lanes", x->lanes);
	}
}

static bool may_poll_boot(const struct eve *e, uint32_t address)
{
	enum eve_reg reg = eve_reg_at(e->part, address);

	return !e->booted && !(e->part->flags & PART_QUIET_BOOT) &&
	       kind_of(&e->spi) == KIND_READ && (reg == REG_ID || reg == REG_CPURESET);
}

/* Whether memory can be reached now, at the current address. */
static bool check_access(struct eve *e)
{
	struct eve_transaction *t = &e->spi;

	if (eve_ready(e))
		return true;

	if (kind_of(t) == KIND_READ && !t->start) {
		/* The long form of ACTIVE, which later parts need twice. */
		if (e->part->gen == 1 || e->woken_once)
			eve_wake(e);
		else if (e->power != POWER_ACTIVE)
			e->woken_once = true;
		t->ignored = true;
	} else if (e->power != POWER_ACTIVE) {
		refuse(e, "access to %06X in %s", t->address, e->power == POWER_DOWN ? "POWERDOWN" :
		       e->power == POWER_SLEEP ? "SLEEP" : "STANDBY");
	} else if (!e->sysclk_hz) {
		t->ignored = true;	/* no crystal: the host can only find out by asking */
	} else if (!may_poll_boot(e, t->address)) {
		refuse(e, "access to %06X %s, %llu us early", t->address,
		       e->booted ? "within 20 ms of leaving SLEEP" : "during boot",
		       (e->ready_at - e->now) / US);
	}
	return !t->ignored;
}

static void take_header_byte(struct eve *e, uint8_t byte)
{
	struct eve_transaction *t = &e->spi;

	t->header[t->count] = byte;
	t->start = (t->header[0] & 0x3f) << 16 | t->header[1] << 8 | t->header[2];
	t->address = t->start;
	if (kind_of(t) == KIND_RESERVED)
		refuse(e, "a transaction starts with the reserved byte %02X", t->header[0]);
}

static bool in_ring(const struct eve *e, uint32_t address)
{
	return address - eve_ring_base(e) < RING_SIZE;
}

static bool is_bulk_write(const struct eve *e)
{
	return e->part->gen > 1 && e->spi.start == CMDB_WRITE_ADDRESS;
}

static bool needs_whole_words(const struct eve *e)
{
	return is_bulk_write(e) || in_ring(e, e->spi.start) ||
	       e->spi.start - eve_list_base(e) < LIST_WORDS * 4;
}

/* Outside RAM_G, bytes take effect a word at a time, or when the chip is deselected. */
static void flush_word(struct eve *e)
{
	struct eve_transaction *t = &e->spi;
	unsigned int len = t->word_bytes;

	t->word_bytes = 0;
	if (!len)
		return;
	if (needs_whole_words(e) && len != 4) {
		refuse(e, "the write to %06X is not made of whole, aligned words", t->start);
	} else if (is_bulk_write(e)) {
		t->address = t->start;
		eve_copro_push(e, t->word);
	} else {
		eve_memory_write(e, t->address - len, t->word, len);
		if (in_ring(e, t->start) && !in_ring(e, t->address))
			t->address -= RING_SIZE;
	}
}

static void write_bytes(struct eve *e, const uint8_t *data, uint32_t len)
{
	struct eve_transaction *t = &e->spi;

	if (t->address < e->part->max.ram) {
		eve_copro_check_host(e, t->address, len, true);
		eve_memory_write(e, t->address, data, len);
		t->address += len;
		return;
	}
	t->word[t->word_bytes++] = *data;
	if (!(++t->address & 3))
		flush_word(e);
}

static void latch_word(struct eve *e)
{
	struct eve_transaction *t = &e->spi;
	uint32_t first = t->address & 3, room;

	if (!check_access(e))
		return;
	if (!eve_ready(e)) {
		bool id = eve_reg_at(e->part, t->address) == REG_ID;
		bool late = e->now + ID_LEAD >= e->ready_at;

		eve_put32(t->word, !late ? 0 : id ? e->reg[REG_ID] : e->part->gen > 1 ? 7 : 1);
		t->word_bytes = 4 - first;
		return;
	}
	t->word_bytes = eve_memory_at(e, t->address, &room) ? 1 : 4 - first;
	eve_memory_read(e, t->address, t->word + first, t->word_bytes);
}

static void read_bytes(struct eve *e, uint8_t *data, uint32_t len)
{
	struct eve_transaction *t = &e->spi;

	if (t->address < e->part->max.ram) {
		eve_copro_check_host(e, t->address, len, false);
		eve_memory_read(e, t->address, data, len);
		t->address += len;
		return;
	}
	if (!t->word_bytes)
		latch_word(e);
	if (t->ignored)
		return;
	*data = t->word[t->address++ & 3];
	t->word_bytes--;
}

static uint64_t byte_time(const struct sim_transfer *x, size_t index)
{
	return x->start + index * (8 / x->lanes) * SECOND / x->hz;
}

/* Move the bytes from @index on that can go together, and return how many that was. */
static size_t shift(struct eve *e, const struct sim_transfer *x, size_t index)
{
	static const uint8_t zeros[SLICE];
	struct eve_transaction *t = &e->spi;
	const uint8_t *tx = x->tx ? x->tx + index : zeros;
	uint8_t unheard[SLICE];
	size_t len = 1;
	bool data;

	if (t->count < HEADER) {
		if (x->lanes > 1 && !x->tx)
			refuse(e, "the host does not drive the address on %u lanes", x->lanes);
		take_header_byte(e, *tx);
		return 1;
	}
	if (kind_of(t) == KIND_COMMAND) {
		refuse(e, "host command %02X is longer than three bytes", t->header[0]);
		return 1;
	}
	if (!t->checked && !check_access(e))
		return 1;
	t->checked = true;

	if (kind_of(t) == KIND_READ && x->lanes > 1 && x->tx &&
	    t->count >= HEADER + t->dummies - 1) {
		refuse(e, "the host drives %u lanes in the turnaround of a read; %s", x->lanes,
		       "it must receive the last dummy byte");
		return 1;
	}
	data = kind_of(t) == KIND_WRITE || t->count >= HEADER + t->dummies;
	if (data && t->address < e->part->max.ram) {
		len = MAX(BURST_NS * x->hz * x->lanes / 8 / SECOND, 1);
		len = MIN(MIN(len, SLICE), MIN(x->len - index, e->part->max.ram - t->address));
	}

	eve_run(e, byte_time(x, kind_of(t) == KIND_WRITE ? index + len : index));
	if (kind_of(t) == KIND_WRITE)
		write_bytes(e, tx, len);
	else if (data)
		read_bytes(e, x->rx ? x->rx + index : unheard, len);
	return len;
}

/* On wires too long for the clock, each bit of the answer arrives a clock late. */
static void delay_answer(const struct sim_transfer *x)
{
	for (size_t i = x->len; i-- > 0;)
		x->rx[i] = x->rx[i] >> 1 | (i ? x->rx[i - 1] << 7 : 0);
}

void eve_spi_transfer(struct eve *e, const struct sim_transfer *x)
{
	struct eve_transaction *t = &e->spi;
	uint8_t sent[SLICE];

	if (!x->hz || (x->lanes != 1 && x->lanes != 2 && x->lanes != 4)) {
		refuse(e, "a transfer at %u Hz on %u lanes", x->hz, x->lanes);
		return;
	}
	eve_run(e, x->start);
	if (t->selected && !t->ignored && x->len) {
		if (e->pd_low || e->now < e->quiet_until)
			refuse(e, "SPI traffic while PD_N is low, or within 20 ms of its rise");
		else
			check_transfer(e, x);
	}

	/* In pieces, because the host may send from and receive into the same buffer. */
	for (size_t base = 0; base < x->len; base += SLICE) {
		struct sim_transfer piece = *x;

		piece.start = byte_time(x, base);
		piece.len = MIN(x->len - base, SLICE);
		piece.tx = x->tx ? memcpy(sent, x->tx + base, piece.len) : NULL;
		piece.rx = x->rx ? memset(x->rx + base, 0, piece.len) : NULL;
		for (size_t i = 0, len; i < piece.len; i += len, t->count += len) {
			if (!t->selected || t->ignored || t->stray_clocks)
				break;
			len = shift(e, &piece, i);
		}
	}
	eve_run(e, byte_time(x, x->len));
	if (x->rx && e->config.clean_hz && x->hz > e->config.clean_hz)
		delay_answer(x);
}

static void end_transaction(struct eve *e)
{
	struct eve_transaction *t = &e->spi;
	bool active = t->count == HEADER && !t->header[0] && !t->start;

	if (t->count < HEADER)
		refuse(e, "a transaction ends after %u bytes", (unsigned int)t->count);
	else if (kind_of(t) == KIND_WRITE)
		flush_word(e);
	else if (active)
		eve_wake(e);
	else if (kind_of(t) != KIND_COMMAND)
		return;
	else if (t->header[2])
		refuse(e, "the third byte of host command %02X is not 0", t->header[0]);
	else if (t->lanes > 1 && t->header[0] != HOST_RST_PULSE)
		refuse(e, "host command %02X is ignored on %u lanes", t->header[0], t->lanes);
	else
		eve_host_command(e, t->header[0], t->header[1]);
}

void eve_spi_select(struct eve *e, bool selected)
{
	struct eve_transaction *t = &e->spi;

	if (selected == t->selected)
		return;
	if (!selected && !t->ignored && t->count)
		end_transaction(e);
	*t = (struct eve_transaction) {
		.selected = selected,
		.ignored = e->power == POWER_UNPLUGGED,
		.lanes = eve_spi_lanes(e),
		.dummies = e->reg[REG_SPI_WIDTH] & 4 ? 2 : 1,
	};
}
