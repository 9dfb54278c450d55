// SPDX-License-Identifier: GPL-2.0
/* The display's settings in sysfs */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "state.h"

#define MIN_BLINK_MS	100
#define MAX_BLINK_MS	60000
#define MIN_REFRESH_MS	100

#define WORD_SIZE	24

static const char *const modes[] = { "static", "1:2", "1:3", "1:4" };
static const char *const biases[] = { "1/3", "1/2" };
static const char *const banks[] = { "0", "1" };

/* Not kstrtobool(), which would take "10" and "nonsense" */
static const char *const booleans[] = {
	"0", "1", "n", "y", "no", "yes", "off", "on", "f", "t", "false", "true",
};

static const char *const blink_modes[] = {
	[SEGLCD_BLINK_ALL] = "all",
	[SEGLCD_BLINK_ALTERNATE] = "alternate",
	[SEGLCD_BLINK_DIGITS] = "digits",
	[SEGLCD_BLINK_COLONS] = "colons",
};

/* Without the white space around it, CRLF included; empty if it is too long */
static const char *trim(const char *buf, char word[WORD_SIZE])
{
	return strscpy(word, buf, WORD_SIZE) < 0 ? "" : strim(word);
}

/* Like sysfs_match_string(), in any letter case */
int seglcd_match_word(const char *const *words, size_t count, const char *buf)
{
	char copy[WORD_SIZE];
	const char *word = trim(buf, copy);

	for (size_t i = 0; i < count; i++)
		if (!strcasecmp(word, words[i]))
			return i;
	return -EINVAL;
}

static int parse_number(const char *buf, unsigned int *value)
{
	char copy[WORD_SIZE];

	return kstrtouint(trim(buf, copy), 10, value);
}

static ssize_t mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", modes[READ_ONCE(lcd->settings.backplanes) - 1]);
}

static int refuse_mode(struct seglcd *lcd)
{
	char list[sizeof("static, 1:2, 1:3, 1:4")];
	int len = 0;

	for (unsigned int i = lcd->min_backplanes; i <= lcd->max_backplanes; i++)
		len += scnprintf(&list[len], sizeof(list) - len, "%s%s", len ? ", " : "",
				 modes[i - 1]);

	return seglcd_bad_value(lcd,
				"mode: must be one of %s (nxp,backplanes is %u, and the described cells need %u)",
				list, lcd->max_backplanes, lcd->min_backplanes);
}

static ssize_t mode_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	int mode = seglcd_match_word(modes, ARRAY_SIZE(modes), buf);
	struct seglcd *lcd = dev_get_drvdata(dev);
	unsigned int backplanes = mode + 1;

	if (mode < 0 || backplanes < lcd->min_backplanes || backplanes > lcd->max_backplanes)
		return refuse_mode(lcd);

	guard(spinlock_irqsave)(&lcd->lock);
	if (backplanes == lcd->settings.backplanes)
		return count;

	seglcd_lines_set_mode(lcd, backplanes);
	if (!seglcd_has_banks(backplanes)) {
		lcd->settings.bank = 0;
		lcd->input_bank = 0;
		if (lcd->blink.mode == SEGLCD_BLINK_ALTERNATE)
			lcd->blink.mode = SEGLCD_BLINK_ALL;
	}
	seglcd_blink_collect(lcd);
	return count;
}
static DEVICE_ATTR_RW(mode);

static ssize_t bias_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", biases[READ_ONCE(lcd->settings.half_bias)]);
}

static ssize_t bias_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	int half = seglcd_match_word(biases, ARRAY_SIZE(biases), buf);
	struct seglcd *lcd = dev_get_drvdata(dev);

	if (half < 0)
		return seglcd_bad_value(lcd, "bias: must be 1/2 or 1/3");

	guard(spinlock_irqsave)(&lcd->lock);
	lcd->settings.half_bias = half;
	seglcd_kick(lcd);
	return count;
}
static DEVICE_ATTR_RW(bias);

void seglcd_set_enable(struct seglcd *lcd, bool enable)
{
	guard(spinlock_irqsave)(&lcd->lock);
	lcd->settings.enable = enable;
	seglcd_blink_changed(lcd);
}

static ssize_t enable_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(lcd->settings.enable));
}

static ssize_t enable_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	int word = seglcd_match_word(booleans, ARRAY_SIZE(booleans), buf);
	struct seglcd *lcd = dev_get_drvdata(dev);

	if (word < 0)
		return seglcd_bad_value(lcd, "enable: must be 0 or 1 (or no, yes, off, on)");

	seglcd_set_enable(lcd, word % 2);
	return count;
}
static DEVICE_ATTR_RW(enable);

static ssize_t blink_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd *lcd = dev_get_drvdata(dev);

	guard(spinlock_irqsave)(&lcd->lock);
	return sysfs_emit(buf, "%u\n", seglcd_blink_period(lcd));
}

static ssize_t blink_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	struct seglcd *lcd = dev_get_drvdata(dev);
	unsigned int ms;

	if (parse_number(buf, &ms) || (ms && ms < MIN_BLINK_MS) || ms > MAX_BLINK_MS)
		return seglcd_bad_value(lcd, "blink: must be 0, or %u to %u ms", MIN_BLINK_MS,
					MAX_BLINK_MS);

	guard(spinlock_irqsave)(&lcd->lock);
	seglcd_blink_set(lcd, ms);
	return count;
}
static DEVICE_ATTR_RW(blink);

