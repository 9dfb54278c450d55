// SPDX-License-Identifier: GPL-2.0
/* The emulator as user space sees it. Documentation/emulator.rst lists the files. */

#include <linux/debugfs.h>
#include <linux/err.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "internal.h"

#define LONGEST_COMMAND	128

#define OPTION(name)	{ #name, offsetof(struct lcdemu_options, name) }

static const struct {
	const char *name;
	size_t offset;
} options[] = {
	OPTION(max_write_len), OPTION(silent_limit), OPTION(no_zero_len), OPTION(empty_write),
	OPTION(smbus), OPTION(ignore_nak), OPTION(nack_errno), OPTION(data_errno),
	OPTION(log_nacks), OPTION(hide_nacks), OPTION(bus_khz), OPTION(delay_us), OPTION(hold),
	OPTION(jam), OPTION(fail_sticks), OPTION(no_ack), OPTION(lose_first), OPTION(no_wrap),
	OPTION(ack_overrun), OPTION(max_read_len), OPTION(no_read), OPTION(lenient),
	OPTION(silent_errno), OPTION(silent_sends), OPTION(nack_full), OPTION(needs_reset),
	OPTION(vlcd_on_pin),
};

static void restore_defaults(struct lcdemu *emu)
{
	lcdemu_set_options(emu, &(struct lcdemu_options){});
	lcdemu_fail_at(emu, 0, 0, false);
	lcdemu_plug(emu);
}

static const struct {
	const char *name;
	void (*run)(struct lcdemu *emu);
} actions[] = {
	{ "brown_out", lcdemu_brown_out },
	{ "clear", lcdemu_clear },
	{ "clear_faults", lcdemu_clear_faults },
	{ "defaults", restore_defaults },
	{ "forget", lcdemu_forget },
	{ "plug", lcdemu_plug },
	{ "rest", lcdemu_rest },
	{ "unplug", lcdemu_unplug },
};

static unsigned int *option(struct lcdemu_options *values, unsigned int index)
{
	return (void *)values + options[index].offset;
}

static int set_option(struct lcdemu *emu, const char *name, unsigned int value)
{
	struct lcdemu_options values;

	for (unsigned int i = 0; i < ARRAY_SIZE(options); i++) {
		if (strcmp(name, options[i].name))
			continue;

		lcdemu_get_options(emu, &values);
		*option(&values, i) = value;
		if (values.nack_errno > MAX_ERRNO || values.data_errno > MAX_ERRNO ||
		    values.smbus > LCDEMU_SMBUS_WORDS || values.empty_write > LCDEMU_EMPTY_FAKED ||
		    values.no_read > LCDEMU_READS_REFUSED || values.silent_errno > MAX_ERRNO ||
		    values.ignore_nak > LCDEMU_IGNORE_NAK_CLAIMED)
			return -EINVAL;
		lcdemu_set_options(emu, &values);
		return 0;
	}

	return -EINVAL;
}

static int run_command(struct lcdemu *emu, const char *text)
{
	unsigned int value, errno = EREMOTEIO, lands = 0;
	char name[16];
	int words;

	words = sscanf(text, "%15s %u %u %u", name, &value, &errno, &lands);
	if (words == 1 && !strcmp(name, "watch"))
		return lcdemu_watch(emu);

	for (unsigned int i = 0; words == 1 && i < ARRAY_SIZE(actions); i++) {
		if (!strcmp(name, actions[i].name)) {
			actions[i].run(emu);
			return 0;
		}
	}

	if (words >= 2 && !strcmp(name, "fail_at") && errno <= MAX_ERRNO) {
		lcdemu_fail_at(emu, value, errno, lands);
		return 0;
	}
	if (words == 2 && !strcmp(name, "seed")) {
		lcdemu_seed(emu, value);
		return 0;
	}

	return words == 2 ? set_option(emu, name, value) : -EINVAL;
}

