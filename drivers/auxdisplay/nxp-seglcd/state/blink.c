// SPDX-License-Identifier: GPL-2.0
/* Blinking: by the chip where it can, by a timer where it cannot */

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/lockdep.h>
#include <linux/math.h>

#include "state.h"

#define MAX_RATE	3

static bool seglcd_blinks_cells(const struct seglcd_blink *blink)
{
	return blink->mode == SEGLCD_BLINK_DIGITS || blink->mode == SEGLCD_BLINK_COLONS;
}

static unsigned int seglcd_chip_period(const struct seglcd_state *state, unsigned int rate)
{
	return state->bus->part->set->blink_ms(state->bus, state->settings.frame_hz, rate);
}

/* The chip's rate that does what is wanted to within 20%, or 0 */
static unsigned int seglcd_chip_rate(const struct seglcd_state *state)
{
	const struct seglcd_blink *blink = &state->blink;

	if (!blink->ms || !(state->bus->part->flags & SEGLCD_BLINKS))
		return 0;
	if (seglcd_blinks_cells(blink) && !seglcd_has_banks(state, state->settings.backplanes))
		return 0;

	for (unsigned int rate = 1; rate <= MAX_RATE; rate++)
		if (5 * abs((int)(seglcd_chip_period(state, rate) - blink->ms)) <= blink->ms)
			return rate;
	return 0;
}

static bool seglcd_is_blinking(const struct seglcd_state *state)
{
	return state->blink.ms && (!seglcd_blinks_cells(&state->blink) ||
				   !bitmap_empty(state->blink.cells, seglcd_cells(state->bus)));
}

/* Turn a copy of the wanted state into what the chips should hold right now. */
void seglcd_blink_apply(const struct seglcd_state *state, struct seglcd_snapshot *snapshot)
{
	struct seglcd_settings *settings = &snapshot->settings;
	const struct seglcd_blink *blink = &state->blink;
	unsigned int cells = seglcd_cells(state->bus);

	if (!seglcd_is_blinking(state))
		return;

	settings->blink_rate = seglcd_chip_rate(state);
	if (settings->blink_rate) {
		settings->blink_banks = blink->mode != SEGLCD_BLINK_ALL;
		if (seglcd_blinks_cells(blink)) {
			seglcd_copy_bank(snapshot->picture, settings->bank, cells);
			seglcd_clear_cells(snapshot->picture, blink->cells, !settings->bank, cells);
		}
		return;
	}

	if (!blink->dark)
		return;

	if (seglcd_blinks_cells(blink))
		seglcd_clear_cells(snapshot->picture, blink->cells, settings->bank, cells);
	else if (blink->mode == SEGLCD_BLINK_ALTERNATE)
		settings->bank = !settings->bank;
	else
		settings->enable = false;
}

static unsigned long seglcd_half_period(const struct seglcd_blink *blink)
{
	return msecs_to_jiffies(blink->ms / 2);
}

static void seglcd_blink_toggle(struct timer_list *timer)
{
	struct seglcd_state *state = timer_container_of(state, timer, blink.timer);
	struct seglcd_blink *blink = &state->blink;
	unsigned long next;

	guard(spinlock_irqsave)(&state->lock);

	/* It may have been stopped or restarted while this waited for the lock. */
	if (!blink->running || timer_pending(timer))
		return;

	/* Timers fire late. Keep the beat, but do not race to catch up. */
	next = timer->expires + seglcd_half_period(blink);
	mod_timer(timer, time_after(next, jiffies) ? next : jiffies + seglcd_half_period(blink));
	blink->dark = !blink->dark;
	seglcd_worker_kick(&state->worker);
}

