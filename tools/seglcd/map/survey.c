// SPDX-License-Identifier: GPL-2.0
/* The course of seglcd map: the drive mode, the cells, and then checks until all pass. */
#include "map.h"

static const char tied_warning[] =
	"A glass has 1 (static) to 4 backplanes. WARNING: a board for fewer than 4 may\n"
	"tie the chip's spare backplane pins (BP0 to BP3) to the used ones. Driving more\n"
	"backplanes than such a board has shorts those pins, and can harm the chip.\n"
	"If pins are tied, give the number: 1 for all four, 2 for two pairs, 3 for one\n"
	"pair. Type 'find' only if none are.\n";

/* The highest backplane that lights anything is the glass's last. */
static void find_mode(struct dialog *dialog)
{
	struct chart *chart = &dialog->chart;
	int count = chart->backplanes;

	if (count == 1 || dialog->mode_is_fixed)
		return;
	dialog_note(dialog, "%s", tied_warning);
	dialog_ask(dialog, ASK_BACKPLANES, "How many backplanes? (a number, or find)");
	if (dialog->answer.number) {
		chart->backplanes = dialog->answer.number;
		dialog->mode_is_known = true;
		return;
	}

	for (; count > 1; count--) {
		for (int output = 0; output < chart->outputs; output++)
			dialog->picture.lit[cell_at(output, count - 1)] = true;
		if (dialog_ask(dialog, ASK_YES_NO, ANYTHING_LIT)->yes)
			break;
	}
	chart->backplanes = count;
	dialog_note(dialog, "The glass has %d backplane%s.\n", count, plural(count));
}

static void ask_layout(struct dialog *dialog)
{
	for (int i = 0; i < chart_size(&dialog->chart); i++)
		dialog_light(dialog, i);
	dialog_note(dialog, "Everything is lit. Count each line's digits, a half digit as one:\n%s",
		    "8, or 6 4 for two lines, or top=6 clock=4 to name them, or 0.\n");
	dialog_ask(dialog, ASK_LAYOUT, "How many digits?");
}

/* Takes one step. Returns the last spot that it named, or -1. */
static int scan_next(struct survey *survey)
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

/* Halves the spots that are live, or those that are not, to find one that answers yes. */
static int locate(struct survey *survey, bool live, const char *prompt)
{
	int spots[MAX_CELLS], count = 0;

	for (int i = 0; i < chart_size(survey->chart); i++)
		if (spot_is_live(&survey->chart->spots[i]) == live)
			spots[count++] = i;
	return count ? find_by_halves(survey, spots, count, prompt) : -1;
}

static bool check_dark(struct survey *survey)
{
	struct chart *chart = survey->chart;

	if (survey->dark_is_checked || rest_is_dark(survey))
		return survey->dark_is_checked;

	/* A guess is more likely to be wrong than the user. */
	if (chart_count(chart, SPOT_SKIPPED)) {
		for_each(spot, chart->spots, chart_size(chart))
			if (spot->state == SPOT_SKIPPED)
				spot_reset(spot, SPOT_UNKNOWN);
	} else {
		dialog_note(survey->dialog, "Then a cell was missed. Looking for it by halves.\n");
		scan_cell(survey, locate(survey, false, ANYTHING_LIT));
	}
	return false;
}

/*
 * A half digit's strokes often share a cell. If one of them was overlooked in a
 * group, it has landed on another cell, and no other check would see that.
 */
static bool check_half_digits(struct chart *chart)
{
	struct parts known = chart_parts(chart, NULL), strokes = { };
	bool sure = true;

	for (int digit = 0; digit < chart->num_digits; digit++) {
		int cells = 0;

		if (is_whole_digit(known.of[digit]))
			continue;
		strokes.of[digit] = SEGS_BODY;
		for_each(spot, chart->spots, chart_size(chart))
			cells += spot_has_any(spot, &strokes);
		for (int i = 0; cells > 1 && i < chart_size(chart); i++) {
			if (chart->spots[i].grouped && spot_has_any(&chart->spots[i], &strokes)) {
				spot_doubt(&chart->spots[i]);
				sure = false;
			}
		}
		strokes.of[digit] = 0;
	}
	return sure;
}

/* Has the cells of @wrong asked again, and returns true, unless that was done last time. */
static bool forget(struct chart *chart, const struct parts *wrong)
{
	bool news = false;

	for_each(spot, chart->spots, chart_size(chart))
		news |= spot_has_any(spot, wrong) && !spot->rechecked;
	for_each(spot, chart->spots, chart_size(chart)) {
		spot->rechecked = news && spot_has_any(spot, wrong);
		if (spot->rechecked)
			spot_doubt(spot);
	}
	return news;
}

/* A wrong name goes with its cell. A name that is missing has first to be traced to one. */
static bool check_everything(struct survey *survey)
{
	const struct answer *answer;
	int index;

	for (int i = 0; i < chart_size(survey->chart); i++)
		dialog_light(survey->dialog, i);
	dialog_note(survey->dialog, "Last check: everything is lit.\n");
	answer = dialog_ask(survey->dialog, ASK_MATCH, LOOKS_RIGHT);
	if (answer->yes)
		return true;

	survey->dark_is_checked = false;
	if (forget(survey->chart, &answer->parts))
		return false;
	dialog_note(survey->dialog, "Looking by halves for what the drawing lacks.\n");
	index = locate(survey, true, "Is something lit that the drawing lacks? (y, n)");
	if (index >= 0)
		scan_cell(survey, index);
	return false;
}

static bool digits_look_complete(const struct chart *chart)
{
	struct parts known = chart_parts(chart, NULL);

	for (int digit = 0; digit < chart->num_digits; digit++)
		if (!is_whole_digit(known.of[digit]))
			return false;
	return true;
}

void survey(struct dialog *dialog)
{
	struct survey survey = { .dialog = dialog, .chart = &dialog->chart };

	find_mode(dialog);
	ask_layout(dialog);
	do {
		while (chart_count(survey.chart, SPOT_UNKNOWN)) {
			int named = scan_next(&survey);

			if (named >= 0 && guess_from(&survey, named) &&
			    digits_look_complete(survey.chart))
				rest_is_dark(&survey);
		}
	} while (!check_dark(&survey) || !guess_verify(&survey) ||
		 !check_half_digits(survey.chart) || !check_everything(&survey));
	combine_cells(dialog);
}
