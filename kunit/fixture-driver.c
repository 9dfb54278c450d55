// SPDX-License-Identifier: GPL-2.0
/* The one look inside the driver: what no file of a display tells. */

#include <linux/cleanup.h>
#include <linux/i2c.h>

#include "fixture.h"
#include "state/state.h"

unsigned int lcdtest_scheduled(struct lcdtest *t)
{
	struct seglcd_state *state = i2c_get_clientdata(t->client);
	struct seglcd_line *line;
	unsigned int count;

	count = delayed_work_pending(&state->worker.work) +
		delayed_work_pending(&state->worker.refresh) + timer_pending(&state->blink.timer);
	list_for_each_entry(line, &state->lines, node)
		count += timer_pending(&line->captions[0].timer) +
			 timer_pending(&line->captions[1].timer);

	return count;
}

void lcdtest_hurry(struct lcdtest *t)
{
	struct seglcd_state *state = i2c_get_clientdata(t->client);

	guard(mutex)(&state->worker.lock);
	state->worker.early_turn = 0;
}

void lcdtest_run_worker(struct lcdtest *t)
{
	struct seglcd_state *state = i2c_get_clientdata(t->client);
	struct work_struct *work = &state->worker.work.work;

	scoped_guard(mutex, &state->worker.lock)
		state->worker.turn = 0;
	work->func(work);
}

s64 lcdtest_pause_ms(struct lcdtest *t)
{
	struct seglcd_state *state = i2c_get_clientdata(t->client);

	guard(mutex)(&state->worker.lock);
	return ktime_ms_delta(state->worker.turn, ktime_get());
}

void lcdtest_lift_log_limit(struct lcdtest *t)
{
	struct seglcd_state *state = i2c_get_clientdata(t->client);

	guard(mutex)(&state->worker.lock);
	state->bus->log_limit.interval = 0;
}
