// SPDX-License-Identifier: GPL-2.0
/* Suspend, unbind and shutdown. */

#include <linux/i2c.h>

#include "fixture.h"

LCDTEST_BOARD_PARAM(all_modes, lcdtest_all_modes);
LCDTEST_BOARD_PARAM(chips, lcdtest_chips);

static void expect_dark(struct lcdtest *t)
{
	KUNIT_EXPECT_FALSE(t->test, lcdtest_chip(t).enabled);
	lcdtest_expect_view(t, LCDEMU_GLASS, lcdtest_image(t));
}

static void picture_and_settings_outlast_a_loss_of_power(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);
	struct lcdemu_settings before;

	lcdtest_change_settings(t);
	lcdtest_show_random(t);
	before = lcdtest_chip(t);

	KUNIT_ASSERT_EQ(test, lcdtest_suspend(t), 0);
	expect_dark(t);
	lcdemu_brown_out(t->emu);
	KUNIT_ASSERT_EQ(test, lcdtest_resume(t), 0);
	lcdtest_expect_ram(t, t->want);
	KUNIT_EXPECT_EQ(test, before.half_bias, !lcdtest_long_commands(t->part));
	lcdtest_expect_settings(t, &before);
}

static void bank_and_blink_outlast_it_too(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &(struct lcdtest_board){ "pcf8533", 2, { 3, 1 } });
	struct lcdemu_image *glass = lcdtest_image(t);

	lcdtest_show_random(t);
	lcdtest_write(t, "bank", "1");
	lcdtest_write(t, "blink_mode", "alternate");
	lcdtest_write(t, "blink", "1000");
	KUNIT_ASSERT_EQ(test, lcdtest_suspend(t), 0);
	lcdemu_brown_out(t->emu);
	KUNIT_ASSERT_EQ(test, lcdtest_resume(t), 0);
	lcdtest_flush(t);

	lcdtest_shown(glass, t->want, 2, 1);
	lcdtest_expect_view(t, LCDEMU_GLASS, glass);
	lcdtest_shown(glass, t->want, 2, 0);
	lcdtest_expect_view(t, LCDEMU_GLASS_OFF, glass);
}

static void a_suspended_display_leaves_the_bus_alone(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &lcdtest_chips[0]);

	lcdtest_write(t, "blink", "100");
	lcdtest_write(t, "refresh_ms", "100");
	KUNIT_ASSERT_EQ(test, lcdtest_suspend(t), 0);
	lcdemu_clear(t->emu);
	lcdtest_randomize(t, t->want);
	lcdtest_write_ram(t, t->want);
	lcdtest_read(t, "status");
	msleep(150);
	KUNIT_EXPECT_EQ(test, lcdtest_counters(t).transfers, 0);

	KUNIT_ASSERT_EQ(test, lcdtest_resume(t), 0);
	lcdtest_wait(t, lcdtest_view_is(t, LCDEMU_GLASS, t->want));
	lcdtest_wait(t, !lcdtest_chip(t).enabled);
}

static void a_disabled_display_stays_so_over_resume(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);

	lcdtest_show_random(t);
	lcdtest_write(t, "enable", "0");
	KUNIT_ASSERT_EQ(test, lcdtest_suspend(t), 0);
	lcdtest_watch(t);
	KUNIT_ASSERT_EQ(test, lcdtest_resume(t), 0);
	lcdtest_flush(t);
	KUNIT_EXPECT_EQ(test, lcdemu_pictures(t->emu), 1);
	expect_dark(t);
}

static void a_chip_that_is_gone_does_not_stop_suspend(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);

	lcdtest_show_random(t);
	lcdemu_unplug(t->emu);
	KUNIT_ASSERT_EQ(test, lcdtest_suspend(t), 0);
	KUNIT_ASSERT_EQ(test, lcdtest_resume(t), 0);
	KUNIT_EXPECT_STREQ(test, lcdtest_read(t, "status"), "error");
	lcdemu_plug(t->emu);
	lcdtest_expect_ram(t, t->want);
}

static void unbinding_blanks_the_glass(struct kunit *test)
{
	struct lcdtest_board board = *(const struct lcdtest_board *)test->param_value;
	bool cascades = lcdtest_find_part(board.part)->set == LCDTEST_PCF8576;

	for (board.chips[1] = 0; board.chips[1] <= cascades; board.chips[1]++) {
		struct lcdtest *t = lcdtest_start(test, &board);

		lcdtest_show_random(t);
		lcdtest_write(t, "lines/main/message", "8");
		lcdtest_remove(t);
		expect_dark(t);
	}
}

static void shutdown_sends_what_was_last_written(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);

	lcdtest_randomize(t, t->want);
	lcdtest_write_ram(t, t->want);
	t->client->dev.bus->shutdown(&t->client->dev);
	lcdtest_expect_view(t, LCDEMU_GLASS, t->want);
}

static void shutdown_in_the_dark_phase_leaves_the_glass_lit(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &lcdtest_chips[0]);

	lcdtest_show_random(t);
	lcdtest_write(t, "blink", "200");
	lcdtest_wait(t, !lcdtest_chip(t).enabled);
	t->client->dev.bus->shutdown(&t->client->dev);
	lcdtest_expect_view(t, LCDEMU_GLASS, t->want);
	lcdemu_clear(t->emu);
	msleep(150);
	KUNIT_EXPECT_EQ(test, lcdtest_counters(t).transfers, 0);
}

static struct kunit_case power_cases[] = {
	KUNIT_CASE_PARAM(picture_and_settings_outlast_a_loss_of_power, all_modes_gen_params),
	KUNIT_CASE(bank_and_blink_outlast_it_too),
	KUNIT_CASE(a_suspended_display_leaves_the_bus_alone),
	KUNIT_CASE_PARAM(a_disabled_display_stays_so_over_resume, chips_gen_params),
	KUNIT_CASE_PARAM(a_chip_that_is_gone_does_not_stop_suspend, chips_gen_params),
	KUNIT_CASE_PARAM(unbinding_blanks_the_glass, chips_gen_params),
	KUNIT_CASE_PARAM(shutdown_sends_what_was_last_written, chips_gen_params),
	KUNIT_CASE(shutdown_in_the_dark_phase_leaves_the_glass_lit),
	{ }
};

LCDTEST_SUITE(power, power_cases);
