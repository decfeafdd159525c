/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of the guest's first process. Where one fails, it exits, and the kernel stops. */
#ifndef GUEST_INIT_H
#define GUEST_INIT_H

#include <stdbool.h>
#include <sys/types.h>

#define RIG_FAILED	125

/* What scripts/rig leaves for init: the command, and a file for each flag */
#define JOB_DIR		"/rig"

/* /share is an overlay of these two. */
#define SHARE_LOWER	"/run/rig/share"
#define SHARE_UPPER	"/run/rig/upper"

/* boot.c */
void boot_root(void);
void boot_share(void);

/* devices.c */
int devices_start(void);
bool devices_bound(void);

/* job.c */
int job_run(int link);
bool job_return_share(int link);

/* util.c */
bool exists(const char *path);
bool write_text(const char *path, const char *text);
/* The strings in a file, each ended by @separator. A missing file has none. */
char **read_words(const char *path, int separator);
void load_module(const char *path);
/* Start a program with these as its stdout and stderr; -1 keeps the console. */
pid_t spawn(char *const argv[], int out, int err);
/* Its exit status, as a shell gives it */
int exit_status(int wait_status);
bool run(char *const argv[]);

#endif
