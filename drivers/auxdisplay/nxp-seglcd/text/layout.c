// SPDX-License-Identifier: GPL-2.0
/* Which characters of a text go on which digits. Pure functions. */

#include <kunit/visibility.h>
#include <linux/ctype.h>
#include <linux/export.h>
#include <linux/string.h>

#include "text.h"

/* How well a start suits the text's punctuation; the second only breaks ties. */
#define SCORE_SHARES_DIGIT	(SEGLCD_MAX_MESSAGE + 1)
#define SCORE_OWN_SEGMENT	1

struct seglcd_cursor {
	const struct seglcd_text *text;
	unsigned int position;
	int score;
};

/* The character that is @offset away from the cursor; 0 outside the text */
static u8 seglcd_peek(const struct seglcd_cursor *at, int offset)
{
	unsigned int position = at->position + offset;

	return position < at->text->len ? at->text->chars[position] : 0;
}

/* The segment that @c has to itself, after a digit's glyph */
static u32 seglcd_own_segment(u8 c)
{
	switch (c) {
	case '.':
		return SEGLCD_SEG_DP;
	case ',':
		return SEGLCD_SEG_COMMA;
	case ':':
		return SEGLCD_SEG_COLON;
	case '\'':
		return SEGLCD_SEG_APOSTROPHE;
	case SEGLCD_CHAR_DEGREE:
		return SEGLCD_SEG_DEGREE;
	default:
		return 0;
	}
}

static bool seglcd_is_point(u8 c)
{
	return c == '.' || c == ',';
}

/* Is the plus just taken a sign? One between figures is not, and must stay in sight. */
static bool seglcd_plus_is_sign(const struct seglcd_cursor *at)
{
	int before = seglcd_own_segment(seglcd_peek(at, -2)) ? -3 : -2;
	u8 after = seglcd_peek(at, seglcd_is_point(seglcd_peek(at, 0)) ? 1 : 0);

	/* What was lost may have been its number. */
	return !isdigit(seglcd_peek(at, before)) && (isdigit(after) || after == SEGLCD_CHAR_LOST);
}

/* Take the figure after a sign, if the digit can show it; return its strokes, or 0. */
static u32 seglcd_take_figure(const struct seglcd_shape *shape, const struct seglcd_digit *digit,
			      struct seglcd_cursor *at)
{
	u8 c = seglcd_peek(at, 0);
	u32 lit = seglcd_glyph(shape, digit, c);

	if (!isdigit(c) || lit & ~digit->has)
		return 0;

	at->position++;
	return lit;
}

static u32 seglcd_take_minus(const struct seglcd_shape *shape, const struct seglcd_digit *digit,
			     struct seglcd_cursor *at)
{
	u32 bar = seglcd_glyph(shape, digit, '-');
	u32 figure;

	if (!(digit->has & SEGLCD_SEG_MINUS))
		return bar;

	/* A half digit has no middle bar to use instead of its minus. */
	figure = seglcd_take_figure(shape, digit, at);
	return figure || bar & ~digit->has ? SEGLCD_SEG_MINUS | figure : bar;
}

static u32 seglcd_take_plus(const struct seglcd_shape *shape, const struct seglcd_digit *digit,
			    struct seglcd_cursor *at)
{
	bool is_sign = seglcd_plus_is_sign(at);
	u32 bar;

	if (digit->has & SEGLCD_SEG_PLUS && (is_sign || isdigit(seglcd_peek(at, 0))))
		return SEGLCD_SEG_PLUS | seglcd_take_figure(shape, digit, at);
	if (!is_sign || shape->fourteen || shape->plus_is_glyph)
		return seglcd_glyph(shape, digit, '+');

	/* The 7-segment glyph reads as -1. Take the room of a minus, and leave it dark. */
	if (digit->has & SEGLCD_SEG_MINUS)
		return seglcd_take_figure(shape, digit, at);
	bar = seglcd_glyph(shape, digit, '-');
	return bar & ~digit->has;
}

