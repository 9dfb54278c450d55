// SPDX-License-Identifier: GPL-2.0
/* A glass as the source of a Raspberry Pi overlay, with the display's chips as they are. */
#include "map.h"
#include "system.h"

/* Indentation, in tabs, of the properties of each kind of node. */
enum { IN_DISPLAY = 4, IN_LINE, IN_DIGIT };

#define CELLS_PER_ROW	4

/* In two parts, so that no scanner takes it for this file's own tag */
#define LICENCE_TAG	"SPDX-License"

static const char head[] =
	"// " LICENCE_TAG "-Identifier: GPL-2.0\n"
	"/* Written by seglcd map. */\n"
	"/dts-v1/;\n"
	"/plugin/;\n"
	"\n"
#include "buses.inc"	/* made of dts/buses.dtsi, so that the overlay needs no other file */
	"\n"
	"/ {\n"
	"\tcompatible = \"brcm,bcm2835\";\n"
	"\n"
	"\tbus: fragment@0 {\n"
	"\t\ttarget = <&i2c1>;\n"
	"\n"
	"\t\t__overlay__ {\n"
	"\t\t\t#address-cells = <1>;\n"
	"\t\t\t#size-cells = <0>;\n"
	"\t\t\tstatus = \"okay\";\n"
	"\n";

static const char tail[] =
	"\t\t\t};\n"
	"\t\t};\n"
	"\t};\n"
	"\n"
	"\t__overrides__ {\n"
	"\t\taddr = <&lcd>, \"reg:0\";\n"
	"\t};\n"
	"};\n";

static __printf(3, 4) void put(FILE *out, int depth, const char *fmt, ...)
{
	va_list args;

	for (; depth; depth--)
		fputc('\t', out);
	va_start(args, fmt);
	vfprintf(out, fmt, args);
	va_end(args);
}

static void put_string(FILE *out, int depth, const char *name, const char *value)
{
	put(out, depth, "%s = ", name);
	put_dts(out, value);
	fputs(";\n", out);
}

static void put_cell_sizes(FILE *out, int depth, int address_cells)
{
	put(out, depth, "#address-cells = <%d>;\n", address_cells);
	put(out, depth, "#size-cells = <0>;\n");
}

/* What comes before item @index of a list; later rows line up under the first. */
static void begin_item(FILE *out, int depth, const char *name, int index, int per_row)
{
	int column = strlen(name) + strlen(" = ");

	if (!index) {
		put(out, depth, "%s = ", name);
	} else if (index % per_row) {
		fputs(", ", out);
	} else {
		fputs(",\n", out);
		put(out, depth + column / 8, "%*s", column % 8, "");
	}
}

static void put_cells(FILE *out, int depth, const char *name, const int *cells, int count)
{
	for (int i = 0; i < count; i++) {
		begin_item(out, depth, name, i, CELLS_PER_ROW);
		fprintf(out, "<%d %d>", cell_output(cells[i]), cell_backplane(cells[i]));
	}
	fputs(";\n", out);
}

static void begin_node(FILE *out, int depth, const char *kind, int reg)
{
	fputc('\n', out);
	put(out, depth, "%s@%x {\n", kind, reg);
	put(out, depth + 1, "reg = <%d>;\n", reg);
}

static void put_names(FILE *out, int depth, const struct digit *digit)
{
	for (int i = 0; i < digit->num_wires; i++) {
		begin_item(out, depth, "nxp,segment-names", i,
			   depth == IN_LINE ? 2 * CELLS_PER_ROW : CELLS_PER_ROW);
		put_dts(out, segment_names[digit->wires[i].segment]);
	}
	fputs(";\n", out);
}

static bool same_names(const struct digit *a, const struct digit *b)
{
	if (a->num_wires != b->num_wires)
		return false;
	for (int i = 0; i < a->num_wires; i++)
		if (a->wires[i].segment != b->wires[i].segment)
			return false;
	return true;
}

/* The digit whose names most others share; NULL if none has a cell. */
static const struct digit *usual_digit(const struct line *line)
{
	const struct digit *usual = NULL;
	int most = 0;

	for (int i = 0; i < line->num_digits; i++) {
		int count = 0;

		for (int j = 0; j < line->num_digits; j++)
			count += same_names(&line->digits[i], &line->digits[j]);
		if (count > most && line->digits[i].num_wires) {
			most = count;
			usual = &line->digits[i];
		}
	}
	return usual;
}

static void put_line(FILE *out, const struct line *line, int index)
{
	const struct digit *usual = usual_digit(line);

	if (!usual)
		return;
	begin_node(out, IN_DISPLAY, "line", index);
	put_string(out, IN_LINE, "label", line->label);
	put_names(out, IN_LINE, usual);
	put_cell_sizes(out, IN_LINE, 1);

	for_each(digit, line->digits, line->num_digits) {
		int *cells __autofree = xcalloc(digit->num_wires, sizeof(*cells));

		if (!digit->num_wires)
			continue;
		begin_node(out, IN_LINE, "digit", digit - line->digits);
		if (!same_names(digit, usual))
			put_names(out, IN_DIGIT, digit);
		for (int w = 0; w < digit->num_wires; w++)
			cells[w] = digit->wires[w].cell;
		put_cells(out, IN_DIGIT, "nxp,segments", cells, digit->num_wires);
		put(out, IN_LINE, "};\n");
	}
	put(out, IN_DISPLAY, "};\n");
}

