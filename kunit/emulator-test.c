// SPDX-License-Identifier: GPL-2.0
/* The emulator against the data sheets of the PCF8576's family: every other suite trusts it. */

#include "emulator-script.h"

/* A PCF8533, or several, started by the rules in 1:4 with the display off. */
#define START		"80 c0 80 f8 00 f0"
#define FILL_STATIC	"80 e0 80 00 40" ZEROS_10
#define START_STATIC	"80 c1 80 f8 00 f0;" FILL_STATIC

/*
 * Find which bit of which data byte each cell takes, by sending the script with
 * its "?" bytes holding one lone bit after another, and then the complement.
 * @rows spells the answer as the data sheets do: "a7" is the first byte's top bit.
 */
static void expect_filling(struct lcdtest *t, const char *format, const char * const rows[4])
{
	struct lcdemu_image *before = lcdtest_image(t), *after = lcdtest_image(t);
	unsigned int columns = (strlen(rows[0]) + 1) / 3;

	lcdemu_view(t->emu, LCDEMU_RAM, before);
	for (unsigned int bit = 0; bit < 2 * 32; bit++) {
		bool invert = bit >= 32;
		u32 data = BIT(bit % 32) ^ (invert ? ~0U : 0);
		char script[160], name[] = { 'd' - bit % 32 / 8, '0' + bit % 8 };
		const char *in = format;
		unsigned int len = 0, shift = 32;

		for (; *in; in++) {
			if (*in != '?') {
				script[len++] = *in;
				continue;
			}
			shift -= 8;
			len += sprintf(script + len, "%02x", (u8)(data >> shift));
		}
		script[len] = '\0';
		KUNIT_ASSERT_EQ(t->test, script_send(t, script), 0);

		*t->want = *before;
		for (unsigned int i = 0; i < 4 * columns; i++) {
			const char *cell = rows[i % 4] + i / 4 * 3;

			if (*cell != '-')
				lcdemu_put(t->want, i / 4, i % 4, !memcmp(cell, name, 2) != invert);
		}
		lcdemu_view(t->emu, LCDEMU_RAM, after);
		KUNIT_ASSERT_TRUE_MSG(t->test, lcdemu_same(after, t->want), "%s", script);
	}
}

static const struct filling {
	const char *name;
	const char *fit;
	const char *script;
	const char *rows[4];
} fillings[] = {
	{ "static", "pcf8533 0x38", "80 c1 80 f8 80 e0 80 00 40 ?", {
		"a7 a6 a5 a4 a3 a2 a1 a0",
		"-- -- -- -- -- -- -- --",
		"-- -- -- -- -- -- -- --",
		"-- -- -- -- -- -- -- --" } },
	{ "static, bank 1", "pca85276 0x38", "c1 fa e0 00 ?", {
		"-- -- -- -- -- -- -- --",
		"-- -- -- -- -- -- -- --",
		"a7 a6 a5 a4 a3 a2 a1 a0",
		"-- -- -- -- -- -- -- --" } },
	{ "1:2", "pce85133aug 0x38", "80 c2 80 f8 80 e0 80 00 40 ? ?", {
		"a7 a5 a3 a1 b7 b5 b3 b1",
		"a6 a4 a2 a0 b6 b4 b2 b0",
		"-- -- -- -- -- -- -- --",
		"-- -- -- -- -- -- -- --" } },
	{ "1:2, bank 1, from column 1", "pcf85132 0x38", "80 c2 80 fa 80 e0 80 00 80 41 40 ?", {
		"-- -- -- -- -- --",
		"-- -- -- -- -- --",
		"-- a7 a5 a3 a1 --",
		"-- a6 a4 a2 a0 --" } },
	{ "1:3, standard", "pcf8533 0x38", "80 c3 80 e0 80 00 40 ? ? ? ?", {
		"a7 a4 a1 b7 b4 b1 c7 c4 c1 d7 d4 d1",
		"a6 a3 a0 b6 b3 b0 c6 c3 c0 d6 d3 d0",
		"a5 a2 -- b5 b2 -- c5 c2 -- d5 d2 --",
		"-- -- -- -- -- -- -- -- -- -- -- --" } },
	{ "1:3, by rewriting", "pca85276 0x38", "c3 e0 00 ?;02 ?;04 ?;06 ?", {
		"a7 a4 b7 b4 c7 c4 d7 d4 d1",
		"a6 a3 b6 b3 c6 c3 d6 d3 d0",
		"a5 a2 b5 b2 c5 c2 d5 d2 --",
		"-- -- -- -- -- -- -- -- --" } },
	{ "1:4, where banks do not apply", "pcf8533 0x38", "80 c0 80 fb 80 e0 80 00 40 ? ?", {
		"a7 a3 b7 b3",
		"a6 a2 b6 b2",
		"a5 a1 b5 b1",
		"a4 a0 b4 b0" } },
};

