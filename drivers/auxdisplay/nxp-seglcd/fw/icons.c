// SPDX-License-Identifier: GPL-2.0
/* The icons and gauges of the glass */

#include <linux/cleanup.h>
#include <linux/err.h>
#include <linux/list.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "fw.h"

#define MAX_ICONS	512
#define MAX_GAUGES	32
#define MAX_GAUGE_CELLS	128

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

static void seglcd_put_node(void *node)
{
	fwnode_handle_put(node);
}

static struct seglcd_icon *seglcd_new_icon(struct seglcd_state *state, struct fwnode_handle *node,
					   const char *property, unsigned int max)
{
	struct seglcd_bus *bus = state->bus;
	struct seglcd_icon *icon;
	int count, ret;

	struct {
		u32 pairs[MAX_GAUGE_CELLS][2];
	} *list __free(kfree) = kzalloc_obj(*list);
	if (!list)
		return ERR_PTR(-ENOMEM);

	count = seglcd_fw_pairs(bus, node, property, list->pairs, max);
	if (count < 0)
		return ERR_PTR(count);

	icon = devm_kzalloc(bus->dev, struct_size(icon, cells, count), GFP_KERNEL);
	if (!icon)
		return ERR_PTR(-ENOMEM);
	icon->state = state;
	icon->nr_cells = count;

	for (int i = 0; i < count; i++) {
		ret = seglcd_fw_use_cell(state, node, list->pairs[i]);
		if (ret < 0)
			return ERR_PTR(ret);
		icon->cells[i] = ret;
	}
	return icon;
}

static int seglcd_add_icon(struct seglcd_icon *icon, struct fwnode_handle *node)
{
	struct seglcd_state *state = icon->state;
	struct seglcd_bus *bus = state->bus;
	struct seglcd_icon *other;

	list_for_each_entry(other, &state->icons, node)
		if (!strcmp(other->name, icon->name))
			return seglcd_bad_node(bus, node, "two icons %s \"%*pE\"",
					       icon->gauge || other->gauge ?
					       "or gauges have the name" : "have the function",
					       (int)strlen(icon->name), icon->name);

	list_add_tail(&icon->node, &state->icons);
	icon->fwnode = fwnode_handle_get(node);
	return devm_add_action_or_reset(bus->dev, seglcd_put_node, icon->fwnode);
}

static int seglcd_parse_icon(struct seglcd_state *state, struct fwnode_handle *node)
{
	struct seglcd_icon *icon = seglcd_new_icon(state, node, "reg", SEGLCD_MAX_CELLS);

	if (IS_ERR(icon))
		return PTR_ERR(icon);

	return seglcd_name_icon(icon, node) ?: seglcd_add_icon(icon, node);
}

static int seglcd_parse_gauge(struct seglcd_state *state, struct fwnode_handle *node)
{
	struct seglcd_bus *bus = state->bus;
	struct seglcd_icon *gauge, *other;
	struct seglcd_line *line;
	unsigned int count = 0;
	int ret;

	fwnode_for_each_child_node_scoped(node, child)
		return seglcd_bad_node(bus, child, "a gauge has no children");

	gauge = seglcd_new_icon(state, node, "nxp,segments", MAX_GAUGE_CELLS);
	if (IS_ERR(gauge))
		return PTR_ERR(gauge);
	gauge->gauge = true;

	for (unsigned int i = 0; i < gauge->nr_cells; i++)
		for (unsigned int k = 0; k < i; k++)
			if (gauge->cells[i] == gauge->cells[k])
				return seglcd_bad_node(bus, node, "cell <%u %u> is listed twice",
						       gauge->cells[i] / SEGLCD_ROWS,
						       gauge->cells[i] % SEGLCD_ROWS);

	ret = seglcd_fw_label(bus, node, "gauge", &gauge->reg, &gauge->name);
	if (ret)
		return ret;

	list_for_each_entry(line, &state->lines, node)
		if (line->reg == gauge->reg)
			return seglcd_bad_node(bus, node, "a line has reg %u too", gauge->reg);
	list_for_each_entry(other, &state->icons, node) {
		if (other->gauge && other->reg == gauge->reg)
			return seglcd_bad_node(bus, node, "two gauges have reg %u", gauge->reg);
		if (other->gauge && ++count == MAX_GAUGES)
			return seglcd_bad_node(bus, node, "more than %u gauges", MAX_GAUGES);
	}

	return seglcd_add_icon(gauge, node);
}

static int seglcd_parse_icons(struct seglcd_state *state, struct fwnode_handle *node,
			      unsigned int *count)
{
	fwnode_for_each_child_node_scoped(node, child) {
		int ret;

		if (++*count > MAX_ICONS)
			return seglcd_bad_node(state->bus, node, "more than %u icons", MAX_ICONS);
		ret = seglcd_parse_icon(state, child);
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
			ret = seglcd_parse_gauge(state, child);
		if (ret)
			return ret;
	}
	return 0;
}
