// SPDX-License-Identifier: GPL-2.0
/*
 * From a display's node to its glass, as the binding defines it. The driver has
 * checked the node already; the checks here keep a wrong one from doing harm.
 * sysfs does not tell which cell lights what, so these rules repeat the driver's;
 * tests/guest/test_tool.py compares the two on random descriptions.
 */
#include "wiring.h"

struct parser {
	int outputs;
	int backplanes;
	int needed_backplanes;
	char *error;
};

#define STRING_LIST(strings)	{ .value = (char *)(strings), .size = sizeof(strings) }

static const struct property reference_names[MAX_BACKPLANES] = {
	STRING_LIST("c\0b\0a\0f\0g\0e\0d\0dp"),
	STRING_LIST("a\0b\0f\0g\0e\0c\0d\0dp"),
	STRING_LIST("b\0dp\0c\0a\0d\0g\0f\0e\0none"),
	STRING_LIST("a\0c\0b\0dp\0f\0e\0g\0d"),
};

static const struct property fourteen_names =
	STRING_LIST("a\0b\0c\0d\0e\0f\0g1\0g2\0h\0i\0j\0k\0l\0m\0dp\0none");

static bool fail(struct parser *parser, const struct node *node, const char *cause)
{
	parser->error = format("%s: %s", node->name, cause);
	return false;
}

/* Returns -1 for a cell that the display does not have. */
static int read_cell(struct parser *parser, const struct property *cells, int index)
{
	u32 output = property_u32(cells, 2 * index);
	u32 backplane = property_u32(cells, 2 * index + 1);

	if (output >= (u32)parser->outputs || backplane >= MAX_BACKPLANES)
		return -1;
	parser->needed_backplanes = max(parser->needed_backplanes, backplane + 1);
	return cell_at(output, backplane);
}

/* Returns -1 if a name is unknown. */
static int count_names(const struct property *names)
{
	const char *name = NULL;
	int count = 0;

	for (; (name = property_next_string(names, name)); count++)
		if (segment_by_name(name) < 0)
			return -1;
	return count;
}

/* The cells that a counted digit needs: those that it skips at its end may be outside the RAM. */
static int count_needed(const struct property *names)
{
	const char *name = NULL;
	int needed = 0;

	for (int count = 1; (name = property_next_string(names, name)); count++)
		if (segment_by_name(name) != SEG_NONE)
			needed = count;
	return needed;
}

static bool parse_digit(struct parser *parser, struct digit *digit, const struct node *node,
			const struct property *line_names)
{
	const struct property *names = node_property(node, "nxp,segment-names") ?: line_names;
	const struct property *cells = node_property(node, "nxp,segments");
	const char *name = NULL;

	if (!names || 2 * count_names(names) != property_count(cells))
		return fail(parser, node, "nxp,segments does not match nxp,segment-names");

	for (int i = 0; (name = property_next_string(names, name)); i++) {
		int segment = segment_by_name(name), cell;

		if (segment == SEG_NONE)
			continue;
		cell = read_cell(parser, cells, i);
		if (cell < 0)
			return fail(parser, node, "a cell is outside the RAM");
		digit_add_wire(digit, segment, cell);
	}
	return true;
}

static void reverse_digits(struct line *line)
{
	for (int i = 0, j = line->num_digits - 1; i < j; i++, j--) {
		struct digit digit = line->digits[i];

		line->digits[i] = line->digits[j];
		line->digits[j] = digit;
	}
}

