// SPDX-License-Identifier: GPL-2.0
/*
 * Lines as rows of a terminal. Characters come one at a time, and nothing tells
 * where a write ends. So they are collected, and become the line's text once no more
 * come. A program that streams never pauses: its row is whole when the cursor leaves.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "state.h"

#define PAUSE_MS	20
/* A writer that was only held up is back by then. */
#define DOUBT_MS	250
/* This many passes over a row without a pause are a stream. */
#define STREAM_PASSES	3

/* A mark after every digit, and a sign that takes none */
unsigned int seglcd_row_width(const struct seglcd_line *line)
{
	bool sign = line->shape.digits->has & (SEGLCD_SEG_MINUS | SEGLCD_SEG_PLUS);

	return min(2 * READ_ONCE(line->shape.count) + sign, SEGLCD_MAX_MESSAGE);
}

/* Make the row the line's text; if @cut, only as far as it has just been written. */
static void seglcd_row_publish(struct seglcd_row *row, bool cut)
{
	struct seglcd_source *source = &row->caption->source;
	struct seglcd_text *text = &source->row;

	text->len = cut ? row->reach : row->text.len;
	memcpy(text->chars, row->text.chars, text->len);
	if (cut)
		text->chars[text->len++] = SEGLCD_CHAR_LOST;

	/* Blanks at the end are not text: they would make it scroll. */
	while (text->len && text->chars[text->len - 1] == ' ')
		text->len--;
	text->has_figure = seglcd_find_figure(text, 0) < text->len;

	source->edited = true;
	row->dirty = false;
	row->in_doubt = cut;
	seglcd_caption_changed(row->caption);
}

/*
 * No more has come. A stream that stops short of where it used to may be half
 * written, above all while its writer is not known to have @returned from write().
 */
static void seglcd_row_pause(struct seglcd_line *line, bool returned)
{
	struct seglcd_row *row = &line->row;
	const struct seglcd_text *before;
	bool stops_short, repeats;

	if (!row->caption || row->in_doubt)
		return;

	/* The start of the row before stays marked. Another value may just be shorter. */
	before = &row->caption->source.row;
	repeats = row->reach < before->len && !memcmp(row->text.chars, before->chars, row->reach);
	stops_short = row->passes == STREAM_PASSES && row->reach && row->reach < row->last_reach;
	if (row->dirty)
		seglcd_row_publish(row, stops_short && (repeats || !returned));

	if (returned || !row->in_doubt)
		row->passes = 0;
	row->dirty = row->in_doubt && !repeats;
	if (row->dirty)
		mod_timer(&line->state->row_timer, jiffies + msecs_to_jiffies(DOUBT_MS));
}

/* Something is about to look at the picture, or to change it in another way. */
void seglcd_rows_settle(struct seglcd_state *state)
{
	struct seglcd_line *line;

	guard(spinlock_irqsave)(&state->lock);
	list_for_each_entry(line, &state->lines, node)
		seglcd_row_pause(line, line->row.writer == current->pid);
}

static void seglcd_rows_time_out(struct timer_list *timer)
{
	struct seglcd_state *state = timer_container_of(state, timer, row_timer);
	struct seglcd_line *line;

	guard(spinlock_irqsave)(&state->lock);

	/* Another character may have come while this waited for the lock. */
	if (timer_pending(timer))
		return;

	list_for_each_entry(line, &state->lines, node) {
		if (line->row.caption && line->row.in_doubt && line->row.dirty)
			seglcd_row_publish(&line->row, false);
		seglcd_row_pause(line, false);
	}
}

/* Edits start from the newest text in the input bank, as much as the row has room for. */
static struct seglcd_row *seglcd_row_open(struct seglcd_line *line)
{
	struct seglcd_caption *caption = seglcd_input_caption(line);
	struct seglcd_text *newest = &line->spare;
	struct seglcd_row *row = &line->row;
	unsigned int width = seglcd_row_width(line);

