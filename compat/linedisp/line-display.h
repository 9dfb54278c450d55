/* SPDX-License-Identifier: GPL-2.0 */
/*
 * As much as the driver uses of the line-display interface that the patches in
 * tools/upstream/core give the kernel
 */
#ifndef _NXP_SEGLCD_LINE_DISPLAY_H
#define _NXP_SEGLCD_LINE_DISPLAY_H

#include <linux/device.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/mutex.h>

enum linedisp_map_type { LINEDISP_MAP_SEG7, LINEDISP_MAP_SEG14 };

struct linedisp_map {
	enum linedisp_map_type type;
	unsigned int size;
	union {
		struct seg7_conversion_map seg7;
		struct seg14_conversion_map seg14;
	} map;
};

struct linedisp {
	struct device *dev;
	const struct linedisp_ops *ops;

	struct mutex lock;		/* the rest, and calls of the operations */
	struct linedisp_map map;
	unsigned int scroll_rate;	/* in jiffies */
};

/* None of the functions is optional here. */
struct linedisp_ops {
	int (*get_map_type)(struct linedisp *linedisp);
	void (*init_map)(struct linedisp *linedisp, struct linedisp_map *map);
	void (*set_map)(struct linedisp *linedisp, const struct linedisp_map *map);
	int (*set_message)(struct linedisp *linedisp, const char *message, size_t len);
	ssize_t (*get_message)(struct linedisp *linedisp, char *buf);
	void (*set_scroll_rate)(struct linedisp *linedisp, unsigned int rate);
	unsigned int (*get_num_chars)(struct linedisp *linedisp);
	const struct attribute_group **groups;
};

/* Under names of their own, as the kernel's core may be there too */
#define linedisp_register	seglcd_linedisp_register
#define linedisp_unregister	seglcd_linedisp_unregister

int linedisp_register(struct linedisp *linedisp, struct device *parent, unsigned int num_chars,
		      const struct linedisp_ops *ops);
void linedisp_unregister(struct linedisp *linedisp);

#endif
