// SPDX-License-Identifier: GPL-2.0
/* Cells that should light nothing: lighting many at once, and halving them if one does. */
#include "map.h"

#define FIRST_GAP	4	/* outputs */
#define ONE_CHIP	80	/* outputs */

/* One of @spots is known to get a yes to @prompt. Returns the first such. */
int find_by_halves(struct survey *survey, const int *spots, int count, const char *prompt)
{
	int low = 0, high = count;

	while (high - low > 1) {
		int middle = (low + high) / 2;

		for (int i = low; i < middle; i++)
			dialog_light(survey->dialog, spots[i]);
		if (dialog_ask(survey->dialog, ASK_YES_NO, prompt)->yes)
			high = middle;
		else
			low = middle;
	}
	return spots[low];
}

/* If all of @seen has a cell already, its other cells are among those that groups left over. */
static bool find_second_cell(struct survey *survey, const struct parts *seen)
{
	struct chart *chart = survey->chart;
	int spots[MAX_CELLS], count = 0, found;
	u64 named = parts_digest(seen);
	struct parts known = chart_parts(chart, NULL);

	for (int owner = 0; owner < NUM_OWNERS; owner++)
		if (seen->of[owner] & ~known.of[owner])
			return false;
	for (int i = 0; i < chart_size(chart); i++)
		if (chart->spots[i].may_light & named)
			spots[count++] = i;
	if (!count)
		return false;

	/* Nothing new was lit, so the cells not yet asked are most likely dark. */
	for_each(spot, chart->spots, chart_size(chart))
		if (spot->state == SPOT_UNKNOWN && !spot->doubted)
			spot_reset(spot, SPOT_SKIPPED);

	found = find_by_halves(survey, spots, count, ANYTHING_LIT);
	/* If a name was overlooked, the cell is not among these: they must not come up again. */
	for (int i = 0; spots[i] != found; i++)
		spot_reset(&chart->spots[spots[i]], SPOT_DARK);
	spot_doubt(&chart->spots[found]);
	return true;
}

/*
 * Lights all cells that have no name. If the glass stays blank, they need none.
 * Returns false if it does not, and nothing tells where to look.
 */
bool rest_is_dark(struct survey *survey)
{
	bool any = false, left_over = false;
	struct chart *chart = survey->chart;

	for (int i = 0; i < chart_size(chart); i++) {
		if (!spot_is_live(&chart->spots[i])) {
			dialog_light(survey->dialog, i);
			any = true;
			left_over |= chart->spots[i].may_light != 0;
		}
	}

	if (left_over) {
		const struct answer *answer = dialog_ask(survey->dialog, ASK_GROUP, WHAT_IS_LIT);

		if (answer->many || parts_digest(&answer->parts))
			return find_second_cell(survey, &answer->parts);
	} else if (any && dialog_ask(survey->dialog, ASK_YES_NO, ANYTHING_LIT)->yes) {
		return false;
	}

	for_each(spot, chart->spots, chart_size(chart))
		if (!spot_is_live(spot))
			spot_reset(spot, SPOT_DARK);
	survey->dark_is_checked = true;
	return true;
}

/* Whether the unknown cells of the outputs from @low up to @high are dark; if so, notes it. */
static bool outputs_are_dark(struct survey *survey, int low, int high)
{
	struct chart *chart = survey->chart;
	bool any = false;

	for (int i = low * chart->backplanes; i < high * chart->backplanes; i++) {
		if (chart->spots[i].state == SPOT_UNKNOWN) {
			dialog_light(survey->dialog, i);
			any = true;
		}
	}
	if (any && dialog_ask(survey->dialog, ASK_YES_NO, ANYTHING_LIT)->yes)
		return false;

	for (int i = low * chart->backplanes; i < high * chart->backplanes; i++)
		if (chart->spots[i].state == SPOT_UNKNOWN)
			spot_reset(&chart->spots[i], SPOT_DARK);
	return true;
}

/* Finds the next output in use. Gaps are mostly short, or else reach to the end. */
void skip_gap(struct survey *survey, int low, bool at_start)
{
	int end = survey->chart->outputs, high = end;

	/* A glass may start anywhere on one chip, but hardly far into a cascade. */
	for (int size = FIRST_GAP; !at_start || end > ONE_CHIP; size *= 4) {
		high = min(low + size, end);
		if (!outputs_are_dark(survey, low, high))
			break;
		low = high;
		if (low == end || (size == FIRST_GAP && !at_start && rest_is_dark(survey)))
			return;
	}
	while (high - low > 1) {
		int middle = (low + high) / 2;

		if (outputs_are_dark(survey, low, middle))
			low = middle;
		else
			high = middle;
	}
}
