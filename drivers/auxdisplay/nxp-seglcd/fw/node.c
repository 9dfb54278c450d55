// SPDX-License-Identifier: GPL-2.0
/* Properties that several kinds of node have */

#include <linux/cleanup.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "fw.h"

static const struct {
	const char *name;
	u32 segments;
} seglcd_known_names[] = {
	{ "a", SEGLCD_SEG(A) }, { "a1", SEGLCD_SEG(A) }, { "a2", SEGLCD_SEG(A) },
	{ "b", SEGLCD_SEG(B) }, { "c", SEGLCD_SEG(C) },
	{ "d", SEGLCD_SEG(D) }, { "d1", SEGLCD_SEG(D) }, { "d2", SEGLCD_SEG(D) },
	{ "e", SEGLCD_SEG(E) }, { "f", SEGLCD_SEG(F) },
	{ "g", SEGLCD_SEG_G }, { "g1", SEGLCD_SEG(G1) }, { "g2", SEGLCD_SEG(G2) },
	{ "h", SEGLCD_SEG(H) }, { "i", SEGLCD_SEG(I) }, { "j", SEGLCD_SEG(J) },
	{ "k", SEGLCD_SEG(K) }, { "l", SEGLCD_SEG(L) }, { "m", SEGLCD_SEG(M) },
	{ "dp", SEGLCD_SEG_DP }, { "comma", SEGLCD_SEG_COMMA },
	{ "colon", SEGLCD_SEG_COLON }, { "minus", SEGLCD_SEG_MINUS }, { "plus", SEGLCD_SEG_PLUS },
	{ "apostrophe", SEGLCD_SEG_APOSTROPHE }, { "degree", SEGLCD_SEG_DEGREE }, { "none", 0 },
};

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

int seglcd_fw_check_address(struct seglcd_bus *bus, u32 address)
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

int seglcd_fw_reg(struct seglcd_bus *bus, struct fwnode_handle *node, u32 *reg)
{
	if (fwnode_property_read_u32(node, "reg", reg))
		return seglcd_bad_node(bus, node, "reg is missing");
	return 0;
}

/* Names become links in sysfs. */
int seglcd_fw_check_name(struct seglcd_bus *bus, struct fwnode_handle *node, const char *name)
{
	if (!*name || strlen(name) > SEGLCD_MAX_LABEL || strchr(name, '/') ||
	    !strcmp(name, ".") || !strcmp(name, ".."))
		return seglcd_bad_node(bus, node,
				       "its name must be a file name of 1 to %u bytes, without '/'",
				       SEGLCD_MAX_LABEL);
	return 0;
}

/* Read a node's reg and its label, which is @kind and that number unless it is given. */
int seglcd_fw_label(struct seglcd_bus *bus, struct fwnode_handle *node, const char *kind,
		    u32 *reg, const char **label)
{
	int ret;

	ret = seglcd_fw_reg(bus, node, reg);
	if (ret)
		return ret;

	if (!fwnode_property_present(node, "label"))
		*label = devm_kasprintf(bus->dev, GFP_KERNEL, "%s%u", kind, *reg);
	else if (fwnode_property_read_string(node, "label", label))
		return seglcd_bad_node(bus, node, "label is not a string");

	return *label ? seglcd_fw_check_name(bus, node, *label) : -ENOMEM;
}

static bool seglcd_is_fourteen(u32 segments)
{
	return segments != SEGLCD_SEG_G && segments & GENMASK(BIT_SEG14_M, BIT_SEG14_G1);
}

/* Store the segments that @node's names stand for, and return their number. */
int seglcd_fw_names(struct seglcd_line *line, struct fwnode_handle *node, u32 *segments)
{
	int count = fwnode_property_string_array_count(node, SEGLCD_NAMES);
	struct seglcd_bus *bus = line->state->bus;
	u32 all = 0;

	if (count < 1 || count > SEGLCD_MAX_CELLS)
		return seglcd_bad_node(bus, node, SEGLCD_NAMES " must list 1 to %u names",
				       SEGLCD_MAX_CELLS);

	const char **names __free(kfree) = kzalloc_objs(*names, count);
	if (!names)
		return -ENOMEM;
	if (fwnode_property_read_string_array(node, SEGLCD_NAMES, names, count) != count)
		return seglcd_bad_node(bus, node, SEGLCD_NAMES " is not a list of strings");

	for (int i = 0; i < count; i++) {
		unsigned int k = 0;

		while (k < ARRAY_SIZE(seglcd_known_names) && strcmp(names[i],
								    seglcd_known_names[k].name))
			k++;
		if (k == ARRAY_SIZE(seglcd_known_names))
			return seglcd_bad_node(bus, node,
					       "unknown segment name \"%*pE\"; use a to m, a1, a2, d1, d2, g1, g2, dp, comma, colon, minus, plus, apostrophe, degree or none",
					       (int)strnlen(names[i], SEGLCD_MAX_LABEL), names[i]);

		segments[i] = seglcd_known_names[k].segments;
		line->shape.fourteen |= seglcd_is_fourteen(segments[i]);
		all |= segments[i];
	}
	return all ? count : seglcd_bad_node(bus, node, SEGLCD_NAMES " names no segment");
}

/* Store the <S BP> pairs of a property, and return their number. */
int seglcd_fw_pairs(struct seglcd_bus *bus, struct fwnode_handle *node, const char *property,
		    u32 pairs[][2], unsigned int max)
{
	int count = fwnode_property_count_u32(node, property);

	if (count < 2 || count % 2 || count > 2 * max ||
	    fwnode_property_read_u32_array(node, property, pairs[0], count))
		return seglcd_bad_node(bus, node, "%s must list 1 to %u cells, each as <S BP>",
				       property, max);
	return count / 2;
}

/* Check an <S BP> pair, and return its place in a picture. */
int seglcd_fw_use_cell(struct seglcd_state *state, struct fwnode_handle *node, const u32 pair[2])
{
	struct seglcd_bus *bus = state->bus;
	u32 column = pair[0], row = pair[1];
	const char *hint = "";

	if (row < bus->columns && column < state->max_backplanes)
		hint = "; a cell is <S BP>, so the two may be swapped";

	if (column >= bus->columns)
		return seglcd_bad_node(bus, node,
				       "cell <%u %u> is outside the RAM, whose last output is S%u%s",
				       column, row, bus->columns - 1, hint);
	if (row >= state->max_backplanes)
		return seglcd_bad_node(bus, node,
				       "cell <%u %u> is on a backplane that is not driven, as nxp,backplanes is %u%s",
				       column, row, state->max_backplanes, hint);

	state->min_backplanes = max(state->min_backplanes, row + 1);
	return seglcd_cell(column, row);
}
