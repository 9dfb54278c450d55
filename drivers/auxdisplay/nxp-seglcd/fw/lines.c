// SPDX-License-Identifier: GPL-2.0
/* The lines of the glass and their digits. Icons have labels and cells in the same form. */

#include <linux/cleanup.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/sort.h>
#include <linux/string.h>

#include "fw.h"

#define NAMES		"nxp,segment-names"
#define MAX_LINES	32
#define MAX_DIGIT_NODES	128
/* An LED's name holds the device's and a colour too, in LED_MAX_NAME_SIZE. */
#define MAX_LABEL	40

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

static const u32 seglcd_fourteen_names[] = {
	SEGLCD_SEG(A), SEGLCD_SEG(B), SEGLCD_SEG(C), SEGLCD_SEG(D), SEGLCD_SEG(E), SEGLCD_SEG(F),
	SEGLCD_SEG(G1), SEGLCD_SEG(G2), SEGLCD_SEG(H), SEGLCD_SEG(I), SEGLCD_SEG(J), SEGLCD_SEG(K),
	SEGLCD_SEG(L), SEGLCD_SEG(M), SEGLCD_SEG_DP, 0,
};

static const char *const seglcd_counted_properties[] = {
	"nxp,num-digits", "nxp,first-output", "nxp,fourteen-segment", "nxp,right-to-left",
};

static int seglcd_parse_reg(struct seglcd_bus *bus, struct fwnode_handle *node, u32 *reg)
{
	if (fwnode_property_read_u32(node, "reg", reg))
		return seglcd_bad_node(bus, node, "reg is missing");
	return 0;
}

/* Names become links in sysfs. */
int seglcd_fw_check_name(struct seglcd_bus *bus, struct fwnode_handle *node, const char *name)
{
	if (!*name || strlen(name) > MAX_LABEL || strchr(name, '/') ||
	    !strcmp(name, ".") || !strcmp(name, ".."))
		return seglcd_bad_node(bus, node,
				       "its name must be a file name of 1 to %u bytes, without '/'",
				       MAX_LABEL);
	return 0;
}

/* Read a node's reg and its label, which is @kind and that number unless it is given. */
int seglcd_fw_label(struct seglcd_bus *bus, struct fwnode_handle *node, const char *kind,
		    u32 *reg, const char **label)
{
	int ret;

	ret = seglcd_parse_reg(bus, node, reg);
	if (ret)
		return ret;

	if (!fwnode_property_present(node, "label"))
		*label = devm_kasprintf(bus->dev, GFP_KERNEL, "%s%u", kind, *reg);
	else if (fwnode_property_read_string(node, "label", label))
		return seglcd_bad_node(bus, node, "label is not a string");

	return *label ? seglcd_fw_check_name(bus, node, *label) : -ENOMEM;
}

/* Return the number of a property's cells. The caller frees *@pairs, even after an error. */
int seglcd_fw_pairs(struct seglcd_bus *bus, struct fwnode_handle *node, const char *property,
		    unsigned int max, struct seglcd_pair **pairs)
{
	int count = fwnode_property_count_u32(node, property);

	*pairs = kzalloc_objs(**pairs, max);
	if (!*pairs)
		return -ENOMEM;

	if (count < 2 || count % 2 || count > 2 * max ||
	    fwnode_property_read_u32_array(node, property, (u32 *)*pairs, count))
		return seglcd_bad_node(bus, node, "%s must list 1 to %u cells, each as <S BP>",
				       property, max);
	return count / 2;
}

static int seglcd_refuse_vlcd(struct seglcd_bus *bus, struct fwnode_handle *node)
{
	return seglcd_bad_node(bus, node, "S%u is the VLCD input, as holtek,external-vlcd says",
			       seglcd_vlcd_output(bus->part));
}

