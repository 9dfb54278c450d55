// SPDX-License-Identifier: GPL-2.0
/*
 * From a display's node to its glass, since sysfs does not tell which cell lights
 * what. The driver has accepted the node, so nothing is judged here: what makes no
 * sense is left out. tests/guest/test_tool.py compares the two on random descriptions.
 */
#include "display.h"

struct parser {
	struct glass *glass;
	int outputs;
	int backplanes;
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

/* Returns -1 for a cell that @cells or the display does not have. */
static int read_cell(const struct parser *parser, const struct property *cells, int index)
{
	u32 output, backplane;

	if (index >= property_count(cells) / 2)
		return -1;
	output = property_u32(cells, 2 * index);
	backplane = property_u32(cells, 2 * index + 1);
	if (output >= (u32)parser->outputs || backplane >= MAX_BACKPLANES)
		return -1;
	parser->glass->backplanes = max(parser->glass->backplanes, backplane + 1);
	return cell_at(output, backplane);
}

static bool is_segment(const char *name)
{
	return segment_by_name(name) >= 0 && segment_by_name(name) != SEG_NONE;
}

static void parse_digit(const struct parser *parser, struct digit *digit, const struct node *node,
			const struct property *line_names)
{
	const struct property *names = node_property(node, "nxp,segment-names") ?: line_names;
	const struct property *cells = node_property(node, "nxp,segments");
	const char *name = NULL;

	for (int i = 0; (name = property_next_string(names, name)); i++) {
		int cell = is_segment(name) ? read_cell(parser, cells, i) : -1;

		if (cell >= 0)
			digit_add_wire(digit, segment_by_name(name), cell);
	}
}

/* Equal digits on consecutive cells: as many of them as fit in the current mode. */
static void parse_counted(const struct parser *parser, struct line *line, const struct node *node)
{
	const struct property *names = node_property(node, "nxp,segment-names");
	u32 first = node_u32(node, "nxp,first-output", 0);
	int rows = parser->backplanes, size = 0, needed = 0;
	u32 count = 0;

	if (!names)
		names = node_property(node, "nxp,fourteen-segment") ? &fourteen_names :
								      &reference_names[rows - 1];
	/* The cells that a digit skips at its end may be outside the RAM. */
	for (const char *name = NULL; (name = property_next_string(names, name)); size++)
		if (is_segment(name))
			needed = size + 1;
	while (needed && count < node_u32(node, "nxp,num-digits", MAX_COUNTED) &&
	       (u64)first * rows + count * size + needed <= (u32)parser->outputs * rows)
		count++;

	for (u32 i = 0; i < count; i++) {
		int place = node_property(node, "nxp,right-to-left") ? count - 1 - i : i;
		int next = first * rows + place * size;
		struct digit *digit = append(line->digits, line->num_digits);

		for (const char *name = NULL; (name = property_next_string(names, name)); next++)
			if (is_segment(name))
				digit_add_wire(digit, segment_by_name(name),
					       cell_at(next / rows, next % rows));
	}
}

/* A line's or a gauge's label, which the caller frees. */
static char *label_of(const struct node *node, const char *kind)
{
	const char *label = node_string(node, "label");

	return label ? xstrdup(label) : format("%s%u", kind, node_u32(node, "reg", 0));
}

static void parse_line(const struct parser *parser, const struct node *node)
{
	char *label __autofree = label_of(node, "line");
	struct line *line = glass_add_line(parser->glass, label);

	if (!node->num_children)
		parse_counted(parser, line, node);
	for_each(child, node->children, node->num_children)
		parse_digit(parser, append(line->digits, line->num_digits), child,
			    node_property(node, "nxp,segment-names"));
}

static char *icon_name(const struct node *node)
{
	const char *stem = node_string(node, "function") ?: node_string(node, "label") ?: "";

	if (node_property(node, "function-enumerator"))
		return format("%s-%u", stem, node_u32(node, "function-enumerator", 0));
	return xstrdup(stem);
}

static void parse_led(const struct parser *parser, const struct node *node, bool is_gauge)
{
	char *name __autofree = is_gauge ? label_of(node, "gauge") : icon_name(node);
	const struct property *cells = node_property(node, is_gauge ? "nxp,segments" : "reg");
	struct icon *led = NULL;

	for (int i = 0, cell; (cell = read_cell(parser, cells, i)) >= 0; i++) {
		led = led ?: glass_add_led(parser->glass, name, is_gauge);
		icon_add_cell(led, cell);
	}
}

static int compare_icons(const void *a, const void *b)
{
	return strverscmp(((const struct icon *)a)->name, ((const struct icon *)b)->name);
}

void wiring_parse(struct glass *glass, const struct node *display, int outputs, int backplanes)
{
	static const struct node plain_line;
	struct parser parser = { glass, outputs, backplanes };

	memset(glass, 0, sizeof(*glass));
	/* The last output's pin is then an input, so counted lines end before it. */
	if (node_property(display, "holtek,external-vlcd"))
		parser.outputs--;
	if (!display->num_children)
		parse_counted(&parser, glass_add_line(glass, "main"), &plain_line);

	for_each(child, display->children, display->num_children) {
		if (node_is(child, "leds"))
			for_each(led, child->children, child->num_children)
				parse_led(&parser, led, false);
		else if (node_is(child, "gauge"))
			parse_led(&parser, child, true);
		else
			parse_line(&parser, child);
	}
	if (glass->num_icons)
		qsort(glass->icons, glass->num_icons, sizeof(*glass->icons), compare_icons);
}
