/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SPIGFX_BASE_PROGRAM_H
#define SPIGFX_BASE_PROGRAM_H

/*
 * Runs a program from PATH, without a shell, and fails unless it succeeds. It reads from @input
 * and writes to @output. @package is what to install if it is missing.
 */
int program_run(char * const argv[], int input, int output, const char *package);

#endif
