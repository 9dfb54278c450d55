// SPDX-License-Identifier: GPL-2.0
/* A text that does not fit, as pages: a label, a value and a unit in turn */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/minmax.h>

#include "text.h"

/* How many steps a page stands for */
#define FIGURE_STEPS	4
#define WORD_STEPS	2

/* Finds the word, or the part of a word, that has character @i */
typedef struct seglcd_span seglcd_piece_at(const struct seglcd_text *text, unsigned int i);

/* A word is parted around its numbers, and elsewhere after these characters. */
static struct seglcd_span seglcd_part_at(const struct seglcd_text *text, unsigned int i)
{
	struct seglcd_span around, part = { i, i + 1 };

	if (seglcd_number_at(text, i, &around))
		return around;

	while (part.start > around.start && !seglcd_is_any(text, part.start - 1, ".:-/"))
		part.start--;
	while (part.end < around.end && !seglcd_is_any(text, part.end - 1, ".:-/"))
		part.end++;
	return part;
}

/*
 * Lay out the most pieces of @rest that fit as they are, or else the first in any
 * form. Returns where they end, or 0 if there is no such page.
 */
static unsigned int seglcd_fill_page(struct seglcd_shape *shape, const struct seglcd_text *text,
				     struct seglcd_span rest, seglcd_piece_at *piece_at)
{
	struct seglcd_span first = piece_at(text, rest.start), page = rest;

	if (first.start < rest.start)
		return 0;

	for (page.end = seglcd_layout_reach(shape, text, rest); page.end > first.end; page.end--) {
		if (page.end < rest.end && text->chars[page.end] != ' ')
			page.end = piece_at(text, page.end).start;
		page = seglcd_strip(text, page);
		if (page.end > first.end && seglcd_layout_fit(shape, text, page))
			return page.end;
	}
	return seglcd_shorten_to_fit(shape, text, first) ? first.end : 0;
}

/* Lay out the page at @frame->position, and fill in the rest of @frame. */
void seglcd_layout_page(struct seglcd_shape *shape, const struct seglcd_text *text,
			struct seglcd_frame *frame)
{
	struct seglcd_span rest = { min(frame->position, text->len), text->len };
	unsigned int end;

	rest = seglcd_strip(text, rest);
	end = rest.start < rest.end ? seglcd_fill_page(shape, text, rest, seglcd_word_at) : 0;
	if (!end && rest.start < rest.end) {
		struct seglcd_span word = { rest.start, seglcd_word_at(text, rest.start).end };

		end = seglcd_fill_page(shape, text, word, seglcd_part_at);
	}

	frame->wraps = false;
	if (end) {
		frame->seen = end;
		frame->next = end;
		frame->steps = WORD_STEPS;
		if (seglcd_find_figure(text, rest.start) < end)
			frame->steps = FIGURE_STEPS;
	} else {
		end = rest.start < rest.end ? seglcd_part_at(text, rest.start).end : rest.end;
		seglcd_layout_through(shape, text, (struct seglcd_span){ rest.start, end }, frame);
	}

	if (frame->next >= rest.end)
		frame->next = 0;
	/* The only page stands for good. */
	if (!frame->position && !frame->next)
		frame->steps = 0;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_layout_page);