/*
 * Take the characters that go on @digit, and return what they light. That is
 * more than the digit has if it cannot show them.
 */
static u32 seglcd_take_digit(const struct seglcd_shape *shape, const struct seglcd_digit *digit,
			     struct seglcd_cursor *at)
{
	u8 c = at->text->chars[at->position++];
	u32 lit = seglcd_own_segment(c == ',' ? '.' : c) & digit->has & ~SEGLCD_SEG_COLON;

	if (lit)
		at->score += SCORE_OWN_SEGMENT;
	else if (c == '-')
		lit = seglcd_take_minus(shape, digit, at);
	else if (c == '+')
		lit = seglcd_take_plus(shape, digit, at);
	else
		lit = seglcd_glyph(shape, digit, c);

	for (;; at->position++) {
		u32 unlit = digit->has & ~lit;

		c = seglcd_peek(at, 0);
		if (unlit & seglcd_own_segment(c)) {
			lit |= seglcd_own_segment(c);
			at->score += SCORE_SHARES_DIGIT + SCORE_OWN_SEGMENT;
		} else if (c == ',' && unlit & SEGLCD_SEG_DP) {
			lit |= SEGLCD_SEG_DP;
			at->score += SCORE_SHARES_DIGIT;
		} else {
			return lit;
		}
	}
}

/* Lay out all of @text from digit @start; return the digits used, or -1. */
static int seglcd_place(const struct seglcd_shape *shape, const struct seglcd_text *text,
			unsigned int start, u32 *lit, int *score)
{
	struct seglcd_cursor at = { .text = text };
	unsigned int i;

	for (i = start; at.position < text->len; i++) {
		if (i == shape->count)
			return -1;
		lit[i] = seglcd_take_digit(shape, seglcd_digit_at(shape, i), &at);
		if (lit[i] & ~seglcd_digit_at(shape, i)->has)
			return -1;
	}
	*score = at.score;
	return i - start;
}

/* The start that suits @text best on digits that differ; any, if none can show it. */
static unsigned int seglcd_find_start(const struct seglcd_shape *shape,
				      const struct seglcd_text *text, bool right, u32 *lit)
{
	int best_score = -1, perfect = 0, score;
	unsigned int needed = 0, best = 0;

	for (unsigned int i = 0; i < text->len; i++) {
		if (seglcd_own_segment(text->chars[i]))
			perfect += SCORE_SHARES_DIGIT + SCORE_OWN_SEGMENT;
		else if (text->chars[i] != '-' && text->chars[i] != '+')
			needed++;
	}

	for (unsigned int i = 0; i + needed <= shape->count && best_score < perfect; i++) {
		unsigned int start = right ? shape->count - needed - i : i;

		if (seglcd_place(shape, text, start, lit, &score) >= 0 && score > best_score) {
			best_score = score;
			best = start;
		}
	}
	return best;
}

/**
 * seglcd_layout_fit() - lay out a text that stands still
 * @shape: the line
 * @text: the text
 * @right: of equally good places, take the rightmost
 * @lit: the result, the segments of each digit
 *
 * Return: false if there is no digit from which all of @text can be shown.
 */
bool seglcd_layout_fit(const struct seglcd_shape *shape, const struct seglcd_text *text,
		       bool right, u32 *lit)
{
	unsigned int start = shape->uniform ? 0 : seglcd_find_start(shape, text, right, lit);
	int score, used = seglcd_place(shape, text, start, lit, &score);

	if (used < 0)
		return false;

	/* On equal digits every start gives the same segments. */
	if (shape->uniform && right) {
		start = shape->count - used;
		memmove(&lit[start], lit, used * sizeof(*lit));
	}
	memset(lit, 0, start * sizeof(*lit));
	memset(&lit[start + used], 0, (shape->count - start - used) * sizeof(*lit));
	return true;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_layout_fit);

