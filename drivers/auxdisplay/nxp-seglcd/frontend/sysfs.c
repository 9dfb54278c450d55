// SPDX-License-Identifier: GPL-2.0
/* The display's own files: its picture, its settings, and whether they have reached the glass */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "frontend.h"

#define WORD_SIZE	24
#define MIN_REFRESH_MS	100
#define MIN_BLINK_MS	100
#define MAX_BLINK_MS	60000

#define seglcd_refuse(state, ...)	seglcd_bad_value((state)->bus->dev, __VA_ARGS__)

/* A file that shows @value, an expression in "state", and is written by seglcd_store_@name() */
#define SEGLCD_ATTR_RW(name, format, value)						\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf)\
{											\
	struct seglcd_state *state = dev_get_drvdata(dev);				\
											\
	return sysfs_emit(buf, format "\n", value);					\
}											\
static ssize_t name##_store(struct device *dev, struct device_attribute *attr,		\
			    const char *buf, size_t count)				\
{											\
	return seglcd_store_##name(dev_get_drvdata(dev), buf) ?: count;			\
}											\
static DEVICE_ATTR_RW(name)

static const char *const seglcd_modes[] = { "static", "1:2", "1:3", "1:4" };
static const char *const seglcd_biases[] = { "1/3", "1/2" };
static const char *const seglcd_banks[] = { "0", "1" };

/* kstrtobool() would take "10" and "nonsense". */
static const char *const seglcd_booleans[] = {
	"0", "1", "n", "y", "no", "yes", "off", "on", "f", "t", "false", "true",
};

static const char *const seglcd_blink_modes[] = {
	[SEGLCD_BLINK_ALL] = "all",
	[SEGLCD_BLINK_ALTERNATE] = "alternate",
	[SEGLCD_BLINK_DIGITS] = "digits",
	[SEGLCD_BLINK_COLONS] = "colons",
};

/* Drop the white space around a word, CRLF included. One that is too long comes out empty. */
static const char *seglcd_trim(const char *buf, char word[WORD_SIZE])
{
	return strscpy(word, buf, WORD_SIZE) < 0 ? "" : strim(word);
}

/* Like sysfs_match_string(), in any letter case */
int seglcd_match_word(const char *const *words, size_t count, const char *buf)
{
	char copy[WORD_SIZE];
	const char *word = seglcd_trim(buf, copy);

	for (size_t i = 0; i < count; i++)
		if (!strcasecmp(word, words[i]))
			return i;
	return -EINVAL;
}

static int seglcd_parse_uint(const char *buf, unsigned int *value)
{
	char copy[WORD_SIZE];

	return kstrtouint(seglcd_trim(buf, copy), 10, value);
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
	int ret;

	seglcd_rows_settle(state);
	ret = seglcd_worker_sync(&state->worker);
	if (ret == -ERESTARTSYS)
		return ret;
	return sysfs_emit(buf, "%s\n", ret ? "error" : "ok");
}
static DEVICE_ATTR_RO(status);

static int seglcd_store_mode(struct seglcd_state *state, const char *buf)
{
	int mode = seglcd_match_word(seglcd_modes, ARRAY_SIZE(seglcd_modes), buf);
	unsigned int fewest = state->bus->part->set->min_backplanes;
	char list[SEGLCD_LIST_SIZE];
	int len = 0;

	if (mode >= 0 && !seglcd_set_mode(state, mode + 1))
		return 0;

	if (mode >= 0 && mode + 1 < fewest)
		return seglcd_refuse(state, "mode: this part drives only 1:%u", fewest);
	if (mode >= 0 && state->overlaps[mode].other)
		return seglcd_refuse(state, "mode: in %s, line \"%s\" would overlap \"%s\"",
				     seglcd_modes[mode], state->overlaps[mode].line,
				     state->overlaps[mode].other);

	for (unsigned int i = 0; i < ARRAY_SIZE(seglcd_modes); i++)
		if (seglcd_allows_mode(state, i + 1))
			len += scnprintf(&list[len], sizeof(list) - len, "%s%s", len ? ", " : "",
					 seglcd_modes[i]);
	return seglcd_refuse(state,
			     "mode: must be one of %s (nxp,backplanes is %u, and the described cells need %u)",
			     list, state->max_backplanes, state->min_backplanes);
}

