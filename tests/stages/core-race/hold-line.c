// SPDX-License-Identifier: GPL-2.0
/* While it is loaded, this holds a reference to the device of a display's line. */

#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/module.h>

static char *client;
module_param(client, charp, 0);
MODULE_PARM_DESC(client, "The name of the I2C device");

static char *line;
module_param(line, charp, 0);
MODULE_PARM_DESC(line, "The name of its child");

static struct device *held;

static int __init hold_line_init(void)
{
	struct device *parent;

	if (!client || !line)
		return -EINVAL;

	parent = bus_find_device_by_name(&i2c_bus_type, NULL, client);
	if (!parent)
		return -ENODEV;

	held = device_find_child_by_name(parent, line);
	put_device(parent);
	return held ? 0 : -ENODEV;
}
module_init(hold_line_init);

static void __exit hold_line_exit(void)
{
	put_device(held);
}
module_exit(hold_line_exit);

MODULE_DESCRIPTION("A reference to a line display, for tests");
MODULE_LICENSE("GPL");