LCDTEST_NAMED_PARAM(filling, struct filling, fillings);

static void bytes_fill_ram_in_order(struct kunit *test)
{
	const struct filling *filling = test->param_value;

	expect_filling(script_fit(test, filling->fit), filling->script, filling->rows);
}

/* The figure gives both where a segment is wired, and which bit of the byte lights it. */
static void reference_digit_matches_the_figure(struct kunit *test)
{
	static const char * const bytes[] = { "cbafged.", "abfgecd.", "b.cadgfe", "acb.fegd" };
	struct lcdtest *t = script_fit(test, "pcf8533 0x38");
	char script[48];

	script_send(t, "80 c0 80 e0 80 00 40" ZEROS_10 ZEROS_10 ZEROS_10 ZEROS_10);
	for (unsigned int mode = 1; mode <= 4; mode++) {
		for (unsigned int bit = 0; bit < 8; bit++) {
			char segment[] = { bytes[mode - 1][bit], '\0' };

			sprintf(script, "80 %x 80 e0 80 00 40 %x", 0xc8 | mode % 4, 0x80 >> bit);
			script_send(t, script);
			lcdemu_blank(t->want, 80);
			lcdtest_draw_digit(t->want, mode, 0, segment);
			lcdtest_expect_view(t, LCDEMU_GLASS, t->want);
			script_send(t, "80 00 40 00");
		}
	}
}

static const struct acknowledge {
	const char *name;
	const char *fit;
	const char *script;
	bool acked;
} acknowledges[] = {
	{ "another address", "pcf8533 0x38", "@39 00 c0", false },
	{ "the zero byte", "pca85276 0x38", "@00", false },
	{ "commands, by a chip that is not selected", "pcf8533 0x38:1", "80 e0 00 c0", true },
	{ "data, by a chip that is not selected", "pcf8533 0x38:1", "80 e0 80 00 40 00", false },
	{ "a byte that just fits", "pcf8533 0x38", "80 e0 80 4e 40 00", true },
	{ "the byte after it", "pcf8533 0x38", "80 e0 80 4e 40 00 00", false },
	{ "the next run, with no select", "pcf8533 0x38", "80 4e 40 00;80 00 40 00", false },
	{ "a byte that half fits", "pca85276 0x38", "c0 e0 27 00", false },
	{ "the same into a next chip", "pca85276 0x38:0,1", "c0 e0 27 00", true },
	{ "the same into a gap", "pca85276 0x38:0,2", "c0 e0 27 00", false },
	{ "the same where runs stop", "pcf8562 0x38:0,1", "c0 e0 1f 00", false },
};

LCDTEST_NAMED_PARAM(acknowledge, struct acknowledge, acknowledges);

static void chips_acknowledge(struct kunit *test)
{
	const struct acknowledge *row = test->param_value;
	struct lcdtest *t = script_fit(test, row->fit);

	KUNIT_EXPECT_EQ(test, script_send(t, row->script), row->acked ? 0 : -EREMOTEIO);
}

