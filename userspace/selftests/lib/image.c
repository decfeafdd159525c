// SPDX-License-Identifier: GPL-2.0
#include "selftest.h"

#include <endian.h>
#include <math.h>
#include <png.h>
#include <zlib.h>

#define MAX_SIDE 8192

struct rect rect_intersect(struct rect a, struct rect b)
{
	int x = MAX(a.x, b.x), y = MAX(a.y, b.y);
	int width = MIN(a.x + a.width, b.x + b.width) - x;
	int height = MIN(a.y + a.height, b.y + b.height) - y;

	return width > 0 && height > 0 ? RECT(x, y, width, height) : RECT(0, 0, 0, 0);
}

struct point point_rotate(struct point at, int width, int height, unsigned int degrees)
{
	switch (degrees % 360) {
	case 90:
		return POINT(height - 1 - at.y, at.x);
	case 180:
		return POINT(width - 1 - at.x, height - 1 - at.y);
	case 270:
		return POINT(at.y, width - 1 - at.x);
	default:
		return at;
	}
}

struct image *image_new(int width, int height)
{
	struct image *image;

	if (width < 1 || height < 1 || width > MAX_SIDE || height > MAX_SIDE)
		tap_bail("a picture cannot be %dx%d", width, height);
	image = xalloc(sizeof(*image) + sizeof(uint32_t) * width * height);
	image->width = width;
	image->height = height;
	return image;
}

struct image *image_crop(const struct image *image, struct rect area)
{
	struct image *part = image_new(area.width, area.height);

	image_paste(part, image, -area.x, -area.y);
	return part;
}

struct image *image_copy(const struct image *image)
{
	return image_crop(image, image_rect(image));
}

struct image *image_rotate(const struct image *image, unsigned int degrees_clockwise)
{
	int width = image->width, height = image->height;
	struct image *turned;

	if (degrees_clockwise % 360 == 0)
		return image_copy(image);
	turned = degrees_clockwise % 180 ? image_new(height, width) : image_new(width, height);
	for (int y = 0; y < height; y++) {
		struct point start = point_rotate(POINT(0, y), width, height, degrees_clockwise);
		struct point next = point_rotate(POINT(1, y), width, height, degrees_clockwise);
		ptrdiff_t step = (ptrdiff_t)(next.y - start.y) * turned->width + next.x - start.x;
		uint32_t *to = image_at(turned, start.x, start.y);
		const uint32_t *from = image_at(image, 0, y);

		for (int x = 0; x < width; x++)
			to[x * step] = from[x];
	}
	return turned;
}

void image_fill(struct image *image, struct rect area, uint32_t colour)
{
	area = rect_intersect(area, image_rect(image));
	for (int x = 0; x < area.width; x++)
		*image_at(image, area.x + x, area.y) = colour;
	for (int y = 1; y < area.height; y++)
		memcpy(image_at(image, area.x, area.y + y), image_at(image, area.x, area.y),
		       sizeof(colour) * area.width);
}

void image_paste(struct image *image, const struct image *source, int x, int y)
{
	struct rect area = rect_intersect(RECT(x, y, source->width, source->height),
					  image_rect(image));

	for (int row = area.y; row < area.y + area.height; row++)
		memcpy(image_at(image, area.x, row), image_at(source, area.x - x, row - y),
		       sizeof(uint32_t) * area.width);
}

static uint32_t blend(uint32_t below, uint32_t above, unsigned int opacity)
{
	unsigned int through = 255 - ((above >> 24) * opacity + 127) / 255;
	uint32_t result = 0;

	for (int shift = 0; shift < 24; shift += 8) {
		unsigned int sum = (above >> shift & 255) * opacity +
				   (below >> shift & 255) * through;

		result |= MIN((sum + 127) / 255, 255) << shift;
	}
	return result;
}

void image_blend(struct image *image, const struct image *source, int x, int y,
		 unsigned int opacity)
{
	struct rect area = rect_intersect(RECT(x, y, source->width, source->height),
					  image_rect(image));

	for (int row = area.y; row < area.y + area.height; row++) {
		const uint32_t *above = image_at(source, area.x - x, row - y);
		uint32_t *below = image_at(image, area.x, row);

		for (int i = 0; i < area.width; i++)
			below[i] = blend(below[i], above[i], opacity);
	}
}

uint32_t image_crc(const struct image *image)
{
	uint16_t row[MAX_SIDE];
	uint32_t crc = 0;

	for (int y = 0; y < image->height; y++) {
		const uint32_t *pixels = image_at(image, 0, y);

		for (int x = 0; x < image->width; x++)
			row[x] = htole16(rgb565(pixels[x]));
		crc = crc32(crc, (const Bytef *)row, sizeof(*row) * image->width);
	}
	return crc;
}

