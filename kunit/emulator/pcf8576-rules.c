// SPDX-License-Identifier: GPL-2.0
/* The rules for the PCF8576's command set. */

#include "pcf8576.h"

#define KNOWN_POINTER_HIGH	KNOWN_OWN(0)
#define KNOWN_POINTER_LOW	KNOWN_OWN(1)
#define KNOWN_POINTER		(KNOWN_POINTER_HIGH | KNOWN_POINTER_LOW)
#define KNOWN_BANK		KNOWN_OWN(2)
#define KNOWN_BANK_SENT		KNOWN_OWN(3)	/* in any mode */
#define KNOWN_BLINK		KNOWN_OWN(4)
#define KNOWN_FREQUENCY		KNOWN_OWN(5)

/* What a driver knows once it has sent a command. */
static const unsigned int settles[OP_INVALID] = {
	[OP_MODE] = KNOWN_MODE,
	[OP_POINTER] = KNOWN_POINTER,
	[OP_POINTER_HIGH] = KNOWN_POINTER_HIGH,
	[OP_POINTER_LOW] = KNOWN_POINTER_LOW,
	[OP_SELECT] = KNOWN_SELECT,
	[OP_BANK] = KNOWN_BANK_SENT,
	[OP_BLINK] = KNOWN_BLINK,
	[OP_FREQUENCY] = KNOWN_FREQUENCY,
};

unsigned int lcdemu_pcf8576_unsent(struct lcdemu *emu, const struct lcdemu_group *group)
{
	unsigned int flags = group->part->flags, owed = KNOWN_MODE;

	owed |= lcdemu_has_banks(&group->belief.settings) ? KNOWN_BANK : KNOWN_BANK_SENT;
	if (!(flags & PART_NO_BLINK))
		owed |= KNOWN_BLINK;
	if (flags & PART_FREQUENCY && emu->inputs[LCDEMU_CLOCK] == LCDEMU_FIXED)
		owed |= KNOWN_FREQUENCY;

	return hweight32(owed & ~group->belief.known);
}

static void review_start(struct lcdemu_review *review, enum pcf8576_op op, u8 byte)
{
	struct lcdemu_belief *belief = &review->group->belief;

	if (belief->started || !(review->group->part->flags & PART_NEEDS_START))
		return;

	/* Blanking is always right, but only counts as the start after the zero byte. */
	if (op == OP_MODE && !(byte & BIT(3)))
		belief->started = belief->woken || review->emu->options.no_zero_len;
	else
		lcdemu_object(review, LCDEMU_NOT_STARTED, "not started by a zero byte and E = 0");
}

static void review_bank(struct lcdemu_review *review, u8 byte)
{
	struct lcdemu_group *group = review->group;
	struct lcdemu_belief *belief = &group->belief;
	bool same = lcdemu_knows(group, KNOWN_BANK) &&
		    (byte & 3) == (belief->settings.input_bank << 1 | belief->settings.output_bank);

	review->emu->counters.redundant += same;
	/* Whether the chips keep a choice that is made in 1:3 or 1:4 is anyone's guess. */
	if (same || (lcdemu_knows(group, KNOWN_MODE) && lcdemu_has_banks(&belief->settings)))
		belief->known |= KNOWN_BANK;
	else
		belief->known &= ~KNOWN_BANK;
}

static void review_command(struct lcdemu_review *review, enum pcf8576_op op, u8 byte)
{
	struct lcdemu_group *group = review->group;
	struct lcdemu_belief *belief = &group->belief;
	unsigned int flags = group->part->flags;

	review_start(review, op, byte);

	switch (op) {
	case OP_INVALID:
		lcdemu_object(review, LCDEMU_BAD_BYTE, "not a command of this part");
		return;
	case OP_MODE:
		if (flags & PART_POWER_SAVING && byte & BIT(4))
			lcdemu_object(review, LCDEMU_BAD_BYTE, "the power-saving bit is set");
		lcdemu_review_enable(review, byte & BIT(3));
		break;
	case OP_SELECT:
		if (flags & PART_INIT_RAM)
			belief->known &= ~KNOWN_POINTER;
		if (lcdemu_knows(group, KNOWN_SELECT) && belief->settings.subaddress == (byte & 7))
			review->emu->counters.redundant++;
		break;
	case OP_BANK:
		review_bank(review, byte);
		break;
	default:
		break;
	}

	belief->known |= settles[op];
	lcdemu_pcf8576_execute(group->part, &belief->settings, op, byte);
	if (op == OP_MODE || op == OP_BANK || op == OP_BLINK)
		lcdemu_review_shown(review);
}

