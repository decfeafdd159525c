/* SPDX-License-Identifier: GPL-2.0 */
/* A client on each of a panel's devices, for the tests that take the driver away. */
#ifndef CLIENTS_H
#define CLIENTS_H

#include "kiosk.h"

struct clients {
	struct kms *kms;
	struct animation animation;
	struct buffer console;
	struct touch *touch;
	bool sound;
	struct music music;
};

/* Flip, play, hold a finger down and draw on fbdev. */
void clients_start(struct clients *clients, const struct panel *panel, enum animation_kind kind,
		   bool sound);
/* End the threads. All but the PCM device stays open. */
void clients_stop(struct clients *clients);
void clients_close(struct clients *clients);

#endif
