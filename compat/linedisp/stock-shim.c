// SPDX-License-Identifier: GPL-2.0
/*
 * A line's device, from a line-display core that lacks our patches. That core's
 * files have no lock, refuse no message, and keep quiet about a new map and about
 * most new steps. So the core makes and numbers the device, and the files are ours.
 */

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/slab.h>
#include <linux/timer.h>

#include <../drivers/auxdisplay/line-display.h>

#include "line-device.h"

/* Not part of the driver's memory, because a reference can outlive the unbind. */
struct seglcd_shim {
	struct linedisp core;
	const struct device_type *core_type;
	const struct attribute_group **groups;
	void *drvdata;
};

static struct seglcd_shim *seglcd_shim_of(struct device *dev)
{
	return container_of(dev, struct seglcd_shim, core.dev);
}

static void seglcd_shim_release(struct device *dev)
{
	struct seglcd_shim *shim = seglcd_shim_of(dev);

	shim->core_type->release(dev);
	kfree(shim);
}

static const struct device_type seglcd_shim_type = {
	.groups = seglcd_linedisp_groups,
};

/* This is the one call that every core makes before it adds the device. */
static int seglcd_shim_replace_files(struct linedisp *core)
{
	struct seglcd_shim *shim = seglcd_shim_of(&core->dev);

	shim->core_type = core->dev.type;
	core->dev.type = &seglcd_shim_type;
	/* If registering fails, the core releases the device and its caller frees the shim. */
	core->dev.release = shim->core_type->release;
	core->dev.groups = shim->groups;
	dev_set_drvdata(&core->dev, shim->drvdata);
	return LINEDISP_MAP_SEG7;
}

static void seglcd_shim_ignore_banner(struct linedisp *core)
{
}

static const struct linedisp_ops seglcd_shim_ops = {
	.get_map_type = seglcd_shim_replace_files,
	.update = seglcd_shim_ignore_banner,
};

struct device *seglcd_linedisp_add_device(struct device *parent,
					  const struct attribute_group **groups, void *drvdata)
{
	struct seglcd_shim *shim = kzalloc_obj(*shim);
	int ret;

	if (!shim)
		return ERR_PTR(-ENOMEM);

	shim->groups = groups;
	shim->drvdata = drvdata;
	ret = linedisp_register(&shim->core, parent, 1, &seglcd_shim_ops);
	if (ret) {
		kfree(shim);
		return ERR_PTR(ret);
	}
	shim->core.dev.release = seglcd_shim_release;

	/* Or the banner would scroll for ever, unseen. */
	timer_delete_sync(&shim->core.timer);
	return &shim->core.dev;
}

void seglcd_linedisp_remove_device(struct device *dev)
{
	linedisp_unregister(&seglcd_shim_of(dev)->core);
}
