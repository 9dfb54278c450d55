// SPDX-License-Identifier: GPL-2.0
/* Blinking: by the chip where it can, by a timer where it cannot */

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/lockdep.h>
#include <linux/math.h>
#include <linux/time64.h>

#include "state.h"

#define MAX_RATE	3

static unsigned int frame_hz(const struct seglcd *lcd)
{
	return lcd->clk ? lcd->clk_frame_hz : lcd->settings.frame_hz;
}

static unsigned int chip_period(const struct seglcd *lcd, unsigned int rate)
{
	return DIV_ROUND_CLOSEST((16 << rate) * (unsigned int)MSEC_PER_SEC, frame_hz(lcd));
}

static bool blinks_cells(const struct seglcd_blink *blink)
{
	return blink->mode == SEGLCD_BLINK_DIGITS || blink->mode == SEGLCD_BLINK_COLONS;
}

/* The chip's rate that does what is wanted to within 20%, or 0 */
static unsigned int chip_rate(const struct seglcd *lcd)
{
	const struct seglcd_blink *blink = &lcd->blink;

	if (!blink->ms || !(lcd->link.chip->flags & SEGLCD_BLINKS) || !frame_hz(lcd))
		return 0;
	if (blinks_cells(blink) && !seglcd_has_banks(lcd->settings.backplanes))
		return 0;

	for (unsigned int rate = 1; rate <= MAX_RATE; rate++)
		if (5 * abs((int)(chip_period(lcd, rate) - blink->ms)) <= blink->ms)
			return rate;
	return 0;
}

static bool is_blinking(const struct seglcd *lcd)
{
	return lcd->blink.ms && (!blinks_cells(&lcd->blink) ||
				 !bitmap_empty(lcd->blink.cells, seglcd_cells(lcd)));
}

unsigned int seglcd_blink_period(const struct seglcd *lcd)
{
	unsigned int rate = chip_rate(lcd);

	return rate ? chip_period(lcd, rate) : lcd->blink.ms;
}

/* Turn a copy of the wanted state into what the chips should hold right now. */
void seglcd_blink_apply(const struct seglcd *lcd, struct seglcd_settings *settings,
			unsigned long *picture)
{
	const struct seglcd_blink *blink = &lcd->blink;
	unsigned int cells = seglcd_cells(lcd);

	if (!is_blinking(lcd))
		return;

	settings->blink_rate = chip_rate(lcd);
	if (settings->blink_rate) {
		settings->blink_banks = blink->mode != SEGLCD_BLINK_ALL;
		if (blinks_cells(blink)) {
			seglcd_copy_bank(picture, settings->bank, cells);
			seglcd_clear_cells(picture, blink->cells, !settings->bank, cells);
		}
		return;
	}

	if (!blink->dark)
		return;

	switch (blink->mode) {
	case SEGLCD_BLINK_ALL:
		settings->enable = false;
		break;
	case SEGLCD_BLINK_ALTERNATE:
		settings->bank = !settings->bank;
		break;
	case SEGLCD_BLINK_DIGITS:
	case SEGLCD_BLINK_COLONS:
		seglcd_clear_cells(picture, blink->cells, settings->bank, cells);
		break;
	}
}

static unsigned long half_period(const struct seglcd_blink *blink)
{
	return msecs_to_jiffies(blink->ms / 2);
}

static void toggle(struct timer_list *timer)
{
	struct seglcd *lcd = timer_container_of(lcd, timer, blink.timer);
	struct seglcd_blink *blink = &lcd->blink;
	unsigned long next;

	guard(spinlock_irqsave)(&lcd->lock);

	/* It may have been stopped or restarted while this waited for the lock. */
	if (!blink->running || timer_pending(timer))
		return;

	/* Timers fire late. Keep the beat, but do not race to catch up. */
	next = timer->expires + half_period(blink);
	mod_timer(timer, time_after(next, jiffies) ? next : jiffies + half_period(blink));
	blink->dark = !blink->dark;
	seglcd_kick(lcd);
}

/* Call after any change of settings: most bear on who blinks, if anyone does. */
void seglcd_blink_changed(struct seglcd *lcd)
{
	bool by_timer = is_blinking(lcd) && !chip_rate(lcd) && lcd->settings.enable;
	struct seglcd_blink *blink = &lcd->blink;

	lockdep_assert_held(&lcd->lock);

	if (!by_timer)
		timer_delete(&blink->timer);
	else if (!blink->running)
		mod_timer(&blink->timer, jiffies + half_period(blink));
	blink->dark &= by_timer && blink->running;
	blink->running = by_timer;
	seglcd_kick(lcd);
}

void seglcd_blink_set(struct seglcd *lcd, unsigned int ms)
{
	/* A new period starts afresh, in the lit half. */
	if (ms != lcd->blink.ms)
		lcd->blink.running = false;
	lcd->blink.ms = ms;
	seglcd_blink_changed(lcd);
}

/* Call when the blink mode, a line's blinking digits, or their cells have changed. */
void seglcd_blink_collect(struct seglcd *lcd)
{
	struct seglcd_line *line;
	unsigned int digit;

	bitmap_zero(lcd->blink.cells, seglcd_cells(lcd));
	list_for_each_entry(line, &lcd->lines, node) {
		for (digit = 0; digit < line->shape.count; digit++) {
			if (lcd->blink.mode == SEGLCD_BLINK_COLONS)
				seglcd_line_mark(line, digit, SEGLCD_SEG_COLON, lcd->blink.cells, 0);
			else if (test_bit(digit, line->blink_digits))
				seglcd_line_mark(line, digit, U32_MAX, lcd->blink.cells, 0);
		}
	}
	seglcd_blink_changed(lcd);
}

int seglcd_blink_init(struct seglcd *lcd)
{
	timer_setup(&lcd->blink.timer, toggle, 0);
	lcd->blink.cells = devm_bitmap_zalloc(lcd->dev, seglcd_cells(lcd), GFP_KERNEL);
	return lcd->blink.cells ? 0 : -ENOMEM;
}
