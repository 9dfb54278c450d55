// SPDX-License-Identifier: GPL-2.0
/* Updates and their transfers, in whatever form the I2C adapter can make them */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/minmax.h>

#include "internal.h"

/* Room for every setting and a run's header in front of the longest run */
#define COMMAND_ROOM	24

#define CANNOT_IGNORE_NACK \
	"nxp,no-ack: this adapter cannot ignore a missing acknowledge; use i2c-gpio\n"

/* Every start opens with a write no longer than this, so one that fails means an outage. */
#define SHORT_WRITE	8U

/* What the FT260, the MCP2221 and CP2112, and the CH341 manage. They declare no limit. */
static const u8 seglcd_hidden_limits[] = { 120, 60, 26, SHORT_WRITE };

bool seglcd_is_nack(int err)
{
	return err == -EREMOTEIO || err == -ENXIO || err == -EIO || err == -ECONNREFUSED;
}

static unsigned int seglcd_smbus_max_len(struct i2c_adapter *adapter, unsigned int shortest)
{
	u32 funcs = i2c_get_functionality(adapter);

	if (shortest == 1 && !(funcs & I2C_FUNC_SMBUS_WRITE_BYTE))
		return 0;
	if (funcs & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)
		return 1 + I2C_SMBUS_BLOCK_MAX;
	if (!(funcs & I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		return 0;
	return funcs & I2C_FUNC_SMBUS_WRITE_WORD_DATA ? 3 : 2;
}

static int seglcd_smbus_write(const struct i2c_client *client, const u8 *buf, unsigned int len)
{
	if (len == 1)
		return i2c_smbus_write_byte(client, buf[0]);
	if (i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return i2c_smbus_write_i2c_block_data(client, buf[0], len - 1, &buf[1]);
	if (len == 2)
		return i2c_smbus_write_byte_data(client, buf[0], buf[1]);
	return i2c_smbus_write_word_data(client, buf[0], buf[1] | buf[2] << 8);
}

static int seglcd_i2c_write(const struct i2c_client *client, u8 *buf, int len, bool ignore_nack)
{
	int ret = i2c_transfer_buffer_flags(client, buf, len, ignore_nack ? I2C_M_IGNORE_NAK : 0);

	if (ret < 0)
		return ret;
	return ret == len ? 0 : -EIO;
}

/* Send the write in the making, and empty it. */
int seglcd_bus_write(struct seglcd_bus *bus, bool ignore_nack)
{
	const struct i2c_client *client = bus->clients[bus->target];
	unsigned int len = bus->len;
	int ret;

	bus->len = 0;
	bus->transfers++;
	bus->last_len = len;
	if (i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		ret = seglcd_i2c_write(client, bus->msg, len, bus->no_ack || ignore_nack);
	else
		ret = seglcd_smbus_write(client, bus->msg, len);

	if (!ret)
		bus->proven_len = max(bus->proven_len, len);
	return ret;
}

/* Read some registers from @reg on, and return how many. */
static int seglcd_read_some(const struct i2c_client *client, u8 reg, u8 *values, unsigned int count)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;
	int ret;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return i2c_smbus_read_i2c_block_data_or_emulated(client, reg, count, values);

	if (quirks && quirks->max_read_len)
		count = min_t(unsigned int, count, quirks->max_read_len);

	/* Not every adapter can combine the two in one transfer. */
	ret = i2c_master_send(client, &reg, 1);
	return ret < 0 ? ret : i2c_master_recv(client, values, count);
}

/* Read at most I2C_SMBUS_BLOCK_MAX registers. Returns -EOPNOTSUPP if this board cannot. */
int seglcd_bus_read(struct seglcd_bus *bus, u8 reg, u8 *values, unsigned int count)
{
	const struct i2c_client *client = bus->clients[0];
	int ret;

	if (bus->no_ack || !(i2c_get_functionality(client->adapter) &
			     (I2C_FUNC_SMBUS_READ_I2C_BLOCK | I2C_FUNC_SMBUS_READ_BYTE_DATA)))
		return -EOPNOTSUPP;

	for (unsigned int done = 0; done < count; done += ret) {
		bus->transfers++;
		ret = seglcd_read_some(client, reg + done, &values[done], count - done);
		if (ret <= 0)
			return ret ?: -EIO;
	}
	return 0;
}

/*
 * Without a power-on reset, a chip's bus interface needs a zero byte between a
 * START and a STOP. Nobody has to acknowledge it, so the result says nothing.
 */
static void seglcd_wake(struct seglcd_bus *bus)
{
	struct i2c_adapter *adapter = bus->clients[0]->adapter;
	u32 funcs = i2c_get_functionality(adapter);
	struct i2c_msg msg = { .buf = bus->msg };

	if (i2c_check_quirks(adapter, I2C_AQ_NO_ZERO_LEN_WRITE))
		return;

	if (funcs & I2C_FUNC_PROTOCOL_MANGLING)
		msg.flags = I2C_M_IGNORE_NAK;
	if (funcs & I2C_FUNC_I2C)
		i2c_transfer(adapter, &msg, 1);
	else if (funcs & I2C_FUNC_SMBUS_QUICK)
		i2c_smbus_xfer(adapter, 0, 0, I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, NULL);
}

/* The command set makes writes as short as @shortest, and can cut them down to @needed. */
int seglcd_bus_init(struct seglcd_bus *bus, unsigned int shortest, unsigned int needed)
{
	unsigned int len = COMMAND_ROOM + seglcd_cells(bus) / BITS_PER_BYTE;
	struct i2c_adapter *adapter = to_i2c_client(bus->dev)->adapter;
	u16 second = bus->cascades[1].address;

	if (bus->no_ack &&
	    !i2c_check_functionality(adapter, I2C_FUNC_I2C | I2C_FUNC_PROTOCOL_MANGLING))
		return dev_err_probe(bus->dev, -EOPNOTSUPP, CANNOT_IGNORE_NACK);

	if (!i2c_check_functionality(adapter, I2C_FUNC_I2C))
		len = min(len, seglcd_smbus_max_len(adapter, shortest));
	if (adapter->quirks && adapter->quirks->max_write_len)
		len = min_t(unsigned int, len, adapter->quirks->max_write_len);
	if (len < needed)
		return dev_err_probe(bus->dev, -EOPNOTSUPP,
				     "this adapter cannot make the writes of up to %u bytes that the chip needs\n",
				     needed);

	bus->full_len = len;
	bus->max_len = len;
	bus->msg = devm_kmalloc(bus->dev, len, GFP_KERNEL);
	if (!bus->msg)
		return -ENOMEM;

	bus->clients[0] = to_i2c_client(bus->dev);
	if (second)
		bus->clients[1] = devm_i2c_new_dummy_device(bus->dev, adapter, second);
	if (IS_ERR(bus->clients[1]))
		return dev_err_probe(bus->dev, PTR_ERR(bus->clients[1]),
				     "cannot claim address 0x%02x\n", second);
	return 0;
}

static void seglcd_chips_begin(struct seglcd_bus *bus)
{
	bus->error = 0;
	bus->last_len = 0;
	bus->read_failed = false;
	bus->try_again = false;
	if (!bus->started && !(bus->part->flags & SEGLCD_POWER_ON_RESET))
		seglcd_wake(bus);
}

static void seglcd_lengthen(struct seglcd_bus *bus)
{
	bus->max_len = bus->full_len;
	bus->doubted_len = 0;
}

/*
 * Could the last write have failed for its length? Not if one as long has ever
 * got through. Otherwise it gets a second chance, as it may have met a glitch,
 * before writes are cut shorter. Any other failure casts doubt on that verdict.
 */
static bool seglcd_shorten(struct seglcd_bus *bus)
{
	const u8 *limit = seglcd_hidden_limits;

	if (bus->last_len <= max(bus->proven_len, SHORT_WRITE)) {
		seglcd_lengthen(bus);
		return false;
	}
	if (bus->doubted_len <= bus->proven_len) {
		bus->doubted_len = bus->last_len;
		return true;
	}

	while (*limit >= bus->last_len)
		limit++;
	bus->max_len = max_t(unsigned int, *limit, bus->proven_len);
	bus->doubted_len = 0;
	return true;
}

/* Make the chips hold @want. After an error, nothing about them is known. */
int seglcd_chips_update(struct seglcd_bus *bus, const struct seglcd_snapshot *want)
{
	do {
		seglcd_chips_begin(bus);
		bus->part->set->update(bus, want);
		bus->started = !bus->error;
	} while (bus->error && (bus->try_again || seglcd_shorten(bus)));

	return bus->error;
}

/* Disable the display, and forget the chips: they may be about to lose power. */
int seglcd_chips_blank(struct seglcd_bus *bus)
{
	seglcd_chips_begin(bus);
	bus->part->set->blank(bus);
	if (!bus->error)
		bus->may_be_lit = false;
	bus->started = false;
	seglcd_lengthen(bus);
	return bus->error;
}

/* Log what to check after the update of a probe has failed. */
void seglcd_chips_explain(const struct seglcd_bus *bus)
{
	unsigned int address = bus->cascades[bus->target].address;

	if (bus->error == -ETIMEDOUT)
		dev_err_probe(bus->dev, bus->error,
			      "a write to 0x%02x timed out: the bus may be stuck, but a CP2112 also says this when no chip answers\n",
			      address);
	else if (!seglcd_is_nack(bus->error))
		dev_err_probe(bus->dev, bus->error, "the adapter could not write to 0x%02x\n",
			      address);
	else if (bus->no_ack)	/* Some adapters claim that they can. */
		dev_err_probe(bus->dev, bus->error, CANNOT_IGNORE_NACK);
	else if (bus->part->set->explain_nack)
		bus->part->set->explain_nack(bus);
	else
		dev_err_probe(bus->dev, bus->error,
			      "no answer at 0x%02x: check the wiring, and any address pins\n",
			      address);
}
