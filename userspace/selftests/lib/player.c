// SPDX-License-Identifier: GPL-2.0
/*
 * Frames are decoded into buffers before the clock starts. A trace too long for
 * the memory plays in batches, with the clock stopped in between.
 */
#include "selftest.h"

#define MAX_CLIPS 64
#define BATCH_BYTES (400 << 20)
/* The model's frames and the mode's may differ by the oscillator's error. */
#define SCAN_SLACK_PERCENT 110

struct frame {
	struct buffer buffer;
	struct rect clips[MAX_CLIPS];
	size_t clip_count;
	uint32_t crc;
	struct kms_flip flip;
};

struct player {
	struct kms *kms;
	struct trace *trace;
	const struct player_options *options;
	struct player_result *result;
	struct image *previous;
	size_t loaded;
	/* The first frame of a batch is on the screen before the clock starts. */
	struct frame *frames;
	size_t count, room;
};

/* One clip around each run of changed rows. */
static void find_clips(struct frame *frame, const struct image *old, const struct image *new)
{
	struct rect *clip = NULL;

	for (int y = 0; y < new->height; y++) {
		const uint32_t *a = image_at(old, 0, y), *b = image_at(new, 0, y);
		int left = 0, right = new->width;

		while (left < right && pixel_same(a[left], b[left]))
			left++;
		while (left < right && pixel_same(a[right - 1], b[right - 1]))
			right--;
		if (left == right)
			continue;
		if (!clip || (clip->y + clip->height < y && frame->clip_count < MAX_CLIPS)) {
			clip = &frame->clips[frame->clip_count++];
			*clip = RECT(left, y, 1, 1);
		}
		right = MAX(right, clip->x + clip->width);
		clip->x = MIN(clip->x, left);
		clip->width = right - clip->x;
		clip->height = y + 1 - clip->y;
	}
	/* An empty list would mean that everything changed. */
	if (!clip)
		frame->clips[frame->clip_count++] = RECT(0, 0, 1, 1);
}

/*
 * The kernel ignores damage clips across a change of framebuffer only if the
 * driver asks it to, so one buffer a frame serves with clips as well.
 */
static bool load_frame(struct player *player)
{
	size_t limit = player->options->max_frames;
	struct frame *frame = &player->frames[player->count];
	const struct image *image;

	if (limit && player->loaded == limit)
		return false;
	image = player->trace->next(player->trace);
	if (!image)
		return false;

	frame->buffer = buffer_from_image(player->kms->fd, image, DRM_FORMAT_XRGB8888);
	frame->crc = sim_present() ? screen_crc(image) : 0;
	frame->clip_count = 0;
	if (player->options->clips) {
		if (player->previous)
			find_clips(frame, player->previous, image);
		free(player->previous);
		player->previous = image_copy(image);
	}
	player->count++;
	player->loaded++;
	return true;
}

static void flip(struct player *player, struct frame *frame)
{
	errno = -kms_flip(player->kms, &frame->buffer, frame->clips, frame->clip_count);
	if (errno)
		tap_bail("cannot show a frame: %m");
	frame->flip = player->kms->flip;
}

/* Let the panel finish scanning the last flip. */
static void settle(const struct player *player)
{
	sleep_ms(3 * kms_period_ns(player->kms) / NS_PER_MS);
}

static void count_shown(struct player *player, const struct frame *frame, int64_t scanned_ns)
{
	int64_t scan_ns = kms_period_ns(player->kms) * SCAN_SLACK_PERCENT / 100;
	int64_t latency_ns = scanned_ns - frame->flip.asked_ns;
	struct player_result *result = player->result;

	result->shown++;
	result->latency_ns += latency_ns;
	result->worst_latency_ns = MAX(result->worst_latency_ns, latency_ns);
	result->early_events += frame->flip.received_ns < scanned_ns - scan_ns;
}

