// SPDX-License-Identifier: GPL-2.0
#include "selftest.h"

#include <zstd.h>

#define WINDOW_LOG 27

struct file_trace {
	struct trace trace;
	char *path, *packed;
	ZSTD_DCtx *stream;
	ZSTD_inBuffer input;
	size_t unfinished;	/* not 0 inside a zstd frame */
	struct image *frame;
};

static const struct image *file_next(struct trace *trace)
{
	struct file_trace *file = (struct file_trace *)trace;
	ZSTD_outBuffer output = {
		.dst = file->frame->pixels,
		.size = sizeof(uint32_t) * trace->width * trace->height,
	};

	while (output.pos < output.size) {
		bool drained = file->input.pos == file->input.size;
		size_t before = output.pos;

		if (drained && !file->unfinished && !output.pos)
			return NULL;
		file->unfinished = ZSTD_decompressStream(file->stream, &output, &file->input);
		if (ZSTD_isError(file->unfinished))
			tap_bail("%s: %s", file->path, ZSTD_getErrorName(file->unfinished));
		if (drained && output.pos == before)
			tap_bail("%s ends inside a frame", file->path);
	}
	return file->frame;
}

static void file_close(struct trace *trace)
{
	struct file_trace *file = (struct file_trace *)trace;

	ZSTD_freeDCtx(file->stream);
	free(file->frame);
	free(file->packed);
	free(file->path);
	free(file);
}

static bool parse_size(const char *path, struct trace *trace)
{
	const char *dash = strrchr(path, '-');
	char *end;

	if (!dash)
		return false;
	trace->width = (int)strtol(dash + 1, &end, 10);
	if (*end != 'x')
		return false;
	trace->height = (int)strtol(end + 1, &end, 10);
	return !strcmp(end, ".xrgb.zst");
}

struct trace *trace_open(const char *path)
{
	struct file_trace *file = xalloc(sizeof(*file));

	if (!parse_size(path, &file->trace))
		tap_bail("%s is not named NAME-WIDTHxHEIGHT.xrgb.zst", path);
	file->packed = file_read(path, &file->input.size);
	if (!file->packed)
		tap_bail("cannot read %s: %m", path);
	file->input.src = file->packed;
	file->stream = ZSTD_createDCtx();
	if (!file->stream ||
	    ZSTD_isError(ZSTD_DCtx_setParameter(file->stream, ZSTD_d_windowLogMax, WINDOW_LOG)))
		tap_bail("cannot set up zstd");
	file->path = xformat("%s", path);
	file->frame = image_new(file->trace.width, file->trace.height);
	file->trace.next = file_next;
	file->trace.close = file_close;
	return &file->trace;
}
