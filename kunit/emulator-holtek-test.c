// SPDX-License-Identifier: GPL-2.0
/* The emulator against what is known of Holtek's command sets. */

#include "emulator-script.h"

#define HT16C21		"ht16c21 0x38"
#define HT16C22		"ht16c22 0x3f"
#define SETTINGS	"82 00;86 00;88 00;8a 30"
#define CLEAR_21	"80 00" ZEROS_10
#define START_21	SETTINGS ";" CLEAR_21
#define START_22	"c0;70;00 0 0" ZEROS_10 ZEROS_10

static const struct holtek_part {
	const char *name;
	u8 address;
	u8 bytes;
	const char *data;	/* what comes before the pointer */
} holtek_parts[] = {
	{ "ht16c21", 0x38, 10, "80" }, { "vk2c21", 0x38, 10, "80" },
	{ "ht16c22", 0x3f, 22, "" }, { "vk2c22", 0x3f, 22, "" },
	{ "ht16c23", 0x3e, 28, "80" }, { "vk2c23", 0x3e, 28, "80" },
	{ "ht16c24", 0x3d, 36, "80" }, { "vk2c24", 0x3d, 36, "80" },
};

LCDTEST_NAMED_PARAM(holtek_part, struct holtek_part, holtek_parts);

static void a_byte_fills_two_columns_from_its_low_end(struct kunit *test)
{
	const struct holtek_part *part = test->param_value;
	struct lcdtest *t;
	char text[32];

	sprintf(text, "%s %#x", part->name, part->address);
	t = script_fit(test, text);
	for (unsigned int i = 0; i < part->bytes; i++) {
		sprintf(text, "%s %x %x", part->data, i, i == part->bytes - 1 ? 0x41 : 0);
		KUNIT_EXPECT_EQ(test, script_send(t, text), 0);
	}
	sprintf(text, "%u.0 %u.2", 2 * part->bytes - 2, 2 * part->bytes - 1);
	script_expect(t, LCDEMU_RAM, text);
	KUNIT_EXPECT_EQ(test, t->want->width, 2 * part->bytes);

	sprintf(text, "%s %x;<2", part->data, part->bytes - 2);
	script_send(t, text);
	KUNIT_EXPECT_STREQ(test, t->page, "00 41");
	KUNIT_EXPECT_EQ(test, script_fault(t), LCDEMU_NO_FAULT);
}

static void commands_reach_the_settings(struct kunit *test)
{
	static const char * const scripts[][2] = {
		{ HT16C21, "86 01;88 03;8a 3b;84 02" },
		{ HT16C22, "c3;7b;99" },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(scripts); i++) {
		struct lcdtest *t = script_fit(test, scripts[i][0]);
		struct lcdemu_settings now = lcdtest_settings(t, i ? 0x3f : 0x38);

		KUNIT_EXPECT_EQ(test, now.frame_hz, 80);
		KUNIT_EXPECT_EQ(test, now.contrast, 15);
		KUNIT_EXPECT_TRUE(test, now.standby && now.follower);
		KUNIT_EXPECT_FALSE(test, now.enabled || now.blink || now.external_vlcd);

		script_send(t, scripts[i][1]);
		now = lcdtest_settings(t, i ? 0x3f : 0x38);
		KUNIT_EXPECT_EQ(test, now.frame_hz, 160);
		KUNIT_EXPECT_EQ(test, now.blink_ms, 2000);
		KUNIT_EXPECT_EQ(test, now.contrast, 4);
		KUNIT_EXPECT_EQ(test, now.half_bias, i == 1);
		KUNIT_EXPECT_FALSE(test, now.standby || now.enabled);
	}
}

static void the_glass_needs_oscillator_and_drive_mode(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, HT16C21);

	script_send(t, START_21 ";80 01 12;84 03");
	script_expect(t, LCDEMU_GLASS, "2.1 3.0");
	script_send(t, "88 01");
	script_expect(t, LCDEMU_GLASS_OFF, "");
	script_send(t, "84 01");
	script_expect(t, LCDEMU_GLASS, "");
	script_send(t, "84 03;82 01");
	script_expect(t, LCDEMU_GLASS, "");
}

