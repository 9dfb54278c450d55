// SPDX-License-Identifier: GPL-2.0
/* When the bus is used: the pace of updates, retries and refreshes */

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/ratelimit.h>

#include "delivery.h"

/* A glass cannot follow more pictures than this allows, and the bus has other users. */
#define MIN_PERIOD_MS	20
#define BUS_SHARE	4
/* A transfer that has stalled must not freeze the display for even longer. */
#define MAX_PAUSE_MS	500

/* A part that was just turned on may miss the first transfer. */
#define START_TRIES	3
#define START_GAP_US	1000

#define FIRST_RETRY_MS	20
#define LAST_RETRY_MS	2000

#define LOG_LINES	5
#define LOG_PERIOD	(60 * HZ)

enum { SEGLCD_CHANGED, SEGLCD_REFRESH_DUE };

/* Work that is queued already keeps its time. */
static void seglcd_queue(struct delayed_work *work, unsigned int ms)
{
	queue_delayed_work(system_power_efficient_wq, work, msecs_to_jiffies(ms));
}

/* The wanted state has changed. Any context. */
void seglcd_worker_kick(struct seglcd_worker *worker)
{
	set_bit(SEGLCD_CHANGED, &worker->flags);
	seglcd_queue(&worker->work, 0);
}

/* Send the wanted state as it is at this moment. */
static int seglcd_send(struct seglcd_worker *worker, unsigned int tries)
{
	int err = seglcd_power_on(worker->power);

	if (err)
		return err;

	clear_bit(SEGLCD_CHANGED, &worker->flags);
	worker->take_snapshot(worker);
	worker->snapshot.refresh = test_and_clear_bit(SEGLCD_REFRESH_DUE, &worker->flags);

	while ((err = seglcd_chips_update(worker->bus, &worker->snapshot)) && --tries)
		fsleep(START_GAP_US);
	return err;
}

/* One line for each outage. If there have been too many, one that lasts gets its line later. */
static void seglcd_log_outage(struct seglcd_worker *worker, int err)
{
	struct seglcd_bus *bus = worker->bus;

	if (worker->logged || !__ratelimit(&bus->log_limit))
		return;

	worker->logged = true;
	if (worker->power->error)
		dev_err(bus->dev, "cannot turn on the supplies and clock (%pe); trying until it works\n",
			ERR_PTR(err));
	else
		dev_err(bus->dev, "%s 0x%02x failed (%pe); trying until it works\n",
			bus->read_failed ? "read from" : "write to",
			bus->cascades[bus->target].address, ERR_PTR(err));
}

/* The attempt that began at @start has just ended. Work out when the next may follow. */
static void seglcd_plan_turn(struct seglcd_worker *worker, ktime_t start)
{
	ktime_t end = ktime_get();
	ktime_t pause = (BUS_SHARE - 1) * (end - start);

	if (worker->failing) {
		worker->turn = ktime_add_ms(end, worker->retry_ms);
		worker->retry_ms = min(2 * worker->retry_ms, LAST_RETRY_MS);
		pause = max(pause, ms_to_ktime(FIRST_RETRY_MS));
	} else {
		worker->turn = max(ktime_add_ms(start, MIN_PERIOD_MS),
				   end + min(pause, ms_to_ktime(MAX_PAUSE_MS)));
	}

	/* Anyone may read "status", so that must never cut into the others' share of the bus. */
	worker->early_turn = min(worker->turn, end + pause);
}

static void seglcd_attempt(struct seglcd_worker *worker, unsigned int tries)
{
	struct seglcd_bus *bus = worker->bus;
	unsigned int transfers = bus->transfers;
	ktime_t start = ktime_get();
	int err = seglcd_send(worker, tries);

	if (!err && bus->transfers == transfers)
		return;

	if (worker->failing != !!err) {
		worker->failing = err;
		worker->logged = false;
		worker->retry_ms = FIRST_RETRY_MS;
		sysfs_notify(&bus->dev->kobj, NULL, "status");
	}

	seglcd_plan_turn(worker, start);
	if (err) {
		seglcd_log_outage(worker, err);
		seglcd_queue(&worker->work, 0);
	}
}