SEGLCD_ATTR_RW(mode, "%s", seglcd_modes[READ_ONCE(state->settings.backplanes) - 1]);

static int seglcd_store_bias(struct seglcd_state *state, const char *buf)
{
	int half = seglcd_match_word(seglcd_biases, ARRAY_SIZE(seglcd_biases), buf);

	if (half && state->bus->part->flags & SEGLCD_THIRD_BIAS_ONLY)
		return seglcd_refuse(state, "bias: must be 1/3, as this part has no 1/2 bias");
	if (half < 0)
		return seglcd_refuse(state, "bias: must be 1/2 or 1/3");

	seglcd_set_bias(state, half);
	return 0;
}

SEGLCD_ATTR_RW(bias, "%s", seglcd_biases[READ_ONCE(state->settings.half_bias)]);

static int seglcd_store_contrast(struct seglcd_state *state, const char *buf)
{
	unsigned int contrast;

	if (seglcd_parse_uint(buf, &contrast) || contrast > SEGLCD_MAX_CONTRAST)
		return seglcd_refuse(state, "contrast: must be 0 to %u", SEGLCD_MAX_CONTRAST);

	seglcd_set_contrast(state, contrast);
	return 0;
}

SEGLCD_ATTR_RW(contrast, "%u", READ_ONCE(state->settings.contrast));

static ssize_t max_contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", SEGLCD_MAX_CONTRAST);
}
static DEVICE_ATTR_RO(max_contrast);

static int seglcd_store_enable(struct seglcd_state *state, const char *buf)
{
	int word = seglcd_match_word(seglcd_booleans, ARRAY_SIZE(seglcd_booleans), buf);

	if (word < 0)
		return seglcd_refuse(state, "enable: must be 0 or 1 (or no, yes, off, on)");

	seglcd_set_enable(state, word % 2);
	return 0;
}

SEGLCD_ATTR_RW(enable, "%d", READ_ONCE(state->settings.enable));

static int seglcd_store_frame_rate(struct seglcd_state *state, const char *buf)
{
	char list[SEGLCD_LIST_SIZE];
	unsigned int hz;

	if (seglcd_parse_uint(buf, &hz) || seglcd_set_frame_rate(state, hz))
		return seglcd_refuse(state, "frame_rate: must be %s",
				     seglcd_list_numbers(state->bus->part->frame_rates, list));
	return 0;
}

SEGLCD_ATTR_RW(frame_rate, "%u", READ_ONCE(state->settings.frame_hz));

static int seglcd_store_refresh_ms(struct seglcd_state *state, const char *buf)
{
	unsigned int ms;

	if (seglcd_parse_uint(buf, &ms) || (ms && ms < MIN_REFRESH_MS))
		return seglcd_refuse(state, "refresh_ms: must be 0, or at least %u",
				     MIN_REFRESH_MS);

	seglcd_worker_set_refresh(&state->worker, ms);
	return 0;
}

SEGLCD_ATTR_RW(refresh_ms, "%u", READ_ONCE(state->worker.refresh_ms));

static int seglcd_parse_bank(struct seglcd_state *state, const char *name, const char *buf,
			     int (*set)(struct seglcd_state *state, unsigned int bank))
{
	int bank = seglcd_match_word(seglcd_banks, ARRAY_SIZE(seglcd_banks), buf);

	if (bank >= 0 && !set(state, bank))
		return 0;
	if (!state->bus->part->set->banks)
		return seglcd_refuse(state, "%s: must be 0, as this part has no banks", name);
	return seglcd_refuse(state, "%s: must be 0, or in static and 1:2 also 1", name);
}

static int seglcd_store_bank(struct seglcd_state *state, const char *buf)
{
	return seglcd_parse_bank(state, "bank", buf, seglcd_set_bank);
}

