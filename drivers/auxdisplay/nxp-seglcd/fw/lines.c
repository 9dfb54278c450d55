// SPDX-License-Identifier: GPL-2.0
/* The lines of the glass, and the wiring of counted ones */

#include <linux/list.h>
#include <linux/string.h>

#include "fw.h"

#define MAX_LINES	32

static const u32 seglcd_fourteen_names[] = {
	SEGLCD_SEG(A), SEGLCD_SEG(B), SEGLCD_SEG(C), SEGLCD_SEG(D), SEGLCD_SEG(E), SEGLCD_SEG(F),
	SEGLCD_SEG(G1), SEGLCD_SEG(G2), SEGLCD_SEG(H), SEGLCD_SEG(I), SEGLCD_SEG(J), SEGLCD_SEG(K),
	SEGLCD_SEG(L), SEGLCD_SEG(M), SEGLCD_SEG_DP, 0,
};

static int seglcd_parse_counted_names(struct seglcd_line *line, struct fwnode_handle *node)
{
	struct seglcd_wiring *wiring = &line->wiring;
	u32 names[SEGLCD_MAX_CELLS];
	int count;

	if (fwnode_property_present(node, SEGLCD_NAMES)) {
		count = seglcd_fw_names(line, node, names);
		if (count < 0)
			return count;
		wiring->nr_names = count;
		wiring->names = devm_kmemdup(line->state->bus->dev, names, count * sizeof(*names),
					     GFP_KERNEL);
		return wiring->names ? 0 : -ENOMEM;
	}

	if (fwnode_property_present(node, "nxp,fourteen-segment")) {
		wiring->names = seglcd_fourteen_names;
		wiring->nr_names = ARRAY_SIZE(seglcd_fourteen_names);
		line->shape.fourteen = true;
	}
	return 0;
}

static int seglcd_parse_counted(struct seglcd_line *line, struct fwnode_handle *node)
{
	struct seglcd_wiring *wiring = &line->wiring;
	struct seglcd_bus *bus = line->state->bus;
	u32 wanted = 0, first = 0;
	int ret;

	ret = seglcd_fw_u32(bus, node, "nxp,num-digits", 1, SEGLCD_MAX_DIGITS, &wanted);
	if (ret)
		return ret;

	ret = seglcd_fw_u32(bus, node, "nxp,first-output", 0, bus->columns - 1, &first);
	if (ret)
		return ret;

	ret = seglcd_parse_counted_names(line, node);
	if (ret)
		return ret;

	wiring->first_output = first;
	wiring->right_to_left = fwnode_property_present(node, "nxp,right-to-left");
	wiring->max_digits = wanted ?: SEGLCD_MAX_DIGITS;
	seglcd_wiring_set_mode(wiring, bus->columns, line->state->max_backplanes, &line->shape);
	if (line->shape.count < (wanted ?: 1))
		return seglcd_bad_node(bus, node,
				       "nxp,num-digits: %u would end outside the RAM, where only %u fit from S%u on",
				       wanted ?: 1, line->shape.count, first);
	return 0;
}

static int seglcd_insert_line(struct seglcd_line *line, struct fwnode_handle *node)
{
	struct seglcd_state *state = line->state;
	struct seglcd_bus *bus = state->bus;
	struct list_head *after = &state->lines;
	struct seglcd_line *other;
	unsigned int count = 0;

	list_for_each_entry(other, &state->lines, node) {
		if (other->reg == line->reg)
			return seglcd_bad_node(bus, node, "two lines have reg %u", line->reg);
		if (!strcmp(other->label, line->label))
			return seglcd_bad_node(bus, node, "two lines have the label \"%*pE\"",
					       (int)strlen(line->label), line->label);
		if (++count == MAX_LINES)
			return seglcd_bad_node(bus, node, "more than %u lines", MAX_LINES);
		if (other->reg < line->reg)
			after = &other->node;
	}
	list_add(&line->node, after);
	return 0;
}

/* Without a node, this makes the default line. */
static int seglcd_parse_line(struct seglcd_state *state, struct fwnode_handle *node)
{
	struct seglcd_bus *bus = state->bus;
	struct seglcd_line *line;
	int ret;

	if (node && !fwnode_name_eq(node, "line"))
		return seglcd_bad_node(bus, node,
				       "a display's children are line@N, gauge@N and leds");
	if (fwnode_property_present(node, "nxp,segments"))
		return seglcd_bad_node(bus, node, "nxp,segments belongs in a digit@N node");

	line = devm_kzalloc(bus->dev, sizeof(*line), GFP_KERNEL);
	if (!line)
		return -ENOMEM;
	line->state = state;
	line->label = "main";

	ret = node ? seglcd_fw_label(bus, node, "line", &line->reg, &line->label) : 0;
	if (ret)
		return ret;

	ret = seglcd_insert_line(line, node);
	if (ret)
		return ret;

	ret = seglcd_fw_digits(line, node);
	if (ret)
		return ret;

	ret = line->wiring.digits ? 0 : seglcd_parse_counted(line, node);
	if (ret)
		return ret;

	return seglcd_line_init(line);
}

int seglcd_fw_lines(struct seglcd_state *state)
{
	bool described = false;
	int ret;

	device_for_each_child_node_scoped(state->bus->dev, child) {
		described = true;
		if (fwnode_name_eq(child, "leds") || fwnode_name_eq(child, "gauge"))
			continue;

		ret = seglcd_parse_line(state, child);
		if (ret)
			return ret;
	}
	return described ? 0 : seglcd_parse_line(state, NULL);
}
