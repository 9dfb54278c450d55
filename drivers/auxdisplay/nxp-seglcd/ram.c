// SPDX-License-Identifier: GPL-2.0
/* The "ram" file: four rows, a bit for each cell, S0 in a row's most significant bit */

#include <linux/bitops.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/sysfs.h>

#include "state.h"

static unsigned int row_size(const struct seglcd *lcd)
{
	return BITS_TO_BYTES(lcd->columns);
}

/* Find the first cell of a byte of the file, and return how many cells it has. */
static unsigned int locate(const struct seglcd *lcd, unsigned int offset, unsigned int *cell)
{
	unsigned int column = offset % row_size(lcd) * BITS_PER_BYTE;

	*cell = seglcd_cell(column, offset / row_size(lcd));
	return min_t(unsigned int, lcd->columns - column, BITS_PER_BYTE);
}

/* sysfs keeps both within the file's size. */
static ssize_t ram_read(struct file *file, struct kobject *kobj, const struct bin_attribute *attr,
			char *buf, loff_t offset, size_t count)
{
	struct seglcd *lcd = dev_get_drvdata(kobj_to_dev(kobj));

	guard(spinlock_irqsave)(&lcd->lock);
	for (size_t i = 0; i < count; i++) {
		unsigned int cell, bits = locate(lcd, offset + i, &cell);

		buf[i] = 0;
		for (unsigned int bit = 0; bit < bits; bit++)
			buf[i] |= test_bit(cell + seglcd_cell(bit, 0), lcd->ram) << (7 - bit);
	}
	return count;
}

static ssize_t ram_write(struct file *file, struct kobject *kobj, const struct bin_attribute *attr,
			 char *buf, loff_t offset, size_t count)
{
	struct seglcd *lcd = dev_get_drvdata(kobj_to_dev(kobj));

	guard(spinlock_irqsave)(&lcd->lock);
	for (size_t i = 0; i < count; i++) {
		unsigned int cell, bits = locate(lcd, offset + i, &cell);

		for (unsigned int bit = 0; bit < bits; bit++)
			__assign_bit(cell + seglcd_cell(bit, 0), lcd->ram, buf[i] & BIT(7 - bit));
	}
	seglcd_kick(lcd);
	return count;
}

static BIN_ATTR_RW(ram, 0);

static void remove_ram(void *data)
{
	struct seglcd *lcd = data;

	device_remove_bin_file(lcd->dev, lcd->ram_attr);
}

int seglcd_ram_register(struct seglcd *lcd)
{
	typeof(bin_attr_ram) *attr;
	int ret;

	/* Each display's has a size of its own. */
	attr = devm_kmemdup(lcd->dev, &bin_attr_ram, sizeof(*attr), GFP_KERNEL);
	if (!attr)
		return -ENOMEM;

	attr->size = SEGLCD_ROWS * row_size(lcd);
	sysfs_bin_attr_init(attr);
	lcd->ram_attr = attr;

	ret = device_create_bin_file(lcd->dev, attr);
	if (ret)
		return ret;

	return devm_add_action_or_reset(lcd->dev, remove_ram, lcd);
}