SEGLCD_ATTR_RW(bank, "%u", READ_ONCE(state->settings.bank));

static int seglcd_store_input_bank(struct seglcd_state *state, const char *buf)
{
	return seglcd_parse_bank(state, "input_bank", buf, seglcd_set_input_bank);
}

SEGLCD_ATTR_RW(input_bank, "%u", READ_ONCE(state->input_bank));

static int seglcd_store_blink(struct seglcd_state *state, const char *buf)
{
	unsigned int ms;

	if (seglcd_parse_uint(buf, &ms) || (ms && ms < MIN_BLINK_MS) || ms > MAX_BLINK_MS)
		return seglcd_refuse(state, "blink: must be 0, or %u to %u ms", MIN_BLINK_MS,
				     MAX_BLINK_MS);

	seglcd_blink_set(state, ms);
	return 0;
}

SEGLCD_ATTR_RW(blink, "%u", seglcd_blink_get(state));

static int seglcd_store_blink_mode(struct seglcd_state *state, const char *buf)
{
	int mode = seglcd_match_word(seglcd_blink_modes, ARRAY_SIZE(seglcd_blink_modes), buf);

	if (mode >= 0 && !seglcd_blink_set_mode(state, mode))
		return 0;
	if (!state->bus->part->set->banks)
		return seglcd_refuse(state,
				     "blink_mode: must be all, digits or colons, as this part has no banks");
	return seglcd_refuse(state,
			     "blink_mode: must be all, digits, colons, or in static and 1:2 alternate");
}

SEGLCD_ATTR_RW(blink_mode, "%s", seglcd_blink_modes[READ_ONCE(state->blink.mode)]);

static struct attribute *seglcd_settings_attrs[] = {
	&dev_attr_bank.attr,
	&dev_attr_bias.attr,
	&dev_attr_blink.attr,
	&dev_attr_blink_mode.attr,
	&dev_attr_contrast.attr,
	&dev_attr_enable.attr,
	&dev_attr_frame_rate.attr,
	&dev_attr_input_bank.attr,
	&dev_attr_max_contrast.attr,
	&dev_attr_mode.attr,
	&dev_attr_outputs.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_status.attr,
	NULL
};

static umode_t seglcd_setting_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct seglcd_state *state = dev_get_drvdata(kobj_to_dev(kobj));
	const struct seglcd_bus *bus = state->bus;

	if (attr == &dev_attr_frame_rate.attr && (bus->external_clock || !bus->part->frame_rates))
		return 0;
	if ((attr == &dev_attr_contrast.attr || attr == &dev_attr_max_contrast.attr) &&
	    (bus->external_vlcd || !bus->part->set->contrast))
		return 0;
	return attr->mode;
}

const struct attribute_group seglcd_settings_group = {
	.attrs = seglcd_settings_attrs,
	.is_visible = seglcd_setting_is_visible,
};

/* sysfs keeps reads and writes within the file's size. */
static ssize_t ram_read(struct file *file, struct kobject *kobj, const struct bin_attribute *attr,
			char *buf, loff_t offset, size_t count)
{
	seglcd_read_ram(dev_get_drvdata(kobj_to_dev(kobj)), buf, offset, count);
	return count;
}

static ssize_t ram_write(struct file *file, struct kobject *kobj, const struct bin_attribute *attr,
			 char *buf, loff_t offset, size_t count)
{
	seglcd_write_ram(dev_get_drvdata(kobj_to_dev(kobj)), buf, offset, count);
	return count;
}

static size_t seglcd_ram_size(struct kobject *kobj, const struct bin_attribute *attr, int index)
{
	return SEGLCD_ROWS * seglcd_row_size(dev_get_drvdata(kobj_to_dev(kobj)));
}

static const BIN_ATTR_RW(ram, 0);

static const struct bin_attribute *const seglcd_ram_attrs[] = { &bin_attr_ram, NULL };

const struct attribute_group seglcd_ram_group = {
	.bin_attrs = seglcd_ram_attrs,
	.bin_size = seglcd_ram_size,
};