/* Check a cell, and return its place in a picture. */
int seglcd_fw_use_cell(struct seglcd_state *state, struct fwnode_handle *node,
		       struct seglcd_pair pair)
{
	u32 column = pair.column, row = pair.row;
	struct seglcd_bus *bus = state->bus;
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
	if (bus->external_vlcd && column == seglcd_vlcd_output(bus->part))
		return seglcd_refuse_vlcd(bus, node);

	state->min_backplanes = max(state->min_backplanes, row + 1);
	return seglcd_cell(column, row);
}

static bool seglcd_is_fourteen(u32 segments)
{
	return segments != SEGLCD_SEG_G && segments & GENMASK(BIT_SEG14_M, BIT_SEG14_G1);
}

/* Point *@segments at what @node's names stand for, and return their number. */
static int seglcd_parse_names(struct seglcd_line *line, struct fwnode_handle *node, u32 **segments)
{
	int count = fwnode_property_string_array_count(node, NAMES);
	struct seglcd_bus *bus = line->state->bus;
	u32 all = 0;

	if (count < 1 || count > SEGLCD_MAX_CELLS)
		return seglcd_bad_node(bus, node, NAMES " must list 1 to %u names",
				       SEGLCD_MAX_CELLS);

	const char **names __free(kfree) = kzalloc_objs(*names, count);
	*segments = devm_kcalloc(bus->dev, count, sizeof(**segments), GFP_KERNEL);
	if (!names || !*segments)
		return -ENOMEM;
	if (fwnode_property_read_string_array(node, NAMES, names, count) != count)
		return seglcd_bad_node(bus, node, NAMES " is not a list of strings");

	for (int i = 0; i < count; i++) {
		unsigned int k = 0;

		while (strcmp(names[i], seglcd_known_names[k].name))
			if (++k == ARRAY_SIZE(seglcd_known_names))
				return seglcd_bad_node(bus, node,
						       "unknown segment name \"%*pE\"; use a to m, a1, a2, d1, d2, g1, g2, dp, comma, colon, minus, plus, apostrophe, degree or none",
						       (int)strnlen(names[i], MAX_LABEL), names[i]);

		(*segments)[i] = seglcd_known_names[k].segments;
		line->shape.fourteen |= seglcd_is_fourteen((*segments)[i]);
		all |= (*segments)[i];
	}
	return all ? count : seglcd_bad_node(bus, node, NAMES " names no segment");
}

/* The line's own names must be right even if every digit has others. */
static int seglcd_parse_line_names(struct seglcd_line *line, struct fwnode_handle *node)
{
	u32 *names;
	int count;

	if (!fwnode_property_present(node, NAMES))
		return 0;

	count = seglcd_parse_names(line, node, &names);
	if (count < 0)
		return count;

	line->wiring.names = names;
	line->wiring.nr_names = count;
	return 0;
}

static int seglcd_parse_digit(struct seglcd_line *line, struct fwnode_handle *line_node,
			      struct fwnode_handle *node, struct seglcd_digit *digit)
{
	struct fwnode_handle *named = fwnode_property_present(node, NAMES) ? node : line_node;
	struct seglcd_pair *pairs __free(kfree) = NULL;
	struct seglcd_bus *bus = line->state->bus;
	int nr_names, nr_cells;
	u32 *segments;
	u16 *cells;

	if (!fwnode_property_present(named, NAMES))
		return seglcd_bad_node(bus, node, "neither it nor its line has " NAMES);
	nr_names = seglcd_parse_names(line, named, &segments);
	if (nr_names < 0)
		return nr_names;

	nr_cells = seglcd_fw_pairs(bus, node, "nxp,segments", SEGLCD_MAX_CELLS, &pairs);
	if (nr_cells < 0)
		return nr_cells;
	if (nr_cells != nr_names)
		return seglcd_bad_node(bus, node,
				       "nxp,segments has %d cells, but nxp,segment-names has %d names",
				       nr_cells, nr_names);

	cells = devm_kcalloc(bus->dev, nr_cells, sizeof(*cells), GFP_KERNEL);
	if (!cells)
		return -ENOMEM;

