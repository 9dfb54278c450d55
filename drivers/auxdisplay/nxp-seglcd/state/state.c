// SPDX-License-Identifier: GPL-2.0
/* The wanted settings, picture and icons, and snapshots of them */

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/slab.h>

#include "state.h"

/* Find the first cell of a byte of the image, and return how many cells it has. */
static unsigned int seglcd_locate(const struct seglcd_state *state, unsigned int offset,
				  unsigned int *cell)
{
	unsigned int column = offset % seglcd_row_size(state) * BITS_PER_BYTE;

	*cell = seglcd_cell(column, offset / seglcd_row_size(state));
	return min_t(unsigned int, state->bus->columns - column, BITS_PER_BYTE);
}

/* The image has four rows, with S0 in a row's most significant bit. */
void seglcd_read_ram(struct seglcd_state *state, u8 *buf, size_t offset, size_t count)
{
	seglcd_rows_settle(state);
	guard(spinlock_irqsave)(&state->lock);
	for (size_t i = 0; i < count; i++) {
		unsigned int cell, bits = seglcd_locate(state, offset + i, &cell);

		buf[i] = 0;
		for (unsigned int bit = 0; bit < bits; bit++)
			buf[i] |= test_bit(cell + seglcd_cell(bit, 0), state->ram) << (7 - bit);
	}
}

void seglcd_write_ram(struct seglcd_state *state, const u8 *buf, size_t offset, size_t count)
{
	seglcd_rows_settle(state);
	guard(spinlock_irqsave)(&state->lock);
	for (size_t i = 0; i < count; i++) {
		unsigned int cell, bits = seglcd_locate(state, offset + i, &cell);

		for (unsigned int bit = 0; bit < bits; bit++)
			__assign_bit(cell + seglcd_cell(bit, 0), state->ram, buf[i] & BIT(7 - bit));
	}
	seglcd_worker_kick(&state->worker);
}

static void seglcd_icon_draw(struct seglcd_icon *icon, unsigned int bank)
{
	for (unsigned int i = 0; i < icon->nr_cells; i++)
		__assign_bit(icon->cells[i] + seglcd_bank_row(bank), icon->state->ram,
			     icon->level > (icon->gauge ? i : 0));
}

/* A trigger knows nothing of banks, so it draws in both. So does the "off" that follows its end. */
static void seglcd_icon_follow_trigger(struct seglcd_icon *icon, bool triggered)
{
	struct seglcd_state *state = icon->state;

	if ((triggered || icon->triggered) && seglcd_has_banks(state, state->settings.backplanes))
		seglcd_icon_draw(icon, !state->input_bank);
	icon->triggered = triggered;
}

void seglcd_icon_set(struct seglcd_icon *icon, unsigned int level, bool triggered)
{
	struct seglcd_state *state = icon->state;

	guard(spinlock_irqsave)(&state->lock);
	icon->level = level;
	seglcd_icon_draw(icon, state->input_bank);
	seglcd_icon_follow_trigger(icon, triggered);
	seglcd_worker_kick(&state->worker);
}

/* It is read from the picture, as text and "ram" can change its cells too. */
unsigned int seglcd_icon_get(struct seglcd_icon *icon)
{
	unsigned int levels = icon->gauge ? icon->nr_cells : 1, level = 0;
	struct seglcd_state *state = icon->state;

	guard(spinlock_irqsave)(&state->lock);
	while (level < levels &&
	       test_bit(icon->cells[level] + seglcd_bank_row(state->input_bank), state->ram))
		level++;
	return level;
}

/* Whether a text in the bank on show lights a cell */
static bool seglcd_text_lights(const struct seglcd_state *state, unsigned int cell)
{
	struct seglcd_line *line;

	list_for_each_entry(line, &state->lines, node)
		if (test_bit(cell, line->captions[state->settings.bank].drawn))
			return true;
	return false;
}

/* The banks are about to go, and the lines to clear cells that may be icons too. */
static void seglcd_icons_note_shown(struct seglcd_state *state)
{
	unsigned int row = seglcd_bank_row(state->settings.bank);
	struct seglcd_icon *icon;

	list_for_each_entry(icon, &state->icons, node)
		for (unsigned int i = 0; i < icon->nr_cells; i++) {
			__assign_bit(i, icon->shown, test_bit(icon->cells[i] + row, state->ram));
			__assign_bit(i, icon->by_text, seglcd_text_lights(state, icon->cells[i]));
		}
}

