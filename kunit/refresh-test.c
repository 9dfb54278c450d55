// SPDX-License-Identifier: GPL-2.0
/* "refresh_ms" heals what no error told the driver of. */

#include "fixture.h"

static const struct lcdtest_board refreshed[] = {
	{ "pce85133aug", 3, { 1 } },
	{ "pcf85132", 4, { 1, 1 } },
	{ "pcf8533", 1, { 0x0b } },
	{ "pca85276", 2, { 1 } },
	{ "bu9796", 4, { 1 } },
	{ "bu9792", 4, { 1 } },
	{ "pcf8553", 3, { 1 } },
	{ "pca8561", 4, { 1 } },
	{ "ht16c21", 4, { 1 } },
	{ "ht16c22", 4, { 1 } },
};

LCDTEST_BOARD_PARAM(refreshed, refreshed);

static void refresh_heals_a_silent_reset(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);
	struct lcdemu_image *glass = lcdtest_image(t);
	struct lcdemu_settings before;

	lcdtest_change_settings(t);
	lcdtest_show_random(t);
	before = lcdtest_chip(t);
	lcdtest_shown(glass, t->want, t->board.backplanes, 0);
	lcdemu_brown_out(t->emu);
	lcdtest_write(t, "refresh_ms", "100");

	lcdtest_wait(t, lcdtest_view_is(t, LCDEMU_GLASS, glass));
	lcdtest_flush(t);
	lcdtest_expect_view(t, LCDEMU_GLASS_OFF, glass);
	lcdtest_expect_settings(t, &before);
	if (t->board.backplanes <= 2) {
		lcdtest_write(t, "bank", "1");
		lcdtest_flush(t);
		lcdtest_shown(glass, t->want, t->board.backplanes, 1);
		lcdtest_expect_view(t, LCDEMU_GLASS, glass);
	}
}

static void refresh_never_flickers(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);
	unsigned int round;

	lcdtest_show_random(t);
	if (t->board.backplanes <= 2)
		lcdtest_write(t, "bank", "1");
	lcdtest_flush(t);
	lcdtest_watch(t);
	lcdemu_clear(t->emu);

	lcdtest_write(t, "refresh_ms", "100");
	lcdtest_wait(t, lcdtest_counters(t).bytes);
	lcdtest_flush(t);
	round = lcdtest_counters(t).bytes;
	lcdtest_wait(t, lcdtest_counters(t).bytes > round);
	lcdtest_write(t, "refresh_ms", "0");
	lcdtest_flush(t);
	KUNIT_EXPECT_EQ(test, lcdemu_pictures(t->emu), 1);
}

static void refresh_leaves_a_borrowed_bank_and_a_dark_display_alone(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &(struct lcdtest_board){ "pcf8533", 2, { 1 } });

	lcdtest_write(t, "lines/main/message", "12");
	lcdtest_write(t, "lines/main/blink_digits", "0");
	lcdtest_write(t, "blink_mode", "digits");
	lcdtest_write(t, "blink", "1000");
	lcdtest_write(t, "refresh_ms", "100");

	for (unsigned int dark = 0; dark <= 1; dark++) {
		lcdtest_write(t, "enable", "%u", !dark);
		lcdtest_flush(t);
		lcdtest_watch(t);
		lcdemu_clear(t->emu);
		lcdtest_wait(t, lcdtest_counters(t).bytes);
		lcdtest_flush(t);

		KUNIT_EXPECT_EQ(test, lcdemu_pictures(t->emu), 1);
		lcdemu_blank(t->want, t->width);
		lcdtest_draw_text(t->want, 2, 0, dark ? "" : " 2");
		lcdtest_expect_view(t, LCDEMU_GLASS_OFF, t->want);
	}
}

/* The reset would turn the display off, and the data sheet's own refresh has none. */
static void a_rohm_chip_that_wants_its_reset_needs_a_new_start(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &(struct lcdtest_board){ "bu9796", 4, { 1 } });

	lcdtest_show_random(t);
	lcdtest_option(t, needs_reset, true);
	lcdemu_brown_out(t->emu);
	lcdemu_clear(t->emu);
	lcdtest_write(t, "refresh_ms", "100");
	lcdtest_wait(t, lcdtest_counters(t).bytes);
	lcdtest_flush(t);
	KUNIT_EXPECT_FALSE(test, lcdtest_view_is(t, LCDEMU_GLASS, t->want));

	KUNIT_ASSERT_EQ(test, lcdtest_suspend(t), 0);
	KUNIT_ASSERT_EQ(test, lcdtest_resume(t), 0);
	lcdtest_expect_ram(t, t->want);
}

static struct kunit_case refresh_cases[] = {
	KUNIT_CASE_PARAM(refresh_heals_a_silent_reset, refreshed_gen_params),
	KUNIT_CASE_PARAM(refresh_never_flickers, refreshed_gen_params),
	KUNIT_CASE(refresh_leaves_a_borrowed_bank_and_a_dark_display_alone),
	KUNIT_CASE(a_rohm_chip_that_wants_its_reset_needs_a_new_start),
	{ }
};

LCDTEST_SUITE(refresh, refresh_cases);
