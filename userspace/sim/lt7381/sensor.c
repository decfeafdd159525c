// SPDX-License-Identifier: GPL-2.0
/*
 * The sensor's firmware is not documented. This one reports at 100 Hz while it
 * has something to say, and repeats a change until the host has read it.
 */
#include "sensor.h"

#include <string.h>

#define REPORT_NS	10000000
#define UNREAD_NS	50000000	/* after which the interrupt is withdrawn and made again */

#define REG_COUNT	0x02
#define REG_POINTS	0x03
#define POINT_SIZE	6
#define POINTS_END	(REG_POINTS + 10 * POINT_SIZE)
#define REG_THRESHOLD	0x80
#define REG_CHIP	0xa3
#define REG_FIRMWARE	0xa6
#define REG_VENDOR	0xa8

enum { EVENT_DOWN, EVENT_UP, EVENT_CONTACT, EVENT_NONE };

static uint8_t next_event(const struct ft5x06_finger *finger)
{
	if (finger->known)
		return finger->lifted ? EVENT_UP : EVENT_CONTACT;
	return finger->landed ? EVENT_DOWN : EVENT_NONE;
}

static bool has_news(const struct ft5x06 *sensor)
{
	for (int i = 0; i < FT5X06_FINGERS; i++) {
		if (next_event(&sensor->fingers[i]) != EVENT_NONE)
			return true;
	}
	return false;
}

void ft5x06_reset(struct ft5x06 *sensor, uint64_t now)
{
	memset(sensor->regs, 0, sizeof(sensor->regs));
	sensor->regs[REG_THRESHOLD] = 0x20;
	sensor->regs[REG_CHIP] = 0x55;
	sensor->regs[REG_FIRMWARE] = 0x10;
	sensor->regs[REG_VENDOR] = 0x79;
	sensor->report_end = 0;
	sensor->interrupt = false;
	sensor->due = has_news(sensor) ? now + REPORT_NS : SIM_NEVER;
}

void ft5x06_tick(struct ft5x06 *sensor, uint64_t now)
{
	if (sensor->interrupt) {
		sensor->interrupt = false;
		sensor->due = now + REPORT_NS;
	} else {
		sensor->interrupt = has_news(sensor);
		sensor->due = sensor->interrupt ? now + UNREAD_NS : SIM_NEVER;
	}
}

static void wake(struct ft5x06 *sensor, uint64_t now)
{
	if (sensor->due == SIM_NEVER)
		ft5x06_tick(sensor, now);
}

void ft5x06_touch(struct ft5x06 *sensor, uint64_t now, uint32_t slot, uint32_t x, uint32_t y)
{
	struct ft5x06_finger *finger = &sensor->fingers[slot];

	finger->landed |= !finger->touching;
	finger->touching = true;
	finger->x = x;
	finger->y = y;
	wake(sensor, now);
}

void ft5x06_release(struct ft5x06 *sensor, uint64_t now, uint32_t slot)
{
	struct ft5x06_finger *finger = &sensor->fingers[slot];

	finger->touching = false;
	finger->lifted = finger->known;
	wake(sensor, now);
}

static void make_report(struct ft5x06 *sensor)
{
	uint8_t *point = &sensor->regs[REG_POINTS];

	memset(point, 0xff, POINTS_END - REG_POINTS);
	sensor->regs[REG_COUNT] = 0;
	for (int i = 0; i < FT5X06_FINGERS; i++) {
		struct ft5x06_finger *finger = &sensor->fingers[i];

		finger->event = next_event(finger);
		if (finger->event == EVENT_NONE)
			continue;
		sensor->regs[REG_COUNT] += finger->event != EVENT_UP;
		*point++ = (uint8_t)(finger->event << 6 | finger->x >> 8);
		*point++ = (uint8_t)finger->x;
		*point++ = (uint8_t)(i << 4 | finger->y >> 8);
		*point++ = (uint8_t)finger->y;
		*point++ = 0;
		*point++ = 0;
	}
	sensor->report_end = (unsigned int)(point - sensor->regs);
}

void ft5x06_start(struct ft5x06 *sensor, uint64_t now, bool read)
{
	sensor->addressing = !read;
	sensor->report_end = 0;
	if (!read || sensor->pointer > REG_POINTS)
		return;

	make_report(sensor);
	sensor->interrupt = false;
	sensor->due = now + REPORT_NS;
}

void ft5x06_write(struct ft5x06 *sensor, uint8_t byte)
{
	if (sensor->addressing)
		sensor->pointer = byte;
	else
		sensor->regs[sensor->pointer++] = byte;
	sensor->addressing = false;
}

uint8_t ft5x06_read(struct ft5x06 *sensor)
{
	return sensor->regs[sensor->pointer++];
}

void ft5x06_stop(struct ft5x06 *sensor)
{
	bool delivered = sensor->report_end && sensor->pointer >= sensor->report_end;

	sensor->report_end = 0;
	for (int i = 0; delivered && i < FT5X06_FINGERS; i++) {
		struct ft5x06_finger *finger = &sensor->fingers[i];

		if (finger->event == EVENT_DOWN) {
			finger->known = true;
			finger->landed = false;
			finger->lifted = !finger->touching;
		} else if (finger->event == EVENT_UP) {
			finger->known = false;
			finger->lifted = false;
		}
	}
}
