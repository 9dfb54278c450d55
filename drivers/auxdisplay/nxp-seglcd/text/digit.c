// SPDX-License-Identifier: GPL-2.0
/* A digit: which of its strokes a character lights, and which cells those are */

#include <kunit/visibility.h>
#include <linux/bitops.h>
#include <linux/ctype.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>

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

#define GLYPH_DEGREE	(A | B | F | G)
#define GLYPH_MICRO	(B | E | F | G)
#define GLYPH_S		(A | C | D | F)
#define GLYPH_Z		(A | B | D | E)
#define GLYPH_UNKNOWN	(A | D | G)

/* A segment that no digit has, for a character that a digit must not show */
#define GLYPH_REFUSED	((u32)BIT(31))

static const SEG7_DEFAULT_MAP(seglcd_kernel_map);

/* The kernel's 7-segment glyph, unless that would pass for a figure or another letter */
static u8 seglcd_seg7_glyph(u8 c)
{
	switch (c) {
	case 'B':
	case 'D':
	case 'Q':
	case 'R':
	case 'Y':
		return seglcd_kernel_map.table[tolower(c)];
	case 'G':
	case 'g':
		return seglcd_kernel_map.table['C'] | C;
	case '?':
		return A | B | E | SEGLCD_SEG(G1);
	case '$':
	case '&':
		return GLYPH_UNKNOWN & SEGLCD_SEG_SEVEN;
	default:
		return seglcd_kernel_map.table[c];
	}
}

void seglcd_default_map(struct seg7_conversion_map *map)
{
	for (unsigned int c = 0; c < sizeof(map->table); c++)
		map->table[c] = seglcd_seg7_glyph(c);
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_default_map);

u32 seglcd_unknown_mark(const struct seglcd_shape *shape)
{
	return GLYPH_UNKNOWN & seglcd_strokes(shape);
}

/* What stands in for @c where it could pass for a figure of seven segments; else @c */
u8 seglcd_unlike_figure(u8 c)
{
	switch (c) {
	case 'S':
	case 's':
		return SEGLCD_CHAR_LETTER_S;
	case 'Z':
	case 'z':
		return SEGLCD_CHAR_LETTER_Z;
	case 'O':
	case 'I':
		return tolower(c);
	case '!':
	case '|':
	case '+':
		return SEGLCD_CHAR_UNKNOWN;
	default:
		return c;
	}
}

static u32 seglcd_look_up(const struct seglcd_shape *shape, u8 c)
{
	u32 lit;

	if (c == SEGLCD_CHAR_DEGREE)
		lit = GLYPH_DEGREE;
	else if (c == SEGLCD_CHAR_MICRO)
		lit = GLYPH_MICRO;
	else if (c == SEGLCD_CHAR_LETTER_S)
		lit = GLYPH_S;
	else if (c == SEGLCD_CHAR_LETTER_Z)
		lit = GLYPH_Z;
	else if (!isascii(c))
		lit = GLYPH_UNKNOWN;
	else if (shape->fourteen)
		lit = be16_to_cpu(shape->map.seg14.table[c]);
	else
		lit = shape->map.seg7.table[c];
	lit &= seglcd_strokes(shape);

	/* A blank in place of these would make another number of the text. */
	if (!lit && (iscntrl(c) || strchr(".,:-", c)))
		return seglcd_unknown_mark(shape);
	return lit;
}

/* The segments that have a cell in common with one of @segments */
u32 seglcd_sharing(const struct seglcd_digit *digit, u32 segments)
{
	u32 all = 0;

	for (unsigned int i = 0; segments && i < digit->nr_cells; i++)
		if (segments & digit->segments[i])
			all |= digit->segments[i];
	return all;
}

/* The strokes that one sees with @lit on, as some share its cells */
static u32 seglcd_seen(const struct seglcd_shape *shape, const struct seglcd_digit *digit, u32 lit)
{
	u32 shared = lit & (digit->tied | (shape->fourteen ? SEGLCD_SEG_G : 0));

	return (lit | seglcd_sharing(digit, shared)) & seglcd_strokes(shape);
}

/* A character's 7-segment shape on a 14-segment digit; 0 unless it comes out exactly */
static u32 seglcd_plain_glyph(const struct seglcd_shape *shape, const struct seglcd_digit *digit,
			      u8 c)
{
	u32 lit;

	/* A 7-segment plus reads as -1. */
	if (!shape->fourteen || !isascii(c) || c == '+')
		return 0;

	lit = seglcd_seg7_glyph(c);
	if (lit & SEGLCD_SEG_G)
		lit |= SEGLCD_SEG_G;
	return lit & ~digit->has || seglcd_seen(shape, digit, lit) != lit ? 0 : lit;
}

static bool seglcd_reads_as_figure(u32 seen)
{
	return !(seen & ~(SEGLCD_SEG_SEVEN | SEGLCD_SEG_G)) &&
	       memchr(&seglcd_kernel_map.table['0'], seen & SEGLCD_SEG_SEVEN, 10);
}

/**
 * seglcd_glyph() - find the strokes of a character
 * @shape: the line
 * @digit: one of its digits
 * @c: the character
 *
 * Return: the strokes, which are more than @digit has if it cannot show @c.
 */
u32 seglcd_glyph(const struct seglcd_shape *shape, const struct seglcd_digit *digit, u8 c)
{
	u32 lit = seglcd_look_up(shape, c);
	u32 seen = seglcd_seen(shape, digit, lit);
	u32 plain;

	if (seen == lit)
		return lit;

	/* A middle bar in one piece does no harm, unless it makes a 6 of a G. */
	if (!(lit & digit->tied) && (isdigit(c) || !seglcd_reads_as_figure(seen)))
		return lit;

	plain = seglcd_plain_glyph(shape, digit, c);
	if (plain)
		return plain;

	/* A letter can bear a stroke too many. A number cannot: its 7 may turn into a 3. */
	return isalpha(c) && !seglcd_reads_as_figure(seen) ? lit : GLYPH_REFUSED;
}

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
