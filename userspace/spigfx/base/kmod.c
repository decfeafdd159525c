// SPDX-License-Identifier: GPL-2.0
/* Kernel modules. */
#include <errno.h>
#include <libkmod.h>

#include "base/kmod.h"
#include "base/util.h"

struct lookup {
	struct kmod_ctx *context;
	struct kmod_list *list;
	struct kmod_module *module;
};

static void look_up(struct lookup *l, const char *name)
{
	*l = (struct lookup){ .context = kmod_new(NULL, NULL) };
	if (!l->context)
		return;
	kmod_set_log_priority(l->context, 0);
	if (!kmod_module_new_from_lookup(l->context, name, &l->list) && l->list)
		l->module = kmod_module_get_module(l->list);
	/* A module that insmod loaded is in no index. */
	else if (kmod_module_new_from_name(l->context, name, &l->module))
		l->module = NULL;
}

static void release(struct lookup *l)
{
	kmod_module_unref(l->module);
	kmod_module_unref_list(l->list);
	kmod_unref(l->context);
}

static bool is_blacklisted(const struct lookup *l)
{
	struct kmod_list *allowed = NULL;
	bool blacklisted;

	blacklisted = !kmod_module_apply_filter(l->context, KMOD_FILTER_BLACKLIST, l->list,
						&allowed) && !allowed;
	kmod_module_unref_list(allowed);
	return blacklisted;
}

enum module_state module_state(const char *name)
{
	enum module_state state = MODULE_MISSING;
	struct lookup l;

	look_up(&l, name);
	if (l.module && kmod_module_get_initstate(l.module) >= 0)
		state = MODULE_LOADED;
	else if (l.list)
		state = is_blacklisted(&l) ? MODULE_BLACKLISTED : MODULE_INSTALLED;
	release(&l);
	return state;
}

int module_load(const char *name)
{
	struct lookup l;
	int ret = -ENOENT;

	look_up(&l, name);
	if (l.list)
		ret = kmod_module_probe_insert_module(l.module, KMOD_PROBE_APPLY_BLACKLIST, NULL,
						      NULL, NULL, NULL);
	release(&l);
	return ret > 0 ? -EPERM : ret;
}
