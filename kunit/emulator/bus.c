// SPDX-License-Identifier: GPL-2.0
/* A bus's life, and the things that tests do to it. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "internal.h"

int lcdemu_fit(struct lcdemu *emu, const char *fit)
{
	struct lcdemu_group groups[LCDEMU_MAX_GROUPS];
	int count = lcdemu_parse_fit(fit, groups);
	unsigned int width;

	if (count < 0)
		return count;
	width = groups[count - 1].first + groups[count - 1].width;

	guard(mutex)(&emu->lock);
	memcpy(emu->groups, groups, count * sizeof(*groups));
	emu->groups[count] = (struct lcdemu_group){ };
	emu->watching = false;
	emu->num_pictures = 0;
	lcdemu_blank(&emu->ram, width);
	lcdemu_blank(&emu->written, width);
	lcdemu_chip_power_on(emu, true);
	for (struct lcdemu_group *group = emu->groups; group->part; group++)
		lcdemu_rules_forget(emu, group);

	return 0;
}
EXPORT_SYMBOL_GPL(lcdemu_fit);

/* A driver that is about to probe may assume nothing. */
static int lcdemu_binding(struct notifier_block *block, unsigned long action, void *dev)
{
	struct lcdemu *emu = container_of(block, struct lcdemu, binding);
	struct i2c_client *client = i2c_verify_client(dev);
	struct lcdemu_group *group;

	if (action != BUS_NOTIFY_BIND_DRIVER || !client || client->adapter != &emu->adapter)
		return NOTIFY_DONE;

	guard(mutex)(&emu->lock);
	group = lcdemu_group_at(emu, client->addr);
	if (group)
		lcdemu_rules_forget(emu, group);

	return NOTIFY_OK;
}

static void lcdemu_free(struct lcdemu *emu)
{
	mutex_destroy(&emu->lock);
	kvfree(emu->history);
	kvfree(emu->trace);
	kfree(emu);
}

struct lcdemu *lcdemu_create(struct device *parent, const char *fit)
{
	struct lcdemu *emu;
	int ret;

	emu = kcalloc(1, sizeof(*emu), GFP_KERNEL);
	if (!emu)
		return ERR_PTR(-ENOMEM);

	mutex_init(&emu->lock);
	init_waitqueue_head(&emu->released);
	prandom_seed_state(&emu->random, 1);
	emu->binding.notifier_call = lcdemu_binding;
	emu->adapter.owner = THIS_MODULE;
	emu->adapter.dev.parent = parent;
	if (parent)
		device_set_node(&emu->adapter.dev, dev_fwnode(parent));
	strscpy(emu->adapter.name, "nxp-seglcd-emu", sizeof(emu->adapter.name));
	i2c_set_adapdata(&emu->adapter, emu);
	lcdemu_adapter_configure(emu);

	emu->trace = kvmalloc_array(LCDEMU_TRACE_DEPTH, sizeof(*emu->trace), GFP_KERNEL);
	ret = emu->trace ? lcdemu_fit(emu, fit) : -ENOMEM;
	if (ret)
		goto free;

	ret = bus_register_notifier(&i2c_bus_type, &emu->binding);
	if (ret)
		goto free;

	ret = i2c_add_adapter(&emu->adapter);
	if (ret)
		goto unregister;

	return emu;

unregister:
	bus_unregister_notifier(&i2c_bus_type, &emu->binding);
free:
	lcdemu_free(emu);
	return ERR_PTR(ret);
}
EXPORT_SYMBOL_GPL(lcdemu_create);

void lcdemu_destroy(struct lcdemu *emu)
{
	WRITE_ONCE(emu->options.hold, false);
	wake_up_all(&emu->released);
	i2c_del_adapter(&emu->adapter);
	bus_unregister_notifier(&i2c_bus_type, &emu->binding);
	lcdemu_free(emu);
}
EXPORT_SYMBOL_GPL(lcdemu_destroy);

struct i2c_adapter *lcdemu_adapter(struct lcdemu *emu)
{
	return &emu->adapter;
}
EXPORT_SYMBOL_GPL(lcdemu_adapter);

void lcdemu_seed(struct lcdemu *emu, u64 seed)
{
	guard(mutex)(&emu->lock);
	prandom_seed_state(&emu->random, seed);
}
EXPORT_SYMBOL_GPL(lcdemu_seed);

void lcdemu_get_options(struct lcdemu *emu, struct lcdemu_options *options)
{
	guard(mutex)(&emu->lock);
	*options = emu->options;
}
EXPORT_SYMBOL_GPL(lcdemu_get_options);

void lcdemu_set_options(struct lcdemu *emu, const struct lcdemu_options *options)
{
	guard(mutex)(&emu->lock);
	emu->options = *options;
	lcdemu_adapter_configure(emu);
}
EXPORT_SYMBOL_GPL(lcdemu_set_options);

