// SPDX-License-Identifier: GPL-2.0
/* PWM, GPIO, the key scanner, and I2C with its touch sensor. */
#include "bench.h"

static void start_backlight(uint32_t compare)
{
	put(0x85, 0x88);
	put16(0x8c, compare);
	put16(0x8e, 1799);
	put(0x86, 0x30);
}

TEST(pwm_period_duty_and_reload)
{
	bench_boot("");
	start_backlight(449);
	CHECK_EQ(state("backlight_hz"), 13889);
	CHECK_EQ(state("backlight"), 25);
	put16(0x8c, 1799);
	CHECK_EQ(state("backlight"), 25);
	pause_ns(72 * US);
	CHECK_EQ(state("pwm1_ppm"), 1000000);
	put(0x86, 0x70);
	CHECK_EQ(state("pwm1_ppm"), 0);
	CHECK_EQ(state("pwm0_ppm"), 0);
	bench_end();
}

TEST(stopped_pwm_keeps_the_level_it_had)
{
	bench_boot("");
	start_backlight(899);
	put(0x86, 0x00);
	CHECK_EQ(state("backlight"), 0);
	put(0x86, 0x30);
	pause_ns(50 * US);
	put(0x86, 0x00);
	CHECK_EQ(state("backlight"), 100);
	bench_end();
}

TEST(one_shot_timer_interrupts_and_stops)
{
	bench_boot("");
	put(0x84, 99);
	put16(0x8a, 999);
	put(0x0b, 0x01);
	put(0x86, 0x01);
	pause_ns(500 * US);
	CHECK_EQ(get(0x8b), 499 >> 8);
	CHECK(interrupt_pin());
	pause_ns(500 * US);
	CHECK(!interrupt_pin());
	CHECK_EQ(get(0x86), 0x00);
	bench_end();
}

TEST(gpio_reads_the_pins)
{
	bench_boot("");
	put(0xf0, 0xf0);
	put(0xf1, 0xf5);
	sim("gpio a6 1");
	sim("gpio a7 0");
	CHECK_EQ(get(0xf1), 0x45);
	put(0x0e, 0x02);
	CHECK_EQ(get(0xf1), 0x75);
	CHECK_CONTAINS(sim("state"), "gpio_a2=1\ngpio_a3=0\ngpio_a4=in");
	bench_end();
}

TEST(shared_pins)
{
	bench_boot("");
	CHECK_CONTAINS(sim("state"), "gpio_d0=taken");
	put(0x01, 0x8c);
	put(0x0f, 0x10);
	put(0x85, 0x02);
	CHECK_CONTAINS(sim("state"), "b4=taken\ngpio_c7=taken\ngpio_d0=in");
	CHECK_CONTAINS(sim("state"), "d3=taken\ngpio_d4=in\ngpio_d5=in\ngpio_d6=taken");
	put(0xf5, 0x7f);
	CHECK_VIOLATION("the panel has them");
	bench_end();
}

static void start_keys(uint8_t ccr)
{
	bench_boot("bus-width=16");
	put(0x0f, 0xff);
	put(0x01, ccr);
	put(0x0b, 0x08);
}

TEST(keys_are_debounced_and_sorted)
{
	start_keys(0xb0);
	sim("key 3 4 down");
	sim("key 0 0 down");
	sim("key 2 2 down");
	/* Four scans of five rows of 2048 clocks. */
	pause_ns(409 * US);
	CHECK(interrupt_pin());
	pause_ns(US);
	CHECK(!interrupt_pin());
	CHECK_CONTAINS(sim("peek register 0xfc 4"), "03 00 22 34");
	bench_end();
}

TEST(only_the_last_release_interrupts)
{
	start_keys(0xb0);
	put(0xfc, 0x40);
	sim("key 1 1 down");
	sim("key 1 2 down");
	pause_ns(MS);
	put(0x0c, 0x08);
	sim("key 1 1 up");
	pause_ns(MS);
	CHECK(interrupt_pin());
	CHECK_EQ(get(0xfd), 0x12);
	sim("key 1 2 up");
	pause_ns(MS);
	CHECK(!interrupt_pin());
	CHECK_EQ(get(0xfd), 0xff);
	bench_end();
}