/* Equal digits on consecutive cells: as many of them as fit in the current mode. */
static bool parse_counted(struct parser *parser, struct line *line, const struct node *node)
{
	const struct property *names = node_property(node, "nxp,segment-names");
	u32 count = node_u32(node, "nxp,num-digits", MAX_COUNTED);
	u32 first = node_u32(node, "nxp,first-output", 0);
	int rows = parser->backplanes, needed, next;

	if (!names && node_property(node, "nxp,fourteen-segment"))
		names = &fourteen_names;
	if (!names)
		names = &reference_names[rows - 1];
	needed = count_needed(names);
	if (count_names(names) < 0 || !needed)
		return fail(parser, node, "nxp,segment-names is not a list of segments");
	if (first >= (u32)parser->outputs)
		return fail(parser, node, "nxp,first-output is outside the RAM");

	for (next = first * rows; count && next + needed <= parser->outputs * rows; count--) {
		struct digit *digit = line_add_digit(line);
		const char *name = NULL;

		for (; (name = property_next_string(names, name)); next++)
			if (segment_by_name(name) != SEG_NONE)
				digit_add_wire(digit, segment_by_name(name),
					       cell_at(next / rows, next % rows));
	}
	if (node_property(node, "nxp,right-to-left"))
		reverse_digits(line);
	return true;
}

static bool parse_line(struct parser *parser, struct glass *glass, const struct node *node)
{
	const struct property *names = node_property(node, "nxp,segment-names");
	char *numbered = format("line%u", node_u32(node, "reg", 0));
	struct line *line = glass_add_line(glass, node_string(node, "label") ?: numbered);

	free(numbered);
	if (!node->num_children)
		return parse_counted(parser, line, node);
	for (int i = 0; i < node->num_children; i++)
		if (!parse_digit(parser, line_add_digit(line), &node->children[i], names))
			return false;
	return true;
}

static bool parse_cells(struct parser *parser, struct icon *icon, const struct node *node,
			const char *property)
{
	const struct property *cells = node_property(node, property);

	if (property_count(cells) < 2)
		return fail(parser, node, "it has no cells");
	for (int i = 0; i < property_count(cells) / 2; i++) {
		int cell = read_cell(parser, cells, i);

		if (cell < 0)
			return fail(parser, node, "a cell is outside the RAM");
		icon_add_cell(icon, cell);
	}
	return true;
}

static bool parse_gauge(struct parser *parser, struct glass *glass, const struct node *node)
{
	char *numbered = format("gauge%u", node_u32(node, "reg", 0));
	struct icon *gauge = glass_add_gauge(glass, node_string(node, "label") ?: numbered);

	free(numbered);
	return parse_cells(parser, gauge, node, "nxp,segments");
}

static bool parse_icon(struct parser *parser, struct glass *glass, const struct node *node)
{
	const char *stem = node_string(node, "function") ?: node_string(node, "label");
	struct icon *icon;
	char *name;

	if (!stem)
		return fail(parser, node, "function is missing");
	if (node_property(node, "function-enumerator"))
		name = format("%s-%u", stem, node_u32(node, "function-enumerator", 0));
	else
		name = xstrdup(stem);
	icon = glass_add_icon(glass, name);
	free(name);
	return parse_cells(parser, icon, node, "reg");
}

static int compare_icons(const void *a, const void *b)
{
	return strverscmp(((const struct icon *)a)->name, ((const struct icon *)b)->name);
}

/* Returns NULL, or what is wrong; the caller frees that, and @glass either way. */
char *wiring_parse(struct glass *glass, const struct node *display, int outputs, int backplanes)
{
	static const struct node plain_line;
	struct parser parser = { .outputs = outputs, .backplanes = backplanes };

	memset(glass, 0, sizeof(*glass));
	if (!display->num_children)
		parse_counted(&parser, glass_add_line(glass, "main"), &plain_line);

	for (int i = 0; i < display->num_children && !parser.error; i++) {
		const struct node *child = &display->children[i];

		if (node_is(child, "leds"))
			for (int j = 0; j < child->num_children && !parser.error; j++)
				parse_icon(&parser, glass, &child->children[j]);
		else if (node_is(child, "gauge"))
			parse_gauge(&parser, glass, child);
		else
			parse_line(&parser, glass, child);
	}
	if (glass->num_icons)
		qsort(glass->icons, glass->num_icons, sizeof(*glass->icons), compare_icons);
	glass->backplanes = parser.needed_backplanes;
	return parser.error;
}
