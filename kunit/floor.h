/* SPDX-License-Identifier: GPL-2.0 */
/* The fewest bytes that the rules for the wire allow, worked out without the driver. */
#ifndef LCDTEST_FLOOR_H
#define LCDTEST_FLOOR_H

#include "fixture.h"

/* Cascades may take this much more than the floor on average. */
#define LCDTEST_CASCADE_PERCENT	1

/* An update of the chips at one address. */
struct lcdtest_update {
	const struct lcdtest_part *part;
	unsigned int backplanes;
	u8 chips;				/* a bit for each subaddress */
	int selected;				/* a subaddress or the BU9792's half, or -1 */
	const struct lcdemu_image *changed;
	unsigned int first;			/* the chips' first column in @changed */
};

unsigned int lcdtest_update_floor(struct kunit *test, const struct lcdtest_update *update);
/* For a whole display, from the selection that its driver knows of now. */
unsigned int lcdtest_floor(struct lcdtest *t, const struct lcdemu_image *from,
			   const struct lcdemu_image *to);

/* The most that one chip may take above it: the BU9792's runs ignore where its halves meet. */
static inline unsigned int lcdtest_above_floor(const struct lcdtest_part *part)
{
	return part->set == LCDTEST_ROHM ? part->select_cost : 0;
}

#endif
