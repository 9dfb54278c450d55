// SPDX-License-Identifier: GPL-2.0
/* The PCF8576's command set: commands and banks, in an order that never shows unwritten RAM */

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/math.h>
#include <linux/time64.h>

#include "encode.h"
#include "pcf8576.h"

static void seglcd_send_to_all(struct seglcd_bus *bus, u8 cmd)
{
	for (unsigned int i = 0; i < bus->nr_cascades; i++)
		seglcd_pcf8576_command(bus, i, cmd);
}

static void seglcd_send_mode(struct seglcd_pcf8576 *pcf)
{
	u8 cmd = seglcd_cmd_mode(&pcf->held);
	struct seglcd_bus *bus = pcf->bus;

	if (pcf->held.enable) {
		bus->may_be_lit |= !bus->error;
		seglcd_send_to_all(bus, cmd);
		return;
	}

	/* A master may stop its clock when disabled, which puts DC on the others' glass. */
	for (unsigned int i = bus->nr_cascades; i--; )
		seglcd_pcf8576_command(bus, i, cmd);
}

static void seglcd_send_blink(struct seglcd_pcf8576 *pcf)
{
	if (pcf->bus->part->flags & SEGLCD_BLINKS)
		seglcd_send_to_all(pcf->bus, seglcd_cmd_blink(&pcf->held));
}

static void seglcd_send_frame_rate(struct seglcd_pcf8576 *pcf)
{
	if (pcf->bus->part->frame_rates)
		seglcd_send_to_all(pcf->bus, seglcd_cmd_frame_rate(pcf->bus->part, &pcf->held));
}

/* Show one bank, and take data into the other: it is the next to be filled. */
static void seglcd_send_bank(struct seglcd_pcf8576 *pcf)
{
	unsigned int input = seglcd_mode_has_banks(pcf->held.backplanes) && !pcf->held.bank;

	seglcd_send_to_all(pcf->bus, seglcd_cmd_bank(input, pcf->held.bank));
	pcf->input_bank[0] = input;
	pcf->input_bank[1] = input;
}

/* Send every setting, and forget what the RAM holds. */
static void seglcd_send_settings(struct seglcd_pcf8576 *pcf)
{
	seglcd_send_mode(pcf);
	seglcd_send_blink(pcf);
	seglcd_send_frame_rate(pcf);
	seglcd_send_bank(pcf);

	pcf->known = 0;
	pcf->selected[0] = SEGLCD_UNKNOWN;
	pcf->selected[1] = SEGLCD_UNKNOWN;
}

static void seglcd_change_blink(struct seglcd_pcf8576 *pcf, u8 rate, bool banks)
{
	if (pcf->held.blink_rate == rate && pcf->held.blink_banks == banks)
		return;

	pcf->held.blink_rate = rate;
	pcf->held.blink_banks = banks;
	seglcd_send_blink(pcf);
}

static void seglcd_change_mode(struct seglcd_pcf8576 *pcf, const struct seglcd_settings *want,
			       bool enable)
{
	u8 before = seglcd_cmd_mode(&pcf->held);

	pcf->held.backplanes = want->backplanes;
	pcf->held.half_bias = want->half_bias;
	pcf->held.enable = enable;
	if (seglcd_cmd_mode(&pcf->held) != before)
		seglcd_send_mode(pcf);
}

/* Note the cells of @bank that have to be written, as in bank 0. Are there any? */
static bool seglcd_find_dirty(struct seglcd_pcf8576 *pcf, const unsigned long *picture,
			      unsigned int bank)
{
	unsigned long mask = seglcd_bank_mask(pcf->held.backplanes, bank);

	for (unsigned int i = 0; i < BITS_TO_LONGS(seglcd_cells(pcf->bus)); i++)
		pcf->dirty[i] = (((pcf->ram[i] ^ picture[i]) | ~pcf->known) & mask) >>
				seglcd_bank_row(bank);
	return !bitmap_empty(pcf->dirty, seglcd_cells(pcf->bus));
}

