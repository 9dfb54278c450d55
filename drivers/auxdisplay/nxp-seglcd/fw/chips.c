// SPDX-License-Identifier: GPL-2.0
/* The display node's own properties: its chips, and how they drive the glass */

#include <linux/i2c.h>

#include "fw.h"

#define seglcd_bad_display(bus, ...) ({					\
	const struct seglcd_bus *bus_ = (bus);				\
	seglcd_bad_node(bus_, dev_fwnode(bus_->dev), __VA_ARGS__);	\
})

/* Read an optional property; if it is absent, @value keeps its default. */
int seglcd_fw_u32(struct seglcd_bus *bus, struct fwnode_handle *node, const char *name,
		  u32 min, u32 max, u32 *value)
{
	if (!fwnode_property_present(node, name))
		return 0;

	if (fwnode_property_count_u32(node, name) != 1 ||
	    fwnode_property_read_u32(node, name, value))
		return seglcd_bad_node(bus, node, "%s must be one number", name);
	if (*value < min || *value > max)
		return seglcd_bad_node(bus, node, "%s is %u; it must be %u to %u", name, *value,
				       min, max);
	return 0;
}

static int seglcd_check_address(struct seglcd_bus *bus, u32 address)
{
	unsigned int low = bus->part->address, count = bus->part->addresses;

	if (address - low < count)
		return 0;

	if ((address >> 1) - low < count)
		return dev_err_probe(bus->dev, -EINVAL,
				     "reg: 0x%02x is an 8-bit address; use its 7-bit form, 0x%02x\n",
				     address, address >> 1);
	if (count == 1)
		return dev_err_probe(bus->dev, -EINVAL,
				     "reg: this part answers at 0x%02x only, not at 0x%02x\n", low,
				     address);
	return dev_err_probe(bus->dev, -EINVAL,
			     "reg: this part answers at 0x%02x %s 0x%02x, not at 0x%02x\n",
			     low, count == 2 ? "or" : "to", low + count - 1, address);
}

static int seglcd_parse_mode(struct seglcd_state *state)
{
	struct seglcd_bus *bus = state->bus;
	u32 backplanes = SEGLCD_ROWS;
	int ret;

	ret = seglcd_fw_u32(bus, dev_fwnode(bus->dev), "nxp,backplanes", 1, SEGLCD_ROWS,
			    &backplanes);
	if (ret)
		return ret;

	state->min_backplanes = bus->part->set->min_backplanes;
	if (backplanes < state->min_backplanes)
		return seglcd_bad_display(bus, "nxp,backplanes is %u; this part drives only 1:%u",
					  backplanes, state->min_backplanes);

	state->max_backplanes = backplanes;
	state->settings.backplanes = backplanes;
	return 0;
}

static int seglcd_parse_bias(struct seglcd_state *state)
{
	struct seglcd_bus *bus = state->bus;
	u32 divider = 3;
	int ret;

	ret = seglcd_fw_u32(bus, dev_fwnode(bus->dev), "nxp,bias-divider", 2, 3, &divider);
	if (ret)
		return ret;
	if (divider == 2 && bus->part->flags & SEGLCD_THIRD_BIAS_ONLY)
		return seglcd_bad_display(bus, "nxp,bias-divider is 2; this part has no 1/2 bias");

	state->settings.half_bias = divider == 2;
	return 0;
}

static int seglcd_parse_frame_rate(struct seglcd_state *state)
{
	static const char property[] = "nxp,frame-rate-hz";
	struct seglcd_bus *bus = state->bus;
	char list[SEGLCD_LIST_SIZE];
	u32 hz;

	if (bus->part->set->no_clock_input && device_property_present(bus->dev, "clocks"))
		return seglcd_bad_display(bus, "clocks: this part has no clock input");

	state->settings.frame_hz = bus->part->frame_hz;
	if (!device_property_present(bus->dev, property))
		return 0;

	if (!bus->part->frame_rates)
		return seglcd_bad_display(bus, "%s: this part cannot set it", property);
	if (device_property_present(bus->dev, "clocks"))
		return seglcd_bad_display(bus, "%s: the external clock sets it", property);
	if (device_property_read_u32(bus->dev, property, &hz) ||
	    seglcd_find_frame_rate(bus->part, hz) < 0)
		return seglcd_bad_display(bus, "%s must be %s", property,
					  seglcd_list_numbers(bus->part->frame_rates, list));

	state->settings.frame_hz = hz;
	return 0;
}

