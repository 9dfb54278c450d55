// SPDX-License-Identifier: GPL-2.0
/*
 * The line-display files, for kernels whose core lacks our patches. They tell
 * the driver of every change, and leave the message to it.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/jiffies.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "line-device.h"
#include "line-display.h"

#define DEFAULT_STEP_MS	500

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct linedisp *linedisp = dev_get_drvdata(dev);

	guard(mutex)(&linedisp->lock);
	return linedisp->ops->get_message(linedisp, buf);
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct linedisp *linedisp = dev_get_drvdata(dev);
	size_t len = count - (count && buf[count - 1] == '\n');

	guard(mutex)(&linedisp->lock);
	return linedisp->ops->set_message(linedisp, buf, len) ?: count;
}
static DEVICE_ATTR_RW(message);

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct linedisp *linedisp = dev_get_drvdata(dev);

	guard(mutex)(&linedisp->lock);
	return sysfs_emit(buf, "%u\n", linedisp->ops->get_num_chars(linedisp));
}
static DEVICE_ATTR_RO(num_chars);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct linedisp *linedisp = dev_get_drvdata(dev);

	guard(mutex)(&linedisp->lock);
	return sysfs_emit(buf, "%u\n", jiffies_to_msecs(linedisp->scroll_rate));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct linedisp *linedisp = dev_get_drvdata(dev);
	char word[24];
	int ms;

	if (strscpy(word, buf, sizeof(word)) < 0 || kstrtoint(strim(word), 10, &ms) || ms < 0) {
		dev_warn_ratelimited(dev->parent, "scroll_step_ms: must be 0 to %d\n", INT_MAX);
		return -EINVAL;
	}

	guard(mutex)(&linedisp->lock);
	linedisp->scroll_rate = msecs_to_jiffies(ms);
	linedisp->ops->set_scroll_rate(linedisp, linedisp->scroll_rate);
	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t map_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct linedisp *linedisp = dev_get_drvdata(dev);

	guard(mutex)(&linedisp->lock);
	memcpy(buf, &linedisp->map.map, linedisp->map.size);
	return linedisp->map.size;
}

static ssize_t map_store(struct device *dev, struct device_attribute *attr,
			 const char *buf, size_t count)
{
	struct linedisp *linedisp = dev_get_drvdata(dev);

	if (count != linedisp->map.size) {
		dev_warn_ratelimited(dev->parent, "%s: must be %u bytes, in one write\n",
				     attr->attr.name, linedisp->map.size);
		return -EINVAL;
	}

	guard(mutex)(&linedisp->lock);
	memcpy(&linedisp->map.map, buf, count);
	linedisp->ops->set_map(linedisp, &linedisp->map);
	return count;
}

static struct device_attribute map_attrs[] = {
	[LINEDISP_MAP_SEG7] = __ATTR(map_seg7, 0644, map_show, map_store),
	[LINEDISP_MAP_SEG14] = __ATTR(map_seg14, 0644, map_show, map_store),
};

static struct attribute *line_attrs[] = {
	&dev_attr_message.attr,
	&dev_attr_num_chars.attr,
	&dev_attr_scroll_step_ms.attr,
	&map_attrs[LINEDISP_MAP_SEG7].attr,
	&map_attrs[LINEDISP_MAP_SEG14].attr,
	NULL
};

static umode_t line_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct linedisp *linedisp = dev_get_drvdata(kobj_to_dev(kobj));

	return attr == &map_attrs[!linedisp->map.type].attr ? 0 : attr->mode;
}

static const struct attribute_group line_group = {
	.attrs = line_attrs,
	.is_visible = line_is_visible,
};

const struct attribute_group *seglcd_linedisp_groups[] = {
	&line_group,
	NULL
};

static void init_map(struct linedisp_map *map, enum linedisp_map_type type)
{
	static const SEG7_DEFAULT_MAP(seg7);
	static const SEG14_DEFAULT_MAP(seg14);

	map->type = type;
	if (type == LINEDISP_MAP_SEG7) {
		map->map.seg7 = seg7;
		map->size = sizeof(seg7);
	} else {
		map->map.seg14 = seg14;
		map->size = sizeof(seg14);
	}
}

int linedisp_register(struct linedisp *linedisp, struct device *parent, unsigned int num_chars,
		      const struct linedisp_ops *ops)
{
	memset(linedisp, 0, sizeof(*linedisp));
	linedisp->ops = ops;
	mutex_init(&linedisp->lock);

	init_map(&linedisp->map, ops->get_map_type(linedisp));
	ops->init_map(linedisp, &linedisp->map);
	ops->set_map(linedisp, &linedisp->map);

	linedisp->scroll_rate = msecs_to_jiffies(DEFAULT_STEP_MS);
	ops->set_scroll_rate(linedisp, linedisp->scroll_rate);

	linedisp->dev = seglcd_linedisp_add_device(parent, ops->groups, linedisp);
	return PTR_ERR_OR_ZERO(linedisp->dev);
}

void linedisp_unregister(struct linedisp *linedisp)
{
	seglcd_linedisp_remove_device(linedisp->dev);
	mutex_destroy(&linedisp->lock);
}
