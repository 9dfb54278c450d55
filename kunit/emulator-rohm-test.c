// SPDX-License-Identifier: GPL-2.0
/* The emulator against ROHM's data sheet. */

#include "emulator-script.h"

#define BU9796		"bu9796 0x3e"
#define BU9792		"bu9792 0x3e"
#define START_9796	"ea 00" ZEROS_10
#define START_9792	"ea 00" ZEROS_10 " 0 0 0 0 0 0 0 0"

static void each_half_of_a_byte_fills_a_column(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, BU9796);

	script_send(t, START_9796 ";03 81 42;48");
	script_expect(t, LCDEMU_GLASS, "3.0 4.3 5.1 6.2");
	KUNIT_EXPECT_EQ(test, script_fault(t), LCDEMU_NO_FAULT);

	/* The pointer wraps, and one that is too large is 0. */
	KUNIT_EXPECT_EQ(test, script_send(t, START_9796 ";13 84"), 0);
	script_expect(t, LCDEMU_RAM, "0.1 19.0");
	script_send(t, START_9796 ";15 80");
	script_expect(t, LCDEMU_RAM, "0.0");
}

static void icset_holds_the_pointers_high_bit(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, BU9792);

	KUNIT_EXPECT_EQ(test, lcdemu_selected(t->emu, 0x3e), -1);
	script_send(t, START_9792 ";ec 00 80;02 01");
	KUNIT_EXPECT_EQ(test, lcdemu_selected(t->emu, 0x3e), 1);
	script_expect(t, LCDEMU_RAM, "32.0 35.3");

	/* It counts only at the next ADSET. */
	script_send(t, "80 68 40;00 20");
	script_expect(t, LCDEMU_RAM, "0.2 32.1 35.3");

	script_send(script_fit(test, BU9796), START_9796 ";ec 00 80");
	script_expect(t, LCDEMU_RAM, "0.0");
}

static void commands_reach_the_settings(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, BU9796);
	struct lcdemu_settings now;

	script_send(t, "6a");
	now = lcdtest_settings(t, 0x3e);
	KUNIT_EXPECT_EQ(test, now.frame_hz, 80);
	KUNIT_EXPECT_FALSE(test, now.enabled || now.half_bias || now.blink || now.power_saving ||
			   now.high_drive || now.frame_inversion || now.external_clock);

	script_send(t, "bc f1 44");
	now = lcdtest_settings(t, 0x3e);
	KUNIT_EXPECT_EQ(test, now.frame_hz, 53);
	KUNIT_EXPECT_EQ(test, now.blink_ms, 2000);
	KUNIT_EXPECT_EQ(test, now.power_saving, 2);
	KUNIT_EXPECT_TRUE(test, now.frame_inversion && now.half_bias && !now.high_drive);

	script_send(t, "ab 73");
	now = lcdtest_settings(t, 0x3e);
	KUNIT_EXPECT_EQ(test, now.frame_hz, 71);
	KUNIT_EXPECT_EQ(test, now.blink_ms, 500);
	KUNIT_EXPECT_TRUE(test, now.high_drive && !now.frame_inversion);

	script_send(t, "69");
	KUNIT_EXPECT_TRUE(test, lcdtest_settings(t, 0x3e).external_clock);
	KUNIT_EXPECT_EQ(test, lcdtest_settings(t, 0x3e).frame_hz, 0);
}

static void the_glass_follows_apctl_and_vdd(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, BU9796);

	script_send(t, START_9796 ";00 80;c8 7e");
	lcdemu_view(t->emu, LCDEMU_GLASS, t->got);
	KUNIT_EXPECT_TRUE(test, lcdemu_get(t->got, 19, 3));
	script_send(t, "7f");
	script_expect(t, LCDEMU_GLASS, "");
	script_send(t, "7c;vlcd-");
	script_expect(t, LCDEMU_GLASS, "0.0");

	script_send(t, "6a");
	script_expect(t, LCDEMU_GLASS, "");
	script_expect(t, LCDEMU_RAM, "0.0");
}

