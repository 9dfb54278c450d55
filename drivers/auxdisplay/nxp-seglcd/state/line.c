// SPDX-License-Identifier: GPL-2.0
/* The wanted state of a line: its text, and drawing and scrolling that */

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/lockdep.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "state.h"

#define SIGNS	(SEGLCD_SEG_PLUS | SEGLCD_SEG_APOSTROPHE | SEGLCD_SEG_DEGREE)

static bool seglcd_scrolls(const struct seglcd_page *page)
{
	return page->overflows && page->line->step;
}

static void seglcd_arm_scroll(struct seglcd_page *page)
{
	if (seglcd_scrolls(page))
		mod_timer(&page->timer, jiffies + page->line->step);
	else
		timer_delete(&page->timer);
}

static void seglcd_lay_out(struct seglcd_page *page)
{
	const struct seglcd_text *text = &page->text;
	struct seglcd_line *line = page->line;
	struct seglcd_shape *shape = &line->shape;
	struct seglcd_span number = {};

	shape->plus_is_glyph = line->own_map && !line->fit;
	page->overflows = shape->count && !seglcd_layout_fit(shape, text, line->right, line->lit);
	if (page->overflows && line->fit &&
	    seglcd_reading_fit(shape, text, line->right, &line->scratch, line->lit))
		page->overflows = false;
	if (page->overflows && line->fit)
		number = seglcd_reading_number(text);

	if (seglcd_scrolls(page)) {
		page->next_position = seglcd_layout_scroll(shape, text, number, page->position,
							   line->lit);
		return;
	}

	page->position = 0;
	if (page->overflows)
		seglcd_layout_cut(shape, text, number, line->lit);
}

static void seglcd_clear_line(struct seglcd_line *line, unsigned int bank)
{
	unsigned int cells = seglcd_cells(line->state->bus);

	seglcd_clear_cells(line->state->ram, line->cells, bank, cells);
	seglcd_clear_cells(line->state->ram, line->pages[bank].drawn, bank, cells);
	bitmap_zero(line->pages[bank].drawn, cells);
}

/* Draw a text in its bank. Unless @from_start, a scroll goes on undisturbed. */
static void seglcd_draw(struct seglcd_page *page, bool from_start)
{
	struct seglcd_line *line = page->line;
	struct seglcd_state *state = line->state;
	unsigned int bank = page - line->pages;
	bool overflowed = page->overflows;

	lockdep_assert_held(&state->lock);

	if (from_start)
		page->position = 0;
	seglcd_lay_out(page);

	seglcd_clear_line(line, bank);
	for (unsigned int i = 0; i < line->shape.count; i++)
		if (line->lit[i])
			seglcd_wiring_mark(&line->wiring, &line->shape, i, line->lit[i],
					   page->drawn);
	seglcd_set_cells(state->ram, page->drawn, bank, seglcd_cells(state->bus));
	seglcd_worker_kick(&state->worker);

	if (from_start || page->overflows != overflowed)
		seglcd_arm_scroll(page);
}

/* A line with no text leaves its cells to whoever wrote them last. */
static void seglcd_redraw(struct seglcd_line *line, bool from_start)
{
	for (unsigned int bank = 0; bank < SEGLCD_BANKS; bank++)
		if (line->pages[bank].text.len)
			seglcd_draw(&line->pages[bank], from_start);
}

static void seglcd_scroll(struct timer_list *timer)
{
	struct seglcd_page *page = timer_container_of(page, timer, timer);

	guard(spinlock_irqsave)(&page->line->state->lock);

	/* A new text may have come while this waited for the lock. */
	if (!seglcd_scrolls(page) || timer_pending(timer))
		return;

	page->position = page->next_position;
	seglcd_draw(page, false);
	seglcd_arm_scroll(page);
}

/* The text is about to change. */
static void seglcd_keep_scroll(struct seglcd_page *page)
{
	page->kept.scrolled = seglcd_scrolls(page) && page->line->fit;
	page->kept.position = page->position;
	page->kept.next_step = page->timer.expires;
	if (page->kept.scrolled)
		page->kept.pattern = seglcd_reading_pattern(&page->text);
}

/* A live value would never come into view if each new one started the scroll again. */
static void seglcd_draw_new(struct seglcd_page *page, bool changed)
{
	if (page->kept.scrolled && page->kept.pattern == seglcd_reading_pattern(&page->text)) {
		page->position = page->kept.position;
		seglcd_draw(page, false);
		if (seglcd_scrolls(page))
			mod_timer(&page->timer, page->kept.next_step);
		return;
	}

	seglcd_draw(page, changed);
}

void seglcd_line_set_message(struct seglcd_line *line, const u8 *bytes, size_t size)
{
	struct seglcd_page *page;

	guard(spinlock_irqsave)(&line->state->lock);
	page = &line->pages[line->state->input_bank];
	seglcd_keep_scroll(page);
	seglcd_draw_new(page, seglcd_text_set(&page->text, bytes, size));
}

void seglcd_line_set_map(struct seglcd_line *line, const void *map, size_t size)
{
	struct seg7_conversion_map usual;

	seglcd_default_map(&usual);

	guard(spinlock_irqsave)(&line->state->lock);
	memcpy(&line->shape.map, map, size);
	line->own_map = memcmp(map, &usual, sizeof(usual));
	seglcd_redraw(line, false);
}

