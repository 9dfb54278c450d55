// SPDX-License-Identifier: GPL-2.0
/* The rules for the wire, judged by what the driver is entitled to believe. */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/printk.h>

#include "internal.h"

void lcdemu_fault(struct lcdemu *emu, enum lcdemu_fault fault, const char *fmt, ...)
{
	unsigned int index = emu->counters.faults++;
	va_list args;

	if (!index)
		emu->counters.first_fault = fault;
	if (index >= LCDEMU_KEPT_FAULTS)
		return;

	va_start(args, fmt);
	vsnprintf(emu->faults[index], sizeof(emu->faults[index]), fmt, args);
	va_end(args);
	if (!emu->options.lenient)
		dev_err(&emu->adapter.dev, "emulator fault: %s\n", emu->faults[index]);
}

void lcdemu_object(struct lcdemu_review *review, enum lcdemu_fault fault, const char *why)
{
	if (review->fault)
		return;

	review->fault = fault;
	review->why = why;
}

/* The other address of a cascade over two. */
static struct lcdemu_group *partner(struct lcdemu_group *group)
{
	if (group->follows)
		return group - 1;

	return group[1].follows ? group + 1 : NULL;
}

/* Whether the glass would get DC if the chips were enabled. */
static bool unclocked(const struct lcdemu *emu, const struct lcdemu_group *group)
{
	return emu->inputs[LCDEMU_CLOCK] == LCDEMU_OFF && lcdemu_glass_powered(emu, group->part);
}

static unsigned int unwritten(struct lcdemu *emu, const struct lcdemu_group *group, bool bank)
{
	const struct lcdemu_settings *settings = &group->belief.settings;
	unsigned int top = lcdemu_bank_row(settings, bank), count = 0;

	for (unsigned int row = top; row < top + settings->backplanes; row++)
		for (unsigned int i = 0; i < group->width; i++)
			count += !lcdemu_get(&emu->written, group->first + i, row);

	return count;
}

unsigned int lcdemu_unsent(struct lcdemu *emu)
{
	unsigned int count = 0;

	guard(mutex)(&emu->lock);
	for (struct lcdemu_group *group = emu->groups; group->part; group++) {
		count += group->set->unsent_settings(emu, group) + unwritten(emu, group, 0);
		if (group->set->banks && lcdemu_has_banks(&group->belief.settings))
			count += unwritten(emu, group, 1);
	}

	return count;
}
EXPORT_SYMBOL_GPL(lcdemu_unsent);

int lcdemu_selected(struct lcdemu *emu, u16 address)
{
	struct lcdemu_group *group;

	guard(mutex)(&emu->lock);
	group = lcdemu_group_at(emu, address);

	return group && lcdemu_knows(group, KNOWN_SELECT) ? group->belief.settings.subaddress : -1;
}
EXPORT_SYMBOL_GPL(lcdemu_selected);

/* A command has changed what the glass shows, or may have. */
void lcdemu_review_shown(struct lcdemu_review *review)
{
	struct lcdemu_group *group = review->group;
	const struct lcdemu_settings *settings = &group->belief.settings;
	struct lcdemu *emu = review->emu;

	if (!lcdemu_known_enabled(group))
		return;

	if (group->set->unsent_settings(emu, group))
		lcdemu_object(review, LCDEMU_ASSUMED, "enabled before every setting was sent");
	if (unwritten(emu, group, settings->output_bank) ||
	    (settings->blink && settings->alternate &&
	     unwritten(emu, group, !settings->output_bank)))
		lcdemu_object(review, LCDEMU_UNWRITTEN, "enabled over RAM that was not written");
}

/* A command is about to enable or disable the display. */
void lcdemu_review_enable(struct lcdemu_review *review, bool enable)
{
	struct lcdemu_group *group = review->group;
	struct lcdemu *emu = review->emu;
	struct lcdemu_group *other = partner(group);

	if (enable && unclocked(emu, group))
		lcdemu_object(review, LCDEMU_DC, "enabled while the external clock is stopped");
	if (other && group->follows && enable && !lcdemu_known_enabled(other))
		lcdemu_object(review, LCDEMU_DC, "enabled before the clock master");
	if (other && !group->follows && !enable && !other->belief.asked_off)
		lcdemu_object(review, LCDEMU_DC, "clock master disabled before the other address");

	group->belief.asked_off = !enable;
	group->belief.maybe_on |= enable;
}

/* For a command set that chooses between the chip's own clock and the board's. */
void lcdemu_review_oscillator(struct lcdemu_review *review)
{
	bool external = review->emu->inputs[LCDEMU_CLOCK] != LCDEMU_FIXED;

	if (lcdemu_known_enabled(review->group) &&
	    review->group->belief.settings.external_clock != external)
		lcdemu_object(review, LCDEMU_DC, "enabled with the wrong clock chosen");
}

/* All that every Raspberry Pi adapter can combine is a write and then a read. */
void lcdemu_rules_transfer(struct lcdemu *emu, const struct i2c_msg *msgs, int num)
{
	struct lcdemu_group *group = num < 2 ? NULL : lcdemu_group_at(emu, msgs[num - 1].addr);

	if (!group)
		return;

	if (num > 2 || msgs[0].addr != msgs[1].addr || msgs[0].flags & I2C_M_RD ||
	    !(msgs[1].flags & I2C_M_RD) || group->part->flags & PART_READS_ALONE)
		lcdemu_fault(emu, LCDEMU_COMBINED, "%d messages in one transfer", num);
}

/*
 * Judge a message as it was meant, however far it gets. Returns whether it is the
 * lone data byte at a chip's end that may be refused, whose failure tells the driver nothing.
 */