static bool ram_cell(struct lcdtest *t, unsigned int column, unsigned int row)
{
	lcdemu_view(t->emu, LCDEMU_RAM, t->got);

	return lcdemu_get(t->got, column, row);
}

static void the_byte_that_fills_the_ram_can_be_refused(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, "pcf8533 0x38:0,1");

	lcdtest_option(t, nack_full, true);
	KUNIT_EXPECT_EQ(test, script_send(t, START ";80 e0 80 4c 40 00 00"), 0);
	KUNIT_EXPECT_EQ(test, script_send(t, "80 e1 80 4d 40 00"), 0);

	/* It is stored, and alone in its message it costs the driver no knowledge. */
	KUNIT_EXPECT_EQ(test, script_send(t, "80 4e 40 01"), -EREMOTEIO);
	KUNIT_EXPECT_TRUE(test, ram_cell(t, 159, 3));
	KUNIT_EXPECT_EQ(test, lcdemu_unsent(t->emu), 4 * (160 - 4 - 3));

	KUNIT_EXPECT_EQ(test, script_send(t, "80 e1 80 4c 40 00 00"), -EREMOTEIO);
	KUNIT_EXPECT_FALSE(test, ram_cell(t, 159, 3));
	KUNIT_EXPECT_GT(test, lcdemu_unsent(t->emu), 4 * 160);
	KUNIT_EXPECT_EQ(test, script_fault(t), LCDEMU_NO_FAULT);
}

static void bits_fall_into_the_next_chip(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, "pcf85132 0x38:0,2,3");

	script_send(t, "80 e2 80 09 80 4f 40 18");
	KUNIT_EXPECT_TRUE(test, ram_cell(t, 319, 3) && ram_cell(t, 320, 0));
	script_send(t, "80 e2 80 09 80 4f 40 e7");
	KUNIT_EXPECT_FALSE(test, ram_cell(t, 319, 3) || ram_cell(t, 320, 0));

	script_send(t, "80 e3 80 09 80 4f 40 08");
	KUNIT_EXPECT_TRUE(test, ram_cell(t, 0, 0));
	script_send(t, "80 e3 80 09 80 4f 40 00");
	KUNIT_EXPECT_FALSE(test, ram_cell(t, 0, 0));
	lcdtest_option(t, no_wrap, true);
	script_send(t, "80 e3 80 09 80 4f 40 08");
	KUNIT_EXPECT_FALSE(test, ram_cell(t, 0, 0));
}

static void glass_follows_enable_bank_and_blink(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, "pcf8533 0x38");

	script_send(t, START_STATIC ";80 e0 80 00 40 80;00 fa;" FILL_STATIC ";80 e0 80 00 40 40");
	script_expect(t, LCDEMU_GLASS, "");
	script_send(t, "00 c9");
	script_expect(t, LCDEMU_GLASS, "0.0");
	script_expect(t, LCDEMU_GLASS_OFF, "0.0");
	script_send(t, "80 f9 00 f1");
	script_expect(t, LCDEMU_GLASS, "1.0");
	script_expect(t, LCDEMU_GLASS_OFF, "");
	script_send(t, "00 f5");
	script_expect(t, LCDEMU_GLASS_OFF, "0.0");
	lcdemu_set_input(t->emu, LCDEMU_VLCD, LCDEMU_OFF);
	script_expect(t, LCDEMU_GLASS, "");
	KUNIT_EXPECT_EQ(test, script_fault(t), LCDEMU_NO_FAULT);
}

