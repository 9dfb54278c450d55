// SPDX-License-Identifier: GPL-2.0
/*
 * The command set of ROHM's BU9796 and BU9792. It has the PCF8576's framing and
 * its RAM in 1:4, but commands of its own.
 */

#include <linux/bitfield.h>
#include <linux/bitmap.h>
#include <linux/delay.h>
#include <linux/device.h>

#include "internal.h"

#define ADSET_POINTER		GENMASK(4, 0)
#define DISCTL			0x20
#define   DISCTL_SLOWER		GENMASK(4, 3)
#define   DISCTL_FRAME_INVERSION BIT(2)
#define   DISCTL_NORMAL_DRIVE	2
#define   DISCTL_HIGH_DRIVE	3
#define MODESET			0x40
#define   MODESET_ENABLE	BIT(3)
#define   MODESET_HALF_BIAS	BIT(2)
#define ICSET			0x68
#define   ICSET_HIGH_POINTER	BIT(2)
#define   ICSET_RESET		BIT(1)
#define   ICSET_EXTERNAL_CLOCK	BIT(0)
#define BLKCTL			0x70
#define APCTL_SHOW_RAM		0x7c

#define MAX_COLUMNS		36
/* A run that starts here or beyond needs the pointer's high bit, which ICSET keeps. */
#define HIGH_COLUMN		32
#define FASTEST_RATE		3

/* The outputs run on for a frame after the display is disabled; on the slowest clock, this long. */
#define LAST_FRAME_MS		35

/* What the chip is known to hold */
struct seglcd_rohm {
	struct seglcd_settings held;
	DECLARE_BITMAP(ram, SEGLCD_ROWS * MAX_COLUMNS);
	bool high_pointer;
};

static void seglcd_rohm_command(struct seglcd_bus *bus, u8 cmd)
{
	seglcd_stream_command(bus, 0, cmd);
}

static void seglcd_rohm_icset(struct seglcd_bus *bus, bool high_pointer)
{
	struct seglcd_rohm *rohm = bus->priv;

	rohm->high_pointer = high_pointer;
	seglcd_rohm_command(bus, ICSET | FIELD_PREP(ICSET_HIGH_POINTER, high_pointer) |
			    FIELD_PREP(ICSET_EXTERNAL_CLOCK, bus->external_clock));
}

static void seglcd_rohm_modeset(struct seglcd_bus *bus, bool half_bias, bool enable)
{
	struct seglcd_rohm *rohm = bus->priv;

	rohm->held.half_bias = half_bias;
	rohm->held.enable = enable;
	bus->may_be_lit |= enable && !bus->error;
	seglcd_rohm_command(bus, MODESET | FIELD_PREP(MODESET_ENABLE, enable) |
			    FIELD_PREP(MODESET_HALF_BIAS, half_bias));
}

static void seglcd_rohm_disctl(struct seglcd_bus *bus, unsigned int frame_hz)
{
	unsigned int slower = FASTEST_RATE - seglcd_find_frame_rate(bus->part, frame_hz);

	seglcd_rohm_command(bus, DISCTL | FIELD_PREP(DISCTL_SLOWER, slower) |
			    FIELD_PREP(DISCTL_FRAME_INVERSION, bus->frame_inversion) |
			    (bus->high_drive ? DISCTL_HIGH_DRIVE : DISCTL_NORMAL_DRIVE));
}

/* Write the columns that differ from @picture, or @all. */
static void seglcd_rohm_fill(struct seglcd_bus *bus, const unsigned long *picture, bool all)
{
	struct seglcd_run run = { .picture = picture, .backplanes = SEGLCD_ROWS };
	DECLARE_BITMAP(dirty, SEGLCD_ROWS * MAX_COLUMNS);
	struct seglcd_choice choices[MAX_COLUMNS];
	struct seglcd_rohm *rohm = bus->priv;
	DECLARE_BITMAP(starts, MAX_COLUMNS);
	struct seglcd_plan plan = {
		.cascade = bus->cascades,
		.backplanes = SEGLCD_ROWS,
		.starts = starts,
		.choices = choices,
	};

	if (all)
		bitmap_fill(dirty, seglcd_cells(bus));
	else
		bitmap_xor(dirty, picture, rohm->ram, seglcd_cells(bus));
	bitmap_copy(rohm->ram, picture, seglcd_cells(bus));

	seglcd_plan(&plan, dirty);
	while (run.bytes || seglcd_plan_next(&plan, &run)) {
		bool high = run.column >= HIGH_COLUMN;

		if (high != rohm->high_pointer)
			seglcd_rohm_icset(bus, high);
		/* Data has to share a write with its pointer. */
		seglcd_stream_reserve(bus, 0, 2);
		seglcd_rohm_command(bus, run.column & ADSET_POINTER);
		if (!seglcd_stream_open_data(bus, 0))
			return;
		seglcd_stream_data(bus, &run);
	}
}

static void seglcd_rohm_update(struct seglcd_bus *bus, const struct seglcd_snapshot *want)
{
	const struct seglcd_settings *settings = &want->settings;
	struct seglcd_rohm *rohm = bus->priv;
	bool all = !bus->started || want->refresh;

	/* The reset turns the display off, so a refresh goes without. */
	if (!bus->started)
		seglcd_rohm_command(bus, ICSET | ICSET_RESET);
	if (!bus->started || (rohm->held.enable && !settings->enable))
		seglcd_rohm_modeset(bus, settings->half_bias, false);
	if (all) {
		seglcd_rohm_icset(bus, false);
		seglcd_rohm_command(bus, APCTL_SHOW_RAM);
	}
	if (all || settings->frame_hz != rohm->held.frame_hz)
		seglcd_rohm_disctl(bus, settings->frame_hz);
	if (all || settings->blink_rate != rohm->held.blink_rate)
		seglcd_rohm_command(bus, BLKCTL | seglcd_slow_first(settings->blink_rate));

	/* A write of their own tells an absent chip from a write that is too long. */
	if (all)
		seglcd_stream_flush(bus);
	if (!bus->started && !bus->error && bus->external_clock)
		bus->error = bus->start_clock(bus);

	seglcd_rohm_fill(bus, want->picture, all);

	if (all || settings->enable != rohm->held.enable ||
	    settings->half_bias != rohm->held.half_bias)
		seglcd_rohm_modeset(bus, settings->half_bias, settings->enable);
	seglcd_stream_flush(bus);
	rohm->held = *settings;
}

static void seglcd_rohm_blank(struct seglcd_bus *bus)
{
	struct seglcd_rohm *rohm = bus->priv;

	seglcd_rohm_modeset(bus, rohm->held.half_bias, false);
	seglcd_stream_flush(bus);
	if (bus->external_clock)
		msleep(LAST_FRAME_MS);
}

static int seglcd_rohm_init(struct seglcd_bus *bus)
{
	bus->priv = devm_kzalloc(bus->dev, sizeof(struct seglcd_rohm), GFP_KERNEL);
	return bus->priv ? seglcd_bus_init(bus, 1, 2) : -ENOMEM;
}

const struct seglcd_set seglcd_rohm_set = {
	.min_backplanes = SEGLCD_ROWS,
	.drive_options = true,
	.late_clock = true,
	.init = seglcd_rohm_init,
	.update = seglcd_rohm_update,
	.blank = seglcd_rohm_blank,
	.blink_ms = seglcd_fixed_blink_ms,
};
