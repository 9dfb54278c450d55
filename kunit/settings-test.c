// SPDX-License-Identifier: GPL-2.0
/* What the mode, bias, enable and bank files do to the chips and the glass. */

#include "fixture.h"

LCDTEST_BOARD_PARAM(bank_modes, lcdtest_bank_modes);
LCDTEST_BOARD_PARAM(chips, lcdtest_chips);
LCDTEST_BOARD_PARAM(four_modes, lcdtest_four_modes);

/* Nothing but @before, @after and darkness has been on the glass. */
static void expect_only(struct lcdtest *t, const struct lcdemu_image *before,
			const struct lcdemu_image *after)
{
	for (unsigned int i = 0; i < lcdemu_pictures(t->emu); i++) {
		KUNIT_ASSERT_GE(t->test, lcdemu_picture(t->emu, i, t->got), 0);
		KUNIT_ASSERT_TRUE_MSG(t->test,
				      lcdemu_same(t->got, before) || lcdemu_same(t->got, after) ||
				      !memchr_inv(t->got->bytes, 0, lcdemu_size(t->got)),
				      "picture %u", i);
	}
}

static void ram_is_kept_through_every_change_of_mode(struct kunit *test)
{
	static const u8 tour[] = { 1, 2, 1, 3, 1, 4, 2, 3, 2, 4, 3, 4 };
	struct lcdtest *t = lcdtest_start(test, test->param_value);
	struct lcdemu_image *before = lcdtest_image(t), *after = lcdtest_image(t);

	for (unsigned int i = 0; i < ARRAY_SIZE(tour); i++) {
		lcdtest_show_random(t);
		lcdtest_shown(before, t->want, t->board.backplanes, 0);
		lcdtest_shown(after, t->want, tour[i], 0);
		lcdtest_watch(t);
		lcdtest_set_mode(t, tour[i]);
		lcdtest_expect_ram(t, t->want);
		expect_only(t, before, after);
		KUNIT_EXPECT_EQ(test, lcdtest_chip(t).backplanes, tour[i]);
		KUNIT_EXPECT_STREQ(test, lcdtest_read(t, "mode"), lcdtest_modes[tour[i]]);
	}
}

static void text_follows_the_mode(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);

	lcdtest_write(t, "lines/main/message", "1.2");
	for (unsigned int mode = 1; mode <= 4; mode++) {
		lcdtest_set_mode(t, mode);
		lcdemu_blank(t->want, t->width);
		lcdtest_draw_text(t->want, mode, 0, "1.2");
		lcdtest_expect_ram(t, t->want);
	}
}

static void a_mode_without_banks_resets_them(struct kunit *test)
{
	const struct lcdtest_board *board = test->param_value;
	struct lcdtest *t = lcdtest_start(test, &(struct lcdtest_board){ board->part, 4, { 1 } });

	lcdtest_set_mode(t, board->backplanes);
	lcdtest_show_random(t);
	lcdtest_write(t, "bank", "1");
	lcdtest_write(t, "input_bank", "1");
	lcdtest_flush(t);
	lcdtest_set_mode(t, 4);
	lcdtest_expect_ram(t, t->want);
	KUNIT_EXPECT_EQ(test, lcdtest_try_write(t, "bank", "1"), -EINVAL);
	KUNIT_EXPECT_STREQ(test, lcdtest_read(t, "input_bank"), "0");
	lcdtest_set_mode(t, board->backplanes);
	lcdtest_expect_ram(t, t->want);
}

static void bias_comes_from_the_tree_and_changes_alone(struct kunit *test)
{
	struct lcdtest *t = lcdtest_fit(test, test->param_value);

	lcdtest_property(t, PROPERTY_ENTRY_U32("nxp,bias-divider", 2));
	lcdtest_probe(t);
	KUNIT_EXPECT_TRUE(test, lcdtest_chip(t).half_bias);

	lcdtest_show_random(t);
	lcdtest_watch(t);
	lcdtest_write(t, "bias", "1/3");
	lcdtest_flush(t);
	KUNIT_EXPECT_FALSE(test, lcdtest_chip(t).half_bias);
	KUNIT_EXPECT_EQ(test, lcdemu_pictures(t->emu), 1);
}

