// SPDX-License-Identifier: GPL-2.0
/* The PCF8576 and its family: the parts, their silicon and their rules. */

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

#define KNOWN_POINTER_HIGH	KNOWN_OWN(0)
#define KNOWN_POINTER_LOW	KNOWN_OWN(1)
#define KNOWN_POINTER		(KNOWN_POINTER_HIGH | KNOWN_POINTER_LOW)
#define KNOWN_BANK		KNOWN_OWN(2)
#define KNOWN_BANK_SENT		KNOWN_OWN(3)	/* in any mode */
#define KNOWN_BLINK		KNOWN_OWN(4)
#define KNOWN_FREQUENCY		KNOWN_OWN(5)

#define CONTROL_CO	BIT(7)
#define CONTROL_RS	BIT(6)
#define COMMAND_C	BIT(7)

#define LIKE_PCF8576	(PART_C_BIT | PART_POWER_SAVING | PART_BELOW_VDD)
#define LIKE_PCF8576D	(PART_C_BIT | PART_RESETS | PART_CROSSES)
#define LIKE_PCF8562	(PART_C_BIT | PART_STOPS)
#define LIKE_PCF85132	(PART_SPLIT_POINTER | PART_CROSSES)

/* What is not known of a part is taken at its worst: it wakes up with random settings. */
static const struct lcdemu_part parts[] = {
	{ "pce85133aug", 0x38, 2, 80, 1,
	  PART_NEEDS_START | PART_STOPS | PART_NO_BLINK | PART_INIT_RAM, 150 },
	{ "pcf85132", 0x38, 2, 160, 4,
	  LIKE_PCF85132 | PART_RESETS | PART_FREQUENCY | PART_60_TO_90_HZ },
	{ "pcf8533", 0x38, 2, 80, 8, PART_RESETS | PART_CROSSES | PART_NACKS_OVERRUN, 64 },
	{ "pca85276", 0x38, 2, 40, 4,
	  PART_C_BIT | PART_NEEDS_START | PART_CROSSES | PART_NACKS_OVERRUN, 200 },
	{ "pcf8576d", 0x38, 2, 40, 8, LIKE_PCF8576D | PART_NACKS_OVERRUN, 77 },

	/* These rest on single pages of their data sheets, and on public drivers. */
	{ "pcf8566", 0x3e, 2, 24, 8, LIKE_PCF8576 | PART_CROSSES },
	{ "pcf8576", 0x38, 2, 40, 8, LIKE_PCF8576 | PART_CROSSES | PART_RESETS },
	{ "pcf8576c", 0x38, 2, 40, 8, LIKE_PCF8576 | PART_CROSSES | PART_RESETS, 64 },
	{ "pca8576c", 0x38, 2, 40, 8, LIKE_PCF8576 },
	{ "pcf8576e", 0x38, 2, 40, 8, PART_C_BIT, 77 },
	{ "pca8576f", 0x38, 2, 40, 8, PART_C_BIT, 200 },
	{ "pcf85176", 0x38, 2, 40, 8, LIKE_PCF8576D, 77 },
	{ "pca85176", 0x38, 2, 40, 8, LIKE_PCF8576D },
	{ "pcf8562", 0x38, 2, 32, 8, LIKE_PCF8562 | PART_RESETS },
	{ "pcf85162", 0x38, 2, 32, 8, LIKE_PCF8562 },
	{ "pca85162", 0x38, 2, 32, 8, LIKE_PCF8562 },
	{ "pcf85134", 0x38, 2, 60, 8, 0, 82 },
	{ "pca85134", 0x38, 2, 60, 8, 0, 82 },
	{ "pcf8534a", 0x38, 2, 60, 8 },
	{ "pca8534a", 0x38, 2, 60, 8 },
	{ "pca8533", 0x38, 2, 80, 8 },
	{ "pcf85133", 0x38, 2, 80, 8, PART_CROSSES | PART_RESETS },
	{ "pca85133", 0x38, 2, 80, 8, PART_CROSSES },
	{ "pca85233", 0x38, 2, 80, 8 },
	{ "pca85132", 0x38, 2, 160, 4, LIKE_PCF85132 | PART_MAYBE_FREQUENCY | PART_60_TO_90_HZ },
	{ "pca85232", 0x38, 2, 160, 4, LIKE_PCF85132 | PART_MAYBE_FREQUENCY },
	{ }
};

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

static enum pcf8576_op decode_pointer(const struct lcdemu_part *part, u8 byte)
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

static enum pcf8576_op decode_command(const struct lcdemu_part *part, u8 byte)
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

