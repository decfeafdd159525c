// SPDX-License-Identifier: GPL-2.0
#include "selftest.h"

#define FLIP_TIMEOUT_MS 10000

struct kms_property {
	uint32_t object, id;
	uint64_t value;
	char name[DRM_PROP_NAME_LEN];
};

static void load_properties(struct kms *kms, uint32_t object)
{
	drmModeObjectProperties *list;

	list = drmModeObjectGetProperties(kms->fd, object, DRM_MODE_OBJECT_ANY);
	if (!list)
		tap_bail("cannot list the properties of object %u: %m", object);
	kms->properties = xrealloc(kms->properties, sizeof(*kms->properties) *
				   (kms->property_count + list->count_props));
	for (uint32_t i = 0; i < list->count_props; i++) {
		struct kms_property *property = &kms->properties[kms->property_count++];
		drmModePropertyRes *info = drmModeGetProperty(kms->fd, list->props[i]);

		if (!info)
			tap_bail("cannot read property %u: %m", list->props[i]);
		property->object = object;
		property->id = list->props[i];
		property->value = list->prop_values[i];
		memcpy(property->name, info->name, sizeof(property->name));
		drmModeFreeProperty(info);
	}
	drmModeFreeObjectProperties(list);
}

static void load_objects(struct kms *kms)
{
	drmModePlaneRes *planes = drmModeGetPlaneResources(kms->fd);
	drmModeRes *resources = drmModeGetResources(kms->fd);
	drmModeConnector *connector;

	if (!planes || !resources || !resources->count_crtcs || !resources->count_connectors)
		tap_bail("the card has no plane, CRTC or connector");
	kms->crtc = resources->crtcs[0];
	kms->connector = resources->connectors[0];
	connector = drmModeGetConnector(kms->fd, kms->connector);
	if (!connector || !connector->count_modes)
		tap_bail("the connector has no mode");
	kms->mode = connector->modes[0];

	load_properties(kms, kms->crtc);
	load_properties(kms, kms->connector);
	for (uint32_t i = 0; i < planes->count_planes; i++)
		load_properties(kms, planes->planes[i]);
	drmModeFreeConnector(connector);
	drmModeFreeResources(resources);
	drmModeFreePlaneResources(planes);
}

struct kms *kms_open(const struct panel *panel)
{
	struct kms *kms = xalloc(sizeof(*kms));

	kms->fd = open(panel->card, O_RDWR | O_CLOEXEC);
	if (kms->fd < 0 || drmSetClientCap(kms->fd, DRM_CLIENT_CAP_ATOMIC, 1))
		tap_bail("cannot open %s for atomic commits: %m", panel->card);
	if (!drmIsMaster(kms->fd))
		tap_bail("another program is using %s", panel->card);
	load_objects(kms);
	kms->width = kms->mode.hdisplay;
	kms->height = kms->mode.vdisplay;
	kms->primary = kms_plane(kms, DRM_PLANE_TYPE_PRIMARY, 0);
	kms->request = drmModeAtomicAlloc();
	if (!kms->request ||
	    drmModeCreatePropertyBlob(kms->fd, &kms->mode, sizeof(kms->mode), &kms->mode_blob))
		tap_bail("cannot prepare a mode set: %m");
	return kms;
}

void kms_close(struct kms *kms)
{
	buffer_destroy(&kms->pages[0]);
	buffer_destroy(&kms->pages[1]);
	drmModeAtomicFree(kms->request);
	close(kms->fd);
	free(kms->properties);
	free(kms);
}

int64_t kms_period_ns(const struct kms *kms)
{
	return NS_PER_MS * kms->mode.htotal * kms->mode.vtotal / kms->mode.clock;
}

uint32_t kms_plane(struct kms *kms, unsigned int type, unsigned int index)
{
	for (size_t i = 0; i < kms->property_count; i++) {
		const struct kms_property *property = &kms->properties[i];

		if (!strcmp(property->name, "type") && property->value == type && !index--)
			return property->object;
	}
	return 0;
}

bool kms_plane_has_format(struct kms *kms, uint32_t plane, uint32_t format)
{
	drmModePlane *info = drmModeGetPlane(kms->fd, plane);
	bool found = false;

	for (uint32_t i = 0; info && i < info->count_formats; i++)
		found |= info->formats[i] == format;
	drmModeFreePlane(info);
	return found;
}

static const struct kms_property *find_property(struct kms *kms, uint32_t object, const char *name)
{
	for (size_t i = 0; i < kms->property_count; i++)
		if (kms->properties[i].object == object && !strcmp(kms->properties[i].name, name))
			return &kms->properties[i];
	return NULL;
}

bool kms_property(struct kms *kms, uint32_t object, const char *name, uint64_t *value)
{
	const struct kms_property *property = find_property(kms, object, name);

	if (property && value)
		*value = property->value;
	return property;
}

