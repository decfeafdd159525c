// SPDX-License-Identifier: GPL-2.0
#include "../../common/tests/recorder.h"
#include "../../common/tests/tap.h"

#define FRAME 16666666ULL

static struct recorder seen;
static struct sim_chip *chip;

static void send(uint64_t now, uint8_t command, const char *parameters, size_t len)
{
	struct sim_transfer transfer = { now, 30000000, 1, 0, &command, NULL, 1 };

	chip->ops->select(chip, now, true);
	chip->ops->set_data_pin(chip, now, false);
	chip->ops->transfer(chip, &transfer);
	transfer.tx = (const uint8_t *)parameters;
	transfer.len = len;
	chip->ops->set_data_pin(chip, now, true);
	chip->ops->transfer(chip, &transfer);
	chip->ops->select(chip, now, false);
}

static void start(void)
{
	recorder_init(&seen);
	chip = recorder_create(&seen, sim_dbi_create, "dbi", "width=2 height=2");
	send(0, 0x11, "", 0);
	send(0, 0x29, "", 0);
}

static void stop(void)
{
	chip->ops->destroy(chip);
	recorder_free(&seen);
}

TEST(a_window_written_in_mid_scan_tears_for_one_frame)
{
	start();
	send(0, 0x2a, "\0\1\0\1", 4);
	send(FRAME * 3 / 4, 0x2c, "\xf8\x00\x84\x10", 4);
	chip->ops->advance(chip, FRAME);
	CHECK_EQ(seen.pixels[1], 0);
	CHECK_EQ(seen.pixels[3], 0x848284);
	chip->ops->advance(chip, 100 * FRAME);
	CHECK_EQ(seen.pixels[1], 0xff0000);
	CHECK_EQ(seen.frame_time, 2 * FRAME);
	CHECK_EQ(seen.violations, 0);
	stop();
}

TEST(windows_stay_on_the_panel)
{
	start();
	send(0, 0x2b, "\0\0\0\2", 4);
	CHECK_CONTAINS(recorder_take_violations(&seen), "not on the panel");
	send(0, 0x2c, "0123456789", 10);
	CHECK_CONTAINS(recorder_take_violations(&seen), "more pixels");
	stop();
}
