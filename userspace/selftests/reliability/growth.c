// SPDX-License-Identifier: GPL-2.0
/*
 * growth [FRAMES]
 *
 * The kernel's memory stays level over many frames and recoveries.
 */
#include "support/kernel.h"
#include "support/kiosk.h"

#define FRAMES_PER_FAULT 250
/* A few slabs come and go. Over 10,000 frames this catches 16 bytes a frame. */
#define GROWTH_KIB 128

static bool play(struct kms *kms, const struct buffer *page, unsigned int frames, uint32_t *random)
{
	struct image *glyph = scene_text(16, 16, *random);
	int ret = 0;

	for (unsigned int i = 1; !ret && i <= frames; i++) {
		struct rect area = { (int)random_below(random, kms->width / 16) * 16,
				     (int)random_below(random, kms->height / 16) * 16, 16, 16 };

		*image_at(glyph, i % 16, i / 16 % 16) ^= 0xffffff;
		buffer_draw(page, glyph, area.x, area.y);
		ret = kms_flip(kms, page, &area, 1);
		if (i % FRAMES_PER_FAULT == 0) {
			sim_do("fault power");
			sleep_ms(RECOVERY_MS);
		}
	}
	free(glyph);
	return !ret;
}

int main(int argc, char **argv)
{
	unsigned int frames = argument(argc, argv, 1, 500);
	struct image *image;
	struct buffer page;
	struct kiosk kiosk;
	long long memory;
	bool played;

	kiosk_open(&kiosk);
	image = kiosk_show(&kiosk, 6);
	page = buffer_from_image(kiosk.kms->fd, image, DRM_FORMAT_XRGB8888);
	free(image);

	played = play(kiosk.kms, &page, FRAMES_PER_FAULT, &kiosk.random);
	memory = kernel_memory(true);
	played &= play(kiosk.kms, &page, frames, &kiosk.random);
	memory = kernel_memory(true) - memory;

	image = buffer_read(&page);
	tap_ok(played && screen_wait(image, 0, 0), "%u frames end in the exact picture", frames);
	tap_note("kernel memory grew by %lld KiB", memory);
	tap_ok(memory < GROWTH_KIB, "the kernel's memory does not grow");
	free(image);
	buffer_destroy(&page);
	kiosk_close(&kiosk);
	return tap_done();
}
