/* SPDX-License-Identifier: GPL-2.0 */
/* A panel with all its functions in use, and the loads that the tests put on it. */
#ifndef KIOSK_H
#define KIOSK_H

#include <pthread.h>
#include <stdatomic.h>

#include "selftest.h"

/* How long the panel may take to come back after a fault, and to find a flipped bit. */
#define RECOVERY_MS 2000
#define SCRUB_MS 120000

struct kiosk {
	const struct panel *panel;
	struct kms *kms;
	struct touch *touch;
	bool sound;
	char *backlight;	/* its folder */
	long long brightness;	/* the setting that kiosk_close() restores */
	long long duty;		/* what the model saw of the dimmed backlight */
	uint32_t random;
};

/* Wait for a device that another driver, or udev, may have yet to provide. */
char *await_device(const struct panel *panel, enum panel_device kind);

/* Open everything that panel_get() has, and dim its backlight to an unusual level. */
void kiosk_open(struct kiosk *kiosk);
/* Show a UI scene and return it. */
struct image *kiosk_show(struct kiosk *kiosk, uint32_t seed);
/* Whether touch, sound and the backlight work now; says which does not. */
bool kiosk_works(struct kiosk *kiosk);
long long kiosk_counter(const struct kiosk *kiosk, const char *name);
void kiosk_close(struct kiosk *kiosk);

/* The program's argument number @index, or @fallback without one. */
unsigned int argument(int argc, char **argv, int index, unsigned int fallback);

struct worker {
	pthread_t thread;
	atomic_bool stop;
};

/* More than any chip keeps of a video. */
#define ANIMATION_PICTURES 4

/* A client that flips through a few pictures as fast as it may. */
struct animation {
	struct worker worker;
	struct kms *kms;
	struct image *images[ANIMATION_PICTURES];
	struct buffer buffers[ANIMATION_PICTURES];
	unsigned int pictures, flips;
	int64_t longest_ns;	/* from a commit to its event */
	int error;		/* which ended it early */
};

enum animation_kind {
	ANIMATE_BLINK,		/* one small box changes */
	ANIMATE_PAGES,		/* two screens of UI */
	ANIMATE_VIDEO,		/* every pixel changes */
};

void animation_start(struct animation *animation, struct kms *kms, enum animation_kind kind);
/* Stop, and return the picture that was flipped to last. */
const struct image *animation_stop(struct animation *animation);
/* This takes the picture off the screen, unless something else has been shown since. */
void animation_free(struct animation *animation);

/* A client that plays without end, and starts again after an underrun or a suspend. */
struct music {
	struct worker worker;
	struct pcm pcm;
	unsigned int restarts;
	int error;		/* which ended it early */
};

void music_start(struct music *music, const struct panel *panel);
void music_stop(struct music *music);

#endif