/* They have gone. A cell that was as its text had it still follows that text, which may move. */
static void seglcd_icons_keep_shown(struct seglcd_state *state)
{
	struct seglcd_icon *icon;

	list_for_each_entry(icon, &state->icons, node)
		for (unsigned int i = 0; i < icon->nr_cells; i++) {
			unsigned int cell = icon->cells[i], twin = cell + seglcd_bank_row(1);
			bool lit = test_bit(i, icon->shown);

			if (lit == test_bit(i, icon->by_text))
				lit = seglcd_text_lights(state, cell);
			__assign_bit(cell, state->ram, lit);
			__assign_bit(twin, state->ram, seglcd_text_lights(state, twin));
		}
}

/* The banks have come. */
static void seglcd_icons_spread_triggers(struct seglcd_state *state)
{
	struct seglcd_icon *icon;

	list_for_each_entry(icon, &state->icons, node)
		seglcd_icon_follow_trigger(icon, icon->triggered);
}

/* When the banks go, what is on show moves to bank 0, and the rest is dropped. */
int seglcd_set_mode(struct seglcd_state *state, unsigned int backplanes)
{
	bool had_banks, banks_go;

	if (!seglcd_allows_mode(state, backplanes))
		return -EINVAL;

	seglcd_rows_settle(state);
	guard(spinlock_irqsave)(&state->lock);
	if (backplanes == state->settings.backplanes)
		return 0;

	had_banks = seglcd_has_banks(state, state->settings.backplanes);
	banks_go = had_banks && !seglcd_has_banks(state, backplanes);
	if (banks_go)
		seglcd_icons_note_shown(state);
	seglcd_lines_leave_mode(state, banks_go);

	state->settings.backplanes = backplanes;
	seglcd_lines_enter_mode(state, banks_go && state->settings.bank);
	if (banks_go) {
		state->settings.bank = 0;
		state->input_bank = 0;
		seglcd_icons_keep_shown(state);
	}
	if (!had_banks)
		seglcd_icons_spread_triggers(state);
	seglcd_blink_mode_changed(state);
	seglcd_worker_kick(&state->worker);
	return 0;
}

void seglcd_set_bias(struct seglcd_state *state, bool half)
{
	guard(spinlock_irqsave)(&state->lock);
	state->settings.half_bias = half;
	seglcd_worker_kick(&state->worker);
}

void seglcd_set_contrast(struct seglcd_state *state, unsigned int contrast)
{
	guard(spinlock_irqsave)(&state->lock);
	state->settings.contrast = contrast;
	seglcd_worker_kick(&state->worker);
}

void seglcd_set_enable(struct seglcd_state *state, bool enable)
{
	guard(spinlock_irqsave)(&state->lock);
	state->settings.enable = enable;
	seglcd_blink_changed(state);
	seglcd_worker_kick(&state->worker);
}

int seglcd_set_frame_rate(struct seglcd_state *state, unsigned int hz)
{
	if (seglcd_find_frame_rate(state->bus->part, hz) < 0)
		return -EINVAL;

	guard(spinlock_irqsave)(&state->lock);
	state->settings.frame_hz = hz;
	seglcd_blink_changed(state);
	seglcd_worker_kick(&state->worker);
	return 0;
}

int seglcd_set_bank(struct seglcd_state *state, unsigned int bank)
{
	seglcd_rows_settle(state);
	guard(spinlock_irqsave)(&state->lock);
	if (bank && !seglcd_has_banks(state, state->settings.backplanes))
		return -EINVAL;

	state->flipped |= bank != state->settings.bank;
	state->settings.bank = bank;
	seglcd_worker_kick(&state->worker);
	return 0;
}

int seglcd_set_input_bank(struct seglcd_state *state, unsigned int bank)
{
	guard(spinlock_irqsave)(&state->lock);
	if (bank && !seglcd_has_banks(state, state->settings.backplanes))
		return -EINVAL;

	state->input_bank = bank;
	return 0;
}

