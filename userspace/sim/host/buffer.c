// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "buffer.h"

void *buffer_extend(struct buffer *buffer, size_t len)
{
	if (!buffer->data || len > buffer->room - buffer->len) {
		buffer->room = 2 * (buffer->len + len) + 1;
		buffer->data = realloc(buffer->data, buffer->room);
		if (!buffer->data)
			err(RIG_FAILED, "cannot hold %zu bytes", buffer->room);
	}
	buffer->len += len;

	return buffer->data + buffer->len - len;
}

void buffer_append(struct buffer *buffer, const void *data, size_t len)
{
	memcpy(buffer_extend(buffer, len), data, len);
}
