// SPDX-License-Identifier: GPL-2.0
#include <png.h>
#include <stdlib.h>
#include <zlib.h>

#include "buffer.h"
#include "formats.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the rig needs a little-endian host");

uint32_t picture_crc(const struct sim_picture *picture)
{
	size_t left = (size_t)picture->width * picture->height;
	const uint32_t *pixel = picture->pixels;
	uint16_t run[4096];
	uint32_t crc = 0;

	while (left) {
		size_t count = left < 4096 ? left : 4096;

		for (size_t i = 0; i < count; i++)
			run[i] = (pixel[i] >> 8 & 0xf800) | (pixel[i] >> 5 & 0x07e0) |
				 (pixel[i] >> 3 & 0x001f);
		crc = crc32_z(crc, (const uint8_t *)run, count * sizeof(*run));
		pixel += count;
		left -= count;
	}

	return crc;
}

static struct buffer to_rgb(const struct sim_picture *picture)
{
	size_t count = (size_t)picture->width * picture->height;
	struct buffer rgb = {};
	uint8_t *out = buffer_extend(&rgb, 3 * count);

	for (size_t i = 0; i < count; i++) {
		*out++ = picture->pixels[i] >> 16;
		*out++ = picture->pixels[i] >> 8;
		*out++ = picture->pixels[i];
	}

	return rgb;
}

void write_ppm(const struct sim_picture *picture, FILE *out)
{
	struct buffer rgb = to_rgb(picture);

	fprintf(out, "P6\n%u %u\n255\n", picture->width, picture->height);
	fwrite(rgb.data, 1, rgb.len, out);
	free(rgb.data);
}

bool write_png(const struct sim_picture *picture, FILE *out)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = picture->width,
		.height = picture->height,
		.format = PNG_FORMAT_RGB,
	};
	struct buffer rgb = to_rgb(picture);
	bool written = png_image_write_to_stdio(&image, out, 0, rgb.data, 0, NULL);

	if (!written)
		fprintf(out, "%s\n", image.message);
	free(rgb.data);

	return written;
}

void write_wav(const int16_t *samples, size_t count, unsigned int rate, FILE *out)
{
	const uint32_t size = count * sizeof(*samples);
	const struct {
		char riff[4];
		uint32_t riff_size;
		char wave_fmt[8];
		uint32_t fmt_size;
		uint16_t encoding, channels;
		uint32_t rate, bytes_per_second;
		uint16_t bytes_per_frame, bits;
		char data[4];
		uint32_t data_size;
	} header = { "RIFF", 36 + size, "WAVEfmt ", 16, 1, 1, rate, 2 * rate, 2, 16, "data", size };

	fwrite(&header, sizeof(header), 1, out);
	if (count)
		fwrite(samples, sizeof(*samples), count, out);
}
