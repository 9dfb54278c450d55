// SPDX-License-Identifier: GPL-2.0
/*
 * Naming more than one cell a question. Each question lights a batch of new cells,
 * and half of the cells that could still be behind each name from earlier batches.
 * So every name is traced by halves, and the searches share their questions.
 */
#include "map.h"

#define MAX_CLUES	256

/* A part that was seen; its cell is among the group's, from @low up to @high. */
struct clue {
	int owner;
	u32 mask;
	int low, high;
};

struct group {
	int spots[MAX_CELLS];
	u64 may_light[MAX_CELLS];
	int count;
	struct clue clues[MAX_CLUES];
	int num_clues;
};

static bool is_open(const struct clue *clue)
{
	return clue->high - clue->low > 1;
}

static bool any_open(const struct group *group)
{
	for (int i = 0; i < group->num_clues; i++)
		if (is_open(&group->clues[i]))
			return true;
	return false;
}

static int middle(const struct clue *clue)
{
	return (clue->low + clue->high) / 2;
}

/* Lists up to @size more cells, after the group's own, and returns their number. */
static int next_batch(const struct chart *chart, struct group *group, int size)
{
	int index = group->count ? group->spots[group->count - 1] + 1 : 0, count = 0;

	for (; index < chart_size(chart) && count < size; index++)
		if (chart->spots[index].state == SPOT_UNKNOWN && !chart->spots[index].doubted)
			group->spots[group->count + count++] = index;
	return count;
}

static const struct answer *ask(struct dialog *dialog, const struct group *group, int batch)
{
	for_each(clue, group->clues, group->num_clues)
		for (int i = clue->low; i < middle(clue); i++)
			dialog_light(dialog, group->spots[i]);
	for (int i = 0; i < batch; i++)
		dialog_light(dialog, group->spots[group->count + i]);
	return dialog_ask(dialog, ASK_GROUP, WHAT_IS_LIT);
}

/* A cell cannot light what was missing while it was lit. */
static void rule_out(struct group *group, int batch, u64 named)
{
	for_each(clue, group->clues, group->num_clues)
		for (int i = clue->low; i < middle(clue); i++)
			group->may_light[i] &= named;
	for (int i = 0; i < batch; i++)
		group->may_light[group->count + i] = named;
}

/* Halves each open clue, and takes its name out of @seen. */
static void narrow(struct group *group, struct parts *seen)
{
	for_each(clue, group->clues, group->num_clues) {
		if (!is_open(clue))
			continue;
		if (seen->of[clue->owner] & clue->mask)
			clue->high = middle(clue);
		else
			clue->low = middle(clue);
		seen->of[clue->owner] &= ~clue->mask;
	}
}

/* The names left in @seen are the batch's. Any that find no room are missed, and sought later. */
static void add_batch(struct survey *survey, struct group *group, int batch,
		      const struct parts *seen)
{
	int before = group->num_clues;

	for (int owner = 0; owner < NUM_OWNERS; owner++)
		for (u32 left = seen->of[owner]; left && group->num_clues < MAX_CLUES;
		     left &= left - 1)
			group->clues[group->num_clues++] = (struct clue){
				.owner = owner, .mask = left & -left,
				.low = group->count, .high = group->count + batch,
			};
	group->count += batch;
	pace_count(&survey->pace, batch, group->num_clues - before);
}

/* Puts what is known of the group's cell @i into the chart. */
static void settle(struct survey *survey, const struct group *group, int i)
{
	struct spot found = { .grouped = true }, *spot = &survey->chart->spots[group->spots[i]];

	for_each(clue, group->clues, group->num_clues) {
		if (i < clue->low || i >= clue->high)
			continue;
		if (is_open(clue))
			return;
		if (!spot_add(&found, clue->owner, clue->mask)) {
			spot_doubt(spot);
			return;
		}
	}

	scan_record(survey, group->spots[i], &found);
	/* A second cell of some name is left over too. */
	if (!found.num_owners && group->may_light[i]) {
		spot->state = SPOT_SKIPPED;
		spot->may_light = group->may_light[i];
	}
}

/* Goes on until the lost questions are made up. Returns the last spot that it named, or -1. */
int scan_group(struct survey *survey)
{
	struct group group = { };
	bool too_many = false;
	int last = -1;

	for (;;) {
		const struct answer *answer;
		struct parts seen;
		int batch = 0;

		if (!too_many && !pace_is_in_gap(&survey->pace) && group.num_clues < MAX_CLUES / 2)
			batch = next_batch(survey->chart, &group,
					   pace_batch(survey, group.num_clues));
		if (batch <= 1 && !any_open(&group))
			break;

		answer = ask(survey->dialog, &group, batch);
		if (answer->many) {
			if (too_many || !batch)
				break;
			too_many = true;
			pace_too_many(&survey->pace);
			continue;
		}

		rule_out(&group, batch, parts_digest(&answer->parts));
		seen = answer->parts;
		narrow(&group, &seen);
		if (batch)
			add_batch(survey, &group, batch, &seen);
	}

	for (int i = 0; i < group.count; i++)
		settle(survey, &group, i);
	for (int i = 0; i < group.count; i++)
		if (survey->chart->spots[group.spots[i]].state == SPOT_NAMED)
			last = group.spots[i];
	return last;
}
