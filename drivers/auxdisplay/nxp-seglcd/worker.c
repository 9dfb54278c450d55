// SPDX-License-Identifier: GPL-2.0
/* The one user of the bus: snapshots of the wanted state, retries and refreshes */

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/lockdep.h>
#include <linux/minmax.h>

#include "state.h"

/* A glass cannot follow more pictures than this allows, and the bus has other users. */
#define MIN_PERIOD_MS	20
#define BUS_SHARE	4
/* How long a write to /dev/lcd is given to end */
#define EDIT_MS		20

#define START_TRIES	3
#define START_GAP_US	1000
#define FIRST_RETRY_MS	20
#define LAST_RETRY_MS	2000

static void run_in(struct delayed_work *work, unsigned int ms)
{
	mod_delayed_work(system_power_efficient_wq, work, msecs_to_jiffies(ms));
}

/* The wanted state has changed. If the work is queued already, it waits on. */
void seglcd_kick(struct seglcd *lcd)
{
	lockdep_assert_held(&lcd->lock);
	lcd->changed = true;
	queue_delayed_work(system_power_efficient_wq, &lcd->work, 0);
}

static int send_snapshot(struct seglcd *lcd)
{
	struct seglcd_link *link = &lcd->link;
	struct seglcd_settings want;
	struct seglcd_line *line;
	bool flipped, refresh;

	scoped_guard(spinlock_irqsave, &lcd->lock) {
		want = lcd->settings;
		bitmap_copy(lcd->snapshot, lcd->ram, seglcd_cells(lcd));
		seglcd_blink_apply(lcd, &want, lcd->snapshot);
		flipped = lcd->flipped;
		lcd->flipped = false;
		refresh = lcd->refresh_due;
		lcd->refresh_due = false;
		lcd->edited = 0;
		lcd->changed = false;
		list_for_each_entry(line, &lcd->lines, node) {
			line->pages[0].editing = false;
			line->pages[1].editing = false;
		}
	}

	/* Chips that are not started get everything anyway. */
	if (refresh && link->started) {
		int ret = seglcd_refresh(link);

		if (ret)
			return ret;
	}

	/*
	 * Two flips that came faster than the bus look like none, with a new
	 * picture in the bank on show. Show it from the other while that is filled.
	 */
	if (flipped && link->started && want.backplanes == link->settings.backplanes &&
	    seglcd_has_banks(want.backplanes) && want.bank == link->settings.bank &&
	    seglcd_bank_differs(link, lcd->snapshot, want.bank)) {
		struct seglcd_settings other = want;
		int ret;

		other.bank = !want.bank;
		bitmap_copy(lcd->detour, lcd->snapshot, seglcd_cells(lcd));
		seglcd_copy_bank(lcd->detour, want.bank, seglcd_cells(lcd));
		ret = seglcd_update(link, &other, lcd->detour);
		if (ret)
			return ret;
	}

	return seglcd_update(link, &want, lcd->snapshot);
}

/* A part that was just turned on may miss the first transfer. */
static int start_chips(struct seglcd *lcd)
{
	int ret = send_snapshot(lcd);

	for (unsigned int i = 1; ret && i < START_TRIES; i++) {
		fsleep(START_GAP_US);
		ret = send_snapshot(lcd);
	}
	return ret;
}

/* Make an attempt, and work out when the next may follow. */
static void attempt(struct seglcd *lcd, int (*send)(struct seglcd *lcd))
{
	unsigned int transfers = lcd->link.transfers;
	bool was_failing = lcd->failing;
	ktime_t start = ktime_get();
	int err = send(lcd);

	if (lcd->link.transfers == transfers)
		return;

	lcd->last_end = ktime_get();
	lcd->not_before = start + max(ms_to_ktime(MIN_PERIOD_MS),
				      BUS_SHARE * (lcd->last_end - start));

	lcd->failing = err;
	if (err) {
		if (!was_failing) {
			dev_err(lcd->dev, "write to 0x%02x failed (%pe); trying until it works\n",
				lcd->link.msg_port->client->addr, ERR_PTR(err));
			lcd->retry_ms = FIRST_RETRY_MS;
		}
		lcd->not_before = max(lcd->not_before, ktime_add_ms(lcd->last_end, lcd->retry_ms));
		lcd->retry_ms = min(2 * lcd->retry_ms, LAST_RETRY_MS);
	}

	/* The work may be waiting for a time that no longer holds. */
	if (err || was_failing || delayed_work_pending(&lcd->work))
		run_in(&lcd->work, 0);
	if (lcd->failing != was_failing)
		sysfs_notify(&lcd->dev->kobj, NULL, "status");
}

/* Send what is pending, without waiting for its turn. Returns 0 if the chips hold it. */
int seglcd_sync(struct seglcd *lcd)
{
	guard(mutex)(&lcd->bus_lock);

	if (!lcd->online)
		return -EIO;

	/* Anyone may read "status", and must not flood a failing bus by that. */
	if (lcd->failing) {
		s64 us = ktime_us_delta(ktime_add_ms(lcd->last_end, FIRST_RETRY_MS), ktime_get());

		if (us > 0)
			fsleep(us + 1);
	}

	attempt(lcd, send_snapshot);
	return lcd->failing ? -EIO : 0;
}

