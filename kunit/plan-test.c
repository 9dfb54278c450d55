// SPDX-License-Identifier: GPL-2.0
/* The planner, and the floor, against every sequence of runs on small RAMs. */

#include <linux/bitops.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "chips/internal.h"
#include "floor.h"
#include "picture.h"

#define MAX_CELLS	7
#define MAX_CHIPS	3
#define MAX_COLUMNS	(MAX_CHIPS * 12)
#define UNSELECTED	MAX_CHIPS
#define NEVER		U16_MAX

struct puzzle {
	struct lcdtest_part part;
	struct lcdtest_update update;
	unsigned int width, num_cells;
	struct {
		unsigned int column, row;
	} cells[MAX_CELLS];
	/* The fewest bytes that leave a set of cells written, and a subaddress selected. */
	u16 best[BIT(MAX_CELLS)][MAX_CHIPS + 1];
};

static bool fitted(const struct puzzle *puzzle, unsigned int sub)
{
	return puzzle->update.chips & BIT(sub);
}

static bool leads_on(const struct puzzle *puzzle, unsigned int sub)
{
	return puzzle->part.crosses && fitted(puzzle, sub + 1);
}

static unsigned int first_column(const struct puzzle *puzzle, unsigned int sub)
{
	return hweight8(puzzle->update.chips & (BIT(sub) - 1)) * puzzle->part.outputs;
}

/* The changed cells that a data byte writes. */
static unsigned int reach(const struct puzzle *puzzle, unsigned int sub, unsigned int pointer)
{
	unsigned int rows = puzzle->update.backplanes, cells = 0;
	unsigned int column = first_column(puzzle, sub) + pointer;

	for (unsigned int i = 0; i < puzzle->num_cells; i++) {
		unsigned int offset = puzzle->cells[i].column - column;

		if (offset < 8 && offset * rows + puzzle->cells[i].row < 8 &&
		    (pointer + offset < puzzle->part.outputs || leads_on(puzzle, sub)))
			cells |= BIT(i);
	}

	return cells;
}

/* Runs of every length from one pointer, for @cost bytes before their data. */
static void try_runs(struct puzzle *puzzle, unsigned int written, unsigned int cost,
		     unsigned int sub, unsigned int pointer)
{
	unsigned int rows = puzzle->update.backplanes, outputs = puzzle->part.outputs;

	for (unsigned int bytes = 1; sub != UNSELECTED; bytes++) {
		unsigned int end = pointer + DIV_ROUND_UP(8, rows);

		if (end > outputs && !leads_on(puzzle, sub) && (rows != 3 || bytes > 1))
			return;

		written |= reach(puzzle, sub, pointer);
		pointer = end % outputs;
		if (end >= outputs)
			sub = leads_on(puzzle, sub) ? sub + 1 : UNSELECTED;
		if (cost + bytes < puzzle->best[written][sub])
			puzzle->best[written][sub] = cost + bytes;
	}
}

static unsigned int search(struct puzzle *puzzle)
{
	unsigned int all = BIT(puzzle->num_cells) - 1, best = NEVER;
	const struct lcdtest_part *part = &puzzle->part;

	memset(puzzle->best, 0xff, sizeof(puzzle->best));
	puzzle->best[0][puzzle->update.selected < 0 ? UNSELECTED : puzzle->update.selected] = 0;

	for (unsigned int written = 0; written < all; written++) {
		for (unsigned int sub = 0; sub < MAX_CHIPS; sub++) {
			unsigned int cost = puzzle->best[written][sub];

			for (unsigned int other = 0; other <= UNSELECTED; other++)
				cost = min_t(unsigned int, cost,
					     puzzle->best[written][other] + part->select_cost);
			if (cost >= NEVER || !fitted(puzzle, sub))
				continue;
			for (unsigned int pointer = 0; pointer < part->outputs; pointer++)
				try_runs(puzzle, written, cost + part->run_cost, sub, pointer);
		}
	}

	for (unsigned int sub = 0; sub <= UNSELECTED; sub++)
		best = min_t(unsigned int, best, puzzle->best[all][sub]);

	return best;
}

static void pose(struct lcdtest *t, struct puzzle *puzzle, unsigned int backplanes, bool cascade)
{
	struct lcdtest_part *part = &puzzle->part;
	struct lcdtest_update *update = &puzzle->update;

	*part = lcdtest_parts[lcdtest_below(t, 4)];
	part->outputs = 8 + 4 * lcdtest_below(t, cascade ? 2 : 6);
	*update = (struct lcdtest_update){ part, backplanes, BIT(0), .changed = t->want };
	if (cascade && part->subaddresses > 1) {
		update->chips = 1 + lcdtest_below(t, BIT(MAX_CHIPS) - 1);
		part->crosses = lcdtest_below(t, 4);
	}
	update->selected = lcdtest_below(t, MAX_CHIPS);
	if (!fitted(puzzle, update->selected))
		update->selected = -1;

	puzzle->width = first_column(puzzle, MAX_CHIPS);
	puzzle->num_cells = 1 + lcdtest_below(t, MAX_CELLS);
	lcdemu_blank(t->want, puzzle->width);
	for (unsigned int i = 0; i < puzzle->num_cells; i++) {
		puzzle->cells[i].column = lcdtest_below(t, puzzle->width);
		/* The third row is the hard one. */
		puzzle->cells[i].row = min(lcdtest_below(t, 2 * backplanes), backplanes - 1);
		lcdemu_put(t->want, puzzle->cells[i].column, puzzle->cells[i].row, true);
	}
}

