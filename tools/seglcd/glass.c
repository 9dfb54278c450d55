// SPDX-License-Identifier: GPL-2.0
/* A glass's wiring, and pictures on it. */
#include "glass.h"

const char *const segment_names[NUM_SEGMENTS + 1] = {
	"a", "b", "c", "d", "e", "f", "g",
	"g1", "g2", "h", "i", "j", "k", "l", "m",
	"a1", "a2", "d1", "d2",
	"dp", "comma", "colon", "minus",
	"plus", "apostrophe", "degree",
	"none",
};

int segment_by_name(const char *name)
{
	for (int i = 0; i < ARRAY_SIZE(segment_names); i++)
		if (!strcmp(name, segment_names[i]))
			return i;
	return -1;
}

struct line *glass_add_line(struct glass *glass, const char *label)
{
	struct line *line = append(glass->lines, glass->num_lines);

	line->label = xstrdup(label);
	return line;
}

struct icon *glass_add_led(struct glass *glass, const char *name, bool is_gauge)
{
	struct icon *led = is_gauge ? append(glass->gauges, glass->num_gauges) :
				      append(glass->icons, glass->num_icons);

	*led = (struct icon){ .name = xstrdup(name), .is_gauge = is_gauge };
	return led;
}

const struct icon *glass_next_led(const struct glass *glass, const struct icon *led)
{
	if (led && led->is_gauge)
		return ++led < &glass->gauges[glass->num_gauges] ? led : NULL;
	led = led ? led + 1 : glass->icons;
	return led && led < &glass->icons[glass->num_icons] ? led : glass->gauges;
}

void digit_add_wire(struct digit *digit, int segment, int cell)
{
	*append(digit->wires, digit->num_wires) = (struct wire){ segment, cell };
}

void icon_add_cell(struct icon *icon, int cell)
{
	*append(icon->cells, icon->num_cells) = cell;
}

void glass_free(struct glass *glass)
{
	for_each(line, glass->lines, glass->num_lines) {
		for_each(digit, line->digits, line->num_digits)
			free(digit->wires);
		free(line->digits);
		free(line->label);
	}
	for_each_led(led, glass) {
		free(led->cells);
		free(led->name);
	}
	free(glass->lines);
	free(glass->icons);
	free(glass->gauges);
	memset(glass, 0, sizeof(*glass));
}

static bool is_shared_bar(const struct digit *digit, const struct wire *wire)
{
	for (int i = 0; wire->segment == SEG_PLUS && i < digit->num_wires; i++)
		if (digit->wires[i].segment == SEG_MINUS && digit->wires[i].cell == wire->cell)
			return true;
	return false;
}

/* Whether the minus is the bar of the plus, which then stands for the upright alone. */
bool digit_shares_bar(const struct digit *digit)
{
	for (int i = 0; i < digit->num_wires; i++)
		if (is_shared_bar(digit, &digit->wires[i]))
			return true;
	return false;
}

u32 digit_segments(const struct digit *digit, const struct picture *picture)
{
	u32 mask = 0;

	for_each(wire, digit->wires, digit->num_wires)
		if (!picture || (picture->lit[wire->cell] && !is_shared_bar(digit, wire)))
			mask |= BIT(wire->segment);
	return mask;
}

u32 line_segments(const struct line *line)
{
	u32 mask = 0;

	for (int i = 0; i < line->num_digits; i++)
		mask |= digit_segments(&line->digits[i], NULL);
	return mask;
}

bool icon_is_lit(const struct icon *icon, const struct picture *picture)
{
	for (int i = 0; i < icon->num_cells; i++)
		if (picture->lit[icon->cells[i]])
			return true;
	return false;
}

/* Counts the lit cells that belong to no digit, icon or gauge. */
int glass_stray_cells(const struct glass *glass, const struct picture *picture)
{
	struct picture rest = *picture;
	int count = 0;

	for_each(line, glass->lines, glass->num_lines)
		for_each(digit, line->digits, line->num_digits)
			for_each(wire, digit->wires, digit->num_wires)
				rest.lit[wire->cell] = false;
	for_each_led(led, glass)
		for_each(cell, led->cells, led->num_cells)
			rest.lit[*cell] = false;

	for (int cell = 0; cell < MAX_CELLS; cell++)
		count += rest.lit[cell];
	return count;
}

size_t ram_size(int outputs)
{
	return MAX_BACKPLANES * DIV_ROUND_UP(outputs, 8);
}

void picture_from_ram(struct picture *picture, const u8 *ram, int outputs, int first_row,
		      int rows)
{
	memset(picture, 0, sizeof(*picture));
	for (int bp = 0; bp < rows; bp++) {
		const u8 *row = ram + (first_row + bp) * DIV_ROUND_UP(outputs, 8);

		for (int s = 0; s < outputs; s++)
			picture->lit[cell_at(s, bp)] = row[s / 8] & 0x80 >> s % 8;
	}
}

void picture_to_ram(const struct picture *picture, u8 *ram, int outputs)
{
	memset(ram, 0, ram_size(outputs));
	for (int bp = 0; bp < MAX_BACKPLANES; bp++)
		for (int s = 0; s < outputs; s++)
			if (picture->lit[cell_at(s, bp)])
				ram[bp * DIV_ROUND_UP(outputs, 8) + s / 8] |= 0x80 >> s % 8;
}
