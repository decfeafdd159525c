/* SPDX-License-Identifier: GPL-2.0 */
/* A model's options, described by a table and parsed into a struct of uint32_t. */
#ifndef SIM_OPTIONS_H
#define SIM_OPTIONS_H

#include "../chip.h"

struct sim_option_spec {
	const char *key;
	size_t offset;			/* of a uint32_t in the model's configuration */
	uint32_t initial;
	uint32_t min, max;
	const char *const *choices;	/* NULL-terminated; the value is the index */
};

#define SIM_NUMBER_OPTION(name, type, member, preset, low, high) \
	{ .key = (name), .offset = offsetof(type, member), .initial = (preset), \
	  .min = (low), .max = (high) }

#define SIM_CHOICE_OPTION(name, type, member, preset, names) \
	{ .key = (name), .offset = offsetof(type, member), .initial = (preset), \
	  .choices = (names) }

/*
 * Fill @config with each spec's initial value, then apply @options in order,
 * so that the last of a repeated key wins. On an unknown key or a bad value,
 * write the reason to @err and return false.
 */
bool sim_parse_options(const struct sim_option_spec *specs, size_t spec_count,
		       const struct sim_option *options, size_t option_count, void *config,
		       FILE *err);

#endif
