// SPDX-License-Identifier: GPL-2.0
/* When the bus is used: the pace of updates, retries and refreshes */

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>

#include "delivery.h"

/* A glass cannot follow more pictures than this allows, and the bus has other users. */
#define MIN_PERIOD_MS	20
#define BUS_SHARE	4

/* A part that was just turned on may miss the first transfer. */
#define START_TRIES	3
#define START_GAP_US	1000

#define FIRST_RETRY_MS	20
#define LAST_RETRY_MS	2000

enum { SEGLCD_CHANGED, SEGLCD_REFRESH_DUE };

static void seglcd_run_in(struct delayed_work *work, unsigned int ms)
{
	mod_delayed_work(system_power_efficient_wq, work, msecs_to_jiffies(ms));
}

/* The wanted state has changed. Any context. Work that waits for its turn waits on. */
void seglcd_worker_kick(struct seglcd_worker *worker)
{
	set_bit(SEGLCD_CHANGED, &worker->flags);
	queue_delayed_work(system_power_efficient_wq, &worker->work, 0);
}

/* Returns 0, or unless @now, how long to wait for a snapshot. */
static ktime_t seglcd_get_snapshot(struct seglcd_worker *worker, bool now)
{
	ktime_t wait;

	clear_bit(SEGLCD_CHANGED, &worker->flags);
	wait = worker->take_snapshot(worker, now);
	if (wait)
		set_bit(SEGLCD_CHANGED, &worker->flags);
	else
		worker->snapshot.refresh = test_and_clear_bit(SEGLCD_REFRESH_DUE, &worker->flags);
	return wait;
}

static void seglcd_begin(struct seglcd_bus *bus)
{
	bus->error = 0;
	if (!bus->started && !(bus->part->flags & SEGLCD_POWER_ON_RESET))
		seglcd_bus_wake(bus);
}

/* After an error, nothing about the chips is known. */
static int seglcd_send(struct seglcd_worker *worker, unsigned int tries)
{
	struct seglcd_bus *bus = worker->bus;

	for (;; fsleep(START_GAP_US)) {
		seglcd_begin(bus);
		bus->part->set->update(bus, &worker->snapshot);
		bus->started = !bus->error;
		if (bus->started || !--tries)
			return bus->error;
	}
}

/* Disable the display, and forget the chips: they may be about to lose power. */
static int seglcd_blank(struct seglcd_bus *bus)
{
	seglcd_begin(bus);
	bus->part->set->blank(bus);
	if (!bus->error)
		bus->may_be_lit = false;
	bus->started = false;
	return bus->error;
}

/* Send the snapshot, and work out when the next may follow. */
static void seglcd_attempt(struct seglcd_worker *worker, unsigned int tries)
{
	struct seglcd_bus *bus = worker->bus;
	unsigned int transfers = bus->transfers;
	bool was_failing = worker->failing;
	ktime_t start = ktime_get();
	int err = seglcd_send(worker, tries);

	if (bus->transfers == transfers)
		return;

	worker->last_end = ktime_get();
	worker->not_before = start + max(ms_to_ktime(MIN_PERIOD_MS),
					 BUS_SHARE * (worker->last_end - start));

	worker->failing = err;
	if (err) {
		if (!was_failing) {
			dev_err(bus->dev, "write to 0x%02x failed (%pe); trying until it works\n",
				bus->cascades[bus->target].address, ERR_PTR(err));
			worker->retry_ms = FIRST_RETRY_MS;
		}
		worker->not_before = max(worker->not_before,
					 ktime_add_ms(worker->last_end, worker->retry_ms));
		worker->retry_ms = min(2 * worker->retry_ms, LAST_RETRY_MS);
	}

	/* The work has to retry, or may be waiting for a time that no longer holds. */
	if (err || delayed_work_pending(&worker->work))
		seglcd_run_in(&worker->work, 0);
	if (worker->failing != was_failing)
		sysfs_notify(&bus->dev->kobj, NULL, "status");
}

static void seglcd_update_work(struct work_struct *work)
{
	struct seglcd_worker *worker = container_of(work, struct seglcd_worker, work.work);
	ktime_t wait;

	guard(mutex)(&worker->lock);

	if (!worker->online || !(worker->failing || test_bit(SEGLCD_CHANGED, &worker->flags)))
		return;

	wait = worker->not_before - ktime_get();
	if (wait <= 0)
		wait = seglcd_get_snapshot(worker, false);
	if (wait)
		seglcd_run_in(&worker->work, ktime_to_ms(wait) + 1);
	else
		seglcd_attempt(worker, 1);
}

