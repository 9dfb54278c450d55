// SPDX-License-Identifier: GPL-2.0
/* Which characters of a text go on which digits. Pure functions. */

#include <kunit/visibility.h>
#include <linux/ctype.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "text.h"

/* How well a start suits the text's punctuation; the second only breaks ties. */
#define SCORE_SHARES_DIGIT	(SEGLCD_MAX_MESSAGE + 1)
#define SCORE_OWN_SEGMENT	1

/* Blanks between the end of a scrolling text and its start */
#define SCROLL_GAP		2

struct seglcd_cursor {
	const struct seglcd_text *text;
	struct seglcd_span span;	/* what is being laid out */
	unsigned int position;
	unsigned int sight;		/* the characters before this one are sure to be seen */
	unsigned int word_end;		/* the end of the word that @spelt is about */
	bool spelt;			/* that word is plainly no number */
	bool lone_point;		/* a decimal point has found no segment of its own */
	int score;
};

static struct seglcd_cursor seglcd_cursor(const struct seglcd_text *text, struct seglcd_span span)
{
	return (struct seglcd_cursor){ text, span, .position = span.start, .sight = span.end };
}

/* The character that is @offset away from the cursor; 0 after its span */
static u8 seglcd_peek(const struct seglcd_cursor *at, int offset)
{
	unsigned int position = at->position + offset;

	return position < at->span.end ? at->text->chars[position] : 0;
}

/* Has the word of the letter just taken no figure, and a letter in view that looks like none? */
static bool seglcd_is_spelt(struct seglcd_cursor *at)
{
	struct seglcd_span word;

	if (at->position <= at->word_end)
		return at->spelt;

	word = seglcd_word_at(at->text, at->position - 1);
	at->word_end = word.end;
	at->spelt = false;
	for (unsigned int i = word.start; i < word.end; i++) {
		u8 c = at->text->chars[i];

		if (isdigit(c)) {
			at->spelt = false;
			break;
		}
		if (i >= at->span.start && i < at->sight && seglcd_unlike_figure(c) == c)
			at->spelt |= isalpha(c) || c == SEGLCD_CHAR_MICRO;
	}
	return at->spelt;
}

/* Near figures, nothing else may look like one. */
static bool seglcd_guards_figures(const struct seglcd_shape *shape, const struct seglcd_text *text)
{
	return text->has_figure && shape->overflow != SEGLCD_SCROLL && !shape->fourteen &&
	       !shape->own_map;
}

/* The strokes of the character just taken */
static u32 seglcd_taken_glyph(const struct seglcd_shape *shape, const struct seglcd_digit *digit,
			      struct seglcd_cursor *at)
{
	u8 c = seglcd_peek(at, -1);

	if (seglcd_guards_figures(shape, at->text) && seglcd_unlike_figure(c) != c &&
	    !(isalpha(c) && seglcd_is_spelt(at)))
		c = seglcd_unlike_figure(c);
	return seglcd_glyph(shape, digit, c);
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

/* Is the plus just taken a sign? One between figures is not, and must stay in sight. */
static bool seglcd_plus_is_sign(const struct seglcd_cursor *at)
{
	int before = seglcd_own_segment(seglcd_peek(at, -2)) ? -3 : -2;
	u8 after = seglcd_peek(at, seglcd_is_any(at->text, at->position, ".,"));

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
	if (!is_sign || shape->fourteen || (shape->own_map && shape->overflow == SEGLCD_SCROLL))
		return seglcd_taken_glyph(shape, digit, at);

	/* A gap in 1e+05 would make two numbers of it. */
	if (seglcd_guards_figures(shape, at->text) && tolower(seglcd_peek(at, -2)) == 'e' &&
	    isdigit(seglcd_peek(at, -3)))
		return seglcd_taken_glyph(shape, digit, at);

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
	u32 own = seglcd_own_segment(c == ',' ? '.' : c);
	u32 lit = own & digit->has & ~SEGLCD_SEG_COLON;

	if (own == SEGLCD_SEG_DP && !lit && isdigit(seglcd_peek(at, 0)))
		at->lone_point = true;

	if (isdigit(c))
		lit = seglcd_glyph(shape, digit, c);
	else if (lit)
		at->score += SCORE_OWN_SEGMENT;
	else if (c == '-')
		lit = seglcd_take_minus(shape, digit, at);
	else if (c == '+')
		lit = seglcd_take_plus(shape, digit, at);
	else
		lit = seglcd_taken_glyph(shape, digit, at);

	for (; (own = seglcd_own_segment(seglcd_peek(at, 0))); at->position++) {
		/* A point that is also the colon's lower dot cannot be seen beside it. */
		u32 tied = lit & digit->tied & ~SEGLCD_SEG_FOURTEEN;
		u32 unlit = digit->has & ~lit & ~(tied ? seglcd_sharing(digit, tied) : 0);

		if (unlit & own) {
			lit |= own;
			at->score += SCORE_SHARES_DIGIT + SCORE_OWN_SEGMENT;
		} else if (own == SEGLCD_SEG_COMMA && unlit & SEGLCD_SEG_DP) {
			lit |= SEGLCD_SEG_DP;
			at->score += SCORE_SHARES_DIGIT;
		} else {
			break;
		}
	}
	return lit;
}

/* Lay out all that @at has left, from digit @start; return the digits used, or -1. */
static int seglcd_place(struct seglcd_shape *shape, struct seglcd_cursor *at, unsigned int start)
{
	unsigned int i;

	for (i = start; at->position < at->span.end; i++) {
		if (i == shape->count)
			return -1;
		shape->lit[i] = seglcd_take_digit(shape, seglcd_digit_at(shape, i), at);
		if (shape->lit[i] & ~seglcd_digit_at(shape, i)->has)
			return -1;
	}
	return i - start;
}

/* The start that suits @span best on digits that differ; -1 if none can show it. */
static int seglcd_find_start(struct seglcd_shape *shape, const struct seglcd_text *text,
			     struct seglcd_span span)
{
	int best = -1, best_score = -1, perfect = 0;
	unsigned int needed = 0;

