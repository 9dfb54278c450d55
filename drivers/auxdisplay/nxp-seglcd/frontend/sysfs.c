// SPDX-License-Identifier: GPL-2.0
/* The picture as a file, and whether it has reached the glass */

#include <linux/device.h>
#include <linux/sysfs.h>

#include "frontend.h"

/* sysfs keeps reads and writes within the file's size. */
static ssize_t ram_read(struct file *file, struct kobject *kobj, const struct bin_attribute *attr,
			char *buf, loff_t offset, size_t count)
{
	seglcd_read_ram(attr->private, buf, offset, count);
	return count;
}

static ssize_t ram_write(struct file *file, struct kobject *kobj, const struct bin_attribute *attr,
			 char *buf, loff_t offset, size_t count)
{
	seglcd_write_ram(attr->private, buf, offset, count);
	return count;
}

static BIN_ATTR_RW(ram, 0);

static void seglcd_ram_remove(void *data)
{
	const struct bin_attribute *attr = data;
	struct seglcd_state *state = attr->private;

	device_remove_bin_file(state->bus->dev, attr);
}

int seglcd_ram_register(struct seglcd_state *state)
{
	struct device *dev = state->bus->dev;
	typeof(bin_attr_ram) *attr;
	int ret;

	/* The size differs from display to display. */
	attr = devm_kmemdup(dev, &bin_attr_ram, sizeof(*attr), GFP_KERNEL);
	if (!attr)
		return -ENOMEM;

	attr->size = SEGLCD_ROWS * seglcd_row_size(state);
	attr->private = state;
	sysfs_bin_attr_init(attr);

	ret = device_create_bin_file(dev, attr);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, seglcd_ram_remove, attr);
}

static ssize_t outputs_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_state *state = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", state->bus->columns);
}
static DEVICE_ATTR_RO(outputs);

static ssize_t status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_state *state = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", seglcd_worker_sync(&state->worker) ? "error" : "ok");
}
static DEVICE_ATTR_RO(status);

static struct attribute *seglcd_status_attrs[] = {
	&dev_attr_outputs.attr,
	&dev_attr_status.attr,
	NULL
};

const struct attribute_group seglcd_status_group = {
	.attrs = seglcd_status_attrs,
};
