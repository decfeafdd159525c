// SPDX-License-Identifier: GPL-2.0
/* Timings files: lines of "key = value", or a panel-timing node pasted from a device tree. */
#include <ctype.h>
#include <string.h>

#include "base/text.h"
#include "base/util.h"
#include "describe/settings.h"

struct reader {
	struct description *description;
	const char *path;
	unsigned int line;
	unsigned int seen_on[ARGS_MAX_OPTIONS];	/* by setting: its line, or 0 */
};

/* Case, and whatever stands between the words of a key, do not count. */
static bool same_key(const char *key, const char *name, size_t length)
{
	const char *end = name + length;

	for (;; key++, name++) {
		key += strspn(key, "-_ \t");
		while (name < end && *name == '-')
			name++;
		if (name == end || !*key)
			return name == end && !*key;
		if (tolower((unsigned char)*key) != *name)
			return false;
	}
}

static const struct setting *find_setting(const char *key)
{
	if (!strncasecmp(key, "bridgetek,", 10) || !strncasecmp(key, "levetop,", 8))
		key = strchr(key, ',') + 1;

	for (const struct setting *s = settings; s->option.name; s++) {
		const char *alias = s->aliases ? s->aliases : "";

		if (same_key(key, s->option.name, strlen(s->option.name)))
			return s;
		while (*alias) {
			size_t length = strcspn(alias, " ");

			if (same_key(key, alias, length))
				return s;
			alias += length + (alias[length] == ' ');
		}
	}
	return NULL;
}

/* Blanks out the comments of shell and C, and keeps the lines' numbers. */
static int strip_comments(const char *path, char *text)
{
	while (*text) {
		char *end = text + 1;

		if (*text == '#' || !strncmp(text, "//", 2)) {
			end = strchrnul(text, '\n');
		} else if (!strncmp(text, "/*", 2)) {
			end = strstr(text + 2, "*/");
			if (!end)
				return fail("%s: a /* comment has no end", path);
			end += 2;
		} else {
			text++;
		}
		for (; text < end; text++)
			if (*text != '\n')
				*text = ' ';
	}
	return 0;
}

static char *unwrap(char *text)
{
	size_t last;

	text = text_trim(text);
	if (strlen(text) < 2)
		return text;
	last = strlen(text) - 1;
	if ((*text == '<' && text[last] == '>') || (strchr("\"'", *text) && text[last] == *text)) {
		text[last] = '\0';
		return text_trim(text + 1);
	}
	return text;
}

static int read_statement(struct reader *r, char *text)
{
	AUTO_STRING where = NULL;
	const struct setting *setting;
	char *split = strchr(text, '=');
	unsigned int *seen_on;

	if (!split) {
		/* In "reset-gpio gpio3:12" the colon belongs to the value. */
		split = text + strcspn(text, ":0123456789");
		if (*split != ':')
			split = text + strcspn(text, " \t");
	}
	if (!*split)
		return fail("%s:%u: '%s' has no value; write \"key = value\"", r->path, r->line,
			    text);
	*split = '\0';

	text = unwrap(text);
	setting = find_setting(text);
	if (!setting)
		return fail("%s:%u: unknown key '%s'; the keys are the options of spigfx overlay",
			    r->path, r->line, text);

	where = format("%s:%u: %s", r->path, r->line, setting->option.name);
	seen_on = &r->seen_on[setting - settings];
	if (*seen_on)
		return fail("%s was already given on line %u", where, *seen_on);
	*seen_on = r->line;
	return setting_apply(setting, r->description, unwrap(split + 1), where);
}

int settings_load(struct description *d, const char *path)
{
	struct reader reader = { .description = d, .path = path };
	AUTO_STRING text = text_read(path);
	char *rest = text;
	bool empty = true;

	if (!text || strip_comments(path, text))
		return -1;

	while (rest) {
		char *line = strsep(&rest, "\n");

		reader.line++;
		while (line) {
			char *statement = strsep(&line, ";");
			char *brace = strchr(statement, '{');

			if (brace && !memchr(statement, '=', brace - statement))
				statement = brace + 1;
			statement = text_trim(statement);
			if (!*statement || !strcmp(statement, "}"))
				continue;
			if (read_statement(&reader, statement))
				return -1;
			empty = false;
		}
	}
	return empty ? fail("%s holds no settings", path) : 0;
}
