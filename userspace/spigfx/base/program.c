// SPDX-License-Identifier: GPL-2.0
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/program.h"
#include "base/util.h"

int program_run(char * const argv[], int input, int output, const char *package)
{
	posix_spawn_file_actions_t actions;
	posix_spawnattr_t attributes;
	int error, status;
	sigset_t none;
	pid_t pid;

	/* Ctrl-C must end it, even after catch_stop_signals() has blocked that here. */
	sigemptyset(&none);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setsigmask(&attributes, &none);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
	posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
	error = posix_spawnp(&pid, argv[0], &actions, &attributes, argv, environ);
	posix_spawn_file_actions_destroy(&actions);
	posix_spawnattr_destroy(&attributes);

	if (error)
		return fail("cannot run %s: %s; install %s", argv[0], strerror(error), package);
	if (waitpid(pid, &status, 0) < 0 || status)
		return fail("%s has failed", argv[0]);
	return 0;
}
