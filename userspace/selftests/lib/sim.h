/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The rig's `sim` command. Outside the rig, the first call that needs it skips
 * the rest of the program.
 */
#ifndef SELFTEST_SIM_H
#define SELFTEST_SIM_H

#include "image.h"
#include "util.h"

struct sim_stats {
	int64_t bus_ns, bus_bytes, transactions, late_lines, audio_underruns, violations;
};

struct sim_frame {
	int64_t ns;	/* when its scan ended */
	uint32_t crc;
};

struct sim_audio {
	unsigned int rate;
	size_t count;
	int16_t samples[];
};

bool sim_present(void);
void sim_require(void);

/* Run `sim` with these blank-separated words: sim_do("fault %s", kind). It must succeed. */
void sim_do(const char *words, ...) PRINTF_LIKE(1, 2);
/* The same, returning what it printed. */
char *sim_ask(const char *words, ...) PRINTF_LIKE(1, 2);

struct sim_stats sim_stats(void);
/* How much each counter has grown since @before. */
struct sim_stats sim_stats_since(const struct sim_stats *before);
/* One number from `sim state`. */
long long sim_state(const char *key);
/* Wait until `sim state` has the line "@key=@value". */
bool sim_state_wait(const char *key, const char *value, int timeout_ms);
/* Report as one result that no violation, late line or underrun came since @before. */
bool sim_expect_clean(const struct sim_stats *before);

/* The pictures scanned after @since_ns. Release these three results with free(). */
struct sim_frame *sim_frames(int64_t since_ns, size_t *count);
/* In the panel's own orientation; screen_capture() is upright. */
struct image *sim_screenshot(void);
struct sim_audio *sim_audio(void);

#endif
