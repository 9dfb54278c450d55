// SPDX-License-Identifier: GPL-2.0
/* Runs for chips whose pointer counts bytes */

#include <linux/minmax.h>
#include <linux/string.h>

#include "internal.h"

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
