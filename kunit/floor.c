// SPDX-License-Identifier: GPL-2.0
/*
 * Every byte carries the wanted values, so runs may overlap and come in any order:
 * the floor is the cheapest set of runs that covers the changed cells.
 */

#include <linux/bitops.h>
#include <linux/slab.h>

#include "floor.h"

#define NEVER	(UINT_MAX / 2)

/* Chips that one run can go through. */
struct stretch {
	const struct lcdtest_update *update;
	unsigned int first, width;
	int selected;			/* counted from its first chip */
};

static void improve(unsigned int *best, unsigned int cost)
{
	*best = min(*best, cost);
}

static unsigned int changed_rows(const struct stretch *stretch, unsigned int column)
{
	unsigned int rows = 0;

	for (unsigned int row = 0; row < stretch->update->backplanes; row++)
		rows |= lcdemu_get(stretch->update->changed, stretch->first + column, row) << row;

	return rows;
}

/* The least cost of covering all that lies before a column. */
struct column_cost {
	unsigned int running;		/* with a run that has just reached it */
	unsigned int idle[2];		/* by whether a run has left its chip selected */
};

/* Where a byte fills whole columns, one run at a time is enough. */
static unsigned int floor_by_columns(const struct stretch *stretch, struct column_cost *at)
{
	const struct lcdtest_part *part = stretch->update->part;
	unsigned int step = 8 / stretch->update->backplanes, width = stretch->width;

	for (unsigned int p = 0; p <= width; p++)
		at[p] = (struct column_cost){ NEVER, { p ? NEVER : 0, NEVER } };

	for (unsigned int p = 0; p < width; p++) {
		unsigned int chip = p / part->outputs, open;

		for (unsigned int end = p; end < p + step && end <= width; end++)
			improve(&at[p].idle[end / part->outputs == chip], at[end].running);

		open = at[p].idle[0] + (chip == stretch->selected ? 0 : part->select_cost);
		open = min(open, at[p].idle[1]) + part->run_cost;
		if (p + step <= width)
			at[p + step].running = min(open, at[p].running) + 1;

		if (!changed_rows(stretch, p)) {
			improve(&at[p + 1].idle[0], at[p].idle[0]);
			improve(&at[p + 1].idle[(p + 1) / part->outputs == chip], at[p].idle[1]);
		}
	}

	return min3(at[width].running, at[width].idle[0], at[width].idle[1]);
}

/*
 * In 1:3 up to three runs lie over a column, one for each pointer modulo 3. What
 * selecting a chip costs is settled at its end, since the order of runs is free.
 */
union triplex {
	struct {
		u16 running:3;		/* a bit for each pointer modulo 3 */
		u16 own:3;		/* those that began in this chip */
		u16 arrivals:2;		/* times that this chip is selected for nothing */
		u16 opened:1;		/* any run began in this chip */
	};
	u16 index;
};

#define TRIPLEX_STATES	BIT(9)

struct triplex_costs {
	unsigned int now[TRIPLEX_STATES], next[TRIPLEX_STATES];
};

static void triplex_leave(const struct stretch *stretch, unsigned int p, unsigned int rows,
			  union triplex state, unsigned int cost, unsigned int *next)
{
	const struct lcdtest_part *part = stretch->update->part;
	/* The run whose byte began two columns back misses the third row. */
	unsigned int third = state.running & ~BIT((p + 1) % 3);

	if ((rows && !state.running) || (rows & BIT(2) && !third))
		return;

	if ((p + 1) % part->outputs == 0) {
		unsigned int needed = max_t(unsigned int, hweight8(state.own), state.opened);

		if (needed > state.arrivals)
			cost += (needed - state.arrivals) * part->select_cost;
		state.own = 0;
		state.opened = false;
		state.arrivals = (p + 1) / part->outputs == stretch->selected;
	}
	improve(&next[state.index], cost);
}

static void triplex_step(const struct stretch *stretch, unsigned int p, unsigned int rows,
			 union triplex state, unsigned int cost, unsigned int *next)
{
	unsigned int phase = BIT(p % 3);

	if (state.running & phase) {
		if (p + 3 <= stretch->width)
			triplex_leave(stretch, p, rows, state, cost + 1, next);
		if (!(state.own & phase) && state.arrivals < 3)
			state.arrivals++;
		state.running &= ~phase;
		state.own &= ~phase;
	}
	triplex_leave(stretch, p, rows, state, cost, next);

	/* A run's first byte may hang over the end: that is the one for the last cell. */
	state.running |= phase;
	state.own |= phase;
	state.opened = true;
	triplex_leave(stretch, p, rows, state, cost + stretch->update->part->run_cost + 1, next);
}

static unsigned int floor_triplex(const struct stretch *stretch, struct triplex_costs *costs)
{
	union triplex state = { .index = 0 };
	unsigned int best = NEVER;

	memset32(costs->next, NEVER, TRIPLEX_STATES);
	state.arrivals = !stretch->selected;
	costs->next[state.index] = 0;

	for (unsigned int p = 0; p < stretch->width; p++) {
		unsigned int rows = changed_rows(stretch, p);

		memcpy(costs->now, costs->next, sizeof(costs->now));
		memset32(costs->next, NEVER, TRIPLEX_STATES);
		for (state.index = 0; state.index < TRIPLEX_STATES; state.index++)
			if (costs->now[state.index] < NEVER)
				triplex_step(stretch, p, rows, state, costs->now[state.index],
					     costs->next);
	}

	for (unsigned int i = 0; i < TRIPLEX_STATES; i++)
		improve(&best, costs->next[i]);

	return best;
}

