// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "init.h"

bool exists(const char *path)
{
	return !access(path, F_OK);
}

bool write_text(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	bool written;

	if (fd < 0)
		return false;
	written = write(fd, text, strlen(text)) >= 0;
	close(fd);

	return written;
}

char **read_words(const char *path, int separator)
{
	FILE *file = fopen(path, "re");
	char **words = NULL;

	for (size_t count = 0;; count++) {
		size_t room = 0;
		char *word = NULL;
		ssize_t len = file ? getdelim(&word, &room, separator, file) : -1;

		words = reallocarray(words, count + 1, sizeof(*words));
		if (!words)
			err(RIG_FAILED, "%s", path);
		if (len <= 0) {
			free(word);
			words[count] = NULL;
			break;
		}
		if (word[len - 1] == separator)
			word[len - 1] = '\0';
		words[count] = word;
	}
	if (file)
		fclose(file);

	return words;
}

void load_module(const char *path)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);

	if (fd < 0 || syscall(SYS_finit_module, fd, "", 0))
		err(RIG_FAILED, "cannot load %s", path);
	close(fd);
}

pid_t spawn(char *const argv[], int out, int err_fd)
{
	pid_t pid = fork();
	sigset_t none;

	if (pid < 0)
		err(RIG_FAILED, "cannot start %s", argv[0]);
	if (pid)
		return pid;

	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	setsid();
	if (out >= 0)
		dup2(out, STDOUT_FILENO);
	if (err_fd >= 0)
		dup2(err_fd, STDERR_FILENO);
	execvp(argv[0], argv);
	err(errno == ENOENT ? 127 : 126, "%s", argv[0]);
}

int exit_status(int wait_status)
{
	return WIFSIGNALED(wait_status) ? 128 + WTERMSIG(wait_status) : WEXITSTATUS(wait_status);
}

bool run(char *const argv[])
{
	int status;

	return waitpid(spawn(argv, -1, -1), &status, 0) > 0 && !exit_status(status);
}