static void put_gauge(FILE *out, const struct icon *gauge, int reg)
{
	begin_node(out, IN_DISPLAY, "gauge", reg);
	put_string(out, IN_LINE, "label", gauge->name);
	put_cells(out, IN_LINE, "nxp,segments", gauge->cells, gauge->num_cells);
	put(out, IN_DISPLAY, "};\n");
}

static void put_icons(FILE *out, const struct glass *glass)
{
	fputc('\n', out);
	put(out, IN_DISPLAY, "leds {\n");
	put_cell_sizes(out, IN_LINE, 2);
	for_each(icon, glass->icons, glass->num_icons) {
		fputc('\n', out);
		put(out, IN_LINE, "led@%x,%d {\n", cell_output(icon->cells[0]),
		    cell_backplane(icon->cells[0]));
		put_cells(out, IN_DIGIT, "reg", icon->cells, icon->num_cells);
		put_string(out, IN_DIGIT, "function", icon->name);
		put(out, IN_LINE, "};\n");
	}
	put(out, IN_DISPLAY, "};\n");
}

/* The label under which the live tree exports a node, or NULL. */
static char *find_label(u32 phandle)
{
	char *symbols __autofree = path_join(tree_dir, "__symbols__");
	char **labels __autofree_list = list_dir(NULL, symbols);

	for (char **label = labels; *label; label++) {
		char *path __autofree = read_file(symbols, *label, NULL);
		struct node node;
		bool found;

		node_load(&node, tree_dir, path ?: "", 0);
		found = node_u32(&node, "phandle", ~phandle) == phandle;
		node_free(&node);
		if (found)
			return xstrdup(*label);
	}
	return NULL;
}

/* Copies a list of numbers, or a flag. The first number of a @reference is a phandle. */
static void copy_property(FILE *out, const struct node *node, const char *name, bool reference)
{
	char *label __autofree = NULL;
	const struct property *property = node_property(node, name);

	if (!property)
		return;
	if (!property_count(property)) {
		put(out, IN_DISPLAY, "%s;\n", name);
		return;
	}
	if (reference)
		label = find_label(property_u32(property, 0));
	if (reference && !label) {
		warnx("add %s to the overlay yourself: what it points to has no label", name);
		put(out, IN_DISPLAY, "/* Add %s here, as in the tree that was mapped. */\n", name);
		return;
	}

	put(out, IN_DISPLAY, "%s = <", name);
	if (label)
		fprintf(out, "&%s", label);
	for (int i = reference; i < property_count(property); i++)
		fprintf(out, "%s%u", i ? " " : "", property_u32(property, i));
	fputs(">;\n", out);
}

static void put_chips(FILE *out, const struct display *display)
{
	const struct property *compatible = node_property(&display->node, "compatible");
	const struct property *reg = node_property(&display->node, "reg");
	const char *name = NULL;

	put(out, IN_DISPLAY, "compatible = ");
	if (!compatible)
		put_dts(out, display->part->compatible ?: display->chip);
	while ((name = property_next_string(compatible, name))) {
		fputs(name == compatible->value ? "" : ", ", out);
		put_dts(out, name);
	}
	fputs(";\n", out);

	put(out, IN_DISPLAY, "reg = <0x%02x>", display->address);
	for (int i = 1; i < property_count(reg); i++)
		fprintf(out, ", <0x%02x>", property_u32(reg, i));
	fputs(";\n", out);

	copy_property(out, &display->node, "clocks", true);
	copy_property(out, &display->node, "vdd-supply", true);
	copy_property(out, &display->node, "vlcd-supply", true);
	/* All of the binding's own are numbers or flags. Two belong to the glass. */
	for (int i = 0; i < display->node.num_properties; i++) {
		name = display->node.properties[i].name;
		if ((starts_with(name, "nxp,") || starts_with(name, "holtek,")) &&
		    strcmp(name, "nxp,backplanes") && strcmp(name, "nxp,bias-divider"))
			copy_property(out, &display->node, name, false);
	}
}

/* Digits and lines that have no cell are left out. */
void overlay_write(FILE *out, const struct display *display, const struct glass *glass,
		   int backplanes, int bias_divider)
{
	u32 wired = 0;

	fputs(head, out);
	put(out, IN_DISPLAY - 1, "lcd: display@%x {\n", display->address);
	put_chips(out, display);
	put(out, IN_DISPLAY, "nxp,backplanes = <%d>;\n", backplanes);
	if (backplanes > 1)
		put(out, IN_DISPLAY, "nxp,bias-divider = <%d>;\n", bias_divider);

	for (int i = 0; i < glass->num_lines; i++)
		wired |= line_segments(&glass->lines[i]);
	if (wired || glass->num_gauges)
		put_cell_sizes(out, IN_DISPLAY, 1);
	for (int i = 0; i < glass->num_lines; i++)
		put_line(out, &glass->lines[i], i);
	for (int i = 0; i < glass->num_gauges; i++)
		put_gauge(out, &glass->gauges[i], glass->num_lines + i);
	if (glass->num_icons)
		put_icons(out, glass);

	fputs(tail, out);
}
