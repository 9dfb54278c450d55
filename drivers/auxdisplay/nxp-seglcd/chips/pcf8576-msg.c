// SPDX-License-Identifier: GPL-2.0
/* The PCF8576's commands and runs, packed into as few writes as the adapter allows */

#include <linux/i2c.h>
#include <linux/minmax.h>

#include "encode.h"
#include "pcf8576.h"

/* An adapter that declares no limit is taken to manage this many bytes. */
#define SAFE_WRITE_LEN	32U

/* Send the commands that wait. */
void seglcd_pcf8576_flush(struct seglcd_bus *bus)
{
	if (!bus->len)
		return;

	bus->len = seglcd_encode_end(bus->part, bus->msg, bus->len, false);
	bus->error = seglcd_bus_write(bus, false);
}

/* Make sure that @size more bytes for cascade @target fit in the write. */
static bool seglcd_make_room(struct seglcd_bus *bus, unsigned int target, unsigned int size)
{
	if (bus->target != target || bus->len + size > bus->max_len)
		seglcd_pcf8576_flush(bus);
	if (bus->error)
		return false;

	bus->target = target;
	return true;
}

/* Queue a command, to share a write with what follows. */
void seglcd_pcf8576_command(struct seglcd_bus *bus, unsigned int target, u8 cmd)
{
	if (seglcd_make_room(bus, target, seglcd_command_size(bus->part)))
		bus->len = seglcd_encode_command(bus->part, bus->msg, bus->len, cmd);
}

/* Leave the write ready for at least one data byte at @column. */
static bool seglcd_open_run(struct seglcd_bus *bus, unsigned int target, unsigned int column)
{
	const struct seglcd_part *part = bus->part;
	u8 cmds[SEGLCD_MAX_POINTER_COMMANDS];
	unsigned int count = seglcd_cmd_pointer(part, column % part->outputs, cmds);

	seglcd_make_room(bus, target, seglcd_header_size(part) + 1);
	for (unsigned int i = 0; i < count; i++)
		seglcd_pcf8576_command(bus, target, cmds[i]);
	/* Only SMBus byte and word writes are too short for the pointer and its data. */
	if (!seglcd_make_room(bus, target, seglcd_framing(part) + 1))
		return false;

	bus->len = seglcd_encode_end(part, bus->msg, bus->len, true);
	return true;
}

static void seglcd_select(struct seglcd_bus *bus, unsigned int target, unsigned int column)
{
	u8 subaddress = bus->cascades[target].subaddress[column / bus->part->outputs];

	if (bus->part->subaddresses > 1)
		seglcd_pcf8576_command(bus, target, seglcd_cmd_select(subaddress));
}

/*
 * A chip need not acknowledge a byte that spills, so nothing tells whether this
 * write arrived. No setting shares it. While the display is dark, a few bytes
 * more delay nothing, so it is sent again unless it was acknowledged.
 */
static void seglcd_send_spill(struct seglcd_bus *bus, unsigned int target,
			      const struct seglcd_run *run, const unsigned long *picture)
{
	/* Some adapters log each missing acknowledge, unless told to ignore it. */
	bool ignore = i2c_check_functionality(bus->clients[0]->adapter, I2C_FUNC_PROTOCOL_MANGLING);
	unsigned int tries = bus->started ? 1 : 2;
	int ret;

	seglcd_pcf8576_flush(bus);
	for (unsigned int i = 0; i < tries; i++) {
		if (run->select || i)
			seglcd_select(bus, target, run->column);
		if (!seglcd_open_run(bus, target, run->column))
			return;

		bus->msg[bus->len++] = seglcd_encode_spill(picture, &bus->cascades[target],
							   run->column / bus->part->outputs);
		ret = seglcd_bus_write(bus, ignore);
		if (ret ? !seglcd_is_nack(ret) : !ignore) {
			bus->error = ret;
			return;
		}
	}
}

/* The CP2112 refuses long writes before they start, and declares no limit. */
static bool seglcd_shorten_writes(struct seglcd_bus *bus, unsigned int len)
{
	if ((bus->error != -EINVAL && bus->error != -EOPNOTSUPP) || len <= SAFE_WRITE_LEN)
		return false;

	bus->max_len = max(len / 2, SAFE_WRITE_LEN);
	return true;
}

/* Send a run of @picture, with the commands that wait, to the input bank. */
void seglcd_pcf8576_run(struct seglcd_pcf8576 *pcf, unsigned int target,
			const struct seglcd_run *run, const unsigned long *picture)
{
	unsigned int backplanes = pcf->held.backplanes, stride = seglcd_stride(backplanes);
	unsigned int column = run->column, left = run->bytes;
	struct seglcd_bus *bus = pcf->bus;

	if (run->spills) {
		seglcd_send_spill(bus, target, run, picture);
		return;
	}

	if (run->select)
		seglcd_select(bus, target, column);

	while (left && seglcd_open_run(bus, target, column)) {
		unsigned int first = bus->cascades[target].first + column;
		unsigned int header = bus->len, bytes;

		do {
			bytes = min(left, bus->max_len - header);
			for (unsigned int i = 0; i < bytes; i++)
				bus->msg[header + i] = seglcd_encode_byte(picture, backplanes,
									  pcf->input_bank[target],
									  first + i * stride);
			bus->len = header + bytes;
			bus->error = seglcd_bus_write(bus, false);
		} while (seglcd_shorten_writes(bus, header + bytes));

		left -= bytes;
		column += bytes * stride;
		pcf->data_refused = seglcd_is_nack(bus->error);
	}
}
