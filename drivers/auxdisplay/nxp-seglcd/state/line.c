// SPDX-License-Identifier: GPL-2.0
/* The wanted state of a line: its text, and drawing that round after round */

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/lockdep.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "state.h"

#define SIGNS	(SEGLCD_SEG_PLUS | SEGLCD_SEG_APOSTROPHE | SEGLCD_SEG_DEGREE)

void seglcd_caption_load(const struct seglcd_caption *caption, struct seglcd_text *text)
{
	const struct seglcd_source *source = &caption->source;

	if (!source->edited) {
		seglcd_text_set(text, source->message, source->size);
		return;
	}

	memcpy(text->chars, source->row.chars, source->row.len);
	text->len = source->row.len;
	text->has_figure = source->row.has_figure;
}

static void seglcd_take_up(struct seglcd_caption *caption)
{
	seglcd_caption_load(caption, &caption->text);
	caption->waits = false;
}

static void seglcd_arm_step(struct seglcd_caption *caption)
{
	u64 time = (u64)caption->frame.steps * caption->line->step;

	if (time)
		mod_timer(&caption->timer, jiffies + min_t(u64, time, MAX_JIFFY_OFFSET));
	else
		timer_delete(&caption->timer);
}

static bool seglcd_stands(struct seglcd_line *line, const struct seglcd_text *text)
{
	return !line->shape.count || seglcd_shorten_to_fit(&line->shape, text, seglcd_all(text));
}

static void seglcd_lay_out_frame(struct seglcd_caption *caption)
{
	struct seglcd_shape *shape = &caption->line->shape;

	if (shape->overflow == SEGLCD_PAGE)
		seglcd_layout_page(shape, &caption->text, &caption->frame);
	else
		seglcd_layout_scroll(shape, &caption->text, &caption->frame);
}

static void seglcd_lay_out(struct seglcd_caption *caption)
{
	struct seglcd_line *line = caption->line;
	bool stands = seglcd_stands(line, &caption->text);

	if (!stands && line->step) {
		seglcd_lay_out_frame(caption);
		return;
	}

	caption->frame = (struct seglcd_frame){};
	if (!stands)
		seglcd_layout_cut(&line->shape, &caption->text);
}

static void seglcd_clear_line(struct seglcd_line *line, unsigned int bank)
{
	unsigned int cells = seglcd_cells(line->state->bus);

	seglcd_clear_cells(line->state->ram, line->cells, bank, cells);
	seglcd_clear_cells(line->state->ram, line->captions[bank].drawn, bank, cells);
	bitmap_zero(line->captions[bank].drawn, cells);
}

/* Put what has been laid out into the caption's bank. */
static void seglcd_paint(struct seglcd_caption *caption)
{
	struct seglcd_line *line = caption->line;
	struct seglcd_state *state = line->state;
	unsigned int bank = caption - line->captions;

	lockdep_assert_held(&state->lock);

	seglcd_clear_line(line, bank);
	for (unsigned int i = 0; i < line->shape.count; i++)
		if (line->shape.lit[i])
			seglcd_wiring_mark(&line->wiring, &line->shape, i, line->shape.lit[i],
					   caption->drawn);
	seglcd_set_cells(state->ram, caption->drawn, bank, seglcd_cells(state->bus));
	seglcd_worker_kick(&state->worker);
}

/* Start a round of the newest text. */
static void seglcd_draw_afresh(struct seglcd_caption *caption)
{
	seglcd_take_up(caption);
	caption->frame.position = 0;
	seglcd_lay_out(caption);
	seglcd_paint(caption);
	seglcd_arm_step(caption);
}

/* The round goes on undisturbed, if there is one. */
static void seglcd_draw_again(struct seglcd_caption *caption)
{
	if (caption->frame.steps)
		seglcd_lay_out(caption);

	if (caption->frame.steps)
		seglcd_paint(caption);
	else
		seglcd_draw_afresh(caption);
}

/* A line with no text leaves its cells to whoever wrote them last. */
static void seglcd_redraw(struct seglcd_line *line, void (*draw)(struct seglcd_caption *caption))
{
	for (unsigned int bank = 0; bank < SEGLCD_BANKS; bank++)
		if (line->captions[bank].text.len)
			draw(&line->captions[bank]);
}

/*
 * Take up the text that waits, unless the round has shown a figure that it lacks,
 * among the first @seen characters. Returns true if the frame is out of date.
 */