static void seglcd_take_snapshot(struct seglcd_worker *worker)
{
	struct seglcd_state *state = container_of(worker, struct seglcd_state, worker);
	struct seglcd_snapshot *snapshot = &worker->snapshot;

	guard(spinlock_irqsave)(&state->lock);
	snapshot->settings = state->settings;
	snapshot->flipped = state->flipped;
	bitmap_copy(snapshot->picture, state->ram, seglcd_cells(state->bus));
	seglcd_blink_apply(state, snapshot);
	state->flipped = false;
}

/* Make @cells a picture of those that a line would have in a mode, and return it. */
static unsigned long *seglcd_cells_in_mode(const struct seglcd_line *line, unsigned int backplanes,
					   unsigned long *cells)
{
	const struct seglcd_bus *bus = line->state->bus;
	struct seglcd_wiring wiring = line->wiring;
	struct seglcd_shape shape = {};

	seglcd_wiring_set_mode(&wiring, bus->columns, backplanes, &shape);
	bitmap_zero(cells, seglcd_cells(bus));
	for (unsigned int i = 0; i < shape.count; i++)
		seglcd_wiring_mark(&wiring, &shape, i, U32_MAX, cells);
	return cells;
}

/* The name of what would have one of a line's cells in a mode, or NULL */
static const char *seglcd_overlap(const struct seglcd_line *line, unsigned int backplanes,
				  unsigned long *own, unsigned long *others)
{
	const struct seglcd_state *state = line->state;
	const struct seglcd_line *other;
	const struct seglcd_icon *icon;

	seglcd_cells_in_mode(line, backplanes, own);
	list_for_each_entry(other, &state->lines, node)
		if (other != line &&
		    bitmap_intersects(own, seglcd_cells_in_mode(other, backplanes, others),
				      seglcd_cells(state->bus)))
			return other->label;

	list_for_each_entry(icon, &state->icons, node)
		for (unsigned int i = 0; i < icon->nr_cells; i++)
			if (test_bit(icon->cells[i], own))
				return icon->name;
	return NULL;
}

/* Counted lines spread as backplanes go. Cells that the described mode shares are meant to be. */
static int seglcd_find_overlaps(struct seglcd_state *state)
{
	unsigned int longs = BITS_TO_LONGS(seglcd_cells(state->bus));
	struct seglcd_line *line;

	unsigned long *pictures __free(kfree) = kzalloc_objs(*pictures, 2 * longs);
	if (!pictures)
		return -ENOMEM;

	for (unsigned int n = state->min_backplanes; n < state->max_backplanes; n++) {
		struct seglcd_overlap *found = &state->overlaps[n - 1];

		list_for_each_entry(line, &state->lines, node)
			if (!line->wiring.digits && !found->other) {
				found->line = line->label;
				found->other = seglcd_overlap(line, n, pictures, pictures + longs);
			}
	}
	return 0;
}

void seglcd_state_init(struct seglcd_state *state, struct seglcd_bus *bus)
{
	state->bus = bus;
	state->worker.bus = bus;
	state->worker.take_snapshot = seglcd_take_snapshot;
	state->settings.enable = true;
	INIT_LIST_HEAD(&state->lines);
	INIT_LIST_HEAD(&state->icons);
	spin_lock_init(&state->lock);
}

/* The timers kick the worker, so they have to stop before it does. */
static void seglcd_state_stop(void *state)
{
	seglcd_lines_stop(state);
	seglcd_blink_stop(state);
}

/* The display has been described. Start its chips, with a blank picture. */
int seglcd_state_start(struct seglcd_state *state)
{
	struct device *dev = state->bus->dev;
	int ret;

	state->ram = devm_bitmap_zalloc(dev, seglcd_cells(state->bus), GFP_KERNEL);
	if (!state->ram)
		return -ENOMEM;

	seglcd_lines_start(state);

	ret = seglcd_find_overlaps(state);
	if (ret)
		return ret;

	ret = seglcd_blink_init(state);
	if (ret)
		return ret;

	ret = seglcd_worker_init(&state->worker);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, seglcd_state_stop, state);
}
