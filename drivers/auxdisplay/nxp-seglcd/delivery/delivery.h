/* SPDX-License-Identifier: GPL-2.0 */
/* Delivery: the worker that takes snapshots to the chips, and the chips' power */
#ifndef _NXP_SEGLCD_DELIVERY_H
#define _NXP_SEGLCD_DELIVERY_H

#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "chips/chips.h"

/* The one user of the bus */
struct seglcd_worker {
	struct seglcd_bus *bus;
	/* Fills in @snapshot and returns 0, or unless @now, returns how long to wait */
	ktime_t (*take_snapshot)(struct seglcd_worker *worker, bool now);
	unsigned long flags;		/* what there is to do */
	unsigned int refresh_ms;	/* the period of @refresh, or 0 */
	struct delayed_work work;	/* sends changes when their turn has come */
	struct delayed_work refresh;	/* asks for a refresh */

	struct mutex lock;		/* protects the rest, and @bus */
	struct seglcd_snapshot snapshot;	/* what is being sent */
	bool online;			/* the bus may be used */
	bool failing;			/* the last attempt failed */
	unsigned int retry_ms;		/* the wait after the next failure */
	ktime_t last_end;		/* when the last attempt ended */
	ktime_t not_before;		/* when @work may start the next */
};

int seglcd_worker_init(struct seglcd_worker *worker);
void seglcd_worker_kick(struct seglcd_worker *worker);
int seglcd_worker_sync(struct seglcd_worker *worker);
void seglcd_worker_set_refresh(struct seglcd_worker *worker, unsigned int ms);
void seglcd_worker_start(struct seglcd_worker *worker);
void seglcd_worker_give_up(struct seglcd_worker *worker);
void seglcd_worker_stop(struct seglcd_worker *worker, bool blank);

struct seglcd_supply {
	struct regulator *regulator;	/* NULL if it is not described */
	bool held;
};

struct seglcd_power {
	struct seglcd_bus *bus;
	struct seglcd_supply vdd;
	struct seglcd_supply vlcd;
	bool one_rail;			/* both supplies are the same */
	struct clk *clk;
	bool clk_on;
};

int seglcd_power_init(struct seglcd_power *power, struct seglcd_bus *bus);
int seglcd_power_on(struct seglcd_power *power);
void seglcd_power_off(struct seglcd_power *power);

#endif