static void a_loss_of_power_can_take_a_reset_to_heal(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, BU9796);
	const char *refresh = "e8 a2 f0 fc c8 00 80 0 0 0 0 0 0 0 0 0";

	lcdemu_brown_out(t->emu);
	script_send(t, refresh);
	script_expect(t, LCDEMU_GLASS, "0.0");

	lcdtest_option(t, needs_reset, true);
	script_send(t, "6a");
	lcdemu_brown_out(t->emu);
	lcdemu_view(t->emu, LCDEMU_RAM, t->want);
	KUNIT_EXPECT_EQ(test, script_send(t, refresh), 0);
	lcdtest_expect_view(t, LCDEMU_RAM, t->want);
	script_send(t, "6a");
	script_send(t, refresh);
	script_expect(t, LCDEMU_GLASS, "0.0");
}

static const struct script_breach breaches[] = {
	{ "a start by the rules", BU9796, START_9796 ";a2 f0 fc 48" },
	{ "blanking before the reset", BU9796, "40" },
	{ "no reset", BU9796, "c0 70", LCDEMU_NOT_STARTED },
	{ "device-select", BU9796, "ea 60", LCDEMU_BAD_BYTE },
	{ "bank-select", BU9796, "ea 78", LCDEMU_BAD_BYTE },
	{ "a read", BU9796, "<1", LCDEMU_READ },
	{ "enabled too soon", BU9796, "ea 48", LCDEMU_UNWRITTEN },
	{ "the BU9796's RAM on a BU9792", BU9792, START_9796 ";48", LCDEMU_UNWRITTEN },
	{ "a reset keeps the RAM", BU9796, START_9796 ";ea 48" },
	{ "a run with no ADSET", BU9796, START_9796 ";48 00", LCDEMU_NO_POINTER },
	{ "a pointer beyond the RAM", BU9796, "ea 14", LCDEMU_OVERRUN },
	{ "the same by the high bit", BU9792, "ea ec 04", LCDEMU_OVERRUN },
	{ "a byte that wraps", BU9796, "ea 13 00", LCDEMU_OVERRUN },
	{ "a run that wraps", BU9792, START_9792 " 00", LCDEMU_OVERRUN },
	{ "an external clock", BU9796, "clock+;" START_9796 ";e9 48;40;wait;clock-" },
	{ "the same chosen in the reset", BU9796, "clock+;" START_9796 ";eb 48", LCDEMU_DC },
	{ "the same lost to the high bit", BU9792, "clock+;" START_9792 ";e9 48;6c", LCDEMU_DC },
	{ "the clock after ICSET", BU9796, "clock-;" START_9796 ";69;clock+;48" },
	{ "the clock before ICSET", BU9796, "clock-;" START_9796 ";clock+", LCDEMU_DC },
	{ "the clock after a reset", BU9796, "clock-;ea 69;6a;clock+", LCDEMU_DC },
	{ "the clock before VDD", BU9796, "clock-;vlcd-;vdd-;clock+;vdd+", LCDEMU_DC },
	{ "a clock that is not there", BU9796, START_9796 ";e9 48", LCDEMU_DC },
	{ "no clock, with VLCD off", BU9796, "clock+;" START_9796 ";e9 48;vlcd-;clock-",
	  LCDEMU_DC },
	{ "supplies in turn", BU9796, "vlcd-;vdd-;vdd+;vlcd+;wait;6a" },
	{ "VLCD first", BU9796, "vlcd-;vdd-;vlcd+", LCDEMU_SUPPLY },
};

LCDTEST_NAMED_PARAM(breach, struct script_breach, breaches);

static void the_chip_needs_time(struct kunit *test)
{
	script_expect_too_soon(test, BU9796, "clock+;" START_9796 ";e9 48;40;clock-", 1700,
			       LCDEMU_DC);
	script_expect_too_soon(test, BU9796, "vdd-;vdd+;6a", 100, LCDEMU_TOO_EARLY);
}

static struct kunit_case emulator_rohm_cases[] = {
	KUNIT_CASE(each_half_of_a_byte_fills_a_column),
	KUNIT_CASE(icset_holds_the_pointers_high_bit),
	KUNIT_CASE(commands_reach_the_settings),
	KUNIT_CASE(the_glass_follows_apctl_and_vdd),
	KUNIT_CASE(a_loss_of_power_can_take_a_reset_to_heal),
	KUNIT_CASE_PARAM(script_meets_the_rules, breach_gen_params),
	KUNIT_CASE(the_chip_needs_time),
	{ }
};

LCDTEST_SUITE(emulator_rohm, emulator_rohm_cases);
