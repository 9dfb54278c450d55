// SPDX-License-Identifier: GPL-2.0
/* Whatever happens on the bus, the glass ends up right with no further write. */

#include "floor.h"

LCDTEST_BOARD_PARAM(all_modes, lcdtest_all_modes);
LCDTEST_BOARD_PARAM(four_modes, lcdtest_four_modes);
LCDTEST_BOARD_PARAM(bank_modes, lcdtest_bank_modes);
LCDTEST_BOARD_PARAM(chips, lcdtest_chips);
LCDTEST_BOARD_PARAM(one_bias, lcdtest_one_bias);

static void arm(struct lcdtest *t, unsigned int byte)
{
	static const unsigned int errors[] = { EREMOTEIO, ENXIO, EIO, ECONNREFUSED, ETIMEDOUT };

	lcdemu_clear(t->emu);
	lcdemu_fail_at(t->emu, byte, errors[lcdtest_below(t, ARRAY_SIZE(errors))],
		       lcdtest_below(t, 2));
}

/*
 * The message for a chip's last cell in 1:3 may fail on a healthy bus too, so the
 * driver cannot know that it was lost. Its byte reaches the last two columns.
 */
static void excuse_last_columns(struct lcdtest *t, struct lcdemu_image *glass)
{
	lcdemu_view(t->emu, LCDEMU_GLASS, t->got);
	for (unsigned int column = 0; column < t->width; column++)
		for (unsigned int row = 0; row < 3; row++)
			if ((column + 2) % t->part->outputs < 2)
				lcdemu_put(glass, column, row, lcdemu_get(t->got, column, row));
}

/*
 * Returns whether the failure struck. Reading "status" stands in for waiting out the
 * back-off: the first read may be the attempt that fails.
 */
static bool expect_recovery(struct lcdtest *t, unsigned int bank)
{
	struct lcdemu_transfer transfer = { };
	struct lcdemu_image glass;

	lcdtest_hurry(t);
	lcdtest_read(t, "status");
	lcdtest_hurry(t);
	lcdtest_flush(t);
	lcdemu_fail_at(t->emu, 0, 0, false);
	for (unsigned int i = 0; !transfer.injected && !lcdemu_trace(t->emu, i, &transfer); i++)
		continue;

	lcdtest_shown(&glass, t->want, t->board.backplanes, bank);
	if (transfer.injected && transfer.last_cell && t->board.backplanes == 3)
		excuse_last_columns(t, &glass);
	lcdtest_expect_view(t, LCDEMU_GLASS, &glass);
	KUNIT_ASSERT_EQ(t->test, lcdemu_unsent(t->emu), 0);

	return transfer.injected;
}

/* Fail @operation at its first byte, then at its second, until it has no more. */
static void sweep(struct lcdtest *t, bool (*operation)(struct lcdtest *t, unsigned int byte))
{
	unsigned int byte = 0;

	lcdtest_show_random(t);
	while (operation(t, byte))
		byte++;
	KUNIT_EXPECT_GE(t->test, byte, 2);
}

static void write_opposite(struct lcdtest *t)
{
	lcdtest_invert(t->want);
	lcdtest_write_ram(t, t->want);
}

static bool update(struct lcdtest *t, unsigned int byte)
{
	arm(t, byte);
	write_opposite(t);

	return expect_recovery(t, 0);
}

static void an_update_fails_at_every_byte(struct kunit *test)
{
	sweep(lcdtest_start(test, test->param_value), update);
}

static bool restart(struct lcdtest *t, unsigned int byte)
{
	KUNIT_ASSERT_EQ(t->test, lcdtest_suspend(t), 0);
	lcdemu_brown_out(t->emu);
	arm(t, byte);
	KUNIT_ASSERT_EQ(t->test, lcdtest_resume(t), 0);

	return expect_recovery(t, 0);
}

static void start_up_fails_at_every_byte(struct kunit *test)
{
	sweep(lcdtest_start(test, test->param_value), restart);
}

/* From each of the other three in turn. */
static bool change_mode(struct lcdtest *t, unsigned int byte)
{
	unsigned int mode = t->board.backplanes;

	lcdtest_set_mode(t, (mode + byte % 3) % 4 + 1);
	write_opposite(t);
	lcdtest_flush(t);
	arm(t, byte);
	lcdtest_set_mode(t, mode);

	return expect_recovery(t, 0);
}

static void a_change_of_mode_fails_at_every_byte(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);

	for (unsigned int mode = 1; mode <= 4; mode++) {
		lcdtest_set_mode(t, mode);
		sweep(t, change_mode);
	}
}

static bool flip(struct lcdtest *t, unsigned int byte)
{
	arm(t, byte);
	write_opposite(t);
	lcdtest_write(t, "bank", "%u", !(byte % 2));

	return expect_recovery(t, !(byte % 2));
}

static void a_flip_fails_at_every_byte(struct kunit *test)
{
	sweep(lcdtest_start(test, test->param_value), flip);
}

static void a_cascade_fails_at_every_byte(struct kunit *test)
{
	sweep(lcdtest_start(test, &(struct lcdtest_board){ "pca85276", 3, { 0x0b, 1 } }), update);
	sweep(lcdtest_start(test, &(struct lcdtest_board){ "pcf8533", 1, { 3, 2 } }), restart);
}

/* A failure must not be taken for a limit of the adapter, or for a habit of the chip. */
static void expect_no_precautions(struct lcdtest *t)
{
	struct lcdemu_image before = *t->want;
	unsigned int floor;

	lcdtest_invert(t->want);
	floor = lcdtest_floor(t, &before, t->want);
	lcdemu_clear(t->emu);
	lcdtest_write_ram(t, t->want);
	lcdtest_expect_ram(t, t->want);
	KUNIT_EXPECT_EQ(t->test, lcdtest_counters(t).bytes, floor);
}

