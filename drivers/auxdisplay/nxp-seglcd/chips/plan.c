// SPDX-License-Identifier: GPL-2.0
/*
 * The fewest bytes that rewrite a set of cells. Pure functions.
 *
 * At each column a data byte either starts or does not. What that costs and
 * what it leaves uncovered depends only on the bytes of the last few columns,
 * and on whether the chip is selected. So one pass from the right finds the
 * best choice for every such state, and one from the left follows them.
 *
 * A state is (history << 1 | selected). The history is how many columns ago
 * the last byte started, or 0 if it is too far back to matter.
 *
 * In 1:3 a byte misses a cell of its third column, which only a shifted run
 * reaches. So runs overlap, and the history is a bit for each of the last three
 * columns. A byte that starts at column P writes its bits 7 to 0 here:
 *
 *		P	P + 1	P + 2	P + 3
 *	row 0	7	4	1	the next
 *	row 1	6	3	0	byte of
 *	row 2	5	2	missed	its run
 */

#include <kunit/visibility.h>
#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/limits.h>
#include <linux/minmax.h>

#include "internal.h"

/* The history in 1:3: where bytes started */
#define ONE_AGO		BIT(0)
#define TWO_AGO		BIT(1)
#define THREE_AGO	BIT(2)

/* The rows of a column */
#define ALL_ROWS	GENMASK(SEGLCD_ROWS - 1, 0)
#define MISSED_ROW	BIT(2)

#define MAX_STATES	(2 * (BITS_PER_BYTE + 1))

/* Bytes decide. Ties go to keeping the chip selected, then to fewer transfers. */
#define COST_BYTE	4096
#define COST_LEAVE_CHIP	128
#define COST_TRANSFER	1
#define COST_NEVER	(U32_MAX / 4)

/* A drive mode, and what opening a run costs on this part */
struct seglcd_rules {
	unsigned int stride;
	unsigned int states;
	bool thirds;
	u32 open;
	u32 select;
};

/* A column, and the way from it to the next one that is looked at */
struct seglcd_place {
	unsigned int dirty_rows;
	unsigned int left;	/* columns up to the end of the chip */
	bool runs_on;		/* a run may go past that end */
	bool spills;
	bool adjoins;		/* bytes that start here reach the next place */
	bool new_chip;		/* the next place is on another chip... */
	bool new_chip_selected;	/* ...the one that is selected to begin with */
};

static bool seglcd_runs_on(const struct seglcd_cascade *cascade, unsigned int index)
{
	return cascade->part->flags & SEGLCD_RUNS_ON && index + 1 < cascade->count &&
	       cascade->subaddress[index + 1] == cascade->subaddress[index] + 1;
}

/*
 * List the columns at which a byte could be of use: those near a dirty one, and
 * those in a gap that may be cheaper to write across than to jump.
 */
static unsigned int seglcd_list_columns(struct seglcd_plan *plan, const struct seglcd_rules *rules,
					const unsigned long *dirty)
{
	unsigned int bridge = (rules->open + rules->select) / COST_BYTE * rules->stride;
	unsigned int columns = seglcd_cascade_columns(plan->cascade);
	unsigned int base = seglcd_cell(plan->cascade->first, 0);
	unsigned int cell = base, next = 0, count = 0;
	unsigned int margin = 2 * rules->stride;

	for_each_set_bit_from(cell, dirty, base + seglcd_cell(columns, 0)) {
		unsigned int column = (cell - base) / SEGLCD_ROWS;

		if (column > next + margin + (count ? bridge : 0))
			next = column - margin;
		while (next <= column + margin && next < columns)
			plan->choices[count++] = (struct seglcd_choice){ .column = next++ };
		/* The column's other cells add nothing. */
		cell |= SEGLCD_ROWS - 1;
	}
	return count;
}

