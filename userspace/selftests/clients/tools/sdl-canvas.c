// SPDX-License-Identifier: GPL-2.0
/*
 * A full-screen SDL2 program. It shows the UI scene of seed 1, prints where it is
 * touched, and goes on to the next seed at each touch.
 */
#include "selftest.h"

#include <SDL.h>

static void show(SDL_Renderer *renderer, int width, int height, uint32_t seed)
{
	SDL_Texture *texture = SDL_CreateTexture(renderer, SDL_PIXELFORMAT_RGB888,
						 SDL_TEXTUREACCESS_STATIC, width, height);
	struct image *image = scene_ui(width, height, seed);

	if (SDL_UpdateTexture(texture, NULL, image->pixels, width * (int)sizeof(uint32_t)) ||
	    SDL_RenderCopy(renderer, texture, NULL, NULL))
		tap_bail("cannot draw: %s", SDL_GetError());
	SDL_RenderPresent(renderer);
	SDL_DestroyTexture(texture);
	free(image);
	printf("shown %u\n", seed);
}

int main(void)
{
	SDL_Renderer *renderer;
	SDL_DisplayMode mode;
	SDL_Window *window;
	uint32_t seed = 1;
	SDL_Event event;

	setlinebuf(stdout);
	/* Each window fills the screen. With SDL_WINDOW_FULLSCREEN, SDL drops the first frame. */
	if (SDL_Init(SDL_INIT_VIDEO) || SDL_GetDesktopDisplayMode(0, &mode) ||
	    SDL_CreateWindowAndRenderer(mode.w, mode.h, 0, &window, &renderer))
		tap_bail("cannot open a window: %s", SDL_GetError());
	SDL_ShowCursor(SDL_DISABLE);
	printf("driver %s\n", SDL_GetCurrentVideoDriver());
	show(renderer, mode.w, mode.h, seed);

	for (;;) {
		/* SDL_WaitEvent() would wake a thousand times a second. */
		if (!SDL_PollEvent(&event)) {
			sleep_ms(50);
		} else if (event.type == SDL_QUIT) {
			break;
		} else if (event.type == SDL_FINGERDOWN) {
			printf("down %.0f %.0f\n", event.tfinger.x * (float)mode.w,
			       event.tfinger.y * (float)mode.h);
			show(renderer, mode.w, mode.h, ++seed);
		}
	}
	SDL_Quit();
	return EXIT_SUCCESS;
}
