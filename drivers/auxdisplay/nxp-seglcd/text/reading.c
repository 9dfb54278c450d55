// SPDX-License-Identifier: GPL-2.0
/*
 * A reading is a number with an optional sign and unit, such as "-21.5 C".
 * Part of one reads as another value, so one that does not fit is shortened.
 * Pure functions, which work on the characters: a number may have any length.
 */

#include <kunit/visibility.h>
#include <linux/ctype.h>
#include <linux/export.h>
#include <linux/jhash.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "text.h"

#define MAX_UNIT	4

/*
 * Where the parts of a reading start. One that is absent starts where the next does.
 *
 *	-	21	.5	 C
 *	sign	whole	point	unit	end
 */
struct seglcd_reading {
	unsigned int sign;
	unsigned int whole;
	unsigned int point;
	unsigned int unit;
	unsigned int end;
};

static bool seglcd_is_any(const struct seglcd_text *text, unsigned int i, const char *set)
{
	return i < text->len && text->chars[i] && strchr(set, text->chars[i]);
}

static unsigned int seglcd_skip(const struct seglcd_text *text, unsigned int i, const char *set)
{
	while (seglcd_is_any(text, i, set))
		i++;
	return i;
}

static unsigned int seglcd_skip_figures(const struct seglcd_text *text, unsigned int i)
{
	while (i < text->len && isdigit(text->chars[i]))
		i++;
	return i;
}

/* Find a number at @i, after any blanks; this sets all of @reading but its end. */
static bool seglcd_parse_number(const struct seglcd_text *text, unsigned int i,
				struct seglcd_reading *reading)
{
	reading->sign = seglcd_skip(text, i, " ");
	reading->whole = reading->sign + seglcd_is_any(text, reading->sign, "+-");
	reading->point = seglcd_skip_figures(text, reading->whole);
	reading->unit = reading->point;

	if (seglcd_is_any(text, reading->point, ".,")) {
		i = seglcd_skip_figures(text, reading->point + 1);
		if (i > reading->point + 1)
			reading->unit = i;
	}
	return reading->unit > reading->whole;
}

static bool seglcd_parse_reading(const struct seglcd_text *text, struct seglcd_reading *reading)
{
	unsigned int i;

	if (!seglcd_parse_number(text, 0, reading))
		return false;

	reading->end = text->len;
	while (text->chars[reading->end - 1] == ' ')
		reading->end--;

	i = reading->unit + seglcd_is_any(text, reading->unit, " ");
	if (reading->end > i + MAX_UNIT)
		return false;
	for (; i < reading->end; i++)
		if (isdigit(text->chars[i]))
			return false;
	return true;
}

/* The number of a reading, with its sign; an empty span if @text is no reading */
struct seglcd_span seglcd_reading_number(const struct seglcd_text *text)
{
	struct seglcd_reading reading;

	if (!seglcd_parse_reading(text, &reading))
		return (struct seglcd_span){};

	/* What was lost may have been more of the number. */
	if (text->chars[reading.end - 1] == SEGLCD_CHAR_LOST)
		return (struct seglcd_span){ reading.sign, reading.end };
	return (struct seglcd_span){ reading.sign, reading.unit };
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_reading_number);

static void seglcd_append(struct seglcd_text *to, const struct seglcd_text *from,
			  unsigned int start, unsigned int end)
{
	memcpy(&to->chars[to->len], &from->chars[start], end - start);
	to->len += end - start;
}

/* Copy a text of figures and colons, with points for the colons. */
static bool seglcd_colons_to_points(const struct seglcd_text *text, struct seglcd_text *out)
{
	if (seglcd_skip(text, 0, "0123456789:") < text->len)
		return false;

	for (out->len = 0; out->len < text->len; out->len++)
		out->chars[out->len] = text->chars[out->len] == ':' ? '.' : text->chars[out->len];
	return true;
}

/* Add one to the last place of a number. Returns true if a 1 is carried out of it. */
static bool seglcd_increment(struct seglcd_text *number)
{
	for (unsigned int i = number->len; i--; ) {
		if (number->chars[i] == '9') {
			number->chars[i] = '0';
		} else if (isdigit(number->chars[i])) {
			number->chars[i]++;
			return false;
		}
	}
	return true;
}

static void seglcd_prepend(struct seglcd_text *text, u8 c)
{
	memmove(&text->chars[1], text->chars, text->len++);
	text->chars[0] = c;
}

/* Round half away from zero. Only a dropped figure makes a carry, so @out is never longer. */
static void seglcd_round(const struct seglcd_text *text, const struct seglcd_reading *reading,
			 unsigned int decimals, struct seglcd_text *out)
{
	unsigned int dropped = reading->point + 1 + decimals;

	out->len = 0;
	seglcd_append(out, text, reading->whole, decimals ? dropped : reading->point);

	if (dropped < reading->unit && text->chars[dropped] >= '5' && seglcd_increment(out))
		seglcd_prepend(out, '1');
	else if (!out->len)
		seglcd_prepend(out, '0');

	if (text->chars[reading->sign] == '-' && seglcd_skip(out, 0, "0.,") < out->len)
		seglcd_prepend(out, '-');
	seglcd_append(out, text, reading->unit, reading->end);
}

/**
 * seglcd_reading_fit() - lay out a shorter form of a text that does not fit
 * @shape: the line
 * @text: the text
 * @right: of equally good places, take the rightmost
 * @scratch: room for the shorter forms
 * @lit: the result, the segments of each digit
 *
 * Return: false if no form that means the same fits.
 */
bool seglcd_reading_fit(const struct seglcd_shape *shape, const struct seglcd_text *text,
			bool right, struct seglcd_text *scratch, u32 *lit)
{
	struct seglcd_reading reading;
	unsigned int figures, decimals;

	if (seglcd_colons_to_points(text, scratch) && seglcd_layout_fit(shape, scratch, right, lit))
		return true;
	if (!seglcd_parse_reading(text, &reading))
		return false;

	scratch->len = 0;
	seglcd_append(scratch, text, reading.sign + (text->chars[reading.sign] == '+'),
		      reading.end);
	if (seglcd_layout_fit(shape, scratch, right, lit))
		return true;

	figures = reading.point - reading.whole;
	decimals = reading.unit > reading.point ? reading.unit - reading.point - 1 : 0;
	if (figures > shape->count)
		return false;

	/* 12,345 may mean thousands. */
	if (figures >= 1 && figures <= 3 && decimals == 3 && text->chars[reading.point] == ',')
		return false;

	/* Each figure takes a digit, so the line's length bounds the tries, not the text's. */
	for (int i = min(decimals, shape->count - figures); i >= 0; i--) {
		seglcd_round(text, &reading, i, scratch);
		if (seglcd_layout_fit(shape, scratch, right, lit))
			return true;
	}
	return false;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_reading_fit);

/* A hash of a text, to which all numbers are alike, with the blanks that pad them */
u32 seglcd_reading_pattern(const struct seglcd_text *text)
{
	struct seglcd_reading reading;
	unsigned int i = 0;
	u32 hash = 0;

	while (i < text->len) {
		if (seglcd_parse_number(text, i, &reading)) {
			hash = jhash_1word('0', hash);
			i = reading.unit;
		} else {
			unsigned int len = max(reading.sign - i, 1U);

			hash = jhash(&text->chars[i], len, hash);
			i += len;
		}
	}
	return hash;
}
