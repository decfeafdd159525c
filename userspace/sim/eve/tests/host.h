/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A small SPI host for the tests. It sees the model only through chip.h, and
 * its addresses and encodings are typed in afresh from the chips' documents.
 */
#ifndef SIM_EVE_TESTS_HOST_H
#define SIM_EVE_TESTS_HOST_H

#include "../../common/number.h"
#include "../../common/tests/recorder.h"
#include "../../common/tests/tap.h"

#define US	1000LL
#define MS	1000000LL

/* Registers of FT81x and later. */
enum {
	ID = 0x302000, FRAMES = 0x302004, CLOCK = 0x302008, FREQUENCY = 0x30200c,
	CPURESET = 0x302020, HCYCLE = 0x30202c, HOFFSET = 0x302030, DLSWAP = 0x302054,
	ROTATE = 0x302058, SWIZZLE = 0x302064, PCLK = 0x302070, VOL_PB = 0x302080,
	SOUND = 0x302088, PLAY = 0x30208c, GPIO = 0x302094, GPIOX_DIR = 0x302098, GPIOX = 0x30209c,
	INT_FLAGS = 0x3020a8, INT_EN = 0x3020ac, INT_MASK = 0x3020b0, PLAYBACK_START = 0x3020b4,
	PLAYBACK_LENGTH = 0x3020b8, PLAYBACK_READPTR = 0x3020bc, PLAYBACK_FREQ = 0x3020c0,
	PLAYBACK_FORMAT = 0x3020c4, PLAYBACK_LOOP = 0x3020c8, PLAYBACK_PLAY = 0x3020cc,
	PWM_HZ = 0x3020d0, PWM_DUTY = 0x3020d4, MACRO_0 = 0x3020d8, CMD_READ = 0x3020f8,
	CMD_WRITE = 0x3020fc, CMD_DL = 0x302100, CTOUCH_EXTENDED = 0x302108,
	TOUCH_OVERSAMPLE = 0x302114, TOUCH_RZTHRESH = 0x302118, TOUCH_RAW_XY = 0x30211c,
	TOUCH_RZ = 0x302120, TOUCH_SCREEN_XY = 0x302124, TOUCH_TRANSFORM = 0x302150,
	TOUCH_CONFIG = 0x302168, SPI_WIDTH = 0x302188, CMDB_SPACE = 0x302574, CMDB_WRITE = 0x302578,
	ADAPTIVE_FRAMERATE = 0x30257c, PLAYBACK_PAUSE = 0x3025ec, FLASH_STATUS = 0x3025f0,
	UNDERRUN = 0x30260c, PCLK_FREQ = 0x302614, PCLK_2X = 0x302618,
	RAM_DL = 0x300000, RAM_CMD = 0x308000,
};

/* The glass is 64x32 unless a test says otherwise. A line is 1000 clocks, a frame 40 lines. */
#define WIDTH	64
#define HEIGHT	32
#define FRAME	666667LL

struct host {
	struct recorder seen;
	struct sim_chip *chip;
	uint64_t now;
	uint32_t hz;
	unsigned int lanes, dummies;
	bool ft80x;
};

extern struct host host;

/* Each of these replaces the chip before. A violation that no test took fails the next one. */
void power_up(const char *name, const char *options);
void boot(const char *name, const char *options);
void light_up(const char *name, const char *options);
void finish(void);

void wait_ns(uint64_t ns);
void set_pd(bool level);
bool int_pin(void);
void host_command(uint8_t code, uint8_t parameter);
void write_bytes(uint32_t address, const void *data, size_t len);
void read_bytes(uint32_t address, void *data, size_t len);
void wr(uint32_t address, uint32_t value);
uint32_t rd(uint32_t address);

#define WORDS(...)	((const uint32_t[]){ __VA_ARGS__ })
#define WRITE(address, ...) write_bytes(address, WORDS(__VA_ARGS__), sizeof(WORDS(__VA_ARGS__)))
#define QUEUE(...)	WRITE(CMDB_WRITE, __VA_ARGS__)

/* Write a list, add DISPLAY, swap, and wait until it has been scanned. */
void show(const uint32_t *words, size_t size);
#define SHOW(...) show(WORDS(__VA_ARGS__), sizeof(WORDS(__VA_ARGS__)))

uint32_t pixel(unsigned int x, unsigned int y);
const char *sim(const char *line);
long long state(const char *key);

#define CHECK_VIOLATION(part) CHECK_CONTAINS(recorder_take_violations(&host.seen), part)

/* Display list words. */
#define SOURCE(address)		(0x01000000 | (address))
#define CLEAR_COLOR(rgb)	(0x02000000 | (rgb))
#define COLOR(rgb)		(0x04000000 | (rgb))
#define LAYOUT(format, stride, height) (0x07000000 | (format) << 19 | (stride) << 9 | (height))
#define SIZE(width, height)	(0x08000000 | (width) << 9 | (height))
#define BLEND(src, dst)		(0x0b000000 | (src) << 3 | (dst))
#define MASK(rgba)		(0x20000000 | (rgba))
#define CLEAR			0x26000007
#define BITMAPS			0x1f000001
#define LAYOUT_H		0x28000000
#define SIZE_H			0x29000000
#define AT(x, y)		(0x80000000U | (x) << 21 | (y) << 12)

#endif
