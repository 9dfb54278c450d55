// SPDX-License-Identifier: GPL-2.0
/* What the answers so far say about the cells to come, and so how many to light at once. */
#include "map.h"

#define CLOSING_QUESTIONS 2	/* the checks at the end, to be saved up for */
#define LEARNING_CELLS	18	/* the first digit and a bit, which a guess starts from */
#define FEW_DIGITS	3	/* on so few, a guess saves next to nothing */
#define MEMORY_CELLS	48
#define NAMES_PER_BATCH	2	/* each is named again, about every other time, until it is found */
#define MAX_BATCH	32
#define SINGLES_AFTER_MANY 16

/* The share of cells that light something, lately, starting from "all". */
static int live_percent(const struct pace *pace)
{
	return max(100 * (pace->seen_live + 2) / (pace->seen + 2), 1);
}

void pace_count(struct pace *pace, int cells, int live)
{
	if (pace->seen >= MEMORY_CELLS && pace->seen_live >= 16) {
		pace->seen /= 2;
		pace->seen_live /= 2;
	}
	pace->seen += cells;
	pace->seen_live += min(live, cells);
	pace->dark_run = live ? 0 : pace->dark_run + cells;
}

/* Either the glass is denser here, or the user would rather have single cells. */
void pace_too_many(struct pace *pace)
{
	if (live_percent(pace) > 50)
		pace->singles_due = SINGLES_AFTER_MANY;
	pace->seen = max(pace->seen / 2, pace->seen_live);
}

/* Whether the cells have been dark for too long to be chance. */
bool pace_is_in_gap(const struct pace *pace)
{
	int before = 100 * (pace->seen_live + 2) /
		     (max(pace->seen - pace->dark_run, pace->seen_live) + 2);

	return pace->dark_run * before >= (before > 75 ? 250 : 500);
}

/* Regular glass starts with one digit, or two that are interleaved, and has few holes. */
static bool may_be_regular(const struct survey *survey)
{
	const struct pace *pace = &survey->pace;
	struct parts known = chart_parts(survey->chart, NULL);
	int digits = 0;

	for (int digit = 0; digit < survey->chart->num_digits; digit++)
		digits += !!(known.of[digit] & SEGS_BODY);
	return survey->chart->num_digits > FEW_DIGITS && digits <= 2 &&
	       (pace->seen < 8 || live_percent(pace) > 50);
}

/*
 * How many new cells to light next, with @pending names not yet in the chart: one,
 * unless questions have been lost. A guess may still fail, and so counts half.
 */
int pace_batch(const struct survey *survey, int pending)
{
	int found = chart_count(survey->chart, SPOT_NAMED) + pending +
		    chart_count(survey->chart, SPOT_GUESSED) / 2;

	if (survey->dialog->asked + CLOSING_QUESTIONS <= found ||
	    (found < LEARNING_CELLS && may_be_regular(survey)))
		return 1;
	return min(100 * NAMES_PER_BATCH / live_percent(&survey->pace), MAX_BATCH);
}
