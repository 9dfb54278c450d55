/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Included before sysfs.c. Where a group cannot give a binary file its size, the
 * driver's group is empty, and a copy of the file is added after each probe.
 */
#ifndef _NXP_SEGLCD_BIN_SIZE_H
#define _NXP_SEGLCD_BIN_SIZE_H

#include "frontend/frontend.h"

#ifndef HAVE_CONST_BIN_ATTRIBUTE
#define SEGLCD_BIN_CALL(to)								\
static ssize_t to##_compat(struct file *file, struct kobject *kobj,			\
			   struct bin_attribute *attr, char *buf, loff_t offset,	\
			   size_t count)						\
{											\
	return to(file, kobj, attr, buf, offset, count);				\
}

/* It follows "static const", which the first declaration uses up. */
#undef BIN_ATTR_RW
#define BIN_ATTR_RW(name, size)								\
struct bin_attribute bin_attr_##name;							\
SEGLCD_BIN_CALL(name##_read)								\
SEGLCD_BIN_CALL(name##_write)								\
static const struct bin_attribute bin_attr_##name =					\
	__BIN_ATTR(name, 0644, name##_read_compat, name##_write_compat, size)
#endif

#ifndef HAVE_BIN_SIZE
static const struct seglcd_sized_group {
	const struct bin_attribute *const *bin_attrs;
	size_t (*bin_size)(struct kobject *kobj, const struct bin_attribute *attr, int index);
} seglcd_sized;

/* The driver's initializer goes to seglcd_sized. */
#define seglcd_ram_group \
seglcd_ram_group = SEGLCD_DIRECTORY(NULL); static const struct seglcd_sized_group seglcd_sized

static int (*seglcd_own_probe)(struct i2c_client *client);

static void seglcd_remove_sized(void *data)
{
	const struct bin_attribute *attr = data;

	device_remove_bin_file(attr->private, attr);
}

static int seglcd_probe_and_add_sized(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct bin_attribute *attr;
	int ret;

	ret = seglcd_own_probe(client);
	if (ret)
		return ret;

	attr = devm_kmemdup(dev, seglcd_sized.bin_attrs[0], sizeof(*attr), GFP_KERNEL);
	if (!attr)
		return -ENOMEM;

	attr->size = seglcd_sized.bin_size(&dev->kobj, attr, 0);
	attr->private = dev;
	sysfs_bin_attr_init(attr);
	return device_create_bin_file(dev, attr) ?:
	       devm_add_action_or_reset(dev, seglcd_remove_sized, attr);
}

int seglcd_add_driver(struct i2c_driver *driver)
{
	seglcd_own_probe = driver->probe;
	driver->probe = seglcd_probe_and_add_sized;
	return i2c_register_driver(THIS_MODULE, driver);
}
#endif

#endif
