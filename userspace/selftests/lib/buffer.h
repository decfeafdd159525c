/* SPDX-License-Identifier: GPL-2.0 */
/* Mapped dumb buffers, each with a framebuffer. */
#ifndef SELFTEST_BUFFER_H
#define SELFTEST_BUFFER_H

#include <drm_fourcc.h>

#include "image.h"

struct buffer {
	/* The caller sets these. A pitch of 0 means no padding, a format of 0 XRGB8888. */
	int width, height;
	uint32_t format, pitch, offset;

	int fd;
	uint32_t handle, fb;
	size_t size;
	uint8_t *map;
};

/* Complete @buffer on the card @fd. Returns 0, or -errno if the card refuses the layout. */
int buffer_create(int fd, struct buffer *buffer);
/* The same with another device's memory: @size bytes behind the dma-buf, mapped at @map. */
int buffer_import(int fd, struct buffer *buffer, int dmabuf, void *map, size_t size);
/* A buffer without padding that holds @image. */
struct buffer buffer_from_image(int fd, const struct image *image, uint32_t format);
/* The memory of an fbdev device, for buffer_draw() and buffer_read(). */
struct buffer buffer_map_fbdev(const char *path);
/* Removing a framebuffer that is on screen turns its plane off. */
void buffer_destroy(struct buffer *buffer);

/* Draw @image, clipped, with its top left corner at @x, @y. */
void buffer_draw(const struct buffer *buffer, const struct image *image, int x, int y);
struct image *buffer_read(const struct buffer *buffer);
/* DIRTYFB; no clips means everything. Returns 0 or -errno. */
int buffer_dirty(const struct buffer *buffer, const struct rect *clips, size_t count);

#endif
