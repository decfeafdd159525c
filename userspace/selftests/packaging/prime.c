// SPDX-License-Identifier: GPL-2.0
/* PRIME in both directions with vgem, which every kernel has; 6.1 lacks udmabuf. */
#include "selftest.h"

#include <sys/mman.h>

static void *map_dmabuf(int dmabuf, size_t size)
{
	void *map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, dmabuf, 0);

	if (map == MAP_FAILED)
		tap_bail("cannot map a dma-buf: %m");
	return map;
}

/* Show a picture that is drawn through a dma-buf of @card. The buffer stays on show. */
static void test_exporter(struct kms *kms, const char *card, const char *name, uint32_t seed)
{
	struct buffer buffer = { .width = kms->width, .height = kms->height };
	struct drm_mode_create_dumb dumb = {
		.width = kms->width, .height = kms->height, .bpp = 32,
	};
	struct image *image = scene_ui(kms->width, kms->height, seed);
	int exporter = open(card, O_RDWR | O_CLOEXEC), dmabuf, ret;

	if (drmIoctl(exporter, DRM_IOCTL_MODE_CREATE_DUMB, &dumb) ||
	    drmPrimeHandleToFD(exporter, dumb.handle, DRM_CLOEXEC | DRM_RDWR, &dmabuf))
		tap_bail("cannot export a buffer of %s: %m", name);

	buffer.pitch = dumb.pitch;
	ret = buffer_import(kms->fd, &buffer, dmabuf, map_dmabuf(dmabuf, dumb.size), dumb.size);
	close(dmabuf);
	if (!ret) {
		buffer_draw(&buffer, image, 0, 0);
		ret = kms_flip(kms, &buffer, NULL, 0);
	}
	tap_ok(!ret && screen_wait(image, 0, 1000), "the panel shows a buffer of %s", name);
	close(exporter);
	free(image);
}

int main(void)
{
	struct kms *kms;
	char *vgem;

	sim_require();
	vgem = path_find(0, "/sys/devices/*/vgem/drm/card*");
	if (!vgem)
		tap_bail("vgem is not loaded");

	kms = kms_open(panel_get());
	test_exporter(kms, xformat("/dev/dri%s", strrchr(vgem, '/')), "vgem", 1);
	test_exporter(kms, panel_get()->card, "another client", 2);
	kms_close(kms);
	return tap_done();
}
