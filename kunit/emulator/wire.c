// SPDX-License-Identifier: GPL-2.0
/* The chips on SDA and SCL, for a bit-banging algorithm to drive. */

#include <linux/export.h>

#include "internal.h"

#define ACK_CLOCK	9

static int wire_get_sda(void *data)
{
	const struct lcdemu *emu = data;

	return emu->wire.host_sda && emu->wire.chip_sda;
}

static int wire_get_scl(void *data)
{
	const struct lcdemu *emu = data;

	return emu->wire.scl;
}

static void wire_set_sda(void *data, int level)
{
	struct lcdemu *emu = data;
	struct lcdemu_wire *wire = &emu->wire;
	int before = wire_get_sda(emu);

	wire->host_sda = level;
	/* An edge while SCL is high is a START or a STOP. */
	if (wire->scl && wire_get_sda(emu) != before) {
		wire->addressed = false;
		wire->reading = false;
		wire->clocks = 0;
	}
}

/* Returns whether the byte that has just been shifted in is acknowledged. */
static bool wire_take(struct lcdemu *emu)
{
	struct lcdemu_wire *wire = &emu->wire;

	if (wire->addressed)
		return lcdemu_chip_write(emu, wire->byte);

	wire->addressed = true;
	wire->reading = wire->byte & 1;

	return lcdemu_chip_address(emu, wire->byte >> 1, wire->reading);
}

/* The level that the chips put on SDA for the next clock. */
static bool wire_answer(struct lcdemu *emu)
{
	struct lcdemu_wire *wire = &emu->wire;

	if (!wire->reading)
		return wire->clocks != ACK_CLOCK - 1 || !wire_take(emu);

	if (!wire->clocks)
		wire->byte = wire->acked ? lcdemu_chip_read(emu) : 0xff;

	return wire->clocks == ACK_CLOCK - 1 || wire->byte & BIT(7);
}

/* The chips sample SDA as SCL rises, and change it only as SCL falls. */
static void wire_set_scl(void *data, int level)
{
	struct lcdemu *emu = data;
	struct lcdemu_wire *wire = &emu->wire;

	if (wire->scl == !!level)
		return;

	wire->scl = level;
	if (!level) {
		wire->clocks %= ACK_CLOCK;
		wire->chip_sda = wire_answer(emu);
	} else if (++wire->clocks < ACK_CLOCK) {
		wire->byte = wire->byte << 1 | wire_get_sda(emu);
	} else {
		wire->acked = !wire_get_sda(emu);
	}
}

int lcdemu_wire_carry(struct lcdemu *emu, struct i2c_msg *msg)
{
	int ret = emu->wire.algorithm->master_xfer(&emu->adapter, msg, 1);

	emu->counters.data_nacks += ret < 0 && emu->message.bytes > 1;

	return min(ret, 0);
}

/* Drivers look at an adapter when they probe: call this with none bound. */
void lcdemu_use_algorithm(struct lcdemu *emu, const struct i2c_algorithm *algorithm)
{
	guard(mutex)(&emu->lock);
	emu->wire = (struct lcdemu_wire){
		.algorithm = algorithm,
		.pins = {
			.data = emu,
			.setsda = wire_set_sda,
			.setscl = wire_set_scl,
			.getsda = wire_get_sda,
			.getscl = wire_get_scl,
		},
		.scl = true,
		.host_sda = true,
		.chip_sda = true,
	};
	emu->adapter.algo_data = &emu->wire.pins;
	/* As i2c_bit_add_bus() has it: an address is tried four times. */
	emu->adapter.retries = 3;
}
EXPORT_SYMBOL_GPL(lcdemu_use_algorithm);
