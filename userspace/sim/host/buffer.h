/* SPDX-License-Identifier: GPL-2.0 */
/* Memory that grows. When the host has none left, the run ends. */
#ifndef HOST_BUFFER_H
#define HOST_BUFFER_H

#include <stddef.h>
#include <stdint.h>

/* The exit status of a run that the rig itself fails */
#define RIG_FAILED	125
#define RIG_TIMED_OUT	124

#define NS_PER_US	1000ull
#define NS_PER_MS	1000000ull
#define NS_PER_S	1000000000ull

struct buffer {
	uint8_t *data;
	size_t len, room;
};

/* Add @len bytes, not yet written, and return where they start. */
void *buffer_extend(struct buffer *buffer, size_t len);
void buffer_append(struct buffer *buffer, const void *data, size_t len);

#endif
