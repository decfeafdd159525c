// SPDX-License-Identifier: GPL-2.0
#include "selftest.h"

#include <endian.h>
#include <stdarg.h>

#define MAX_WORDS 16
#define POLL_MS 20

bool sim_present(void)
{
	return !access("/sys/module/spigfx_sim", F_OK);
}

void sim_require(void)
{
	if (!sim_present())
		tap_skip_all("needs the simulator");
}

static char *run(const char *words, va_list args)
{
	const char *panel = getenv("SELFTEST_PANEL");
	const char *argv[MAX_WORDS + 4] = { "sim", "--panel", panel ? panel : "0" };
	char line[512], *rest = line, *output;
	int status;

	sim_require();
	vsnprintf(line, sizeof(line), words, args);
	for (int i = 3; rest && i < 3 + MAX_WORDS; i++)
		argv[i] = strsep(&rest, " ");
	output = process_output(argv, &status);
	if (status)
		tap_bail("`sim %s` failed with status %d: %s", argv[3], status, output);
	return output;
}

void sim_do(const char *words, ...)
{
	va_list args;

	va_start(args, words);
	free(run(words, args));
	va_end(args);
}

char *sim_ask(const char *words, ...)
{
	va_list args;
	char *output;

	va_start(args, words);
	output = run(words, args);
	va_end(args);
	return output;
}

struct sim_stats sim_stats_since(const struct sim_stats *before)
{
	char *text = sim_ask("stats");
	struct sim_stats stats = {
		.bus_ns = kv_number(text, "bus_ns") - before->bus_ns,
		.bus_bytes = kv_number(text, "bus_bytes") - before->bus_bytes,
		.transactions = kv_number(text, "transactions") - before->transactions,
		.late_lines = kv_number(text, "late_lines") - before->late_lines,
		.audio_underruns = kv_number(text, "audio_underruns") - before->audio_underruns,
		.violations = kv_number(text, "violations") - before->violations,
	};

	free(text);
	return stats;
}

struct sim_stats sim_stats(void)
{
	static const struct sim_stats zero;

	return sim_stats_since(&zero);
}

long long sim_state(const char *key)
{
	char *text = sim_ask("state");
	long long value = kv_number(text, key);

	free(text);
	return value;
}

bool sim_state_wait(const char *key, const char *value, int timeout_ms)
{
	int64_t deadline = now_ns() + timeout_ms * NS_PER_MS;

	for (;;) {
		bool late = now_ns() >= deadline;
		char *text = sim_ask("state");
		const char *found = kv_find(text, key);
		size_t length = found ? strcspn(found, "\n") : 0;
		bool same = found && length == strlen(value) && !strncmp(found, value, length);

		if (!same && late)
			tap_note("%s is \"%.*s\", not \"%s\"", key, (int)length, found ? found : "",
				 value);
		free(text);
		if (same || late)
			return same;
		sleep_ms(POLL_MS);
	}
}

bool sim_expect_clean(const struct sim_stats *before)
{
	struct sim_stats stats = sim_stats_since(before);
	bool clean = !stats.violations && !stats.late_lines && !stats.audio_underruns;

	if (!clean)
		tap_note("%" PRId64 " violations, %" PRId64 " late lines, %" PRId64 " underruns",
			 stats.violations, stats.late_lines, stats.audio_underruns);
	return tap_ok(clean, "no violation, late line or underrun");
}

struct sim_frame *sim_frames(int64_t since_ns, size_t *count)
{
	char *text = sim_ask("frames"), *at = text;
	/* The shortest line is "0 0\n". */
	struct sim_frame *frames = xalloc((strlen(text) / 4 + 1) * sizeof(*frames));

	for (*count = 0;;) {
		struct sim_frame frame;
		char *end;

		frame.ns = strtoll(at, &end, 10);
		if (end == at)
			break;
		frame.crc = strtoul(end, &at, 16);
		if (frame.ns > since_ns)
			frames[(*count)++] = frame;
	}
	free(text);
	return frames;
}

struct image *sim_screenshot(void)
{
	char *path = xformat("/tmp/selftest-%d.ppm", gettid());
	struct image *image;

	sim_do("screenshot %s", path);
	image = image_load(path);
	unlink(path);
	free(path);
	return image;
}

static uint32_t le32_at(const char *bytes)
{
	uint32_t value;

	memcpy(&value, bytes, sizeof(value));
	return le32toh(value);
}

struct sim_audio *sim_audio(void)
{
	enum { RATE_AT = 24, DATA_TAG_AT = 36, SAMPLES_AT = 44 };
	char *path = xformat("/tmp/selftest-%d.wav", gettid());
	struct sim_audio *audio;
	size_t size;
	char *wav;

	sim_do("audio %s", path);
	wav = file_read(path, &size);
	if (!wav || size < SAMPLES_AT || memcmp(wav + DATA_TAG_AT, "data", 4) != 0)
		tap_bail("`sim audio` did not write a plain WAV file");
	audio = xalloc(sizeof(*audio) + size);
	audio->rate = le32_at(wav + RATE_AT);
	audio->count = (size - SAMPLES_AT) / sizeof(int16_t);
	memcpy(audio->samples, wav + SAMPLES_AT, size - SAMPLES_AT);
	unlink(path);
	free(path);
	free(wav);
	return audio;
}
