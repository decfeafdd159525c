// SPDX-License-Identifier: GPL-2.0
/* The coprocessor and flash. */
#include <string.h>
#include <zlib.h>

#include "host.h"

#define CMD(id)		(0xffffff00U | (id))
#define PATCH_PTR	0x309162

static long long time_until_idle(void)
{
	uint64_t start = host.now;

	while (rd(CMDB_SPACE) != 0xffc && host.now - start < 500 * MS)
		wait_ns(10 * US);
	return (long long)(host.now - start);
}

static uint32_t last_result(void)
{
	time_until_idle();
	return rd(RAM_CMD + ((rd(CMD_WRITE) - 4) & 0xfff));
}

TEST(memory_commands_write_fill_copy_and_sum)
{
	boot("bt815", "");
	QUEUE(CMD(0x1a), 0x100, 9, 0x34333231, 0x38373635, 0xffffff39, CMD(0x18), 0x100, 9, 0);
	CHECK_EQ(last_result(), 0xcbf43926);	/* CRC-32's check value */
	QUEUE(CMD(0x1b), 0x101, 0xaa, 2, CMD(0x1c), 0x103, 1, CMD(0x1d), 0x200, 0x100, 4,
	      CMD(0x19), 0x200, 0);
	CHECK_EQ(last_result(), 0x00aaaa31);
	CHECK_EQ(rd(INT_FLAGS) & 0x20, 0x20);
	finish();
}

TEST(engines_take_their_time)
{
	boot("bt815", "");
	QUEUE(CMD(0x1c), 0, 100000);
	CHECK_RANGE(time_until_idle(), 990 * US, 1030 * US);
	QUEUE(CMD(0x1d), 0, 0x40000, 30000);
	CHECK_RANGE(time_until_idle(), 990 * US, 1030 * US);
	QUEUE(CMD(0x1d), 2, 0x40000, 4000);
	CHECK_RANGE(time_until_idle(), 990 * US, 1030 * US);
	boot("bt815", "engine-speed=25");
	QUEUE(CMD(0x18), 0, 100000, 0);
	CHECK_RANGE(time_until_idle(), 3990 * US, 4030 * US);
	finish();
}

TEST(the_ft80x_ring_wraps)
{
	static uint32_t coldstarts[1022];

	boot("ft800", "");
	for (size_t i = 0; i < SIM_ARRAY_SIZE(coldstarts); i++)
		coldstarts[i] = CMD(0x32);
	write_bytes(0x108000, coldstarts, sizeof(coldstarts));
	wr(0x1024e8, 4088);
	wait_ns(5 * MS);
	WRITE(0x108000 + 4088, CMD(0x1b), 0, 0x5a, 4);
	wr(0x1024e8, 8);
	wait_ns(1 * MS);
	CHECK_EQ(rd(0x1024e4), 8);
	CHECK_EQ(rd(0), 0x5a5a5a5a);
	finish();
}

TEST(lists_go_through_the_queue_and_dlstart_waits_for_the_swap)
{
	light_up("bt815", "");
	wr(0, CLEAR);
	QUEUE(CMD(0), CLEAR_COLOR(1), CLEAR, 0, CMD(1), CMD(0), CLEAR_COLOR(0xff0000),
	      CMD(0x1e), 0, 4, 0, CMD(1), CMD(0x42), CMD(0x02), 0);
	wait_ns(4 * FRAME);
	CHECK_EQ(host.seen.frames, 2);
	CHECK_EQ(pixel(0, 0), 0xff0000);
	CHECK_EQ(rd(INT_FLAGS) & 0x40, 0x40);
	QUEUE(CMD(0x37), 7, 0x100, 0, 1 << 16 | 2);
	time_until_idle();
	CHECK_EQ(rd(0x100), 0xf800f800);
	finish();
}

TEST(inflate_takes_a_stream_longer_than_the_fifo)
{
	static uint8_t plain[9000], packed[10000], result[sizeof(plain)];
	uLongf size = sizeof(packed);

	boot("ft813", "");
	read_bytes(0x20000, plain, 6000);
	compress(packed, &size, plain, sizeof(plain));
	QUEUE(CMD(0x22), 0x100);
	for (size_t sent = 0; sent < size; sent += 100) {
		size_t padded = (size - sent + 3) / 4 * 4;

		write_bytes(CMDB_WRITE, packed + sent, padded < 100 ? padded : 100);
		wait_ns(200 * US);
	}
	QUEUE(CMD(0x23), 0);
	CHECK_EQ(last_result(), 0x100 + sizeof(plain));
	read_bytes(0x100, result, sizeof(result));
	CHECK(!memcmp(plain, result, sizeof(plain)));
	finish();
}

