// SPDX-License-Identifier: GPL-2.0
/*
 * panel [--second] [KEY=VALUE]...
 *
 * The clocks and timings that the chip has been given, the mode that clients
 * are told, and the picture in all its bits. The arguments are lines that
 * `sim state` must have.
 */
#include "support/chip.h"

static void test_clocks(void)
{
	long long core = sim_state("core_hz"), memory = sim_state("memory_hz");

	tap_ok(core > 99000000 && core <= 100000000 && memory > 132000000 && memory <= 133000000,
	       "the core and the memory run at their ratings");
	tap_ok(state_is("ram_refreshed", "1"), "the memory is refreshed");
}

static void test_mode(const drmModeModeInfo *mode)
{
	tap_ok(llabs(mode->clock * 1000LL - sim_state("pixel_hz")) < 1000,
	       "the mode has the true pixel clock");
	tap_ok(state_is("horizontal", "%d,%d,%d,%d", mode->hdisplay,
			mode->hsync_start - mode->hdisplay, mode->hsync_end - mode->hsync_start,
			mode->htotal - mode->hsync_end) &&
	       state_is("vertical", "%d,%d,%d,%d", mode->vdisplay,
			mode->vsync_start - mode->vdisplay, mode->vsync_end - mode->vsync_start,
			mode->vtotal - mode->vsync_end),
	       "the mode has the true porches and pulses");
}

static bool shows_bits(const struct image *image, uint32_t mask)
{
	struct image *shown = screen_capture();
	int wrong = 0;

	for (int i = 0; i < image->width * image->height; i++)
		wrong += !!((image->pixels[i] ^ shown->pixels[i]) & mask);
	if (wrong) {
		tap_note("%d pixels are wrong", wrong);
		screen_keep(shown, "shown");
	}
	free(shown);
	return !wrong;
}

/* Two-colour text, a fill and a photo, in colours that need every bit; then all of it moved. */
static void test_picture(struct kms *kms)
{
	struct image *image = scene_text(kms->width, kms->height, 1), *moved;
	struct image *photo = scene_photo(kms->width / 3, kms->height / 3, 2);
	uint32_t paper = *image->pixels, mask = 0xf8fcf8;

	if (sim_state("bits_per_pixel") == 24 && sim_state("bus_width") > 16)
		mask = sim_state("bus_width") == 24 ? 0xffffff : 0xfcfcfc;
	for (int i = 0; i < image->width * image->height; i++)
		image->pixels[i] = image->pixels[i] == paper ? 0x132537 : 0xe9d7c5;
	image_fill(image, RECT(5, kms->height / 2, kms->width / 2, kms->height / 3), 0x4b6d8f);
	image_paste(image, photo, kms->width / 2 + 9, 11);
	tap_ok(!kms_show(kms, image) && shows_bits(image, mask),
	       "the picture is exact in the bits %06x", mask);

	for (int step = -1; step <= 1; step += 2) {
		struct sim_stats before = sim_stats();

		moved = image_copy(image);
		image_paste(moved, image, 3 * step, 7 * step);
		free(image);
		image = moved;
		tap_ok(!kms_show(kms, image) && shows_bits(image, mask) &&
		       sim_stats_since(&before).bus_bytes < (int64_t)kms->width * kms->height / 2,
		       "it moves %s without being sent again", step < 0 ? "up" : "down");
	}
	free(photo);
	free(image);
}

int main(int argc, char **argv)
{
	char **args = chip_begin(argc, argv);
	struct kms *kms = kms_open(panel_get());

	test_picture(kms);
	test_clocks();
	test_mode(&kms->mode);
	tap_ok(state_is("pip1", "off") && state_is("pip2", "off") && state_is("cursor", "off") &&
	       state_is("gamma", "0"), "nothing else is on the panel");

	for (; *args; args++) {
		const char *key = strsep(args, "=");

		tap_ok(*args && state_is(key, "%s", *args), "%s is %s", key, *args ?: "given");
	}
	kms_close(kms);
	return chip_end();
}