	if (row->caption == caption)
		return row;
	if (row->caption && row->dirty)
		seglcd_row_publish(row, false);

	*row = (struct seglcd_row){ caption, { row->text.chars, width } };
	seglcd_caption_load(caption, newest);
	memset(row->text.chars, ' ', width);
	memcpy(row->text.chars, newest->chars, min(newest->len, width));
	if (width && seglcd_skip(newest, width, " ") < newest->len)
		row->text.chars[width - 1] = SEGLCD_CHAR_LOST;
	return row;
}

/* What changes nothing must not put off the pause for ever. */
static void seglcd_row_edited(struct seglcd_line *line, bool changed)
{
	struct timer_list *timer = &line->state->row_timer;
	struct seglcd_row *row = &line->row;

	changed |= row->in_doubt;
	if (changed || !timer_pending(timer))
		mod_timer(timer, jiffies + msecs_to_jiffies(PAUSE_MS) + 1);
	row->dirty |= changed || row->passes < STREAM_PASSES;
	row->in_doubt = false;
	row->writer = current->pid;
}

static void seglcd_row_end_pass(struct seglcd_row *row)
{
	/* It is not known to have been finished. */
	if (row->in_doubt) {
		row->passes = 0;
	} else if (row->written) {
		row->last_reach = row->reach;
		row->passes = min(row->passes + 1, STREAM_PASSES);
		if (row->passes == STREAM_PASSES)
			seglcd_row_publish(row, false);
	}
	row->written = false;
	row->reach = 0;
}

/* The cursor is moved from where it has been writing. */
void seglcd_row_leave(struct seglcd_line *line)
{
	guard(spinlock_irqsave)(&line->state->lock);
	if (line->row.caption)
		seglcd_row_end_pass(&line->row);
}

/* Replace a character, and return the old one. Beyond the end, mark the last place. */
u8 seglcd_row_put(struct seglcd_line *line, unsigned int place, u8 c)
{
	struct seglcd_row *row;
	u8 old;

	guard(spinlock_irqsave)(&line->state->lock);
	row = seglcd_row_open(line);
	if (!row->text.len)
		return ' ';

	if (place >= row->text.len) {
		place = row->text.len - 1;
		c = c == ' ' ? row->text.chars[place] : SEGLCD_CHAR_LOST;
	} else {
		row->written |= c != ' ';
	}

	old = row->text.chars[place];
	row->text.chars[place] = c;
	row->reach = place + 1;
	seglcd_row_edited(line, c != old);
	return old;
}

void seglcd_row_erase(struct seglcd_line *line)
{
	struct seglcd_row *row;

	guard(spinlock_irqsave)(&line->state->lock);
	row = seglcd_row_open(line);
	seglcd_row_end_pass(row);
	seglcd_row_edited(line, memchr_inv(row->text.chars, ' ', row->text.len));
	memset(row->text.chars, ' ', row->text.len);
}

static void seglcd_rows_stop(void *timer)
{
	timer_shutdown_sync(timer);
}

/* The lines are in the mode that gives them the most digits. */
int seglcd_rows_init(struct seglcd_state *state)
{
	struct device *dev = state->bus->dev;
	struct seglcd_line *line;

	list_for_each_entry(line, &state->lines, node) {
		unsigned int width = seglcd_row_width(line);
		/* Not managed: the line reads it until seglcd_lines_stop(), which frees it. */
		u8 *room = kmalloc_array(1 + SEGLCD_BANKS, width, GFP_KERNEL);

		if (!room)
			return -ENOMEM;

		line->row.text.chars = room;
		for (unsigned int bank = 0; bank < SEGLCD_BANKS; bank++)
			line->captions[bank].source.row.chars = &room[(1 + bank) * width];
	}

	timer_setup(&state->row_timer, seglcd_rows_time_out, 0);
	return devm_add_action_or_reset(dev, seglcd_rows_stop, &state->row_timer);
}
