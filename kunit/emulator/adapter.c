// SPDX-License-Identifier: GPL-2.0
/* The kinds of I2C adapter, and what each says that it can do. */

#include <linux/i2c.h>

#include "internal.h"

static u32 lcdemu_functionality(struct i2c_adapter *adapter)
{
	struct lcdemu *emu = i2c_get_adapdata(adapter);
	u32 can = I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_WORD_DATA;
	unsigned int smbus = READ_ONCE(emu->options.smbus);

	if (emu->wire.algorithm)
		return emu->wire.algorithm->functionality(adapter);

	if (!READ_ONCE(emu->options.no_zero_len))
		can |= I2C_FUNC_SMBUS_QUICK;
	if (smbus != LCDEMU_SMBUS_WORDS)
		can |= I2C_FUNC_SMBUS_I2C_BLOCK;
	if (smbus == LCDEMU_PLAIN_I2C)
		can |= I2C_FUNC_I2C;
	if (smbus == LCDEMU_PLAIN_I2C && READ_ONCE(emu->options.ignore_nak))
		can |= I2C_FUNC_PROTOCOL_MANGLING;
	if (READ_ONCE(emu->options.no_read) == LCDEMU_READS_LACKING)
		can &= ~(I2C_FUNC_SMBUS_READ_BYTE | I2C_FUNC_SMBUS_READ_BYTE_DATA |
			 I2C_FUNC_SMBUS_READ_WORD_DATA | I2C_FUNC_SMBUS_READ_I2C_BLOCK);

	return can;
}

static const struct i2c_algorithm plain_algorithm = {
	.master_xfer = lcdemu_xfer,
	.functionality = lcdemu_functionality,
};

static const struct i2c_algorithm smbus_algorithm = {
	.smbus_xfer = lcdemu_smbus_xfer,
	.functionality = lcdemu_functionality,
};

/* Drivers look at an adapter when they probe: change its kind only with none bound. */
void lcdemu_adapter_configure(struct lcdemu *emu)
{
	const struct lcdemu_options *options = &emu->options;
	bool quirky = options->max_write_len || options->max_read_len || options->no_zero_len;

	emu->quirks.max_write_len = min(options->max_write_len, 0xffffU);
	emu->quirks.max_read_len = min(options->max_read_len, 0xffffU);
	emu->quirks.flags = options->no_zero_len ? I2C_AQ_NO_ZERO_LEN : 0;
	emu->adapter.quirks = quirky ? &emu->quirks : NULL;
	emu->adapter.algo = options->smbus ? &smbus_algorithm : &plain_algorithm;
	wake_up_all(&emu->released);
}
