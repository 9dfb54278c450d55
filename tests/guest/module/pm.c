// SPDX-License-Identifier: GPL-2.0
/*
 * Write an I2C device's name to "suspend", "resume" or "shutdown" to call its driver
 * as the driver core would. A guest with two CPUs has no system suspend.
 */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/fs.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "emulator/emulator.h"
#include "hooks.h"

struct hooks_call {
	const char *name;
	int (*run)(struct device *dev);
};

static int call_suspend(struct device *dev)
{
	const struct dev_pm_ops *pm = dev->driver->pm;
	int ret;

	if (!pm || !pm->suspend)
		return -EOPNOTSUPP;

	ret = pm->suspend(dev);
	lcdemu_rest(lcdemu_board());

	return ret;
}

static int call_resume(struct device *dev)
{
	const struct dev_pm_ops *pm = dev->driver->pm;
	int ret;

	if (!pm || !pm->resume)
		return -EOPNOTSUPP;

	lcdemu_forget(lcdemu_board());
	ret = pm->resume(dev);
	lcdemu_rest(lcdemu_board());

	return ret;
}

static int call_shutdown(struct device *dev)
{
	dev->bus->shutdown(dev);

	return 0;
}

static struct hooks_call calls[] = {
	{ "suspend", call_suspend },
	{ "resume", call_resume },
	{ "shutdown", call_shutdown },
};

static ssize_t call_write(struct file *file, const char __user *from, size_t count, loff_t *pos)
{
	const struct hooks_call *call = file->private_data;
	struct device *dev;
	char *name;
	int ret;

	name = memdup_user_nul(from, min_t(size_t, count, NAME_MAX));
	if (IS_ERR(name))
		return PTR_ERR(name);

	dev = bus_find_device_by_name(&i2c_bus_type, NULL, strim(name));
	kfree(name);
	if (!dev)
		return -ENODEV;

	device_lock(dev);
	ret = dev->driver ? call->run(dev) : -ENODEV;
	device_unlock(dev);
	put_device(dev);

	return ret ?: count;
}

static const struct file_operations call_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = call_write,
};

void hooks_pm_init(struct dentry *dir)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(calls); i++)
		debugfs_create_file(calls[i].name, 0200, dir, &calls[i], &call_fops);
}
