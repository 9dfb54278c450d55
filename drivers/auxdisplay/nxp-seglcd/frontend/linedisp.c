// SPDX-License-Identifier: GPL-2.0
/* Lines as line displays. A byte is not a digit here, so the driver lays out and scrolls. */

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "frontend.h"
#include "line-display.h"

struct seglcd_linedisp {
	struct linedisp linedisp;
	struct seglcd_line *line;
};

static const char *const seglcd_alignments[] = { "left", "right" };

static const char *const seglcd_overflows[] = {
	[SEGLCD_FIT] = "fit",
	[SEGLCD_SCROLL] = "scroll",
	[SEGLCD_PAGE] = "page",
};

static struct seglcd_line *seglcd_line_of(struct linedisp *linedisp)
{
	return container_of(linedisp, struct seglcd_linedisp, linedisp)->line;
}

static ssize_t align_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_line *line = seglcd_line_of(dev_get_drvdata(dev));

	return sysfs_emit(buf, "%s\n", seglcd_alignments[READ_ONCE(line->shape.right)]);
}

static ssize_t align_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	int right = seglcd_match_word(seglcd_alignments, ARRAY_SIZE(seglcd_alignments), buf);

	if (right < 0)
		return seglcd_bad_value(dev->parent, "align: must be left or right");

	seglcd_line_set_align(seglcd_line_of(dev_get_drvdata(dev)), right);
	return count;
}
static DEVICE_ATTR_RW(align);

static ssize_t overflow_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_line *line = seglcd_line_of(dev_get_drvdata(dev));

	return sysfs_emit(buf, "%s\n", seglcd_overflows[READ_ONCE(line->shape.overflow)]);
}

static ssize_t overflow_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	int overflow = seglcd_match_word(seglcd_overflows, ARRAY_SIZE(seglcd_overflows), buf);

	if (overflow < 0)
		return seglcd_bad_value(dev->parent, "overflow: must be fit, page or scroll");

	seglcd_line_set_overflow(seglcd_line_of(dev_get_drvdata(dev)), overflow);
	return count;
}
static DEVICE_ATTR_RW(overflow);

static ssize_t blink_digits_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_line *line = seglcd_line_of(dev_get_drvdata(dev));
	DECLARE_BITMAP(list, SEGLCD_MAX_DIGITS);

	seglcd_blink_get_digits(line, list);
	return sysfs_emit(buf, "%*pbl\n", READ_ONCE(line->shape.count), list);
}

static ssize_t blink_digits_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct seglcd_line *line = seglcd_line_of(dev_get_drvdata(dev));
	unsigned int digits = READ_ONCE(line->shape.count);
	DECLARE_BITMAP(list, SEGLCD_MAX_DIGITS) = {};

	if (bitmap_parselist(buf, list, digits))
		return seglcd_bad_value(dev->parent,
					"blink_digits: must be a list such as 0-1,3 of digits below %u",
					digits);

	seglcd_blink_set_digits(line, list);
	return count;
}
static DEVICE_ATTR_RW(blink_digits);

static struct attribute *seglcd_line_attrs[] = {
	&dev_attr_align.attr,
	&dev_attr_blink_digits.attr,
	&dev_attr_overflow.attr,
	NULL
};
ATTRIBUTE_GROUPS(seglcd_line);

static int seglcd_get_map_type(struct linedisp *linedisp)
{
	return seglcd_line_of(linedisp)->shape.fourteen ? LINEDISP_MAP_SEG14 : LINEDISP_MAP_SEG7;
}

static void seglcd_init_map(struct linedisp *linedisp, struct linedisp_map *map)
{
	if (map->type == LINEDISP_MAP_SEG7)
		seglcd_default_map(&map->map.seg7);
}

static void seglcd_set_map(struct linedisp *linedisp, const struct linedisp_map *map)
{
	seglcd_line_set_map(seglcd_line_of(linedisp), &map->map, map->size);
}

static int seglcd_set_message(struct linedisp *linedisp, const char *message, size_t len)
{
	struct seglcd_line *line = seglcd_line_of(linedisp);
	const char *copy;

	if (len > SEGLCD_MAX_MESSAGE)
		return seglcd_bad_value(line->state->bus->dev, "message: must be at most %u bytes",
					SEGLCD_MAX_MESSAGE);

	copy = kmemdup(message, len, GFP_KERNEL);
	if (!copy)
		return -ENOMEM;

	seglcd_line_set_message(line, copy, len);
	return 0;
}

static ssize_t seglcd_get_message(struct linedisp *linedisp, char *buf)
{
	return seglcd_line_get_message(seglcd_line_of(linedisp), buf);
}

static void seglcd_set_scroll_rate(struct linedisp *linedisp, unsigned int rate)
{
	seglcd_line_set_step(seglcd_line_of(linedisp), rate);
}

static unsigned int seglcd_get_num_chars(struct linedisp *linedisp)
{
	return READ_ONCE(seglcd_line_of(linedisp)->shape.count);
}

static const struct linedisp_ops seglcd_linedisp_ops = {
	.get_map_type = seglcd_get_map_type,
	.init_map = seglcd_init_map,
	.set_map = seglcd_set_map,
	.set_message = seglcd_set_message,
	.get_message = seglcd_get_message,
	.set_scroll_rate = seglcd_set_scroll_rate,
	.get_num_chars = seglcd_get_num_chars,
	.groups = seglcd_line_groups,
};

static const struct attribute_group seglcd_lines_directory = SEGLCD_DIRECTORY("lines");

static void seglcd_remove_line(void *linedisp)
{
	linedisp_unregister(linedisp);
}

static int seglcd_add_line(struct device *dev, struct seglcd_line *line)
{
	struct seglcd_linedisp *front;
	int ret;

	front = devm_kzalloc(dev, sizeof(*front), GFP_KERNEL);
	if (!front)
		return -ENOMEM;

	front->line = line;
	ret = linedisp_register(&front->linedisp, dev, 0, &seglcd_linedisp_ops);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, seglcd_remove_line, &front->linedisp);
	if (ret)
		return ret;

	return sysfs_add_link_to_group(&dev->kobj, seglcd_lines_directory.name,
				       &front->linedisp.dev->kobj, line->label);
}

int seglcd_lines_register(struct seglcd_state *state)
{
	struct device *dev = state->bus->dev;
	struct seglcd_line *line;
	int ret;

	ret = devm_device_add_group(dev, &seglcd_lines_directory);
	if (ret)
		return ret;

	list_for_each_entry(line, &state->lines, node) {
		ret = seglcd_add_line(dev, line);
		if (ret)
			return dev_err_probe(dev, ret, "cannot add line %s\n", line->label);
	}
	return 0;
}

MODULE_IMPORT_NS("LINEDISP");