/* A setting has changed that bears on who blinks, if anyone does. */
void seglcd_blink_changed(struct seglcd_state *state)
{
	struct seglcd_blink *blink = &state->blink;
	bool by_timer = seglcd_is_blinking(state) && !seglcd_chip_rate(state) &&
			state->settings.enable;

	lockdep_assert_held(&state->lock);

	if (!by_timer)
		timer_delete(&blink->timer);
	else if (!blink->running)
		mod_timer(&blink->timer, jiffies + seglcd_half_period(blink));
	blink->dark &= by_timer && blink->running;
	blink->running = by_timer;
	seglcd_worker_kick(&state->worker);
}

/* Work out which cells blink. */
static void seglcd_blink_collect(struct seglcd_state *state)
{
	bool colons = state->blink.mode == SEGLCD_BLINK_COLONS;
	unsigned long *cells = state->blink.cells;
	struct seglcd_line *line;

	bitmap_zero(cells, seglcd_cells(state->bus));
	list_for_each_entry(line, &state->lines, node)
		for (unsigned int i = 0; i < line->shape.count; i++)
			if (colons || test_bit(i, line->blink_digits))
				seglcd_wiring_mark(&line->wiring, &line->shape, i,
						   colons ? SEGLCD_SEG_COLON : U32_MAX, cells);
	seglcd_blink_changed(state);
}

/* The drive mode has changed, and with it perhaps the lines' cells and the banks. */
void seglcd_blink_mode_changed(struct seglcd_state *state)
{
	if (state->blink.mode == SEGLCD_BLINK_ALTERNATE &&
	    !seglcd_has_banks(state, state->settings.backplanes))
		state->blink.mode = SEGLCD_BLINK_ALL;
	seglcd_blink_collect(state);
}

void seglcd_blink_set(struct seglcd_state *state, unsigned int ms)
{
	guard(spinlock_irqsave)(&state->lock);

	/* A new period starts afresh, in the lit half. */
	if (ms != state->blink.ms)
		state->blink.running = false;
	state->blink.ms = ms;
	seglcd_blink_changed(state);
}

/* The period in use, which is the chip's own if the chip blinks */
unsigned int seglcd_blink_get(struct seglcd_state *state)
{
	unsigned int rate;

	guard(spinlock_irqsave)(&state->lock);
	rate = seglcd_chip_rate(state);
	return rate ? seglcd_chip_period(state, rate) : state->blink.ms;
}

int seglcd_blink_set_mode(struct seglcd_state *state, enum seglcd_blink_mode mode)
{
	guard(spinlock_irqsave)(&state->lock);
	if (mode == SEGLCD_BLINK_ALTERNATE && !seglcd_has_banks(state, state->settings.backplanes))
		return -EINVAL;

	state->blink.mode = mode;
	seglcd_blink_collect(state);
	return 0;
}

void seglcd_blink_set_digits(struct seglcd_line *line, const unsigned long *digits)
{
	guard(spinlock_irqsave)(&line->state->lock);
	bitmap_copy(line->blink_digits, digits, SEGLCD_MAX_DIGITS);
	seglcd_blink_collect(line->state);
}

void seglcd_blink_get_digits(struct seglcd_line *line, unsigned long *digits)
{
	guard(spinlock_irqsave)(&line->state->lock);
	bitmap_copy(digits, line->blink_digits, SEGLCD_MAX_DIGITS);
}

/* The timer will not run again, and must not leave the glass in its dark half. */
void seglcd_blink_end_lit(struct seglcd_state *state)
{
	if (READ_ONCE(state->blink.running))
		seglcd_blink_set(state, 0);
}

void seglcd_blink_stop(struct seglcd_state *state)
{
	timer_shutdown_sync(&state->blink.timer);
}

int seglcd_blink_init(struct seglcd_state *state)
{
	const struct seglcd_bus *bus = state->bus;

	timer_setup(&state->blink.timer, seglcd_blink_toggle, 0);
	state->blink.cells = devm_bitmap_zalloc(bus->dev, seglcd_cells(bus), GFP_KERNEL);
	return state->blink.cells ? 0 : -ENOMEM;
}
