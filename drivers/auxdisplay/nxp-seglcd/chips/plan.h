/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _NXP_SEGLCD_PLAN_H
#define _NXP_SEGLCD_PLAN_H

#include <linux/types.h>

#include "chips.h"

#define SEGLCD_UNKNOWN	(-1)

/* The planner's notes on one column */
struct seglcd_choice {
	u32 column:12;
	u32 put:20;	/* a bit for each state in which a byte should start here */
};

/* The data bytes that one bank of one cascade needs */
struct seglcd_plan {
	const struct seglcd_cascade *cascade;
	unsigned int backplanes;	/* their drive mode */
	/* The chip that takes data, or SEGLCD_UNKNOWN; seglcd_plan_next() keeps it current. */
	int selected;
	/* A bit for each column of @cascade, set where a byte starts */
	unsigned long *starts;
	struct seglcd_choice *choices;	/* scratch, an entry for each column of @cascade */
};

/* Data bytes that follow each other in one write */
struct seglcd_run {
	/* Where they start, counted from the cascade's first column */
	unsigned int column;
	unsigned int bytes;		/* how many there are */
	bool select;			/* the chip at @column has to be selected first */
	/* The one byte that reaches a chip's last cell in 1:3, and runs past it */
	bool spills;
};

void seglcd_plan(struct seglcd_plan *plan, const unsigned long *dirty);
bool seglcd_plan_next(struct seglcd_plan *plan, struct seglcd_run *run);

#endif
