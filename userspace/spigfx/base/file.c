// SPDX-License-Identifier: GPL-2.0
/* Whole files in and out. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/util.h"

#define MAX_ATTRIBUTE 4096

char *file_read(const char *path, size_t limit, size_t *size)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "rbe") : stdin;
	size_t length;
	char *data;
	int error;

	if (!file)
		return NULL;
	data = zalloc(limit + 2);
	length = fread(data, 1, limit + 1, file);
	error = length > limit ? EFBIG : 0;
	if (ferror(file))
		error = errno;
	if (file != stdin)
		fclose(file);
	if (error) {
		free(data);
		errno = error;
		return NULL;
	}
	if (size)
		*size = length;
	return data;
}

char *file_attribute(const char *dir, const char *name)
{
	AUTO_STRING path = format("%s/%s", dir, name);
	char *text = file_read(path, MAX_ATTRIBUTE, NULL);

	if (text)
		text[strcspn(text, "\n")] = '\0';
	return text;
}

char *file_link_name(const char *dir, const char *name)
{
	AUTO_STRING path = format("%s/%s", dir, name);
	AUTO_STRING target = realpath(path, NULL);

	return target ? format("%s", basename(target)) : NULL;
}

char *file_find(const char *dir, const char *pattern)
{
	AUTO_STRING full = format("%s/%s", dir, pattern);
	char *path = NULL;
	glob_t found;

	if (!glob(full, 0, NULL, &found))
		path = format("%s", found.gl_pathv[0]);
	globfree(&found);
	return path;
}

bool file_exists(const char *dir, const char *name)
{
	AUTO_STRING path = format("%s/%s", dir, name);

	return !access(path, F_OK);
}

bool file_is_same(const char *a, const char *b)
{
	struct stat first, second;

	return !stat(a, &first) && !stat(b, &second) && S_ISREG(first.st_mode) &&
	       first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

bool has_suffix(const char *path, const char *suffix)
{
	size_t length = strlen(path), tail = strlen(suffix);

	return length >= tail && !strcasecmp(path + length - tail, suffix);
}

static int write_and_close(int fd, const char *data, size_t size)
{
	if (fd < 0)
		return -1;
	while (size) {
		ssize_t done = write(fd, data, size);

		if (done < 0)
			break;
		data += done;
		size -= done;
	}
	/* Pipes and terminals cannot be synced. */
	if (size || (fsync(fd) && errno != EINVAL && errno != EROFS)) {
		int error = errno;

		close(fd);
		errno = error;
		return -1;
	}
	return close(fd);
}

static int replace(const char *path, mode_t mode, const void *data, size_t size)
{
	AUTO_STRING draft = format("%s.XXXXXX", path);
	int fd = mkostemp(draft, O_CLOEXEC);
	int error;

	if (fd < 0)
		return -1;
	/* A boot partition is FAT, which has no modes to set. */
	(void)fchmod(fd, mode);
	if (!write_and_close(fd, data, size) && !rename(draft, path))
		return 0;
	error = errno;
	unlink(draft);
	errno = error;
	return -1;
}

int file_write(const char *path, const void *data, size_t size)
{
	AUTO_STRING target = realpath(path, NULL);
	mode_t mask = umask(0);
	struct stat old;
	int ret;

	umask(mask);
	if (!strcmp(path, "-"))
		ret = write_and_close(dup(STDOUT_FILENO), data, size);
	else if (stat(path, &old))
		ret = replace(path, 0666 & ~mask, data, size);
	else if (S_ISREG(old.st_mode) && target)
		ret = access(target, W_OK) || replace(target, old.st_mode & 0777, data, size);
	else
		ret = write_and_close(open(path, O_WRONLY | O_CLOEXEC), data, size);
	return ret ? fail("cannot write %s: %m", path) : 0;
}
