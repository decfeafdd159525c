/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SPIGFX_BASE_FILE_H
#define SPIGFX_BASE_FILE_H

#include <stdbool.h>
#include <stddef.h>

/*
 * The readers return memory to free, with a NUL after its end, or NULL with errno set.
 * A file longer than @limit gives EFBIG. @size may be NULL.
 */
char *file_read(const char *path, size_t limit, size_t *size);
/* A short file in @dir, as sysfs has them, without its final newline. */
char *file_attribute(const char *dir, const char *name);
/* The last part of what the link @name in @dir points to. */
char *file_link_name(const char *dir, const char *name);
/* The first path that matches @pattern in @dir. */
char *file_find(const char *dir, const char *pattern);
bool file_exists(const char *dir, const char *name);

/* Whether both paths lead to one regular file. */
bool file_is_same(const char *a, const char *b);
bool has_suffix(const char *path, const char *suffix);

/* Replaces the file whole or leaves it as it was. "-" is standard output. */
int file_write(const char *path, const void *data, size_t size);

#endif