/* The channel at bit @shift, cut to RGB565 and widened again. */
static int channel(uint32_t pixel, int shift)
{
	int bits = shift == 8 ? 6 : 5;
	int value = (pixel >> shift & 255) >> (8 - bits) << (8 - bits);

	return value | value >> bits;
}

static bool pixel_near(uint32_t a, uint32_t b, int tolerance)
{
	for (int shift = 0; shift < 24; shift += 8)
		if (abs(channel(a, shift) - channel(b, shift)) > tolerance)
			return false;
	return true;
}

/* Pixels come row by row, so the box never grows upwards. */
static void box_add(struct rect *box, int x, int y)
{
	if (!box->width)
		*box = RECT(x, y, 1, 1);
	box->width = MAX(box->x + box->width, x + 1) - MIN(box->x, x);
	box->x = MIN(box->x, x);
	box->height = y + 1 - box->y;
}

static void need_same_size(const struct image *a, const struct image *b)
{
	if (a->width != b->width || a->height != b->height)
		tap_bail("cannot compare a picture of %dx%d with one of %dx%d",
			 a->width, a->height, b->width, b->height);
}

size_t image_diff(const struct image *a, const struct image *b, int tolerance, struct rect *box)
{
	struct rect found = {};
	size_t count = 0;

	need_same_size(a, b);
	for (int y = 0; y < a->height; y++) {
		const uint32_t *p = image_at(a, 0, y), *q = image_at(b, 0, y);

		for (int x = 0; x < a->width; x++) {
			if (pixel_same(p[x], q[x]) ||
			    (tolerance && pixel_near(p[x], q[x], tolerance)))
				continue;
			box_add(&found, x, y);
			count++;
		}
	}
	if (box)
		*box = found;
	return count;
}

size_t image_find(const struct image *image, uint32_t colour, struct rect *box)
{
	struct rect found = {};
	size_t count = 0;

	for (int y = 0; y < image->height; y++) {
		for (int x = 0; x < image->width; x++) {
			if (!pixel_same(*image_at(image, x, y), colour))
				continue;
			box_add(&found, x, y);
			count++;
		}
	}
	if (box)
		*box = found;
	return count;
}

double image_psnr(const struct image *a, const struct image *b)
{
	size_t count = (size_t)a->width * a->height;
	int64_t squares = 0;

	need_same_size(a, b);
	for (size_t i = 0; i < count; i++) {
		if (pixel_same(a->pixels[i], b->pixels[i]))
			continue;
		for (int shift = 0; shift < 24; shift += 8) {
			int64_t error = channel(a->pixels[i], shift) - channel(b->pixels[i], shift);

			squares += error * error;
		}
	}
	return squares ? 10 * log10(255.0 * 255 * 3 * (double)count / (double)squares) : INFINITY;
}

struct image *image_load(const char *path)
{
	size_t size, count;
	char *data = file_read(path, &size), *at;
	const uint8_t *bytes;
	struct image *image;
	int width, height;

	if (!data)
		tap_bail("cannot read %s: %m", path);
	if (strncmp(data, "P6", 2) != 0)
		tap_bail("%s is not a binary PPM", path);
	width = (int)strtol(data + 2, &at, 10);
	height = (int)strtol(at, &at, 10);
	image = image_new(width, height);
	count = (size_t)width * height;
	if (strtol(at, &at, 10) != 255 || size < at + 1 - data + 3 * count)
		tap_bail("%s is cut short, or not 8 bits deep", path);

	bytes = (const uint8_t *)at + 1;
	for (size_t i = 0; i < count; i++, bytes += 3)
		image->pixels[i] = bytes[0] << 16 | bytes[1] << 8 | bytes[2];
	free(data);
	return image;
}

bool image_save(const struct image *image, const char *path)
{
	png_image png = {
		.version = PNG_IMAGE_VERSION,
		.width = image->width,
		.height = image->height,
		.format = PNG_FORMAT_BGRA,
		.flags = PNG_IMAGE_FLAG_FAST,
	};
	struct image *opaque = image_copy(image);
	bool saved;

	for (size_t i = 0; i < (size_t)image->width * image->height; i++)
		opaque->pixels[i] = htole32(image->pixels[i] | 0xff000000);
	saved = png_image_write_to_file(&png, path, 0, opaque->pixels, 0, NULL);
	free(opaque);
	return saved;
}
