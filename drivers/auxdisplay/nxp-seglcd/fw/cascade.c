// SPDX-License-Identifier: GPL-2.0
/* Displays of several chips: their subaddresses, and a second address */

#include "fw.h"

static int seglcd_parse_subaddresses(struct seglcd_bus *bus, struct seglcd_cascade *cascade,
				     const char *property)
{
	struct fwnode_handle *node = dev_fwnode(bus->dev);
	unsigned int limit = bus->part->subaddresses;
	u32 list[SEGLCD_MAX_SUBADDRESSES];
	int count;

	if (!fwnode_property_present(node, property))
		return 0;

	count = fwnode_property_count_u32(node, property);
	if (count > 1 && !bus->part->set->cascades)
		return seglcd_bad_node(bus, node, "%s: this part cannot form a cascade", property);
	if (count < 1 || count > limit ||
	    fwnode_property_read_u32_array(node, property, list, count))
		return seglcd_bad_node(bus, node, "%s must list 1 to %u subaddresses", property,
				       limit);

	for (int i = 0; i < count; i++) {
		if (list[i] >= limit)
			return seglcd_bad_node(bus, node,
					       "%s: this part has no subaddress %u; its highest is %u",
					       property, list[i], limit - 1);
		if (i && list[i] <= list[i - 1])
			return seglcd_bad_node(bus, node, "%s must be rising, but %u follows %u",
					       property, list[i], list[i - 1]);
		cascade->subaddress[i] = list[i];
	}

	cascade->count = count;
	return 0;
}

static int seglcd_parse_second_address(struct seglcd_bus *bus)
{
	static const char property[] = "nxp,secondary-subaddresses";
	struct fwnode_handle *node = dev_fwnode(bus->dev);
	int count = fwnode_property_count_u32(node, "reg");
	u32 reg[2];
	int ret;

	if (count < 2 && fwnode_property_present(node, property))
		return seglcd_bad_node(bus, node, "%s needs a second address in reg", property);
	if (count < 2)
		return 0;

	if (!bus->part->set->cascades)
		return seglcd_bad_node(bus, node,
				       "reg must be one address: this part cannot form a cascade");
	if (count > 2 || fwnode_property_read_u32_array(node, "reg", reg, 2) ||
	    reg[1] == bus->cascades[0].address)
		return seglcd_bad_node(bus, node, "reg must be one address, or two that differ");
	ret = seglcd_fw_check_address(bus, reg[1]);
	if (ret)
		return ret;

	bus->cascades[1] = (struct seglcd_cascade){ bus->part, reg[1], .count = 1 };
	bus->nr_cascades = 2;
	return seglcd_parse_subaddresses(bus, &bus->cascades[1], property);
}

/* The display has one chip so far. Outputs count on from chip to chip. */
int seglcd_fw_cascades(struct seglcd_bus *bus)
{
	int ret;

	ret = seglcd_parse_subaddresses(bus, &bus->cascades[0], "nxp,subaddresses");
	if (ret)
		return ret;

	ret = seglcd_parse_second_address(bus);
	if (ret)
		return ret;

	bus->columns = 0;
	for (unsigned int i = 0; i < bus->nr_cascades; i++) {
		bus->cascades[i].first = bus->columns;
		bus->columns += seglcd_cascade_columns(&bus->cascades[i]);
	}
	return 0;
}