static void history_sees_a_flicker_within_one_transfer(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, "pcf8533 0x38");

	script_send(t, START_STATIC ";80 e0 80 00 40 80;00 c9");
	lcdtest_watch(t);
	script_send(t, "80 c1 00 c9");
	KUNIT_EXPECT_EQ(test, lcdemu_pictures(t->emu), 3);
	KUNIT_EXPECT_EQ(test, lcdemu_picture(t->emu, 1, t->got), 0);
	KUNIT_EXPECT_EQ(test, lcdemu_picture(t->emu, 2, t->got), 1);
	script_expect(t, LCDEMU_EVER_LIT, "0.0");
	lcdemu_view(t->emu, LCDEMU_EVER_DARK, t->got);
	KUNIT_EXPECT_TRUE(test, lcdemu_get(t->got, 0, 0));
}

static void only_some_parts_reset_at_power_on(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, "pcf85132 0x38 pca85276 0x39");
	unsigned int enabled = 0;

	for (unsigned int i = 0; i < 32; i++) {
		lcdemu_view(t->emu, LCDEMU_RAM, t->want);
		lcdemu_brown_out(t->emu);
		lcdemu_view(t->emu, LCDEMU_RAM, t->got);
		KUNIT_EXPECT_FALSE(test, lcdemu_same(t->got, t->want));
		KUNIT_EXPECT_FALSE(test, lcdtest_settings(t, 0x38).enabled);
		KUNIT_EXPECT_EQ(test, lcdtest_settings(t, 0x38).backplanes, 4);
		KUNIT_EXPECT_EQ(test, lcdtest_settings(t, 0x38).frequency, 3);
		enabled += lcdtest_settings(t, 0x39).enabled;
	}
	KUNIT_EXPECT_TRUE(test, enabled > 0 && enabled < 32);
}

#define TWO_STARTED "@39 80 c1 80 f8 00 f0;" START_STATIC ";@39 " FILL_STATIC

