// SPDX-License-Identifier: GPL-2.0
/* The fbdev device, through write() and through mmap(). */
#include "support/display.h"

#include <linux/fb.h>
#include <linux/kd.h>
#include <sys/ioctl.h>

#define ANIMATION_MS 500
#define STEP_MS 5
/* The kernel's own flush of a mapping comes 20 times a second. */
#define LEAST_RATE 25

static void test_write(const struct buffer *fb)
{
	struct image *image = scene_ui(fb->width, fb->height, 5);
	size_t pixel = fb->format == DRM_FORMAT_RGB565 ? 2 : 4;
	off_t middle = (off_t)(fb->pitch * 51UL - 3 * pixel);
	struct buffer copy = *fb;
	bool written;

	copy.map = xalloc(fb->size);
	buffer_draw(&copy, image, 0, 0);
	written = pwrite(fb->fd, copy.map, fb->size, 0) == (ssize_t)fb->size;
	tap_ok(written && screen_wait(image, 0, SCREEN_TIMEOUT_MS), "write() shows a whole frame");

	image_fill(image, RECT(fb->width - 3, 50, 3, 1), 0xff00ff);
	image_fill(image, RECT(0, 51, 4, 1), 0xff00ff);
	buffer_draw(&copy, image, 0, 0);
	written = pwrite(fb->fd, copy.map + middle, 7 * pixel, middle) == (ssize_t)(7 * pixel);
	tap_ok(written && screen_wait(image, 0, SCREEN_TIMEOUT_MS),
	       "write() shows a few pixels across the end of a row");
	free(copy.map);
	free(image);
}

static void test_mmap(const struct buffer *fb)
{
	struct image *image = scene_ui(fb->width, fb->height, 6), *spot = image_new(12, 12);
	int64_t start;
	size_t count;

	buffer_draw(fb, image, 0, 0);
	screen_expect(image, "drawing in the mapping is shown without any call");

	start = now_ns();
	for (uint32_t colour = 0; now_ns() - start < ANIMATION_MS * NS_PER_MS; colour += 0x080c08) {
		image_fill(spot, image_rect(spot), colour);
		buffer_draw(fb, spot, 100, 100);
		sleep_ms(STEP_MS);
	}
	free(sim_frames(start, &count));
	tap_note("%zu pictures in %d ms", count, ANIMATION_MS);
	tap_ok(count * 1000 / ANIMATION_MS >= LEAST_RATE,
	       "the mapping is shown over 20 times a second");
	image_paste(image, spot, 100, 100);
	screen_expect(image, "the last drawing is not left behind");

	tap_ok(!ioctl(fb->fd, FBIOBLANK, FB_BLANK_POWERDOWN) && sim_state_wait("panel", "0", 1000),
	       "FBIOBLANK turns the panel off");
	tap_ok(!ioctl(fb->fd, FBIOBLANK, FB_BLANK_UNBLANK) &&
	       screen_wait(image, 0, SCREEN_TIMEOUT_MS), "FBIOBLANK brings the picture back");
	free(spot);
	free(image);
}

int main(void)
{
	struct sim_stats before = sim_stats();
	char *path = panel_need(panel_get(), PANEL_FBDEV);
	int console = open("/dev/tty0", O_RDWR | O_CLOEXEC);
	struct buffer fb = buffer_map_fbdev(path);

	/* Keep the console's cursor out of the picture. */
	ioctl(console, KDSETMODE, KD_GRAPHICS);
	ioctl(fb.fd, FBIOBLANK, FB_BLANK_UNBLANK);
	test_write(&fb);
	test_mmap(&fb);
	ioctl(console, KDSETMODE, KD_TEXT);
	sim_expect_clean(&before);
	free(path);
	return tap_done();
}
