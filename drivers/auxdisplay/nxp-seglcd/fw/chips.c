// SPDX-License-Identifier: GPL-2.0
/* The display node's own properties: its chip, and how that drives the glass */

#include <linux/i2c.h>

#include "fw.h"

static int seglcd_parse_frame_rate(struct seglcd_state *state)
{
	static const char property[] = "nxp,frame-rate-hz";
	struct seglcd_bus *bus = state->bus;
	struct fwnode_handle *node = dev_fwnode(bus->dev);
	char list[SEGLCD_LIST_SIZE];
	u32 hz;

	if (!fwnode_property_present(node, property))
		return 0;

	if (!bus->part->frame_rates)
		return seglcd_bad_node(bus, node, "%s: this part cannot set it", property);
	if (fwnode_property_present(node, "clocks"))
		return seglcd_bad_node(bus, node, "%s: the external clock sets it", property);
	if (fwnode_property_read_u32(node, property, &hz) ||
	    seglcd_find_frame_rate(bus->part, hz) < 0)
		return seglcd_bad_node(bus, node, "%s must be %s", property,
				       seglcd_list_numbers(bus->part->frame_rates, list));

	state->settings.frame_hz = hz;
	return 0;
}

static int seglcd_parse_drive_option(struct seglcd_bus *bus, const char *property, bool *value)
{
	*value = device_property_present(bus->dev, property);
	if (*value && !bus->part->set->drive_options)
		return seglcd_bad_node(bus, dev_fwnode(bus->dev), "%s: this part cannot set it",
				       property);
	return 0;
}

int seglcd_fw_chips(struct seglcd_state *state)
{
	struct seglcd_bus *bus = state->bus;
	struct fwnode_handle *node = dev_fwnode(bus->dev);
	u16 address = to_i2c_client(bus->dev)->addr;
	u32 backplanes = SEGLCD_ROWS, divider = 3;
	int ret;

	ret = seglcd_fw_check_address(bus, address);
	if (ret)
		return ret;

	ret = seglcd_fw_u32(bus, node, "nxp,backplanes", 1, SEGLCD_ROWS, &backplanes);
	if (ret)
		return ret;
	if (backplanes < bus->part->set->min_backplanes)
		return seglcd_bad_node(bus, node,
				       "nxp,backplanes is %u; this part drives only 1:%u",
				       backplanes, bus->part->set->min_backplanes);

	ret = seglcd_parse_drive_option(bus, "nxp,frame-inversion", &bus->frame_inversion);
	if (ret)
		return ret;

	ret = seglcd_parse_drive_option(bus, "nxp,high-drive", &bus->high_drive);
	if (ret)
		return ret;

	ret = seglcd_fw_u32(bus, node, "nxp,bias-divider", 2, 3, &divider);
	if (ret)
		return ret;

	bus->cascades[0] = (struct seglcd_cascade){ bus->part, address, .count = 1 };
	bus->nr_cascades = 1;
	bus->columns = bus->part->outputs;
	bus->no_ack = fwnode_property_present(node, "nxp,no-ack");

	state->min_backplanes = bus->part->set->min_backplanes;
	state->max_backplanes = backplanes;
	state->settings.backplanes = backplanes;
	state->settings.half_bias = divider == 2;
	state->settings.frame_hz = bus->part->frame_hz;
	return seglcd_parse_frame_rate(state);
}
