// SPDX-License-Identifier: GPL-2.0
/* A line of digits: where its cells are, and drawing and scrolling its text */

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/lockdep.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "state.h"

#define A	SEGLCD_SEG(A)
#define B	SEGLCD_SEG(B)
#define C	SEGLCD_SEG(C)
#define D	SEGLCD_SEG(D)
#define E	SEGLCD_SEG(E)
#define F	SEGLCD_SEG(F)
#define G	SEGLCD_SEG_G
#define DP	SEGLCD_SEG_DP

/* The data sheets' wiring of a digit, by backplanes. 1:3 leaves a ninth cell unused. */
static const u32 reference_names[SEGLCD_ROWS][9] = {
	{ C, B, A, F, G, E, D, DP },
	{ A, B, F, G, E, C, D, DP },
	{ B, DP, C, A, D, G, F, E },
	{ A, C, B, DP, F, E, G, D },
};

/* One digit's cells in the current mode; returns their number. */
static unsigned int row_names(const struct seglcd *lcd, const struct seglcd_row *row,
			      const u32 **names)
{
	unsigned int backplanes = lcd->settings.backplanes;

	*names = row->names ?: reference_names[backplanes - 1];
	return row->names ? row->nr_names : backplanes * seglcd_step(backplanes);
}

/* How many of a counted line's digits fit in the RAM in the current mode */
unsigned int seglcd_row_fit(const struct seglcd *lcd, const struct seglcd_row *row)
{
	unsigned int cells = (lcd->columns - row->first_output) * lcd->settings.backplanes;
	const u32 *names;
	unsigned int size = row_names(lcd, row, &names);

	/* Cells that the last digit skips at its end need not exist. */
	for (unsigned int i = size; !names[i - 1]; i--)
		cells++;
	return min(cells / size, row->max_digits);
}

/* Set the cells of @digit that belong to the segments @lit. */
void seglcd_line_mark(const struct seglcd_line *line, unsigned int digit, u32 lit,
		      unsigned long *picture, unsigned int bank)
{
	unsigned int backplanes = line->lcd->settings.backplanes;
	const struct seglcd_digit *wiring = seglcd_digit_at(&line->shape, digit);
	unsigned int cell = seglcd_bank_row(bank), size = wiring->nr_cells, row;

	if (wiring->cells) {
		for (unsigned int i = 0; i < size; i++)
			if (lit & wiring->segments[i])
				__set_bit(cell + wiring->cells[i], picture);
		return;
	}

	if (line->row.right_to_left)
		digit = line->shape.count - 1 - digit;
	cell += seglcd_cell(line->row.first_output + digit * size / backplanes, 0);
	row = digit * size % backplanes;

	for (unsigned int i = 0; i < size; i++) {
		if (lit & wiring->segments[i])
			__set_bit(cell + row, picture);
		if (++row == backplanes) {
			row = 0;
			cell += SEGLCD_ROWS;
		}
	}
}

/* Work out a line's digits and cells in the current mode. */
static void find_shape(struct seglcd_line *line)
{
	struct seglcd_shape *shape = &line->shape;
	struct seglcd *lcd = line->lcd;

	if (!line->digits) {
		line->alike.nr_cells = row_names(lcd, &line->row, &line->alike.segments);
		for (unsigned int i = 0; i < line->alike.nr_cells; i++)
			line->alike.has |= line->alike.segments[i];
		shape->count = seglcd_row_fit(lcd, &line->row);
	}

	bitmap_zero(line->cells, seglcd_cells(lcd));
	for (unsigned int i = 0; i < shape->count; i++)
		seglcd_line_mark(line, i, U32_MAX, line->cells, 0);
}

static void arm_timer(struct seglcd_page *page)
{
	const struct linedisp *linedisp = &page->line->linedisp;

	if (page->overflows && page->step)
		mod_timer(&page->timer, jiffies + page->step);
	/* The core reports a new step only if it would scroll the message itself. */
	else if (page->overflows && READ_ONCE(linedisp->message_len) <= linedisp->num_chars)
		mod_timer(&page->timer, round_jiffies(jiffies + HZ));
	else
		timer_delete(&page->timer);
}

static void lay_out(struct seglcd_page *page)
{
	const struct seglcd_text *text = &page->text;
	struct seglcd_line *line = page->line;
	struct seglcd_shape *shape = &line->shape;
	struct seglcd_span number = {};

	shape->plus_is_glyph = line->own_map && !line->fit;
	page->overflows = shape->count && !seglcd_layout_fit(shape, text, line->right, line->lit);
	if (page->overflows && line->fit) {
		page->overflows = !seglcd_reading_fit(shape, text, line->right, &line->scratch,
						      line->lit);
		number = seglcd_reading_number(text);
	}

	if (page->overflows && page->step) {
		page->next_position = seglcd_layout_scroll(shape, text, number, page->position,
							   line->lit);
		return;
	}

	page->position = 0;
	if (page->overflows)
		seglcd_layout_cut(shape, text, number, line->lit);
}

/* Draw a text in its bank; unless @from_start, a scroll goes on undisturbed. */
void seglcd_page_show(struct seglcd_page *page, bool from_start)
{
	struct seglcd_line *line = page->line;
	unsigned int bank = page - line->pages, step = page->step;
	bool overflowed = page->overflows;
	struct seglcd *lcd = line->lcd;

	lockdep_assert_held(&lcd->lock);

	if (from_start)
		page->position = 0;
	page->step = READ_ONCE(line->linedisp.scroll_rate);
	lay_out(page);

	seglcd_clear_cells(lcd->ram, line->cells, bank, seglcd_cells(lcd));
	for (unsigned int i = 0; i < line->shape.count; i++)
		if (line->lit[i])
			seglcd_line_mark(line, i, line->lit[i], lcd->ram, bank);
	seglcd_kick(lcd);

	if (from_start || page->step != step || page->overflows != overflowed)
		arm_timer(page);
}

