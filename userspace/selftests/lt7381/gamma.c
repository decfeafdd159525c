// SPDX-License-Identifier: GPL-2.0
/* GAMMA_LUT, on a panel of 24 bits. */
#include "support/chip.h"

#define LEVELS 256

/* Each channel gets a curve of its own. */
static uint32_t curved(uint32_t pixel, unsigned int twist)
{
	uint32_t red = pixel >> 16 & 0xff, green = pixel >> 8 & 0xff, blue = pixel & 0xff;

	return (255 - red) << 16 | green * green / 255 << 8 | ((blue + twist) & 0xff);
}

static int set_table(struct kms *kms, size_t levels, unsigned int twist)
{
	struct drm_color_lut table[LEVELS];
	uint32_t blob = 0;

	for (uint32_t i = 0; i < LEVELS; i++) {
		uint32_t pixel = curved(i * 0x010101, twist);

		table[i] = (struct drm_color_lut){
			.red = (pixel >> 16) * 0x101, .green = (pixel >> 8 & 0xff) * 0x101,
			.blue = (pixel & 0xff) * 0x101,
		};
	}
	if (levels && drmModeCreatePropertyBlob(kms->fd, table, levels * sizeof(*table), &blob))
		tap_bail("cannot make a blob: %m");
	kms_set(kms, kms->crtc, "GAMMA_LUT", blob);
	return kms_present(kms);
}

static bool shows_curved(const struct image *plain, unsigned int twist)
{
	struct image *shown = screen_capture();
	bool same = true;

	for (int i = 0; i < plain->width * plain->height; i++)
		same &= (shown->pixels[i] & 0xffffff) == curved(plain->pixels[i], twist);
	if (!same)
		screen_keep(shown, "shown");
	free(shown);
	return same;
}

int main(int argc, char **argv)
{
	struct image *image, *photo, *plain;
	uint64_t size = 0;
	struct kms *kms;

	chip_begin(argc, argv);
	kms = kms_open(panel_get());
	image = scene_ui(kms->width, kms->height, 1);
	photo = scene_noise(64, 64, 1);
	image_paste(image, photo, 30, 30);
	tap_ok(!kms_show(kms, image) && screen_wait(image, 0, 0), "the picture starts plain");
	plain = screen_capture();

	kms_property(kms, kms->crtc, "GAMMA_LUT_SIZE", &size);
	tap_ok(size == LEVELS, "the table has 256 entries");
	tap_ok(!set_table(kms, LEVELS, 0) && state_is("gamma", "1") && shows_curved(plain, 0),
	       "each channel follows its curve");
	tap_ok(!set_table(kms, LEVELS, 99) && shows_curved(plain, 99), "a new table replaces it");
	tap_ok(set_table(kms, LEVELS / 2, 0) == -EINVAL && shows_curved(plain, 99),
	       "a short table is refused");
	tap_ok(!kms_set_active(kms, false) && !kms_set_active(kms, true) && shows_curved(plain, 99),
	       "the table outlasts blanking");
	tap_ok(brown_out() && shows_curved(plain, 99), "it outlasts a brown-out");
	tap_ok(!set_table(kms, 0, 0) && state_is("gamma", "0") && screen_wait(image, 0, 0),
	       "without a table the picture is plain again");

	free(plain);
	free(photo);
	free(image);
	kms_close(kms);
	return chip_end();
}
