// SPDX-License-Identifier: GPL-2.0
/* The course of seglcd map: the drive mode, the cells, and then checks until all pass. */
#include "survey.h"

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
		for (int i = 0; i < chart_size(chart); i++)
			if (chart->spots[i].state == SPOT_SKIPPED)
				spot_reset(&chart->spots[i], SPOT_UNKNOWN);
	} else {
		dialog_note(survey->dialog, "Then a cell was missed. Looking for it by halves.\n");
		scan_cell(survey, locate(survey, false, ANYTHING_LIT));
	}
	return false;
}

static bool is_whole(u32 segments)
{
	const u32 sides = SEG(B) | SEG(C) | SEG(E) | SEG(F);

	return (segments & sides) == sides;
}

/*
 * A half digit's strokes often share a cell. If one of them was overlooked in a
 * group, it has landed on another cell, and no other check would see that.
 */
static bool check_half_digits(struct chart *chart)
{
	struct parts known, strokes = { };
	bool sure = true;

	chart_parts(chart, NULL, &known);
	for (int digit = 0; digit < chart->num_digits; digit++) {
		int cells = 0;

		if (is_whole(known.of[digit]))
			continue;
		strokes.of[digit] = SEGS_BODY;
		for (int i = 0; i < chart_size(chart); i++)
			cells += spot_has_any(&chart->spots[i], &strokes);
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

	for (int i = 0; i < chart_size(chart); i++)
		news |= spot_has_any(&chart->spots[i], wrong) && !chart->spots[i].rechecked;
	for (int i = 0; i < chart_size(chart); i++) {
		struct spot *spot = &chart->spots[i];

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
	struct parts known;

	chart_parts(chart, NULL, &known);
	for (int digit = 0; digit < chart->num_digits; digit++)
		if (!is_whole(known.of[digit]))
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
