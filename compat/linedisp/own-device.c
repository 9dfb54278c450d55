// SPDX-License-Identifier: GPL-2.0
/* A line's device, for kernels whose line-display core is missing or lacks our patches */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/idr.h>
#include <linux/slab.h>

#include "line-device.h"

static DEFINE_IDA(seglcd_linedisp_ids);

static void seglcd_linedisp_release(struct device *dev)
{
	ida_free(&seglcd_linedisp_ids, dev->id);
	kfree(dev);
}

static const struct device_type seglcd_linedisp_type = {
	.groups = seglcd_linedisp_groups,
	.release = seglcd_linedisp_release,
};

struct device *seglcd_linedisp_add_device(struct device *parent,
					  const struct attribute_group **groups, void *drvdata)
{
	struct device *dev = kzalloc_obj(*dev);
	int ret;

	if (!dev)
		return ERR_PTR(-ENOMEM);

	ret = ida_alloc(&seglcd_linedisp_ids, GFP_KERNEL);
	if (ret < 0) {
		kfree(dev);
		return ERR_PTR(ret);
	}

	device_initialize(dev);
	dev->id = ret;
	dev->parent = parent;
	dev->type = &seglcd_linedisp_type;
	dev->groups = groups;
	dev_set_drvdata(dev, drvdata);

	ret = dev_set_name(dev, "linedisp.%u", dev->id) ?: device_add(dev);
	if (ret) {
		put_device(dev);
		return ERR_PTR(ret);
	}
	return dev;
}

void seglcd_linedisp_remove_device(struct device *dev)
{
	device_unregister(dev);
}