void lcdemu_fail_at(struct lcdemu *emu, unsigned int bytes, unsigned int errno, bool lands)
{
	guard(mutex)(&emu->lock);
	emu->fail_after = bytes;
	emu->fail_errno = errno;
	emu->fail_lands = lands;
}
EXPORT_SYMBOL_GPL(lcdemu_fail_at);

void lcdemu_unplug(struct lcdemu *emu)
{
	guard(mutex)(&emu->lock);
	emu->unplugged = true;
	lcdemu_glass_settle(emu);
}
EXPORT_SYMBOL_GPL(lcdemu_unplug);

void lcdemu_plug(struct lcdemu *emu)
{
	guard(mutex)(&emu->lock);
	if (emu->unplugged)
		lcdemu_chip_power_on(emu, false);
	emu->unplugged = false;
	lcdemu_glass_settle(emu);
}
EXPORT_SYMBOL_GPL(lcdemu_plug);

void lcdemu_brown_out(struct lcdemu *emu)
{
	guard(mutex)(&emu->lock);
	lcdemu_chip_power_on(emu, true);
	lcdemu_glass_settle(emu);
}
EXPORT_SYMBOL_GPL(lcdemu_brown_out);

void lcdemu_flip(struct lcdemu *emu, unsigned int column, unsigned int row)
{
	guard(mutex)(&emu->lock);
	if (!WARN_ON(column >= emu->ram.width || row >= LCDEMU_ROWS))
		lcdemu_put(&emu->ram, column, row, !lcdemu_get(&emu->ram, column, row));
	lcdemu_glass_settle(emu);
}
EXPORT_SYMBOL_GPL(lcdemu_flip);

int lcdemu_upset(struct lcdemu *emu, u16 address, const struct lcdemu_settings *settings)
{
	struct lcdemu_group *group;

	if (settings->backplanes < 1 || settings->backplanes > LCDEMU_ROWS)
		return -EINVAL;

	guard(mutex)(&emu->lock);
	group = lcdemu_group_at(emu, address);
	if (group)
		group->settings = *settings;
	lcdemu_glass_settle(emu);

	return group ? 0 : -ENXIO;
}
EXPORT_SYMBOL_GPL(lcdemu_upset);

void lcdemu_set_input(struct lcdemu *emu, enum lcdemu_input input, enum lcdemu_level level)
{
	enum lcdemu_level was;

	guard(mutex)(&emu->lock);
	was = emu->inputs[input];
	if (level != was) {
		if (input == LCDEMU_VDD && was == LCDEMU_OFF)
			lcdemu_chip_power_on(emu, true);
		emu->inputs[input] = level;
		lcdemu_rules_input(emu, input, was);
		lcdemu_glass_settle(emu);
	}
}
EXPORT_SYMBOL_GPL(lcdemu_set_input);

void lcdemu_forget(struct lcdemu *emu)
{
	guard(mutex)(&emu->lock);
	for (struct lcdemu_group *group = emu->groups; group->part; group++)
		lcdemu_rules_forget(emu, group);
}
EXPORT_SYMBOL_GPL(lcdemu_forget);

int lcdemu_settings(struct lcdemu *emu, u16 address, struct lcdemu_settings *settings)
{
	struct lcdemu_group *group;

	guard(mutex)(&emu->lock);
	group = lcdemu_group_at(emu, address);
	if (group)
		lcdemu_chip_settings(emu, group, settings);

	return group ? 0 : -ENXIO;
}
EXPORT_SYMBOL_GPL(lcdemu_settings);

void lcdemu_clear(struct lcdemu *emu)
{
	guard(mutex)(&emu->lock);
	emu->counters = (struct lcdemu_counters){
		.waiting = emu->counters.waiting,
		.faults = emu->counters.faults,
		.first_fault = emu->counters.first_fault,
	};
}
EXPORT_SYMBOL_GPL(lcdemu_clear);

void lcdemu_clear_faults(struct lcdemu *emu)
{
	guard(mutex)(&emu->lock);
	emu->counters.faults = 0;
	emu->counters.first_fault = LCDEMU_NO_FAULT;
}
EXPORT_SYMBOL_GPL(lcdemu_clear_faults);

void lcdemu_counters(struct lcdemu *emu, struct lcdemu_counters *counters)
{
	guard(mutex)(&emu->lock);
	*counters = emu->counters;
}
EXPORT_SYMBOL_GPL(lcdemu_counters);

int lcdemu_trace(struct lcdemu *emu, unsigned int index, struct lcdemu_transfer *transfer)
{
	guard(mutex)(&emu->lock);
	if (index >= emu->counters.transfers ||
	    emu->counters.transfers - index > LCDEMU_TRACE_DEPTH)
		return -ENOENT;

	*transfer = emu->trace[index % LCDEMU_TRACE_DEPTH];

	return 0;
}
EXPORT_SYMBOL_GPL(lcdemu_trace);
