// SPDX-License-Identifier: GPL-2.0
/* The device's sysfs files, called as the kernel would call them for user space. */

#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/kernfs.h>
#include <linux/sysfs.h>

#include "fixture.h"

/* No reference is kept: nothing but the case itself unbinds the device. */
static void *look_up(struct lcdtest *t, const char *path, struct kobject **owner)
{
	struct kernfs_node *node = t->client->dev.kobj.sd;
	char copy[128], *rest = copy, *name;

	*owner = &t->client->dev.kobj;
	strscpy(copy, path, sizeof(copy));
	while ((name = strsep(&rest, "/"))) {
		node = sysfs_get_dirent(node, name);
		if (!node)
			return NULL;
		sysfs_put(node);
		if (kernfs_type(node) == KERNFS_LINK)
			node = node->symlink.target_kn;
		if (kernfs_type(node) == KERNFS_DIR)
			*owner = node->priv;
	}

	return node->priv;
}

static void *open_file(struct lcdtest *t, const char *path, struct kobject **owner)
{
	void *attribute = look_up(t, path, owner);

	KUNIT_ASSERT_NOT_NULL_MSG(t->test, attribute, "no file %s", path);

	return attribute;
}

bool lcdtest_exists(struct lcdtest *t, const char *path)
{
	struct kobject *owner;

	return look_up(t, path, &owner);
}

int lcdtest_try_write(struct lcdtest *t, const char *path, const char *text)
{
	struct kobject *owner;
	struct attribute *attribute = open_file(t, path, &owner);
	ssize_t ret = owner->ktype->sysfs_ops->store(owner, attribute, text, strlen(text));

	if (ret < 0)
		return ret;
	KUNIT_EXPECT_EQ(t->test, ret, strlen(text));

	return 0;
}

void lcdtest_write(struct lcdtest *t, const char *path, const char *fmt, ...)
{
	va_list args;
	int len;

	va_start(args, fmt);
	len = vscnprintf(t->page, PAGE_SIZE - 1, fmt, args);
	va_end(args);
	strscpy(t->page + len, "\n", 2);

	KUNIT_ASSERT_EQ_MSG(t->test, lcdtest_try_write(t, path, t->page), 0, "%s: %s", path,
			    t->page);
}

const char *lcdtest_read(struct lcdtest *t, const char *path)
{
	struct kobject *owner;
	struct attribute *attribute = open_file(t, path, &owner);
	ssize_t len = owner->ktype->sysfs_ops->show(owner, attribute, t->page);

	KUNIT_ASSERT_GT_MSG(t->test, len, 0, "%s", path);
	KUNIT_EXPECT_EQ(t->test, t->page[len - 1], '\n');
	t->page[len - 1] = '\0';

	return t->page;
}

unsigned int lcdtest_read_number(struct lcdtest *t, const char *path)
{
	unsigned int number = 0;

	KUNIT_ASSERT_EQ_MSG(t->test, kstrtouint(lcdtest_read(t, path), 10, &number), 0, "%s", path);

	return number;
}

void lcdtest_flush(struct lcdtest *t)
{
	lcdtest_hurry(t);
	KUNIT_ASSERT_STREQ(t->test, lcdtest_read(t, "status"), "ok");
}

const char * const lcdtest_modes[5] = { NULL, "static", "1:2", "1:3", "1:4" };

void lcdtest_set_mode(struct lcdtest *t, unsigned int backplanes)
{
	lcdtest_write(t, "mode", "%s", lcdtest_modes[backplanes]);
	t->board.backplanes = backplanes;
}

void lcdtest_write_ram(struct lcdtest *t, const struct lcdemu_image *image)
{
	struct kobject *owner;
	const struct bin_attribute *ram = open_file(t, "ram", &owner);
	size_t size = lcdemu_size(image);

	memcpy(t->page, image->bytes, size);
	KUNIT_ASSERT_EQ(t->test, ram->write(NULL, owner, (void *)ram, t->page, 0, size), size);
}

void lcdtest_read_ram(struct lcdtest *t, struct lcdemu_image *image)
{
	struct kobject *owner;
	const struct bin_attribute *ram = open_file(t, "ram", &owner);
	size_t size = LCDEMU_ROWS * DIV_ROUND_UP(t->width, 8);

	lcdemu_blank(image, t->width);
	KUNIT_ASSERT_EQ(t->test, ram->read(NULL, owner, (void *)ram, image->bytes, 0, size), size);
}
