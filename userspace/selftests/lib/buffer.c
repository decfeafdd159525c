// SPDX-License-Identifier: GPL-2.0
#include "selftest.h"

#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

static uint32_t bytes_per_pixel(const struct buffer *buffer)
{
	return buffer->format == DRM_FORMAT_RGB565 ? 2 : 4;
}

static void set_defaults(int fd, struct buffer *buffer)
{
	buffer->fd = fd;
	buffer->fb = 0;
	if (!buffer->format)
		buffer->format = DRM_FORMAT_XRGB8888;
	if (!buffer->pitch)
		buffer->pitch = buffer->width * bytes_per_pixel(buffer);
}

static int add_framebuffer(struct buffer *buffer)
{
	uint32_t handles[4] = { buffer->handle }, pitches[4] = { buffer->pitch };
	uint32_t offsets[4] = { buffer->offset };
	int ret = drmModeAddFB2(buffer->fd, buffer->width, buffer->height, buffer->format, handles,
				pitches, offsets, &buffer->fb, 0);

	if (ret)
		buffer_destroy(buffer);
	return ret;
}

int buffer_create(int fd, struct buffer *buffer)
{
	struct drm_mode_create_dumb create = { .width = 1024, .bpp = 32 };
	struct drm_mode_map_dumb map = {};

	set_defaults(fd, buffer);
	create.height = howmany(buffer->offset + buffer->pitch * buffer->height, 4096);
	if (drmIoctl(fd, DRM_IOCTL_MODE_CREATE_DUMB, &create))
		return -errno;
	buffer->handle = create.handle;
	buffer->size = create.size;
	map.handle = create.handle;
	if (drmIoctl(fd, DRM_IOCTL_MODE_MAP_DUMB, &map))
		tap_bail("cannot prepare to map a dumb buffer: %m");
	buffer->map = mmap(NULL, buffer->size, PROT_READ | PROT_WRITE, MAP_SHARED, fd,
			   (off_t)map.offset);
	if (buffer->map == MAP_FAILED)
		tap_bail("cannot map a dumb buffer: %m");
	return add_framebuffer(buffer);
}

int buffer_import(int fd, struct buffer *buffer, int dmabuf, void *map, size_t size)
{
	set_defaults(fd, buffer);
	buffer->map = map;
	buffer->size = size;
	if (drmPrimeFDToHandle(fd, dmabuf, &buffer->handle))
		return -errno;
	return add_framebuffer(buffer);
}

struct buffer buffer_from_image(int fd, const struct image *image, uint32_t format)
{
	struct buffer buffer = { .width = image->width, .height = image->height, .format = format };

	errno = -buffer_create(fd, &buffer);
	if (errno)
		tap_bail("cannot make a %dx%d framebuffer: %m", image->width, image->height);
	buffer_draw(&buffer, image, 0, 0);
	return buffer;
}

struct buffer buffer_map_fbdev(const char *path)
{
	struct buffer fb = { .fd = open(path, O_RDWR | O_CLOEXEC) };
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;

	if (fb.fd < 0 || ioctl(fb.fd, FBIOGET_VSCREENINFO, &var) ||
	    ioctl(fb.fd, FBIOGET_FSCREENINFO, &fix))
		tap_bail("cannot open %s: %m", path);
	fb.width = (int)var.xres;
	fb.height = (int)var.yres;
	fb.format = var.bits_per_pixel == 16 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888;
	fb.pitch = fix.line_length;
	fb.size = (size_t)fb.pitch * fb.height;
	fb.map = mmap(NULL, fb.size, PROT_READ | PROT_WRITE, MAP_SHARED, fb.fd, 0);
	if (fb.map == MAP_FAILED)
		tap_bail("cannot map %s: %m", path);
	return fb;
}

void buffer_destroy(struct buffer *buffer)
{
	if (!buffer->map)
		return;
	if (buffer->fb)
		drmModeRmFB(buffer->fd, buffer->fb);
	munmap(buffer->map, buffer->size);
	drmCloseBufferHandle(buffer->fd, buffer->handle);
	buffer->map = NULL;
}

void buffer_draw(const struct buffer *buffer, const struct image *image, int x, int y)
{
	struct rect area = rect_intersect(RECT(x, y, image->width, image->height),
					  RECT(0, 0, buffer->width, buffer->height));
	size_t bytes = bytes_per_pixel(buffer);

	for (int row = area.y; row < area.y + area.height; row++) {
		const uint32_t *from = image_at(image, area.x - x, row - y);
		uint8_t *to = buffer->map + buffer->offset + (size_t)row * buffer->pitch +
			      area.x * bytes;

		if (bytes == sizeof(*from)) {
			memcpy(to, from, area.width * bytes);
			continue;
		}
		for (int i = 0; i < area.width; i++) {
			uint16_t pixel = rgb565(from[i]);

			memcpy(to + i * sizeof(pixel), &pixel, sizeof(pixel));
		}
	}
}

struct image *buffer_read(const struct buffer *buffer)
{
	struct image *image = image_new(buffer->width, buffer->height);

	for (int y = 0; y < image->height; y++) {
		const void *from = buffer->map + buffer->offset + (size_t)y * buffer->pitch;
		uint32_t *to = image_at(image, 0, y);
		const uint16_t *packed = from;

		if (bytes_per_pixel(buffer) == sizeof(*to)) {
			memcpy(to, from, image->width * sizeof(*to));
			continue;
		}
		for (int x = 0; x < image->width; x++)
			to[x] = (packed[x] & 0xf800) << 8 | (packed[x] & 0x07e0) << 5 |
				(packed[x] & 0x001f) << 3;
	}
	return image;
}

int buffer_dirty(const struct buffer *buffer, const struct rect *clips, size_t count)
{
	drmModeClip *list = xalloc(count * sizeof(*list));
	int ret;

	for (size_t i = 0; i < count; i++)
		list[i] = (drmModeClip){ clips[i].x, clips[i].y, clips[i].x + clips[i].width,
					 clips[i].y + clips[i].height };
	ret = drmModeDirtyFB(buffer->fd, buffer->fb, count ? list : NULL, count);
	free(list);
	return ret;
}
