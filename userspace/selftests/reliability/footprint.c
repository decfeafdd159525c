// SPDX-License-Identifier: GPL-2.0
/* How much of the host's memory a display takes, and in how large pieces. */
#include "support/kernel.h"
#include "support/kiosk.h"

#define TRACING "/sys/kernel/tracing"
#define PAGE_ALLOC TRACING "/events/kmem/mm_page_alloc"

/* Every kind of content, so that whatever is allocated on first use is there. */
static struct kms *exercise(const struct panel *panel)
{
	static const char *const scenes[] = { "photo", "text", "ui" };
	struct kms *kms = kms_open(panel);

	for (size_t i = 0; i < ARRAY_SIZE(scenes); i++) {
		struct image *image = scene_named(scenes[i], kms->width, kms->height, 1);

		if (kms_show(kms, image))
			tap_bail("cannot show %s", scenes[i]);
		free(image);
	}
	return kms;
}

/*
 * Those of over 32 KiB. kvmalloc() and vmalloc() only try for them, which they mark with
 * __GFP_NOWARN. A newer kernel's trace prints that flag as a part of GFP_NOWAIT.
 */
static unsigned int count_large_allocations(void)
{
	char *text = file_read(TRACING "/trace", NULL), *rest = text, *line;
	unsigned int count = 0;

	if (!text)
		tap_bail("cannot read the trace: %m");
	while ((line = strsep(&rest, "\n"))) {
		if (!strstr(line, "mm_page_alloc:") || strstr(line, "__GFP_NOWARN") ||
		    strstr(line, "GFP_NOWAIT") || strstr(line, "GFP_TRANSHUGE"))
			continue;
		tap_note("%s", line);
		count++;
	}
	free(text);
	return count;
}

static void watch_allocations(bool on)
{
	if ((on && attr_write(PAGE_ALLOC, "filter", "order > 3")) ||
	    attr_write(PAGE_ALLOC, "enable", "%d", on))
		tap_bail("cannot trace the page allocator");
}

int main(void)
{
	const struct panel *panel = panel_get();
	long long used, frame;
	struct kms *kms;

	sim_require();
	/* The trace's own buffer is allocated on first use. */
	watch_allocations(true);
	if (driver_bind(panel, false))
		tap_bail("cannot unbind");
	used = kernel_memory(false);
	if (driver_bind(panel, true))
		tap_bail("cannot bind");

	kms = exercise(panel);
	used = kernel_memory(false) - used;
	watch_allocations(false);

	frame = 2LL * kms->width * kms->height / 1024;
	tap_note("the display takes %lld KiB; a frame in RGB565 has %lld KiB", used, frame);
	tap_ok(used > frame && used <= 3 * frame + 1024, "it takes at most three frames and 1 MiB");
	tap_ok(!count_large_allocations(), "it needs no contiguous memory of over 32 KiB");
	kms_close(kms);
	return tap_done();
}
