// SPDX-License-Identifier: GPL-2.0
/* What seglcd map knows so far about each cell. */
#include "map.h"

/* Bit 0 stands for all digits, and each of the others for one icon or a few. */
u64 parts_digest(const struct parts *parts)
{
	u64 digest = 0;

	for (int owner = 0; owner < NUM_OWNERS; owner++)
		if (parts->of[owner])
			digest |= owner < FIRST_ICON ? 1 : 2ULL << owner % 63;
	return digest;
}

/* Returns false for more than one cell can light: too many digits, or a second icon. */
bool spot_add(struct spot *spot, int owner, u32 mask)
{
	for (int i = 0; i < spot->num_owners; i++) {
		if (spot->parts[i].owner == owner) {
			spot->parts[i].mask |= mask;
			return true;
		}
		if (spot->parts[i].owner >= FIRST_ICON && owner >= FIRST_ICON)
			return false;
	}
	if (spot->num_owners == OWNERS_PER_SPOT)
		return false;
	spot->parts[spot->num_owners].owner = owner;
	spot->parts[spot->num_owners++].mask = mask;
	return true;
}

void spot_reset(struct spot *spot, enum spot_state state)
{
	spot->state = state;
	spot->grouped = false;
	spot->may_light = 0;
	spot->num_owners = 0;
}

void spot_doubt(struct spot *spot)
{
	spot_reset(spot, SPOT_UNKNOWN);
	spot->doubted = true;
}

void spot_refute(struct spot *spot)
{
	spot_reset(spot, SPOT_UNKNOWN);
	spot->misguessed = true;
}

bool spot_has_any(const struct spot *spot, const struct parts *parts)
{
	for (int i = 0; i < spot->num_owners; i++)
		if (parts->of[spot->parts[i].owner] & spot->parts[i].mask)
			return true;
	return false;
}

int chart_count(const struct chart *chart, enum spot_state state)
{
	int count = 0;

	for_each(spot, chart->spots, chart_size(chart))
		count += spot->state == state;
	return count;
}

/* The parts that @picture should light or, without one, all that have a cell. */
struct parts chart_parts(const struct chart *chart, const struct picture *picture)
{
	struct parts parts = { };

	for (int i = 0; i < chart_size(chart); i++) {
		const struct spot *spot = &chart->spots[i];

		if (!picture || picture->lit[chart_cell(chart, i)])
			for (int p = 0; p < spot->num_owners; p++)
				parts.of[spot->parts[p].owner] |= spot->parts[p].mask;
	}
	return parts;
}

static struct digit *find_digit(struct glass *glass, int number)
{
	struct line *line = glass->lines;

	for (; number >= line->num_digits; line++)
		number -= line->num_digits;
	return &line->digits[number];
}

static struct icon *find_icon(struct glass *glass, const char *name)
{
	for (int i = 0; i < glass->num_icons; i++)
		if (!strcmp(glass->icons[i].name, name))
			return &glass->icons[i];
	return glass_add_led(glass, name, false);
}

static void add_segment(const struct chart *chart, struct glass *glass, int segment)
{
	for (int i = 0; i < chart_size(chart); i++) {
		const struct spot *spot = &chart->spots[i];

		for (int p = 0; p < spot->num_owners; p++) {
			int owner = spot->parts[p].owner, cell = chart_cell(chart, i);

			if (!(spot->parts[p].mask & BIT(segment)))
				continue;
			if (owner < FIRST_ICON)
				digit_add_wire(find_digit(glass, owner), segment, cell);
			else
				icon_add_cell(find_icon(glass, chart->icons[owner - FIRST_ICON]),
					      cell);
		}
	}
}

/* Each digit's wires come in the order of the segments. A digit may have none. */
void chart_to_glass(const struct chart *chart, struct glass *glass)
{
	memset(glass, 0, sizeof(*glass));
	for (int i = 0; i < chart->num_lines; i++) {
		struct line *line = glass_add_line(glass, chart->lines[i].label);

		while (line->num_digits < chart->lines[i].num_digits)
			append(line->digits, line->num_digits);
	}
	for (int segment = 0; segment < NUM_SEGMENTS; segment++)
		add_segment(chart, glass, segment);
	for (int i = 0; i < chart->num_gauges; i++) {
		struct icon *gauge = glass_add_led(glass, chart->gauges[i].label, true);

		for (int step = 0; step < chart->gauges[i].count; step++)
			icon_add_cell(gauge, chart_cell(chart, chart->gauges[i].spots[step]));
	}
}
