// SPDX-License-Identifier: GPL-2.0
/*
 * Holtek's command sets: the parts, their silicon and their rules. A write is one command.
 * The HT16C22 fits each into a byte; the others send a byte that names it, then its value.
 */

#include <linux/bitops.h>

#include "internal.h"

#define PART_ONE_BYTE	PART_OWN(0)

#define KNOWN_POINTER	KNOWN_OWN(0)
#define KNOWN_DRIVE	KNOWN_OWN(1)
#define KNOWN_FRAME	KNOWN_OWN(2)
#define KNOWN_BLINK	KNOWN_OWN(3)
#define KNOWN_VOLTAGE	KNOWN_OWN(4)
#define KNOWN_SETTINGS	(KNOWN_MODE | KNOWN_DRIVE | KNOWN_FRAME | KNOWN_BLINK | KNOWN_VOLTAGE)

#define VOLTAGE_DE	BIT(5)
#define VOLTAGE_VE	BIT(4)
#define VOLTAGE_DA	GENMASK(3, 0)

#define LIKE_HT16C21	(PART_RESETS | PART_VDD_FIRST | PART_READS_ALONE)

static const struct lcdemu_part parts[] = {
	{ "ht16c21", 0x38, 1, 20, 1, LIKE_HT16C21 },
	{ "ht16c22", 0x3f, 1, 44, 1, LIKE_HT16C21 | PART_ONE_BYTE },
	{ "ht16c23", 0x3e, 1, 56, 1, LIKE_HT16C21 },
	{ "ht16c24", 0x3d, 1, 72, 1, LIKE_HT16C21 },
	{ "vk2c21", 0x38, 1, 20, 1, LIKE_HT16C21 },
	{ "vk2c22", 0x3f, 1, 44, 1, LIKE_HT16C21 | PART_ONE_BYTE },
	{ "vk2c23", 0x3e, 1, 56, 1, LIKE_HT16C21 },
	{ "vk2c24", 0x3d, 1, 72, 1, LIKE_HT16C21 },
	{ }
};

/* The first six are in the order of the bytes that name them, 0x80 to 0x8a. */
enum holtek_op { POINTER, DRIVE, SYSTEM, FRAME, BLINK, VOLTAGE, MODE, NAME, DATA, INVALID };

static const struct {
	u8 bits;		/* that its value may have */
	unsigned int settles;
} commands[] = {
	[POINTER] = { 0xff, KNOWN_POINTER },
	[DRIVE] = { 0x00, KNOWN_DRIVE },
	[SYSTEM] = { 0x03, KNOWN_MODE },
	[FRAME] = { 0x01, KNOWN_FRAME },
	[BLINK] = { 0x03, KNOWN_BLINK },
	[VOLTAGE] = { 0x3f, KNOWN_VOLTAGE },
	[MODE] = { 0x1d, KNOWN_MODE | KNOWN_DRIVE | KNOWN_FRAME },
};

static unsigned int ram_bytes(const struct lcdemu_group *group)
{
	return group->part->outputs / 2;
}

/* Leaves the command's value in @byte. */
static enum holtek_op decode_one_byte(u8 *byte)
{
	static const enum holtek_op ops[] = { POINTER, VOLTAGE, MODE, BLINK };
	enum holtek_op op = ops[*byte >> 6];

	*byte &= 0x3f;

	return op;
}

static enum holtek_op decode(const struct lcdemu_part *part, struct lcdemu_framing *framing,
			     u8 *byte)
{
	enum holtek_op op = INVALID;

	if (framing->to_the_end)
		return framing->data ? DATA : INVALID;

	if (part->flags & PART_ONE_BYTE) {
		op = decode_one_byte(byte);
	} else if (!framing->announced) {
		framing->announced = true;
		framing->command = *byte;
		return NAME;
	} else if ((framing->command & 0xf1) == 0x80 && framing->command <= 0x8a) {
		op = (framing->command - 0x80) / 2;
	}
	framing->to_the_end = true;
	framing->data = op == POINTER;

	return op;
}

static void execute(struct lcdemu_settings *settings, enum holtek_op op, u8 value)
{
	switch (op) {
	case POINTER:
		settings->pointer = value;
		break;
	case DRIVE:
		/* The modes with more backplanes put nothing legible on a glass with four. */
		settings->all_off = value & 3;
		break;
	case SYSTEM:
		settings->standby = !(value & BIT(1));
		settings->enabled = value & BIT(0);
		break;
	case FRAME:
		settings->frequency = value & 1;
		break;
	case BLINK:
		settings->blink = value & 3;
		break;
	case VOLTAGE:
		settings->external_vlcd = !(value & VOLTAGE_DE);
		settings->follower = value & VOLTAGE_VE;
		settings->contrast = ~value & VOLTAGE_DA;
		break;
	case MODE:
		settings->frequency = value >> 4 & 1;
		settings->standby = !(value & BIT(3));
		settings->enabled = value & BIT(2);
		settings->half_bias = value & BIT(0);
		break;
	default:
		break;
	}
}

/* The first column of the byte at the pointer, which moves on. After the last comes the first. */
static unsigned int advance(const struct lcdemu_group *group, struct lcdemu_settings *settings)
{
	unsigned int index = settings->pointer % ram_bytes(group);

	settings->pointer = index + 1;

	return group->first + 2 * index;
}

