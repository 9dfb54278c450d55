// SPDX-License-Identifier: GPL-2.0
/*
 * Guessing. When a cell turns out to be the same segment as an earlier one, on
 * another digit, the cells after it probably repeat those after the earlier one.
 * That covers digits in either order, and digits split into several runs.
 */
#include "map.h"

/* A guess of fewer cells would not pay for its test patterns. */
#define MIN_GUESS	6

/* "Each cell is like the one @distance before it, @step digits further on." */
struct pattern {
	int distance;
	int step;
};

static bool is_on_digits(const struct spot *spot)
{
	return spot->num_owners && spot->parts[spot->num_owners - 1].owner < FIRST_ICON;
}

static bool repeats(const struct spot *spot, const struct spot *model, int step)
{
	if (!is_on_digits(spot) || spot->num_owners != model->num_owners)
		return false;
	for (int p = 0; p < spot->num_owners; p++)
		if (spot->parts[p].owner != model->parts[p].owner + step ||
		    spot->parts[p].mask != model->parts[p].mask)
			return false;
	return is_on_digits(model);
}

/* How many live cells, going back from @anchor, bear the pattern out. */
static int evidence(const struct chart *chart, int anchor, struct pattern pattern)
{
	int count = 0;

	for (int i = anchor; i >= pattern.distance; i--) {
		const struct spot *spot = &chart->spots[i], *model = spot - pattern.distance;

		if (repeats(spot, model, pattern.step))
			count++;
		else if (is_on_digits(spot) || is_on_digits(model))
			break;
	}
	return count;
}

/* Moves @model on by @step digits, unless that is off the glass or has a cell already. */
static bool shift(const struct chart *chart, struct parts *known, struct spot *model, int step)
{
	for (int p = 0; p < model->num_owners; p++) {
		int digit = model->parts[p].owner + step;

		if (digit < 0 || digit >= chart->num_digits ||
		    (known->of[digit] & model->parts[p].mask))
			return false;
		model->parts[p].owner = digit;
		known->of[digit] |= model->parts[p].mask;
	}
	return true;
}

/*
 * Follows the pattern from @anchor as far as it holds, into @guess, and returns how
 * many cells that names. *@end is the index after the last of them.
 */
static int extend(const struct chart *chart, struct parts known, int anchor,
		  struct pattern pattern, struct spot *guess, int *end)
{
	int count = 0;

	*end = anchor + 1;
	for (int i = *end; i < chart_size(chart) && i < *end + pattern.distance; i++) {
		int from = i - pattern.distance;
		struct spot model = from > anchor ? guess[from] : chart->spots[from];

		guess[i] = chart->spots[i];
		if (guess[i].misguessed || guess[i].doubted)
			break;
		if (guess[i].state != SPOT_UNKNOWN) {
			if (is_on_digits(&model) && !repeats(&guess[i], &model, pattern.step))
				break;
		} else if (is_on_digits(&model)) {
			if (!shift(chart, &known, &model, pattern.step) ||
			    model.parts[0].owner + 1 == guess[i].not_on)
				break;
			guess[i].state = SPOT_GUESSED;
			guess[i].num_owners = model.num_owners;
			memcpy(guess[i].parts, model.parts, sizeof(model.parts));
			count++;
			*end = i + 1;
		} else if (model.state == SPOT_DARK || model.state == SPOT_SKIPPED) {
			guess[i].state = SPOT_SKIPPED;
		}
	}
	return count;
}

/* The pattern that names the most cells. Each wrong guess doubles the evidence needed. */
static bool best_pattern(const struct survey *survey, const struct parts *known, int anchor,
			 struct spot *scratch, struct pattern *best)
{
	const struct chart *chart = survey->chart;
	const struct spot *spot = &chart->spots[anchor];
	int most = MIN_GUESS - 1, end;

	for (int i = anchor - 1; i >= 0; i--) {
		struct pattern pattern = {
			anchor - i, spot->parts[0].owner - chart->spots[i].parts[0].owner,
		};
		int count;

		if (!pattern.step ||
		    evidence(chart, anchor, pattern) < 1 << min(survey->bad_guesses, 4))
			continue;
		count = extend(chart, *known, anchor, pattern, scratch, &end);
		if (count > most) {
			most = count;
			*best = pattern;
		}
	}
	return most >= MIN_GUESS;
}