static int control_show(struct seq_file *out, void *unused)
{
	struct lcdemu_options values;

	lcdemu_get_options(out->private, &values);
	for (unsigned int i = 0; i < ARRAY_SIZE(options); i++)
		seq_printf(out, "%s %u\n", options[i].name, *option(&values, i));

	return 0;
}

static int fit_show(struct seq_file *out, void *unused)
{
	struct lcdemu *emu = out->private;

	guard(mutex)(&emu->lock);
	for (struct lcdemu_group *group = emu->groups; group->part; group++) {
		char separator = ':';

		if (!group->follows)
			seq_printf(out, "%s%s", group->first ? " " : "", group->part->name);
		seq_printf(out, " 0x%02x", group->address);
		for (unsigned int i = 0; i < LCDEMU_NOWHERE; i++) {
			if (group->fitted & BIT(i)) {
				seq_printf(out, "%c%u", separator, i);
				separator = ',';
			}
		}
	}
	seq_putc(out, '\n');

	return 0;
}

/* "fit" and "control" are the two files that take text. */
static bool is_fit(const struct file *file)
{
	return !strcmp(file_dentry(file)->d_name.name, "fit");
}

static int text_open(struct inode *inode, struct file *file)
{
	return single_open(file, is_fit(file) ? fit_show : control_show, inode->i_private);
}

static ssize_t text_write(struct file *file, const char __user *from, size_t count, loff_t *pos)
{
	struct lcdemu *emu = file_inode(file)->i_private;
	char *text;
	int ret;

	if (count > LONGEST_COMMAND)
		return -EINVAL;

	text = memdup_user_nul(from, count);
	if (IS_ERR(text))
		return PTR_ERR(text);

	ret = is_fit(file) ? lcdemu_fit(emu, text) : run_command(emu, text);
	kfree(text);

	return ret ?: count;
}

static const struct file_operations text_fops = {
	.owner = THIS_MODULE,
	.open = text_open,
	.read = seq_read,
	.write = text_write,
	.llseek = seq_lseek,
	.release = single_release,
};

static const char * const view_names[] = {
	[LCDEMU_GLASS] = "glass",
	[LCDEMU_GLASS_OFF] = "glass_off",
	[LCDEMU_RAM] = "ram",
	[LCDEMU_EVER_LIT] = "ever_lit",
	[LCDEMU_EVER_DARK] = "ever_dark",
};

static ssize_t view_read(struct file *file, char __user *to, size_t count, loff_t *pos)
{
	int view = match_string(view_names, ARRAY_SIZE(view_names), file_dentry(file)->d_name.name);
	struct lcdemu_image image;

	if (view < 0)
		return view;
	lcdemu_view(file->private_data, view, &image);

	return simple_read_from_buffer(to, count, pos, image.bytes, lcdemu_size(&image));
}

static const struct file_operations view_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = view_read,
	.llseek = default_llseek,
};

