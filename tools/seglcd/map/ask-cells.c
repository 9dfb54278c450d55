// SPDX-License-Identifier: GPL-2.0
/* Asking about unknown cells, in the order of the outputs, and taking down the answers. */
#include "survey.h"

/* @parts have been seen, so a guess that put one elsewhere is wrong about all its digit. */
static void drop_guesses(struct chart *chart, const struct parts *parts)
{
	struct spot *spot, *end = &chart->spots[chart_size(chart)];
	struct parts digits = { };

	for (spot = chart->spots; spot < end; spot++)
		if (spot->state == SPOT_GUESSED && spot_has_any(spot, parts))
			digits.of[spot->parts[0].owner] = ~0U;
	for (spot = chart->spots; spot < end; spot++)
		if (spot->state == SPOT_GUESSED && spot_has_any(spot, &digits))
			spot_refute(spot);
}

/*
 * One name for two cells may be right, or a mistake about either, or a second cell
 * that has misled a group's search. So each is asked once more, by itself.
 */
static void check_repeats(struct survey *survey, int index)
{
	struct spot *new = &survey->chart->spots[index];
	bool repeated = false, asking = false;
	struct parts parts = { };

	for (int p = 0; p < new->num_owners; p++)
		parts.of[new->parts[p].owner] = new->parts[p].mask;
	drop_guesses(survey->chart, &parts);
	for (int i = 0; i < chart_size(survey->chart); i++)
		repeated |= i != index && spot_has_any(&survey->chart->spots[i], &parts);

	for (int i = 0; repeated && i < chart_size(survey->chart); i++) {
		struct spot *spot = &survey->chart->spots[i];

		if (spot_has_any(spot, &parts) && !spot->doubted) {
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

/* Takes one step. Returns the last spot that it named, or -1. */
int scan_next(struct survey *survey)
{
	struct chart *chart = survey->chart;
	struct pace *pace = &survey->pace;
	bool at_start = pace->seen == 1 && pace->dark_run;
	int first = 0;

	while (chart->spots[first].state != SPOT_UNKNOWN)
		first++;
	if (chart->spots[first].doubted) {
		scan_cell(survey, first);
		return -1;
	}
	if (at_start || pace_is_in_gap(pace)) {
		skip_gap(survey, first / chart->backplanes, at_start);
		pace->dark_run = 0;
		return -1;
	}

	if (pace->singles_due) {
		pace->singles_due--;
	} else if (pace->seen) {
		int asked = survey->dialog->asked, last = scan_group(survey);

		/* It asks nothing if a single cell will do. */
		if (survey->dialog->asked > asked)
			return last;
	}
	scan_cell(survey, first);
	return chart->spots[first].state == SPOT_NAMED ? first : -1;
}
