// SPDX-License-Identifier: GPL-2.0
/* Every kind of buffer that a client may put on the primary plane. */
#include "support/display.h"

#include <linux/udmabuf.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

struct layout {
	const char *name;
	uint32_t format;
	uint32_t padding, offset;	/* in bytes */
	struct point margin;		/* around the screen, in pixels */
	bool imported;
};

static const struct layout layouts[] = {
	{ "XRGB8888, whatever X holds", .format = DRM_FORMAT_XRGB8888 },
	{ "ARGB8888", .format = DRM_FORMAT_ARGB8888 },
	{ "RGB565", .format = DRM_FORMAT_RGB565 },
	{ "a padded pitch and an offset", DRM_FORMAT_XRGB8888, .padding = 68, .offset = 4100 },
	{ "RGB565 on odd pixel boundaries", DRM_FORMAT_RGB565, .padding = 2, .offset = 6 },
	{ "a buffer larger than the screen", DRM_FORMAT_XRGB8888, .margin = { 37, 11 } },
	{ "an imported buffer", DRM_FORMAT_XRGB8888, .padding = 64, .imported = true },
};

/* Memory that another driver exports. */
static int import_buffer(int card, struct buffer *buffer)
{
	int exporter = open("/dev/udmabuf", O_RDWR | O_CLOEXEC), dmabuf, ret;
	int memory = memfd_create("frame", MFD_ALLOW_SEALING | MFD_CLOEXEC);
	size_t size = roundup((size_t)buffer->pitch * buffer->height, getpagesize());
	struct udmabuf_create create = { .memfd = memory, .size = size };
	void *map;

	if (exporter < 0 || memory < 0 || ftruncate(memory, (off_t)size) ||
	    fcntl(memory, F_ADD_SEALS, F_SEAL_SHRINK))
		tap_bail("cannot prepare memory for /dev/udmabuf: %m");
	dmabuf = ioctl(exporter, UDMABUF_CREATE, &create);
	map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, memory, 0);
	if (dmabuf < 0 || map == MAP_FAILED)
		tap_bail("cannot make a dma-buf: %m");
	ret = buffer_import(card, buffer, dmabuf, map, size);
	close(dmabuf);
	close(memory);
	close(exporter);
	return ret;
}

/* UI with a patch in which every bit of a pixel varies, so that rounding would show. */
static struct image *make_picture(int width, int height, uint32_t seed)
{
	struct image *image = scene_ui(width, height, seed), *patch = scene_noise(61, 33, seed);

	for (int i = 0; i < patch->width * patch->height; i++)
		patch->pixels[i] |= random_below(&seed, 256) << 24;
	image_paste(image, patch, width / 2 + 1, height / 3);
	free(patch);
	return image;
}

static bool present_part(struct kms *kms, const struct buffer *buffer, const struct image *image,
			 struct point corner)
{
	struct rect part = { corner.x, corner.y, kms->width, kms->height };
	struct image *visible = image_crop(image, part);
	bool shown;

	kms_set_plane(kms, kms->primary, buffer, part, image_rect(visible));
	shown = succeeded(kms_present(kms)) && shows_now(visible);
	free(visible);
	return shown;
}

static void test_layout(struct kms *kms, const struct layout *layout, struct buffer *buffer)
{
	int width = kms->width + 2 * layout->margin.x, height = kms->height + 2 * layout->margin.y;
	struct image *image = make_picture(width, height, 10 + layout - layouts);
	int ret;

	*buffer = (struct buffer){
		.width = width,
		.height = height,
		.format = layout->format,
		.pitch = width * (layout->format == DRM_FORMAT_RGB565 ? 2 : 4) + layout->padding,
		.offset = layout->offset,
	};
	ret = layout->imported ? import_buffer(kms->fd, buffer) : buffer_create(kms->fd, buffer);
	if (!ret) {
		memset(buffer->map, 0x5a, buffer->size);
		buffer_draw(buffer, image, 0, 0);
	}
	tap_ok(succeeded(ret) && present_part(kms, buffer, image, layout->margin),
	       "the panel shows %s", layout->name);
	if (!ret && layout->margin.x)
		tap_ok(present_part(kms, buffer, image, POINT(2, 2 * layout->margin.y)),
		       "the screen pans across such a buffer");
	free(image);
}

int main(void)
{
	struct buffer buffers[ARRAY_SIZE(layouts)] = {};
	struct kms *kms = display_open();

	for (size_t i = 0; i < ARRAY_SIZE(layouts); i++) {
		if (layouts[i].imported && access("/dev/udmabuf", F_OK))
			tap_skip(layouts[i].name, "needs /dev/udmabuf");
		else
			test_layout(kms, &layouts[i], &buffers[i]);
	}
	return display_done(kms);
}