static void store(struct lcdemu_image *image, unsigned int column, u8 byte)
{
	for (unsigned int bit = 0; bit < 8; bit++)
		lcdemu_put(image, column + bit / 4, bit % 4, byte & BIT(bit));
}

static bool holtek_take(struct lcdemu *emu, struct lcdemu_group *group, u8 byte)
{
	enum holtek_op op = decode(group->part, &group->framing, &byte);

	if (op == DATA)
		store(&emu->ram, advance(group, &group->settings), byte);
	else
		execute(&group->settings, op, byte);

	return true;
}

static u8 holtek_give(struct lcdemu *emu, struct lcdemu_group *group)
{
	unsigned int column = advance(group, &group->settings);
	u8 byte = 0;

	for (unsigned int bit = 0; bit < 8; bit++)
		byte |= lcdemu_get(&emu->ram, column + bit / 4, bit % 4) << bit;

	return byte;
}

static void holtek_power_on(struct lcdemu *emu, struct lcdemu_group *group, bool reset)
{
	struct lcdemu_settings *settings = &group->settings;

	*settings = (struct lcdemu_settings){ .backplanes = 4, .standby = true };
	execute(settings, VOLTAGE, VOLTAGE_DE | VOLTAGE_VE);
	if (reset)
		return;

	execute(settings, group->part->flags & PART_ONE_BYTE ? MODE : DRIVE,
		lcdemu_random(emu, 256));
	for (enum holtek_op op = SYSTEM; op <= VOLTAGE; op++)
		execute(settings, op, lcdemu_random(emu, 256));
	settings->pointer = lcdemu_random(emu, ram_bytes(group));
}

static void holtek_rates(const struct lcdemu_part *part, struct lcdemu_settings *settings)
{
	settings->frame_hz = settings->frequency ? 160 : 80;
	if (settings->blink)
		settings->blink_ms = 250 << settings->blink;
}

static void review_voltage(struct lcdemu_review *review)
{
	const struct lcdemu_settings *settings = &review->group->belief.settings;

	if (settings->external_vlcd == settings->follower)
		lcdemu_object(review, LCDEMU_BAD_BYTE, "DE and VE differ");
	if (settings->external_vlcd && settings->contrast != VOLTAGE_DA)
		lcdemu_object(review, LCDEMU_SUPPLY, "DA is not 0, and VLCD may be tied to VDD");
}

static void review_command(struct lcdemu_review *review, enum holtek_op op, u8 value)
{
	struct lcdemu_group *group = review->group;
	struct lcdemu_settings *settings = &group->belief.settings;

	if (op == INVALID || value & ~commands[op].bits) {
		lcdemu_object(review, LCDEMU_BAD_BYTE, "not one command of this part");
		return;
	}

	execute(settings, op, value);
	group->belief.known |= commands[op].settles;
	if (op == POINTER) {
		if (value >= ram_bytes(group))
			lcdemu_object(review, LCDEMU_OVERRUN, "no such byte of RAM");
		return;
	}

	if (op == SYSTEM || op == MODE)
		lcdemu_review_enable(review, settings->enabled);
	if (op == VOLTAGE)
		review_voltage(review);
	lcdemu_review_shown(review);
	if (!lcdemu_known_enabled(group))
		return;

	if (settings->standby)
		lcdemu_object(review, LCDEMU_DC, "enabled with the oscillator off");
	if (review->emu->options.vlcd_on_pin && !settings->external_vlcd)
		lcdemu_object(review, LCDEMU_SUPPLY, "a segment output drives the board's VLCD");
}

static void review_data(struct lcdemu_review *review, bool read)
{
	struct lcdemu_group *group = review->group;
	struct lcdemu_settings *settings = &group->belief.settings;

	review->data_bytes++;
	if (!lcdemu_knows(group, KNOWN_POINTER))
		lcdemu_object(review, LCDEMU_NO_POINTER, "data before the pointer was set");
	else if (settings->pointer >= ram_bytes(group))
		lcdemu_object(review, LCDEMU_OVERRUN, "data beyond the RAM");
	else if (read)
		advance(group, settings);
	else
		store(&review->emu->written, advance(group, settings), 0xff);
}

static void holtek_review(struct lcdemu_review *review, const struct i2c_msg *msg)
{
	struct lcdemu_framing framing = { };
	bool read = msg->flags & I2C_M_RD;

	for (unsigned int i = 0; i < msg->len; i++) {
		u8 byte = read ? 0 : msg->buf[i];
		enum holtek_op op = read ? DATA : decode(review->group->part, &framing, &byte);

		if (op == DATA)
			review_data(review, read);
		else if (op != NAME)
			review_command(review, op, byte);
	}

	if (framing.announced && !framing.to_the_end)
		lcdemu_object(review, LCDEMU_BAD_BYTE, "a command without its value");
	if (review->data_bytes)
		review->group->belief.known &= ~KNOWN_POINTER;
}

static unsigned int holtek_unsent(struct lcdemu *emu, const struct lcdemu_group *group)
{
	return hweight32(KNOWN_SETTINGS & ~group->belief.known);
}

const struct lcdemu_set lcdemu_holtek = {
	.parts = parts,
	.power_on = holtek_power_on,
	.take = holtek_take,
	.give = holtek_give,
	.rates = holtek_rates,
	.review = holtek_review,
	.unsent_settings = holtek_unsent,
};
