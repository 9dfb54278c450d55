// SPDX-License-Identifier: GPL-2.0
/*
 * ROHM's command set: the parts, their silicon and their rules. The BU9792 keeps
 * bit 5 of the next pointer in a latch, which stands in the settings as "subaddress".
 */

#include "internal.h"

#define PART_LATCH	PART_OWN(0)

#define KNOWN_POINTER	KNOWN_OWN(0)

#define COMMAND_C	BIT(7)
#define MODESET_ON	BIT(3)
#define ICSET_RESET	BIT(1)

#define LIKE_BU9796	(PART_NEEDS_START | PART_BELOW_VDD | PART_VDD_FIRST | PART_CLOCK_LAST)

static const struct lcdemu_part parts[] = {
	{ "bu9796", 0x3e, 1, 20, 1, LIKE_BU9796 },
	{ "bu9792", 0x3e, 1, 36, 1, LIKE_BU9796 | PART_LATCH },
	{ }
};

enum rohm_op { DATA, ADSET, DISCTL, MODESET, ICSET, RESET, BLKCTL, APCTL, INVALID };

static enum rohm_op decode(struct lcdemu_framing *framing, u8 byte)
{
	if (framing->data)
		return DATA;

	framing->data = !(byte & COMMAND_C);
	switch (byte & ~COMMAND_C) {
	case 0x00 ... 0x1f:
		return ADSET;
	case 0x20 ... 0x3f:
		return DISCTL;
	case 0x40 ... 0x5f:
		return MODESET;
	case 0x68 ... 0x6f:
		return byte & ICSET_RESET ? RESET : ICSET;
	case 0x70 ... 0x77:
		return BLKCTL;
	case 0x7c ... 0x7f:
		return APCTL;
	default:
		return INVALID;
	}
}

static unsigned int adset_column(const struct lcdemu_settings *settings, u8 byte)
{
	return settings->subaddress << 5 | (byte & 0x1f);
}

static void execute(const struct lcdemu_part *part, struct lcdemu_settings *settings,
		    enum rohm_op op, u8 byte)
{
	switch (op) {
	case ADSET:
		settings->pointer = adset_column(settings, byte);
		if (settings->pointer >= part->outputs)
			settings->pointer = 0;
		break;
	case DISCTL:
		settings->frequency = byte >> 3 & 3;
		settings->frame_inversion = byte & BIT(2);
		settings->high_drive = (byte & 3) == 3;
		settings->power_saving = byte & BIT(1) ? 0 : 2 - (byte & 1);
		break;
	case MODESET:
		settings->enabled = byte & MODESET_ON;
		settings->half_bias = byte & BIT(2);
		break;
	case ICSET:
		settings->subaddress = part->flags & PART_LATCH && byte & BIT(2);
		settings->external_clock = byte & BIT(0);
		break;
	case RESET:
		/* It overrides the rest of its own byte. */
		*settings = (struct lcdemu_settings){ .backplanes = 4 };
		break;
	case BLKCTL:
		settings->blink = lcdemu_reverse_blink(byte & 3);
		break;
	case APCTL:
		settings->all_on = byte & BIT(1);
		settings->all_off = byte & BIT(0);
		break;
	default:
		break;
	}
}

/* Put a data byte into two columns of @image. After the last column comes the first. */
static void store(struct lcdemu_image *image, const struct lcdemu_group *group,
		  struct lcdemu_settings *settings, u8 byte)
{
	unsigned int outputs = group->part->outputs;

	for (unsigned int i = 0; i < 8; i++)
		lcdemu_put(image, group->first + (settings->pointer + i / 4) % outputs, i % 4,
			   byte & (0x80 >> i));
	settings->pointer = (settings->pointer + 2) % outputs;
}

static bool rohm_take(struct lcdemu *emu, struct lcdemu_group *group, u8 byte)
{
	enum rohm_op op = decode(&group->framing, byte);

	group->was_reset |= op == RESET;
	if (emu->options.needs_reset && !group->was_reset)
		return true;

	if (op == DATA)
		store(&emu->ram, group, &group->settings, byte);
	else
		execute(group->part, &group->settings, op, byte);

	return true;
}

