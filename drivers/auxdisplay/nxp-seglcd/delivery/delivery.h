/* SPDX-License-Identifier: GPL-2.0 */
/* Delivery: the worker that takes snapshots to the chips, and the chips' power */
#ifndef _NXP_SEGLCD_DELIVERY_H
#define _NXP_SEGLCD_DELIVERY_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/types.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "chips/chips.h"

struct seglcd_supply {
	struct regulator *regulator;	/* NULL if it is not described */
	bool held;
	bool shared;			/* it was on already when we took hold of it */
};

struct seglcd_power {
	struct seglcd_bus *bus;
	struct seglcd_supply vdd;
	struct seglcd_supply vlcd;
	struct clk *clk;
	bool clk_on;
	bool one_rail;			/* both supplies are the same */
	bool on;			/* the chips are ready for the bus */
	int error;			/* why a supply or the clock has just not come on */
};

int seglcd_power_init(struct seglcd_power *power, struct seglcd_bus *bus);
int seglcd_power_on(struct seglcd_power *power);
int seglcd_power_start_clock(struct seglcd_power *power);
void seglcd_power_off(struct seglcd_power *power);
void seglcd_power_exit(void);

/* The one user of the bus */
struct seglcd_worker {
	struct seglcd_bus *bus;
	struct seglcd_power *power;
	void (*take_snapshot)(struct seglcd_worker *worker);	/* fills in @snapshot */
	unsigned long flags;		/* what there is to do */
	unsigned int refresh_ms;	/* the period of @refresh, or 0 */
	struct delayed_work work;	/* sends changes when their turn has come */
	struct delayed_work refresh;	/* asks for a refresh */

	wait_queue_head_t askers;	/* those who wait in seglcd_worker_sync() */
	atomic_t asked;			/* how many have come */
	atomic_t answered;		/* how many of them @answer is for */
	int answer;

	struct mutex lock;		/* protects the rest, @bus and @power */
	struct seglcd_snapshot snapshot;	/* what is being sent */
	bool online;			/* the bus may be used */
	bool failing;			/* the last attempt failed */
	bool logged;			/* this outage is in the log */
	unsigned int retry_ms;		/* the wait after the next failure */
	ktime_t turn;			/* when the next attempt may start... */
	ktime_t early_turn;		/* ...and when, if somebody waits for it */
};

int seglcd_worker_init(struct seglcd_worker *worker);
void seglcd_worker_kick(struct seglcd_worker *worker);
int seglcd_worker_sync(struct seglcd_worker *worker);
void seglcd_worker_set_refresh(struct seglcd_worker *worker, unsigned int ms);
void seglcd_worker_start(struct seglcd_worker *worker);
void seglcd_worker_stop(struct seglcd_worker *worker, bool blank);

#endif