static void seglcd_fill_cascade(struct seglcd_pcf8576 *pcf, unsigned int target,
				const unsigned long *picture, unsigned int bank)
{
	struct seglcd_plan *plan = &pcf->plan;
	struct seglcd_bus *bus = pcf->bus;
	struct seglcd_run run;

	plan->cascade = &bus->cascades[target];
	plan->backplanes = pcf->held.backplanes;
	plan->selected = pcf->selected[target];
	seglcd_plan(plan, pcf->dirty);

	while (!bus->error && seglcd_plan_next(plan, &run)) {
		if (pcf->input_bank[target] != bank) {
			seglcd_pcf8576_command(bus, target, seglcd_cmd_bank(bank, pcf->held.bank));
			pcf->input_bank[target] = bank;
		}
		seglcd_pcf8576_run(pcf, target, &run, picture);
	}
	pcf->selected[target] = plan->selected;
}

static void seglcd_fill_bank(struct seglcd_pcf8576 *pcf, const unsigned long *picture,
			     unsigned int bank)
{
	unsigned long mask = seglcd_bank_mask(pcf->held.backplanes, bank);

	if (!seglcd_find_dirty(pcf, picture, bank))
		return;

	for (unsigned int i = 0; i < pcf->bus->nr_cascades; i++)
		seglcd_fill_cascade(pcf, i, picture, bank);

	for (unsigned int i = 0; i < BITS_TO_LONGS(seglcd_cells(pcf->bus)); i++)
		pcf->ram[i] = (pcf->ram[i] & ~mask) | (picture[i] & mask);
	pcf->known |= mask;
}

static void seglcd_fill(struct seglcd_pcf8576 *pcf, const unsigned long *picture,
			unsigned int shown)
{
	bool flips = shown != pcf->held.bank;
	unsigned int first = flips ? shown : pcf->input_bank[0];

	seglcd_fill_bank(pcf, picture, first);
	if (flips) {
		pcf->held.bank = shown;
		seglcd_send_bank(pcf);
	}
	if (seglcd_mode_has_banks(pcf->held.backplanes))
		seglcd_fill_bank(pcf, picture, !first);
}

static void seglcd_send_changes(struct seglcd_pcf8576 *pcf, const struct seglcd_settings *want,
				const unsigned long *picture)
{
	struct seglcd_settings *held = &pcf->held;

	/* Swapping banks would show the hidden one while it is being written. */
	if (held->blink_banks && !want->blink_banks)
		seglcd_change_blink(pcf, want->blink_rate, false);
	else if (held->blink_banks && want->bank != held->bank)
		seglcd_change_blink(pcf, 0, false);

	if (want->backplanes != held->backplanes) {
		seglcd_change_mode(pcf, want, false);
		held->bank = want->bank;
		seglcd_send_bank(pcf);
		/* The glass is dark, so the care that a start takes costs nothing. */
		pcf->bus->started = false;
	} else if (!want->enable) {
		seglcd_change_mode(pcf, want, false);
	}

	seglcd_fill(pcf, picture, want->bank);

	if (want->frame_hz != held->frame_hz) {
		held->frame_hz = want->frame_hz;
		seglcd_send_frame_rate(pcf);
	}
	seglcd_change_blink(pcf, want->blink_rate, want->blink_banks);
	seglcd_change_mode(pcf, want, want->enable);
	seglcd_pcf8576_flush(pcf->bus);
}

/*
 * Two flips that came faster than the bus look like none, with a new picture in
 * the bank on show. Show it from the other bank while that one is filled.
 */
static void seglcd_flip_twice(struct seglcd_pcf8576 *pcf, const struct seglcd_snapshot *want)
{
	struct seglcd_settings other = want->settings;

	if (other.backplanes != pcf->held.backplanes || !seglcd_mode_has_banks(other.backplanes) ||
	    other.bank != pcf->held.bank || !seglcd_find_dirty(pcf, want->picture, other.bank))
		return;

	bitmap_copy(pcf->detour, want->picture, seglcd_cells(pcf->bus));
	seglcd_copy_bank(pcf->detour, other.bank, seglcd_cells(pcf->bus));
	other.bank = !other.bank;
	seglcd_send_changes(pcf, &other, pcf->detour);
}

