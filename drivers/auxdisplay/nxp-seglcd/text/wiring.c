// SPDX-License-Identifier: GPL-2.0
/* Which cells a line's segments are. Pure functions. */

#include <linux/bitops.h>
#include <linux/minmax.h>

#include "picture.h"
#include "text.h"

#define A	SEGLCD_SEG(A)
#define B	SEGLCD_SEG(B)
#define C	SEGLCD_SEG(C)
#define D	SEGLCD_SEG(D)
#define E	SEGLCD_SEG(E)
#define F	SEGLCD_SEG(F)
#define G	SEGLCD_SEG_G
#define DP	SEGLCD_SEG_DP

/* The data sheets' wiring of a digit, by backplanes. 1:3 leaves a ninth cell unused. */
static const u32 seglcd_reference_names[SEGLCD_ROWS][9] = {
	{ C, B, A, F, G, E, D, DP },
	{ A, B, F, G, E, C, D, DP },
	{ B, DP, C, A, D, G, F, E },
	{ A, C, B, DP, F, E, G, D },
};

/* Give @shape the digits that the line has in a mode. */
void seglcd_wiring_set_mode(struct seglcd_wiring *wiring, unsigned int columns,
			    unsigned int backplanes, struct seglcd_shape *shape)
{
	unsigned int cells = (columns - wiring->first_output) * backplanes;
	struct seglcd_digit *alike = &wiring->alike;

	wiring->backplanes = backplanes;
	shape->uniform = !wiring->digits;
	shape->digits = wiring->digits ?: alike;
	if (wiring->digits) {
		shape->count = wiring->max_digits;
		return;
	}

	alike->segments = wiring->names ?: seglcd_reference_names[backplanes - 1];
	alike->nr_cells = wiring->nr_names ?: backplanes * seglcd_stride(backplanes);
	for (unsigned int i = 0; i < alike->nr_cells; i++)
		alike->has |= alike->segments[i];

	/* Cells that the last digit skips at its end need not exist. */
	for (unsigned int i = alike->nr_cells; !alike->segments[i - 1]; i--)
		cells++;
	shape->count = min(cells / alike->nr_cells, wiring->max_digits);
}

/* Set the cells of digit @index that belong to the segments @lit, in bank 0. */
void seglcd_wiring_mark(const struct seglcd_wiring *wiring, const struct seglcd_shape *shape,
			unsigned int index, u32 lit, unsigned long *picture)
{
	const struct seglcd_digit *digit = seglcd_digit_at(shape, index);
	unsigned int cell, row;

	if (digit->cells) {
		for (unsigned int i = 0; i < digit->nr_cells; i++)
			if (lit & digit->segments[i])
				__set_bit(digit->cells[i], picture);
		return;
	}

	if (wiring->right_to_left)
		index = shape->count - 1 - index;
	cell = seglcd_cell(wiring->first_output + index * digit->nr_cells / wiring->backplanes, 0);
	row = index * digit->nr_cells % wiring->backplanes;

	for (unsigned int i = 0; i < digit->nr_cells; i++) {
		if (lit & digit->segments[i])
			__set_bit(cell + row, picture);
		if (++row == wiring->backplanes) {
			row = 0;
			cell += SEGLCD_ROWS;
		}
	}
}
