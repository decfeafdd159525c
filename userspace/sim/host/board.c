// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "board.h"
#include "commands.h"

#define PANEL_MASK	((1u << PANEL_LINES) - 1)

static void board_run(struct board *board, uint64_t now)
{
	if (now <= board->now)
		return;

	board->now = bus_run(&board->bus, now);
	for (unsigned int i = 0; i < board->panel_count; i++)
		board->panels[i].chip->ops->advance(board->panels[i].chip, board->now);
}

static void board_keep(struct board *board, struct appointment *appointment)
{
	struct buffer output = {};

	if (command_run(board, appointment->panel, appointment->argc, appointment->argv, &output)) {
		warnx("the scheduled '%s' failed: %.*s", appointment->argv[0], (int)output.len,
		      output.data);
		board->failed_appointments++;
	}
	free(output.data);
	for (int i = 0; i < appointment->argc; i++)
		free(appointment->argv[i]);
	free(appointment);
}

void board_advance(struct board *board, uint64_t now)
{
	while (board->appointments && board->appointments->time <= now) {
		struct appointment *appointment = board->appointments;

		board->appointments = appointment->next;
		board_run(board, appointment->time);
		board_keep(board, appointment);
	}
	board_run(board, now);
}

uint64_t board_next_event(struct board *board)
{
	uint64_t next = board->appointments ? board->appointments->time : SIM_NEVER;

	for (unsigned int i = 0; i < board->panel_count; i++) {
		struct sim_chip *chip = board->panels[i].chip;
		uint64_t time = chip->ops->next_event(chip);

		if (time < next)
			next = time;
	}

	return next;
}

void board_drive(struct board *board)
{
	for (unsigned int i = 0; i < board->panel_count; i++)
		panel_drive(&board->panels[i], board->now, board->outputs.driven >> i * PANEL_LINES,
			    board->outputs.levels >> i * PANEL_LINES);
}

uint32_t board_levels(struct board *board)
{
	uint32_t levels = UINT32_MAX;

	for (unsigned int i = 0; i < board->panel_count; i++)
		levels &= ~((~panel_levels(&board->panels[i]) & PANEL_MASK) << i * PANEL_LINES);

	return (levels & ~board->outputs.driven) | (board->outputs.levels & board->outputs.driven);
}

void board_schedule(struct board *board, struct panel *panel, uint64_t time, int argc,
		    char *const argv[])
{
	struct appointment *appointment, **place = &board->appointments;

	appointment = calloc(1, sizeof(*appointment) + (argc + 1) * sizeof(*argv));
	if (!appointment)
		err(RIG_FAILED, "cannot schedule a command");

	appointment->time = time;
	appointment->panel = panel;
	appointment->argc = argc;
	for (int i = 0; i < argc; i++) {
		appointment->argv[i] = strdup(argv[i]);
		if (!appointment->argv[i])
			err(RIG_FAILED, "cannot schedule a command");
	}

	while (*place && (*place)->time <= time)
		place = &(*place)->next;
	appointment->next = *place;
	*place = appointment;
}