/* Returns true if a guess was made, and enough of it lit the right segments. */
bool guess_from(struct survey *survey, int anchor)
{
	static struct spot before[MAX_CELLS], guess[MAX_CELLS];
	struct chart *chart = survey->chart;
	int end, right = 0, last = anchor;
	const struct answer *answer;
	struct pattern pattern;
	struct parts known = chart_parts(chart, NULL);
	bool holds = true;

	if (!is_on_digits(&chart->spots[anchor]) ||
	    !best_pattern(survey, &known, anchor, guess, &pattern))
		return false;

	extend(chart, known, anchor, pattern, guess, &end);
	for (int i = anchor + 1; i < end; i++) {
		before[i] = chart->spots[i];
		chart->spots[i] = guess[i];
	}
	for (int i = 0; i < end; i++)
		if (is_on_digits(&chart->spots[i]))
			dialog_light(survey->dialog, i);
	dialog_note(survey->dialog, "The next digits may be wired like the last. A test:\n");
	answer = dialog_ask(survey->dialog, ASK_MATCH, LOOKS_RIGHT);

	/* What follows a wrong digit may look right only because its neighbour's cells light it. */
	for (int i = anchor + 1; i < end; i++) {
		if (before[i].state != SPOT_UNKNOWN || guess[i].state != SPOT_GUESSED)
			continue;
		if (spot_has_any(&guess[i], &answer->parts)) {
			before[i].not_on = guess[i].parts[0].owner + 1;
			holds = false;
		} else if (holds) {
			right++;
			last = i;
		}
	}
	for (int i = right < MIN_GUESS ? anchor + 1 : last + 1; i < end; i++)
		chart->spots[i] = before[i];

	survey->bad_guesses = right < MIN_GUESS ? survey->bad_guesses + 1 : 0;
	survey->dark_is_checked = false;
	return right >= MIN_GUESS;
}

/* Numbers the digits and the segments that were guessed, each from 0 without gaps. */
struct numbering {
	int digits[FIRST_ICON];
	int segments[NUM_SEGMENTS];
	int digit_bits;
	int segment_bits;
};

static int first_segment(const struct spot *spot)
{
	return ffs(spot->parts[0].mask) - 1;
}

/* Turns marks into numbers, and returns the bits that these need. */
static int number_marks(int *marks, int size)
{
	int count = 0, bits = 0;

	for (int i = 0; i < size; i++)
		marks[i] = marks[i] ? count++ : 0;
	while (1 << bits < count)
		bits++;
	return bits;
}

static void number_guesses(const struct chart *chart, struct numbering *numbers)
{
	memset(numbers, 0, sizeof(*numbers));
	for_each(spot, chart->spots, chart_size(chart)) {
		if (spot->state == SPOT_GUESSED) {
			numbers->digits[spot->parts[0].owner] = 1;
			numbers->segments[first_segment(spot)] = 1;
		}
	}
	numbers->digit_bits = number_marks(numbers->digits, FIRST_ICON);
	numbers->segment_bits = number_marks(numbers->segments, NUM_SEGMENTS);
}

static void light_pattern(struct survey *survey, const struct numbering *numbers, int bit)
{
	for (int i = 0; i < chart_size(survey->chart); i++) {
		const struct spot *spot = &survey->chart->spots[i];
		int code;

		if (!is_on_digits(spot))
			continue;
		code = numbers->digits[spot->parts[0].owner] << numbers->segment_bits |
		       numbers->segments[first_segment(spot)];
		if (!(code & BIT(bit)))
			dialog_light(survey->dialog, i);
	}
}

/*
 * The guessed cells light the right segments together, but perhaps not each its
 * own. So every one gets a number, and there is a pattern for each of its bits:
 * two cells cannot change places without showing in one. Returns true if all held.
 */
bool guess_verify(struct survey *survey)
{
	struct chart *chart = survey->chart;
	int guessed = chart_count(chart, SPOT_GUESSED), wrong = 0, patterns;
	bool refuted[MAX_CELLS] = { };
	struct numbering numbers;

	number_guesses(chart, &numbers);
	patterns = numbers.segment_bits + numbers.digit_bits;
	for (int bit = 0; bit < patterns; bit++) {
		const struct answer *answer;

		/* Better to ask the rest one by one. */
		if (guessed - wrong <= patterns - bit || 2 * wrong > guessed) {
			wrong = guessed;
			break;
		}
		light_pattern(survey, &numbers, bit);
		dialog_note(survey->dialog, "Test pattern %d of %d:\n", bit + 1, patterns);
		answer = dialog_ask(survey->dialog, ASK_MATCH, LOOKS_RIGHT);
		for (int i = 0; i < chart_size(chart); i++) {
			struct spot *spot = &chart->spots[i];

			/* Named cells too: the mistake may be in what the guess was made from. */
			if (!refuted[i] && spot_has_any(spot, &answer->parts)) {
				refuted[i] = true;
				wrong += spot->state == SPOT_GUESSED;
			}
		}
	}

	for (int i = 0; i < chart_size(chart); i++) {
		struct spot *spot = &chart->spots[i];

		if (refuted[i] || (spot->state == SPOT_GUESSED && wrong == guessed))
			spot_refute(spot);
		else if (spot->state == SPOT_GUESSED)
			spot->state = SPOT_NAMED;
	}
	return !chart_count(chart, SPOT_UNKNOWN);
}
