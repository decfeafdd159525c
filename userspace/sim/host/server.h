/* SPDX-License-Identifier: GPL-2.0 */
/* The host's end of the link in protocol.h. */
#ifndef HOST_SERVER_H
#define HOST_SERVER_H

#include "board.h"

/* So many commands' outputs can be waiting to be fetched. */
#define SERVER_OUTPUTS	64

struct server {
	struct board board;
	int request_fd, reply_fd;
	int stream_fds[SIM_STREAMS];
	bool window;

	uint64_t message_end;
	uint64_t commands;
	struct output {
		struct buffer buffer;
		size_t fetched;
	} outputs[SERVER_OUTPUTS];
};

/* Answer requests, and return the command's exit status, or -1 if the guest stops first. */
int server_run(struct server *server);

#endif
