// SPDX-License-Identifier: GPL-2.0
#include "recorder.h"

#include <stdlib.h>
#include <string.h>

#define MAX_WORDS 32

static void *must(void *pointer)
{
	if (!pointer) {
		puts("Bail out! no memory");
		exit(1);
	}
	return pointer;
}

static void on_frame(void *ctx, uint64_t now, const struct sim_picture *picture)
{
	size_t size = sizeof(*picture->pixels) * picture->width * picture->height;
	struct recorder *recorder = ctx;

	recorder->frames++;
	recorder->frame_time = now;
	recorder->width = picture->width;
	recorder->height = picture->height;
	recorder->pixels = must(realloc(recorder->pixels, size));
	memcpy(recorder->pixels, picture->pixels, size);
}

static void on_audio(void *ctx, uint64_t now, const int16_t *samples, size_t count,
		     unsigned int rate)
{
	struct recorder *recorder = ctx;
	size_t total = recorder->sample_count + count;

	(void)now;
	if (!count)
		return;
	recorder->samples = must(realloc(recorder->samples, total * sizeof(*samples)));
	memcpy(recorder->samples + recorder->sample_count, samples, count * sizeof(*samples));
	recorder->sample_count = total;
	recorder->rate = rate;
}

static void on_violation(void *ctx, uint64_t now, const char *message)
{
	struct recorder *recorder = ctx;
	size_t used = recorder->violations++ ? strlen(recorder->messages) : 0;

	(void)now;
	snprintf(recorder->messages + used, sizeof(recorder->messages) - used, "%s\n", message);
}

static void on_late_lines(void *ctx, uint64_t now, uint64_t count)
{
	struct recorder *recorder = ctx;

	(void)now;
	recorder->late_lines += count;
}

static void on_audio_underrun(void *ctx, uint64_t now)
{
	struct recorder *recorder = ctx;

	(void)now;
	recorder->audio_underruns++;
}

void recorder_init(struct recorder *recorder)
{
	*recorder = (struct recorder){
		.observer = {
			.ctx = recorder,
			.frame = on_frame,
			.audio = on_audio,
			.violation = on_violation,
			.late_lines = on_late_lines,
			.audio_underrun = on_audio_underrun,
		},
	};
}

void recorder_free(struct recorder *recorder)
{
	free(recorder->pixels);
	free(recorder->samples);
}

const char *recorder_take_violations(struct recorder *recorder)
{
	if (!recorder->violations)
		return "";
	recorder->violations = 0;
	return recorder->messages;
}

static int split(char *text, char *words[MAX_WORDS])
{
	char *word, *rest;
	int count = 0;

	for (word = strtok_r(text, " ", &rest); word && count < MAX_WORDS;
	     word = strtok_r(NULL, " ", &rest))
		words[count++] = word;
	return count;
}

static FILE *open_reply(struct recorder *recorder)
{
	memset(recorder->reply, 0, sizeof(recorder->reply));
	return must(fmemopen(recorder->reply, sizeof(recorder->reply) - 1, "w"));
}

int recorder_command(struct recorder *recorder, struct sim_chip *chip, uint64_t now,
		     const char *line)
{
	char *text = must(strdup(line)), *words[MAX_WORDS];
	FILE *out = open_reply(recorder);
	int count = split(text, words);
	int status = chip->ops->command(chip, now, count, words, out);

	fclose(out);
	free(text);
	return status;
}

struct sim_chip *recorder_create(struct recorder *recorder, typeof(sim_eve_create) create,
				 const char *name, const char *options)
{
	char *text = must(strdup(options)), *words[MAX_WORDS];
	struct sim_option pairs[MAX_WORDS] = {};
	FILE *err = open_reply(recorder);
	int count = split(text, words);
	struct sim_chip *chip;

	for (int i = 0; i < count; i++) {
		char *value = words[i] + strcspn(words[i], "=");

		if (*value)
			*value++ = '\0';
		pairs[i] = (struct sim_option){ words[i], value };
	}
	chip = create(name, pairs, count, &recorder->observer, err);
	fclose(err);
	free(text);
	return chip;
}
