// SPDX-License-Identifier: GPL-2.0
/*
 * Take the chips from what they hold to what is wanted, in an order that never
 * shows unwritten RAM. After an error nothing about them is known.
 */

#include <linux/bitmap.h>
#include <linux/device.h>

#include "set.h"
#include "picture.h"

static void send_to_all(struct seglcd_link *link, u8 cmd)
{
	for (unsigned int i = 0; i < link->nr_ports; i++)
		seglcd_bus_command(link, &link->ports[i], cmd);
}

static void send_mode(struct seglcd_link *link)
{
	u8 cmd = seglcd_cmd_mode(&link->settings);

	if (link->settings.enable) {
		link->may_be_lit |= !link->error;
		send_to_all(link, cmd);
		return;
	}

	/* A master may stop its clock when disabled, which puts DC on the others' glass. */
	for (unsigned int i = link->nr_ports; i--; )
		seglcd_bus_command(link, &link->ports[i], cmd);
}

static void send_blink(struct seglcd_link *link)
{
	if (link->chip->flags & SEGLCD_BLINKS)
		send_to_all(link, seglcd_cmd_blink(&link->settings));
}

static void send_frame_rate(struct seglcd_link *link)
{
	if (link->chip->flags & SEGLCD_SETS_FRAME_RATE)
		send_to_all(link, seglcd_cmd_frame_rate(&link->settings));
}

/* Show one bank, and take data into the other: it is the next to be filled. */
static void send_bank(struct seglcd_link *link)
{
	unsigned int input = seglcd_has_banks(link->settings.backplanes) && !link->settings.bank;

	send_to_all(link, seglcd_cmd_bank(input, link->settings.bank));
	for (unsigned int i = 0; i < link->nr_ports; i++)
		link->ports[i].input_bank = input;
}

static void send_everything_but_ram(struct seglcd_link *link)
{
	send_mode(link);
	send_blink(link);
	send_frame_rate(link);
	send_bank(link);

	link->known = 0;
	for (unsigned int i = 0; i < link->nr_ports; i++)
		link->ports[i].selected = SEGLCD_UNKNOWN;
}

static void set_blink(struct seglcd_link *link, u8 rate, bool banks)
{
	if (link->settings.blink_rate == rate && link->settings.blink_banks == banks)
		return;

	link->settings.blink_rate = rate;
	link->settings.blink_banks = banks;
	send_blink(link);
}

static void set_mode(struct seglcd_link *link, const struct seglcd_settings *want, bool enable)
{
	u8 before = seglcd_cmd_mode(&link->settings);

	link->settings.backplanes = want->backplanes;
	link->settings.half_bias = want->half_bias;
	link->settings.enable = enable;
	if (seglcd_cmd_mode(&link->settings) != before)
		send_mode(link);
}

static unsigned long dirty_word(const struct seglcd_link *link, const unsigned long *picture,
				unsigned int bank, unsigned int i)
{
	return ((link->ram[i] ^ picture[i]) | ~link->known) &
	       seglcd_bank_mask(link->settings.backplanes, bank);
}

bool seglcd_bank_differs(const struct seglcd_link *link, const unsigned long *picture,
			 unsigned int bank)
{
	for (unsigned int i = 0; i < BITS_TO_LONGS(link->nr_cells); i++)
		if (dirty_word(link, picture, bank, i))
			return true;
	return false;
}

static void fill_port(struct seglcd_link *link, struct seglcd_port *port,
		      const unsigned long *picture, unsigned int bank)
{
	struct seglcd_plan *plan = &link->plan;
	struct seglcd_run run;

	plan->chain = &port->chain;
	plan->backplanes = link->settings.backplanes;
	plan->selected = port->selected;
	seglcd_plan(plan, link->dirty);

	while (!link->error && seglcd_plan_next(plan, &run)) {
		if (port->input_bank != bank) {
			seglcd_bus_command(link, port, seglcd_cmd_bank(bank, link->settings.bank));
			port->input_bank = bank;
		}
		seglcd_bus_run(link, port, &run, picture);
	}
	port->selected = plan->selected;
}

