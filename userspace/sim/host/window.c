// SPDX-License-Identifier: GPL-2.0
#include <SDL.h>
#include <err.h>

#include "commands.h"
#include "window.h"

/* A click can be shorter than a sensor's period; a finger cannot. */
#define MIN_TOUCH_NS	(60 * NS_PER_MS)

static struct {
	SDL_Renderer *renderer;
	SDL_Texture *texture;
	int width, height;
	uint64_t next_update;
	uint64_t frame_count;
	bool touching;
	uint64_t touched_at;
	SDL_AudioDeviceID speaker;
	unsigned int rate;
	size_t played;
} window;

void window_open(struct board *board)
{
	struct sim_chip *chip = board->panels[0].chip;
	struct sim_picture picture;
	SDL_Window *frame;

	chip->ops->picture(chip, board->now, &picture);
	window.width = (int)picture.width;
	window.height = (int)picture.height;

	SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
	SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
	SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
	if (SDL_Init(SDL_INIT_VIDEO))
		errx(RIG_FAILED, "cannot open a window: %s", SDL_GetError());

	frame = SDL_CreateWindow("spigfx", SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED,
				 window.width, window.height, SDL_WINDOW_RESIZABLE);
	if (frame)
		window.renderer = SDL_CreateRenderer(frame, -1, SDL_RENDERER_SOFTWARE);
	if (window.renderer)
		window.texture = SDL_CreateTexture(window.renderer, SDL_PIXELFORMAT_XRGB8888,
						   SDL_TEXTUREACCESS_STREAMING, window.width,
						   window.height);
	if (!window.texture)
		errx(RIG_FAILED, "cannot open a window: %s", SDL_GetError());
	SDL_RenderSetLogicalSize(window.renderer, window.width, window.height);
}

static void window_draw(struct board *board)
{
	struct panel *panel = &board->panels[0];
	struct sim_picture picture;

	panel->chip->ops->picture(panel->chip, board->now, &picture);
	window.frame_count = panel->frame_count;

	SDL_UpdateTexture(window.texture, NULL, picture.pixels, window.width * 4);
	SDL_RenderClear(window.renderer);
	SDL_RenderCopy(window.renderer, window.texture, NULL, NULL);
	SDL_RenderPresent(window.renderer);
}

/* A desktop without sound still gets the picture. */
static void window_play(const struct panel *panel)
{
	if (panel->audio_rate != window.rate) {
		SDL_AudioSpec format = {
			.freq = (int)panel->audio_rate,
			.format = AUDIO_S16LSB,
			.channels = 1,
			.samples = 2048,
		};

		window.rate = panel->audio_rate;
		window.played = 0;
		SDL_CloseAudioDevice(window.speaker);
		SDL_InitSubSystem(SDL_INIT_AUDIO);
		window.speaker = SDL_OpenAudioDevice(NULL, 0, &format, NULL, 0);
		SDL_PauseAudioDevice(window.speaker, 0);
	}
	if (window.speaker && panel->audio.len > window.played)
		SDL_QueueAudio(window.speaker, panel->audio.data + window.played,
			       panel->audio.len - window.played);
	window.played = panel->audio.len;
}

static void window_touch(struct board *board, int x, int y)
{
	char column[16], row[16];
	char *argv[] = { "touch", "0", column, row, NULL };
	struct buffer ignored = {};

	snprintf(column, sizeof(column), "%d", SDL_clamp(x, 0, window.width - 1));
	snprintf(row, sizeof(row), "%d", SDL_clamp(y, 0, window.height - 1));
	/* On a module without a sensor this fails, and nothing happens, as on its glass. */
	window.touching = !command_run(board, &board->panels[0], 4, argv, &ignored);
	free(ignored.data);
}

static void window_release(struct board *board)
{
	char *argv[] = { "release", "0", NULL };

	window.touching = false;
	board_schedule(board, &board->panels[0],
		       SDL_max(board->now, window.touched_at + MIN_TOUCH_NS), 2, argv);
}

bool window_update(struct board *board)
{
	bool exposed = false;
	SDL_Event event;

	if (board->now < window.next_update)
		return true;
	window.next_update = board->now + WINDOW_PERIOD_NS / 2;

	while (SDL_PollEvent(&event)) {
		if (event.type == SDL_QUIT)
			return false;

		if (event.type == SDL_WINDOWEVENT) {
			exposed = true;
		} else if (event.type == SDL_MOUSEMOTION && window.touching) {
			window_touch(board, event.motion.x, event.motion.y);
		} else if (event.type == SDL_MOUSEBUTTONDOWN &&
			   event.button.button == SDL_BUTTON_LEFT) {
			window.touched_at = board->now;
			window_touch(board, event.button.x, event.button.y);
		} else if (event.type == SDL_MOUSEBUTTONUP && window.touching &&
			   event.button.button == SDL_BUTTON_LEFT) {
			window_release(board);
		}
	}

	if (exposed || window.frame_count != board->panels[0].frame_count)
		window_draw(board);
	window_play(&board->panels[0]);

	return true;
}
