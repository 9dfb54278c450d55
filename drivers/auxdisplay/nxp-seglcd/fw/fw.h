/* SPDX-License-Identifier: GPL-2.0 */
/* Reading the firmware's description of a display */
#ifndef _NXP_SEGLCD_FW_H
#define _NXP_SEGLCD_FW_H

#include <linux/device.h>
#include <linux/property.h>

#include "state/state.h"

/* The most cells of one digit or icon */
#define SEGLCD_MAX_CELLS	64

/* A cell as it is described, <S BP> */
struct seglcd_pair {
	u32 column;
	u32 row;
};

/* Log why a description cannot be right, naming its node. */
#define seglcd_bad_node(bus, node, fmt, ...) \
	dev_err_probe((bus)->dev, -EINVAL, "%pfw: " fmt "\n", node, ##__VA_ARGS__)

int seglcd_fw_u32(struct seglcd_bus *bus, struct fwnode_handle *node, const char *name,
		  u32 min, u32 max, u32 *value);
int seglcd_fw_check_name(struct seglcd_bus *bus, struct fwnode_handle *node, const char *name);
int seglcd_fw_label(struct seglcd_bus *bus, struct fwnode_handle *node, const char *kind,
		    u32 *reg, const char **label);
int seglcd_fw_pairs(struct seglcd_bus *bus, struct fwnode_handle *node, const char *property,
		    unsigned int max, struct seglcd_pair **pairs);
int seglcd_fw_use_cell(struct seglcd_state *state, struct fwnode_handle *node,
		       struct seglcd_pair pair);

int seglcd_fw_chips(struct seglcd_state *state);
int seglcd_fw_cascades(struct seglcd_bus *bus);
int seglcd_fw_lines(struct seglcd_state *state);
int seglcd_fw_icons(struct seglcd_state *state);

#endif
