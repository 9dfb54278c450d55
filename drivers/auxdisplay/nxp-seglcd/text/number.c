// SPDX-License-Identifier: GPL-2.0
/* Where the numbers of a text are. Marks, rounding, rounds and pages all ask here. */

#include <linux/ctype.h>
#include <linux/string.h>

#include "text.h"

/* The most that can stand between a number and more of it, with the character that was lost */
#define MAX_LOST	5

/* Figures that belong together, with their sign */
struct seglcd_figures {
	struct seglcd_span span;
	bool number;		/* they are no address, date or time */
};

unsigned int seglcd_skip_figures(const struct seglcd_text *text, unsigned int i)
{
	while (i < text->len && isdigit(text->chars[i]))
		i++;
	return i;
}

/*
 * Points, thousands and exponents join figures. So does any comma or sign between
 * two: parted there, "10-20" and "1.5,25" would show -20 and .25.
 */
static unsigned int seglcd_skip_number(const struct seglcd_text *text, unsigned int i)
{
	for (;;) {
		unsigned int end = seglcd_skip_figures(text, i);

		i = end + seglcd_is_any(text, end, "eE");
		i += seglcd_is_any(text, i, i > end ? "+-" : "+-.,'");
		if (!isdigit(seglcd_char(text, i)))
			return end;
	}
}

/* The end of the address, date or time at @start; 0 if there is none, or in doubt */
static unsigned int seglcd_skip_address(const struct seglcd_text *text, unsigned int start)
{
	unsigned int first = seglcd_skip_figures(text, start), end = first, joints = 0;
	u8 joint = seglcd_char(text, first);

	if (!seglcd_is_any(text, first, ".-:"))
		return 0;
	for (; seglcd_char(text, end) == joint && isdigit(seglcd_char(text, end + 1)); joints++)
		end = seglcd_skip_figures(text, end + 1);

	/* 1.234.567 has thousands. */
	if (joint == '.' && joints == 2 && end == first + 8 && text->chars[first + 4] == '.')
		return 0;
	if (joint != ':')
		return joints >= 2 ? end : 0;

	/* CH1:21 and 1:21.5 are labels with values. */
	if (joints == 1 && (isalpha(seglcd_char(text, start - 1)) || seglcd_is_point(text, end)))
		return 0;
	return joints && end == first + 3 * joints ? end : 0;
}

/* Is the character at @i the point of ".5", and not the end of "No." or "45%,"? */
static bool seglcd_is_leading_point(const struct seglcd_text *text, unsigned int i)
{
	u8 before = seglcd_char(text, i - 1);

	if (seglcd_char(text, i) == ',')
		return !i || seglcd_is_any(text, i - 1, " +-=:/([<>~$");
	return seglcd_char(text, i) == '.' && !isalnum(before) && before != '.';
}

/* The first figures from @i on; an empty span at the text's end if there are none */
static struct seglcd_figures seglcd_scan(const struct seglcd_text *text, unsigned int i)
{
	unsigned int start, end;

	i = seglcd_find_figure(text, i);
	if (i == text->len)
		return (struct seglcd_figures){ { i, i } };

	start = i - seglcd_is_leading_point(text, i - 1);
	/* A currency may stand between a sign and its figures. */
	if (seglcd_is_any(text, start - 2, "+-") &&
	    (text->chars[start - 1] == '$' || text->chars[start - 1] == SEGLCD_CHAR_UNKNOWN))
		start--;
	start -= seglcd_is_any(text, start - 1, "+-");
	end = start == i ? seglcd_skip_address(text, i) : 0;
	if (end)
		return (struct seglcd_figures){ { start, end } };

	/* What was lost may have been more of the number. */
	end = seglcd_skip_number(text, i);
	if (text->chars[text->len - 1] == SEGLCD_CHAR_LOST && text->len - end <= MAX_LOST &&
	    !memchr(&text->chars[end], ' ', text->len - end))
		end = text->len;
	return (struct seglcd_figures){ { start, end }, true };
}

/* The word that has character @i */
struct seglcd_span seglcd_word_at(const struct seglcd_text *text, unsigned int i)
{
	const u8 *blank = memchr(&text->chars[i], ' ', text->len - i);

	while (i && text->chars[i - 1] != ' ')
		i--;
	return (struct seglcd_span){ i, blank ? blank - text->chars : text->len };
}

/**
 * seglcd_number_at() - find the number that a character is part of
 * @text: the text
 * @i: the character
 * @span: the number; or else what stands between the numbers around @i, within its word
 *
 * Return: whether it is part of one.
 */
bool seglcd_number_at(const struct seglcd_text *text, unsigned int i, struct seglcd_span *span)
{
	struct seglcd_figures next = {};

	*span = seglcd_word_at(text, i);
	for (next.span.end = span->start; next.span.end < span->end; ) {
		next = seglcd_scan(text, next.span.end);
		if (!next.number || next.span.start >= span->end)
			continue;

		if (next.span.start <= i && i < next.span.end) {
			*span = next.span;
			return true;
		}
		if (next.span.end <= i)
			span->start = next.span.end;
		else
			span->end = next.span.start;
	}
	return false;
}

/* Do two texts differ only in their figures, and in the blanks that pad those? */
bool seglcd_texts_alike(const struct seglcd_text *a, const struct seglcd_text *b)
{
	struct seglcd_span in_a = {}, in_b = {};

	for (;;) {
		struct seglcd_span next_a = seglcd_scan(a, in_a.end).span;
		struct seglcd_span next_b = seglcd_scan(b, in_b.end).span;

		in_a = seglcd_strip(a, (struct seglcd_span){ in_a.end, next_a.start });
		in_b = seglcd_strip(b, (struct seglcd_span){ in_b.end, next_b.start });
		if (in_a.end - in_a.start != in_b.end - in_b.start ||
		    memcmp(&a->chars[in_a.start], &b->chars[in_b.start], in_a.end - in_a.start))
			return false;
		if (next_a.start == a->len || next_b.start == b->len)
			return next_a.start == a->len && next_b.start == b->len;

		in_a = next_a;
		in_b = next_b;
	}
}

/* How much of @old can have been seen, without a figure that @new does not have there */
unsigned int seglcd_common_start(const struct seglcd_text *old, const struct seglcd_text *new)
{
	unsigned int i = 0;

	while (i < old->len && i < new->len && old->chars[i] == new->chars[i])
		i++;

	/* Channel 1 is not the start of channel 10. */
	if (isdigit(seglcd_char(old, i - 1)) && !isdigit(seglcd_char(old, i)))
		return i - 1;
	return seglcd_strip(old, (struct seglcd_span){ i, old->len }).start;
}
