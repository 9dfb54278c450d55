/* SPDX-License-Identifier: GPL-2.0 */
/* The PCF8576's command set: what its silicon and its rules share. */
#ifndef LCDEMU_PCF8576_H
#define LCDEMU_PCF8576_H

#include "internal.h"

#define PART_C_BIT		PART_OWN(0)	/* else control bytes */
#define PART_CROSSES		PART_OWN(1)	/* a run may go on into the next chip */
#define PART_STOPS		PART_OWN(2)	/* it is known not to */
#define PART_NACKS_OVERRUN	PART_OWN(3)
#define PART_NO_BLINK		PART_OWN(4)
#define PART_INIT_RAM		PART_OWN(5)	/* initialize-RAM in place of device-select */
#define PART_SPLIT_POINTER	PART_OWN(6)
#define PART_FREQUENCY		PART_OWN(7)
#define PART_MAYBE_FREQUENCY	PART_OWN(8)	/* takes the command, but is not owed it */
#define PART_POWER_SAVING	PART_OWN(9)	/* bit 4 of mode-set */
#define PART_60_TO_90_HZ	PART_OWN(10)

enum pcf8576_op {
	OP_CONTROL,
	OP_DATA,
	OP_MODE,
	OP_POINTER,
	OP_POINTER_HIGH,
	OP_POINTER_LOW,
	OP_SELECT,
	OP_BANK,
	OP_BLINK,
	OP_FREQUENCY,
	OP_INVALID,
};

/* The columns that a data byte moves the pointer on by. */
static inline unsigned int lcdemu_pcf8576_advance(const struct lcdemu_settings *settings)
{
	return DIV_ROUND_UP(8, settings->backplanes);
}

/* pcf8576.c */
enum pcf8576_op lcdemu_pcf8576_decode(const struct lcdemu_part *part,
				      struct lcdemu_framing *framing, u8 byte);
void lcdemu_pcf8576_execute(const struct lcdemu_part *part, struct lcdemu_settings *settings,
			    enum pcf8576_op op, u8 byte);

/* pcf8576-rules.c */
void lcdemu_pcf8576_review(struct lcdemu_review *review, const struct i2c_msg *msg);
unsigned int lcdemu_pcf8576_unsent(struct lcdemu *emu, const struct lcdemu_group *group);

#endif