/* Returns how long is left until the next attempt may start, if anything. */
static ktime_t seglcd_await_turn(struct seglcd_worker *worker, bool early)
{
	ktime_t wait = (early ? worker->early_turn : worker->turn) - ktime_get();

	if (wait <= 0)
		return 0;
	if (!early || wait > ms_to_ktime(MIN_PERIOD_MS))
		return wait;

	/* A timer would round a few microseconds up to a tick. */
	usleep_range(ktime_to_us(wait) + 1, ktime_to_us(wait) + 20);
	return 0;
}

static void seglcd_update_work(struct work_struct *work)
{
	struct seglcd_worker *worker = container_of(work, struct seglcd_worker, work.work);
	/* Before the snapshot, which then has all that these askers wrote. */
	int asked = atomic_read_acquire(&worker->asked);
	bool early = asked != atomic_read(&worker->answered);

	guard(mutex)(&worker->lock);

	if (worker->online && (worker->failing || test_bit(SEGLCD_CHANGED, &worker->flags))) {
		ktime_t wait = seglcd_await_turn(worker, early);

		if (wait) {
			seglcd_queue(&worker->work, ktime_to_ms(wait) + 1);
			return;
		}
		seglcd_attempt(worker, 1);
	}

	WRITE_ONCE(worker->answer, worker->online && !worker->failing ? 0 : -EIO);
	atomic_set_release(&worker->answered, asked);
	wake_up_all(&worker->askers);
}

/*
 * Wait for an attempt to send all that has been written. Returns 0 if the chips
 * hold it, -EIO or -ERESTARTSYS. The freezer interrupts the wait too: a task that
 * froze in it would keep its sysfs file locked, and others from freezing.
 */
int seglcd_worker_sync(struct seglcd_worker *worker)
{
	int ticket = atomic_inc_return(&worker->asked);

	mod_delayed_work(system_power_efficient_wq, &worker->work, 0);
	return wait_event_interruptible(worker->askers,
					atomic_read_acquire(&worker->answered) - ticket >= 0) ?:
	       READ_ONCE(worker->answer);
}

static void seglcd_arm_refresh(struct seglcd_worker *worker)
{
	unsigned int ms = READ_ONCE(worker->refresh_ms);

	if (ms)
		seglcd_queue(&worker->refresh, ms);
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
		mod_delayed_work(system_power_efficient_wq, &worker->refresh, msecs_to_jiffies(ms));
	else
		cancel_delayed_work(&worker->refresh);
}

/* Send the wanted state at once. If power or the chips fail, that is an outage like any other. */
void seglcd_worker_start(struct seglcd_worker *worker)
{
	guard(mutex)(&worker->lock);

	worker->online = true;
	seglcd_attempt(worker, START_TRIES);
	seglcd_arm_refresh(worker);
}

/* A glass that stays lit shows a stale number, which is worth a second try. */
static void seglcd_blank(struct seglcd_worker *worker)
{
	int err;

	if (!worker->power->on)
		return;

	if (!seglcd_chips_blank(worker->bus) || worker->failing)
		return;

	err = seglcd_chips_blank(worker->bus);
	if (err)
		dev_err(worker->bus->dev, "cannot blank the display (%pe)\n", ERR_PTR(err));
}

/* Leave the bus alone until seglcd_worker_start(). */
void seglcd_worker_stop(struct seglcd_worker *worker, bool blank)
{
	scoped_guard(mutex, &worker->lock) {
		if (worker->online && blank)
			seglcd_blank(worker);
		worker->online = false;
	}

	cancel_delayed_work_sync(&worker->refresh);
	/* Its last run answers those who wait. */
	flush_delayed_work(&worker->work);
}

static void seglcd_worker_release(void *worker)
{
	seglcd_worker_stop(worker, true);
}

/* Start the chips. The caller has set the bus, the power and @worker->take_snapshot. */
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

	ratelimit_state_init(&bus->log_limit, LOG_PERIOD, LOG_LINES);
	init_waitqueue_head(&worker->askers);
	INIT_DELAYED_WORK(&worker->work, seglcd_update_work);
	INIT_DELAYED_WORK(&worker->refresh, seglcd_refresh_work);

	ret = seglcd_send(worker, START_TRIES);
	if (ret) {
		if (worker->power->error)
			dev_err_probe(bus->dev, ret, "cannot turn on the supplies and clock\n");
		else
			seglcd_chips_explain(bus);
		if (bus->may_be_lit)
			seglcd_chips_blank(bus);
		return ret;
	}

	worker->online = true;
	return devm_add_action_or_reset(bus->dev, seglcd_worker_release, worker);
}
