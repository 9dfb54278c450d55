// SPDX-License-Identifier: GPL-2.0
/* Banks and blinking, in sysfs */

#include <linux/device.h>
#include <linux/sysfs.h>

#include "frontend.h"

#define MIN_BLINK_MS	100
#define MAX_BLINK_MS	60000

static const char *const seglcd_banks[] = { "0", "1" };

static const char *const seglcd_blink_modes[] = {
	[SEGLCD_BLINK_ALL] = "all",
	[SEGLCD_BLINK_ALTERNATE] = "alternate",
	[SEGLCD_BLINK_DIGITS] = "digits",
	[SEGLCD_BLINK_COLONS] = "colons",
};

static int seglcd_store_bank(struct device *dev, struct device_attribute *attr, const char *buf,
			     int (*set)(struct seglcd_state *state, unsigned int bank))
{
	int bank = seglcd_match_word(seglcd_banks, ARRAY_SIZE(seglcd_banks), buf);
	struct seglcd_state *state = dev_get_drvdata(dev);

	if (bank >= 0 && !set(state, bank))
		return 0;
	if (!state->bus->part->set->banks)
		return seglcd_bad_value(dev, "%s: must be 0, as this part has no banks",
					attr->attr.name);
	return seglcd_bad_value(dev, "%s: must be 0, or in static and 1:2 also 1", attr->attr.name);
}

static ssize_t bank_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_state *state = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(state->settings.bank));
}

static ssize_t bank_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	return seglcd_store_bank(dev, attr, buf, seglcd_set_bank) ?: count;
}
static DEVICE_ATTR_RW(bank);

static ssize_t input_bank_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_state *state = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(state->input_bank));
}

static ssize_t input_bank_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	return seglcd_store_bank(dev, attr, buf, seglcd_set_input_bank) ?: count;
}
static DEVICE_ATTR_RW(input_bank);

static ssize_t blink_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", seglcd_blink_get(dev_get_drvdata(dev)));
}

static ssize_t blink_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	unsigned int ms;

	if (seglcd_parse_uint(buf, &ms) || (ms && ms < MIN_BLINK_MS) || ms > MAX_BLINK_MS)
		return seglcd_bad_value(dev, "blink: must be 0, or %u to %u ms", MIN_BLINK_MS,
					MAX_BLINK_MS);

	seglcd_blink_set(dev_get_drvdata(dev), ms);
	return count;
}
static DEVICE_ATTR_RW(blink);

static ssize_t blink_mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_state *state = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", seglcd_blink_modes[READ_ONCE(state->blink.mode)]);
}

static ssize_t blink_mode_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	int mode = seglcd_match_word(seglcd_blink_modes, ARRAY_SIZE(seglcd_blink_modes), buf);
	struct seglcd_state *state = dev_get_drvdata(dev);

	if (mode >= 0 && !seglcd_blink_set_mode(state, mode))
		return count;
	if (!state->bus->part->set->banks)
		return seglcd_bad_value(dev,
					"blink_mode: must be all, digits or colons, as this part has no banks");
	return seglcd_bad_value(dev,
				"blink_mode: must be all, digits, colons, or in static and 1:2 alternate");
}
static DEVICE_ATTR_RW(blink_mode);

static struct attribute *seglcd_blink_attrs[] = {
	&dev_attr_bank.attr,
	&dev_attr_blink.attr,
	&dev_attr_blink_mode.attr,
	&dev_attr_input_bank.attr,
	NULL
};

const struct attribute_group seglcd_blink_group = {
	.attrs = seglcd_blink_attrs,
};
