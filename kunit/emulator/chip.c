// SPDX-License-Identifier: GPL-2.0
/* The silicon as the bus meets it, a byte at a time, whatever its command set. */

#include <linux/module.h>

#include "internal.h"

static bool has_reset(const struct lcdemu *emu, const struct lcdemu_group *group)
{
	return !emu->missed_reset && group->part->flags & PART_RESETS;
}

/* Unless the supply rises @clean, even a part with a power-on reset misses it. */
void lcdemu_chip_power_on(struct lcdemu *emu, bool clean)
{
	unsigned int stride = lcdemu_stride(&emu->ram);

	prandom_bytes_state(&emu->random, emu->ram.bytes, lcdemu_size(&emu->ram));
	for (unsigned int row = 0; row < LCDEMU_ROWS; row++)
		for (unsigned int column = emu->ram.width; column < 8 * stride; column++)
			lcdemu_put(&emu->ram, column, row, false);

	emu->messages = 0;
	emu->missed_reset = !clean;
	for (struct lcdemu_group *group = emu->groups; group->part; group++)
		group->set->power_on(emu, group, has_reset(emu, group));
}

/* Count a byte. Returns whether lcdemu_fail_at() strikes it. */
static bool strikes(struct lcdemu *emu)
{
	emu->counters.bytes++;
	emu->message.bytes++;
	if (!emu->fail_errno || emu->fail_after--)
		return false;

	emu->message.injected = -(int)emu->fail_errno;
	emu->fail_errno = 0;
	if (emu->options.fail_sticks)
		emu->options.jam = true;

	return true;
}

/* The byte after a START. This and the next return whether the host sees an acknowledge. */
bool lcdemu_chip_address(struct lcdemu *emu, u16 address, bool read)
{
	struct lcdemu_group *group = lcdemu_group_at(emu, address);
	bool lost = emu->messages < emu->options.lose_first;

	if (!lcdemu_alive(emu) || emu->options.jam)
		group = NULL;
	else
		emu->messages++;
	if (group && ((read && !group->set->give) || (lost && !has_reset(emu, group))))
		group = NULL;

	if (group)
		group->framing = (struct lcdemu_framing){ };
	emu->message.group = group;
	emu->message.bytes = 0;

	return !strikes(emu) && group && !emu->options.no_ack;
}

bool lcdemu_chip_write(struct lcdemu *emu, u8 byte)
{
	struct lcdemu_group *group = emu->message.group;
	bool struck = strikes(emu), acked;

	if (!group || (struck && !emu->fail_lands))
		return false;

	acked = group->set->take(emu, group, byte);
	lcdemu_glass_look(emu);

	return acked && !struck && !emu->options.no_ack;
}

/* Where no chip drives SDA, it stays high. */
u8 lcdemu_chip_read(struct lcdemu *emu)
{
	struct lcdemu_group *group = emu->message.group;
	u8 byte = group ? group->set->give(emu, group) : 0xff;

	return strikes(emu) || emu->options.no_ack ? 0xff : byte;
}

/* The message ended in an error. */
void lcdemu_chip_break(struct lcdemu *emu)
{
	struct lcdemu_group *group = emu->message.group;

	if (group)
		group->settings.pointer = lcdemu_random(emu, group->part->outputs);
}

void lcdemu_chip_settings(struct lcdemu *emu, const struct lcdemu_group *group,
			  struct lcdemu_settings *settings)
{
	*settings = group->settings;
	settings->frame_hz = 0;
	settings->blink_ms = 0;
	if (emu->inputs[LCDEMU_CLOCK] == LCDEMU_FIXED && !settings->external_clock)
		group->set->rates(group->part, settings);
}

MODULE_DESCRIPTION("Emulated segment-LCD controllers on an I2C bus");
MODULE_LICENSE("GPL");
