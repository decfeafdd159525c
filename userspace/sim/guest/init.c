// SPDX-License-Identifier: GPL-2.0
/* The guest's first process. It is C because each program started under emulation costs time. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "init.h"
#include "link.h"

/* The kernel's marks for a bad page, an oops, a warning and a soft lockup */
#define TAINTS	(1 << 5 | 1 << 7 | 1 << 9 | 1 << 14)

static void set_environment(void)
{
	static const char name[] = "rig";
	int null = open("/dev/null", O_RDONLY | O_CLOEXEC);

	if (dup2(null, STDIN_FILENO) < 0 || sethostname(name, strlen(name)))
		err(RIG_FAILED, "cannot set the environment");

	umask(022);
	clearenv();
	setenv("PATH", "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin", 1);
	setenv("HOME", "/root", 1);
	setenv("USER", "root", 1);
	setenv("TERM", "linux", 1);
	setenv("XDG_RUNTIME_DIR", "/run/user/0", 1);
}

/* The host reads the console for warnings too, but a command may have quietened that. */
static bool kernel_has_warned(void)
{
	char **lines = read_words("/proc/sys/kernel/tainted", '\n');
	bool warned = lines[0] && strtoul(lines[0], NULL, 10) & TAINTS;

	free(lines);

	return warned;
}

int main(void)
{
	uint8_t status = RIG_FAILED;
	bool share;
	int link;

	program_invocation_short_name = "rig";
	boot_root();
	set_environment();
	share = exists(JOB_DIR "/share");
	if (share)
		boot_share();

	link = devices_start();
	if (!exists(JOB_DIR "/bind") || devices_bound())
		status = job_run(link);

	if (share && !job_return_share(link))
		errx(RIG_FAILED, "cannot return /share");
	if (kernel_has_warned())
		warnx("WARNING: the kernel has marked itself as having warned");

	link_call(link, SIM_OP_EXIT, &status, sizeof(status), NULL);

	return RIG_FAILED;
}