/* What a digit needs to count as complete: every stroke found on the line */
static u32 seglcd_complete_digit(const struct seglcd_shape *shape)
{
	unsigned int kinds = shape->uniform ? 1 : shape->count;
	u32 all = 0;

	for (unsigned int i = 0; i < kinds; i++)
		all |= shape->digits[i].has & seglcd_strokes(shape);
	for (unsigned int i = 0; i < kinds; i++)
		if (!(all & ~shape->digits[i].has))
			return all;
	return SEGLCD_SEG_SEVEN;
}

/* Text that does not fit uses the complete digits; a reading, only those that can be marked. */
static bool seglcd_takes_part(const struct seglcd_shape *shape, const struct seglcd_digit *digit,
			      u32 complete, struct seglcd_span number)
{
	u32 mark = number.end ? seglcd_glyph(shape, digit, SEGLCD_CHAR_UNKNOWN) : 0;

	return !((complete | mark) & ~digit->has);
}

/* Part of a glyph may read as another figure, so it is all or the unknown mark. */
static u32 seglcd_take_or_mark(const struct seglcd_shape *shape, const struct seglcd_digit *digit,
			       struct seglcd_cursor *at)
{
	u32 lit = seglcd_take_digit(shape, digit, at);

	if (lit & ~digit->has)
		lit = (lit & ~seglcd_strokes(shape)) | seglcd_unknown_mark(shape);
	return lit & digit->has;
}

static bool seglcd_splits(struct seglcd_span number, unsigned int position)
{
	return position > number.start && position < number.end;
}

/**
 * seglcd_layout_scroll() - lay out one step of a text that goes round and round
 * @shape: the line
 * @text: the text
 * @number: a part of @text that is marked wherever it is split; may be empty
 * @position: 0, or what the step before returned
 * @lit: the result, the segments of each digit
 *
 * Return: the position of the next step.
 */
unsigned int seglcd_layout_scroll(const struct seglcd_shape *shape, const struct seglcd_text *text,
				  struct seglcd_span number, unsigned int position, u32 *lit)
{
	struct seglcd_cursor at = { .text = text, .position = position };
	u32 complete = seglcd_complete_digit(shape);
	unsigned int next = position;
	int last = -1;

	for (int i = 0; i < shape->count; i++) {
		const struct seglcd_digit *digit = seglcd_digit_at(shape, i);
		/* A digit that is left out parts a number as the line's edge does. */
		bool split = (last < 0 || last < i - 1) && seglcd_splits(number, at.position);

		lit[i] = 0;
		if (!seglcd_takes_part(shape, digit, complete, number))
			continue;

		if (at.position < text->len)
			lit[i] = seglcd_take_or_mark(shape, digit, &at);
		else if (++at.position >= text->len + SEGLCD_SCROLL_GAP)
			at.position = 0;

		if (split)
			lit[i] = seglcd_unknown_mark(shape);
		if (last < 0)
			next = at.position;
		last = i;
	}

	if (last >= 0 && seglcd_splits(number, at.position))
		lit[last] = seglcd_unknown_mark(shape);
	return next;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_layout_scroll);

/* Lay out the start of a text that does not fit, and say that there is more. */
void seglcd_layout_cut(const struct seglcd_shape *shape, const struct seglcd_text *text,
		       struct seglcd_span number, u32 *lit)
{
	u32 complete = seglcd_complete_digit(shape);
	struct seglcd_cursor at = { .text = text };
	int last = -1;

	for (int i = 0; i < shape->count; i++) {
		const struct seglcd_digit *digit = seglcd_digit_at(shape, i);

		lit[i] = 0;
		if (!seglcd_takes_part(shape, digit, complete, number))
			continue;
		if (at.position < text->len)
			lit[i] = seglcd_take_or_mark(shape, digit, &at);
		last = i;
	}

	if (last >= 0)
		lit[last] = seglcd_unknown_mark(shape) & seglcd_digit_at(shape, last)->has;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_layout_cut);