static void the_last_output_can_be_vlcd(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, HT16C21);

	script_send(t, START_21 ";80 09 11;84 03");
	script_expect(t, LCDEMU_GLASS, "18.0 19.0");

	lcdtest_option(t, vlcd_on_pin, true);
	script_send(t, "84 00;8a 00;84 03");
	script_expect(t, LCDEMU_GLASS, "18.0");
	KUNIT_EXPECT_TRUE(test, lcdtest_settings(t, 0x38).external_vlcd);
	KUNIT_EXPECT_EQ(test, script_fault(t), LCDEMU_NO_FAULT);

	script_send(t, "8a 30");
	KUNIT_EXPECT_EQ(test, script_fault(t), LCDEMU_SUPPLY);
}

static const struct script_breach breaches[] = {
	{ "a start by the rules", HT16C21, START_21 ";84 03" },
	{ "the same in single bytes", HT16C22, START_22 ";8c" },
	{ "two commands in a write", HT16C21, "82 00 84 00", LCDEMU_BAD_BYTE },
	{ "two single bytes in a write", HT16C22, "c0 70", LCDEMU_BAD_BYTE },
	{ "half a command", HT16C21, "84", LCDEMU_BAD_BYTE },
	{ "no such command", HT16C21, "8c 00", LCDEMU_BAD_BYTE },
	{ "an odd command", HT16C21, "83 00", LCDEMU_BAD_BYTE },
	{ "eight backplanes", HT16C21, "82 01", LCDEMU_BAD_BYTE },
	{ "a spare bit", HT16C22, "82", LCDEMU_BAD_BYTE },
	{ "no drive mode", HT16C21, "86 00;88 00;8a 30;" CLEAR_21 ";84 03", LCDEMU_ASSUMED },
	{ "no frame rate", HT16C21, "82 00;88 00;8a 30;" CLEAR_21 ";84 03", LCDEMU_ASSUMED },
	{ "no blink rate", HT16C21, "82 00;86 00;8a 30;" CLEAR_21 ";84 03", LCDEMU_ASSUMED },
	{ "no voltage", HT16C21, "82 00;86 00;88 00;" CLEAR_21 ";84 03", LCDEMU_ASSUMED },
	{ "enabled too soon", HT16C21, SETTINGS ";84 03", LCDEMU_UNWRITTEN },
	{ "the HT16C21's RAM on an HT16C23", "ht16c23 0x3e", START_21 ";84 03", LCDEMU_UNWRITTEN },
	{ "no oscillator", HT16C22, START_22 ";84", LCDEMU_DC },
	{ "a pointer beyond the RAM", HT16C22, "16", LCDEMU_OVERRUN },
	{ "a run beyond the RAM", HT16C21, CLEAR_21 " 00", LCDEMU_OVERRUN },
	{ "a read beyond the RAM", HT16C21, "80 09;<2", LCDEMU_OVERRUN },
	{ "a read with no pointer", HT16C21, "80 00 00;<1", LCDEMU_NO_POINTER },
	{ "a read with no STOP", HT16C21, "80 00 <1", LCDEMU_COMBINED },
	{ "a segment with no follower", HT16C21, "8a 20", LCDEMU_BAD_BYTE },
	{ "a lower voltage from the board's VLCD", HT16C22, "4f", LCDEMU_SUPPLY },
	{ "supplies in turn", HT16C21, "vlcd-;vdd-;vdd+;vlcd+;wait;84 00" },
	{ "VLCD first", HT16C21, "vlcd-;vdd-;vlcd+", LCDEMU_SUPPLY },
};

LCDTEST_NAMED_PARAM(breach, struct script_breach, breaches);

static void power_on_takes_a_millisecond(struct kunit *test)
{
	script_expect_too_soon(test, HT16C21, "vdd-;vdd+;84 00", 1000, LCDEMU_TOO_EARLY);
}

static struct kunit_case emulator_holtek_cases[] = {
	KUNIT_CASE_PARAM(a_byte_fills_two_columns_from_its_low_end, holtek_part_gen_params),
	KUNIT_CASE(commands_reach_the_settings),
	KUNIT_CASE(the_glass_needs_oscillator_and_drive_mode),
	KUNIT_CASE(the_last_output_can_be_vlcd),
	KUNIT_CASE_PARAM(script_meets_the_rules, breach_gen_params),
	KUNIT_CASE(power_on_takes_a_millisecond),
	{ }
};

LCDTEST_SUITE(emulator_holtek, emulator_holtek_cases);
