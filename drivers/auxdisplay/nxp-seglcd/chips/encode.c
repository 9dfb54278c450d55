// SPDX-License-Identifier: GPL-2.0
/* The PCF8576's commands and pictures as bytes on the wire. Pure functions. */

#include <kunit/visibility.h>
#include <linux/bitfield.h>
#include <linux/bitops.h>
#include <linux/export.h>

#include "encode.h"
#include "picture.h"

/* The two framings share their opcodes, but for bit 7. */
#define CMD_POINTER_LOW		0x40
#define CMD_MODE		0xc0
#define   MODE_ENABLE		BIT(3)
#define   MODE_HALF_BIAS	BIT(2)
#define   MODE_BACKPLANES	GENMASK(1, 0)
#define CMD_SELECT		0xe0
#define CMD_INIT_RAM		0xe0
#define CMD_FRAME_RATE		0xe8
#define CMD_BLINK		0xf0
#define   BLINK_BANKS		BIT(2)
#define CMD_BANK		0xf8
#define   BANK_INPUT		BIT(1)
#define   BANK_OUTPUT		BIT(0)

/* In a control byte, or in the command itself where there are none */
#define MORE_COMMANDS		BIT(7)
#define CONTROL_DATA		BIT(6)

u8 seglcd_cmd_mode(const struct seglcd_settings *settings)
{
	return CMD_MODE | FIELD_PREP(MODE_ENABLE, settings->enable) |
	       FIELD_PREP(MODE_HALF_BIAS, settings->half_bias) |
	       FIELD_PREP(MODE_BACKPLANES, settings->backplanes % SEGLCD_ROWS);
}

u8 seglcd_cmd_blink(const struct seglcd_settings *settings)
{
	return CMD_BLINK | FIELD_PREP(BLINK_BANKS, settings->blink_banks) | settings->blink_rate;
}

u8 seglcd_cmd_frame_rate(const struct seglcd_part *part, const struct seglcd_settings *settings)
{
	return CMD_FRAME_RATE | seglcd_find_frame_rate(part, settings->frame_hz);
}

u8 seglcd_cmd_bank(unsigned int input, unsigned int output)
{
	return CMD_BANK | FIELD_PREP(BANK_INPUT, input) | FIELD_PREP(BANK_OUTPUT, output);
}

u8 seglcd_cmd_select(unsigned int subaddress)
{
	return CMD_SELECT | subaddress;
}

/* Store the commands that open a run at @pointer, and return their number. */
unsigned int seglcd_cmd_pointer(const struct seglcd_part *part, unsigned int pointer, u8 *cmds)
{
	unsigned int count = 0;

	if (part->flags & SEGLCD_SPLIT_POINTER) {
		cmds[count++] = pointer >> 4;
		cmds[count++] = CMD_POINTER_LOW | (pointer & 0xf);
		return count;
	}

	if (part->flags & SEGLCD_INIT_RAM)
		cmds[count++] = CMD_INIT_RAM;
	cmds[count++] = pointer;
	return count;
}

/* Bytes between the address and the first data byte, on a selected chip */
unsigned int seglcd_header_size(const struct seglcd_part *part)
{
	u8 cmds[SEGLCD_MAX_POINTER_COMMANDS];

	return seglcd_cmd_pointer(part, 0, cmds) * seglcd_command_size(part) + seglcd_framing(part);
}

/* Add a command to a write of @len bytes, and return its new length. */
unsigned int seglcd_encode_command(const struct seglcd_part *part, u8 *msg, unsigned int len,
				   u8 cmd)
{
	if (part->flags & SEGLCD_CONTROL_BYTE)
		msg[len++] = MORE_COMMANDS;
	else
		cmd |= MORE_COMMANDS;
	msg[len++] = cmd;
	return len;
}

/* Mark the end of a write's commands, and return its new length. */
unsigned int seglcd_encode_end(const struct seglcd_part *part, u8 *msg, unsigned int len,
			       bool data_follows)
{
	if (data_follows && part->flags & SEGLCD_CONTROL_BYTE)
		msg[len++] = CONTROL_DATA;
	else
		msg[len - seglcd_command_size(part)] &= ~MORE_COMMANDS;
	return len;
}

static u8 seglcd_pack(const unsigned long *picture, unsigned int backplanes, unsigned int cell,
		      unsigned int bits)
{
	unsigned int row = 0;
	u8 byte = 0;

	while (bits--) {
		byte = byte << 1 | test_bit(cell + row, picture);
		if (++row == backplanes) {
			row = 0;
			cell += SEGLCD_ROWS;
		}
	}
	return byte;
}

/* The data byte that belongs at @column of the display */
u8 seglcd_encode_byte(const unsigned long *picture, unsigned int backplanes, unsigned int bank,
		      unsigned int column)
{
	return seglcd_pack(picture, backplanes, seglcd_cell(column, seglcd_bank_row(bank)),
			   BITS_PER_BYTE);
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_encode_byte);

/*
 * The 1:3 byte for the last two columns of chip @index. Two of its bits spill,
 * and the data sheets do not say if the subaddress counter wraps: so they get
 * the values of the place where they might land.
 */
u8 seglcd_encode_spill(const unsigned long *picture, const struct seglcd_cascade *cascade,
		       unsigned int index)
{
	const struct seglcd_part *part = cascade->part;
	unsigned int last_two = cascade->first + (index + 1) * part->outputs - 2;
	unsigned int next = (index + 1) % cascade->count;
	u8 byte = seglcd_pack(picture, 3, seglcd_cell(last_two, 0), 6) << 2;

	if (cascade->subaddress[next] == (cascade->subaddress[index] + 1) % part->subaddresses)
		byte |= seglcd_pack(picture, 3, seglcd_cell(cascade->first + next * part->outputs,
							    0), 2);
	return byte;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_encode_spill);