/* Read a flag that only some parts are @able to follow. */
static int seglcd_parse_flag(struct seglcd_bus *bus, const char *property, bool able, bool *value)
{
	*value = device_property_present(bus->dev, property);
	if (*value && !able)
		return seglcd_bad_display(bus, "%s: this part cannot set it", property);
	return 0;
}

static int seglcd_parse_drive_options(struct seglcd_bus *bus)
{
	bool able = bus->part->set->drive_options;

	return seglcd_parse_flag(bus, "nxp,frame-inversion", able, &bus->frame_inversion) ?:
	       seglcd_parse_flag(bus, "nxp,high-drive", able, &bus->high_drive);
}

static int seglcd_parse_vlcd(struct seglcd_state *state)
{
	struct seglcd_bus *bus = state->bus;

	state->settings.contrast = SEGLCD_MAX_CONTRAST;
	return seglcd_parse_flag(bus, "holtek,external-vlcd", bus->part->set->contrast,
				 &bus->external_vlcd);
}

int seglcd_fw_chips(struct seglcd_state *state)
{
	struct seglcd_bus *bus = state->bus;
	u16 address = to_i2c_client(bus->dev)->addr;
	int ret;

	bus->cascades[0] = (struct seglcd_cascade){ bus->part, address, .count = 1 };
	bus->nr_cascades = 1;
	bus->columns = bus->part->outputs;
	bus->no_ack = device_property_present(bus->dev, "nxp,no-ack");

	ret = seglcd_check_address(bus, address) ?: seglcd_parse_mode(state);
	if (ret)
		return ret;

	ret = seglcd_parse_drive_options(bus);
	if (ret)
		return ret;

	ret = seglcd_parse_vlcd(state);
	if (ret)
		return ret;

	return seglcd_parse_bias(state) ?: seglcd_parse_frame_rate(state);
}

static int seglcd_parse_subaddresses(struct seglcd_bus *bus, struct seglcd_cascade *cascade,
				     const char *property)
{
	int count = device_property_count_u32(bus->dev, property);
	unsigned int limit = bus->part->subaddresses;
	u32 list[SEGLCD_MAX_SUBADDRESSES];

	if (!device_property_present(bus->dev, property))
		return 0;

	if (count > 1 && !bus->part->set->cascades)
		return seglcd_bad_display(bus, "%s: this part cannot form a cascade", property);
	if (count < 1 || count > limit ||
	    device_property_read_u32_array(bus->dev, property, list, count))
		return seglcd_bad_display(bus, "%s must list 1 to %u subaddresses", property,
					  limit);

	for (int i = 0; i < count; i++) {
		if (list[i] >= limit)
			return seglcd_bad_display(bus,
						  "%s: this part has no subaddress %u; its highest is %u",
						  property, list[i], limit - 1);
		if (i && list[i] <= list[i - 1])
			return seglcd_bad_display(bus, "%s must be rising, but %u follows %u",
						  property, list[i], list[i - 1]);
		cascade->subaddress[i] = list[i];
	}

	cascade->count = count;
	return 0;
}

static int seglcd_parse_second_address(struct seglcd_bus *bus)
{
	static const char property[] = "nxp,secondary-subaddresses";
	int count = device_property_count_u32(bus->dev, "reg");
	u32 reg[2];

	if (count < 2 && device_property_present(bus->dev, property))
		return seglcd_bad_display(bus, "%s needs a second address in reg", property);
	if (count < 2)
		return 0;

	if (!bus->part->set->cascades)
		return seglcd_bad_display(bus,
					  "reg must be one address: this part cannot form a cascade");
	if (count > 2 || device_property_read_u32_array(bus->dev, "reg", reg, 2) ||
	    reg[1] == bus->cascades[0].address)
		return seglcd_bad_display(bus, "reg must be one address, or two that differ");

	bus->cascades[1] = (struct seglcd_cascade){ bus->part, reg[1], .count = 1 };
	bus->nr_cascades = 2;
	return seglcd_check_address(bus, reg[1]) ?:
	       seglcd_parse_subaddresses(bus, &bus->cascades[1], property);
}

/* The display has one chip so far. Outputs count on from chip to chip. */
int seglcd_fw_cascades(struct seglcd_bus *bus)
{
	int ret;

	ret = seglcd_parse_subaddresses(bus, &bus->cascades[0], "nxp,subaddresses") ?:
	      seglcd_parse_second_address(bus);
	if (ret)
		return ret;

	bus->columns = 0;
	for (unsigned int i = 0; i < bus->nr_cascades; i++) {
		bus->cascades[i].first = bus->columns;
		bus->columns += seglcd_cascade_columns(&bus->cascades[i]);
	}
	return 0;
}
