// SPDX-License-Identifier: GPL-2.0
/*
 * Commands and runs, put into writes.
 *
 * Where the pointer counts columns, as in the PCF8576's and ROHM's command sets,
 * a write is one or more commands and perhaps data after the last. They are
 * streamed into as few writes as the adapter allows. Where it counts bytes, a
 * write is one command or one run.
 */

#include <linux/bitrev.h>
#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "internal.h"

/* In a control byte, or in the command itself where there are none */
#define MORE_COMMANDS	BIT(7)
#define CONTROL_DATA	BIT(6)

/* The first @bits cells from @column on, as @run sends them: the first in the highest bit */
u8 seglcd_pack(const struct seglcd_run *run, unsigned int column, unsigned int bits)
{
	u8 rows = BIT(run->backplanes) - 1, byte = 0;

	for (unsigned int i = 0; i < bits; i += run->backplanes, column++) {
		u8 cells = seglcd_column(run->picture, column) >> seglcd_bank_row(run->bank);

		byte |= (cells & rows) << i;
	}
	return bitrev8(byte) >> (BITS_PER_BYTE - bits);
}

/* The byte at a run's first column */
u8 seglcd_run_byte(const struct seglcd_bus *bus, const struct seglcd_run *run)
{
	return seglcd_pack(run, bus->cascades[run->target].first + run->column, BITS_PER_BYTE);
}

static void seglcd_mark_last_command(struct seglcd_bus *bus)
{
	bus->msg[bus->len - seglcd_command_size(bus->part)] &= ~MORE_COMMANDS;
}

/* Send the commands that wait. */
void seglcd_stream_flush(struct seglcd_bus *bus)
{
	if (!bus->len)
		return;

	seglcd_mark_last_command(bus);
	bus->error = seglcd_bus_write(bus, false);
}

/* Make sure that @size more bytes for cascade @target fit in the write. */
bool seglcd_stream_reserve(struct seglcd_bus *bus, unsigned int target, unsigned int size)
{
	if (bus->target != target || bus->len + size > bus->max_len)
		seglcd_stream_flush(bus);
	if (bus->error)
		return false;

	bus->target = target;
	return true;
}

/* Queue a command, to share a write with what follows. */
void seglcd_stream_command(struct seglcd_bus *bus, unsigned int target, u8 cmd)
{
	if (!seglcd_stream_reserve(bus, target, seglcd_command_size(bus->part)))
		return;

	if (bus->part->flags & SEGLCD_CONTROL_BYTE)
		bus->msg[bus->len++] = MORE_COMMANDS;
	else
		cmd |= MORE_COMMANDS;
	bus->msg[bus->len++] = cmd;
}

/* The pointer is queued: leave the write ready for at least one data byte. */
bool seglcd_stream_open_data(struct seglcd_bus *bus, unsigned int target)
{
	/* Only SMBus byte and word writes are too short for the pointer and its data. */
	if (!seglcd_stream_reserve(bus, target, seglcd_framing(bus->part) + 1))
		return false;

	if (bus->part->flags & SEGLCD_CONTROL_BYTE)
		bus->msg[bus->len++] = CONTROL_DATA;
	else
		seglcd_mark_last_command(bus);
	return true;
}

/* Complete the open write with as much as fits, taken off the front of @run, and send it. */
void seglcd_stream_data(struct seglcd_bus *bus, struct seglcd_run *run)
{
	unsigned int stride = seglcd_stride(run->backplanes);

	for (; run->bytes && bus->len < bus->max_len; run->bytes--, run->column += stride)
		bus->msg[bus->len++] = seglcd_run_byte(bus, run);
	bus->error = seglcd_bus_write(bus, false);
}

/* One write: @command unless it is 0, then @pointer, then @values */
void seglcd_bytes_write(struct seglcd_bus *bus, u8 command, u8 pointer, const u8 *values,
			unsigned int count)
{
	if (bus->error)
		return;

	if (command)
		bus->msg[bus->len++] = command;
	bus->msg[bus->len++] = pointer;
	while (count--)
		bus->msg[bus->len++] = *values++;
	bus->error = seglcd_bus_write(bus, false);
}

static bool seglcd_bytes_dirty(const struct seglcd_bytes *bytes, const u8 *values, unsigned int at)
{
	return !(bytes->known & BIT_ULL(at)) || bytes->held[at] != values[at];
}

/*
 * Write those of the bytes from @at up to @end that may differ from @values. A
 * new run costs the I2C address and a header, so a gap as short is written across.
 */
void seglcd_bytes_sync(struct seglcd_bus *bus, struct seglcd_bytes *bytes, const u8 *values,
		       unsigned int at, unsigned int end)
{
	unsigned int header = bytes->command ? 2 : 1, gap = 1 + header;

	for (; at < end; at++) {
		unsigned int limit = min(end, at + bus->max_len - header), last = at;

		if (!seglcd_bytes_dirty(bytes, values, at))
			continue;

		for (unsigned int i = at + 1; i < limit && i <= last + 1 + gap; i++)
			if (seglcd_bytes_dirty(bytes, values, i))
				last = i;

		seglcd_bytes_write(bus, bytes->command, at, &values[at], last + 1 - at);
		memcpy(&bytes->held[at], &values[at], last + 1 - at);
		bytes->known |= GENMASK_ULL(last, at);
		at = last;
	}
}