static bool seglcd_catch_up(struct seglcd_caption *caption, unsigned int seen)
{
	struct seglcd_frame *frame = &caption->frame;
	struct seglcd_text *text = &caption->text;
	int rest = text->len - frame->position;
	bool old_figures;

	/* While the round before is in view, the old text serves both for as long as it can. */
	if (!caption->waits || seen > caption->common ||
	    (frame->wraps && frame->seen <= caption->common))
		return false;

	old_figures = seglcd_find_figure(text, frame->position) < text->len;
	seglcd_take_up(caption);
	if (frame->wraps)
		frame->position = old_figures ? 0 : max((int)text->len - rest, 0);
	return true;
}

static void seglcd_step(struct timer_list *timer)
{
	struct seglcd_caption *caption = timer_container_of(caption, timer, timer);
	struct seglcd_frame *frame = &caption->frame, before;
	bool new_round;

	guard(spinlock_irqsave)(&caption->line->state->lock);

	/* A new text may have come while this waited for the lock. */
	if (!frame->steps || timer_pending(timer))
		return;

	before = *frame;
	frame->position = frame->next;
	seglcd_lay_out_frame(caption);
	new_round = !before.wraps && (frame->wraps || !frame->position);
	if (seglcd_catch_up(caption, new_round ? 0 : before.seen))
		seglcd_lay_out(caption);
	seglcd_paint(caption);
	seglcd_arm_step(caption);
}

/* Does the round go on? A live value would never come into view if each one started another. */
static bool seglcd_keeps_round(struct seglcd_caption *caption)
{
	struct seglcd_text *old = &caption->text, *new = &caption->line->spare;

	if (!caption->frame.steps)
		return false;

	seglcd_caption_load(caption, new);
	caption->waits = new->len != old->len || memcmp(new->chars, old->chars, new->len);
	if (!caption->waits)
		return true;
	if (caption->line->shape.overflow == SEGLCD_SCROLL || !new->has_figure ||
	    !seglcd_texts_alike(old, new) || seglcd_stands(caption->line, new))
		return false;

	caption->common = seglcd_common_start(old, new);
	seglcd_catch_up(caption, caption->frame.seen);
	return true;
}

/* The caption's source has been written. */
void seglcd_caption_changed(struct seglcd_caption *caption)
{
	if (seglcd_keeps_round(caption))
		seglcd_draw_again(caption);
	else
		seglcd_draw_afresh(caption);
}

static void seglcd_set_source(struct seglcd_caption *caption, const char *message, size_t size)
{
	kfree(caption->source.message);
	caption->source.message = message;
	caption->source.size = size;
	caption->source.edited = false;
	if (caption->line->row.caption == caption)
		caption->line->row.caption = NULL;
}

/* The line takes over @message, which is from kmalloc(). */
void seglcd_line_set_message(struct seglcd_line *line, const char *message, size_t size)
{
	guard(spinlock_irqsave)(&line->state->lock);
	seglcd_set_source(seglcd_input_caption(line), message, size);
	seglcd_caption_changed(seglcd_input_caption(line));
}

ssize_t seglcd_line_get_message(struct seglcd_line *line, char *buf)
{
	const struct seglcd_source *source;

	guard(spinlock_irqsave)(&line->state->lock);
	source = &seglcd_input_caption(line)->source;
	return sysfs_emit(buf, "%.*s\n", source->size, source->message ?: "");
}

void seglcd_line_set_map(struct seglcd_line *line, const void *map, size_t size)
{
	struct seg7_conversion_map usual;

	seglcd_default_map(&usual);

	guard(spinlock_irqsave)(&line->state->lock);
	memcpy(&line->shape.map, map, size);
	line->shape.own_map = memcmp(map, &usual, sizeof(usual));
	seglcd_redraw(line, seglcd_draw_again);
}

static void seglcd_change_step(struct seglcd_caption *caption)
{
	if (!seglcd_stands(caption->line, &caption->text))
		seglcd_draw_again(caption);
	seglcd_arm_step(caption);
}

void seglcd_line_set_step(struct seglcd_line *line, unsigned int step)
{
	guard(spinlock_irqsave)(&line->state->lock);
	if (step == line->step)
		return;

	line->step = step;
	seglcd_redraw(line, seglcd_change_step);
}

void seglcd_line_set_align(struct seglcd_line *line, bool right)
{
	guard(spinlock_irqsave)(&line->state->lock);
	line->shape.right = right;
	seglcd_redraw(line, seglcd_draw_again);
}

