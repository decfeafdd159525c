/* SPDX-License-Identifier: GPL-2.0 */
/*
 * An atomic KMS client. The kms_set functions gather a request, which
 * kms_commit() sends. Functions that return an int give 0 or -errno.
 */
#ifndef SELFTEST_KMS_H
#define SELFTEST_KMS_H

#include <xf86drm.h>
#include <xf86drmMode.h>

#include "buffer.h"
#include "panel.h"

struct kms_property;

struct kms_flip {
	int64_t asked_ns;	/* before the commit */
	int64_t stamp_ns;	/* in the event */
	int64_t received_ns;	/* after reading the event */
	uint32_t sequence;
};

struct kms {
	int fd;
	int width, height;	/* upright, as in the mode */
	uint32_t connector, crtc, primary;
	drmModeModeInfo mode;
	struct kms_flip flip;	/* the last one */

	/* Private. */
	bool active;
	uint32_t mode_blob, damage_blob;
	drmModeAtomicReq *request;
	struct kms_property *properties;
	size_t property_count;
	struct buffer pages[2];
	unsigned int next_page;
};

struct kms *kms_open(const struct panel *panel);
void kms_close(struct kms *kms);
/* One frame's time, by the mode. */
int64_t kms_period_ns(const struct kms *kms);

/* The @index-th plane of a DRM_PLANE_TYPE, or 0. */
uint32_t kms_plane(struct kms *kms, unsigned int type, unsigned int index);
bool kms_plane_has_format(struct kms *kms, uint32_t plane, uint32_t format);
/* Whether the property exists, and its value at kms_open(). @value may be NULL. */
bool kms_property(struct kms *kms, uint32_t object, const char *name, uint64_t *value);

void kms_set(struct kms *kms, uint32_t object, const char *name, uint64_t value);
/* Show the part @source of @buffer at @target. A NULL @buffer turns the plane off. */
void kms_set_plane(struct kms *kms, uint32_t plane, const struct buffer *buffer,
		   struct rect source, struct rect target);
void kms_set_damage(struct kms *kms, uint32_t plane, const struct rect *clips, size_t count);
/* The first request that is not a test also sets the mode, and so needs the primary plane. */
int kms_commit(struct kms *kms, uint32_t flags);
int kms_wait_flip(struct kms *kms, int timeout_ms);
/* Commit without blocking, and wait for the flip event. */
int kms_present(struct kms *kms);

/* Present @buffer on the primary plane. No clips means no hints. */
int kms_flip(struct kms *kms, const struct buffer *buffer, const struct rect *clips, size_t count);
/* Flip to @image, in one of two XRGB8888 buffers that @kms owns. */
int kms_show(struct kms *kms, const struct image *image);
/* Blank or unblank, and wait until that is done. */
int kms_set_active(struct kms *kms, bool active);

#endif
