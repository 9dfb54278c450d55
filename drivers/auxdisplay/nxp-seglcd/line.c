// SPDX-License-Identifier: GPL-2.0
/* A line of digits: where its cells are, and drawing and scrolling its text */

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/lockdep.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "seglcd.h"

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

static void arm_timer(struct seglcd_line *line)
{
	const struct linedisp *linedisp = &line->linedisp;

	if (line->overflows && line->step)
		mod_timer(&line->timer, jiffies + line->step);
	/* The core reports a new step only if it would scroll the message itself. */
	else if (line->overflows && READ_ONCE(linedisp->message_len) <= linedisp->num_chars)
		mod_timer(&line->timer, round_jiffies(jiffies + HZ));
	else
		timer_delete(&line->timer);
}

static void lay_out(struct seglcd_line *line)
{
	const struct seglcd_text *text = &line->text;
	struct seglcd_shape *shape = &line->shape;
	struct seglcd_span number = {};

	shape->plus_is_glyph = line->own_map && !line->fit;
	line->overflows = shape->count && !seglcd_layout_fit(shape, text, line->right, line->lit);
	if (line->overflows && line->fit) {
		line->overflows = !seglcd_reading_fit(shape, text, line->right, &line->lcd->scratch,
						      line->lit);
		number = seglcd_reading_number(text);
	}

	if (line->overflows && line->step) {
		line->next_position = seglcd_layout_scroll(shape, text, number, line->position,
							   line->lit);
		return;
	}

	line->position = 0;
	if (line->overflows)
		seglcd_layout_cut(shape, text, number, line->lit);
}

static void draw(struct seglcd_line *line, unsigned int bank)
{
	const struct seglcd_shape *shape = &line->shape;
	struct seglcd *lcd = line->lcd;

	lockdep_assert_held(&lcd->lock);

	line->step = READ_ONCE(line->linedisp.scroll_rate);
	lay_out(line);

	line->bank = bank;
	seglcd_clear_cells(lcd->ram, line->cells, bank, seglcd_cells(lcd));
	for (unsigned int i = 0; i < shape->count; i++)
		if (line->lit[i])
			seglcd_line_mark(line, i, line->lit[i], lcd->ram, bank);
	seglcd_kick(lcd);
}

/* Draw the line's text; unless @from_start, a scroll goes on undisturbed. */
void seglcd_line_show(struct seglcd_line *line, bool from_start)
{
	unsigned int step = line->step;
	bool overflowed = line->overflows;

	if (from_start)
		line->position = 0;
	draw(line, line->lcd->input_bank);
	if (from_start || line->step != step || line->overflows != overflowed)
		arm_timer(line);
}

/* Call before the text changes. */
void seglcd_line_keep_scroll(struct seglcd_line *line)
{
	line->kept.scrolled = line->overflows && line->step && line->fit;
	if (!line->kept.scrolled)
		return;

	line->kept.pattern = seglcd_reading_pattern(&line->text);
	line->kept.position = line->position;
	line->kept.next_step = line->timer.expires;
}

/* A live value would never come into view if each new one started the scroll again. */
void seglcd_line_show_new(struct seglcd_line *line, bool changed)
{
	if (!line->kept.scrolled || line->kept.pattern != seglcd_reading_pattern(&line->text)) {
		seglcd_line_show(line, changed);
		return;
	}

	line->position = line->kept.position;
	seglcd_line_show(line, false);
	if (line->overflows && line->step)
		mod_timer(&line->timer, line->kept.next_step);
}

/* Follow a change of scroll_step_ms. */
void seglcd_line_check_step(struct seglcd_line *line)
{
	if (line->overflows && line->step != READ_ONCE(line->linedisp.scroll_rate))
		seglcd_line_show(line, false);
}

static void scroll(struct timer_list *timer)
{
	struct seglcd_line *line = timer_container_of(line, timer, timer);

	guard(spinlock_irqsave)(&line->lcd->lock);

	/* A new text may have come while this waited for the lock. */
	if (!line->overflows || timer_pending(timer))
		return;

	if (line->step) {
		line->position = line->next_position;
		draw(line, line->lcd->input_bank);
	} else {
		seglcd_line_check_step(line);
	}
	arm_timer(line);
}

static bool moves(const struct seglcd_line *line, unsigned int backplanes)
{
	return line->text.len && (!line->digits || (line->bank && !seglcd_has_banks(backplanes)));
}

/* Change the drive mode, and move the text whose cells change with it. */
void seglcd_lines_set_mode(struct seglcd *lcd, unsigned int backplanes)
{
	struct seglcd_line *line;

	/* All first, as one line's new cells may be another's old ones. */
	list_for_each_entry(line, &lcd->lines, node)
		if (moves(line, backplanes))
			seglcd_clear_cells(lcd->ram, line->cells, line->bank, seglcd_cells(lcd));

	lcd->settings.backplanes = backplanes;

	list_for_each_entry(line, &lcd->lines, node) {
		find_shape(line);
		/* It never exceeds what the core sized its buffer for. */
		WRITE_ONCE(line->linedisp.num_chars, line->shape.count);
		if (!moves(line, backplanes))
			continue;

		line->position = 0;
		draw(line, seglcd_has_banks(backplanes) ? line->bank : 0);
		arm_timer(line);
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
	timer_setup(&line->timer, scroll, 0);
	return 0;
}