/* Pair the pictures that the panel scanned with the batch's frames, in order. */
static void judge(struct player *player)
{
	const struct frame *frames = player->frames;
	size_t count, next = 1, changes = 0, shown = player->result->shown;
	struct sim_frame *pictures = sim_frames(frames[1].flip.asked_ns, &count);

	for (size_t i = 0; i < count; i++) {
		size_t match = next;

		while (match < player->count && (frames[match].crc != pictures[i].crc ||
						 frames[match].crc == frames[match - 1].crc))
			match++;
		if (match == player->count || frames[match].flip.asked_ns > pictures[i].ns) {
			player->result->torn++;
			continue;
		}
		count_shown(player, &frames[match], pictures[i].ns);
		next = match + 1;
	}
	player->result->last_shown = count &&
				     pictures[count - 1].crc == frames[player->count - 1].crc;
	/* A frame may differ from the last only in bits that RGB565 drops. */
	for (size_t i = 1; i < player->count; i++)
		changes += frames[i].crc != frames[i - 1].crc;
	player->result->missing += changes - (player->result->shown - shown);
	free(pictures);
}

static long long number_or_zero(const char *text, const char *key)
{
	return kv_find(text, key) ? kv_number(text, key) : 0;
}

/* Add the growth from @before to @after, and release both. */
static void add_driver_stats(struct player_result *result, char *before, char *after)
{
	char *sums = xformat("%s", result->driver_stats), *rest = after;
	FILE *out = fmemopen(result->driver_stats, sizeof(result->driver_stats) - 1, "w");

	while (out && rest) {
		char *value = strsep(&rest, "\n"), *key = strsep(&value, "="), *end = NULL;
		long long number = value ? strtoll(value, &end, 10) : 0;

		if (end && end != value && !*end)
			fprintf(out, "%s=%lld\n", key,
				number_or_zero(sums, key) + number - number_or_zero(before, key));
	}
	if (out)
		fclose(out);
	free(sums);
	free(before);
	free(after);
}

static void add_sim_stats(struct sim_stats *sum, const struct sim_stats *before)
{
	struct sim_stats more = sim_stats_since(before);

	sum->bus_ns += more.bus_ns;
	sum->bus_bytes += more.bus_bytes;
	sum->transactions += more.transactions;
	sum->late_lines += more.late_lines;
	sum->audio_underruns += more.audio_underruns;
	sum->violations += more.violations;
}

/* How long all tasks have run on all processors, or 0 if the kernel does not say. */
static int64_t system_busy_ns(void)
{
	enum { RUNNING_FIELD = 7 };
	char *text = file_read("/proc/schedstat", NULL), *rest = text;
	int64_t sum = 0;

	for (char *line; (line = strsep(&rest, "\n"));) {
		if (strncmp(line, "cpu", 3) != 0)
			continue;
		for (int i = 0; line && i < RUNNING_FIELD; i++)
			strsep(&line, " ");
		sum += line ? strtoll(line, NULL, 10) : 0;
	}
	free(text);
	return sum;
}

/*
 * A first flip from the middle of a frame would take less than the others, and
 * lift a short trace's rate above the panel's. A driver without vblank just fails.
 */
static void await_vblank(const struct player *player)
{
	drmVBlank vblank = { .request = { .type = DRM_VBLANK_RELATIVE, .sequence = 1 } };

	drmWaitVBlank(player->kms->fd, &vblank);
}

static void play_batch(struct player *player)
{
	struct player_result *result = player->result;
	struct sim_stats sim = sim_present() ? sim_stats() : (struct sim_stats){};
	char *driver = attr_read(panel_get()->debugfs, "stats");
	struct frame *frames = player->frames;
	int64_t busy_ns;

	/* The scheduler counts the time spent decoding only once this task has slept. */
	sleep_ms(1);
	busy_ns = system_busy_ns();
	await_vblank(player);
	for (size_t i = 1; i < player->count; i++) {
		flip(player, &frames[i]);
		result->worst_flip_ns = MAX(result->worst_flip_ns,
					    frames[i].flip.received_ns - frames[i].flip.asked_ns);
	}
	result->system_ns += system_busy_ns() - busy_ns;
	result->frames += player->count - 1;
	result->elapsed_ns += player->kms->flip.received_ns - frames[1].flip.asked_ns;

	settle(player);
	add_driver_stats(result, driver, attr_read(panel_get()->debugfs, "stats"));
	if (sim_present()) {
		add_sim_stats(&result->sim, &sim);
		judge(player);
	}
}

