// SPDX-License-Identifier: GPL-2.0
/*
 * The command set of the PCF8553 and its relatives: four registers of settings,
 * and then the RAM, row by row. A write is a register's number, and the values
 * from there on. All can be read back.
 */

#include <linux/bitfield.h>
#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/ratelimit.h>

#include "internal.h"

#define REG_RESET		0
#define   RESET_CODE		0x2c
#define REG_DEVICE		1
#define   DEVICE_FRAME_RATE	GENMASK(3, 2)
#define   DEVICE_EXTERNAL_CLOCK	BIT(1)
#define REG_MODE		2
#define   MODE_HIGH_DRIVE	BIT(4)
#define   MODE_UNUSED_ROWS	GENMASK(3, 2)
#define   MODE_HALF_BIAS	BIT(1)
#define   MODE_ENABLE		BIT(0)
#define REG_BLINK		3
#define   BLINK_RATE		GENMASK(2, 1)
#define   BLINK_FRAME_INVERSION	BIT(0)
#define REG_RAM			4
#define MAX_REGS		24

struct seglcd_regs {
	struct seglcd_bytes chip;
	bool unreadable;	/* the adapter cannot read */
	bool differed;		/* the last refresh found something wrong */
};

/* The register after the last one that a mode shows */
static unsigned int seglcd_regs_end(const struct seglcd_bus *bus, unsigned int backplanes)
{
	return REG_RAM + backplanes * BITS_TO_BYTES(bus->columns);
}

static void seglcd_regs_encode(const struct seglcd_bus *bus, const struct seglcd_snapshot *want,
			       u8 *values)
{
	const struct seglcd_settings *settings = &want->settings;
	unsigned int rate = seglcd_find_frame_rate(bus->part, settings->frame_hz);
	unsigned int cell;

	values[REG_DEVICE] = FIELD_PREP(DEVICE_FRAME_RATE, rate) |
			     FIELD_PREP(DEVICE_EXTERNAL_CLOCK, bus->external_clock);
	values[REG_MODE] = FIELD_PREP(MODE_HIGH_DRIVE, bus->high_drive) |
			   FIELD_PREP(MODE_UNUSED_ROWS, SEGLCD_ROWS - settings->backplanes) |
			   FIELD_PREP(MODE_HALF_BIAS, settings->half_bias) |
			   FIELD_PREP(MODE_ENABLE, settings->enable);
	values[REG_BLINK] = FIELD_PREP(BLINK_RATE, seglcd_slow_first(settings->blink_rate)) |
			    FIELD_PREP(BLINK_FRAME_INVERSION, bus->frame_inversion);

	for_each_set_bit(cell, want->picture, seglcd_cells(bus)) {
		unsigned int column = cell / SEGLCD_ROWS, row = cell % SEGLCD_ROWS;

		values[seglcd_regs_end(bus, row) + column / BITS_PER_BYTE] |=
			BIT(column % BITS_PER_BYTE);
	}
}

/* The bits of a register that mean something: a row's last may be short of outputs. */
static u8 seglcd_regs_mask(const struct seglcd_bus *bus, unsigned int reg)
{
	unsigned int size = BITS_TO_BYTES(bus->columns);

	if (reg < REG_RAM || (reg - REG_RAM) % size < size - 1)
		return U8_MAX;
	return U8_MAX >> (size * BITS_PER_BYTE - bus->columns);
}

/* Read the chip, and forget all that it holds if any of that is wrong. */
static void seglcd_regs_check(struct seglcd_bus *bus)
{
	struct seglcd_regs *regs = bus->priv;
	unsigned int end = fls64(regs->chip.known);
	unsigned long wrong = 0;
	u8 found[MAX_REGS];
	int ret = -EOPNOTSUPP;

	if (!regs->unreadable)
		ret = seglcd_bus_read(bus, REG_DEVICE, &found[REG_DEVICE], end - REG_DEVICE);
	if (ret == -EOPNOTSUPP) {
		regs->unreadable = true;
		regs->chip.known = 0;
		return;
	}

	bus->error = ret;
	bus->read_failed = ret;
	if (ret)
		return;

	for (unsigned int reg = REG_DEVICE; reg < end; reg++)
		if ((found[reg] ^ regs->chip.held[reg]) & seglcd_regs_mask(bus, reg))
			wrong |= BIT(reg);

	if (wrong && !regs->differed && __ratelimit(&bus->log_limit))
		dev_warn(bus->dev, "the chip has lost its settings or RAM; writing them again\n");
	regs->differed = wrong;

	if (wrong)
		regs->chip.known = 0;
	/* Lost settings mean a loss of power, after which the chip needs a proper start. */
	if (wrong & GENMASK(REG_BLINK, REG_DEVICE))
		bus->started = false;
}

static void seglcd_regs_update(struct seglcd_bus *bus, const struct seglcd_snapshot *want)
{
	struct seglcd_regs *regs = bus->priv;
	u8 values[MAX_REGS] = {}, mode;

	if (bus->started && want->refresh)
		seglcd_regs_check(bus);

	if (!bus->started) {
		regs->chip.known = 0;
		if (bus->part->flags & SEGLCD_SOFTWARE_RESET)
			seglcd_bytes_write(bus, 0, REG_RESET, &(u8){ RESET_CODE }, 1);
	}

	seglcd_regs_encode(bus, want, values);
	mode = values[REG_MODE];

	/* Rows that come into view are written in the dark. */
	if (!bus->started || !want->settings.enable ||
	    (mode ^ regs->chip.held[REG_MODE]) & MODE_UNUSED_ROWS) {
		values[REG_MODE] &= ~MODE_ENABLE;
		seglcd_bytes_sync(bus, &regs->chip, values, REG_DEVICE, REG_RAM);
		values[REG_MODE] = mode;
	}

	seglcd_bytes_sync(bus, &regs->chip, values, REG_RAM,
			  seglcd_regs_end(bus, want->settings.backplanes));
	bus->may_be_lit |= want->settings.enable && !bus->error;
	seglcd_bytes_sync(bus, &regs->chip, values, REG_DEVICE, REG_RAM);
}

static void seglcd_regs_blank(struct seglcd_bus *bus)
{
	struct seglcd_regs *regs = bus->priv;

	regs->chip.held[REG_MODE] &= ~MODE_ENABLE;
	seglcd_bytes_write(bus, 0, REG_MODE, &regs->chip.held[REG_MODE], 1);
}

static int seglcd_regs_init(struct seglcd_bus *bus)
{
	bus->priv = devm_kzalloc(bus->dev, sizeof(struct seglcd_regs), GFP_KERNEL);
	return bus->priv ? seglcd_bus_init(bus, 2, 2) : -ENOMEM;
}

const struct seglcd_set seglcd_registers_set = {
	.min_backplanes = 1,
	.drive_options = true,
	.init = seglcd_regs_init,
	.update = seglcd_regs_update,
	.blank = seglcd_regs_blank,
	.blink_ms = seglcd_fixed_blink_ms,
};