static void seglcd_pcf8576_update(struct seglcd_bus *bus, const struct seglcd_snapshot *want)
{
	struct seglcd_pcf8576 *pcf = bus->priv;

	pcf->data_refused = false;
	if (!bus->started) {
		pcf->held = want->settings;
		pcf->held.enable = false;
		seglcd_send_settings(pcf);
		/* A write of their own tells an absent chip from one that refuses data. */
		seglcd_pcf8576_flush(bus);
	} else if (want->refresh) {
		seglcd_send_settings(pcf);
		seglcd_fill(pcf, pcf->ram, pcf->held.bank);
	}

	if (bus->started && want->flipped)
		seglcd_flip_twice(pcf, want);
	seglcd_send_changes(pcf, &want->settings, want->picture);
}

static void seglcd_pcf8576_blank(struct seglcd_bus *bus)
{
	struct seglcd_pcf8576 *pcf = bus->priv;

	pcf->held.enable = false;
	seglcd_send_mode(pcf);
	seglcd_pcf8576_flush(bus);
}

/* A period is 32, 64 or 128 frames. */
static unsigned int seglcd_pcf8576_blink_ms(const struct seglcd_bus *bus, unsigned int frame_hz,
					    unsigned int rate)
{
	unsigned int clocks = bus->part->frame_clocks;

	if (bus->external_clock)
		frame_hz = clocks ? DIV_ROUND_CLOSEST(bus->clock_hz, clocks) : 0;
	if (!frame_hz)
		return 0;
	return DIV_ROUND_CLOSEST((16 << rate) * (unsigned int)MSEC_PER_SEC, frame_hz);
}

static void seglcd_pcf8576_explain_nack(const struct seglcd_bus *bus)
{
	unsigned int address = bus->cascades[bus->target].address;
	const struct seglcd_pcf8576 *pcf = bus->priv;

	if (pcf->data_refused && bus->part->subaddresses > 1)
		dev_err_probe(bus->dev, bus->error,
			      "at 0x%02x, commands were acknowledged and data was not: check nxp,%ssubaddresses against the chips' A0, A1 and A2 pins\n",
			      address, bus->target ? "secondary-" : "");
	else
		dev_err_probe(bus->dev, bus->error,
			      "no answer at 0x%02x: check the wiring, pin SA0, and that SDAACK is wired or nxp,no-ack is set\n",
			      address);
}

static int seglcd_pcf8576_init(struct seglcd_bus *bus)
{
	struct device *dev = bus->dev;
	struct seglcd_pcf8576 *pcf;

	pcf = devm_kzalloc(dev, sizeof(*pcf), GFP_KERNEL);
	if (!pcf)
		return -ENOMEM;

	pcf->ram = devm_bitmap_zalloc(dev, seglcd_cells(bus), GFP_KERNEL);
	pcf->dirty = devm_bitmap_zalloc(dev, seglcd_cells(bus), GFP_KERNEL);
	pcf->detour = devm_bitmap_zalloc(dev, seglcd_cells(bus), GFP_KERNEL);
	pcf->plan.starts = devm_bitmap_zalloc(dev, bus->columns, GFP_KERNEL);
	pcf->plan.choices = devm_kcalloc(dev, bus->columns, sizeof(*pcf->plan.choices), GFP_KERNEL);
	if (!pcf->ram || !pcf->dirty || !pcf->detour || !pcf->plan.starts || !pcf->plan.choices)
		return -ENOMEM;

	pcf->bus = bus;
	bus->priv = pcf;
	return seglcd_bus_init(bus, seglcd_command_size(bus->part));
}

const struct seglcd_set seglcd_pcf8576_set = {
	.min_backplanes = 1,
	.banks = true,
	.cascades = true,
	.init = seglcd_pcf8576_init,
	.update = seglcd_pcf8576_update,
	.blank = seglcd_pcf8576_blank,
	.blink_ms = seglcd_pcf8576_blink_ms,
	.explain_nack = seglcd_pcf8576_explain_nack,
};
