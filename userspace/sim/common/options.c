// SPDX-License-Identifier: GPL-2.0
#include "options.h"

#include <string.h>

#include "number.h"

static uint32_t *field(const struct sim_option_spec *spec, void *config)
{
	return (uint32_t *)((char *)config + spec->offset);
}

static bool apply(const struct sim_option_spec *specs, size_t count,
		  const struct sim_option *option, void *config, FILE *err)
{
	for (const struct sim_option_spec *spec = specs; spec < specs + count; spec++) {
		if (strcmp(spec->key, option->key) != 0)
			continue;
		if (spec->choices)
			return sim_parse_choice(spec->key, option->value, spec->choices,
						field(spec, config), err);
		return sim_parse_number(spec->key, option->value, spec->min, spec->max,
					field(spec, config), err);
	}

	fprintf(err, "unknown option \"%s\"; this chip has:", option->key);
	for (size_t i = 0; i < count; i++)
		fprintf(err, " %s", specs[i].key);
	fputc('\n', err);
	return false;
}

bool sim_parse_options(const struct sim_option_spec *specs, size_t spec_count,
		       const struct sim_option *options, size_t option_count, void *config,
		       FILE *err)
{
	for (size_t i = 0; i < spec_count; i++)
		*field(&specs[i], config) = specs[i].initial;

	for (size_t i = 0; i < option_count; i++) {
		if (!apply(specs, spec_count, &options[i], config, err))
			return false;
	}
	return true;
}
