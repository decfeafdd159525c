// SPDX-License-Identifier: GPL-2.0
/* End the emulator with a status, as the rig's init does after its command. */
#include <err.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "../../../sim/guest/link.h"

int main(int argc, char **argv)
{
	uint8_t status = argc != 2 || strcmp(argv[1], "0") != 0;
	int link = open(LINK_PATH, O_RDWR);

	if (link < 0)
		err(EXIT_FAILURE, "%s", LINK_PATH);
	link_call(link, SIM_OP_EXIT, &status, sizeof(status), NULL);

	return EXIT_FAILURE;
}
