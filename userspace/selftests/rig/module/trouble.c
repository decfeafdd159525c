// SPDX-License-Identifier: GPL-2.0
/* Makes the kernel warn, or oops, so that a test can see the rig notice. */
#include <linux/module.h>

static bool oops;
module_param(oops, bool, 0);

static int __init trouble_init(void)
{
	if (oops)
		WRITE_ONCE(*(int *)NULL, 0);
	WARN(true, "asked to warn\n");

	return 0;
}
module_init(trouble_init);

MODULE_DESCRIPTION("Trouble for the rig to notice");
MODULE_LICENSE("GPL");
