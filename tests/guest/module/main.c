// SPDX-License-Identifier: GPL-2.0
/* What tests in the guest need from the kernel, and user space has no way to ask for. */

#include <linux/debugfs.h>
#include <linux/module.h>

#include "hooks.h"

static struct dentry *hooks_dir;

static int __init hooks_init(void)
{
	int ret;

	hooks_dir = debugfs_create_dir("nxp-seglcd-hooks", NULL);
	hooks_overlay_init(hooks_dir);
	hooks_pm_init(hooks_dir);
	ret = hooks_inputs_init(hooks_dir);
	if (ret)
		debugfs_remove_recursive(hooks_dir);

	return ret;
}
module_init(hooks_init);

static void __exit hooks_exit(void)
{
	hooks_inputs_exit();
	debugfs_remove_recursive(hooks_dir);
}
module_exit(hooks_exit);

MODULE_DESCRIPTION("Overlays, power management, supplies and a clock for nxp-seglcd's tests");
MODULE_LICENSE("GPL");