static void describe_chips(const struct puzzle *puzzle, struct seglcd_part *chip,
			   struct seglcd_cascade *chips, int *selected)
{
	const struct lcdtest_part *part = &puzzle->part;

	*chip = (struct seglcd_part){ .outputs = part->outputs };
	chip->subaddresses = part->subaddresses;
	if (part->run_cost > 2)
		chip->flags |= SEGLCD_CONTROL_BYTE;
	if (part->run_cost > 4)
		chip->flags |= part->select_cost ? SEGLCD_SPLIT_POINTER : SEGLCD_INIT_RAM;
	if (part->crosses)
		chip->flags |= SEGLCD_RUNS_ON;

	*chips = (struct seglcd_cascade){ .part = chip };
	*selected = SEGLCD_UNKNOWN;
	for (int sub = 0; sub < MAX_CHIPS; sub++) {
		if (sub == puzzle->update.selected)
			*selected = chips->count;
		if (fitted(puzzle, sub))
			chips->subaddress[chips->count++] = sub;
	}
}

/* The cost of the driver's plan, whose runs must be legal and reach every cell. */
static unsigned int follow_plan(struct kunit *test, const struct puzzle *puzzle)
{
	unsigned int rows = puzzle->update.backplanes, outputs = puzzle->part.outputs;
	unsigned int selected = puzzle->update.selected, written = 0, cost = 0;
	DECLARE_BITMAP(dirty, SEGLCD_ROWS * MAX_COLUMNS) = { };
	struct seglcd_choice choices[MAX_COLUMNS];
	DECLARE_BITMAP(starts, MAX_COLUMNS);
	struct seglcd_cascade chips;
	struct seglcd_plan plan = { &chips, rows, .starts = starts, .choices = choices };
	struct seglcd_part chip;
	struct seglcd_run run;

	describe_chips(puzzle, &chip, &chips, &plan.selected);
	for (unsigned int i = 0; i < puzzle->num_cells; i++)
		__set_bit(seglcd_cell(puzzle->cells[i].column, puzzle->cells[i].row), dirty);

	for (seglcd_plan(&plan, dirty); seglcd_plan_next(&plan, &run); ) {
		unsigned int pointer = run.column % outputs;

		if (run.select || !puzzle->part.select_cost)
			selected = chips.subaddress[run.column / outputs];
		KUNIT_ASSERT_EQ(test, selected, chips.subaddress[run.column / outputs]);
		cost += run.select * puzzle->part.select_cost + puzzle->part.run_cost + run.bytes;

		for (unsigned int i = 0; i < run.bytes; i++) {
			unsigned int end = pointer + DIV_ROUND_UP(8, rows);

			KUNIT_ASSERT_NE(test, selected, UNSELECTED);
			KUNIT_ASSERT_EQ(test, run.spills,
					end > outputs && !leads_on(puzzle, selected));
			written |= reach(puzzle, selected, pointer);
			pointer = end % outputs;
			if (end >= outputs)
				selected = leads_on(puzzle, selected) ? selected + 1 : UNSELECTED;
		}
		KUNIT_ASSERT_TRUE(test, !run.spills || (rows == 3 && run.bytes == 1));
	}
	KUNIT_ASSERT_EQ(test, written, BIT(puzzle->num_cells) - 1);

	return cost;
}

static const struct kind {
	const char *name;
	unsigned int backplanes;
	bool cascade;
} kinds[] = {
	{ "static", 1 }, { "1:2", 2 }, { "1:3", 3 }, { "1:4", 4 },
	{ "static, cascade", 1, true }, { "1:2, cascade", 2, true },
	{ "1:3, cascade", 3, true }, { "1:4, cascade", 4, true },
};

LCDTEST_NAMED_PARAM(kinds, struct kind, kinds);

static void the_floor_matches_an_exhaustive_search(struct kunit *test)
{
	struct puzzle *puzzle = kunit_kzalloc(test, sizeof(*puzzle), GFP_KERNEL);
	const struct kind *kind = test->param_value;

	KUNIT_ASSERT_NOT_NULL(test, puzzle);
	for (unsigned int round = 0; round < 60 * lcdtest_rounds; round++) {
		pose(test->priv, puzzle, kind->backplanes, kind->cascade);
		KUNIT_ASSERT_EQ_MSG(test, lcdtest_update_floor(test, &puzzle->update),
				    search(puzzle), "round %u", round);
		cond_resched();
	}
}

static void the_plan_matches_an_exhaustive_search(struct kunit *test)
{
	struct puzzle *puzzle = kunit_kzalloc(test, sizeof(*puzzle), GFP_KERNEL);
	const struct kind *kind = test->param_value;
	unsigned int bytes = 0, floor = 0;

	KUNIT_ASSERT_NOT_NULL(test, puzzle);
	for (unsigned int round = 0; round < 200 * lcdtest_rounds; round++) {
		pose(test->priv, puzzle, kind->backplanes, kind->cascade);
		bytes += follow_plan(test, puzzle);
		floor += search(puzzle);
		KUNIT_ASSERT_TRUE_MSG(test, bytes == floor || (kind->cascade && bytes > floor),
				      "round %u: %u bytes, not %u", round, bytes, floor);
		cond_resched();
	}
	KUNIT_EXPECT_LE(test, 100 * bytes, (100 + LCDTEST_CASCADE_PERCENT) * floor);
}

static struct kunit_case plan_cases[] = {
	KUNIT_CASE_PARAM(the_floor_matches_an_exhaustive_search, kinds_gen_params),
	KUNIT_CASE_PARAM(the_plan_matches_an_exhaustive_search, kinds_gen_params),
	{ }
};

LCDTEST_SUITE(plan, plan_cases);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