static const struct script_breach breaches[] = {
	{ "a start by the rules", "pcf8533 0x38", START_STATIC ";00 c9" },
	{ "a wait after power-on", "pcf8533 0x38", "vdd-;vdd+;wait;00 c0" },
	{ "control byte c0", "pcf8533 0x38", "c0 00", LCDEMU_BAD_BYTE },
	{ "blink-select on a part with none", "pce85133aug 0x38", "@0;80 c0 00 f0",
	  LCDEMU_BAD_BYTE },
	{ "frequency-ctrl on a part with none", "pcf8533 0x38", "00 eb", LCDEMU_BAD_BYTE },
	{ "a third subaddress bit", "pcf85132 0x38", "00 e4", LCDEMU_BAD_BYTE },
	{ "the power-saving bit", "pcf8576 0x38", "50", LCDEMU_BAD_BYTE },
	{ "data before mode-set", "pcf8533 0x38", FILL_STATIC, LCDEMU_ASSUMED },
	{ "data before device-select", "pcf8533 0x38", START ";80 00 40 00", LCDEMU_ASSUMED },
	{ "a bank chosen in 1:4", "pcf8533 0x38", START ";00 c1;" FILL_STATIC, LCDEMU_ASSUMED },
	{ "no blink-select", "pcf8533 0x38", "80 c1 00 f8;" FILL_STATIC ";00 c9", LCDEMU_ASSUMED },
	{ "no frequency-ctrl", "pcf85132 0x38",
	  "80 c1 80 f8 80 f0 80 e0 80 00 80 40 40" ZEROS_10 ZEROS_10 ";00 c9", LCDEMU_ASSUMED },
	{ "one initialize-RAM for two runs", "pce85133aug 0x38",
	  "@0;80 c0 80 e0 80 00 40 00;80 00 40 00", LCDEMU_ASSUMED },
	{ "no zero byte", "pca85276 0x38", "c0 78", LCDEMU_NOT_STARTED },
	{ "no mode-set after the zero byte", "pca85276 0x38", "@0;f8 40", LCDEMU_NOT_STARTED },
	{ "enabled too soon", "pcf8533 0x38", START ";00 c8", LCDEMU_UNWRITTEN },
	{ "a mode with more rows", "pcf8533 0x38", START_STATIC ";00 ca", LCDEMU_UNWRITTEN },
	{ "a flip to an unwritten bank", "pcf8533 0x38", START_STATIC ";80 c9 00 f9",
	  LCDEMU_UNWRITTEN },
	{ "alternating with an unwritten bank", "pcf8533 0x38", START_STATIC ";80 c9 00 f5",
	  LCDEMU_UNWRITTEN },
	{ "one pass in 1:3", "pcf8566 0x3e", "@3e c3 f8 f0 e0 00 0 0 0 0 0 0 0 0;@3e 4b",
	  LCDEMU_UNWRITTEN },
	{ "a run with no pointer", "pcf8533 0x38", START ";80 e0 80 00 40 00;40 00",
	  LCDEMU_NO_POINTER },
	{ "half a pointer", "pcf85132 0x38", START ";80 e0 80 41 40 00", LCDEMU_NO_POINTER },
	{ "initialize-RAM after the pointer", "pce85133aug 0x38", "@0;80 c0 80 00 80 e0 40 00",
	  LCDEMU_NO_POINTER },
	{ "a pointer beyond the RAM", "pcf8533 0x38", START ";80 e0 80 50 40 00", LCDEMU_OVERRUN },
	{ "a chip that is not fitted", "pcf8533 0x38", START ";80 e1 80 00 40 00", LCDEMU_OVERRUN },
	{ "past the last chip", "pcf8533 0x38", START ";80 e0 80 4f 40 00", LCDEMU_OVERRUN },
	{ "into the next chip", "pcf8533 0x38:0,1", START ";80 e0 80 4f 40 00 00" },
	{ "into a gap", "pcf8533 0x38:0,2", START ";80 e0 80 4e 40 00 00", LCDEMU_OVERRUN },
	{ "across a proven boundary", "pcf8576d 0x38:0,1", "c0 e0 26 00 00" },
	{ "across an unproven boundary", "pcf8576e 0x38:0,1", "c0 e0 26 00 00", LCDEMU_OVERRUN },
	{ "the last cell in 1:3", "pcf8533 0x38", "80 c3 80 e0 80 4f 40 00;80 e0 80 00 40 00" },
	{ "the last cell within a run", "pcf8533 0x38", "80 c3 80 e0 80 4b 40 00 00",
	  LCDEMU_OVERRUN },
	{ "two addresses by the rules", "pcf8533 0x38 0x39",
	  TWO_STARTED ";00 c9;@39 00 c9;@39 00 c1;00 c1" },
	{ "the clock master enabled last", "pcf8533 0x38 0x39", TWO_STARTED ";@39 00 c9",
	  LCDEMU_DC },
	{ "the clock master disabled first", "pcf8533 0x38 0x39",
	  TWO_STARTED ";00 c9;@39 00 c9;00 c1", LCDEMU_DC },
	{ "two displays in any order", "pcf8533 0x38 pcf8533 0x39", TWO_STARTED ";@39 00 c9" },
};

LCDTEST_NAMED_PARAM(breach, struct script_breach, breaches);

static void nothing_is_known_after_an_error(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, "pcf8533 0x38");

	script_send(t, START_STATIC);
	lcdemu_fail_at(t->emu, 0, EIO, false);
	script_send(t, "00 c1;80 c1 80 f8 00 f0");
	KUNIT_EXPECT_EQ(test, script_fault(t), LCDEMU_NO_FAULT);
	KUNIT_EXPECT_EQ(test, lcdemu_unsent(t->emu), 2 * 80);
	script_send(t, "00 c9");
	KUNIT_EXPECT_EQ(test, script_fault(t), LCDEMU_UNWRITTEN);
}

static void a_silent_reset_is_not_the_drivers_fault(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, "pcf8533 0x38");

	script_send(t, START_STATIC);
	lcdemu_brown_out(t->emu);
	script_send(t, "00 c9");
	KUNIT_EXPECT_EQ(test, script_fault(t), LCDEMU_NO_FAULT);
}

