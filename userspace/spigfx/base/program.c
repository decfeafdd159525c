// SPDX-License-Identifier: GPL-2.0
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/program.h"
#include "base/util.h"

int program_run(char * const argv[], int input, int output, const char *package)
{
	posix_spawn_file_actions_t actions;
	int error, status;
	pid_t pid;

	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
	posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
	error = posix_spawnp(&pid, argv[0], &actions, NULL, argv, environ);
	posix_spawn_file_actions_destroy(&actions);

	if (error)
		return fail("cannot run %s: %s; install %s", argv[0], strerror(error), package);
	if (waitpid(pid, &status, 0) < 0 || status)
		return fail("%s has failed", argv[0]);
	return 0;
}
