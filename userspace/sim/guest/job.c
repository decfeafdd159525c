// SPDX-License-Identifier: GPL-2.0
/* Run the user's command, and carry its output and its files to the host. */
#include <err.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "init.h"
#include "link.h"

#define OPEN_FOLDERS	32

static uint8_t packet[SIM_MAX_CALL];

/* nftw() passes its callbacks no context. */
static int walk_link;
static bool share_changed;

/* Pass on what @pipe holds, and return how much that was. Close it when either side has. */
static ssize_t forward(int link, struct pollfd *pipe, enum sim_stream stream)
{
	ssize_t len = read(pipe->fd, packet + 1, sizeof(packet) - 1);

	packet[0] = stream;
	if (len > 0 && !link_call(link, SIM_OP_WRITE, packet, len + 1, NULL).status)
		return len;

	close(pipe->fd);
	pipe->fd = -1;

	return 0;
}

/* A process that the command left behind may hold the pipe open, and go on writing. */
static void drain(int link, struct pollfd *pipe, enum sim_stream stream)
{
	int left = 0;

	ioctl(pipe->fd, FIONREAD, &left);
	while (left > 0 && pipe->fd >= 0)
		left -= (int)forward(link, pipe, stream);
}

/* Collect every child that has ended, and say whether @pid is among them. */
static bool reap(int signals, pid_t pid, int *status)
{
	struct signalfd_siginfo info;
	pid_t ended;

	if (read(signals, &info, sizeof(info)) < 0)
		err(RIG_FAILED, "cannot wait for the command");
	while ((ended = waitpid(-1, status, WNOHANG)) > 0)
		if (ended == pid)
			return true;

	return false;
}

/* Run @argv with its stdout going to @out_stream, and return its exit status. */
static int relay(int link, char *const argv[], enum sim_stream out_stream)
{
	const enum sim_stream streams[] = { out_stream, SIM_STREAM_STDERR };
	int out[2], errors[2], status = 0;
	struct pollfd fds[3];
	sigset_t children;
	pid_t pid;

	sigemptyset(&children);
	sigaddset(&children, SIGCHLD);
	sigprocmask(SIG_BLOCK, &children, NULL);
	if (pipe2(out, O_CLOEXEC) || pipe2(errors, O_CLOEXEC))
		err(RIG_FAILED, "cannot make a pipe");

	fds[0] = (struct pollfd){ .fd = out[0], .events = POLLIN };
	fds[1] = (struct pollfd){ .fd = errors[0], .events = POLLIN };
	fds[2] = (struct pollfd){ .fd = signalfd(-1, &children, SFD_CLOEXEC), .events = POLLIN };

	pid = spawn(argv, out[1], errors[1]);
	close(out[1]);
	close(errors[1]);

	for (bool ended = false; !ended;) {
		if (poll(fds, 3, -1) < 0)
			continue;
		for (int i = 0; i < 2; i++)
			if (fds[i].revents)
				forward(link, &fds[i], streams[i]);
		ended = fds[2].revents && reap(fds[2].fd, pid, &status);
	}

	for (int i = 0; i < 2; i++)
		drain(link, &fds[i], streams[i]);

	return exit_status(status);
}

int job_run(int link)
{
	char **argv = read_words(JOB_DIR "/command", '\0');
	int status;

	if (chdir("/"))
		err(RIG_FAILED, "/");
	status = relay(link, argv, SIM_STREAM_STDOUT);
	free(argv);

	return status;
}

/* Report a file that the command has removed, or has replaced by another kind of file. */
static int note_removed(const char *path, const struct stat *old, int kind __attribute__((unused)),
			struct FTW *walk)
{
	const char *name = path + strlen(SHARE_LOWER "/");
	struct stat now;

	if (!walk->level ||
	    (!lstat(name, &now) && (now.st_mode & S_IFMT) == (old->st_mode & S_IFMT)))
		return FTW_CONTINUE;

	packet[0] = SIM_STREAM_SHARE_REMOVED;
	memcpy(packet + 1, name, strlen(name) + 1);
	link_call(walk_link, SIM_OP_WRITE, packet, strlen(name) + 2, NULL);

	return FTW_SKIP_SUBTREE;
}

/* Keep files, folders and links. The overlay marks a removal with a device node. */
static int note_changed(const char *path, const struct stat *file, int kind __attribute__((unused)),
			struct FTW *walk)
{
	if (!S_ISREG(file->st_mode) && !S_ISDIR(file->st_mode) && !S_ISLNK(file->st_mode))
		return unlink(path);

	share_changed |= walk->level > 0;

	return 0;
}

bool job_return_share(int link)
{
	char *tar[] = { "tar", "-c", "-b", "126", "--numeric-owner", "-C", SHARE_UPPER, ".", NULL };

	/* Nothing may write to the files while they are being sent. */
	kill(-1, SIGSTOP);

	walk_link = link;
	if (chdir("/share") ||
	    nftw(SHARE_LOWER, note_removed, OPEN_FOLDERS, FTW_PHYS | FTW_ACTIONRETVAL) ||
	    nftw(SHARE_UPPER, note_changed, OPEN_FOLDERS, FTW_PHYS))
		err(RIG_FAILED, "cannot read /share");

	return !share_changed || !relay(link, tar, SIM_STREAM_SHARE_CHANGED);
}
