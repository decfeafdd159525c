/* SPDX-License-Identifier: GPL-2.0 */
/* Memory, time, files, processes and key=value text. */
#ifndef SELFTEST_UTIL_H
#define SELFTEST_UTIL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/param.h>
#include <sys/types.h>

#define PRINTF_LIKE(string, first) __attribute__((__format__(__printf__, string, first)))

#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))

#define NS_PER_MS 1000000LL
#define NS_PER_S 1000000000LL

/* Zeroed memory. Every "char *" that the library returns is the caller's to free(). */
void *xalloc(size_t size);
void *xrealloc(void *memory, size_t size);
char *xformat(const char *format, ...) PRINTF_LIKE(1, 2);

/* CLOCK_MONOTONIC, which is also the clock of DRM events and of `sim frames`. */
int64_t now_ns(void);
void sleep_ms(unsigned int ms);
/* Whether @fd had something to read within the time. */
bool wait_readable(int fd, int timeout_ms);

/* A whole file with a NUL after it, or NULL. @size may be NULL. */
char *file_read(const char *path, size_t *size);
/* The text of @folder/@name without its last newline, or NULL. */
char *attr_read(const char *folder, const char *name);
long long attr_number(const char *folder, const char *name);
/* Returns 0 or -errno. */
int attr_write(const char *folder, const char *name, const char *format, ...) PRINTF_LIKE(3, 4);
/* The @index-th path that matches a glob pattern, or NULL. */
char *path_find(unsigned int index, const char *pattern, ...) PRINTF_LIKE(2, 3);

/* Start a program from PATH. With @output, its stdout is a pipe that is returned there. */
pid_t process_start(const char *const argv[], int *output);
/* Its exit status, or 128 plus the signal that ended it. */
int process_wait(pid_t pid);
/* Run a program to its end, and return its stdout. */
char *process_output(const char *const argv[], int *status);

/* The value in the line "@key=value" of @text, which runs up to the newline; or NULL. */
const char *kv_find(const char *text, const char *key);
long long kv_number(const char *text, const char *key);

#endif