static void fill_bank(struct seglcd_link *link, const unsigned long *picture, unsigned int bank)
{
	unsigned long mask = seglcd_bank_mask(link->settings.backplanes, bank);

	for (unsigned int i = 0; i < BITS_TO_LONGS(link->nr_cells); i++)
		link->dirty[i] = dirty_word(link, picture, bank, i) >> seglcd_bank_row(bank);

	for (unsigned int i = 0; i < link->nr_ports; i++)
		fill_port(link, &link->ports[i], picture, bank);

	for (unsigned int i = 0; i < BITS_TO_LONGS(link->nr_cells); i++)
		link->ram[i] = (link->ram[i] & ~mask) | (picture[i] & mask);
	link->known |= mask;
}

static void fill(struct seglcd_link *link, const unsigned long *picture, unsigned int shown)
{
	bool flips = shown != link->settings.bank;
	unsigned int first = flips ? shown : link->ports[0].input_bank;

	fill_bank(link, picture, first);
	if (flips) {
		link->settings.bank = shown;
		send_bank(link);
	}
	if (seglcd_has_banks(link->settings.backplanes))
		fill_bank(link, picture, !first);
}

static void begin(struct seglcd_link *link)
{
	link->error = 0;
	link->data_refused = false;
	if (!link->started && !(link->chip->flags & SEGLCD_POWER_ON_RESET))
		seglcd_bus_wake(link);
}

static int finish(struct seglcd_link *link)
{
	seglcd_bus_flush(link);
	link->started = !link->error;
	return link->error;
}

/* Send what differs from @want and @picture; everything, if the chips are not started. */
int seglcd_update(struct seglcd_link *link, const struct seglcd_settings *want,
		  const unsigned long *picture)
{
	struct seglcd_settings *held = &link->settings;

	begin(link);
	if (!link->started) {
		*held = *want;
		held->enable = false;
		send_everything_but_ram(link);
		/* On their own, so that refused data can be told from an absent chip */
		seglcd_bus_flush(link);
	}

	/* Swapping banks would show the hidden one while it is being written. */
	if (held->blink_banks && !want->blink_banks)
		set_blink(link, want->blink_rate, false);
	else if (held->blink_banks && want->bank != held->bank)
		set_blink(link, 0, false);

	if (want->backplanes != held->backplanes) {
		set_mode(link, want, false);
		held->bank = want->bank;
		send_bank(link);
		/* All is dark and about to be checked, as at a start. */
		link->started = false;
	} else if (!want->enable) {
		set_mode(link, want, false);
	}

	fill(link, picture, want->bank);

	if (want->frame_hz != held->frame_hz) {
		held->frame_hz = want->frame_hz;
		send_frame_rate(link);
	}
	set_blink(link, want->blink_rate, want->blink_banks);
	set_mode(link, want, want->enable);
	return finish(link);
}

/* Send again all that started chips should hold. Healthy ones show no sign of it. */
int seglcd_refresh(struct seglcd_link *link)
{
	begin(link);
	send_everything_but_ram(link);
	fill(link, link->ram, link->settings.bank);
	return finish(link);
}

/* Disable the display, and forget the chips: they may be about to lose power. */
int seglcd_blank(struct seglcd_link *link)
{
	begin(link);
	link->settings.enable = false;
	send_mode(link);
	if (!finish(link))
		link->may_be_lit = false;
	link->started = false;
	return link->error;
}

int seglcd_update_init(struct device *dev, struct seglcd_link *link)
{
	unsigned int columns = link->nr_cells / SEGLCD_ROWS;
	struct seglcd_plan *plan = &link->plan;

	link->ram = devm_bitmap_zalloc(dev, link->nr_cells, GFP_KERNEL);
	link->dirty = devm_bitmap_zalloc(dev, link->nr_cells, GFP_KERNEL);
	plan->starts = devm_bitmap_zalloc(dev, columns, GFP_KERNEL);
	plan->choices = devm_kcalloc(dev, columns, sizeof(*plan->choices), GFP_KERNEL);
	if (!link->ram || !link->dirty || !plan->starts || !plan->choices)
		return -ENOMEM;

	return seglcd_bus_init(dev, link);
}