/* Send what is pending, without waiting for its turn. Returns 0 if the chips hold it. */
int seglcd_worker_sync(struct seglcd_worker *worker)
{
	s64 us;

	guard(mutex)(&worker->lock);

	if (!worker->online)
		return -EIO;

	/* Anyone may read "status", and must not flood a failing bus by that. */
	us = ktime_us_delta(ktime_add_ms(worker->last_end, FIRST_RETRY_MS), ktime_get());
	if (worker->failing && us >= 0)
		fsleep(us + 1);

	seglcd_get_snapshot(worker, true);
	seglcd_attempt(worker, 1);
	return worker->failing ? -EIO : 0;
}

static void seglcd_arm_refresh(struct seglcd_worker *worker)
{
	unsigned int ms = READ_ONCE(worker->refresh_ms);

	if (ms)
		queue_delayed_work(system_power_efficient_wq, &worker->refresh,
				   msecs_to_jiffies(ms));
}

static void seglcd_refresh_work(struct work_struct *work)
{
	struct seglcd_worker *worker = container_of(work, struct seglcd_worker, refresh.work);

	guard(mutex)(&worker->lock);

	if (!worker->online || !READ_ONCE(worker->refresh_ms))
		return;

	set_bit(SEGLCD_REFRESH_DUE, &worker->flags);
	seglcd_worker_kick(worker);
	seglcd_arm_refresh(worker);
}

void seglcd_worker_set_refresh(struct seglcd_worker *worker, unsigned int ms)
{
	WRITE_ONCE(worker->refresh_ms, ms);
	if (ms)
		seglcd_run_in(&worker->refresh, ms);
	else
		cancel_delayed_work(&worker->refresh);
}

/* Take up the bus again. If the chips do not answer, that is an outage like any other. */
void seglcd_worker_start(struct seglcd_worker *worker)
{
	guard(mutex)(&worker->lock);

	worker->online = true;
	seglcd_get_snapshot(worker, true);
	seglcd_attempt(worker, START_TRIES);
	seglcd_arm_refresh(worker);
}

/* The chips cannot be reached until the next seglcd_worker_start(). */
void seglcd_worker_give_up(struct seglcd_worker *worker)
{
	guard(mutex)(&worker->lock);

	worker->retry_ms = FIRST_RETRY_MS;
	worker->failing = true;
	sysfs_notify(&worker->bus->dev->kobj, NULL, "status");
}

/* Leave the bus alone until seglcd_worker_start(). */
void seglcd_worker_stop(struct seglcd_worker *worker, bool blank)
{
	scoped_guard(mutex, &worker->lock) {
		int err = worker->online && blank ? seglcd_blank(worker->bus) : 0;

		if (err && !worker->failing)
			dev_err(worker->bus->dev, "cannot blank the display (%pe)\n", ERR_PTR(err));
		worker->online = false;
	}

	cancel_delayed_work_sync(&worker->refresh);
	cancel_delayed_work_sync(&worker->work);
}

static void seglcd_worker_release(void *worker)
{
	seglcd_worker_stop(worker, true);
}

static void seglcd_explain_failure(const struct seglcd_bus *bus)
{
	unsigned int address = bus->cascades[bus->target].address;

	if (!seglcd_is_nack(bus->error))
		dev_err_probe(bus->dev, bus->error, "the adapter could not write to 0x%02x\n",
			      address);
	else if (bus->part->set->explain_nack)
		bus->part->set->explain_nack(bus);
	else
		dev_err_probe(bus->dev, bus->error,
			      "no answer at 0x%02x: check the wiring, and any address pins\n",
			      address);
}

/* Start the chips. The caller has set @worker->bus and @worker->take_snapshot. */
int seglcd_worker_init(struct seglcd_worker *worker)
{
	struct seglcd_bus *bus = worker->bus;
	int ret;

	ret = bus->part->set->init(bus);
	if (ret)
		return ret;

	worker->snapshot.picture = devm_bitmap_zalloc(bus->dev, seglcd_cells(bus), GFP_KERNEL);
	if (!worker->snapshot.picture)
		return -ENOMEM;

	ret = devm_mutex_init(bus->dev, &worker->lock);
	if (ret)
		return ret;

	INIT_DELAYED_WORK(&worker->work, seglcd_update_work);
	INIT_DELAYED_WORK(&worker->refresh, seglcd_refresh_work);

	seglcd_get_snapshot(worker, true);
	ret = seglcd_send(worker, START_TRIES);
	if (ret) {
		seglcd_explain_failure(bus);
		if (bus->may_be_lit)
			seglcd_blank(bus);
		return ret;
	}

	worker->online = true;
	return devm_add_action_or_reset(bus->dev, seglcd_worker_release, worker);
}
