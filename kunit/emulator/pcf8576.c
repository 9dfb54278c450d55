// SPDX-License-Identifier: GPL-2.0
/* What each byte of a message means, and what a command does to the settings. */

#include "internal.h"

#define CONTROL_CO	BIT(7)
#define CONTROL_RS	BIT(6)
#define COMMAND_C	BIT(7)

static enum lcdemu_op decode_pointer(const struct lcdemu_part *part, u8 byte)
{
	if (!(part->flags & PART_SPLIT_POINTER))
		return OP_POINTER;

	switch (byte >> 4) {
	case 0x0:
		return OP_POINTER_HIGH;
	case 0x4:
		return OP_POINTER_LOW;
	default:
		return OP_INVALID;
	}
}

static enum lcdemu_op decode_command(const struct lcdemu_part *part, u8 byte)
{
	bool c_bit = part->flags & PART_C_BIT;

	if (!(byte & (c_bit ? BIT(6) : BIT(7))))
		return decode_pointer(part, byte);

	/* The other commands differ between the two framings only in bit 7. */
	switch (byte & 0x7f) {
	case 0x40 ... 0x4f:
		return OP_MODE;
	case 0x50 ... 0x5f:
		return c_bit ? OP_MODE : OP_INVALID;
	case 0x60 ... 0x67:
		return (byte & 7) < part->subaddresses ? OP_SELECT : OP_INVALID;
	case 0x68 ... 0x6f:
		return part->flags & (PART_FREQUENCY | PART_MAYBE_FREQUENCY) ? OP_FREQUENCY :
									       OP_INVALID;
	case 0x70 ... 0x77:
		return part->flags & PART_NO_BLINK ? OP_INVALID : OP_BLINK;
	case 0x78 ... 0x7b:
		return OP_BANK;
	default:
		return OP_INVALID;
	}
}

enum lcdemu_op lcdemu_decode(const struct lcdemu_part *part, struct lcdemu_framing *framing,
			     u8 byte)
{
	if (part->flags & PART_C_BIT) {
		if (framing->data)
			return OP_DATA;
		framing->data = !(byte & COMMAND_C);
		return decode_command(part, byte);
	}

	if (!framing->announced) {
		framing->announced = true;
		framing->data = byte & CONTROL_RS;
		framing->to_the_end = !(byte & CONTROL_CO);
		return OP_CONTROL;
	}
	framing->announced = framing->to_the_end;

	return framing->data ? OP_DATA : decode_command(part, byte);
}

void lcdemu_execute(const struct lcdemu_part *part, struct lcdemu_settings *settings,
		    enum lcdemu_op op, u8 byte)
{
	switch (op) {
	case OP_MODE:
		settings->enabled = byte & BIT(3);
		settings->half_bias = byte & BIT(2);
		settings->backplanes = byte & 3 ?: 4;
		break;
	case OP_POINTER:
		settings->pointer = part->flags & PART_C_BIT ? byte & 0x3f : byte;
		break;
	case OP_POINTER_HIGH:
		settings->pointer = byte << 4 | (settings->pointer & 0x0f);
		break;
	case OP_POINTER_LOW:
		settings->pointer = (settings->pointer & 0xf0) | (byte & 0x0f);
		break;
	case OP_SELECT:
		settings->subaddress = byte & 7;
		break;
	case OP_BANK:
		/* The data sheets give it no effect in 1:3 and 1:4: not even a later one. */
		if (!lcdemu_has_banks(settings))
			break;
		settings->input_bank = byte & BIT(1);
		settings->output_bank = byte & BIT(0);
		break;
	case OP_BLINK:
		settings->alternate = byte & BIT(2);
		settings->blink = byte & 3;
		break;
	case OP_FREQUENCY:
		settings->frequency = byte & 7;
		break;
	default:
		break;
	}
}