void kms_set(struct kms *kms, uint32_t object, const char *name, uint64_t value)
{
	const struct kms_property *property = find_property(kms, object, name);

	if (!property)
		tap_bail("object %u has no property %s", object, name);
	if (drmModeAtomicAddProperty(kms->request, object, property->id, value) < 0)
		tap_bail("cannot add %s to a request", name);
}

void kms_set_plane(struct kms *kms, uint32_t plane, const struct buffer *buffer,
		   struct rect source, struct rect target)
{
	kms_set(kms, plane, "FB_ID", buffer ? buffer->fb : 0);
	kms_set(kms, plane, "CRTC_ID", buffer ? kms->crtc : 0);
	kms_set(kms, plane, "SRC_X", (uint64_t)source.x << 16);
	kms_set(kms, plane, "SRC_Y", (uint64_t)source.y << 16);
	kms_set(kms, plane, "SRC_W", (uint64_t)source.width << 16);
	kms_set(kms, plane, "SRC_H", (uint64_t)source.height << 16);
	kms_set(kms, plane, "CRTC_X", target.x);
	kms_set(kms, plane, "CRTC_Y", target.y);
	kms_set(kms, plane, "CRTC_W", target.width);
	kms_set(kms, plane, "CRTC_H", target.height);
}

void kms_set_damage(struct kms *kms, uint32_t plane, const struct rect *clips, size_t count)
{
	struct drm_mode_rect *list = xalloc(count * sizeof(*list));

	for (size_t i = 0; i < count; i++)
		list[i] = (struct drm_mode_rect){ clips[i].x, clips[i].y,
						  clips[i].x + clips[i].width,
						  clips[i].y + clips[i].height };
	/* Blobs of a request with several planes stay until the card is closed. */
	if (drmModeCreatePropertyBlob(kms->fd, list, count * sizeof(*list), &kms->damage_blob))
		tap_bail("cannot make a list of damage clips: %m");
	kms_set(kms, plane, "FB_DAMAGE_CLIPS", kms->damage_blob);
	free(list);
}

static int send_request(struct kms *kms, uint32_t flags)
{
	int ret;

	kms->flip.asked_ns = now_ns();
	ret = drmModeAtomicCommit(kms->fd, kms->request, flags, kms);
	drmModeAtomicSetCursor(kms->request, 0);
	if (kms->damage_blob)
		drmModeDestroyPropertyBlob(kms->fd, kms->damage_blob);
	kms->damage_blob = 0;
	return ret;
}

int kms_commit(struct kms *kms, uint32_t flags)
{
	int ret;

	if (!kms->active) {
		kms_set(kms, kms->connector, "CRTC_ID", kms->crtc);
		kms_set(kms, kms->crtc, "MODE_ID", kms->mode_blob);
		kms_set(kms, kms->crtc, "ACTIVE", 1);
		flags |= DRM_MODE_ATOMIC_ALLOW_MODESET;
		/* The console's last commit may still be on its way. */
		flags &= ~DRM_MODE_ATOMIC_NONBLOCK;
	}
	ret = send_request(kms, flags);
	if (!ret && !(flags & DRM_MODE_ATOMIC_TEST_ONLY))
		kms->active = true;
	return ret;
}

int kms_wait_flip(struct kms *kms, int timeout_ms)
{
	struct drm_event_vblank event;

	do {
		if (!wait_readable(kms->fd, timeout_ms))
			return -ETIMEDOUT;
		if (read(kms->fd, &event, sizeof(event)) != sizeof(event))
			return -EIO;
	} while (event.base.type != DRM_EVENT_FLIP_COMPLETE);

	kms->flip.received_ns = now_ns();
	kms->flip.stamp_ns = event.tv_sec * NS_PER_S + event.tv_usec * 1000LL;
	kms->flip.sequence = event.sequence;
	return 0;
}

int kms_present(struct kms *kms)
{
	int ret = kms_commit(kms, DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT);

	return ret ? ret : kms_wait_flip(kms, FLIP_TIMEOUT_MS);
}

int kms_flip(struct kms *kms, const struct buffer *buffer, const struct rect *clips, size_t count)
{
	struct rect screen = { 0, 0, kms->width, kms->height };

	kms_set_plane(kms, kms->primary, buffer, screen, screen);
	if (count)
		kms_set_damage(kms, kms->primary, clips, count);
	return kms_present(kms);
}

int kms_show(struct kms *kms, const struct image *image)
{
	struct buffer *page = &kms->pages[kms->next_page];

	if (page->map)
		buffer_draw(page, image, 0, 0);
	else
		*page = buffer_from_image(kms->fd, image, DRM_FORMAT_XRGB8888);
	kms->next_page ^= 1;
	return kms_flip(kms, page, NULL, 0);
}

int kms_set_active(struct kms *kms, bool active)
{
	int ret;

	kms_set(kms, kms->crtc, "ACTIVE", active);
	ret = send_request(kms, DRM_MODE_ATOMIC_ALLOW_MODESET);
	if (!ret)
		kms->active = active;
	return ret;
}