static void only_holteks_parts_have_contrast(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);
	bool holtek = t->part->set == LCDTEST_HOLTEK;

	KUNIT_ASSERT_EQ(test, lcdtest_exists(t, "contrast"), holtek);
	KUNIT_ASSERT_EQ(test, lcdtest_exists(t, "max_contrast"), holtek);
	if (!holtek)
		return;

	KUNIT_EXPECT_STREQ(test, lcdtest_read(t, "contrast"), "15");
	lcdtest_write(t, "contrast", "0\r");
	KUNIT_EXPECT_STREQ(test, lcdtest_read(t, "contrast"), "0");
	KUNIT_EXPECT_STREQ(test, lcdtest_read(t, "max_contrast"), "15");
}

static void an_external_vlcd_ends_the_default_line_and_the_contrast(struct kunit *test)
{
	struct lcdtest *t = lcdtest_fit(test, &(struct lcdtest_board){ "ht16c21", 4, { 1 } });

	lcdtest_property(t, PROPERTY_ENTRY_BOOL("holtek,external-vlcd"));
	lcdtest_probe(t);
	KUNIT_EXPECT_FALSE(test, lcdtest_exists(t, "contrast"));
	KUNIT_EXPECT_FALSE(test, lcdtest_exists(t, "max_contrast"));

	lcdtest_write(t, "lines/main/align", "right");
	lcdtest_write(t, "lines/main/message", "8");
	lcdemu_blank(t->want, t->width);
	lcdtest_draw_text(t->want, 4, 8, "8");
	lcdtest_expect_ram(t, t->want);
}

static void what_is_written_while_disabled_shows_when_enabled(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);

	lcdtest_show_random(t);
	lcdtest_watch(t);
	lcdtest_write(t, "enable", "0");
	lcdtest_flush(t);
	KUNIT_EXPECT_FALSE(test, lcdtest_chip(t).enabled);

	lcdtest_randomize(t, t->want);
	lcdtest_write_ram(t, t->want);
	lcdtest_write(t, "enable", "1");
	lcdtest_expect_ram(t, t->want);
	KUNIT_EXPECT_EQ(test, lcdemu_pictures(t->emu), 3);
}

/* The emulator holds the driver to the order. */
static void two_addresses_switch_in_the_clocks_order(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &(struct lcdtest_board){ "pcf85132", 4, { 1, 1 } });

	for (unsigned int i = 0; i < 4; i++) {
		lcdtest_write(t, "enable", "%u", i % 2);
		lcdtest_set_mode(t, 4 - i / 2);
		lcdtest_flush(t);
		KUNIT_EXPECT_EQ(test, lcdtest_settings(t, 0x38).enabled, i % 2);
		KUNIT_EXPECT_EQ(test, lcdtest_settings(t, 0x39).enabled, i % 2);
	}
}

static void expect_text_shown(struct lcdtest *t, const char *text)
{
	lcdtest_flush(t);
	lcdemu_blank(t->want, t->width);
	lcdtest_draw_text(t->want, t->board.backplanes, 0, text);
	lcdtest_expect_view(t, LCDEMU_GLASS, t->want);
}

static void text_is_prepared_in_the_hidden_bank(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);

	lcdtest_write(t, "lines/main/message", "12.3");
	expect_text_shown(t, "12.3");
	lcdtest_watch(t);
	lcdtest_write(t, "input_bank", "1");
	lcdtest_write(t, "lines/main/message", "4.56");
	expect_text_shown(t, "12.3");
	lcdtest_write(t, "bank", "1");
	expect_text_shown(t, "4.56");
	lcdtest_write(t, "bank", "0");
	expect_text_shown(t, "12.3");
	KUNIT_EXPECT_EQ(test, lcdemu_pictures(t->emu), 3);
}