static enum pcf8576_op decode(const struct lcdemu_part *part, struct lcdemu_framing *framing,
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

static void execute(const struct lcdemu_part *part, struct lcdemu_settings *settings,
		    enum pcf8576_op op, u8 byte)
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

/* Where a data byte leaves the pointer, if the chip has that many columns. */
static unsigned int next_pointer(const struct lcdemu_settings *settings)
{
	return settings->pointer + DIV_ROUND_UP(8, settings->backplanes);
}

static unsigned int next_subaddress(struct lcdemu *emu, const struct lcdemu_group *group)
{
	unsigned int next = group->settings.subaddress + 1;

	if (group->part->flags & PART_STOPS || next > group->part->subaddresses)
		return LCDEMU_NOWHERE;
	if (next == group->part->subaddresses)
		return emu->options.no_wrap ? LCDEMU_NOWHERE : 0;

	return next;
}

/* Put a data byte into @image and move on. What does not fit goes to subaddress @next. */
static void store(struct lcdemu_image *image, const struct lcdemu_group *group,
		  struct lcdemu_settings *settings, unsigned int next, u8 byte)
{
	unsigned int top = lcdemu_bank_row(settings, settings->input_bank);
	unsigned int here = settings->subaddress, outputs = group->part->outputs;
	unsigned int end = next_pointer(settings);

	for (unsigned int i = 0; i < 8; i++) {
		unsigned int output = settings->pointer + i / settings->backplanes;
		int column = lcdemu_column(group, output < outputs ? here : next, output % outputs);

		if (column >= 0)
			lcdemu_put(image, column, top + i % settings->backplanes,
				   byte & (0x80 >> i));
	}

	settings->pointer = end % outputs;
	if (end >= outputs)
		settings->subaddress = next;
}

/* Returns whether a chip acknowledges the byte. */
static bool take_data(struct lcdemu *emu, struct lcdemu_group *group, u8 byte)
{
	struct lcdemu_settings *settings = &group->settings;
	unsigned int here = settings->subaddress, next = next_subaddress(emu, group);
	unsigned int end = next_pointer(settings), outputs = group->part->outputs;

	if (settings->pointer >= outputs)
		return false;

	store(&emu->ram, group, settings, next, byte);
	if (end < outputs || (end == outputs && !emu->options.nack_full))
		return group->fitted & BIT(here);
	if (next > here && group->fitted & BIT(next))
		return true;

	return group->fitted & BIT(here) && end > outputs && emu->options.ack_overrun &&
	       !(group->part->flags & PART_NACKS_OVERRUN);
}

static bool pcf8576_take(struct lcdemu *emu, struct lcdemu_group *group, u8 byte)
{
	enum pcf8576_op op = decode(group->part, &group->framing, byte);

	if (op == OP_DATA)
		return take_data(emu, group, byte);

	execute(group->part, &group->settings, op, byte);

	return true;
}

static void pcf8576_power_on(struct lcdemu *emu, struct lcdemu_group *group, bool reset)
{
	const struct lcdemu_part *part = group->part;
	struct lcdemu_settings *settings = &group->settings;

	*settings = (struct lcdemu_settings){ .backplanes = 4, .frequency = 3 };
	if (reset)
		return;

	settings->backplanes = 1 + lcdemu_random(emu, 4);
	settings->enabled = lcdemu_random(emu, 2);
	settings->half_bias = lcdemu_random(emu, 2);
	settings->input_bank = lcdemu_random(emu, 2);
	settings->output_bank = lcdemu_random(emu, 2);
	settings->subaddress = lcdemu_random(emu, part->subaddresses);
	settings->pointer = lcdemu_random(emu, part->outputs);
	if (!(part->flags & PART_NO_BLINK)) {
		settings->alternate = lcdemu_random(emu, 2);
		settings->blink = lcdemu_random(emu, 4);
	}
	if (part->flags & PART_FREQUENCY)
		settings->frequency = lcdemu_random(emu, 8);
}

static void pcf8576_rates(const struct lcdemu_part *part, struct lcdemu_settings *settings)
{
	settings->frame_hz = part->frame_hz;
	if (part->flags & PART_60_TO_90_HZ)
		settings->frame_hz = settings->frequency < 7 ? 60 + 5 * settings->frequency : 75;

	/* A blink takes 32, 64 or 128 frames. */
	if (settings->frame_hz && settings->blink)
		settings->blink_ms = DIV_ROUND_CLOSEST(16000 << settings->blink,
						       settings->frame_hz);
}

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

static unsigned int pcf8576_unsent(struct lcdemu *emu, const struct lcdemu_group *group)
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
	execute(group->part, &belief->settings, op, byte);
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
	unsigned int next = settings->subaddress + 1, end = next_pointer(settings);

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

	store(&review->emu->written, group, settings, next, 0xff);
	if (settings->subaddress == LCDEMU_NOWHERE)
		group->belief.known &= ~KNOWN_SELECT;
}

static void pcf8576_review(struct lcdemu_review *review, const struct i2c_msg *msg)
{
	struct lcdemu_group *group = review->group;
	struct lcdemu_framing framing = {};

	for (unsigned int i = 0; i < msg->len; i++) {
		u8 byte = msg->buf[i];
		enum pcf8576_op op = decode(group->part, &framing, byte);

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

const struct lcdemu_set lcdemu_pcf8576 = {
	.parts = parts,
	.cascades = true,
	.banks = true,
	.power_on = pcf8576_power_on,
	.take = pcf8576_take,
	.rates = pcf8576_rates,
	.review = pcf8576_review,
	.unsent_settings = pcf8576_unsent,
};
