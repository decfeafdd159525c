// SPDX-License-Identifier: GPL-2.0
/* The one place where users' text files are decoded. */
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/text.h"
#include "base/util.h"

#define TEXT_MAX	65536
#define END_OF_FILE	0x1a	/* DOS editors end a file with it */

struct encoding {
	const char *mark;
	unsigned int unit;	/* bytes in a code unit, and in the mark */
	bool big_endian;
};

static const struct encoding wide_encodings[] = {
	{ "\xff\xfe\0\0", 4, false },
	{ "\0\0\xfe\xff", 4, true },
	{ "\xff\xfe", 2, false },
	{ "\xfe\xff", 2, true },
};

/* What word processors, PDF readers and old code pages put in place of plain characters. */
static const struct {
	const char *from, *to;
} replacements[] = {
	{ "\r\r\n", "\n" },
	{ "\r\n", "\n" },
	{ "\r", "\n" },
	{ "\xef\xbb\xbf", "" },		/* byte-order mark */
	{ "\xe2\x80\x8b", "" },		/* zero-width space */
	{ "\xc2\xa0", " " },		/* no-break space */
	{ "\xe2\x80\xaf", " " },	/* narrow no-break space */
	{ "\xe2\x80\x89", " " },	/* thin space */
	{ "\xe2\x80\x90", "-" },	/* hyphen */
	{ "\xe2\x80\x91", "-" },	/* non-breaking hyphen */
	{ "\xe2\x80\x93", "-" },	/* en dash */
	{ "\xe2\x88\x92", "-" },	/* minus */
};

static struct encoding detect(const char *data, size_t size)
{
	for (size_t i = 0; i < ARRAY_SIZE(wide_encodings); i++) {
		const struct encoding *e = &wide_encodings[i];

		if (size >= e->unit && !memcmp(data, e->mark, e->unit))
			return *e;
	}
	/* Unmarked UTF-16 shows in its first character, which is ASCII in any file of ours. */
	if (size >= 2 && size % 2 == 0 && !data[0] != !data[1])
		return (struct encoding){ .unit = 2, .big_endian = !data[0] };
	return (struct encoding){ .unit = 1 };
}

/* iconv would need its converter modules, which small root filesystems leave out. */
static size_t narrow(const unsigned char *in, size_t size, struct encoding e, char *out)
{
	char *start = out;

	for (size_t at = 0; at + e.unit <= size; at += e.unit) {
		uint32_t code = 0;

		for (unsigned int i = 0; i < e.unit; i++)
			code = code << 8 | in[at + (e.big_endian ? i : e.unit - 1 - i)];
		if (code > 0xffff || (code >= 0xd800 && code < 0xe000))
			code = 0xfffd;
		if (code < 0x80 || e.unit == 1) {
			*out++ = (char)code;
			continue;
		}
		if (code < 0x800) {
			*out++ = (char)(0xc0 | code >> 6);
		} else {
			*out++ = (char)(0xe0 | code >> 12);
			*out++ = (char)(0x80 | (code >> 6 & 0x3f));
		}
		*out++ = (char)(0x80 | (code & 0x3f));
	}
	return out - start;
}

static void simplify(char *text)
{
	const char *in = text;

	while (*in && !(*in == END_OF_FILE && !in[1])) {
		size_t i, length = 0;

		for (i = 0; i < ARRAY_SIZE(replacements); i++) {
			length = strlen(replacements[i].from);
			if (!strncmp(in, replacements[i].from, length))
				break;
		}
		if (i == ARRAY_SIZE(replacements)) {
			*text++ = *in++;
			continue;
		}
		if (*replacements[i].to)
			*text++ = *replacements[i].to;
		in += length;
	}
	*text = '\0';
}

char *text_read(const char *path)
{
	size_t size = 0;
	AUTO_STRING data = file_read(path, TEXT_MAX, &size);
	char *text;

	if (!data) {
		if (errno == EFBIG)
			fail("%s is too long: the limit is %d bytes", path, TEXT_MAX);
		else
			fail("cannot read %s: %m", path);
		return NULL;
	}
	text = zalloc(2 * size + 1);
	size = narrow((unsigned char *)data, size, detect(data, size), text);
	if (strlen(text) != size) {
		fail("%s is not a text file: it holds a zero byte", path);
		free(text);
		return NULL;
	}
	simplify(text);
	return text;
}

char *text_trim(char *text)
{
	size_t length;

	while (isspace((unsigned char)*text))
		text++;
	length = strlen(text);
	while (length && isspace((unsigned char)text[length - 1]))
		text[--length] = '\0';
	return text;
}
