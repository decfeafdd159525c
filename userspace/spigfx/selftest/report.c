// SPDX-License-Identifier: GPL-2.0
/* The report's lines, and those that the driver adds to it. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/json.h"
#include "selftest/checks.h"

#define MAX_DRIVER_REPORT 65536

const char * const verdict_names[VERDICTS] = { "ok", "fail", "info", "skip" };

void report_add(struct report *report, enum verdict verdict, const char *name, const char *fmt,
		...)
{
	char text[512];
	va_list args;

	va_start(args, fmt);
	vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);

	report->count[verdict]++;
	if (report->json) {
		json_object(NULL);
		json_string("name", name);
		json_string("result", verdict_names[verdict]);
		json_string("text", text);
		json_end();
	} else {
		printf("%-4s %s: %s\n", verdict_names[verdict], name, text);
		fflush(stdout);
	}
}

/* "ok|fail|info NAME: text" */
static void add_driver_line(struct report *report, char *line)
{
	char *colon = strstr(line, ": ");

	for (enum verdict verdict = 0; verdict < VERDICTS && colon; verdict++) {
		size_t length = strlen(verdict_names[verdict]);

		if (!strncmp(line, verdict_names[verdict], length) && line[length] == ' ') {
			*colon = '\0';
			report_add(report, verdict, line + length + 1, "%s", colon + 2);
			return;
		}
	}
	report_add(report, VERDICT_FAIL, "driver", "unreadable line: %s", line);
}

void check_chip(struct report *report, const struct device *device)
{
	AUTO_STRING text = device_debugfs(device, "selftest", MAX_DRIVER_REPORT, NULL);

	if (!text || !*text) {
		report_add(report, VERDICT_FAIL, "driver", "the chip's checks could not be run");
		return;
	}
	for (char *rest = text; rest;) {
		char *line = strsep(&rest, "\n");

		if (*line)
			add_driver_line(report, line);
	}
}
