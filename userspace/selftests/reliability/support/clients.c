// SPDX-License-Identifier: GPL-2.0
#include "clients.h"

#include <sys/mman.h>

void clients_start(struct clients *clients, const struct panel *panel, enum animation_kind kind,
		   bool sound)
{
	char *fbdev = await_device(panel, PANEL_FBDEV), *event = await_device(panel, PANEL_TOUCH);

	*clients = (struct clients){
		.console = buffer_map_fbdev(fbdev),
		.touch = touch_open(event),
		.kms = kms_open(panel),
		.sound = sound,
	};
	free(fbdev);
	free(event);

	animation_start(&clients->animation, clients->kms, kind);
	if (sound)
		music_start(&clients->music, panel);
	sim_do("touch 0 20 20");
	memset(clients->console.map, 0xaa, clients->console.pitch);
}

void clients_stop(struct clients *clients)
{
	sim_do("release 0");
	animation_stop(&clients->animation);
	if (clients->sound)
		music_stop(&clients->music);
}

void clients_close(struct clients *clients)
{
	animation_free(&clients->animation);
	kms_close(clients->kms);
	touch_close(clients->touch);
	munmap(clients->console.map, clients->console.size);
	close(clients->console.fd);
}
