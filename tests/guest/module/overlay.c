// SPDX-License-Identifier: GPL-2.0
/*
 * Write a whole .dtbo to "apply" and read its number back from the same open file.
 * Write that number to "remove".
 */

#include <linux/debugfs.h>
#include <linux/err.h>
#include <linux/fs.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "hooks.h"

static int apply(const void *blob, size_t size, int *id)
{
#ifndef OVERLAYS_TAKE_A_BASE
	return of_overlay_fdt_apply(blob, size, id);
#else
	return of_overlay_fdt_apply(blob, size, id, NULL);
#endif
}

static ssize_t apply_write(struct file *file, const char __user *from, size_t count, loff_t *pos)
{
	int id = 0, ret;
	void *blob;

	if (count > SZ_4M)
		return -EFBIG;

	blob = vmemdup_user(from, count);
	if (IS_ERR(blob))
		return PTR_ERR(blob);

	ret = apply(blob, count, &id);
	kvfree(blob);
	if (ret) {
		/* A failure can leave part of it applied. */
		of_overlay_remove(&id);
		return ret;
	}
	file->private_data = (void *)(long)id;

	return count;
}

static ssize_t apply_read(struct file *file, char __user *to, size_t count, loff_t *pos)
{
	char text[24];
	int len = scnprintf(text, sizeof(text), "%ld\n", (long)file->private_data);

	return simple_read_from_buffer(to, count, pos, text, len);
}

static const struct file_operations apply_fops = {
	.owner = THIS_MODULE,
	.read = apply_read,
	.write = apply_write,
};

static ssize_t remove_write(struct file *file, const char __user *from, size_t count, loff_t *pos)
{
	int id;

	return kstrtoint_from_user(from, count, 10, &id) ?: of_overlay_remove(&id) ?: count;
}

static const struct file_operations remove_fops = {
	.owner = THIS_MODULE,
	.write = remove_write,
};

void hooks_overlay_init(struct dentry *dir)
{
	debugfs_create_file("apply", 0600, dir, NULL, &apply_fops);
	debugfs_create_file("remove", 0200, dir, NULL, &remove_fops);
}
