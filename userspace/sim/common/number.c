// SPDX-License-Identifier: GPL-2.0
#include "number.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

bool sim_parse_number(const char *what, const char *text, uint32_t min, uint32_t max,
		      uint32_t *value, FILE *err)
{
	bool hex = text[0] == '0' && (text[1] == 'x' || text[1] == 'X');
	const char *digits = hex ? text + 2 : text;
	size_t length = strspn(digits, hex ? "0123456789abcdefABCDEF" : "0123456789");
	/* An overflow saturates, which is out of range as well. */
	unsigned long long number = strtoull(digits, NULL, hex ? 16 : 10);

	if (!length || digits[length] || number < min || number > max) {
		fprintf(err, "%s must be a number from %" PRIu32 " to %" PRIu32 ", not \"%s\"\n",
			what, min, max, text);
		return false;
	}
	*value = (uint32_t)number;
	return true;
}

bool sim_parse_choice(const char *what, const char *text, const char *const names[],
		      uint32_t *index, FILE *err)
{
	for (uint32_t i = 0; names[i]; i++) {
		if (!strcmp(text, names[i])) {
			*index = i;
			return true;
		}
	}
	fprintf(err, "%s must be one of", what);
	for (uint32_t i = 0; names[i]; i++)
		fprintf(err, " %s,", names[i]);
	fprintf(err, " not \"%s\"\n", text);
	return false;
}
