/* SPDX-License-Identifier: GPL-2.0 */
/* Made-up pictures. The same size and seed always give the same one. */
#ifndef SELFTEST_SCENE_H
#define SELFTEST_SCENE_H

#include "image.h"

/* A number below @limit. Any value will do as the first @state. */
uint32_t random_below(uint32_t *state, uint32_t limit);

/* A title bar, buttons and text, with four different corners. It fits any chip exactly. */
struct image *scene_ui(int width, int height, uint32_t seed);
/* Lines of two-colour text, as on a console. */
struct image *scene_text(int width, int height, uint32_t seed);
/* Smooth shapes with grain, in thousands of colours. */
struct image *scene_photo(int width, int height, uint32_t seed);
struct image *scene_noise(int width, int height, uint32_t seed);
/* One of the above by the last word of its name, or NULL. */
struct image *scene_named(const char *name, int width, int height, uint32_t seed);

#endif