	for (unsigned int i = span.start; i < span.end && needed <= shape->count; i++) {
		if (seglcd_own_segment(text->chars[i]))
			perfect += SCORE_SHARES_DIGIT + SCORE_OWN_SEGMENT;
		else if (text->chars[i] != '-' && text->chars[i] != '+')
			needed++;
	}

	for (unsigned int i = 0; i + needed <= shape->count && best_score < perfect; i++) {
		unsigned int start = shape->right ? shape->count - needed - i : i;
		struct seglcd_cursor at = seglcd_cursor(text, span);

		if (seglcd_place(shape, &at, start) >= 0 && at.score > best_score) {
			best_score = at.score;
			best = start;
		}
	}
	return best;
}

/* Lay out @span of a text as it is, standing still. Unless it fits, @shape->lit is spoilt. */
enum seglcd_fit seglcd_layout_fit(struct seglcd_shape *shape, const struct seglcd_text *text,
				  struct seglcd_span span)
{
	int start = shape->uniform ? 0 : seglcd_find_start(shape, text, span);
	struct seglcd_cursor at = seglcd_cursor(text, span);
	int used = start < 0 ? -1 : seglcd_place(shape, &at, start);
	u32 *lit = shape->lit;

	if (used < 0)
		return SEGLCD_OVERFLOWS;

	/* On equal digits every start gives the same segments. */
	if (shape->uniform && shape->right) {
		start = shape->count - used;
		memmove(&lit[start], lit, used * sizeof(*lit));
	}
	memset(lit, 0, start * sizeof(*lit));
	memset(&lit[start + used], 0, (shape->count - start - used) * sizeof(*lit));
	return at.lone_point ? SEGLCD_FITS_LONE_POINT : SEGLCD_FITS;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_layout_fit);

/* Every segment that is found on the line */
static u32 seglcd_any_digit(const struct seglcd_shape *shape)
{
	u32 all = 0;

	for (unsigned int i = 0; i < (shape->uniform ? 1 : shape->count); i++)
		all |= shape->digits[i].has;
	return all;
}

/* How far into @span the line would reach if each digit had every segment */
unsigned int seglcd_layout_reach(const struct seglcd_shape *shape, const struct seglcd_text *text,
				 struct seglcd_span span)
{
	struct seglcd_digit best = { .has = seglcd_any_digit(shape) };
	struct seglcd_cursor at = seglcd_cursor(text, span);

	for (unsigned int i = 0; i < shape->count && at.position < span.end; i++)
		seglcd_take_digit(shape, &best, &at);
	return at.position;
}

/* The digits through which a text that does not fit is seen */
struct seglcd_window {
	u32 complete;			/* the strokes that each of them has */
	u32 mark;			/* those of the unknown mark */
	bool marks;			/* numbers are marked where they are cut... */
	bool marks_all;			/* ...and so are addresses, dates and times */
	bool goes_round;		/* the text's start follows its end */
	bool ends_in_mark;
	struct seglcd_span found;	/* the last answer of seglcd_number_at() */
	bool found_number;
};

static bool seglcd_in_window(const struct seglcd_shape *shape, const struct seglcd_window *window,
			     const struct seglcd_digit *digit)
{
	u32 needed = window->complete;

	/* Only cells that are tied can spoil the mark. */
	if (window->marks && digit->tied)
		needed |= seglcd_glyph(shape, digit, SEGLCD_CHAR_UNKNOWN);
	else if (window->marks)
		needed |= window->mark;
	return !(needed & ~digit->has);
}

/* A window is the digits that have every stroke of the line. Returns how many there are. */
static unsigned int seglcd_open_window(struct seglcd_shape *shape, const struct seglcd_text *text,
				       struct seglcd_window *window)
{
	u32 all = seglcd_any_digit(shape) & seglcd_strokes(shape);
	unsigned int kinds = shape->uniform ? 1 : shape->count, size = 0;