static __always_inline struct seglcd_place seglcd_look_at(const struct seglcd_plan *plan,
							  const unsigned long *dirty,
							  unsigned int i, unsigned int count)
{
	const struct seglcd_cascade *cascade = plan->cascade;
	unsigned int outputs = cascade->part->outputs;
	unsigned int column = plan->choices[i].column;
	unsigned int next = i + 1 < count ? plan->choices[i + 1].column : column;
	struct seglcd_place place = {
		.dirty_rows = seglcd_column(dirty, cascade->first + column),
		.left = outputs - column % outputs,
		.runs_on = seglcd_runs_on(cascade, column / outputs),
	};

	place.spills = plan->backplanes == 3 && place.left == 2 && !place.runs_on &&
		       seglcd_column(dirty, cascade->first + column + 1) & MISSED_ROW;
	place.new_chip = next - column >= place.left;
	place.new_chip_selected = place.new_chip && next / outputs == plan->selected;
	place.adjoins = next == column + 1 && (!place.new_chip || place.runs_on);
	return place;
}

static __always_inline unsigned int seglcd_next_state(const struct seglcd_rules *rules,
						      const struct seglcd_place *place,
						      unsigned int state, bool put)
{
	unsigned int history = state >> 1;
	bool selected = state & 1 || put;

	if (!place->adjoins)
		history = 0;
	else if (rules->thirds)
		history = (history << 1 | put) & (ONE_AGO | TWO_AGO | THREE_AGO);
	else if (put)
		history = 1;
	else
		history = history && history < rules->stride ? history + 1 : 0;

	/* A run that leaves a chip selects the next one for free. */
	if (place->new_chip)
		selected = history || place->new_chip_selected;

	return history << 1 | selected;
}

static u32 seglcd_cost_to_skip(const struct seglcd_rules *rules, const struct seglcd_place *place,
			       unsigned int state)
{
	unsigned int history = state >> 1, covered;

	if (!rules->thirds)
		covered = history && history < rules->stride ? ALL_ROWS : 0;
	else if (history & ONE_AGO)
		covered = ALL_ROWS;
	else
		covered = history & TWO_AGO ? ALL_ROWS & ~MISSED_ROW : 0;

	return place->dirty_rows & ~covered ? COST_NEVER : 0;
}

static u32 seglcd_cost_to_put(const struct seglcd_rules *rules, const struct seglcd_place *place,
			      unsigned int state)
{
	unsigned int history = state >> 1;
	bool follows = rules->thirds ? history & THREE_AGO : history == rules->stride;
	bool opens = !follows || place->spills;
	u32 cost = COST_BYTE;

	if (opens)
		cost += rules->open + (state & 1 ? 0 : rules->select);
	if (place->left > rules->stride)
		return cost;
	if (place->left < rules->stride && !place->runs_on && !place->spills)
		return COST_NEVER;

	/* Only one run can leave a chip last; another has to select it again. */
	if (rules->thirds && opens && history & (BIT(rules->stride - place->left) - 1))
		cost += rules->select;
	return cost + COST_LEAVE_CHIP;
}

/**
 * seglcd_plan() - choose the data bytes to send
 * @plan: all but @plan->starts filled in
 * @dirty: a picture of the whole display's cells that have to be written, as in bank 0
 */