	/* The list shrinks in place, to one entry for each cell. */
	for (int i = 0; i < nr_cells; i++) {
		u32 name = segments[i];
		unsigned int k = 0;
		int cell;

		if (!name)
			continue;
		segments[i] = 0;
		cell = seglcd_fw_use_cell(line->state, node, pairs[i]);
		if (cell < 0)
			return cell;

		while (k < digit->nr_cells && cells[k] != cell)
			k++;
		if (k == digit->nr_cells)
			cells[digit->nr_cells++] = cell;
		else
			digit->tied |= segments[k] | name;
		segments[k] |= name;
		digit->has |= name;
	}
	digit->segments = segments;
	digit->cells = cells;
	return seglcd_parse_reg(bus, node, &digit->reg);
}

static int seglcd_compare_digits(const void *a, const void *b)
{
	const struct seglcd_digit *left = a, *right = b;

	return (left->reg > right->reg) - (left->reg < right->reg);
}

/* A described line has a node for each digit. Any other is left as it is. */
static int seglcd_parse_digits(struct seglcd_line *line, struct fwnode_handle *node)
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
	if (count > MAX_DIGIT_NODES)
		return seglcd_bad_node(bus, node, "more than %u digits", MAX_DIGIT_NODES);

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
			return seglcd_bad_node(bus, node, "two digits have reg %u", digits[i].reg);

	line->wiring.digits = digits;
	line->wiring.max_digits = parsed;
	return 0;
}

/* A counted line ends before an output that is the VLCD input, with at least @fewest digits. */
static int seglcd_spare_vlcd(struct seglcd_line *line, struct fwnode_handle *node,
			     unsigned int fewest)
{
	struct seglcd_bus *bus = line->state->bus;

	seglcd_wiring_set_mode(&line->wiring, seglcd_vlcd_output(bus->part),
			       line->state->max_backplanes, &line->shape);
	line->wiring.max_digits = line->shape.count;
	return line->shape.count < fewest ? seglcd_refuse_vlcd(bus, node) : 0;
}

static int seglcd_parse_counted(struct seglcd_line *line, struct fwnode_handle *node)
{
	struct seglcd_wiring *wiring = &line->wiring;
	struct seglcd_bus *bus = line->state->bus;
	u32 wanted = 0, first = 0;
	int ret;

	ret = seglcd_fw_u32(bus, node, "nxp,num-digits", 1, SEGLCD_MAX_DIGITS, &wanted) ?:
	      seglcd_fw_u32(bus, node, "nxp,first-output", 0, bus->columns - 1, &first);
	if (ret)
		return ret;

	if (!wiring->names && fwnode_property_present(node, "nxp,fourteen-segment")) {
		wiring->names = seglcd_fourteen_names;
		wiring->nr_names = ARRAY_SIZE(seglcd_fourteen_names);
		line->shape.fourteen = true;
	}

	wiring->first_output = first;
	wiring->right_to_left = fwnode_property_present(node, "nxp,right-to-left");
	wiring->max_digits = wanted ?: SEGLCD_MAX_DIGITS;
	seglcd_wiring_set_mode(wiring, bus->columns, line->state->max_backplanes, &line->shape);
	if (line->shape.count < (wanted ?: 1))
		return seglcd_bad_node(bus, node,
				       "nxp,num-digits: %u would end outside the RAM, where only %u fit from S%u on",
				       wanted ?: 1, line->shape.count, first);
	if (bus->external_vlcd)
		return seglcd_spare_vlcd(line, node, wanted ?: 1);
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

	ret = seglcd_insert_line(line, node) ?: seglcd_parse_line_names(line, node);
	if (ret)
		return ret;

	ret = seglcd_parse_digits(line, node);
	if (ret)
		return ret;

	ret = line->wiring.digits ? 0 : seglcd_parse_counted(line, node);
	return ret ?: seglcd_line_init(line);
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