/* The power-on reset depends on the board, so it never works here. */
static void rohm_power_on(struct lcdemu *emu, struct lcdemu_group *group, bool reset)
{
	static const enum rohm_op ops[] = { RESET, ICSET, ADSET, DISCTL, MODESET, BLKCTL, APCTL };

	group->was_reset = false;
	for (unsigned int i = 0; i < ARRAY_SIZE(ops); i++)
		execute(group->part, &group->settings, ops[i], lcdemu_random(emu, 256));
}

static void rohm_rates(const struct lcdemu_part *part, struct lcdemu_settings *settings)
{
	/* One table in the data sheet has 50 for the last, but its divider gives 53. */
	static const u8 frame_hz[] = { 80, 71, 64, 53 };

	settings->frame_hz = frame_hz[settings->frequency & 3];
	if (settings->blink)
		settings->blink_ms = 250 << settings->blink;
}

static void review_data(struct lcdemu_review *review)
{
	struct lcdemu_group *group = review->group;
	struct lcdemu_settings *settings = &group->belief.settings;

	if (!lcdemu_knows(group, KNOWN_POINTER)) {
		lcdemu_object(review, LCDEMU_NO_POINTER, "data without ADSET");
		return;
	}

	if (settings->pointer + 2 > group->part->outputs ||
	    (review->data_bytes++ && !settings->pointer))
		lcdemu_object(review, LCDEMU_OVERRUN, "data beyond the last column");
	store(&review->emu->written, group, settings, 0xff);
}

static void review_command(struct lcdemu_review *review, enum rohm_op op, u8 byte)
{
	struct lcdemu_group *group = review->group;
	struct lcdemu_belief *belief = &group->belief;
	bool blanks = op == RESET || (op == MODESET && !(byte & MODESET_ON));

	if (!belief->started && !blanks)
		lcdemu_object(review, LCDEMU_NOT_STARTED, "not started by the software reset");

	switch (op) {
	case INVALID:
		lcdemu_object(review, LCDEMU_BAD_BYTE, "not a command of this part");
		return;
	case ADSET:
		if (adset_column(&belief->settings, byte) >= group->part->outputs)
			lcdemu_object(review, LCDEMU_OVERRUN, "no such column");
		belief->known |= KNOWN_POINTER;
		break;
	case RESET:
		belief->started = true;
		belief->known = KNOWN_SELECT;
		fallthrough;
	case MODESET:
		lcdemu_review_enable(review, !blanks);
		belief->known |= KNOWN_MODE;
		break;
	default:
		break;
	}

	execute(group->part, &belief->settings, op, byte);
	if (op == MODESET || op == ICSET) {
		lcdemu_review_shown(review);
		lcdemu_review_oscillator(review);
	}
}

static void rohm_review(struct lcdemu_review *review, const struct i2c_msg *msg)
{
	struct lcdemu_framing framing = { };

	for (unsigned int i = 0; i < msg->len; i++) {
		enum rohm_op op = decode(&framing, msg->buf[i]);

		if (op == DATA)
			review_data(review);
		else
			review_command(review, op, msg->buf[i]);
	}

	if (review->data_bytes)
		review->group->belief.known &= ~KNOWN_POINTER;
}

/* The reset settles them all. */
static unsigned int rohm_unsent(struct lcdemu *emu, const struct lcdemu_group *group)
{
	return !group->belief.started;
}

const struct lcdemu_set lcdemu_rohm = {
	.parts = parts,
	.wait_us = 100,
	/* One more frame, which is never shorter than 512 periods of 300 kHz. */
	.run_on_us = 1700,
	.power_on = rohm_power_on,
	.take = rohm_take,
	.rates = rohm_rates,
	.review = rohm_review,
	.unsent_settings = rohm_unsent,
};
