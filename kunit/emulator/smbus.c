// SPDX-License-Identifier: GPL-2.0
/* An adapter that speaks only SMBus: its transfers, as the messages that they make. */

#include "internal.h"

/* How many bytes follow the command of an SMBus transfer. */
static int smbus_length(struct i2c_adapter *adapter, int size, const union i2c_smbus_data *data)
{
	switch (size) {
	case I2C_SMBUS_QUICK:
		return i2c_check_functionality(adapter, I2C_FUNC_SMBUS_QUICK) ? 0 : -EOPNOTSUPP;
	case I2C_SMBUS_BYTE:
		return 0;
	case I2C_SMBUS_BYTE_DATA:
		return 1;
	case I2C_SMBUS_WORD_DATA:
		return 2;
	case I2C_SMBUS_I2C_BLOCK_DATA:
		if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
			return -EOPNOTSUPP;
		if (!data->block[0] || data->block[0] > I2C_SMBUS_BLOCK_MAX)
			return -EINVAL;
		return data->block[0];
	default:
		return -EOPNOTSUPP;
	}
}

static int smbus_write(struct lcdemu *emu, u16 address, u8 command, int size, int len,
		       const union i2c_smbus_data *data)
{
	unsigned int longest = READ_ONCE(emu->options.max_write_len);
	u8 bytes[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg msg = { address, 0, size == I2C_SMBUS_QUICK ? 0 : 1 + len, bytes };

	if (longest && msg.len > longest)
		return -EOPNOTSUPP;

	if (size == I2C_SMBUS_BYTE_DATA) {
		bytes[1] = data->byte;
	} else if (size == I2C_SMBUS_WORD_DATA) {
		bytes[1] = data->word;
		bytes[2] = data->word >> 8;
	} else if (len) {
		memcpy(&bytes[1], &data->block[1], len);
	}

	return lcdemu_xfer(&emu->adapter, &msg, 1);
}

static int smbus_read(struct lcdemu *emu, u16 address, u8 command, int size, int len,
		      union i2c_smbus_data *data)
{
	unsigned int longest = READ_ONCE(emu->options.max_read_len);
	u8 bytes[I2C_SMBUS_BLOCK_MAX];
	struct i2c_msg msgs[] = {
		{ address, 0, 1, &command },
		{ address, I2C_M_RD, size == I2C_SMBUS_BYTE ? 1 : len, bytes },
	};
	int ret;

	if (longest && len > longest)
		return -EOPNOTSUPP;

	/* The two shortest reads send no command. */
	ret = len ? lcdemu_xfer(&emu->adapter, msgs, 2) : lcdemu_xfer(&emu->adapter, &msgs[1], 1);
	if (ret < 0)
		return ret;

	if (size == I2C_SMBUS_I2C_BLOCK_DATA)
		memcpy(&data->block[1], bytes, len);
	else if (size == I2C_SMBUS_WORD_DATA)
		data->word = bytes[0] | bytes[1] << 8;
	else if (size != I2C_SMBUS_QUICK)
		data->byte = bytes[0];

	return 0;
}

int lcdemu_smbus_xfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
		      char read_write, u8 command, int size, union i2c_smbus_data *data)
{
	struct lcdemu *emu = i2c_get_adapdata(adapter);
	int len = smbus_length(adapter, size, data);

	if (len < 0)
		return len;
	if (read_write == I2C_SMBUS_READ)
		return smbus_read(emu, address, command, size, len, data);

	return min(smbus_write(emu, address, command, size, len, data), 0);
}
