/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _NXP_SEGLCD_ENCODE_H
#define _NXP_SEGLCD_ENCODE_H

#include <linux/types.h>

#include "chips.h"

/* The most commands that open a run of data, device-select aside */
#define SEGLCD_MAX_POINTER_COMMANDS	2

/* Bytes of framing that each command, and a write's data, carry with them */
static inline unsigned int seglcd_framing(const struct seglcd_part *part)
{
	return part->flags & SEGLCD_CONTROL_BYTE ? 1 : 0;
}

static inline unsigned int seglcd_command_size(const struct seglcd_part *part)
{
	return 1 + seglcd_framing(part);
}

u8 seglcd_cmd_mode(const struct seglcd_settings *settings);
u8 seglcd_cmd_blink(const struct seglcd_settings *settings);
u8 seglcd_cmd_frame_rate(const struct seglcd_part *part, const struct seglcd_settings *settings);
u8 seglcd_cmd_bank(unsigned int input, unsigned int output);
u8 seglcd_cmd_select(unsigned int subaddress);
unsigned int seglcd_cmd_pointer(const struct seglcd_part *part, unsigned int pointer, u8 *cmds);
unsigned int seglcd_header_size(const struct seglcd_part *part);

unsigned int seglcd_encode_command(const struct seglcd_part *part, u8 *msg, unsigned int len,
				   u8 cmd);
unsigned int seglcd_encode_end(const struct seglcd_part *part, u8 *msg, unsigned int len,
			       bool data_follows);
u8 seglcd_encode_byte(const unsigned long *picture, unsigned int backplanes, unsigned int bank,
		      unsigned int column);
u8 seglcd_encode_spill(const unsigned long *picture, const struct seglcd_cascade *cascade,
		       unsigned int index);

#endif
