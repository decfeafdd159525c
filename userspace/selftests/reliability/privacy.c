// SPDX-License-Identifier: GPL-2.0
/* Nothing of one client's pictures reaches the next, through the glass or through a buffer. */
#include "selftest.h"

#include <sys/mman.h>

#define SECRET 0xff18e858
#define SIDE 32

static void set_layers(struct kms *kms, const struct buffer *buffer, const struct rect *clip)
{
	struct rect source = { 0, 0, SIDE, SIDE };
	uint32_t plane;

	for (int i = 0; (plane = kms_plane(kms, DRM_PLANE_TYPE_OVERLAY, i)); i++) {
		kms_set_plane(kms, plane, buffer, source, RECT(64 * i, 64, SIDE, SIDE));
		if (clip && kms_property(kms, plane, "FB_DAMAGE_CLIPS", NULL))
			kms_set_damage(kms, plane, clip, 1);
	}
}

/* Put the secret in every page and plane, and leave without tidying up. Returns its CRC. */
static uint32_t first_client(bool blank)
{
	struct kms *kms = kms_open(panel_get());
	struct image *secret = scene_text(kms->width, kms->height, 1);
	struct buffer layer;
	uint32_t crc;
	int ret = 0;

	image_fill(secret, RECT(0, 0, kms->width / 2, kms->height / 2), SECRET);
	layer = buffer_from_image(kms->fd, secret, DRM_FORMAT_XRGB8888);
	for (int i = 0; !ret && i < 4; i++) {
		*image_at(secret, kms->width - 1, i) = SECRET;
		if (i)
			set_layers(kms, &layer, NULL);
		ret = kms_show(kms, secret);
	}
	if (ret || !screen_wait(secret, 0, 0) || (blank && kms_set_active(kms, false)))
		tap_bail("cannot show the first client's picture");

	crc = screen_crc(secret);
	munmap(layer.map, layer.size);
	kms_close(kms);
	free(secret);
	return crc;
}

static bool is_zero(const struct buffer *buffer)
{
	return !buffer->map[0] && !memcmp(buffer->map, buffer->map + 1, buffer->size - 1);
}

static bool was_shown(uint32_t crc, int64_t since_ns)
{
	size_t count;
	struct sim_frame *frames = sim_frames(since_ns, &count);
	bool shown = false;

	for (size_t i = 0; i < count; i++)
		shown |= frames[i].crc == crc;
	free(frames);
	return shown;
}

static bool shows_secret(void)
{
	struct image *shown = screen_capture();
	size_t count = image_find(shown, SECRET, NULL);

	if (count)
		tap_note("%zu pixels have the first client's colour", count);
	free(shown);
	return count;
}

/* The second client draws one pixel at a time, and claims that nothing else has changed. */
static void test_successor(const char *when, bool blank)
{
	uint32_t secret = first_client(blank);
	struct kms *kms = kms_open(panel_get());
	struct buffer page = { .width = kms->width, .height = kms->height };
	int64_t start = now_ns() + 2 * kms_period_ns(kms);
	struct rect pixel = { 0, 0, 1, 1 };
	bool hidden;

	hidden = tap_ok(!buffer_create(kms->fd, &page) && is_zero(&page),
			"%s: a new buffer is empty", when);
	for (int i = 0; hidden && i < 4; i++) {
		page.map[0] ^= 0xff;
		if (i)
			set_layers(kms, &page, &pixel);
		hidden = !kms_flip(kms, &page, &pixel, 1) && !shows_secret();
	}
	tap_ok(hidden && !was_shown(secret, start), "%s: no pixel of the first client shows", when);
	buffer_destroy(&page);
	kms_close(kms);
}

/* As on a switch between two compositors, where the first keeps its planes. */
static void test_new_master(void)
{
	struct kms *first = kms_open(panel_get()), *second;
	struct image *secret = image_new(first->width, first->height);
	struct buffer page = { .width = first->width, .height = first->height };
	struct rect pixel = { 0, 0, 1, 1 };

	image_fill(secret, image_rect(secret), SECRET);
	if (kms_show(first, secret) || drmDropMaster(first->fd))
		tap_bail("cannot hand the panel over");

	second = kms_open(panel_get());
	tap_ok(!buffer_create(second->fd, &page) && !kms_flip(second, &page, &pixel, 1) &&
	       !shows_secret(), "a new master's damage clips leave nothing of the old picture");
	buffer_destroy(&page);
	kms_close(second);
	kms_close(first);
	free(secret);
}

int main(void)
{
	sim_require();
	test_successor("after a client that exits", false);
	test_successor("after a client that blanks", true);
	test_new_master();
	return tap_done();
}