TEST(races_overlaps_and_overflows_are_violations)
{
	static uint32_t many[1024];

	boot("bt815", "");
	QUEUE(CMD(0x1d), 4, 0, 8);
	time_until_idle();
	CHECK_VIOLATION("overlaps");
	QUEUE(CMD(0x1c), 0, 100000, CMD(0x1d), 0x80000, 0x90000, 16);
	wr(0x90010, 0);
	CHECK_EQ(host.seen.violations, 0);
	wr(0x9000c, 0);
	CHECK_VIOLATION("CMD_MEMCPY");
	QUEUE(CMD(0x02), 100);
	write_bytes(CMDB_WRITE, many, sizeof(many));
	CHECK_VIOLATION("FIFO is full");
	finish();
}

static void reset_coprocessor(void)
{
	wr(CPURESET, 1);
	WRITE(CMD_READ, 0, 0, 0);
	wr(CPURESET, 0);
	wait_ns(10 * MS);
}

TEST(a_fault_stops_the_queue_until_the_documented_recovery)
{
	char text[128];
	uint16_t patch;

	boot("bt815", "");
	QUEUE(CMD(0x22), 0, 0xdeadbeef);
	wait_ns(5 * MS);
	CHECK_VIOLATION("DEFLATE");
	CHECK_EQ(rd(CMD_READ), 0xfff);
	CHECK(rd(CMDB_SPACE) & 3);
	read_bytes(0x309800, text, sizeof(text));
	CHECK_CONTAINS(text, "ERROR");

	read_bytes(PATCH_PTR, &patch, 2);
	reset_coprocessor();
	QUEUE(CMD(0x32));
	time_until_idle();
	CHECK_VIOLATION("PATCH_PTR");
	write_bytes(PATCH_PTR, &patch, 2);
	QUEUE(CMD(0x19), ID, 0);
	CHECK_EQ(last_result(), 0x7c);
	finish();
}

TEST(a_hard_hang_outlasts_a_coprocessor_reset)
{
	for (int hard = 0; hard < 2; hard++) {
		boot("ft813", "");
		sim(hard ? "fault hang hard" : "fault hang");
		QUEUE(CMD(0x32));
		wait_ns(10 * MS);
		CHECK_EQ(rd(CMDB_SPACE), 0xff8);
		reset_coprocessor();
		QUEUE(CMD(0x32));
		wait_ns(1 * MS);
		CHECK_EQ(rd(CMDB_SPACE), hard ? 0xff8 : 0xffc);
	}
	finish();
}

TEST(flash_is_updated_and_read_in_aligned_pieces)
{
	boot("bt815", "");
	CHECK_EQ(rd(FLASH_STATUS), 2);
	CHECK_EQ(rd(0x309024), 8);
	QUEUE(CMD(0x4a), 0);
	CHECK_EQ(last_result(), 0xe002);
	wr(0x1000, 0x92fbdf70);
	QUEUE(CMD(0x47), 0, 0x1000, 4096, CMD(0x46), 0x4000, 0, 4, CMD(0x4a), 1);
	CHECK_EQ(last_result(), 0);
	CHECK_EQ(rd(FLASH_STATUS), 3);
	CHECK_EQ(rd(0x4000), 0x92fbdf70);
	CHECK_CONTAINS(sim("flash peek 0 4"), "70dffb92");
	CHECK_CONTAINS(sim("flash peek 4096 2"), "ffff");
	QUEUE(CMD(0x46), 0, 32, 4);
	time_until_idle();
	CHECK_VIOLATION("not aligned");

	QUEUE(CMD(0x48), CMD(0x4c), 4, 0x01000003, CMD(0x4d), 0x4000, 2, CMD(0x4b));
	time_until_idle();
	CHECK_EQ(rd(0x4000) & 0xffff, 0xfbdf);
	finish();
}
