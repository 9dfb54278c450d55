// SPDX-License-Identifier: GPL-2.0
/*
 * Lines as line-display devices. The core counts bytes, not digits, so its
 * buffer and its scrolling go unused: the whole message is taken from it.
 */

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "state.h"

static const char *const alignments[] = { "left", "right" };
static const char *const overflows[] = { "scroll", "fit" };

static struct seglcd_line *dev_to_line(struct device *dev)
{
	return container_of(dev, struct seglcd_line, linedisp.dev);
}

static int get_map_type(struct linedisp *linedisp)
{
	return dev_to_line(&linedisp->dev)->shape.fourteen ? LINEDISP_MAP_SEG14 : LINEDISP_MAP_SEG7;
}

/* A copy, since the core changes and frees its map without telling. */
static bool take_map(struct seglcd_line *line)
{
	const struct linedisp_map *map = line->linedisp.map;
	struct seg7_conversion_map usual;

	if (!memcmp(&line->shape.map, &map->map, map->size))
		return false;

	memcpy(&line->shape.map, &map->map, map->size);
	seglcd_default_map(&usual);
	line->own_map = memcmp(&map->map, &usual, sizeof(usual));
	return true;
}

static void take_message(struct seglcd_line *line)
{
	const struct linedisp *linedisp = &line->linedisp;
	struct seglcd_page *page = seglcd_input_page(line);

	if (linedisp->message_len > SEGLCD_MAX_MESSAGE)
		dev_warn_ratelimited(line->lcd->dev, "message: cut after %u bytes\n",
				     SEGLCD_MAX_MESSAGE);

	seglcd_page_keep_scroll(page);
	seglcd_page_show_new(page, seglcd_text_set(&page->text, linedisp->message ?: "",
						   linedisp->message_len));
}

/* The core calls this for a write, and again for each step of its own scrolling. */
static void update(struct linedisp *linedisp)
{
	struct seglcd_line *line = dev_to_line(&linedisp->dev);
	bool written, new_map;

	guard(spinlock_irqsave)(&line->lcd->lock);

	/* It allocates a new message before it frees the old, so the two differ. */
	written = !linedisp->message || linedisp->message != line->message;
	line->message = linedisp->message;
	if (!line->greeted && !line->shape.fourteen)
		seglcd_default_map(&linedisp->map->map.seg7);
	new_map = take_map(line);

	if (!line->greeted) {
		/* Lines start blank, so the core's banner must not be read back either. */
		line->greeted = true;
		if (linedisp->message) {
			linedisp->message[0] = '\0';
			linedisp->message_len = 1;
		}
	} else if (written) {
		take_message(line);
	} else if (new_map) {
		seglcd_line_show(line);
	} else {
		seglcd_line_check_step(line);
	}
}

static const struct linedisp_ops linedisp_ops = {
	.get_map_type = get_map_type,
	.update = update,
};

static ssize_t align_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", alignments[READ_ONCE(dev_to_line(dev)->right)]);
}

static ssize_t align_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	int right = seglcd_match_word(alignments, ARRAY_SIZE(alignments), buf);
	struct seglcd_line *line = dev_to_line(dev);

	if (right < 0)
		return seglcd_bad_value(line->lcd, "align: must be left or right");

	guard(spinlock_irqsave)(&line->lcd->lock);
	line->right = right;
	seglcd_line_show(line);
	return count;
}
static DEVICE_ATTR_RW(align);

static ssize_t overflow_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", overflows[READ_ONCE(dev_to_line(dev)->fit)]);
}

static ssize_t overflow_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	int fit = seglcd_match_word(overflows, ARRAY_SIZE(overflows), buf);
	struct seglcd_line *line = dev_to_line(dev);

	if (fit < 0)
		return seglcd_bad_value(line->lcd, "overflow: must be fit or scroll");

	guard(spinlock_irqsave)(&line->lcd->lock);
	line->fit = fit;
	seglcd_line_show(line);
	return count;
}
static DEVICE_ATTR_RW(overflow);

static ssize_t blink_digits_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_line *line = dev_to_line(dev);

	guard(spinlock_irqsave)(&line->lcd->lock);
	return sysfs_emit(buf, "%*pbl\n", line->shape.count, line->blink_digits);
}

static ssize_t blink_digits_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct seglcd_line *line = dev_to_line(dev);
	unsigned int digits = READ_ONCE(line->shape.count);
	DECLARE_BITMAP(list, SEGLCD_MAX_DIGITS) = {};

	if (bitmap_parselist(buf, list, digits))
		return seglcd_bad_value(line->lcd,
					"blink_digits: must be a list such as 0-1,3 of digits below %u",
					digits);

	guard(spinlock_irqsave)(&line->lcd->lock);
	bitmap_copy(line->blink_digits, list, SEGLCD_MAX_DIGITS);
	seglcd_blink_collect(line->lcd);
	return count;
}
static DEVICE_ATTR_RW(blink_digits);

static struct attribute *line_attrs[] = {
	&dev_attr_align.attr,
	&dev_attr_blink_digits.attr,
	&dev_attr_overflow.attr,
	NULL
};

static const struct attribute_group line_group = {
	.attrs = line_attrs,
};

static void unregister_line(void *data)
{
	struct seglcd_line *line = data;

	linedisp_unregister(&line->linedisp);
	timer_shutdown_sync(&line->pages[0].timer);
	timer_shutdown_sync(&line->pages[1].timer);
}

static void remove_line_group(void *data)
{
	struct seglcd_line *line = data;

	sysfs_remove_group(&line->linedisp.dev.kobj, &line_group);
}

static int register_line(struct seglcd_line *line)
{
	struct kobject *kobj = &line->linedisp.dev.kobj;
	struct device *dev = line->lcd->dev;
	int ret;

	ret = linedisp_register(&line->linedisp, dev, line->shape.count, &linedisp_ops);
	if (ret)
		return ret;

	/* Or the banner that nobody sees would scroll for ever. */
	timer_delete_sync(&line->linedisp.timer);

	ret = devm_add_action_or_reset(dev, unregister_line, line);
	if (ret)
		return ret;

	ret = sysfs_create_group(kobj, &line_group);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, remove_line_group, line);
	if (ret)
		return ret;

	return sysfs_add_link_to_group(&dev->kobj, "lines", kobj, line->label);
}

int seglcd_lines_register(struct seglcd *lcd)
{
	struct seglcd_line *line;
	int ret;

	list_for_each_entry(line, &lcd->lines, node) {
		ret = register_line(line);
		if (ret)
			return dev_err_probe(lcd->dev, ret, "cannot add line %s\n", line->label);
	}
	return 0;
}
