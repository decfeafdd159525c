/* SPDX-License-Identifier: GPL-2.0 */
/* A FocalTech FT5x06 touch sensor, as an I2C target with an interrupt output. */
#ifndef SIM_LT7381_SENSOR_H
#define SIM_LT7381_SENSOR_H

#include "../chip.h"

#define FT5X06_ADDRESS	0x38
#define FT5X06_FINGERS	5

struct ft5x06_finger {
	uint32_t x, y;
	bool touching;
	bool known;		/* the host has read that it is down */
	bool landed, lifted;	/* changes that the host has yet to read */
	uint8_t event;		/* what the report being read says of it */
};

struct ft5x06 {
	struct ft5x06_finger fingers[FT5X06_FINGERS];
	uint8_t regs[256];
	uint8_t pointer;
	bool addressing;	/* the next byte written is the pointer */
	unsigned int report_end; /* of the report being read, or 0 */
	bool interrupt;
	uint64_t due;		/* when @interrupt next changes by itself */
};

/* Power up. Fingers stay on the glass. */
void ft5x06_reset(struct ft5x06 *sensor, uint64_t now);
void ft5x06_tick(struct ft5x06 *sensor, uint64_t now);

void ft5x06_touch(struct ft5x06 *sensor, uint64_t now, uint32_t slot, uint32_t x, uint32_t y);
void ft5x06_release(struct ft5x06 *sensor, uint64_t now, uint32_t slot);

void ft5x06_start(struct ft5x06 *sensor, uint64_t now, bool read);
void ft5x06_write(struct ft5x06 *sensor, uint8_t byte);
uint8_t ft5x06_read(struct ft5x06 *sensor);
void ft5x06_stop(struct ft5x06 *sensor);

#endif
