/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The SPI bus, as a queue of chip-select periods.
 *
 * Writes are copied into DMA-safe buffers, gathered into short messages and
 * sent in the background, so the caller prepares the next while one is on the
 * wire. They reach the chip in order. Callers' buffers may be any memory.
 */
#ifndef SPIGFX_BUS_H
#define SPIGFX_BUS_H

#include <linux/mutex.h>
#include <linux/types.h>

struct spi_device;
struct spigfx_bus_queue;

#define SPIGFX_BUS_MAX_HEAD	8

/**
 * struct spigfx_bus - one chip's use of its SPI device
 * @lock: covers every other member, and any state that the chip keeps from
 *	one chip-select period to the next. Every call below needs it. Long
 *	writers drop it between chunks, so that touch and sound get a turn.
 * @hz: the clock asked for
 * @lanes: the data lines in use
 * @bytes: bytes moved so far
 * @busy_ns: time that they took, as far as the clock rate tells
 */
struct spigfx_bus {
	struct spi_device *spi;
	struct mutex lock; /* see above */
	u32 hz;
	unsigned int lanes;
	u64 bytes, busy_ns;
	struct spigfx_bus_queue *queue;
};

/* Use this clock, capped at the device's, and these lanes for what is queued from now on. */
void spigfx_bus_set_speed(struct spigfx_bus *bus, u32 hz, unsigned int lanes);

/* The most data that one chip-select period may carry after its head. A multiple of 4. */
size_t spigfx_bus_max_data(const struct spigfx_bus *bus);

/*
 * Queue one chip-select period: @head, then @data. An error may be that of an
 * earlier write. After one, every call fails at once until the chip is started again.
 */
int spigfx_bus_write(struct spigfx_bus *bus, const void *head, size_t head_len,
		     const void *data, size_t len);

/* After all that is queued, send @head and then read @data, in one chip-select period. */
int spigfx_bus_read(struct spigfx_bus *bus, const void *head, size_t head_len,
		    void *data, size_t len);

/* Wait until all that is queued has reached the chip. Until then, writes may be held back. */
int spigfx_bus_flush(struct spigfx_bus *bus);

/* Picoseconds for one byte at the present speed. Needs no lock. */
u32 spigfx_bus_byte_ps(const struct spigfx_bus *bus);

#endif