static ssize_t blink_mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", blink_modes[READ_ONCE(lcd->blink.mode)]);
}

static ssize_t blink_mode_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	int mode = seglcd_match_word(blink_modes, ARRAY_SIZE(blink_modes), buf);
	struct seglcd *lcd = dev_get_drvdata(dev);

	scoped_guard(spinlock_irqsave, &lcd->lock) {
		if (mode < 0 ||
		    (mode == SEGLCD_BLINK_ALTERNATE && !seglcd_has_banks(lcd->settings.backplanes)))
			break;

		lcd->blink.mode = mode;
		seglcd_blink_collect(lcd);
		return count;
	}
	return seglcd_bad_value(lcd,
				"blink_mode: must be all, digits, colons, or in static and 1:2 alternate");
}
static DEVICE_ATTR_RW(blink_mode);

static bool has_bank(const struct seglcd *lcd, int bank)
{
	return bank == 0 || (bank == 1 && seglcd_has_banks(lcd->settings.backplanes));
}

static ssize_t bank_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(lcd->settings.bank));
}

static ssize_t bank_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	int bank = seglcd_match_word(banks, ARRAY_SIZE(banks), buf);
	struct seglcd *lcd = dev_get_drvdata(dev);

	scoped_guard(spinlock_irqsave, &lcd->lock) {
		if (!has_bank(lcd, bank))
			break;

		lcd->flipped |= bank != lcd->settings.bank;
		lcd->settings.bank = bank;
		seglcd_kick(lcd);
		return count;
	}
	return seglcd_bad_value(lcd, "bank: must be 0, or in static and 1:2 also 1");
}
static DEVICE_ATTR_RW(bank);

static ssize_t input_bank_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(lcd->input_bank));
}

static ssize_t input_bank_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	int bank = seglcd_match_word(banks, ARRAY_SIZE(banks), buf);
	struct seglcd *lcd = dev_get_drvdata(dev);

	scoped_guard(spinlock_irqsave, &lcd->lock) {
		if (!has_bank(lcd, bank))
			break;

		lcd->input_bank = bank;
		return count;
	}
	return seglcd_bad_value(lcd, "input_bank: must be 0, or in static and 1:2 also 1");
}
static DEVICE_ATTR_RW(input_bank);

static ssize_t frame_rate_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(lcd->settings.frame_hz));
}

static ssize_t frame_rate_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	struct seglcd *lcd = dev_get_drvdata(dev);
	unsigned int hz;

	if (parse_number(buf, &hz) || !seglcd_valid_frame_rate(hz))
		return seglcd_bad_value(lcd, "frame_rate: must be 60, 65, 70, 75, 80, 85 or 90");

	guard(spinlock_irqsave)(&lcd->lock);
	lcd->settings.frame_hz = hz;
	seglcd_blink_changed(lcd);
	return count;
}
static DEVICE_ATTR_RW(frame_rate);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(lcd->refresh_ms));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	struct seglcd *lcd = dev_get_drvdata(dev);
	unsigned int ms;

	if (parse_number(buf, &ms) || (ms && ms < MIN_REFRESH_MS))
		return seglcd_bad_value(lcd, "refresh_ms: must be 0, or at least %u",
					MIN_REFRESH_MS);

	seglcd_set_refresh(lcd, ms);
	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd *lcd = dev_get_drvdata(dev);
	struct seglcd_line *line;

	/* A new scroll step that the line-display core kept quiet about is pending too. */
	scoped_guard(spinlock_irqsave, &lcd->lock)
		list_for_each_entry(line, &lcd->lines, node)
			seglcd_line_check_step(line);

	return sysfs_emit(buf, "%s\n", seglcd_sync(lcd) ? "error" : "ok");
}
static DEVICE_ATTR_RO(status);

static ssize_t outputs_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", lcd->columns);
}
static DEVICE_ATTR_RO(outputs);

static struct attribute *seglcd_attrs[] = {
	&dev_attr_bank.attr,
	&dev_attr_bias.attr,
	&dev_attr_blink.attr,
	&dev_attr_blink_mode.attr,
	&dev_attr_enable.attr,
	&dev_attr_frame_rate.attr,
	&dev_attr_input_bank.attr,
	&dev_attr_mode.attr,
	&dev_attr_outputs.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_status.attr,
	NULL
};

static umode_t is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct seglcd *lcd = dev_get_drvdata(kobj_to_dev(kobj));

	if (attr == &dev_attr_frame_rate.attr &&
	    (lcd->clk || !(lcd->link.chip->flags & SEGLCD_SETS_FRAME_RATE)))
		return 0;
	return attr->mode;
}

static const struct attribute_group seglcd_group = {
	.attrs = seglcd_attrs,
	.is_visible = is_visible,
};

const struct attribute_group *seglcd_groups[] = {
	&seglcd_group,
	NULL
};

static struct attribute *no_attrs[] = { NULL };

static const struct attribute_group directories[] = {
	{ .name = "lines", .attrs = no_attrs },
	{ .name = "icons", .attrs = no_attrs },
};

/* They get their links during the probe, so they cannot wait for dev_groups. */
int seglcd_add_directories(struct seglcd *lcd)
{
	return devm_device_add_group(lcd->dev, &directories[0]) ?:
	       devm_device_add_group(lcd->dev, &directories[1]);
}
