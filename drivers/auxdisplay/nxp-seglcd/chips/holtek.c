// SPDX-License-Identifier: GPL-2.0
/*
 * The command set of Holtek's HT16C21 to HT16C24, and of Vinka's clones. A write
 * is one command and its value, or a pointer and data. A data byte holds two
 * columns. The HT16C22 packs the same settings into commands of one byte.
 */

#include <linux/bitfield.h>
#include <linux/device.h>

#include "internal.h"

#define CMD_DATA		0x80
#define CMD_DRIVE		0x82
#define   DRIVE_4_ROWS_THIRD_BIAS 0
#define CMD_SYSTEM		0x84
#define   SYSTEM_OSCILLATOR	BIT(1)
#define   SYSTEM_ENABLE		BIT(0)
#define CMD_FRAME_RATE		0x86
#define CMD_BLINK		0x88
#define CMD_VOLTAGE		0x8a
#define   VOLTAGE_PIN_IS_OUTPUT	BIT(5)
#define   VOLTAGE_INTERNAL	BIT(4)
#define   VOLTAGE_DROP		GENMASK(3, 0)

#define SHORT_VOLTAGE		0x40
#define SHORT_MODE		0x80
#define   MODE_FRAME_RATE	BIT(4)
#define   MODE_SYSTEM		GENMASK(3, 2)
#define   MODE_HALF_BIAS	BIT(0)
#define SHORT_BLINK		0xc0

/* In the order in which they are sent: the one that enables the display is last. */
enum { HT_DRIVE, HT_FRAME_RATE, HT_VOLTAGE, HT_BLINK, HT_SYSTEM, HT_COMMANDS };

static const u8 seglcd_holtek_opcodes[HT_COMMANDS] = {
	CMD_DRIVE, CMD_FRAME_RATE, CMD_VOLTAGE, CMD_BLINK, CMD_SYSTEM,
};

/* What the chip is known to hold */
struct seglcd_holtek {
	struct seglcd_settings held;
	struct seglcd_bytes ram;
};

static u8 seglcd_holtek_voltage(const struct seglcd_bus *bus, unsigned int contrast)
{
	if (bus->external_vlcd)
		return 0;
	return VOLTAGE_PIN_IS_OUTPUT | VOLTAGE_INTERNAL |
	       FIELD_PREP(VOLTAGE_DROP, SEGLCD_MAX_CONTRAST - contrast);
}

/* The value of each command; or each short command whole, and 0 where there is none */
static void seglcd_holtek_encode(const struct seglcd_bus *bus,
				 const struct seglcd_settings *settings, u8 *values)
{
	unsigned int system = settings->enable ? SYSTEM_OSCILLATOR | SYSTEM_ENABLE : 0;
	bool fast = seglcd_find_frame_rate(bus->part, settings->frame_hz) > 0;

	values[HT_DRIVE] = DRIVE_4_ROWS_THIRD_BIAS;
	values[HT_FRAME_RATE] = fast;
	values[HT_VOLTAGE] = seglcd_holtek_voltage(bus, settings->contrast);
	values[HT_BLINK] = settings->blink_rate;
	values[HT_SYSTEM] = system;
	if (!(bus->part->flags & SEGLCD_SHORT_COMMANDS))
		return;

	values[HT_FRAME_RATE] = 0;
	values[HT_VOLTAGE] |= SHORT_VOLTAGE;
	values[HT_BLINK] |= SHORT_BLINK;
	values[HT_SYSTEM] = SHORT_MODE | FIELD_PREP(MODE_FRAME_RATE, fast) |
			    FIELD_PREP(MODE_SYSTEM, system) |
			    FIELD_PREP(MODE_HALF_BIAS, settings->half_bias);
}

/* Send the commands from @first on in which @want differs from what is held, or @all. */
static void seglcd_holtek_send(struct seglcd_bus *bus, const struct seglcd_settings *want,
			       unsigned int first, bool all)
{
	struct seglcd_holtek *holtek = bus->priv;
	u8 held[HT_COMMANDS], values[HT_COMMANDS];

	seglcd_holtek_encode(bus, &holtek->held, held);
	seglcd_holtek_encode(bus, want, values);
	holtek->held = *want;

	for (unsigned int i = first; i < HT_COMMANDS; i++) {
		if (!all && values[i] == held[i])
			continue;

		bus->may_be_lit |= i == HT_SYSTEM && want->enable && !bus->error;
		if (!(bus->part->flags & SEGLCD_SHORT_COMMANDS))
			seglcd_bytes_write(bus, 0, seglcd_holtek_opcodes[i], &values[i], 1);
		else if (values[i])
			seglcd_bytes_write(bus, 0, values[i], NULL, 0);
	}
}

static void seglcd_holtek_blank(struct seglcd_bus *bus)
{
	struct seglcd_holtek *holtek = bus->priv;

	holtek->held.enable = false;
	seglcd_holtek_send(bus, &holtek->held, HT_SYSTEM, true);
}

static void seglcd_holtek_update(struct seglcd_bus *bus, const struct seglcd_snapshot *want)
{
	struct seglcd_holtek *holtek = bus->priv;
	bool all = !bus->started || want->refresh;
	unsigned int size = bus->columns / 2;
	u8 ram[SEGLCD_MAX_BYTES];

	if (!bus->started || (holtek->held.enable && !want->settings.enable))
		seglcd_holtek_blank(bus);
	if (all)
		holtek->ram.known = 0;

	for (unsigned int i = 0; i < size; i++)
		ram[i] = seglcd_column(want->picture, 2 * i) |
			 seglcd_column(want->picture, 2 * i + 1) << SEGLCD_ROWS;
	seglcd_bytes_sync(bus, &holtek->ram, ram, 0, size);
	seglcd_holtek_send(bus, &want->settings, 0, all);
}

static int seglcd_holtek_init(struct seglcd_bus *bus)
{
	struct seglcd_holtek *holtek;

	holtek = devm_kzalloc(bus->dev, sizeof(*holtek), GFP_KERNEL);
	if (!holtek)
		return -ENOMEM;

	bus->priv = holtek;
	if (bus->part->flags & SEGLCD_SHORT_COMMANDS)
		return seglcd_bus_init(bus, 1, 2);

	holtek->ram.command = CMD_DATA;
	return seglcd_bus_init(bus, 2, 3);
}

const struct seglcd_set seglcd_holtek_set = {
	.min_backplanes = SEGLCD_ROWS,
	.contrast = true,
	.no_clock_input = true,
	.init = seglcd_holtek_init,
	.update = seglcd_holtek_update,
	.blank = seglcd_holtek_blank,
	.blink_ms = seglcd_fixed_blink_ms,
};