/* The bus is held until the picture and the flip are both pending. */
static void a_flip_never_shows_a_half_written_bank(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);
	struct lcdemu_image *glass = lcdtest_image(t);

	for (unsigned int i = 1; i <= 4; i++) {
		lcdtest_watch(t);
		lcdtest_stall(t);
		lcdtest_randomize(t, t->want);
		lcdtest_write_ram(t, t->want);
		lcdtest_write(t, "bank", "%u", i % 2);
		lcdtest_option(t, hold, false);
		lcdtest_flush(t);

		lcdtest_shown(glass, t->want, t->board.backplanes, i % 2);
		lcdtest_expect_view(t, LCDEMU_GLASS, glass);
		KUNIT_EXPECT_EQ(test, lcdemu_pictures(t->emu), 2);
	}
}

/* To the bus they look like no flip at all, and a new picture in the bank on show. */
static void nor_do_two_flips_that_outrun_the_bus(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);

	lcdtest_show_random(t);
	lcdtest_watch(t);
	lcdtest_stall(t);
	lcdtest_write(t, "bank", "1");
	lcdtest_randomize(t, t->want);
	lcdtest_write_ram(t, t->want);
	lcdtest_write(t, "bank", "0");
	lcdtest_option(t, hold, false);
	lcdtest_expect_ram(t, t->want);
	KUNIT_EXPECT_EQ(test, lcdemu_pictures(t->emu), 2);

	lcdtest_write(t, "bank", "1");
	lcdtest_flush(t);
	lcdtest_shown(t->want, t->want, t->board.backplanes, 1);
	lcdtest_expect_view(t, LCDEMU_GLASS, t->want);
}

static void writes_do_not_wait_for_the_bus_and_coalesce(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);

	lcdtest_stall(t);
	lcdtest_watch(t);
	for (unsigned int i = 0; i < 100; i++)
		lcdtest_write(t, "lines/main/message", "%u", i);
	lcdtest_option(t, hold, false);
	expect_text_shown(t, "99");

	/* No earlier text lit a cell, and two digits are four bytes at most. */
	lcdtest_expect_view(t, LCDEMU_EVER_LIT, t->want);
	KUNIT_EXPECT_LE(test, lcdemu_pictures(t->emu), 1 + 4);
}

static struct kunit_case settings_cases[] = {
	KUNIT_CASE_PARAM(ram_is_kept_through_every_change_of_mode, four_modes_gen_params),
	KUNIT_CASE_PARAM(text_follows_the_mode, four_modes_gen_params),
	KUNIT_CASE_PARAM(a_mode_without_banks_resets_them, bank_modes_gen_params),
	KUNIT_CASE_PARAM(bias_comes_from_the_tree_and_changes_alone, chips_gen_params),
	KUNIT_CASE_PARAM(only_holteks_parts_have_contrast, chips_gen_params),
	KUNIT_CASE(an_external_vlcd_ends_the_default_line_and_the_contrast),
	KUNIT_CASE_PARAM(what_is_written_while_disabled_shows_when_enabled, chips_gen_params),
	KUNIT_CASE(two_addresses_switch_in_the_clocks_order),
	KUNIT_CASE_PARAM(text_is_prepared_in_the_hidden_bank, bank_modes_gen_params),
	KUNIT_CASE_PARAM(a_flip_never_shows_a_half_written_bank, bank_modes_gen_params),
	KUNIT_CASE_PARAM(nor_do_two_flips_that_outrun_the_bus, bank_modes_gen_params),
	KUNIT_CASE_PARAM(writes_do_not_wait_for_the_bus_and_coalesce, chips_gen_params),
	{ }
};

LCDTEST_SUITE(settings, settings_cases);
