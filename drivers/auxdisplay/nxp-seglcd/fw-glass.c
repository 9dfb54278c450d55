// SPDX-License-Identifier: GPL-2.0
/* The display node's children: the lines, digits, icons and gauges of the glass */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/overflow.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/sort.h>
#include <linux/string.h>

#include "state.h"

#define NAMES	"nxp,segment-names"

static const struct {
	const char *name;
	u32 segments;
} known_names[] = {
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

static const u32 fourteen_names[] = {
	SEGLCD_SEG(A), SEGLCD_SEG(B), SEGLCD_SEG(C), SEGLCD_SEG(D), SEGLCD_SEG(E), SEGLCD_SEG(F),
	SEGLCD_SEG(G1), SEGLCD_SEG(G2), SEGLCD_SEG(H), SEGLCD_SEG(I), SEGLCD_SEG(J), SEGLCD_SEG(K),
	SEGLCD_SEG(L), SEGLCD_SEG(M), SEGLCD_SEG_DP, 0,
};

static const char *const counted_properties[] = {
	"nxp,num-digits", "nxp,first-output", "nxp,fourteen-segment", "nxp,right-to-left",
};

static bool is_fourteen(u32 segments)
{
	return segments != SEGLCD_SEG_G && segments & GENMASK(BIT_SEG14_M, BIT_SEG14_G1);
}

/* Store the segments that @node's names stand for, and return their number. */
static int read_names(struct seglcd_line *line, struct fwnode_handle *node, u32 *segments)
{
	int count = fwnode_property_string_array_count(node, NAMES);
	struct seglcd *lcd = line->lcd;
	u32 all = 0;

	if (count < 1 || count > SEGLCD_MAX_NAMES)
		return seglcd_bad_node(lcd, node, NAMES " must list 1 to %u names",
				       SEGLCD_MAX_NAMES);

	const char **names __free(kfree) = kzalloc_objs(*names, count);
	if (!names)
		return -ENOMEM;
	if (fwnode_property_read_string_array(node, NAMES, names, count) != count)
		return seglcd_bad_node(lcd, node, NAMES " is not a list of strings");

	for (int i = 0; i < count; i++) {
		unsigned int k = 0;

		while (k < ARRAY_SIZE(known_names) && strcmp(names[i], known_names[k].name))
			k++;
		if (k == ARRAY_SIZE(known_names))
			return seglcd_bad_node(lcd, node,
					       "unknown segment name \"%*pE\"; use a to m, a1, a2, d1, d2, g1, g2, dp, comma, colon, minus, plus, apostrophe, degree or none",
					       (int)strnlen(names[i], SEGLCD_MAX_LABEL), names[i]);

		segments[i] = known_names[k].segments;
		line->shape.fourteen |= is_fourteen(segments[i]);
		all |= segments[i];
	}
	return all ? count : seglcd_bad_node(lcd, node, NAMES " names no segment");
}

/* Store the <S BP> pairs of a property, and return their number. */
static int read_pairs(struct seglcd *lcd, struct fwnode_handle *node, const char *property,
		      u32 pairs[][2], unsigned int max)
{
	int count = fwnode_property_count_u32(node, property);

	if (count < 2 || count % 2 || count > 2 * max ||
	    fwnode_property_read_u32_array(node, property, pairs[0], count))
		return seglcd_bad_node(lcd, node, "%s must list 1 to %u cells, each as <S BP>",
				       property, max);
	return count / 2;
}

/* Check an <S BP> pair, and return its place in a picture. */
static int use_cell(struct seglcd *lcd, struct fwnode_handle *node, const u32 pair[2])
{
	u32 column = pair[0], row = pair[1];
	const char *hint = "";

	if (row < lcd->columns && column < lcd->max_backplanes)
		hint = "; a cell is <S BP>, so the two may be swapped";

	if (column >= lcd->columns)
		return seglcd_bad_node(lcd, node,
				       "cell <%u %u> is outside the RAM, whose last output is S%u%s",
				       column, row, lcd->columns - 1, hint);
	if (row >= lcd->max_backplanes)
		return seglcd_bad_node(lcd, node,
				       "cell <%u %u> is on a backplane that is not driven, as nxp,backplanes is %u%s",
				       column, row, lcd->max_backplanes, hint);

	lcd->min_backplanes = max(lcd->min_backplanes, row + 1);
	return seglcd_cell(column, row);
}

static int read_reg(struct seglcd *lcd, struct fwnode_handle *node, u32 *reg)
{
	if (fwnode_property_read_u32(node, "reg", reg))
		return seglcd_bad_node(lcd, node, "reg is missing");
	return 0;
}

/* Names become links in sysfs. */
static int check_name(struct seglcd *lcd, struct fwnode_handle *node, const char *name)
{
	if (!*name || strlen(name) > SEGLCD_MAX_LABEL || strchr(name, '/') ||
	    !strcmp(name, ".") || !strcmp(name, ".."))
		return seglcd_bad_node(lcd, node,
				       "its name must be a file name of 1 to %u bytes, without '/'",
				       SEGLCD_MAX_LABEL);
	return 0;
}

static int parse_digit(struct seglcd_line *line, struct fwnode_handle *line_node,
		       struct fwnode_handle *node, struct seglcd_digit *digit)
{
	struct fwnode_handle *named = fwnode_property_present(node, NAMES) ? node : line_node;
	struct seglcd *lcd = line->lcd;
	int nr_names, nr_cells;
	u32 *segments;
	u16 *cells;

	struct {
		u32 names[SEGLCD_MAX_NAMES];
		u32 pairs[SEGLCD_MAX_NAMES][2];
	} *lists __free(kfree) = kzalloc_obj(*lists);
	if (!lists)
		return -ENOMEM;

	if (!fwnode_property_present(named, NAMES))
		return seglcd_bad_node(lcd, node, "neither it nor its line has " NAMES);
	nr_names = read_names(line, named, lists->names);
	if (nr_names < 0)
		return nr_names;

	nr_cells = read_pairs(lcd, node, "nxp,segments", lists->pairs, SEGLCD_MAX_NAMES);
	if (nr_cells < 0)
		return nr_cells;
	if (nr_cells != nr_names)
		return seglcd_bad_node(lcd, node,
				       "nxp,segments has %d cells, but " NAMES " has %d names",
				       nr_cells, nr_names);

	segments = devm_kcalloc(lcd->dev, nr_cells, sizeof(*segments), GFP_KERNEL);
	cells = devm_kcalloc(lcd->dev, nr_cells, sizeof(*cells), GFP_KERNEL);
	if (!segments || !cells)
		return -ENOMEM;

	for (int i = 0; i < nr_cells; i++) {
		unsigned int k = 0;
		int cell;

		if (!lists->names[i])
			continue;
		cell = use_cell(lcd, node, lists->pairs[i]);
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
	return read_reg(lcd, node, &digit->reg);
}

static int compare_digits(const void *a, const void *b)
{
	const struct seglcd_digit *left = a, *right = b;

	return (left->reg > right->reg) - (left->reg < right->reg);
}

static int parse_described(struct seglcd_line *line, struct fwnode_handle *node,
			   unsigned int count)
{
	struct seglcd *lcd = line->lcd;
	unsigned int parsed = 0;
	int ret;

	for (unsigned int i = 0; i < ARRAY_SIZE(counted_properties); i++)
		if (fwnode_property_present(node, counted_properties[i]))
			return seglcd_bad_node(lcd, node, "%s does not go with digit nodes",
					       counted_properties[i]);
	if (count > SEGLCD_MAX_DESCRIBED_DIGITS)
		return seglcd_bad_node(lcd, node, "more than %u digits",
				       SEGLCD_MAX_DESCRIBED_DIGITS);

	/* A slip in them is an error even if every digit has names of its own. */
	if (fwnode_property_present(node, NAMES)) {
		u32 names[SEGLCD_MAX_NAMES];

		ret = read_names(line, node, names);
		if (ret < 0)
			return ret;
	}

	line->digits = devm_kcalloc(lcd->dev, count, sizeof(*line->digits), GFP_KERNEL);
	if (!line->digits)
		return -ENOMEM;

	fwnode_for_each_child_node_scoped(node, child) {
		/* An overlay may be adding nodes as we go. */
		if (parsed == count)
			break;
		ret = parse_digit(line, node, child, &line->digits[parsed++]);
		if (ret)
			return ret;
	}

	/* The order of nodes means nothing; overlays even reverse it. */
	sort(line->digits, parsed, sizeof(*line->digits), compare_digits, NULL);
	for (unsigned int i = 1; i < parsed; i++)
		if (line->digits[i].reg == line->digits[i - 1].reg)
			return seglcd_bad_node(lcd, node, "two digits have reg %u",
					       line->digits[i].reg);

	line->shape.count = parsed;
	return 0;
}

static int parse_counted_names(struct seglcd_line *line, struct fwnode_handle *node)
{
	struct seglcd_row *row = &line->row;
	u32 names[SEGLCD_MAX_NAMES];
	int count;

	if (fwnode_property_present(node, NAMES)) {
		count = read_names(line, node, names);
		if (count < 0)
			return count;
		row->nr_names = count;
		row->names = devm_kmemdup(line->lcd->dev, names, count * sizeof(*names),
					  GFP_KERNEL);
		return row->names ? 0 : -ENOMEM;
	}

	if (fwnode_property_present(node, "nxp,fourteen-segment")) {
		row->names = fourteen_names;
		row->nr_names = ARRAY_SIZE(fourteen_names);
		line->shape.fourteen = true;
	}
	return 0;
}

static int parse_counted(struct seglcd_line *line, struct fwnode_handle *node)
{
	struct seglcd_row *row = &line->row;
	struct seglcd *lcd = line->lcd;
	u32 wanted = 0, first = 0;
	unsigned int fit;
	int ret;

	ret = seglcd_read_u32(lcd, node, "nxp,num-digits", 1, SEGLCD_MAX_DIGITS, &wanted);
	if (ret)
		return ret;

	ret = seglcd_read_u32(lcd, node, "nxp,first-output", 0, lcd->columns - 1, &first);
	if (ret)
		return ret;

	ret = parse_counted_names(line, node);
	if (ret)
		return ret;

	row->first_output = first;
	row->right_to_left = fwnode_property_present(node, "nxp,right-to-left");
	row->max_digits = wanted ?: SEGLCD_MAX_DIGITS;
	fit = seglcd_row_fit(lcd, row);
	if (fit < (wanted ?: 1))
		return seglcd_bad_node(lcd, node,
				       "nxp,num-digits: %u would end outside the RAM, where only %u fit from S%u on",
				       wanted ?: 1, fit, first);

	line->shape.count = fit;
	return 0;
}

static int parse_label(struct seglcd_line *line, struct fwnode_handle *node)
{
	struct seglcd *lcd = line->lcd;
	int ret;

	if (!node) {
		line->label = "main";
		return 0;
	}

	ret = read_reg(lcd, node, &line->reg);
	if (ret)
		return ret;

	if (!fwnode_property_present(node, "label"))
		line->label = devm_kasprintf(lcd->dev, GFP_KERNEL, "line%u", line->reg);
	else if (fwnode_property_read_string(node, "label", &line->label))
		return seglcd_bad_node(lcd, node, "label is not a string");

	return line->label ? check_name(lcd, node, line->label) : -ENOMEM;
}

static int insert_line(struct seglcd_line *line, struct fwnode_handle *node)
{
	struct seglcd *lcd = line->lcd;
	struct list_head *after = &lcd->lines;
	struct seglcd_line *other;
	unsigned int count = 0;

	list_for_each_entry(other, &lcd->lines, node) {
		if (other->reg == line->reg)
			return seglcd_bad_node(lcd, node, "two lines have reg %u", line->reg);
		if (!strcmp(other->label, line->label))
			return seglcd_bad_node(lcd, node, "two lines have the label \"%*pE\"",
					       (int)strlen(line->label), line->label);
		if (++count == SEGLCD_MAX_LINES)
			return seglcd_bad_node(lcd, node, "more than %u lines", SEGLCD_MAX_LINES);
		if (other->reg < line->reg)
			after = &other->node;
	}
	list_add(&line->node, after);
	return 0;
}

/* Without a node, this makes the default line. */
static int parse_line(struct seglcd *lcd, struct fwnode_handle *node)
{
	struct seglcd_line *line;
	unsigned int digits = 0;
	int ret;

	if (node && !fwnode_name_eq(node, "line"))
		return seglcd_bad_node(lcd, node, "a display's children are line@N, gauge@N and leds");
	if (fwnode_property_present(node, "nxp,segments"))
		return seglcd_bad_node(lcd, node, "nxp,segments belongs in a digit@N node");

	line = devm_kzalloc(lcd->dev, sizeof(*line), GFP_KERNEL);
	if (!line)
		return -ENOMEM;
	line->lcd = lcd;

	ret = parse_label(line, node);
	if (ret)
		return ret;

	ret = insert_line(line, node);
	if (ret)
		return ret;

	fwnode_for_each_child_node_scoped(node, child)
		digits++;
	ret = digits ? parse_described(line, node, digits) : parse_counted(line, node);
	if (ret)
		return ret;

	return seglcd_line_init(line);
}

static int name_icon(struct seglcd_icon *icon, struct fwnode_handle *node)
{
	struct seglcd *lcd = icon->lcd;
	u32 number;

	if (fwnode_property_read_string(node, "function", &icon->name) &&
	    fwnode_property_read_string(node, "label", &icon->name))
		return seglcd_bad_node(lcd, node, "function is missing");

	if (!fwnode_property_read_u32(node, "function-enumerator", &number)) {
		icon->name = devm_kasprintf(lcd->dev, GFP_KERNEL, "%s-%u", icon->name, number);
		if (!icon->name)
			return -ENOMEM;
	}

	return 0;
}

static void put_node(void *node)
{
	fwnode_handle_put(node);
}

static struct seglcd_icon *new_icon(struct seglcd *lcd, struct fwnode_handle *node,
				    const char *property, unsigned int max)
{
	struct seglcd_icon *icon;
	int count, ret;

	u32 (*pairs)[2] __free(kfree) = kzalloc_objs(*pairs, max);
	if (!pairs)
		return ERR_PTR(-ENOMEM);

	count = read_pairs(lcd, node, property, pairs, max);
	if (count < 0)
		return ERR_PTR(count);

	icon = devm_kzalloc(lcd->dev, struct_size(icon, cells, count), GFP_KERNEL);
	if (!icon)
		return ERR_PTR(-ENOMEM);
	icon->lcd = lcd;
	icon->nr_cells = count;

	for (int i = 0; i < count; i++) {
		ret = use_cell(lcd, node, pairs[i]);
		if (ret < 0)
			return ERR_PTR(ret);
		icon->cells[i] = ret;
	}
	return icon;
}

static int add_icon(struct seglcd_icon *icon, struct fwnode_handle *node)
{
	struct seglcd *lcd = icon->lcd;
	struct seglcd_icon *other;
	int ret;

	list_for_each_entry(other, &lcd->icons, node)
		if (!strcmp(other->name, icon->name))
			return seglcd_bad_node(lcd, node, "two icons %s \"%*pE\"",
					       icon->gauge || other->gauge ?
					       "or gauges have the name" : "have the function",
					       (int)strlen(icon->name), icon->name);

	ret = check_name(lcd, node, icon->name);
	if (ret)
		return ret;

	list_add_tail(&icon->node, &lcd->icons);
	icon->fwnode = fwnode_handle_get(node);
	return devm_add_action_or_reset(lcd->dev, put_node, icon->fwnode);
}

static int parse_icon(struct seglcd *lcd, struct fwnode_handle *node)
{
	struct seglcd_icon *icon = new_icon(lcd, node, "reg", SEGLCD_MAX_NAMES);

	if (IS_ERR(icon))
		return PTR_ERR(icon);

	return name_icon(icon, node) ?: add_icon(icon, node);
}

/* The lines have been parsed. */
static int parse_gauge(struct seglcd *lcd, struct fwnode_handle *node)
{
	struct seglcd_icon *gauge, *other;
	struct seglcd_line *line;
	unsigned int count = 0;
	int ret;

	fwnode_for_each_child_node_scoped(node, child)
		return seglcd_bad_node(lcd, child, "a gauge has no children");

	gauge = new_icon(lcd, node, "nxp,segments", SEGLCD_MAX_GAUGE_CELLS);
	if (IS_ERR(gauge))
		return PTR_ERR(gauge);
	gauge->gauge = true;

	for (unsigned int i = 0; i < gauge->nr_cells; i++)
		for (unsigned int k = 0; k < i; k++)
			if (gauge->cells[i] == gauge->cells[k])
				return seglcd_bad_node(lcd, node, "cell <%u %u> is listed twice",
						       gauge->cells[i] / SEGLCD_ROWS,
						       gauge->cells[i] % SEGLCD_ROWS);

	ret = read_reg(lcd, node, &gauge->reg);
	if (ret)
		return ret;

	list_for_each_entry(line, &lcd->lines, node)
		if (line->reg == gauge->reg)
			return seglcd_bad_node(lcd, node, "a line has reg %u too", gauge->reg);
	list_for_each_entry(other, &lcd->icons, node) {
		if (other->gauge && other->reg == gauge->reg)
			return seglcd_bad_node(lcd, node, "two gauges have reg %u", gauge->reg);
		if (other->gauge && ++count == SEGLCD_MAX_GAUGES)
			return seglcd_bad_node(lcd, node, "more than %u gauges", SEGLCD_MAX_GAUGES);
	}

	if (!fwnode_property_present(node, "label"))
		gauge->name = devm_kasprintf(lcd->dev, GFP_KERNEL, "gauge%u", gauge->reg);
	else if (fwnode_property_read_string(node, "label", &gauge->name))
		return seglcd_bad_node(lcd, node, "label is not a string");

	return gauge->name ? add_icon(gauge, node) : -ENOMEM;
}

static int parse_icons(struct seglcd *lcd, struct fwnode_handle *node, unsigned int *count)
{
	fwnode_for_each_child_node_scoped(node, child) {
		int ret;

		if (++*count > SEGLCD_MAX_ICONS)
			return seglcd_bad_node(lcd, node, "more than %u icons", SEGLCD_MAX_ICONS);
		ret = parse_icon(lcd, child);
		if (ret)
			return ret;
	}
	return 0;
}

int seglcd_glass_parse(struct seglcd *lcd)
{
	unsigned int icons = 0;
	bool described = false;

	INIT_LIST_HEAD(&lcd->lines);
	INIT_LIST_HEAD(&lcd->icons);
	lcd->min_backplanes = 1;

	device_for_each_child_node_scoped(lcd->dev, child) {
		int ret = 0;

		if (fwnode_name_eq(child, "leds"))
			ret = parse_icons(lcd, child, &icons);
		else if (!fwnode_name_eq(child, "gauge"))
			ret = parse_line(lcd, child);
		if (ret)
			return ret;
		described = true;
	}

	device_for_each_child_node_scoped(lcd->dev, child) {
		int ret = fwnode_name_eq(child, "gauge") ? parse_gauge(lcd, child) : 0;

		if (ret)
			return ret;
	}
	return described ? 0 : parse_line(lcd, NULL);
}
