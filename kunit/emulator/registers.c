// SPDX-License-Identifier: GPL-2.0
/* NXP's register parts: the parts, their silicon and their rules. */

#include <linux/bitops.h>

#include "internal.h"

#define PART_EIGHT_RATES	PART_OWN(0)
#define PART_BLINK_KNOWN	PART_OWN(1)

#define KNOWN_POINTER		KNOWN_OWN(0)
#define KNOWN_DEVICE		KNOWN_OWN(1)
#define KNOWN_DISPLAY_2		KNOWN_OWN(2)
#define KNOWN_SETTINGS		(KNOWN_DEVICE | KNOWN_MODE | KNOWN_DISPLAY_2)

#define RESET_CODE		0x2c
#define DISPLAY_1_DE		BIT(0)

#define LIKE_PCF8553		(PART_VDD_FIRST | PART_BLANK_FIRST)

enum { REG_RESET, REG_DEVICE, REG_DISPLAY_1, REG_DISPLAY_2, REG_RAM };

/* Only the first rests on its data sheet, and only its reset code is known. */
static const struct lcdemu_part parts[] = {
	{ "pcf8553", 0x38, 4, 40, 1, LIKE_PCF8553 | PART_BLINK_KNOWN | PART_NEEDS_START },
	{ "pcf8551", 0x38, 1, 36, 1, LIKE_PCF8553 | PART_BLINK_KNOWN },
	{ "pca8561", 0x38, 1, 18, 1, LIKE_PCF8553 | PART_EIGHT_RATES },
	{ }
};

static unsigned int row_bytes(const struct lcdemu_part *part)
{
	return DIV_ROUND_UP(part->outputs, 8);
}

static unsigned int num_registers(const struct lcdemu_part *part)
{
	return REG_RAM + LCDEMU_ROWS * row_bytes(part);
}

static bool resets(const struct lcdemu_part *part, unsigned int reg, u8 byte)
{
	return part->flags & PART_NEEDS_START && reg == REG_RESET && byte == RESET_CODE;
}

/* The bits that a register of settings has. */
static u8 defined_bits(const struct lcdemu_part *part, unsigned int reg)
{
	switch (reg) {
	case REG_DEVICE:
		return part->flags & PART_EIGHT_RATES ? 0x1f : 0x0f;
	case REG_DISPLAY_1:
		return 0x1f;
	case REG_DISPLAY_2:
		return 0x07;
	default:
		return 0;
	}
}

static void set_register(const struct lcdemu_part *part, struct lcdemu_settings *settings,
			 unsigned int reg, u8 byte)
{
	byte &= defined_bits(part, reg);

	switch (reg) {
	case REG_DEVICE:
		settings->frequency = byte >> 2;
		settings->external_clock = byte & BIT(1);
		settings->clock_out = byte & BIT(0);
		break;
	case REG_DISPLAY_1:
		settings->high_drive = byte & BIT(4);
		settings->backplanes = 4 - (byte >> 2 & 3);
		settings->half_bias = byte & BIT(1);
		settings->enabled = byte & DISPLAY_1_DE;
		break;
	case REG_DISPLAY_2:
		settings->blink = lcdemu_reverse_blink(byte >> 1);
		settings->frame_inversion = byte & BIT(0);
		break;
	}
}

/* The cell of bit @bit of a RAM register. Returns false if the part lacks that output. */
static bool find_cell(const struct lcdemu_group *group, unsigned int reg, unsigned int bit,
		      int *column, unsigned int *row)
{
	unsigned int bytes = row_bytes(group->part);

	*row = (reg - REG_RAM) / bytes;
	*column = lcdemu_column(group, 0, (reg - REG_RAM) % bytes * 8 + bit);

	return *column >= 0;
}

static void store(struct lcdemu_image *image, const struct lcdemu_group *group, unsigned int reg,
		  u8 byte)
{
	unsigned int row;
	int column;

	for (unsigned int bit = 0; bit < 8; bit++)
		if (find_cell(group, reg, bit, &column, &row))
			lcdemu_put(image, column, row, byte & BIT(bit));
}

/* The software reset, which also puts @byte in all of @image and the pointer back to 0. */
static void reset_all(struct lcdemu_image *image, const struct lcdemu_group *group,
		      struct lcdemu_settings *settings, u8 byte)
{
	*settings = (struct lcdemu_settings){ .backplanes = 4, .frequency = 1 };
	for (unsigned int reg = REG_RAM; reg < num_registers(group->part); reg++)
		store(image, group, reg, byte);
}

static bool registers_take(struct lcdemu *emu, struct lcdemu_group *group, u8 byte)
{
	struct lcdemu_settings *settings = &group->settings;
	unsigned int reg = settings->pointer;

	if (!group->framing.data) {
		group->framing.data = true;
		settings->pointer = byte;
	} else if (resets(group->part, reg, byte)) {
		reset_all(&emu->ram, group, settings, 0);
	} else if (reg < num_registers(group->part)) {
		if (reg < REG_RAM)
			set_register(group->part, settings, reg, byte);
		else
			store(&emu->ram, group, reg, byte);
		settings->pointer++;
	}

	return true;
}

