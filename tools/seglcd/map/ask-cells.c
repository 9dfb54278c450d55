// SPDX-License-Identifier: GPL-2.0
/* Asking about one cell, and taking down what has been found. */
#include "map.h"

/* @parts have been seen, so a guess that put one elsewhere is wrong about all its digit. */
static void drop_guesses(struct chart *chart, const struct parts *parts)
{
	struct parts digits = { };

	for_each(spot, chart->spots, chart_size(chart))
		if (spot->state == SPOT_GUESSED && spot_has_any(spot, parts))
			digits.of[spot->parts[0].owner] = ~0U;
	for_each(spot, chart->spots, chart_size(chart))
		if (spot->state == SPOT_GUESSED && spot_has_any(spot, &digits))
			spot_refute(spot);
}

/*
 * One name for two cells may be right, or a mistake about either, or a second cell
 * that has misled a group's search. So each is asked once more, by itself.
 */
static void check_repeats(struct survey *survey, int index)
{
	struct chart *chart = survey->chart;
	struct spot *new = &chart->spots[index];
	bool repeated = false, asking = false;
	struct parts parts = { };

	for (int p = 0; p < new->num_owners; p++)
		parts.of[new->parts[p].owner] = new->parts[p].mask;
	drop_guesses(chart, &parts);
	for_each(spot, chart->spots, chart_size(chart))
		repeated |= spot != new && spot_has_any(spot, &parts);
	for_each(spot, chart->spots, chart_size(chart)) {
		if (repeated && spot_has_any(spot, &parts) && !spot->doubted) {
			spot_doubt(spot);
			asking = true;
		}
	}
	if (asking)
		dialog_note(survey->dialog, "Two cells have one name. Once more, to be sure:\n");
}

void scan_record(struct survey *survey, int index, const struct spot *found)
{
	struct spot *spot = &survey->chart->spots[index];

	spot->state = found->num_owners ? SPOT_NAMED : SPOT_DARK;
	spot->grouped = found->grouped;
	spot->num_owners = found->num_owners;
	memcpy(spot->parts, found->parts, sizeof(spot->parts));
	if (found->num_owners)
		check_repeats(survey, index);
	else
		survey->dark_is_checked = false;
}

void scan_cell(struct survey *survey, int index)
{
	int cell = chart_cell(survey->chart, index);
	const struct answer *answer;
	struct spot found = { };
	char prompt[64];

	snprintf(prompt, sizeof(prompt), "S%d BP%d: what is lit?", cell_output(cell),
		 cell_backplane(cell));
	dialog_light(survey->dialog, index);
	answer = dialog_ask(survey->dialog, ASK_CELL, prompt);
	for (int owner = 0; owner < NUM_OWNERS; owner++)
		if (answer->parts.of[owner])
			spot_add(&found, owner, answer->parts.of[owner]);
	pace_count(&survey->pace, 1, found.num_owners);
	scan_record(survey, index, &found);
}
