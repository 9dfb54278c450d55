/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A picture is a bitmap of the display RAM, four bits a column, row 0 first.
 * No column straddles two words, so whole rows move with a mask and a shift.
 */
#ifndef _NXP_SEGLCD_PICTURE_H
#define _NXP_SEGLCD_PICTURE_H

#include <linux/bitmap.h>
#include <linux/bits.h>
#include <linux/math.h>
#include <linux/types.h>

#define SEGLCD_ROWS	4
#define SEGLCD_BANKS	2

static inline unsigned int seglcd_cell(unsigned int column, unsigned int row)
{
	return column * SEGLCD_ROWS + row;
}

/* The cells of a column, with row 0 in bit 0 */
static inline unsigned int seglcd_column(const unsigned long *picture, unsigned int column)
{
	unsigned int cell = seglcd_cell(column, 0);

	return picture[BIT_WORD(cell)] >> cell % BITS_PER_LONG & GENMASK(SEGLCD_ROWS - 1, 0);
}

/* How many columns the data pointer advances with each byte */
static inline unsigned int seglcd_stride(unsigned int backplanes)
{
	return DIV_ROUND_UP(BITS_PER_BYTE, backplanes);
}

static inline bool seglcd_mode_has_banks(unsigned int backplanes)
{
	return backplanes <= 2;
}

static inline unsigned int seglcd_bank_row(unsigned int bank)
{
	return 2 * bank;
}

/* A word of a picture in which all cells of one bank are set */
static inline unsigned long seglcd_bank_mask(unsigned int backplanes, unsigned int bank)
{
	return (~0UL / 0xf) * (BIT(backplanes) - 1) << seglcd_bank_row(bank);
}

/* Clear @cells, which are given as in bank 0, in @bank. */
static inline void seglcd_clear_cells(unsigned long *picture, const unsigned long *cells,
				      unsigned int bank, unsigned int nr_cells)
{
	for (unsigned int i = 0; i < BITS_TO_LONGS(nr_cells); i++)
		picture[i] &= ~(cells[i] << seglcd_bank_row(bank));
}

/* Set them. */
static inline void seglcd_set_cells(unsigned long *picture, const unsigned long *cells,
				    unsigned int bank, unsigned int nr_cells)
{
	for (unsigned int i = 0; i < BITS_TO_LONGS(nr_cells); i++)
		picture[i] |= cells[i] << seglcd_bank_row(bank);
}

/* Make the other bank a copy of @bank. */
static inline void seglcd_copy_bank(unsigned long *picture, unsigned int bank,
				    unsigned int nr_cells)
{
	for (unsigned int i = 0; i < BITS_TO_LONGS(nr_cells); i++) {
		unsigned long rows = picture[i] >> seglcd_bank_row(bank) & seglcd_bank_mask(2, 0);

		picture[i] = rows | rows << seglcd_bank_row(1);
	}
}

#endif