static void a_needless_selection_is_counted(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, "pcf8533 0x38");

	script_send(t, START_STATIC ";80 e0 80 00 40 00");
	KUNIT_EXPECT_EQ(test, lcdtest_counters(t).redundant, 0);
	script_send(t, "80 e0 00 f8");
	KUNIT_EXPECT_EQ(test, lcdtest_counters(t).redundant, 2);

	/* A run that fills one chip selects the next. */
	script_send(script_fit(test, "pcf8533 0x38:0,1"), START_STATIC ";00 e1");
	KUNIT_EXPECT_EQ(test, lcdtest_counters(t).redundant, 1);
}

static void the_clock_may_stop_only_when_that_is_safe(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, "pcf8533 0x38");

	script_send(t, START_STATIC ";00 c9;00 c1");
	lcdemu_set_input(t->emu, LCDEMU_CLOCK, LCDEMU_OFF);
	lcdemu_set_input(t->emu, LCDEMU_CLOCK, LCDEMU_ON);
	script_send(t, "00 c9");
	lcdemu_fail_at(t->emu, 2, EIO, true);
	script_send(t, "00 c1");
	lcdemu_set_input(t->emu, LCDEMU_VLCD, LCDEMU_OFF);
	lcdemu_set_input(t->emu, LCDEMU_CLOCK, LCDEMU_OFF);
	KUNIT_EXPECT_EQ(test, script_fault(t), LCDEMU_NO_FAULT);
	lcdemu_set_input(t->emu, LCDEMU_VLCD, LCDEMU_ON);
	KUNIT_EXPECT_EQ(test, script_fault(t), LCDEMU_DC);
}

static void power_on_takes_a_millisecond(struct kunit *test)
{
	script_expect_too_soon(test, "pcf8533 0x38", "vdd-;vdd+;00 c0", 1000, LCDEMU_TOO_EARLY);
}

static void rates_follow_from_the_part(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, "pcf85132 0x38 pcf8576d 0x39");

	script_send(t, "80 e8 00 f3;@39 71");
	KUNIT_EXPECT_EQ(test, lcdtest_settings(t, 0x38).frame_hz, 60);
	KUNIT_EXPECT_EQ(test, lcdtest_settings(t, 0x38).blink_ms, 2133);
	KUNIT_EXPECT_EQ(test, lcdtest_settings(t, 0x39).frame_hz, 77);
	KUNIT_EXPECT_EQ(test, lcdtest_settings(t, 0x39).blink_ms, 416);
}

static struct kunit_case emulator_cases[] = {
	KUNIT_CASE_PARAM(bytes_fill_ram_in_order, filling_gen_params),
	KUNIT_CASE(reference_digit_matches_the_figure),
	KUNIT_CASE_PARAM(chips_acknowledge, acknowledge_gen_params),
	KUNIT_CASE(the_byte_that_fills_the_ram_can_be_refused),
	KUNIT_CASE(bits_fall_into_the_next_chip),
	KUNIT_CASE(glass_follows_enable_bank_and_blink),
	KUNIT_CASE(history_sees_a_flicker_within_one_transfer),
	KUNIT_CASE(only_some_parts_reset_at_power_on),
	KUNIT_CASE_PARAM(script_meets_the_rules, breach_gen_params),
	KUNIT_CASE(nothing_is_known_after_an_error),
	KUNIT_CASE(a_silent_reset_is_not_the_drivers_fault),
	KUNIT_CASE(a_needless_selection_is_counted),
	KUNIT_CASE(the_clock_may_stop_only_when_that_is_safe),
	KUNIT_CASE(power_on_takes_a_millisecond),
	KUNIT_CASE(rates_follow_from_the_part),
	{ }
};

LCDTEST_SUITE(emulator, emulator_cases);
