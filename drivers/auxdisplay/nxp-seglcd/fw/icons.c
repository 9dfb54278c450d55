// SPDX-License-Identifier: GPL-2.0
/* The icons and gauges of the glass */

#include <linux/cleanup.h>
#include <linux/list.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "fw.h"

#define MAX_ICONS	512
#define MAX_GAUGES	32

static int seglcd_name_icon(struct seglcd_icon *icon, struct fwnode_handle *node)
{
	struct seglcd_bus *bus = icon->state->bus;
	u32 number;

	if (fwnode_property_read_string(node, "function", &icon->name) &&
	    fwnode_property_read_string(node, "label", &icon->name))
		return seglcd_bad_node(bus, node, "function is missing");

	if (!fwnode_property_read_u32(node, "function-enumerator", &number)) {
		icon->name = devm_kasprintf(bus->dev, GFP_KERNEL, "%s-%u", icon->name, number);
		if (!icon->name)
			return -ENOMEM;
	}

	return seglcd_fw_check_name(bus, node, icon->name);
}

static int seglcd_check_gauge(struct seglcd_icon *gauge, struct fwnode_handle *node)
{
	struct seglcd_state *state = gauge->state;
	struct seglcd_bus *bus = state->bus;
	struct seglcd_icon *other;
	struct seglcd_line *line;
	unsigned int count = 0;

	for (unsigned int i = 0; i < gauge->nr_cells; i++)
		for (unsigned int k = 0; k < i; k++)
			if (gauge->cells[i] == gauge->cells[k])
				return seglcd_bad_node(bus, node, "cell <%u %u> is listed twice",
						       gauge->cells[i] / SEGLCD_ROWS,
						       gauge->cells[i] % SEGLCD_ROWS);

	list_for_each_entry(line, &state->lines, node)
		if (line->reg == gauge->reg)
			return seglcd_bad_node(bus, node, "a line has reg %u too", gauge->reg);
	list_for_each_entry(other, &state->icons, node) {
		if (other->gauge && other->reg == gauge->reg)
			return seglcd_bad_node(bus, node, "two gauges have reg %u", gauge->reg);
		if (other->gauge && ++count == MAX_GAUGES)
			return seglcd_bad_node(bus, node, "more than %u gauges", MAX_GAUGES);
	}
	return 0;
}

static void seglcd_put_node(void *node)
{
	fwnode_handle_put(node);
}

static int seglcd_parse_icon(struct seglcd_state *state, struct fwnode_handle *node, bool gauge)
{
	struct seglcd_pair *pairs __free(kfree) = NULL;
	struct seglcd_bus *bus = state->bus;
	struct seglcd_icon *icon, *other;
	int count, ret;

	if (gauge)
		fwnode_for_each_child_node_scoped(node, child)
			return seglcd_bad_node(bus, child, "a gauge has no children");

	count = seglcd_fw_pairs(bus, node, gauge ? "nxp,segments" : "reg",
				gauge ? SEGLCD_MAX_STEPS : SEGLCD_MAX_CELLS, &pairs);
	if (count < 0)
		return count;

	icon = devm_kzalloc(bus->dev, struct_size(icon, cells, count), GFP_KERNEL);
	if (!icon)
		return -ENOMEM;
	icon->state = state;
	icon->gauge = gauge;
	icon->nr_cells = count;

	for (int i = 0; i < count; i++) {
		ret = seglcd_fw_use_cell(state, node, pairs[i]);
		if (ret < 0)
			return ret;
		icon->cells[i] = ret;
	}

	if (gauge)
		ret = seglcd_fw_label(bus, node, "gauge", &icon->reg, &icon->name) ?:
		      seglcd_check_gauge(icon, node);
	else
		ret = seglcd_name_icon(icon, node);
	if (ret)
		return ret;

	list_for_each_entry(other, &state->icons, node)
		if (!strcmp(other->name, icon->name))
			return seglcd_bad_node(bus, node, "two icons %s \"%*pE\"",
					       gauge || other->gauge ?
					       "or gauges have the name" : "have the function",
					       (int)strlen(icon->name), icon->name);

	list_add_tail(&icon->node, &state->icons);
	icon->fwnode = fwnode_handle_get(node);
	return devm_add_action_or_reset(bus->dev, seglcd_put_node, icon->fwnode);
}

static int seglcd_parse_icons(struct seglcd_state *state, struct fwnode_handle *node,
			      unsigned int *count)
{
	fwnode_for_each_child_node_scoped(node, child) {
		int ret;

		if (++*count > MAX_ICONS)
			return seglcd_bad_node(state->bus, node, "more than %u icons", MAX_ICONS);
		ret = seglcd_parse_icon(state, child, false);
		if (ret)
			return ret;
	}
	return 0;
}

/* The lines have been read. */
int seglcd_fw_icons(struct seglcd_state *state)
{
	unsigned int icons = 0;
	int ret = 0;

	device_for_each_child_node_scoped(state->bus->dev, child) {
		if (fwnode_name_eq(child, "leds"))
			ret = seglcd_parse_icons(state, child, &icons);
		else if (fwnode_name_eq(child, "gauge"))
			ret = seglcd_parse_icon(state, child, true);
		if (ret)
			return ret;
	}
	return 0;
}
