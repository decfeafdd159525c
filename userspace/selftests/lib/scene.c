// SPDX-License-Identifier: GPL-2.0
#include "selftest.h"

#define GLYPH_WIDTH 8
#define LINE_HEIGHT 16
#define GLYPHS 64
#define CORNER 6

static uint32_t mix(uint32_t value)
{
	value = (value ^ value >> 16) * 0x7feb352d;
	value = (value ^ value >> 15) * 0x846ca68b;
	return value ^ value >> 16;
}

uint32_t random_below(uint32_t *state, uint32_t limit)
{
	*state += 0x9e3779b9;
	return (uint64_t)mix(*state) * limit >> 32;
}

/* With @edge, ink has a pixel of that colour to its right, as smoothed text does. */
static void draw_glyph(struct image *image, int x, int y, uint32_t glyph, uint32_t ink,
		       const uint32_t *edge)
{
	for (int row = 3; row < 13; row++) {
		uint32_t shape = mix(glyph * 16 + row / 2 + 1);
		uint32_t *pixel = image_at(image, x, y + row);

		for (shape = shape & (shape >> 8 | shape >> 16) & 0x3f; shape; shape >>= 1) {
			if (shape & 1) {
				pixel[0] = ink;
				if (edge)
					pixel[1] = *edge;
			}
			pixel++;
		}
	}
}

static void draw_text(struct image *image, struct rect area, uint32_t *state, uint32_t ink,
		      const uint32_t *edge)
{
	area = rect_intersect(area, image_rect(image));
	for (int y = 0; y + LINE_HEIGHT <= area.height; y += LINE_HEIGHT) {
		int columns = area.width / GLYPH_WIDTH;

		columns -= (int)random_below(state, columns * 2 / 3 + 1);
		for (int column = 0; column < columns; column++)
			if (random_below(state, 6))
				draw_glyph(image, area.x + column * GLYPH_WIDTH, area.y + y,
					   random_below(state, GLYPHS), ink, edge);
	}
}

struct image *scene_text(int width, int height, uint32_t seed)
{
	struct image *image = image_new(width, height);

	draw_text(image, image_rect(image), &seed, 0xaaaaaa, NULL);
	return image;
}

static void draw_card(struct image *image, struct rect card, uint32_t accent, uint32_t *state)
{
	static const uint32_t grey = 0x979ba3;
	int button = MIN(card.width / 4, 96);
	int bar = (int)random_below(state, button) + 1;
	int right = card.x + card.width - button - 6;

	image_fill(image, card, grey);
	image_fill(image, RECT(card.x + 1, card.y + 1, card.width - 2, card.height - 2), 0xffffff);
	draw_text(image, RECT(card.x + 6, card.y + 4, right - card.x - 12, card.height - 8),
		  state, 0x212529, &grey);
	image_fill(image, RECT(right, card.y + 6, button, 20), accent);
	draw_text(image, RECT(right + 4, card.y + 8, button - 8, LINE_HEIGHT), state, 0xffffff,
		  NULL);
	image_fill(image, RECT(right, card.y + 30, bar, 5), 0x2fa84f);
}

struct image *scene_ui(int width, int height, uint32_t seed)
{
	struct image *image = image_new(width, height);
	uint32_t accent = (random_below(&seed, 1 << 24) & 0x7f7fff) | 0x000040;
	int side = width / 5, top = 28;

	image_fill(image, image_rect(image), 0xe7ebef);
	image_fill(image, RECT(0, 0, width, top), accent);
	draw_text(image, RECT(12, 6, width / 2, LINE_HEIGHT), &seed, 0xffffff, NULL);
	image_fill(image, RECT(0, top, side, height), 0x343a47);
	draw_text(image, RECT(9, top + 5, side - 14, height), &seed, 0xcfd7e7, NULL);
	for (int y = top + 7; y < height;) {
		int card_height = 41 + (int)random_below(&seed, 60);

		draw_card(image, RECT(side + 9, y, width - side - 19, card_height), accent, &seed);
		y += card_height + 9;
	}

	image_fill(image, RECT(0, 0, CORNER, CORNER), 0xff0000);
	image_fill(image, RECT(width - CORNER, 0, CORNER, CORNER), 0x00ff00);
	image_fill(image, RECT(0, height - CORNER, CORNER, CORNER), 0x0000ff);
	image_fill(image, RECT(width - CORNER, height - CORNER, CORNER, CORNER), 0xffff00);
	return image;
}

/*
 * Add random values on a grid of 2^@bits pixels, joined by straight lines, to
 * a row of @levels. They lie within @depth either side of zero.
 */
static void add_octave(int *levels, int width, int y, int bits, int depth, uint32_t seed)
{
	int cell = 1 << bits, down = y & (cell - 1), left = 0;

	for (int column = 0; (column - 1) * cell < width; column++) {
		uint32_t node = seed + column * 7919 + (y >> bits) * 104729;
		int above = (int)(mix(node) & 511) - 256;
		int below = (int)(mix(node + 104729) & 511) - 256;
		int right = (above * (cell - down) + below * down) * depth >> bits;
		int start = (column - 1) * cell, end = MIN(start + cell, width);

		for (int x = start; column && x < end; x++)
			levels[x] += (left * cell + (right - left) * (x - start)) >> (bits + 8);
		left = right;
	}
}

static uint32_t to_byte(int level)
{
	return MIN(MAX(level + 128, 0), 255);
}

struct image *scene_photo(int width, int height, uint32_t seed)
{
	struct image *image = image_new(width, height);
	size_t size = 3 * sizeof(int) * width;
	int *light = xalloc(size), *red = light + width, *blue = red + width;
	uint32_t grain = seed;

	seed = mix(seed);
	for (int y = 0; y < height; y++) {
		uint32_t *row = image_at(image, 0, y);

		memset(light, 0, size);
		add_octave(light, width, y, 7, 90, seed);
		add_octave(light, width, y, 4, 24, seed + 1);
		add_octave(red, width, y, 8, 60, seed + 2);
		add_octave(blue, width, y, 8, 60, seed + 3);
		for (int x = 0; x < width; x++) {
			int level;

			grain = grain * 1664525 + 1013904223;
			level = light[x] + (int)(grain >> 29) - 4;
			row[x] = to_byte(level + red[x]) << 16 | to_byte(level) << 8 |
				 to_byte(level + blue[x]);
		}
	}
	free(light);
	return image;
}

struct image *scene_noise(int width, int height, uint32_t seed)
{
	struct image *image = image_new(width, height);

	seed = mix(seed);
	for (size_t i = 0; i < (size_t)width * height; i++)
		image->pixels[i] = random_below(&seed, 1 << 24);
	return image;
}

struct image *scene_named(const char *name, int width, int height, uint32_t seed)
{
	static const struct {
		const char *name;
		struct image *(*make)(int width, int height, uint32_t seed);
	} scenes[] = {
		{ "ui", scene_ui },
		{ "text", scene_text },
		{ "photo", scene_photo },
		{ "noise", scene_noise },
	};

	for (size_t i = 0; i < ARRAY_SIZE(scenes); i++)
		if (!strcmp(name, scenes[i].name))
			return scenes[i].make(width, height, seed);
	return NULL;
}
