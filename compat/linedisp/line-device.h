/* SPDX-License-Identifier: GPL-2.0 */
/* A line's linedisp.N device */
#ifndef _NXP_SEGLCD_LINE_DEVICE_H
#define _NXP_SEGLCD_LINE_DEVICE_H

struct attribute_group;
struct device;

/* The files that every line has, in line-display.c */
extern const struct attribute_group *seglcd_linedisp_groups[];

/* The device has those files and @groups, and is freed with its last reference. */
struct device *seglcd_linedisp_add_device(struct device *parent,
					  const struct attribute_group **groups, void *drvdata);
void seglcd_linedisp_remove_device(struct device *dev);

#endif