static void update_work(struct work_struct *work)
{
	struct seglcd *lcd = container_of(to_delayed_work(work), struct seglcd, work);
	ktime_t wait;

	guard(mutex)(&lcd->bus_lock);

	if (!lcd->online)
		return;

	scoped_guard(spinlock_irqsave, &lcd->lock) {
		if (!lcd->changed && !lcd->failing)
			return;
		wait = max(lcd->not_before, ktime_add_ms(lcd->edited, EDIT_MS)) - ktime_get();
	}

	if (wait > 0)
		run_in(&lcd->work, ktime_to_ms(wait) + 1);
	else
		attempt(lcd, send_snapshot);
}

static void arm_refresh(struct seglcd *lcd)
{
	guard(spinlock_irqsave)(&lcd->lock);

	if (lcd->refresh_ms)
		run_in(&lcd->refresh, lcd->refresh_ms);
	else
		cancel_delayed_work(&lcd->refresh);
}

static void refresh_work(struct work_struct *work)
{
	struct seglcd *lcd = container_of(to_delayed_work(work), struct seglcd, refresh);

	guard(mutex)(&lcd->bus_lock);

	if (!lcd->online)
		return;

	scoped_guard(spinlock_irqsave, &lcd->lock) {
		lcd->refresh_due = true;
		seglcd_kick(lcd);
	}
	arm_refresh(lcd);
}

void seglcd_set_refresh(struct seglcd *lcd, unsigned int ms)
{
	scoped_guard(spinlock_irqsave, &lcd->lock)
		lcd->refresh_ms = ms;
	arm_refresh(lcd);
}

/* Take up the bus again. If the chips do not answer, that is an outage like any other. */
void seglcd_worker_start(struct seglcd *lcd)
{
	guard(mutex)(&lcd->bus_lock);

	lcd->online = true;
	attempt(lcd, start_chips);
	arm_refresh(lcd);
}

/* The chips cannot be reached until the next seglcd_worker_start(). */
void seglcd_worker_give_up(struct seglcd *lcd)
{
	guard(mutex)(&lcd->bus_lock);

	lcd->retry_ms = FIRST_RETRY_MS;
	lcd->failing = true;
	sysfs_notify(&lcd->dev->kobj, NULL, "status");
}

/* Leave the bus alone until seglcd_worker_start(). */
void seglcd_worker_stop(struct seglcd *lcd, bool blank)
{
	scoped_guard(mutex, &lcd->bus_lock) {
		int err = lcd->online && blank ? seglcd_blank(&lcd->link) : 0;

		if (err && !lcd->failing)
			dev_err(lcd->dev, "cannot blank the display (%pe)\n", ERR_PTR(err));
		lcd->online = false;
	}

	cancel_delayed_work_sync(&lcd->work);
	cancel_delayed_work_sync(&lcd->refresh);
}

static void release_worker(void *data)
{
	struct seglcd *lcd = data;

	/* The last that could still kick */
	timer_shutdown_sync(&lcd->blink.timer);
	seglcd_worker_stop(lcd, true);
}

static int explain_failure(struct seglcd *lcd, int err)
{
	const struct seglcd_link *link = &lcd->link;
	unsigned int address = link->msg_port->client->addr;

	if (!seglcd_is_nack(err))
		return dev_err_probe(lcd->dev, err, "the adapter could not write to 0x%02x\n",
				     address);

	if (link->data_refused && link->chip->subaddresses > 1)
		return dev_err_probe(lcd->dev, err,
				     "at 0x%02x, commands were acknowledged and data was not: check %s against the chips' A0, A1 and A2 pins\n",
				     address, link->msg_port == link->ports ?
				     "nxp,subaddresses" : "nxp,secondary-subaddresses");

	return dev_err_probe(lcd->dev, err,
			     "no answer at 0x%02x: check the wiring, pin SA0, and that SDAACK is wired or nxp,no-ack is set\n",
			     address);
}

/* Start the chips, with a blank picture. */
int seglcd_worker_init(struct seglcd *lcd)
{
	struct device *dev = lcd->dev;
	int ret;

	lcd->snapshot = devm_bitmap_zalloc(dev, seglcd_cells(lcd), GFP_KERNEL);
	lcd->detour = devm_bitmap_zalloc(dev, seglcd_cells(lcd), GFP_KERNEL);
	if (!lcd->snapshot || !lcd->detour)
		return -ENOMEM;

	ret = devm_mutex_init(dev, &lcd->bus_lock);
	if (ret)
		return ret;

	INIT_DELAYED_WORK(&lcd->work, update_work);
	INIT_DELAYED_WORK(&lcd->refresh, refresh_work);

	ret = start_chips(lcd);
	if (ret) {
		explain_failure(lcd, ret);
		if (lcd->link.may_be_lit)
			seglcd_blank(&lcd->link);
		return ret;
	}

	lcd->online = true;
	return devm_add_action_or_reset(dev, release_worker, lcd);
}
