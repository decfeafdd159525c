// SPDX-License-Identifier: GPL-2.0
#include <assert.h>
#include <math.h>
#include <stdio.h>

#include "base/json.h"

static char closers[8];
static unsigned int depth;
static bool needs_comma;

/* Our strings are ASCII; any other byte is read as Latin-1, so the output is always valid. */
static void quote(const char *text)
{
	putchar('"');
	for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
		if (*c == '"' || *c == '\\')
			printf("\\%c", *c);
		else if (*c < ' ' || *c > '~')
			printf("\\u%04x", *c);
		else
			putchar(*c);
	}
	putchar('"');
}

static void begin_value(const char *key)
{
	if (needs_comma)
		fputs(", ", stdout);
	needs_comma = true;
	if (key) {
		quote(key);
		fputs(": ", stdout);
	}
}

static void begin_group(const char *key, char opener, char closer)
{
	assert(depth < sizeof(closers));
	begin_value(key);
	putchar(opener);
	closers[depth++] = closer;
	needs_comma = false;
}

void json_object(const char *key)
{
	begin_group(key, '{', '}');
}

void json_array(const char *key)
{
	begin_group(key, '[', ']');
}

void json_end(void)
{
	assert(depth);
	putchar(closers[--depth]);
	needs_comma = depth;
	if (!depth)
		putchar('\n');
}

void json_string(const char *key, const char *value)
{
	begin_value(key);
	if (value)
		quote(value);
	else
		fputs("null", stdout);
}

void json_integer(const char *key, long long value)
{
	begin_value(key);
	printf("%lld", value);
}

void json_number(const char *key, double value)
{
	begin_value(key);
	if (isfinite(value))
		printf("%.2f", value);
	else
		fputs("null", stdout);
}

void json_bool(const char *key, bool value)
{
	begin_value(key);
	fputs(value ? "true" : "false", stdout);
}

void json_lines(const char *key, const struct lines *lines)
{
	json_array(key);
	for (unsigned int i = 0; i < lines->count; i++)
		json_string(NULL, lines->line[i]);
	json_end();
}