void seglcd_plan(struct seglcd_plan *plan, const unsigned long *dirty)
{
	const struct seglcd_part *part = plan->cascade->part;
	const unsigned int stride = seglcd_stride(plan->backplanes);
	const struct seglcd_rules rules = {
		.stride = stride,
		.thirds = plan->backplanes == 3,
		.states = 2 * (plan->backplanes == 3 ? BIT(stride) : stride + 1),
		.open = (1 + seglcd_header_size(part)) * COST_BYTE + COST_TRANSFER,
		.select = part->subaddresses > 1 ? seglcd_command_size(part) * COST_BYTE : 0,
	};
	unsigned int count = seglcd_list_columns(plan, &rules, dirty), state;
	u32 costs[2][MAX_STATES] = {};

	bitmap_zero(plan->starts, seglcd_cascade_columns(plan->cascade));
	if (!count)
		return;

	for (unsigned int i = count; i--; ) {
		const struct seglcd_place place = seglcd_look_at(plan, dirty, i, count);
		const u32 *rest = costs[!(i & 1)];
		u32 put_in = 0;

		/* A byte selects its chip, so no even state but 0 can occur. */
		for (state = !rules.select; state < rules.states; state += 1 + (state & 1)) {
			u32 skip = seglcd_cost_to_skip(&rules, &place, state) +
				   rest[seglcd_next_state(&rules, &place, state, false)];
			u32 put = seglcd_cost_to_put(&rules, &place, state) +
				  rest[seglcd_next_state(&rules, &place, state, true)];

			costs[i & 1][state] = min3(skip, put, COST_NEVER);
			put_in |= (put < skip) << state;
		}
		plan->choices[i].put = put_in;
	}

	/* A part without subaddresses is always selected. */
	state = !rules.select || plan->choices[0].column / part->outputs == plan->selected;
	for (unsigned int i = 0; i < count; i++) {
		const struct seglcd_place place = seglcd_look_at(plan, dirty, i, count);
		bool put = plan->choices[i].put & BIT(state);

		if (put)
			__set_bit(plan->choices[i].column, plan->starts);
		state = seglcd_next_state(&rules, &place, state, put);
	}
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_plan);

/* Can a run write this many columns from @column on? */
static bool seglcd_has_room(const struct seglcd_cascade *cascade, unsigned int column,
			    unsigned int width)
{
	unsigned int outputs = cascade->part->outputs;

	return column % outputs + width <= outputs || seglcd_runs_on(cascade, column / outputs);
}

/* Does the run with a byte at @column go on after it? */
static bool seglcd_goes_on(const struct seglcd_plan *plan, unsigned int column)
{
	unsigned int stride = seglcd_stride(plan->backplanes);

	return test_bit(column, plan->starts) && seglcd_has_room(plan->cascade, column,
								 stride + 1) &&
	       test_bit(column + stride, plan->starts) && seglcd_has_room(plan->cascade,
									  column + stride, stride);
}

/* The start of a run on chip @index, or -1. Runs that leave the chip come last. */
static int seglcd_find_run(const struct seglcd_plan *plan, unsigned int index)
{
	unsigned int stride = seglcd_stride(plan->backplanes);
	unsigned int column = index * plan->cascade->part->outputs;
	unsigned int end = column + plan->cascade->part->outputs;
	int leaving = -1;

	for_each_set_bit_from(column, plan->starts, end) {
		unsigned int last = column;

		if (column >= stride && seglcd_goes_on(plan, column - stride))
			continue;
		while (last < end && seglcd_goes_on(plan, last))
			last += stride;
		if (last + stride < end)
			return column;
		if (leaving < 0)
			leaving = column;
	}
	return leaving;
}

/**
 * seglcd_plan_next() - take a run from a plan, in the order that selects least
 * @plan: as seglcd_plan() left it
 * @run: the result
 *
 * Return: false when there are no more.
 */
bool seglcd_plan_next(struct seglcd_plan *plan, struct seglcd_run *run)
{
	const struct seglcd_cascade *cascade = plan->cascade;
	unsigned int stride = seglcd_stride(plan->backplanes);
	unsigned int outputs = cascade->part->outputs;
	int column = plan->selected == SEGLCD_UNKNOWN ? -1 : seglcd_find_run(plan, plan->selected);
	bool more;

	run->select = column < 0 && cascade->part->subaddresses > 1;
	if (column < 0) {
		column = find_first_bit(plan->starts, seglcd_cascade_columns(cascade));
		if (column == seglcd_cascade_columns(cascade))
			return false;
		column = seglcd_find_run(plan, column / outputs);
	}

	run->column = column;
	run->spills = !seglcd_has_room(cascade, column, stride);
	run->bytes = 0;
	do {
		more = seglcd_goes_on(plan, column);
		__clear_bit(column, plan->starts);
		column += stride;
		run->bytes++;
	} while (more);

	if (seglcd_has_room(cascade, column - stride, stride + 1))
		plan->selected = column / outputs;
	else
		plan->selected = SEGLCD_UNKNOWN;
	run->fills = plan->selected == SEGLCD_UNKNOWN && !run->spills;
	return true;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_plan_next);