void seglcd_line_set_step(struct seglcd_line *line, unsigned int step)
{
	guard(spinlock_irqsave)(&line->state->lock);
	if (step == line->step)
		return;

	line->step = step;
	for (unsigned int bank = 0; bank < SEGLCD_BANKS; bank++) {
		if (line->pages[bank].overflows)
			seglcd_draw(&line->pages[bank], false);
		seglcd_arm_scroll(&line->pages[bank]);
	}
}

void seglcd_line_set_align(struct seglcd_line *line, bool right)
{
	guard(spinlock_irqsave)(&line->state->lock);
	line->right = right;
	seglcd_redraw(line, false);
}

void seglcd_line_set_fit(struct seglcd_line *line, bool fit)
{
	guard(spinlock_irqsave)(&line->state->lock);
	line->fit = fit;
	seglcd_redraw(line, false);
}

/* The places of a text that is edited: a mark after every digit, and a sign that takes none */
unsigned int seglcd_line_width(const struct seglcd_line *line)
{
	bool sign = line->shape.digits->has & (SEGLCD_SEG_MINUS | SEGLCD_SEG_PLUS);

	return min(2 * READ_ONCE(line->shape.count) + sign, SEGLCD_MAX_MESSAGE);
}

/* Edits come a character at a time, so their result is compared with the text before them all. */
static void seglcd_start_edit(struct seglcd_page *page)
{
	struct seglcd_state *state = page->line->state;

	if (!state->edited)
		state->edited = ktime_get();
	if (page->edited != state->edited)
		seglcd_keep_scroll(page);
	page->edited = state->edited;
}

/* Replace a character, and return the old one. Beyond the end, mark the last place. */
u8 seglcd_line_put(struct seglcd_line *line, unsigned int place, u8 c)
{
	struct seglcd_page *page;
	unsigned int width, len;
	u8 *chars, old;
	bool lost;

	guard(spinlock_irqsave)(&line->state->lock);

	width = seglcd_line_width(line);
	if (!width)
		return ' ';

	page = &line->pages[line->state->input_bank];
	chars = page->text.chars;
	len = page->text.len;
	lost = place >= width;
	place = min(place, width - 1);
	old = place < len ? chars[place] : ' ';
	if (c == ' ' && (lost || place > len))
		return old;

	seglcd_start_edit(page);
	if (place > len)
		memset(&chars[len], ' ', place - len);
	chars[place] = lost ? SEGLCD_CHAR_LOST : c;

	/* Blanks at the end are not text: they would make it scroll. */
	page->text.len = min(max(len, place + 1), width);
	while (page->text.len && chars[page->text.len - 1] == ' ')
		page->text.len--;
	seglcd_draw_new(page, chars[place] != old || page->text.len != len);
	return old;
}

void seglcd_line_erase(struct seglcd_line *line)
{
	struct seglcd_page *page;

	guard(spinlock_irqsave)(&line->state->lock);
	page = &line->pages[line->state->input_bank];
	seglcd_start_edit(page);
	page->text.len = 0;
	seglcd_draw(page, true);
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

static void seglcd_drop_text(struct seglcd_page *page)
{
	if (!page->text.len)
		return;

	page->text.len = 0;
	seglcd_draw(page, true);
}

/* Clear every text whose cells change, before any is drawn on cells that were another's. */
void seglcd_lines_leave_mode(struct seglcd_state *state, bool banks_go)
{
	struct seglcd_line *line;

	list_for_each_entry(line, &state->lines, node) {
		if (banks_go && state->settings.bank) {
			seglcd_drop_text(&line->pages[0]);
			line->pages[0].text = line->pages[1].text;
		}
		if (banks_go)
			seglcd_drop_text(&line->pages[1]);

		for (unsigned int bank = 0; bank < SEGLCD_BANKS; bank++)
			if (line->shape.uniform && line->pages[bank].text.len)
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
			seglcd_redraw(line, true);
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

	list_for_each_entry(line, &state->lines, node)
		for (unsigned int bank = 0; bank < SEGLCD_BANKS; bank++)
			timer_shutdown_sync(&line->pages[bank].timer);
}

/* The line's wiring has been read, in the mode that gives it the most digits. */
int seglcd_line_init(struct seglcd_line *line)
{
	const struct seglcd_bus *bus = line->state->bus;

	line->cells = devm_bitmap_zalloc(bus->dev, seglcd_cells(bus), GFP_KERNEL);
	if (!line->cells)
		return -ENOMEM;

	seglcd_find_cells(line);
	line->fit = true;
	for (unsigned int bank = 0; bank < SEGLCD_BANKS; bank++) {
		struct seglcd_page *page = &line->pages[bank];

		page->line = line;
		timer_setup(&page->timer, seglcd_scroll, 0);
		page->drawn = devm_bitmap_zalloc(bus->dev, seglcd_cells(bus), GFP_KERNEL);
		if (!page->drawn)
			return -ENOMEM;
	}

	line->lit = devm_kcalloc(bus->dev, line->shape.count, sizeof(*line->lit), GFP_KERNEL);
	return line->lit ? 0 : -ENOMEM;
}
