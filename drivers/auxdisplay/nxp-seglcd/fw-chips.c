// SPDX-License-Identifier: GPL-2.0
/* The display node's own properties: which chips there are, and how they drive the glass */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/property.h>

#include "state.h"

/* Read an optional property; if it is absent, @value keeps its default. */
int seglcd_read_u32(struct seglcd *lcd, struct fwnode_handle *node, const char *name,
		    u32 min, u32 max, u32 *value)
{
	if (!fwnode_property_present(node, name))
		return 0;

	if (fwnode_property_count_u32(node, name) != 1 ||
	    fwnode_property_read_u32(node, name, value))
		return seglcd_bad_node(lcd, node, "%s must be one number", name);
	if (*value < min || *value > max)
		return seglcd_bad_node(lcd, node, "%s is %u; it must be %u to %u", name, *value,
				       min, max);
	return 0;
}

static int check_address(struct seglcd *lcd, u32 address)
{
	unsigned int low = lcd->link.chip->address;

	if ((address & ~1) == low)
		return 0;

	if ((address >> 1 & ~1) == low)
		return dev_err_probe(lcd->dev, -EINVAL,
				     "reg: 0x%02x is an 8-bit address; use its 7-bit form, 0x%02x\n",
				     address, address >> 1);
	return dev_err_probe(lcd->dev, -EINVAL,
			     "reg: this part answers at 0x%02x or 0x%02x, not at 0x%02x\n",
			     low, low + 1, address);
}

static int add_port(struct seglcd *lcd, unsigned int address, const char *property)
{
	struct seglcd_port *port = &lcd->link.ports[lcd->link.nr_ports++];
	const struct seglcd_chip *chip = lcd->link.chip;
	struct fwnode_handle *node = dev_fwnode(lcd->dev);
	u32 list[SEGLCD_MAX_SUBADDRESSES] = {};
	int count = 1;

	if (fwnode_property_present(node, property)) {
		count = fwnode_property_count_u32(node, property);
		if (count < 1 || count > chip->subaddresses ||
		    fwnode_property_read_u32_array(node, property, list, count))
			return seglcd_bad_node(lcd, node, "%s must list 1 to %u subaddresses",
					       property, chip->subaddresses);
	}

	for (int i = 0; i < count; i++) {
		if (list[i] >= chip->subaddresses)
			return seglcd_bad_node(lcd, node,
					       "%s: this part has no subaddress %u; its highest is %u",
					       property, list[i], chip->subaddresses - 1);
		if (i && list[i] <= list[i - 1])
			return seglcd_bad_node(lcd, node, "%s must be rising, but %u follows %u",
					       property, list[i], list[i - 1]);
		port->chain.subaddress[i] = list[i];
	}

	port->address = address;
	port->chain.chip = chip;
	port->chain.count = count;
	port->chain.first = lcd->columns;
	lcd->columns += seglcd_chain_columns(&port->chain);
	return 0;
}

static int add_secondary_port(struct seglcd *lcd, struct i2c_client *first)
{
	static const char property[] = "nxp,secondary-subaddresses";
	struct fwnode_handle *node = dev_fwnode(lcd->dev);
	int count = fwnode_property_count_u32(node, "reg");
	u32 reg[2];
	int ret;

	if (count < 2 && fwnode_property_present(node, property))
		return seglcd_bad_node(lcd, node, "%s needs a second address in reg", property);
	if (count < 2)
		return 0;

	if (count > 2 || fwnode_property_read_u32_array(node, "reg", reg, 2) ||
	    reg[1] == first->addr)
		return seglcd_bad_node(lcd, node, "reg must be one address, or two that differ");
	ret = check_address(lcd, reg[1]);
	if (ret)
		return ret;

	return add_port(lcd, reg[1], property);
}

static int parse_frame_rate(struct seglcd *lcd)
{
	static const char property[] = "nxp,frame-rate-hz";
	struct fwnode_handle *node = dev_fwnode(lcd->dev);
	u32 hz;

	lcd->settings.frame_hz = lcd->link.chip->frame_hz;
	if (!fwnode_property_present(node, property))
		return 0;

	if (!(lcd->link.chip->flags & SEGLCD_SETS_FRAME_RATE))
		return seglcd_bad_node(lcd, node, "%s: this part cannot set it", property);
	if (fwnode_property_present(node, "clocks"))
		return seglcd_bad_node(lcd, node, "%s: the external clock sets it", property);
	if (fwnode_property_read_u32(node, property, &hz) || !seglcd_valid_frame_rate(hz))
		return seglcd_bad_node(lcd, node, "%s must be 60, 65, 70, 75, 80, 85 or 90",
				       property);

	lcd->settings.frame_hz = hz;
	return 0;
}

int seglcd_cascade_parse(struct seglcd *lcd, struct i2c_client *client)
{
	struct fwnode_handle *node = dev_fwnode(lcd->dev);
	u32 backplanes = SEGLCD_ROWS, divider = 3;
	int ret;

	ret = check_address(lcd, client->addr);
	if (ret)
		return ret;

	ret = add_port(lcd, client->addr, "nxp,subaddresses");
	if (ret)
		return ret;

	ret = add_secondary_port(lcd, client);
	if (ret)
		return ret;

	ret = seglcd_read_u32(lcd, node, "nxp,backplanes", 1, SEGLCD_ROWS, &backplanes);
	if (ret)
		return ret;

	ret = seglcd_read_u32(lcd, node, "nxp,bias-divider", 2, 3, &divider);
	if (ret)
		return ret;

	lcd->link.nr_cells = seglcd_cells(lcd);
	lcd->link.no_ack = device_property_present(lcd->dev, "nxp,no-ack");
	lcd->max_backplanes = backplanes;
	lcd->settings.backplanes = backplanes;
	lcd->settings.half_bias = divider == 2;
	lcd->settings.enable = true;
	return parse_frame_rate(lcd);
}
