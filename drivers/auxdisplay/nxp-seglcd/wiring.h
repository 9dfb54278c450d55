/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _NXP_SEGLCD_WIRING_H
#define _NXP_SEGLCD_WIRING_H

#include <linux/types.h>

#include "text.h"

#define SEGLCD_MAX_DIGITS	1024

/* Where a line's cells are */
struct seglcd_wiring {
	/* Those of a described line; NULL for a counted one, which the rest is for */
	const struct seglcd_digit *digits;
	unsigned int max_digits;	/* how many there are, if they fit */
	/* The segments of one digit's cells; NULL for the mode's reference wiring */
	const u32 *names;
	unsigned int nr_names;
	unsigned int first_output;	/* the column of the first cell */
	bool right_to_left;		/* the first cells are the rightmost digit */
	unsigned int backplanes;	/* the current mode */
	struct seglcd_digit alike;	/* a digit in that mode */
};

void seglcd_wiring_set_mode(struct seglcd_wiring *wiring, unsigned int columns,
			    unsigned int backplanes, struct seglcd_shape *shape);
void seglcd_wiring_mark(const struct seglcd_wiring *wiring, const struct seglcd_shape *shape,
			unsigned int index, u32 lit, unsigned long *picture);

#endif