static bool data_has_a_place(struct lcdemu_review *review)
{
	struct lcdemu_group *group = review->group;
	const struct lcdemu_settings *settings = &group->belief.settings;

	if (!lcdemu_knows(group, KNOWN_MODE))
		lcdemu_object(review, LCDEMU_ASSUMED, "data before the mode was set");
	else if (lcdemu_has_banks(settings) && !lcdemu_knows(group, KNOWN_BANK))
		lcdemu_object(review, LCDEMU_ASSUMED, "data before the input bank was selected");
	else if (!lcdemu_knows(group, KNOWN_SELECT) && review->data_bytes > 1)
		lcdemu_object(review, LCDEMU_OVERRUN, "data beyond the end of a chip");
	else if (!lcdemu_knows(group, KNOWN_SELECT))
		lcdemu_object(review, LCDEMU_ASSUMED, "no device-select or initialize-RAM");
	else if (!lcdemu_knows(group, KNOWN_POINTER))
		lcdemu_object(review, LCDEMU_NO_POINTER, "data without the whole pointer");
	else if (lcdemu_column(group, settings->subaddress, settings->pointer) < 0)
		lcdemu_object(review, LCDEMU_OVERRUN, "no such chip or column");
	else
		return true;

	return false;
}

static void review_data(struct lcdemu_review *review)
{
	struct lcdemu_group *group = review->group;
	const struct lcdemu_part *part = group->part;
	struct lcdemu_settings *settings = &group->belief.settings;
	unsigned int top = lcdemu_bank_row(settings, settings->input_bank);
	unsigned int here = settings->subaddress, next = here + 1;
	unsigned int end = settings->pointer + lcdemu_pcf8576_advance(settings);

	review->data_bytes++;
	if (!data_has_a_place(review))
		return;

	if (!(part->flags & PART_CROSSES) || next == part->subaddresses)
		next = LCDEMU_NOWHERE;
	if (end > part->outputs && !(group->fitted & BIT(next))) {
		review->last_cell = settings->backplanes == 3 && review->data_bytes == 1;
		if (!review->last_cell)
			lcdemu_object(review, LCDEMU_OVERRUN, "data beyond the end of a chip");
	} else if (end == part->outputs && !(group->fitted & BIT(next))) {
		review->last_cell = review->emu->options.nack_full;
	}

	for (unsigned int i = 0; i < 8; i++) {
		unsigned int output = settings->pointer + i / settings->backplanes;
		int column = lcdemu_column(group, output < part->outputs ? here : next,
					   output % part->outputs);

		if (column >= 0)
			lcdemu_put(&review->emu->written, column, top + i % settings->backplanes,
				   true);
	}

	settings->pointer = end % part->outputs;
	if (end >= part->outputs)
		settings->subaddress = next;
	if (settings->subaddress == LCDEMU_NOWHERE)
		group->belief.known &= ~KNOWN_SELECT;
}

void lcdemu_pcf8576_review(struct lcdemu_review *review, const struct i2c_msg *msg)
{
	struct lcdemu_group *group = review->group;
	struct lcdemu_framing framing = {};

	for (unsigned int i = 0; i < msg->len; i++) {
		u8 byte = msg->buf[i];
		enum pcf8576_op op = lcdemu_pcf8576_decode(group->part, &framing, byte);

		if (op == OP_DATA)
			review_data(review);
		else if (op != OP_CONTROL)
			review_command(review, op, byte);
		else if (byte != 0x00 && byte != 0x40 && byte != 0x80)
			lcdemu_object(review, LCDEMU_BAD_BYTE, "not a proven control byte");
	}

	if (review->data_bytes)
		group->belief.known &= ~KNOWN_POINTER;
	if (review->data_bytes && group->part->flags & PART_INIT_RAM)
		group->belief.known &= ~KNOWN_SELECT;
}