	window->marks = text->has_figure && shape->overflow != SEGLCD_SCROLL;
	window->mark = seglcd_unknown_mark(shape);
	window->complete = SEGLCD_SEG_SEVEN;
	for (unsigned int i = 0; i < kinds; i++)
		if (!(all & ~shape->digits[i].has))
			window->complete = all;

	/* For now, @lit says which digits are in it. */
	for (unsigned int i = 0; i < shape->count; i++) {
		shape->lit[i] = seglcd_in_window(shape, window, seglcd_digit_at(shape, i));
		size += shape->lit[i];
	}
	return size;
}

/* Would an edge at the cursor cut a number? */
static bool seglcd_cuts(struct seglcd_window *window, const struct seglcd_cursor *at)
{
	if (!window->marks || !seglcd_peek(at, -1) || !seglcd_peek(at, 0))
		return false;
	if (window->marks_all && isdigit(seglcd_peek(at, -1)) && isdigit(seglcd_peek(at, 0)))
		return true;

	if (at->position < window->found.start || at->position >= window->found.end)
		window->found_number = seglcd_number_at(at->text, at->position, &window->found);
	return window->found_number && window->found.start < at->position;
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

/* Lay out as much of @span as a window shows. Returns true if that is all. */
static bool seglcd_look(struct seglcd_shape *shape, const struct seglcd_text *text,
			struct seglcd_span span, struct seglcd_window window,
			struct seglcd_frame *frame)
{
	unsigned int left = seglcd_open_window(shape, text, &window), laps = 0;
	struct seglcd_cursor at = seglcd_cursor(text, span);
	int last = -1;

	*frame = (struct seglcd_frame){
		frame->position, .next = span.start, .steps = 1, .seen = min(span.start, span.end),
	};
	for (int i = 0; i < shape->count; i++) {
		const struct seglcd_digit *digit = seglcd_digit_at(shape, i);
		unsigned int from = at.position;
		bool cut;

		if (!shape->lit[i])
			continue;

		/* A digit that is left out cuts a number as the line's edge does. */
		cut = (last < 0 || last < i - 1) && seglcd_cuts(&window, &at);
		at.sight = min(from + left-- - window.ends_in_mark, span.end);
		shape->lit[i] = 0;
		if (from < span.end) {
			shape->lit[i] = seglcd_take_or_mark(shape, digit, &at);
			/* A figure under the mark has not been seen. */
			if (!left && (window.ends_in_mark || seglcd_cuts(&window, &at))) {
				cut = true;
			} else if (laps <= !!span.start) {
				frame->seen = at.position;
				frame->wraps = laps;
			}
		} else if (window.goes_round && ++at.position >= span.end + SCROLL_GAP) {
			at = seglcd_cursor(text, seglcd_all(text));
			laps++;
		}

		if (cut || (!left && window.ends_in_mark))
			shape->lit[i] = window.mark & digit->has;
		if (last < 0)
			frame->next = at.position;
		last = i;
	}

	return at.position >= span.end || last < 0;
}

/* Lay out the start of a text that does not fit, and say that there is more. */
void seglcd_layout_cut(struct seglcd_shape *shape, const struct seglcd_text *text)
{
	struct seglcd_window window = { .ends_in_mark = true };
	struct seglcd_frame frame = {};

	seglcd_look(shape, text, seglcd_all(text), window, &frame);
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_layout_cut);

/* Lay out the step at @frame->position of a text that goes round, and fill in the rest. */
void seglcd_layout_scroll(struct seglcd_shape *shape, const struct seglcd_text *text,
			  struct seglcd_frame *frame)
{
	struct seglcd_span rest = { frame->position, text->len };

	seglcd_look(shape, text, rest, (struct seglcd_window){ .goes_round = true }, frame);
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_layout_scroll);

/* The same for @span, which passes once: the step after the one that shows its end is past it. */
void seglcd_layout_through(struct seglcd_shape *shape, const struct seglcd_text *text,
			   struct seglcd_span span, struct seglcd_frame *frame)
{
	struct seglcd_window window = { .marks_all = true };

	if (seglcd_look(shape, text, span, window, frame))
		frame->next = span.end;
}