TEST(i2c_and_an_18_bit_panel_take_key_lines)
{
	start_keys(0xac);
	put(0xfb, 0x40);
	sim("key 0 1 down");
	sim("key 4 1 down");
	sim("key 3 3 down");
	pause_ns(100 * MS);
	CHECK_CONTAINS(sim("peek register 0xfc 3"), "01 33 ff");
	pause_ns(6 * MS);
	CHECK_EQ(get(0xfd), 0xb3);
	bench_end();
}

TEST(a_key_wakes_the_chip)
{
	start_keys(0xb0);
	put(0xfc, 0x80);
	put(0x0b, 0x80);
	put(0xdf, 0x83);
	pause_ns(MS);
	sim("key 1 1 down");
	pause_ns(MS);
	CHECK(!interrupt_pin());
	CHECK_EQ(status(), 0x55);
	bench_end();
}

static void start_i2c(void)
{
	bench_boot("");
	put(0x01, 0x84);
	put16(0xe5, 48);
	pause_ns(20 * MS);
}

/* Returns EAh once the command is over. */
static uint8_t i2c(uint8_t command, uint8_t byte)
{
	put(0xe7, byte);
	put(0xe9, command);
	pause_ns(28 * US);
	return get(0xea);
}

/* The first point of the sensor's report, in the order of its four bytes. */
static uint32_t read_point(void)
{
	uint32_t point = 0;

	i2c(0x90, 0x70);
	i2c(0x10, 0x03);
	i2c(0x90, 0x71);
	for (int i = 0; i < 6; i++) {
		i2c(i < 5 ? 0x20 : 0x68, 0);
		if (i < 4)
			point = point << 8 | get(0xe8);
	}
	return point;
}

static bool touch_pin(void)
{
	return bench.chip->ops->touch_interrupt_pin(bench.chip);
}

TEST(i2c_status_bits)
{
	start_i2c();
	CHECK_EQ(state("i2c_hz"), 400000);
	put(0xe7, 0x70);
	put(0xe9, 0x90);
	CHECK_EQ(get(0xea), 0x42);
	pause_ns(25 * US);
	CHECK_EQ(get(0xea), 0x40);
	CHECK_EQ(i2c(0x40, 0), 0x00);
	CHECK_EQ(i2c(0x90, 0xa0), 0xc0);
	sim("fault arbitration");
	CHECK_EQ(i2c(0x90, 0x70), 0x01);
	bench_end();
}

TEST(i2c_mistakes)
{
	start_i2c();
	i2c(0x10, 0);
	CHECK_VIOLATION("without a start");
	pause_ns(MS);
	i2c(0x90, 0x71);
	i2c(0x20, 0);
	i2c(0x40, 0);
	CHECK_VIOLATION("needs a NACK");
	put16(0xe5, 47);
	i2c(0x68, 0);
	CHECK_VIOLATION("400 kHz");
	bench_end();
}

TEST(sensor_reports_down_contact_up)
{
	start_i2c();
	CHECK(touch_pin());
	sim("touch 2 50 40");
	CHECK(!touch_pin());
	CHECK_EQ(read_point(), 0x00322028);
	CHECK(touch_pin());
	pause_ns(10 * MS);
	CHECK(!touch_pin());
	CHECK_EQ(read_point(), 0x80322028);
	sim("release 2");
	CHECK_EQ(read_point(), 0x40322028);
	pause_ns(20 * MS);
	CHECK(bench.chip->ops->next_event(bench.chip) == SIM_NEVER);
	CHECK_EQ(read_point(), 0xffffffff);
	bench_end();
}

TEST(sensor_keeps_a_tap_until_it_is_read)
{
	start_i2c();
	sim("touch 0 1 2");
	sim("release 0");
	pause_ns(1000 * MS);
	CHECK_EQ(read_point(), 0x00010002);
	CHECK_EQ(read_point(), 0x40010002);
	bench_end();
}
