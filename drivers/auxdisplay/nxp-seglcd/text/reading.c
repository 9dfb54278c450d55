// SPDX-License-Identifier: GPL-2.0
/*
 * Shorter forms of a text that mean the same. A reading is one number and perhaps a unit,
 * such as "-21.5 C". It is rounded by its characters, so it may have any length.
 */

#include <kunit/visibility.h>
#include <linux/ctype.h>
#include <linux/export.h>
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

static bool seglcd_parse_reading(const struct seglcd_text *text, struct seglcd_span span,
				 struct seglcd_reading *reading)
{
	span = seglcd_strip(text, span);
	reading->sign = span.start;
	reading->whole = reading->sign + seglcd_is_any(text, reading->sign, "+-");
	reading->point = seglcd_skip_figures(text, reading->whole);
	reading->unit = seglcd_skip_figures(text,
					    reading->point + seglcd_is_point(text, reading->point));
	reading->end = span.end;

	/* With thousands or an exponent, a number goes on where the unit would be. */
	return reading->unit > reading->whole && reading->unit <= span.end &&
	       span.end <= reading->unit + seglcd_is_any(text, reading->unit, " ") + MAX_UNIT &&
	       seglcd_find_figure(text, reading->unit) >= span.end;
}

static void seglcd_append(struct seglcd_text *to, const struct seglcd_text *from,
			  unsigned int start, unsigned int end)
{
	memcpy(&to->chars[to->len], &from->chars[start], end - start);
	to->len += end - start;
}

static void seglcd_prepend(struct seglcd_text *text, u8 c)
{
	memmove(&text->chars[1], text->chars, text->len++);
	text->chars[0] = c;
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

/* Round half away from zero. Returns false if that has made zero of something else. */
static bool seglcd_round(const struct seglcd_text *text, const struct seglcd_reading *reading,
			 unsigned int decimals, struct seglcd_text *out)
{
	unsigned int dropped = reading->point + 1 + decimals;
	bool zero;

	out->len = 0;
	seglcd_append(out, text, reading->whole, decimals ? dropped : reading->point);

	if (dropped < reading->unit && text->chars[dropped] >= '5' && seglcd_increment(out))
		seglcd_prepend(out, '1');
	else if (!out->len)
		seglcd_prepend(out, '0');

	zero = seglcd_skip(out, 0, "0.,") == out->len;
	if (text->chars[reading->sign] == '-' && !zero)
		seglcd_prepend(out, '-');
	seglcd_append(out, text, reading->unit, reading->end);
	return !zero || seglcd_skip(text, reading->whole, "0.,") >= reading->unit;
}

/* Lay out the longest form of a reading that fits at least as well as @wanted. */
static bool seglcd_fit_reading(struct seglcd_shape *shape, const struct seglcd_text *text,
			       const struct seglcd_reading *reading, enum seglcd_fit wanted)
{
	struct seglcd_span bare = { reading->sign + (text->chars[reading->sign] == '+'),
				    reading->end };
	unsigned int decimals = max(reading->unit - reading->point, 1U) - 1;
	struct seglcd_text rounded = { .chars = shape->scratch, .has_figure = true };
	unsigned int figures = reading->point - reading->whole;
	bool real_point = wanted == SEGLCD_FITS;
	/* A unit can have a page of its own. */
	bool keep_value = real_point ||
			  (shape->overflow == SEGLCD_PAGE && reading->unit < reading->end);

	if (seglcd_layout_fit(shape, text, bare) >= wanted)
		return true;

	/* 12,345 may mean thousands, and what was lost may have been anything. */
	if (figures > shape->count || text->chars[reading->end - 1] == SEGLCD_CHAR_LOST ||
	    (figures >= 1 && figures <= 3 && decimals == 3 && text->chars[reading->point] == ','))
		return false;

	/* Each figure takes a digit, so the line's length bounds the tries, not the text's. */
	for (int i = min(decimals, shape->count - figures); i >= real_point; i--) {
		if (!seglcd_round(text, reading, i, &rounded) && keep_value)
			return false;
		if (seglcd_layout_fit(shape, &rounded, seglcd_all(&rounded)) >= wanted)
			return true;
	}
	return false;
}

/* Lay out a text of figures and colons, with points for the colons. */
static bool seglcd_fit_time(struct seglcd_shape *shape, const struct seglcd_text *text,
			    struct seglcd_span span)
{
	struct seglcd_text time = { .chars = shape->scratch };

	if (span.end - span.start > SEGLCD_SCRATCH_SIZE ||
	    seglcd_skip(text, span.start, "0123456789:") < span.end)
		return false;

	for (unsigned int i = span.start; i < span.end; i++)
		time.chars[time.len++] = text->chars[i] == ':' ? '.' : text->chars[i];
	return seglcd_layout_fit(shape, &time, seglcd_all(&time));
}

/* Lay out @span of a text so that it stands, in a shorter form if need be. Can it? */
bool seglcd_shorten_to_fit(struct seglcd_shape *shape, const struct seglcd_text *text,
			   struct seglcd_span span)
{
	enum seglcd_fit fit = seglcd_layout_fit(shape, text, span);
	struct seglcd_reading reading;

	if (fit == SEGLCD_FITS || shape->overflow == SEGLCD_SCROLL)
		return fit;

	if (seglcd_parse_reading(text, span, &reading)) {
		if (seglcd_fit_reading(shape, text, &reading, SEGLCD_FITS) ||
		    seglcd_layout_fit(shape, text, span) ||
		    seglcd_fit_reading(shape, text, &reading, SEGLCD_FITS_LONE_POINT))
			return true;
	} else if (fit) {
		return true;
	}

	if (text->has_figure && seglcd_is_any(text, span.end - 1, " ")) {
		span.end = seglcd_strip(text, span).end;
		if (seglcd_layout_fit(shape, text, span))
			return true;
	}
	return seglcd_fit_time(shape, text, span);
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_shorten_to_fit);
