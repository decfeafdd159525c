// SPDX-License-Identifier: GPL-2.0
#include "selftest.h"

#include <glob.h>
#include <poll.h>
#include <spawn.h>
#include <stdarg.h>
#include <sys/wait.h>
#include <time.h>

static void *allocated(void *memory)
{
	if (!memory)
		tap_bail("out of memory");
	return memory;
}

void *xalloc(size_t size)
{
	return allocated(calloc(1, size ? size : 1));
}

void *xrealloc(void *memory, size_t size)
{
	return allocated(realloc(memory, size ? size : 1));
}

static char *xvformat(const char *format, va_list args)
{
	char *text;

	return allocated(vasprintf(&text, format, args) < 0 ? NULL : text);
}

char *xformat(const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	text = xvformat(format, args);
	va_end(args);
	return text;
}

int64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

void sleep_ms(unsigned int ms)
{
	struct timespec left = { ms / 1000, ms % 1000 * NS_PER_MS };

	while (nanosleep(&left, &left) && errno == EINTR)
		;
}

bool wait_readable(int fd, int timeout_ms)
{
	struct pollfd request = { .fd = fd, .events = POLLIN };

	return TEMP_FAILURE_RETRY(poll(&request, 1, timeout_ms)) > 0;
}

/* Read @fd to its end and close it. */
static char *drain(int fd, size_t *size)
{
	size_t used = 0, room = 4096;
	char *data = xalloc(room);
	ssize_t got;

	while ((got = TEMP_FAILURE_RETRY(read(fd, data + used, room - used - 1))) > 0) {
		used += got;
		if (used == room - 1) {
			room *= 4;
			data = xrealloc(data, room);
		}
	}
	close(fd);
	if (got < 0) {
		free(data);
		return NULL;
	}
	data[used] = '\0';
	if (size)
		*size = used;
	return data;
}

char *file_read(const char *path, size_t *size)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);

	return fd < 0 ? NULL : drain(fd, size);
}

char *attr_read(const char *folder, const char *name)
{
	char *path = xformat("%s/%s", folder, name);
	size_t size;
	char *text = file_read(path, &size);

	if (text && size && text[size - 1] == '\n')
		text[size - 1] = '\0';
	free(path);
	return text;
}

long long attr_number(const char *folder, const char *name)
{
	char *text = attr_read(folder, name);
	long long value;

	if (!text)
		tap_bail("cannot read %s/%s: %m", folder, name);
	value = strtoll(text, NULL, 0);
	free(text);
	return value;
}

int attr_write(const char *folder, const char *name, const char *format, ...)
{
	char *path = xformat("%s/%s", folder, name);
	va_list args;
	int fd, ret;
	char *text;

	va_start(args, format);
	text = xvformat(format, args);
	va_end(args);
	fd = open(path, O_WRONLY | O_CLOEXEC);
	ret = fd < 0 || write(fd, text, strlen(text)) < 0 ? -errno : 0;
	if (fd >= 0)
		close(fd);
	free(text);
	free(path);
	return ret;
}

char *path_find(unsigned int index, const char *pattern, ...)
{
	char *expanded, *path = NULL;
	va_list args;
	glob_t found;

	va_start(args, pattern);
	expanded = xvformat(pattern, args);
	va_end(args);
	if (!glob(expanded, 0, NULL, &found) && index < found.gl_pathc)
		path = xformat("%s", found.gl_pathv[index]);
	globfree(&found);
	free(expanded);
	return path;
}

pid_t process_start(const char *const argv[], int *output)
{
	posix_spawn_file_actions_t actions;
	int ends[2];
	pid_t pid;

	posix_spawn_file_actions_init(&actions);
	if (output) {
		if (pipe2(ends, O_CLOEXEC))
			tap_bail("cannot make a pipe: %m");
		posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
	}
	errno = posix_spawnp(&pid, argv[0], &actions, NULL, (char *const *)argv, environ);
	if (errno)
		tap_bail("cannot run %s: %m", argv[0]);
	posix_spawn_file_actions_destroy(&actions);
	if (output) {
		close(ends[1]);
		*output = ends[0];
	}
	return pid;
}

int process_wait(pid_t pid)
{
	int status;

	if (TEMP_FAILURE_RETRY(waitpid(pid, &status, 0)) < 0)
		tap_bail("cannot wait for process %d: %m", pid);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

char *process_output(const char *const argv[], int *status)
{
	int fd;
	pid_t pid = process_start(argv, &fd);
	char *text = drain(fd, NULL);

	if (!text)
		tap_bail("cannot read from %s: %m", argv[0]);
	*status = process_wait(pid);
	return text;
}

const char *kv_find(const char *text, const char *key)
{
	size_t length = strlen(key);

	while (text) {
		if (!strncmp(text, key, length) && text[length] == '=')
			return text + length + 1;
		text = strchr(text, '\n');
		if (text)
			text++;
	}
	return NULL;
}

long long kv_number(const char *text, const char *key)
{
	const char *value = kv_find(text, key);

	if (!value)
		tap_bail("no line \"%s=\" in:\n%s", key, text ? text : "");
	return strtoll(value, NULL, 0);
}