static bool probe(struct lcdtest *t, unsigned int byte)
{
	bool struck;

	lcdtest_remove(t);
	lcdemu_brown_out(t->emu);
	lcdemu_blank(t->want, t->width);
	arm(t, byte);
	KUNIT_ASSERT_TRUE_MSG(t->test, lcdtest_try_probe(t), "byte %u", byte);
	struck = expect_recovery(t, 0);
	expect_no_precautions(t);

	return struck;
}

static void a_probe_survives_an_error_at_every_byte(struct kunit *test)
{
	sweep(lcdtest_start(test, test->param_value), probe);
}

static void an_unplugged_chip_comes_back_by_itself(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);
	struct lcdemu_settings before = lcdtest_chip(t);

	lcdtest_show_random(t);
	lcdemu_unplug(t->emu);
	write_opposite(t);
	KUNIT_EXPECT_STREQ(test, lcdtest_read(t, "status"), "error");
	lcdemu_plug(t->emu);

	lcdtest_wait(t, lcdtest_view_is(t, LCDEMU_GLASS, t->want));
	lcdtest_expect_ram(t, t->want);
	lcdtest_expect_view(t, LCDEMU_GLASS_OFF, t->want);
	lcdtest_expect_settings(t, &before);
	expect_no_precautions(t);
}

static const struct lcdtest_board refusing[] = {
	{ "pce85133aug", 4, { 1 } }, { "pcf85132", 1, { 1 } },
	{ "pcf8533", 2, { 1 } }, { "pca85276", 4, { 0x05, 1 } },
};

LCDTEST_BOARD_PARAM(refusing, refusing);

/* The chip's own refusal must hide neither a glitch nor an outage. */
static void a_last_byte_that_is_refused_is_not_lost(struct kunit *test)
{
	struct lcdtest *t = lcdtest_fit(test, test->param_value);

	lcdtest_option(t, nack_full, true);
	lcdtest_probe(t);
	sweep(t, update);

	for (unsigned int i = 0; i < 2; i++) {
		lcdtest_option(t, jam, i);
		lcdemu_put(t->want, t->width - 1, 0, !lcdemu_get(t->want, t->width - 1, 0));
		lcdtest_write_ram(t, t->want);
		KUNIT_EXPECT_STREQ(test, lcdtest_read(t, "status"), i ? "error" : "ok");
	}
	lcdtest_option(t, jam, false);
	lcdtest_expect_ram(t, t->want);
}

static void short_writes_fail_at_every_byte(struct kunit *test)
{
	struct lcdtest *t = lcdtest_fit(test, &lcdtest_chips[2]);

	lcdtest_option(t, silent_limit, 26);
	lcdtest_option(t, silent_errno, EIO);
	lcdtest_option(t, nack_full, true);
	lcdtest_probe(t);
	sweep(t, update);
	sweep(t, restart);
}

static s64 retry_gap_us(struct lcdtest *t, unsigned int index)
{
	ktime_t before = lcdtest_transfer(t, index)->time;

	return ktime_us_delta(lcdtest_transfer(t, index + 1)->time, before);
}

/* A busy machine only makes the gaps longer, so this is a lower bound. */
static void retries_back_off_even_under_new_writes(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &lcdtest_chips[2]);

	lcdemu_unplug(t->emu);
	lcdemu_clear(t->emu);
	lcdtest_wait(t, (write_opposite(t), lcdtest_counters(t).transfers >= 5));
	KUNIT_EXPECT_GE(test, retry_gap_us(t, 3), 80 * USEC_PER_MSEC);
}

static void an_outage_is_logged_once(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &lcdtest_chips[3]);
	unsigned int lines = lcdtest_complaints(t);

	for (unsigned int outage = 0; outage < 2; outage++) {
		lcdtest_option(t, jam, true);
		for (unsigned int i = 0; i < 5; i++) {
			write_opposite(t);
			KUNIT_EXPECT_STREQ(test, lcdtest_read(t, "status"), "error");
		}
		KUNIT_EXPECT_EQ(test, lcdtest_complaints(t), lines + 1);
		lcdtest_option(t, jam, false);
		lcdtest_expect_ram(t, t->want);
		lines = lcdtest_complaints(t);
	}
}

static struct kunit_case fault_cases[] = {
	KUNIT_CASE_PARAM(an_update_fails_at_every_byte, all_modes_gen_params),
	KUNIT_CASE_PARAM(start_up_fails_at_every_byte, all_modes_gen_params),
	KUNIT_CASE_PARAM(a_change_of_mode_fails_at_every_byte, four_modes_gen_params),
	KUNIT_CASE_PARAM(a_flip_fails_at_every_byte, bank_modes_gen_params),
	KUNIT_CASE(a_cascade_fails_at_every_byte),
	KUNIT_CASE_PARAM(a_probe_survives_an_error_at_every_byte, chips_gen_params),
	KUNIT_CASE_PARAM(a_probe_survives_an_error_at_every_byte, one_bias_gen_params),
	KUNIT_CASE_PARAM(an_unplugged_chip_comes_back_by_itself, chips_gen_params),
	KUNIT_CASE_PARAM(an_unplugged_chip_comes_back_by_itself, one_bias_gen_params),
	KUNIT_CASE_PARAM(a_last_byte_that_is_refused_is_not_lost, refusing_gen_params),
	KUNIT_CASE(short_writes_fail_at_every_byte),
	KUNIT_CASE(retries_back_off_even_under_new_writes),
	KUNIT_CASE(an_outage_is_logged_once),
	{ }
};

LCDTEST_SUITE(fault, fault_cases);