void player_run(struct kms *kms, struct trace *trace, const struct player_options *options,
		struct player_result *result)
{
	struct player player = { .kms = kms, .trace = trace, .options = options, .result = result };

	if (trace->width != kms->width || trace->height != kms->height)
		tap_bail("the trace is %dx%d but the screen is %dx%d", trace->width, trace->height,
			 kms->width, kms->height);
	memset(result, 0, sizeof(*result));
	player.room = BATCH_BYTES / (sizeof(uint32_t) * kms->width * kms->height);
	player.frames = xalloc(player.room * sizeof(*player.frames));
	if (!load_frame(&player))
		tap_bail("the trace is empty");
	flip(&player, &player.frames[0]);
	settle(&player);

	while (load_frame(&player)) {
		while (player.count < player.room && load_frame(&player))
			;
		play_batch(&player);
		for (size_t i = 0; i < player.count - 1; i++)
			buffer_destroy(&player.frames[i].buffer);
		player.frames[0] = player.frames[player.count - 1];
		player.count = 1;
	}

	/* The last buffer is still on the screen, so @kms takes it over. */
	buffer_destroy(&kms->pages[!kms->next_page]);
	kms->pages[!kms->next_page] = player.frames[0].buffer;
	free(player.frames);
	free(player.previous);
	trace->close(trace);
}

static void print_value(FILE *out, const char *prefix, const char *key, int decimals, double value)
{
	fprintf(out, "%s%s=%.*f\n", prefix, key, decimals, value);
}

static double mean(int64_t sum, size_t count)
{
	return count ? (double)sum / (double)count : 0;
}

static void print_sim(const struct player_result *r, const char *prefix, FILE *out)
{
	print_value(out, prefix, "bus_ms", 3, mean(r->sim.bus_ns, r->frames) / NS_PER_MS);
	print_value(out, prefix, "bus_bytes", 0, mean(r->sim.bus_bytes, r->frames));
	print_value(out, prefix, "transactions", 1, mean(r->sim.transactions, r->frames));
	print_value(out, prefix, "latency_ms", 2, mean(r->latency_ns, r->shown) / NS_PER_MS);
	print_value(out, prefix, "worst_latency_ms", 2, (double)r->worst_latency_ns / NS_PER_MS);
	print_value(out, prefix, "torn_frames", 0, (double)r->torn);
	print_value(out, prefix, "missing_frames", 0, (double)r->missing);
	print_value(out, prefix, "early_events", 0, (double)r->early_events);
	print_value(out, prefix, "late_lines", 0, (double)r->sim.late_lines);
	print_value(out, prefix, "violations", 0, (double)r->sim.violations);
}

void player_print(const struct player_result *result, const char *prefix, FILE *out)
{
	const char *stats = result->driver_stats;
	double frame_ns = mean(result->elapsed_ns, result->frames);

	print_value(out, prefix, "frames", 0, (double)result->frames);
	print_value(out, prefix, "fps", 2, frame_ns > 0 ? NS_PER_S / frame_ns : 0);
	print_value(out, prefix, "worst_flip_ms", 2, (double)result->worst_flip_ns / NS_PER_MS);
	if (kv_find(stats, "cpu_ns"))
		print_value(out, prefix, "cpu_ms", 3,
			    mean(kv_number(stats, "cpu_ns"), result->frames) / NS_PER_MS);
	if (result->system_ns)
		print_value(out, prefix, "system_ms", 3,
			    mean(result->system_ns, result->frames) / NS_PER_MS);
	if (sim_present())
		print_sim(result, prefix, out);
	while (*stats) {
		int length = (int)strcspn(stats, "\n");

		fprintf(out, "%sdriver_%.*s\n", prefix, length, stats);
		stats += length + !!stats[length];
	}
}
