// SPDX-License-Identifier: GPL-2.0
/*
 * The command set of ROHM's BU9796 and BU9792. A write is one or more commands,
 * and perhaps data after the last. A data byte fills two columns.
 */

#include <linux/bitfield.h>
#include <linux/bitmap.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/limits.h>

#include "chips.h"
#include "encode.h"

#define MORE_COMMANDS		BIT(7)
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
#define STRIDE			2
/* The bytes of a run before its data: the address and ADSET */
#define RUN_COST		2
#define FASTEST_RATE		3

/* The outputs run on for a frame after the display is disabled; on the slowest clock, this long. */
#define LAST_FRAME_MS		35

/* What the chip is known to hold */
struct seglcd_rohm {
	struct seglcd_settings held;
	DECLARE_BITMAP(ram, SEGLCD_ROWS * MAX_COLUMNS);
	bool high_pointer;
};

/* The cheapest way to write all dirty columns from some column on */
struct seglcd_rohm_way {
	u8 cost;
	u8 start;	/* its first run; an empty one if there is none */
	u8 end;
};

static bool seglcd_rohm_is_high(unsigned int column)
{
	return column >= HIGH_COLUMN;
}

static void seglcd_rohm_flush(struct seglcd_bus *bus)
{
	if (!bus->len)
		return;

	bus->msg[bus->len - 1] &= ~MORE_COMMANDS;
	bus->error = seglcd_bus_write(bus, false);
}

/* Queue a command, to share a write with what follows. */
static void seglcd_rohm_command(struct seglcd_bus *bus, u8 cmd)
{
	if (bus->len == bus->max_len)
		seglcd_rohm_flush(bus);
	if (!bus->error)
		bus->msg[bus->len++] = MORE_COMMANDS | cmd;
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

static void seglcd_rohm_run(struct seglcd_bus *bus, const unsigned long *picture,
			    unsigned int column, unsigned int end)
{
	struct seglcd_rohm *rohm = bus->priv;

	while (column < end) {
		if (rohm->high_pointer != seglcd_rohm_is_high(column))
			seglcd_rohm_icset(bus, seglcd_rohm_is_high(column));
		if (bus->len + 2 > bus->max_len)
			seglcd_rohm_flush(bus);
		if (bus->error)
			return;

		bus->msg[bus->len++] = column & ADSET_POINTER;
		for (; column < end && bus->len < bus->max_len; column += STRIDE)
			bus->msg[bus->len++] = seglcd_encode_byte(picture, SEGLCD_ROWS, 0, column);
		bus->error = seglcd_bus_write(bus, false);
	}
}

/*
 * Try every run that writes dirty column @column, before the best way on from its end.
 * It may start early, to end within the RAM or to leave the pointer's high bit alone.
 */
static void seglcd_rohm_find_way(const struct seglcd_bus *bus, struct seglcd_rohm_way *ways,
				 unsigned int column)
{
	const struct seglcd_rohm *rohm = bus->priv;

	ways[column].cost = U8_MAX;
	for (int start = column; start >= 0 && start + STRIDE > column; start--) {
		bool icset = seglcd_rohm_is_high(column) &&
			     rohm->high_pointer != seglcd_rohm_is_high(start);

		for (unsigned int end = start + STRIDE; end <= bus->columns; end += STRIDE) {
			unsigned int cost = icset + RUN_COST + (end - start) / STRIDE +
					    ways[end].cost;

			if (cost < ways[column].cost)
				ways[column] = (struct seglcd_rohm_way){ cost, start, end };
		}
	}
}

/* Write the columns that differ from @picture, or @all, in the fewest bytes. */
static void seglcd_rohm_fill(struct seglcd_bus *bus, const unsigned long *picture, bool all)
{
	struct seglcd_rohm_way ways[MAX_COLUMNS + 1] = {}, *way;
	struct seglcd_rohm *rohm = bus->priv;
	bool high_first = rohm->high_pointer;

	for (unsigned int column = bus->columns; column--; ) {
		if (all || seglcd_column(picture, column) != seglcd_column(rohm->ram, column))
			seglcd_rohm_find_way(bus, ways, column);
		else
			ways[column] = ways[column + 1];
	}

	/* The runs that the pointer's high bit suits go first, so that it changes only once. */
	for (way = ways; way->end; way = &ways[way->end])
		if (seglcd_rohm_is_high(way->start) == high_first)
			seglcd_rohm_run(bus, picture, way->start, way->end);
	for (way = ways; way->end; way = &ways[way->end])
		if (seglcd_rohm_is_high(way->start) != high_first)
			seglcd_rohm_run(bus, picture, way->start, way->end);

	bitmap_copy(rohm->ram, picture, seglcd_cells(bus));
}

static void seglcd_rohm_update(struct seglcd_bus *bus, const struct seglcd_snapshot *want)
{
	const struct seglcd_settings *settings = &want->settings;
	struct seglcd_rohm *rohm = bus->priv;
	bool all = !bus->started || want->refresh;

	if (!bus->started)
		seglcd_rohm_command(bus, ICSET | ICSET_RESET);
	if (!bus->started || (rohm->held.enable && !settings->enable))
		seglcd_rohm_modeset(bus, settings->half_bias, false);
	if (all) {
		seglcd_rohm_icset(bus, false);
		seglcd_rohm_command(bus, APCTL_SHOW_RAM);
	}
	if (!bus->started && bus->external_clock && bus->start_clock) {
		seglcd_rohm_flush(bus);
		bus->error = bus->error ?: bus->start_clock(bus);
	}
	if (all || settings->frame_hz != rohm->held.frame_hz)
		seglcd_rohm_disctl(bus, settings->frame_hz);
	if (all || settings->blink_rate != rohm->held.blink_rate)
		seglcd_rohm_command(bus, BLKCTL | seglcd_slow_first(settings->blink_rate));

	seglcd_rohm_fill(bus, want->picture, all);

	if (all || settings->enable != rohm->held.enable ||
	    settings->half_bias != rohm->held.half_bias)
		seglcd_rohm_modeset(bus, settings->half_bias, settings->enable);
	seglcd_rohm_flush(bus);
	rohm->held = *settings;
}

static void seglcd_rohm_blank(struct seglcd_bus *bus)
{
	struct seglcd_rohm *rohm = bus->priv;

	seglcd_rohm_modeset(bus, rohm->held.half_bias, false);
	seglcd_rohm_flush(bus);
	if (bus->external_clock)
		msleep(LAST_FRAME_MS);
}

static int seglcd_rohm_init(struct seglcd_bus *bus)
{
	bus->priv = devm_kzalloc(bus->dev, sizeof(struct seglcd_rohm), GFP_KERNEL);
	return bus->priv ? seglcd_bus_init(bus, 1) : -ENOMEM;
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