static int settings_show(struct seq_file *out, void *unused)
{
	struct lcdemu *emu = out->private;

	guard(mutex)(&emu->lock);
	for (struct lcdemu_group *group = emu->groups; group->part; group++) {
		struct lcdemu_settings now;

		lcdemu_chip_settings(emu, group, &now);
		seq_printf(out, "address=0x%02x enabled=%d backplanes=%u bias_divider=%d",
			   group->address, now.enabled, now.backplanes, now.half_bias ? 2 : 3);
		seq_printf(out, " input_bank=%d output_bank=%d blink=%u alternate=%d",
			   now.input_bank, now.output_bank, now.blink, now.alternate);
		seq_printf(out, " frame_inversion=%d high_drive=%d power_saving=%u",
			   now.frame_inversion, now.high_drive, now.power_saving);
		seq_printf(out, " external_clock=%d clock_out=%d all_on=%d all_off=%d",
			   now.external_clock, now.clock_out, now.all_on, now.all_off);
		seq_printf(out, " standby=%d external_vlcd=%d follower=%d contrast=%u",
			   now.standby, now.external_vlcd, now.follower, now.contrast);
		seq_printf(out, " frame_hz=%u blink_ms=%u", now.frame_hz, now.blink_ms);
		seq_printf(out, " frequency=%u subaddress=%u pointer=%u\n",
			   now.frequency, now.subaddress, now.pointer);
	}

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(settings);

static int counters_show(struct seq_file *out, void *unused)
{
	struct lcdemu *emu = out->private;
	struct lcdemu_counters now;

	lcdemu_counters(emu, &now);
	seq_printf(out, "bus %d\nwidth %u\n", emu->adapter.nr, READ_ONCE(emu->ram.width));
	seq_printf(out, "bytes %u\ntransfers %u\nerrors %u\nwaiting %u\n",
		   now.bytes, now.transfers, now.errors, now.waiting);
	seq_printf(out, "reads %u\nrefused %u\ndata_nacks %u\nwire_ns %llu\nheld_ns %llu\n",
		   now.reads, now.refused, now.data_nacks, now.wire_ns, now.held_ns);
	seq_printf(out, "redundant %u\nfaults %u\nunsent %u\npictures %u\nbusy_ns %llu\n",
		   now.redundant, now.faults, lcdemu_unsent(emu), lcdemu_pictures(emu),
		   now.busy_ns);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(counters);

static int faults_show(struct seq_file *out, void *unused)
{
	struct lcdemu *emu = out->private;

	guard(mutex)(&emu->lock);
	for (unsigned int i = 0; i < emu->counters.faults && i < LCDEMU_KEPT_FAULTS; i++)
		seq_printf(out, "%s\n", emu->faults[i]);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(faults);

static void show_hex(struct seq_file *out, const u8 *bytes, unsigned int len)
{
	/* %*ph stops at 64 bytes. */
	for (unsigned int i = 0; i < len; i += 64)
		seq_printf(out, " %*ph", min(len - i, 64U), bytes + i);
	seq_putc(out, '\n');
}

static int trace_show(struct seq_file *out, void *unused)
{
	struct lcdemu *emu = out->private;
	unsigned int end;

	guard(mutex)(&emu->lock);
	end = emu->counters.transfers;
	for (unsigned int i = end - min_t(u32, end, LCDEMU_TRACE_DEPTH); i < end; i++) {
		const struct lcdemu_transfer *record = &emu->trace[i % LCDEMU_TRACE_DEPTH];

		seq_printf(out, "%lld %d 0x%02x%s", ktime_to_us(record->time), record->result,
			   record->address, record->read ? " read" : "");
		show_hex(out, record->bytes, min_t(size_t, record->len, sizeof(record->bytes)));
	}

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(trace);

static int history_show(struct seq_file *out, void *unused)
{
	struct lcdemu_image image;
	int stood;

	for (unsigned int i = 0; (stood = lcdemu_picture(out->private, i, &image)) >= 0; i++) {
		seq_puts(out, stood ? "stood" : "passed");
		show_hex(out, image.bytes, lcdemu_size(&image));
	}

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(history);

struct dentry *lcdemu_debugfs_create(struct lcdemu *emu)
{
	struct dentry *dir = debugfs_create_dir("nxp-seglcd-emu", NULL);

	debugfs_create_file("control", 0644, dir, emu, &text_fops);
	debugfs_create_file("counters", 0444, dir, emu, &counters_fops);
	debugfs_create_file("faults", 0444, dir, emu, &faults_fops);
	debugfs_create_file("fit", 0644, dir, emu, &text_fops);
	debugfs_create_file("history", 0444, dir, emu, &history_fops);
	debugfs_create_file("settings", 0444, dir, emu, &settings_fops);
	debugfs_create_file("trace", 0444, dir, emu, &trace_fops);
	for (unsigned int i = 0; i < ARRAY_SIZE(view_names); i++)
		debugfs_create_file(view_names[i], 0444, dir, emu, &view_fops);

	return dir;
}