/* Draw the line's texts again, as a setting has changed. */
void seglcd_line_show(struct seglcd_line *line)
{
	for (unsigned int bank = 0; bank < ARRAY_SIZE(line->pages); bank++)
		if (line->pages[bank].text.len)
			seglcd_page_show(&line->pages[bank], false);
}

/* Call before the text changes. */
void seglcd_page_keep_scroll(struct seglcd_page *page)
{
	page->kept.scrolled = page->overflows && page->step && page->line->fit;
	if (!page->kept.scrolled)
		return;

	page->kept.pattern = seglcd_reading_pattern(&page->text);
	page->kept.position = page->position;
	page->kept.next_step = page->timer.expires;
}

/* A live value would never come into view if each new one started the scroll again. */
void seglcd_page_show_new(struct seglcd_page *page, bool changed)
{
	if (!page->kept.scrolled || page->kept.pattern != seglcd_reading_pattern(&page->text)) {
		seglcd_page_show(page, changed);
		return;
	}

	page->position = page->kept.position;
	seglcd_page_show(page, false);
	if (page->overflows && page->step)
		mod_timer(&page->timer, page->kept.next_step);
}

/* Follow a change of scroll_step_ms. */
void seglcd_line_check_step(struct seglcd_line *line)
{
	for (unsigned int bank = 0; bank < ARRAY_SIZE(line->pages); bank++) {
		struct seglcd_page *page = &line->pages[bank];

		if (page->overflows && page->step != READ_ONCE(line->linedisp.scroll_rate))
			seglcd_page_show(page, false);
	}
}

static void scroll(struct timer_list *timer)
{
	struct seglcd_page *page = timer_container_of(page, timer, timer);

	guard(spinlock_irqsave)(&page->line->lcd->lock);

	/* A new text may have come while this waited for the lock. */
	if (!page->overflows || timer_pending(timer))
		return;

	if (page->step) {
		page->position = page->next_position;
		seglcd_page_show(page, false);
	} else {
		seglcd_line_check_step(page->line);
	}
	arm_timer(page);
}

/* The banks are about to go: bring the icons of the one on show into bank 0. */
static void keep_shown_icons(struct seglcd *lcd)
{
	unsigned int shown = seglcd_bank_row(lcd->settings.bank);
	struct seglcd_icon *icon;

	list_for_each_entry(icon, &lcd->icons, node)
		for (unsigned int i = 0; i < icon->nr_cells; i++)
			__assign_bit(icon->cells[i], lcd->ram,
				     test_bit(icon->cells[i] + shown, lcd->ram));

	/* Not in the same pass, as a gauge's cells may be icons too. */
	list_for_each_entry(icon, &lcd->icons, node)
		for (unsigned int i = 0; i < icon->nr_cells; i++)
			__clear_bit(icon->cells[i] + seglcd_bank_row(1), lcd->ram);
}

/* The same for a line's text */
static void keep_shown_text(struct seglcd_line *line)
{
	struct seglcd_page *hidden = &line->pages[1];

	if (line->lcd->settings.bank)
		line->pages[0].text = hidden->text;
	hidden->text.len = 0;
	hidden->overflows = false;
	line->pages[0].overflows &= !!line->pages[0].text.len;
	arm_timer(hidden);
}

/* Change the drive mode, and move the text and icons whose cells change with it. */
void seglcd_lines_set_mode(struct seglcd *lcd, unsigned int backplanes)
{
	bool merge = seglcd_has_banks(lcd->settings.backplanes) && !seglcd_has_banks(backplanes);
	struct seglcd_line *line;

	/* Clear all before drawing any, as one line's new cells may be another's old ones. */
	list_for_each_entry(line, &lcd->lines, node) {
		for (unsigned int bank = 0; bank < ARRAY_SIZE(line->pages); bank++)
			if (line->pages[bank].text.len &&
			    (!line->digits || (merge && (bank || lcd->settings.bank))))
				seglcd_clear_cells(lcd->ram, line->cells, bank, seglcd_cells(lcd));
		if (merge)
			keep_shown_text(line);
	}
	if (merge)
		keep_shown_icons(lcd);

	lcd->settings.backplanes = backplanes;

	list_for_each_entry(line, &lcd->lines, node) {
		find_shape(line);
		/* It never exceeds what the core sized its buffer for. */
		WRITE_ONCE(line->linedisp.num_chars, line->shape.count);
		for (unsigned int bank = 0; bank < ARRAY_SIZE(line->pages); bank++)
			if (line->pages[bank].text.len &&
			    (!line->digits || (merge && lcd->settings.bank)))
				seglcd_page_show(&line->pages[bank], true);
	}
}

/* The line has been parsed, in the mode that gives it the most digits. */
int seglcd_line_init(struct seglcd_line *line)
{
	struct seglcd_shape *shape = &line->shape;
	struct device *dev = line->lcd->dev;

	shape->uniform = !line->digits;
	shape->digits = line->digits ?: &line->alike;
	line->fit = true;
	line->lit = devm_kcalloc(dev, shape->count, sizeof(u32), GFP_KERNEL);
	line->cells = devm_bitmap_zalloc(dev, seglcd_cells(line->lcd), GFP_KERNEL);
	if (!line->lit || !line->cells)
		return -ENOMEM;

	find_shape(line);
	for (unsigned int bank = 0; bank < ARRAY_SIZE(line->pages); bank++) {
		line->pages[bank].line = line;
		timer_setup(&line->pages[bank].timer, scroll, 0);
	}
	return 0;
}
