/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SPIGFX_BASE_KMOD_H
#define SPIGFX_BASE_KMOD_H

enum module_state {
	MODULE_MISSING,
	MODULE_BLACKLISTED,
	MODULE_INSTALLED,
	MODULE_LOADED,		/* or built in */
};

enum module_state module_state(const char *name);

/* Quietly does what modprobe would. Returns 0 or a negative errno. */
int module_load(const char *name);

#endif