bool lcdemu_rules_message(struct lcdemu *emu, const struct i2c_msg *msg)
{
	struct lcdemu_review review = { .emu = emu, .group = lcdemu_group_at(emu, msg->addr) };
	const struct lcdemu_set *set;
	unsigned int wait_us;

	if (!msg->addr && !msg->len && !(msg->flags & I2C_M_RD))
		for (struct lcdemu_group *group = emu->groups; group->part; group++)
			group->belief.woken = true;
	if (!review.group)
		return false;

	set = review.group->set;
	wait_us = review.group->part->flags & PART_RESETS ? USEC_PER_MSEC : set->wait_us;
	if (ktime_us_delta(ktime_get(), emu->powered) < wait_us)
		lcdemu_object(&review, LCDEMU_TOO_EARLY, "addressed too soon after power-on");
	if (msg->flags & I2C_M_RD && !set->give)
		lcdemu_object(&review, LCDEMU_READ, "these chips cannot be read");
	else
		set->review(&review, msg);

	if (review.fault)
		lcdemu_fault(emu, review.fault, "%s at 0x%02x: %s: %*ph", review.group->part->name,
			     msg->addr, review.why,
			     msg->flags & I2C_M_RD ? 0 : min_t(int, msg->len, 12), msg->buf);

	return review.last_cell && review.data_bytes == 1;
}

void lcdemu_rules_forget(struct lcdemu *emu, struct lcdemu_group *group)
{
	group->belief = (struct lcdemu_belief){
		.settings.backplanes = 4,
		.asked_off = group->belief.asked_off,
		.maybe_on = group->belief.maybe_on,
		.runs_until = group->belief.runs_until,
	};

	for (unsigned int row = 0; row < LCDEMU_ROWS; row++)
		for (unsigned int i = 0; i < group->width; i++)
			lcdemu_put(&emu->written, group->first + i, row, false);
}

void lcdemu_rules_result(struct lcdemu *emu, u16 address, bool failed)
{
	struct lcdemu_group *group = lcdemu_group_at(emu, address);

	if (!group)
		return;

	if (failed) {
		lcdemu_rules_forget(emu, group);
		if (partner(group))
			lcdemu_rules_forget(emu, partner(group));
	} else if (lcdemu_knows(group, KNOWN_MODE)) {
		if (group->belief.maybe_on)
			group->belief.runs_until = ktime_add_us(ktime_get(), group->set->run_on_us);
		group->belief.maybe_on = group->belief.settings.enabled;
	}
}

/* Returns what is wrong now that @input has changed, and in @fault of which kind. */
static const char *review_input(struct lcdemu *emu, struct lcdemu_group *group,
				enum lcdemu_input input, enum lcdemu_level was,
				enum lcdemu_fault *fault)
{
	const struct lcdemu_belief *belief = &group->belief;
	unsigned int flags = group->part->flags;

	*fault = LCDEMU_SUPPLY;
	if (flags & PART_VDD_FIRST && input != LCDEMU_CLOCK &&
	    emu->inputs[LCDEMU_VDD] == LCDEMU_OFF && emu->inputs[LCDEMU_VLCD] == LCDEMU_ON)
		return "VLCD is switched on before VDD, or off after it";
	if (flags & PART_BLANK_FIRST && input != LCDEMU_CLOCK &&
	    emu->inputs[input] == LCDEMU_OFF && belief->maybe_on && !belief->asked_off)
		return "power goes with no attempt to disable the display";

	*fault = LCDEMU_DC;
	if (flags & PART_CLOCK_LAST && input != LCDEMU_VLCD && was == LCDEMU_OFF &&
	    emu->inputs[LCDEMU_VDD] != LCDEMU_OFF && emu->inputs[LCDEMU_CLOCK] == LCDEMU_ON &&
	    !belief->settings.external_clock)
		return "the clock runs before it has been chosen";
	if (emu->inputs[LCDEMU_VDD] == LCDEMU_OFF || !unclocked(emu, group))
		return NULL;
	if (belief->maybe_on)
		return "no clock, with the glass powered and maybe enabled";
	if (ktime_before(ktime_get(), belief->runs_until))
		return "no clock for the frame that follows a disable";

	return NULL;
}

/* @input has just changed from @was. */
void lcdemu_rules_input(struct lcdemu *emu, enum lcdemu_input input, enum lcdemu_level was)
{
	if (input == LCDEMU_VDD && emu->inputs[input] == LCDEMU_ON)
		emu->powered = ktime_get();

	for (struct lcdemu_group *group = emu->groups; group->part; group++) {
		enum lcdemu_fault fault;
		const char *why = review_input(emu, group, input, was, &fault);

		if (why)
			lcdemu_fault(emu, fault, "%s at 0x%02x: %s", group->part->name,
				     group->address, why);
		if (input == LCDEMU_VDD && emu->inputs[input] == LCDEMU_OFF) {
			lcdemu_rules_forget(emu, group);
			group->belief.maybe_on = false;
			group->belief.runs_until = 0;
		}
	}
}

void lcdemu_rest(struct lcdemu *emu)
{
	bool vdd, vlcd;

	guard(mutex)(&emu->lock);
	vdd = emu->inputs[LCDEMU_VDD] != LCDEMU_OFF;
	vlcd = emu->inputs[LCDEMU_VLCD] != LCDEMU_OFF;
	if (vdd != vlcd)
		lcdemu_fault(emu, LCDEMU_SUPPLY, "%s is left on while %s is off",
			     vdd ? "VDD" : "VLCD", vdd ? "VLCD" : "VDD");
}
EXPORT_SYMBOL_GPL(lcdemu_rest);
