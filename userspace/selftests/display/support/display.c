// SPDX-License-Identifier: GPL-2.0
#include "display.h"

#define COST_ROUNDS 3

static struct sim_stats at_open;

struct kms *display_open(void)
{
	at_open = sim_stats();
	return kms_open(panel_get());
}

int display_done(struct kms *kms)
{
	kms_close(kms);
	sim_expect_clean(&at_open);
	return tap_done();
}

bool succeeded(int ret)
{
	if (ret)
		tap_note("error: %s", strerror(-ret));
	return !ret;
}

struct image *display_start(struct kms *kms, uint32_t seed)
{
	struct image *image = scene_ui(kms->width, kms->height, seed);

	if (!succeeded(kms_show(kms, image)))
		tap_bail("cannot show the first picture");
	return image;
}

bool shows_now(const struct image *image)
{
	return screen_wait(image, 0, 0);
}

int64_t frame_bytes(const struct kms *kms)
{
	return 2LL * kms->width * kms->height;
}

int64_t chip_memory(void)
{
	return attr_number(panel_get()->sysfs, "memory_total");
}

/* An EVE's display list holds no pixels, and has to be sent whole for every change. */
static int64_t bytes_so_far(void)
{
	char *state = sim_ask("state");
	int64_t list = kv_find(state, "list_bytes") ? kv_number(state, "list_bytes") : 0;

	free(state);
	return sim_stats().bus_bytes - list;
}

int64_t bus_cost(bool (*change)(void *context, int round), void *context)
{
	int64_t least = INT64_MAX;

	for (int round = 0; round < COST_ROUNDS; round++) {
		int64_t bytes = bytes_so_far();

		if (!change(context, round))
			return INT64_MAX;
		bytes = bytes_so_far() - bytes;
		least = MIN(least, bytes);
	}
	tap_note("%" PRId64 " bytes on the bus", least);
	return least;
}
