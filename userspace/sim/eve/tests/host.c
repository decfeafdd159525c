// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "host.h"

struct host host;

void finish(void)
{
	if (!host.chip)
		return;
	if (!CHECK_EQ(host.seen.violations, 0))
		printf("# %s", host.seen.messages);
	host.chip->ops->destroy(host.chip);
	recorder_free(&host.seen);
	host.chip = NULL;
}

void power_up(const char *name, const char *options)
{
	char all[256];

	finish();
	host = (struct host){ .hz = 10000000, .lanes = 1, .dummies = 1 };
	host.ft80x = !strncmp(name, "ft80", 4);
	snprintf(all, sizeof(all), "width=%d height=%d %s", WIDTH, HEIGHT, options);
	recorder_init(&host.seen);
	host.chip = recorder_create(&host.seen, sim_eve_create, name, all);
	if (!host.chip) {
		printf("Bail out! %s", host.seen.reply);
		exit(EXIT_FAILURE);
	}
}

void boot(const char *name, const char *options)
{
	power_up(name, options);
	host_command(0x44, 0);
	host_command(0x00, 0);
	wait_ns(300 * MS);
	host.hz = 30000000;
}

void light_up(const char *name, const char *options)
{
	boot(name, options);
	WRITE(host.ft80x ? 0x102428 : HCYCLE, 100, 20, WIDTH, 0, 10, 40, 4, HEIGHT, 0, 2);
	SHOW(CLEAR);
	wr(host.ft80x ? 0x102490 : GPIO, 0x80);
	wr(host.ft80x ? 0x10246c : PCLK, host.ft80x ? 8 : 10);
	wait_ns(2 * FRAME);
}

void wait_ns(uint64_t ns)
{
	host.now += ns;
	host.chip->ops->advance(host.chip, host.now);
}

void set_pd(bool level)
{
	host.chip->ops->set_reset_pin(host.chip, host.now, level);
}

bool int_pin(void)
{
	return host.chip->ops->interrupt_pin(host.chip);
}

static void shift(const void *tx, void *rx, size_t len)
{
	struct sim_transfer transfer = { host.now, host.hz, host.lanes, 0, tx, rx, len };

	host.chip->ops->transfer(host.chip, &transfer);
	host.now += (len * 8 / host.lanes * 1000 * MS + host.hz - 1) / host.hz;
}

static void begin(uint32_t header)
{
	const uint8_t bytes[] = { header >> 16, header >> 8, header };

	host.chip->ops->select(host.chip, host.now, true);
	shift(bytes, NULL, sizeof(bytes));
}

static void end(void)
{
	host.chip->ops->select(host.chip, host.now, false);
}

void host_command(uint8_t code, uint8_t parameter)
{
	begin(code << 16 | parameter << 8);
	end();
}

void write_bytes(uint32_t address, const void *data, size_t len)
{
	begin(0x800000 | address);
	shift(data, NULL, len);
	end();
}

void read_bytes(uint32_t address, void *data, size_t len)
{
	begin(address);
	shift(NULL, NULL, host.dummies);
	shift(NULL, data, len);
	end();
}

void wr(uint32_t address, uint32_t value)
{
	write_bytes(address, &value, sizeof(value));
}

uint32_t rd(uint32_t address)
{
	uint32_t value;

	read_bytes(address, &value, sizeof(value));
	return value;
}

void show(const uint32_t *words, size_t size)
{
	uint32_t list = host.ft80x ? 0x100000 : RAM_DL;

	write_bytes(list, words, size);
	wr(list + size, 0);
	wr(host.ft80x ? 0x102450 : DLSWAP, 2);
	wait_ns(3 * FRAME);
}

uint32_t pixel(unsigned int x, unsigned int y)
{
	return host.seen.pixels ? host.seen.pixels[y * host.seen.width + x] : 0;
}

const char *sim(const char *line)
{
	if (!CHECK_EQ(recorder_command(&host.seen, host.chip, host.now, line), 0))
		printf("# %s: %s", line, host.seen.reply);
	return host.seen.reply;
}

long long state(const char *key)
{
	char pattern[64];
	const char *found;

	snprintf(pattern, sizeof(pattern), "\n%s=", key);
	found = strstr(sim("state"), pattern);
	return found ? strtoll(found + strlen(pattern), NULL, 10) : -1;
}
