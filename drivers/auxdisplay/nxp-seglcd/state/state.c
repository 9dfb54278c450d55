// SPDX-License-Identifier: GPL-2.0
/* The wanted settings, picture and icons, and snapshots of them */

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/minmax.h>

#include "state.h"

/* The end of a write to /dev/lcd is not known, so it is given this long. */
#define EDIT_MS	20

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
	guard(spinlock_irqsave)(&state->lock);
	for (size_t i = 0; i < count; i++) {
		unsigned int cell, bits = seglcd_locate(state, offset + i, &cell);

		for (unsigned int bit = 0; bit < bits; bit++)
			__assign_bit(cell + seglcd_cell(bit, 0), state->ram, buf[i] & BIT(7 - bit));
	}
	seglcd_worker_kick(&state->worker);
}

void seglcd_icon_set(struct seglcd_icon *icon, unsigned int level)
{
	struct seglcd_state *state = icon->state;

	guard(spinlock_irqsave)(&state->lock);
	for (unsigned int i = 0; i < icon->nr_cells; i++)
		__assign_bit(icon->cells[i] + seglcd_bank_row(state->input_bank), state->ram,
			     level > (icon->gauge ? i : 0));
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

/* The banks are about to go: bring the icons of the one on show into bank 0. */
static void seglcd_icons_keep_shown(struct seglcd_state *state)
{
	unsigned int shown = seglcd_bank_row(state->settings.bank);
	struct seglcd_icon *icon;

	list_for_each_entry(icon, &state->icons, node)
		for (unsigned int i = 0; i < icon->nr_cells; i++)
			__assign_bit(icon->cells[i], state->ram,
				     test_bit(icon->cells[i] + shown, state->ram));

	/* This takes a second pass, as a gauge's cells may be icons too. */
	list_for_each_entry(icon, &state->icons, node)
		for (unsigned int i = 0; i < icon->nr_cells; i++)
			__clear_bit(icon->cells[i] + seglcd_bank_row(1), state->ram);
}

/* When the banks go, what is on show moves to bank 0, and the rest is dropped. */
int seglcd_set_mode(struct seglcd_state *state, unsigned int backplanes)
{
	bool banks_go;

	if (backplanes < state->min_backplanes || backplanes > state->max_backplanes)
		return -EINVAL;

	guard(spinlock_irqsave)(&state->lock);
	if (backplanes == state->settings.backplanes)
		return 0;

	banks_go = seglcd_has_banks(state, state->settings.backplanes) &&
		   !seglcd_has_banks(state, backplanes);
	seglcd_lines_leave_mode(state, banks_go);
	if (banks_go)
		seglcd_icons_keep_shown(state);

	state->settings.backplanes = backplanes;
	seglcd_lines_enter_mode(state, banks_go && state->settings.bank);
	if (banks_go) {
		state->settings.bank = 0;
		state->input_bank = 0;
	}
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

static ktime_t seglcd_take_snapshot(struct seglcd_worker *worker, bool now)
{
	struct seglcd_state *state = container_of(worker, struct seglcd_state, worker);
	struct seglcd_snapshot *snapshot = &worker->snapshot;
	ktime_t wait;

	guard(spinlock_irqsave)(&state->lock);

	wait = ktime_add_ms(state->edited, EDIT_MS) - ktime_get();
	if (wait > 0 && !now)
		return wait;

	snapshot->settings = state->settings;
	snapshot->flipped = state->flipped;
	bitmap_copy(snapshot->picture, state->ram, seglcd_cells(state->bus));
	seglcd_blink_apply(state, snapshot);
	state->flipped = false;
	state->edited = 0;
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

	ret = seglcd_blink_init(state);
	if (ret)
		return ret;

	ret = seglcd_worker_init(&state->worker);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, seglcd_state_stop, state);
}
