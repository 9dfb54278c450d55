// SPDX-License-Identifier: GPL-2.0
/* Described lines, which have a node for each digit */

#include <linux/cleanup.h>
#include <linux/slab.h>
#include <linux/sort.h>

#include "fw.h"

#define MAX_DIGITS	128

static const char *const seglcd_counted_properties[] = {
	"nxp,num-digits", "nxp,first-output", "nxp,fourteen-segment", "nxp,right-to-left",
};

static int seglcd_parse_digit(struct seglcd_line *line, struct fwnode_handle *line_node,
			      struct fwnode_handle *node, struct seglcd_digit *digit)
{
	struct fwnode_handle *named = fwnode_property_present(node,
							      SEGLCD_NAMES) ? node : line_node;
	struct seglcd_bus *bus = line->state->bus;
	int nr_names, nr_cells;
	u32 *segments;
	u16 *cells;

	struct {
		u32 names[SEGLCD_MAX_CELLS];
		u32 pairs[SEGLCD_MAX_CELLS][2];
	} *lists __free(kfree) = kzalloc_obj(*lists);
	if (!lists)
		return -ENOMEM;

	if (!fwnode_property_present(named, SEGLCD_NAMES))
		return seglcd_bad_node(bus, node, "neither it nor its line has " SEGLCD_NAMES);
	nr_names = seglcd_fw_names(line, named, lists->names);
	if (nr_names < 0)
		return nr_names;

	nr_cells = seglcd_fw_pairs(bus, node, "nxp,segments", lists->pairs, SEGLCD_MAX_CELLS);
	if (nr_cells < 0)
		return nr_cells;
	if (nr_cells != nr_names)
		return seglcd_bad_node(bus, node,
				       "nxp,segments has %d cells, but nxp,segment-names has %d names",
				       nr_cells, nr_names);

	segments = devm_kcalloc(bus->dev, nr_cells, sizeof(*segments), GFP_KERNEL);
	cells = devm_kcalloc(bus->dev, nr_cells, sizeof(*cells), GFP_KERNEL);
	if (!segments || !cells)
		return -ENOMEM;

	for (int i = 0; i < nr_cells; i++) {
		unsigned int k = 0;
		int cell;

		if (!lists->names[i])
			continue;
		cell = seglcd_fw_use_cell(line->state, node, lists->pairs[i]);
		if (cell < 0)
			return cell;

		while (k < digit->nr_cells && cells[k] != cell)
			k++;
		if (k == digit->nr_cells)
			cells[digit->nr_cells++] = cell;
		else
			digit->tied |= segments[k] | lists->names[i];
		segments[k] |= lists->names[i];
		digit->has |= lists->names[i];
	}
	digit->segments = segments;
	digit->cells = cells;
	return seglcd_fw_reg(bus, node, &digit->reg);
}

static int seglcd_compare_digits(const void *a, const void *b)
{
	const struct seglcd_digit *left = a, *right = b;

	return (left->reg > right->reg) - (left->reg < right->reg);
}

/* A line without children is left as it is. */
int seglcd_fw_digits(struct seglcd_line *line, struct fwnode_handle *node)
{
	struct seglcd_bus *bus = line->state->bus;
	unsigned int count = 0, parsed = 0;
	struct seglcd_digit *digits;
	int ret;

	fwnode_for_each_child_node_scoped(node, child)
		count++;
	if (!count)
		return 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(seglcd_counted_properties); i++)
		if (fwnode_property_present(node, seglcd_counted_properties[i]))
			return seglcd_bad_node(bus, node, "%s does not go with digit nodes",
					       seglcd_counted_properties[i]);
	if (count > MAX_DIGITS)
		return seglcd_bad_node(bus, node, "more than %u digits",
				       MAX_DIGITS);

	/* The line's names must be right even if every digit has its own. */
	if (fwnode_property_present(node, SEGLCD_NAMES)) {
		u32 names[SEGLCD_MAX_CELLS];

		ret = seglcd_fw_names(line, node, names);
		if (ret < 0)
			return ret;
	}

	digits = devm_kcalloc(bus->dev, count, sizeof(*digits), GFP_KERNEL);
	if (!digits)
		return -ENOMEM;

	fwnode_for_each_child_node_scoped(node, child) {
		/* An overlay may be adding nodes as we go. */
		if (parsed == count)
			break;
		ret = seglcd_parse_digit(line, node, child, &digits[parsed++]);
		if (ret)
			return ret;
	}

	/* The order of nodes means nothing; overlays even reverse it. */
	sort(digits, parsed, sizeof(*digits), seglcd_compare_digits, NULL);
	for (unsigned int i = 1; i < parsed; i++)
		if (digits[i].reg == digits[i - 1].reg)
			return seglcd_bad_node(bus, node, "two digits have reg %u",
					       digits[i].reg);

	line->wiring.digits = digits;
	line->wiring.max_digits = parsed;
	return 0;
}
