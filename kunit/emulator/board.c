// SPDX-License-Identifier: GPL-2.0
/* The module's own bus: the device tree's if it describes one, or else a bare one. */

#include <linux/debugfs.h>
#include <linux/err.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "internal.h"

static char *fit = "pcf8533 0x38:0";
module_param(fit, charp, 0444);
MODULE_PARM_DESC(fit, "The chips on the bus, such as pcf8533+0x38:0,1+0x39:0");

static struct lcdemu *board;
static struct dentry *board_files;

struct lcdemu *lcdemu_board(void)
{
	return board;
}
EXPORT_SYMBOL_GPL(lcdemu_board);

static int board_create(struct device *parent)
{
	struct lcdemu *emu = lcdemu_create(parent, fit);

	if (IS_ERR(emu))
		return PTR_ERR(emu);

	board = emu;
	board_files = lcdemu_debugfs_create(emu);

	return 0;
}

static void board_destroy(void *unused)
{
	if (!board)
		return;

	debugfs_remove_recursive(board_files);
	lcdemu_destroy(board);
	board = NULL;
}

static int board_probe(struct platform_device *pdev)
{
	if (board)
		return dev_err_probe(&pdev->dev, -EBUSY, "there is an emulated bus already\n");

	return board_create(&pdev->dev) ?:
	       devm_add_action_or_reset(&pdev->dev, board_destroy, NULL);
}

/* By name, since what is not hardware has no binding. */
static const struct of_device_id board_of_match[] = {
	{ .name = "i2c-emulated" },
	{ }
};
MODULE_DEVICE_TABLE(of, board_of_match);

static struct platform_driver board_driver = {
	.driver = {
		.name = "nxp-seglcd-emu",
		.of_match_table = board_of_match,
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
		.suppress_bind_attrs = true,
	},
	.probe = board_probe,
};

static int __init board_init(void)
{
	struct lcdemu_group groups[LCDEMU_MAX_GROUPS];
	int ret;

	if (lcdemu_parse_fit(fit, groups) < 0) {
		pr_err("nxp-seglcd-emu: fit=%s is not like pcf8533+0x38:0,1+0x39:0\n", fit);
		return -EINVAL;
	}

	ret = platform_driver_register(&board_driver);
	if (ret || board)
		return ret;

	ret = board_create(NULL);
	if (ret)
		platform_driver_unregister(&board_driver);

	return ret;
}
module_init(board_init);

static void __exit board_exit(void)
{
	platform_driver_unregister(&board_driver);
	board_destroy(NULL);
}
module_exit(board_exit);