/* The other command sets: one small chip, whose RAM is a line of places. */
struct line {
	u64 changed;
	unsigned int places;
	unsigned int step;		/* places that a byte fills */
	unsigned int run_cost;
};

#define MAX_PLACES	36
#define HIGH_HALF	32		/* ROHM's pointer command has five bits */

/* Try every run that starts at one of @starts. */
static unsigned int floor_of_line(const struct line *line, u64 starts)
{
	unsigned int rest[MAX_PLACES + 1];	/* to cover all from a place on */

	rest[line->places] = 0;
	for (int p = line->places - 1; p >= 0; p--) {
		rest[p] = line->changed & BIT_ULL(p) ? NEVER : rest[p + 1];
		for (unsigned int start = 0; start <= p; start++)
			for (unsigned int end = p + 1; end <= line->places; end++)
				if (starts & BIT_ULL(start) && (end - start) % line->step == 0)
					improve(&rest[p], line->run_cost +
						(end - start) / line->step + rest[end]);
	}

	return rest[0];
}

/* A place is a column. Starting in the half that is not selected takes a command. */
static unsigned int floor_rohm(const struct lcdtest_update *update)
{
	const struct lcdtest_part *part = update->part;
	struct line line = { 0, part->outputs, 2, part->run_cost };
	const u64 low = GENMASK_ULL(HIGH_HALF - 1, 0);
	struct stretch stretch = { update };

	for (unsigned int column = 0; column < part->outputs; column++)
		if (changed_rows(&stretch, column))
			line.changed |= BIT_ULL(column);
	if (!line.changed)
		return 0;

	return min3(floor_of_line(&line, low) + (update->selected != 0) * part->select_cost,
		    floor_of_line(&line, ~low) + (update->selected != 1) * part->select_cost,
		    floor_of_line(&line, ~0ULL) + (1 + (update->selected < 0)) * part->select_cost);
}

/* A place is a register: eight outputs of a backplane, and one backplane after the other. */
static unsigned int floor_registers(const struct lcdtest_update *update)
{
	unsigned int stride = DIV_ROUND_UP(update->part->outputs, 8);
	struct line line = { 0, update->backplanes * stride, 1, update->part->run_cost };

	for (unsigned int row = 0; row < update->backplanes; row++)
		for (unsigned int column = 0; column < update->part->outputs; column++)
			if (lcdemu_get(update->changed, column, row))
				line.changed |= BIT_ULL(row * stride + column / 8);

	return floor_of_line(&line, ~0ULL);
}

/* A place is a byte, which holds two columns. */
static unsigned int floor_holtek(const struct lcdtest_update *update)
{
	struct line line = { 0, update->part->outputs / 2, 1, update->part->run_cost };
	struct stretch stretch = { update };

	for (unsigned int column = 0; column < update->part->outputs; column++)
		if (changed_rows(&stretch, column))
			line.changed |= BIT_ULL(column / 2);

	return floor_of_line(&line, ~0ULL);
}

static unsigned int floor_pcf8576(struct kunit *test, const struct lcdtest_update *update)
{
	struct stretch stretch = { update, update->first };
	unsigned int floor = 0;
	union {
		struct column_cost columns[LCDEMU_MAX_WIDTH / 2 + 1];
		struct triplex_costs triplex;
	} *work = kmalloc_array(1, sizeof(*work), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, work);
	for (int sub = 0, count; sub < 8; sub += count) {
		count = 1;
		if (!(update->chips & BIT(sub)))
			continue;
		while (update->part->crosses && update->chips & BIT(sub + count))
			count++;

		stretch.first += stretch.width;
		stretch.width = count * update->part->outputs;
		stretch.selected = update->selected - sub;
		floor += update->backplanes == 3 ? floor_triplex(&stretch, &work->triplex) :
						   floor_by_columns(&stretch, work->columns);
	}
	kfree(work);

	return floor;
}

unsigned int lcdtest_update_floor(struct kunit *test, const struct lcdtest_update *update)
{
	switch (update->part->set) {
	case LCDTEST_ROHM:
		return floor_rohm(update);
	case LCDTEST_REGISTERS:
		return floor_registers(update);
	case LCDTEST_HOLTEK:
		return floor_holtek(update);
	default:
		return floor_pcf8576(test, update);
	}
}

unsigned int lcdtest_floor(struct lcdtest *t, const struct lcdemu_image *from,
			   const struct lcdemu_image *to)
{
	struct lcdtest_update update = { t->part, t->board.backplanes, .changed = t->got };
	unsigned int floor = 0;

	t->got->width = t->width;
	for (unsigned int i = 0; i < lcdemu_size(t->got); i++)
		t->got->bytes[i] = from->bytes[i] ^ to->bytes[i];

	for (unsigned int i = 0; i < 2 && t->board.chips[i]; i++) {
		update.chips = t->board.chips[i];
		update.selected = lcdemu_selected(t->emu, t->part->address + i);
		floor += lcdtest_update_floor(t->test, &update);
		update.first += hweight8(update.chips) * t->part->outputs;
	}

	return floor;
}
