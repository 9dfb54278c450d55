// SPDX-License-Identifier: GPL-2.0
/* How the chips drive the glass, in sysfs */

#include <linux/device.h>
#include <linux/sysfs.h>

#include "frontend.h"

#define MIN_REFRESH_MS	100

static const char *const seglcd_modes[] = { "static", "1:2", "1:3", "1:4" };
static const char *const seglcd_biases[] = { "1/3", "1/2" };

/* kstrtobool() would take "10" and "nonsense". */
static const char *const seglcd_booleans[] = {
	"0", "1", "n", "y", "no", "yes", "off", "on", "f", "t", "false", "true",
};

static ssize_t mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_state *state = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", seglcd_modes[READ_ONCE(state->settings.backplanes) - 1]);
}

static ssize_t mode_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	int mode = seglcd_match_word(seglcd_modes, ARRAY_SIZE(seglcd_modes), buf);
	struct seglcd_state *state = dev_get_drvdata(dev);
	unsigned int fewest = state->bus->part->set->min_backplanes;
	char list[SEGLCD_LIST_SIZE];
	int len = 0;

	if (mode >= 0 && !seglcd_set_mode(state, mode + 1))
		return count;

	if (mode >= 0 && mode + 1 < fewest)
		return seglcd_bad_value(dev, "mode: this part drives only 1:%u", fewest);

	for (unsigned int i = state->min_backplanes; i <= state->max_backplanes; i++)
		len += scnprintf(&list[len], sizeof(list) - len, "%s%s", len ? ", " : "",
				 seglcd_modes[i - 1]);
	return seglcd_bad_value(dev,
				"mode: must be one of %s (nxp,backplanes is %u, and the described cells need %u)",
				list, state->max_backplanes, state->min_backplanes);
}
static DEVICE_ATTR_RW(mode);

static ssize_t bias_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_state *state = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", seglcd_biases[READ_ONCE(state->settings.half_bias)]);
}

static ssize_t bias_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	int half = seglcd_match_word(seglcd_biases, ARRAY_SIZE(seglcd_biases), buf);

	if (half < 0)
		return seglcd_bad_value(dev, "bias: must be 1/2 or 1/3");

	seglcd_set_bias(dev_get_drvdata(dev), half);
	return count;
}
static DEVICE_ATTR_RW(bias);

static ssize_t enable_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_state *state = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(state->settings.enable));
}

static ssize_t enable_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	int word = seglcd_match_word(seglcd_booleans, ARRAY_SIZE(seglcd_booleans), buf);

	if (word < 0)
		return seglcd_bad_value(dev, "enable: must be 0 or 1 (or no, yes, off, on)");

	seglcd_set_enable(dev_get_drvdata(dev), word % 2);
	return count;
}
static DEVICE_ATTR_RW(enable);

static ssize_t frame_rate_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_state *state = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(state->settings.frame_hz));
}

static ssize_t frame_rate_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	struct seglcd_state *state = dev_get_drvdata(dev);
	char list[SEGLCD_LIST_SIZE];
	unsigned int hz;

	if (seglcd_parse_uint(buf, &hz) || seglcd_set_frame_rate(state, hz))
		return seglcd_bad_value(dev, "frame_rate: must be %s",
					seglcd_list_numbers(state->bus->part->frame_rates, list));
	return count;
}
static DEVICE_ATTR_RW(frame_rate);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_state *state = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(state->worker.refresh_ms));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	struct seglcd_state *state = dev_get_drvdata(dev);
	unsigned int ms;

	if (seglcd_parse_uint(buf, &ms) || (ms && ms < MIN_REFRESH_MS))
		return seglcd_bad_value(dev, "refresh_ms: must be 0, or at least %u",
					MIN_REFRESH_MS);

	seglcd_worker_set_refresh(&state->worker, ms);
	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static struct attribute *seglcd_settings_attrs[] = {
	&dev_attr_bias.attr,
	&dev_attr_enable.attr,
	&dev_attr_frame_rate.attr,
	&dev_attr_mode.attr,
	&dev_attr_refresh_ms.attr,
	NULL
};

static umode_t seglcd_setting_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct seglcd_state *state = dev_get_drvdata(kobj_to_dev(kobj));

	if (attr == &dev_attr_frame_rate.attr &&
	    (state->bus->external_clock || !state->bus->part->frame_rates))
		return 0;
	return attr->mode;
}

const struct attribute_group seglcd_settings_group = {
	.attrs = seglcd_settings_attrs,
	.is_visible = seglcd_setting_is_visible,
};