/* What no data sheet promises reads as anything. */
static u8 registers_give(struct lcdemu *emu, struct lcdemu_group *group)
{
	struct lcdemu_settings *settings = &group->settings;
	unsigned int reg = settings->pointer, row;
	u8 byte = lcdemu_random(emu, 256);
	int column;

	if (reg >= num_registers(group->part))
		return byte;
	settings->pointer++;

	switch (reg) {
	case REG_RESET:
		return byte;
	case REG_DEVICE:
		return settings->frequency << 2 | settings->external_clock << 1 |
		       settings->clock_out;
	case REG_DISPLAY_1:
		return settings->high_drive << 4 | (4 - settings->backplanes) << 2 |
		       settings->half_bias << 1 | settings->enabled;
	case REG_DISPLAY_2:
		return lcdemu_reverse_blink(settings->blink) << 1 | settings->frame_inversion;
	}

	for (unsigned int bit = 0; bit < 8; bit++)
		if (find_cell(group, reg, bit, &column, &row))
			byte = (byte & ~BIT(bit)) | lcdemu_get(&emu->ram, column, row) << bit;

	return byte;
}

/* A pin can turn the power-on reset off, so it never works here. */
static void registers_power_on(struct lcdemu *emu, struct lcdemu_group *group, bool reset)
{
	group->settings = (struct lcdemu_settings){ .pointer = lcdemu_random(emu, 32) };
	for (unsigned int reg = REG_DEVICE; reg < REG_RAM; reg++)
		set_register(group->part, &group->settings, reg, lcdemu_random(emu, 256));
}

static void registers_rates(const struct lcdemu_part *part, struct lcdemu_settings *settings)
{
	settings->frame_hz = 32 * (settings->frequency + 1);
	if (settings->blink && part->flags & PART_BLINK_KNOWN)
		settings->blink_ms = 250 << settings->blink;
}

static void review_setting(struct lcdemu_review *review, unsigned int reg, u8 byte)
{
	static const unsigned int settles[REG_RAM] = {
		[REG_DEVICE] = KNOWN_DEVICE,
		[REG_DISPLAY_1] = KNOWN_MODE,
		[REG_DISPLAY_2] = KNOWN_DISPLAY_2,
	};
	struct lcdemu_group *group = review->group;
	struct lcdemu_settings *settings = &group->belief.settings;

	if (byte & ~defined_bits(group->part, reg))
		lcdemu_object(review, LCDEMU_BAD_BYTE, "a bit that must be 0 is set");
	if (reg == REG_DISPLAY_1)
		lcdemu_review_enable(review, byte & DISPLAY_1_DE);

	group->belief.known |= settles[reg];
	set_register(group->part, settings, reg, byte);
	if (reg == REG_DEVICE && settings->external_clock && settings->clock_out)
		lcdemu_object(review, LCDEMU_BAD_BYTE, "CLK is made both an input and an output");
	lcdemu_review_shown(review);
	lcdemu_review_oscillator(review);
}

static void review_write(struct lcdemu_review *review, u8 byte)
{
	struct lcdemu_group *group = review->group;
	struct lcdemu_belief *belief = &group->belief;
	unsigned int reg = belief->settings.pointer;

	if (resets(group->part, reg, byte)) {
		lcdemu_review_enable(review, false);
		reset_all(&review->emu->written, group, &belief->settings, 0xff);
		belief->known |= KNOWN_SETTINGS;
		belief->started = true;
		return;
	}

	/* Blanking is always right. */
	if (group->part->flags & PART_NEEDS_START && !belief->started &&
	    (reg != REG_DISPLAY_1 || byte & DISPLAY_1_DE))
		lcdemu_object(review, LCDEMU_NOT_STARTED, "not started by the software reset");

	if (reg < REG_RAM)
		review_setting(review, reg, byte);
	else
		store(&review->emu->written, group, reg, 0xff);
	belief->settings.pointer++;
}

static void registers_review(struct lcdemu_review *review, const struct i2c_msg *msg)
{
	struct lcdemu_group *group = review->group;
	u8 *pointer = &group->belief.settings.pointer;
	bool read = msg->flags & I2C_M_RD;

	if (read && msg->len && !lcdemu_knows(group, KNOWN_POINTER)) {
		lcdemu_object(review, LCDEMU_NO_POINTER, "read before the pointer was set");
		return;
	}

	for (unsigned int i = 0; i < msg->len; i++) {
		if (!read && !i) {
			*pointer = msg->buf[0];
			group->belief.known |= KNOWN_POINTER;
		}

		if (*pointer >= num_registers(group->part))
			lcdemu_object(review, LCDEMU_OVERRUN, "beyond the last register");
		else if (read)
			++*pointer;
		else if (i)
			review_write(review, msg->buf[i]);
	}
}

static unsigned int registers_unsent(struct lcdemu *emu, const struct lcdemu_group *group)
{
	return hweight32(KNOWN_SETTINGS & ~group->belief.known);
}

const struct lcdemu_set lcdemu_registers = {
	.parts = parts,
	.power_on = registers_power_on,
	.take = registers_take,
	.give = registers_give,
	.rates = registers_rates,
	.review = registers_review,
	.unsent_settings = registers_unsent,
};
