// SPDX-License-Identifier: GPL-2.0
/* Commands and runs, packed into as few writes as the I2C adapter allows */

#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/minmax.h>

#include "set.h"
#include "picture.h"

/* Room for every setting and a run's header in front of the longest run */
#define COMMAND_ROOM	24

/* Every adapter that makes plain I2C writes is taken to manage this many bytes. */
#define SAFE_WRITE_LEN	32U

bool seglcd_is_nack(int err)
{
	return err == -EREMOTEIO || err == -ENXIO || err == -EIO || err == -ECONNREFUSED;
}

static unsigned int smbus_max_len(struct i2c_adapter *adapter, const struct seglcd_chip *chip)
{
	u32 funcs = i2c_get_functionality(adapter);

	if (seglcd_command_size(chip) == 1 && !(funcs & I2C_FUNC_SMBUS_WRITE_BYTE))
		return 0;
	if (funcs & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)
		return 1 + I2C_SMBUS_BLOCK_MAX;
	if (!(funcs & I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		return 0;
	return funcs & I2C_FUNC_SMBUS_WRITE_WORD_DATA ? 3 : 2;
}

static int smbus_write(const struct i2c_client *client, const u8 *buf, unsigned int len)
{
	if (len == 1)
		return i2c_smbus_write_byte(client, buf[0]);
	if (i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return i2c_smbus_write_i2c_block_data(client, buf[0], len - 1, &buf[1]);
	if (len == 2)
		return i2c_smbus_write_byte_data(client, buf[0], buf[1]);
	return i2c_smbus_write_word_data(client, buf[0], buf[1] | buf[2] << 8);
}

static int transmit(struct seglcd_link *link, bool ignore_nack)
{
	const struct i2c_client *client = link->msg_port->client;
	struct seglcd_msg *msg = &link->msg;
	int ret;

	link->transfers++;
	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return smbus_write(client, msg->buf, msg->len);

	ret = i2c_transfer_buffer_flags(client, msg->buf, msg->len,
					link->no_ack || ignore_nack ? I2C_M_IGNORE_NAK : 0);
	if (ret < 0)
		return ret;
	return ret == msg->len ? 0 : -EIO;
}

/* Send the commands that wait. */
void seglcd_bus_flush(struct seglcd_link *link)
{
	if (!link->msg.len)
		return;

	seglcd_encode_end(link->chip, &link->msg, false);
	link->error = transmit(link, false);
	link->msg.len = 0;
}

/* Make sure that @size more bytes for @port fit in the message. */
static bool make_room(struct seglcd_link *link, struct seglcd_port *port, unsigned int size)
{
	if (link->msg_port != port || link->msg.len + size > link->max_len)
		seglcd_bus_flush(link);
	if (link->error)
		return false;

	link->msg_port = port;
	return true;
}

/* Queue a command, to share a message with what follows. */
void seglcd_bus_command(struct seglcd_link *link, struct seglcd_port *port, u8 cmd)
{
	if (make_room(link, port, seglcd_command_size(link->chip)))
		seglcd_encode_command(link->chip, &link->msg, cmd);
}

/* Leave the message ready for at least one data byte at @column. */
static bool open_run(struct seglcd_link *link, struct seglcd_port *port, unsigned int column)
{
	const struct seglcd_chip *chip = link->chip;
	u8 cmds[SEGLCD_MAX_POINTER_COMMANDS];
	unsigned int count = seglcd_cmd_pointer(chip, column % chip->outputs, cmds);

	make_room(link, port, seglcd_header_size(chip) + 1);
	for (unsigned int i = 0; i < count; i++)
		seglcd_bus_command(link, port, cmds[i]);
	/* Only SMBus byte and word writes are so short that this parts them. */
	if (!make_room(link, port, seglcd_framing(chip) + 1))
		return false;

	seglcd_encode_end(chip, &link->msg, true);
	return true;
}

static void select_chip(struct seglcd_link *link, struct seglcd_port *port, unsigned int index)
{
	if (link->chip->subaddresses > 1)
		seglcd_bus_command(link, port, seglcd_cmd_select(port->chain.subaddress[index]));
}

/*
 * A chip need not acknowledge a byte that spills, so nothing tells whether this
 * message arrived. No setting shares it; and while the display is dark, when a
 * few bytes more delay nothing, it is sent again unless it was acknowledged.
 */
static void send_spill(struct seglcd_link *link, struct seglcd_port *port,
		       const struct seglcd_run *run, const unsigned long *picture)
{
	unsigned int index = run->column / link->chip->outputs;
	/* Some adapters log each missing acknowledge, unless told to ignore it. */
	bool ignore = i2c_check_functionality(port->client->adapter, I2C_FUNC_PROTOCOL_MANGLING);
	unsigned int tries = link->started ? 1 : 2;
	int ret;

	seglcd_bus_flush(link);
	for (unsigned int i = 0; i < tries; i++) {
		if (run->select || i)
			select_chip(link, port, index);
		if (!open_run(link, port, run->column))
			return;

		link->msg.buf[link->msg.len++] = seglcd_encode_spill(picture, &port->chain, index);
		ret = transmit(link, ignore);
		link->msg.len = 0;
		if (ret ? !seglcd_is_nack(ret) : !ignore) {
			link->error = ret;
			return;
		}
	}
}

/* The CP2112 refuses long writes before they start, and declares no limit. */
static bool shorten_writes(struct seglcd_link *link)
{
	if ((link->error != -EINVAL && link->error != -EOPNOTSUPP) ||
	    link->msg.len <= SAFE_WRITE_LEN)
		return false;

	link->max_len = max(link->msg.len / 2, SAFE_WRITE_LEN);
	return true;
}

/* Send a run of @picture, with the commands that wait, to the input bank. */
void seglcd_bus_run(struct seglcd_link *link, struct seglcd_port *port,
		    const struct seglcd_run *run, const unsigned long *picture)
{
	unsigned int backplanes = link->settings.backplanes;
	unsigned int column = run->column, left = run->bytes;
	unsigned int step = seglcd_step(backplanes);
	struct seglcd_msg *msg = &link->msg;

	if (run->spills) {
		send_spill(link, port, run, picture);
		return;
	}

	if (run->select)
		select_chip(link, port, column / link->chip->outputs);

	while (left && open_run(link, port, column)) {
		unsigned int header = msg->len, bytes;

		do {
			bytes = min(left, link->max_len - header);
			for (unsigned int i = 0; i < bytes; i++)
				msg->buf[header + i] =
					seglcd_encode_byte(picture, backplanes, port->input_bank,
							   port->chain.first + column + i * step);
			msg->len = header + bytes;
			link->error = transmit(link, false);
		} while (shorten_writes(link));

		left -= bytes;
		column += bytes * step;
		link->data_refused = seglcd_is_nack(link->error);
		msg->len = 0;
	}
}

/*
 * Without a power-on reset, a chip's bus interface needs a zero byte between a
 * START and a STOP. Nobody has to acknowledge it, so the result says nothing.
 */
void seglcd_bus_wake(struct seglcd_link *link)
{
	struct i2c_adapter *adapter = link->ports[0].client->adapter;
	struct i2c_msg msg = { .buf = link->msg.buf };
	u32 funcs = i2c_get_functionality(adapter);

	if (i2c_check_quirks(adapter, I2C_AQ_NO_ZERO_LEN_WRITE))
		return;

	if (funcs & I2C_FUNC_PROTOCOL_MANGLING)
		msg.flags = I2C_M_IGNORE_NAK;
	if (funcs & I2C_FUNC_I2C)
		i2c_transfer(adapter, &msg, 1);
	else if (funcs & I2C_FUNC_SMBUS_QUICK)
		i2c_smbus_xfer(adapter, 0, 0, I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, NULL);
}

int seglcd_bus_init(struct device *dev, struct seglcd_link *link)
{
	struct i2c_adapter *adapter = to_i2c_client(dev)->adapter;
	struct seglcd_port *second = &link->ports[1];
	unsigned int len = COMMAND_ROOM + link->nr_cells / BITS_PER_BYTE;

	if (link->no_ack &&
	    !i2c_check_functionality(adapter, I2C_FUNC_I2C | I2C_FUNC_PROTOCOL_MANGLING))
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "nxp,no-ack: this adapter cannot ignore a missing acknowledge; use i2c-gpio\n");

	if (!i2c_check_functionality(adapter, I2C_FUNC_I2C))
		len = min(len, smbus_max_len(adapter, link->chip));
	if (adapter->quirks && adapter->quirks->max_write_len)
		len = min_t(unsigned int, len, adapter->quirks->max_write_len);
	if (len < 2)
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "this adapter cannot make the one- and two-byte writes that the chip needs\n");

	link->ports[0].client = to_i2c_client(dev);
	if (link->nr_ports > 1) {
		second->client = devm_i2c_new_dummy_device(dev, adapter, second->address);
		if (IS_ERR(second->client))
			return dev_err_probe(dev, PTR_ERR(second->client),
					     "cannot claim address 0x%02x\n", second->address);
	}

	link->max_len = len;
	link->msg.buf = devm_kmalloc(dev, len, GFP_KERNEL);
	return link->msg.buf ? 0 : -ENOMEM;
}