void seglcd_line_set_overflow(struct seglcd_line *line, enum seglcd_overflow overflow)
{
	bool keeps_position;

	guard(spinlock_irqsave)(&line->state->lock);
	keeps_position = (overflow == SEGLCD_PAGE) == (line->shape.overflow == SEGLCD_PAGE);
	line->shape.overflow = overflow;
	seglcd_redraw(line, keeps_position ? seglcd_draw_again : seglcd_draw_afresh);
}

/* Work out a line's digits and cells in the current mode. */
static void seglcd_find_cells(struct seglcd_line *line)
{
	const struct seglcd_state *state = line->state;
	struct seglcd_icon *icon;

	seglcd_wiring_set_mode(&line->wiring, state->bus->columns, state->settings.backplanes,
			       &line->shape);
	bitmap_zero(line->cells, seglcd_cells(state->bus));
	for (unsigned int i = 0; i < line->shape.count; i++)
		seglcd_wiring_mark(&line->wiring, &line->shape, i, SIGNS, line->cells);

	/* A sign that is an icon too belongs to a text only while that text lights it. */
	list_for_each_entry(icon, &state->icons, node)
		for (unsigned int i = 0; i < icon->nr_cells; i++)
			__clear_bit(icon->cells[i], line->cells);

	for (unsigned int i = 0; i < line->shape.count; i++)
		seglcd_wiring_mark(&line->wiring, &line->shape, i, ~SIGNS, line->cells);
}

static void seglcd_drop_text(struct seglcd_caption *caption)
{
	seglcd_set_source(caption, NULL, 0);
	if (caption->text.len)
		seglcd_draw_afresh(caption);
}

/* Clear every text whose cells change, before any is drawn on cells that were another's. */
void seglcd_lines_leave_mode(struct seglcd_state *state, bool banks_go)
{
	struct seglcd_line *line;

	list_for_each_entry(line, &state->lines, node) {
		line->row.caption = NULL;
		if (banks_go && state->settings.bank) {
			seglcd_drop_text(&line->captions[0]);
			swap(line->captions[0].source, line->captions[1].source);
			seglcd_take_up(&line->captions[0]);
		}
		if (banks_go)
			seglcd_drop_text(&line->captions[1]);

		for (unsigned int bank = 0; bank < SEGLCD_BANKS; bank++)
			if (line->shape.uniform && line->captions[bank].text.len)
				seglcd_clear_line(line, bank);
	}
}

/* A described line keeps its cells in every mode, so its text moves only with its bank. */
void seglcd_lines_enter_mode(struct seglcd_state *state, bool bank_moved)
{
	struct seglcd_line *line;

	list_for_each_entry(line, &state->lines, node) {
		seglcd_find_cells(line);
		if (line->shape.uniform || bank_moved)
			seglcd_redraw(line, seglcd_draw_afresh);
	}
}

/* The icons are known now. */
void seglcd_lines_start(struct seglcd_state *state)
{
	struct seglcd_line *line;

	list_for_each_entry(line, &state->lines, node)
		seglcd_find_cells(line);
}

void seglcd_lines_stop(struct seglcd_state *state)
{
	struct seglcd_line *line;

	list_for_each_entry(line, &state->lines, node) {
		for (unsigned int bank = 0; bank < SEGLCD_BANKS; bank++) {
			timer_shutdown_sync(&line->captions[bank].timer);
			kfree(line->captions[bank].source.message);
		}
		kfree(line->row.text.chars);
	}
}

/* The line's wiring has been read, in the mode that gives it the most digits. */
int seglcd_line_init(struct seglcd_line *line)
{
	const struct seglcd_bus *bus = line->state->bus;

	seglcd_wiring_set_mode(&line->wiring, bus->columns, line->state->max_backplanes,
			       &line->shape);
	line->cells = devm_bitmap_zalloc(bus->dev, seglcd_cells(bus), GFP_KERNEL);
	line->shape.lit = devm_kcalloc(bus->dev, line->shape.count, sizeof(u32), GFP_KERNEL);
	if (!line->cells || !line->shape.lit)
		return -ENOMEM;

	line->shape.scratch = line->scratch;
	line->spare.chars = line->room[SEGLCD_BANKS];
	for (unsigned int bank = 0; bank < SEGLCD_BANKS; bank++) {
		struct seglcd_caption *caption = &line->captions[bank];

		caption->line = line;
		caption->text.chars = line->room[bank];
		timer_setup(&caption->timer, seglcd_step, 0);
		caption->drawn = devm_bitmap_zalloc(bus->dev, seglcd_cells(bus), GFP_KERNEL);
		if (!caption->drawn)
			return -ENOMEM;
	}
	return 0;
}
