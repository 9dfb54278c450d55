// SPDX-License-Identifier: GPL-2.0
/* The display works on every kind of I2C adapter. */

#include "fixture.h"

LCDTEST_BOARD_PARAM(chips, lcdtest_chips);

static const struct adapter {
	const char *name;
	struct lcdemu_options options;
} adapters[] = {
	{ "writes of up to 2 bytes", { .max_write_len = 2 } },
	{ "writes of up to 6 bytes", { .max_write_len = 6 } },
	{ "writes of up to 9 bytes", { .max_write_len = 9 } },
	{ "writes of up to 32 bytes", { .max_write_len = 32 } },
	{ "no empty writes, as DesignWare", { .no_zero_len = true } },
	{ "SMBus only", { .smbus = LCDEMU_SMBUS_BLOCKS } },
	{ "SMBus only, no quick command", { .smbus = LCDEMU_SMBUS_BLOCKS, .no_zero_len = true } },
	{ "SMBus only, up to 16 bytes", { .smbus = LCDEMU_SMBUS_BLOCKS, .max_write_len = 16 } },
	{ "SMBus bytes and words only", { .smbus = LCDEMU_SMBUS_WORDS } },
	{ "a NACK is ENXIO", { .nack_errno = ENXIO } },
	{ "a NACK is EIO", { .nack_errno = EIO } },
	{ "can ignore a NACK", { .ignore_nak = true } },
	{ "cannot read", { .no_read = LCDEMU_READS_LACKING } },
	{ "i2c-s3c2410", { .nack_errno = ENXIO, .data_errno = ECONNREFUSED } },
	{ "i2c-bcm2835", { .ignore_nak = LCDEMU_IGNORE_NAK_CLAIMED } },
	{ "CH341", { .nack_errno = EIO, .silent_limit = 26, .silent_errno = EIO } },
	{ "MCP2221", { .nack_errno = EIO, .silent_limit = 60, .silent_errno = EIO } },
	{ "FT260", { .nack_errno = EIO, .log_nacks = true, .empty_write = LCDEMU_EMPTY_REFUSED,
		     .silent_limit = 120, .silent_errno = EIO, .silent_sends = 60 } },
	{ "CP2112", { .nack_errno = ETIMEDOUT, .data_errno = EIO, .silent_limit = 61 } },
	{ "fails above 10 bytes", { .silent_limit = 10, .silent_errno = EIO, .silent_sends = 4 } },
	{ "brcmstb", { .empty_write = LCDEMU_EMPTY_FAKED } },
	{ "i2c-tiny-usb", { .nack_errno = ENXIO, .hide_nacks = true } },
};

LCDTEST_NAMED_PARAM(adapters, struct adapter, adapters);

/* Between them they have every framing, and runs that are longer than any limit. */
static const struct lcdtest_board boards[] = {
	{ "pce85133aug", 3, { 1 } },
	{ "pcf85132", 4, { 0x0b } },
	{ "pcf8533", 4, { 3, 1 } },
	{ "pca85276", 4, { 0x0f } },
	{ "bu9792", 4, { 1 } },
	{ "pcf8553", 4, { 1 } },
	{ "ht16c22", 4, { 1 } },
	{ "ht16c24", 4, { 1 } },
};

LCDTEST_BOARD_PARAM(boards, boards);

/* A random picture in the board's own mode, and then in each with fewer backplanes. */
static void show_in_every_mode(struct lcdtest *t)
{
	lcdtest_show_random(t);
	while (t->board.backplanes > lcdtest_fewest_backplanes(t->part)) {
		lcdtest_set_mode(t, t->board.backplanes - 1);
		lcdtest_show_random(t);
	}
}

static bool too_short(const struct adapter *adapter, struct lcdtest *t)
{
	return adapter->options.max_write_len == 2 && lcdtest_long_commands(t->part);
}

static void any_adapter_will_do(struct kunit *test)
{
	const struct adapter *adapter = test->param_value;

	for (unsigned int i = 0; i < ARRAY_SIZE(boards); i++) {
		struct lcdtest *t = lcdtest_fit(test, &boards[i]);

		lcdemu_set_options(t->emu, &adapter->options);
		if (too_short(adapter, t)) {
			KUNIT_EXPECT_FALSE(test, lcdtest_try_probe(t));
			KUNIT_EXPECT_EQ(test, lcdtest_said(t, "writes of up to 3 bytes"), 1);
			continue;
		}
		lcdtest_probe(t);
		show_in_every_mode(t);
		KUNIT_EXPECT_EQ(test, lcdtest_complaints(t), 0);
	}
}

/* The algorithm logs each NACK of data, and a chip's last cell in 1:3 gets one. */
static void bit_banging_keeps_the_log_quiet(struct kunit *test)
{
	struct lcdtest *t = lcdtest_fit(test, test->param_value);

	if (lcdemu_bit_bang(t->emu))
		kunit_skip(test, "needs CONFIG_I2C_ALGOBIT");

	lcdtest_probe(t);
	show_in_every_mode(t);
	KUNIT_EXPECT_EQ(test, lcdtest_logged(t, "NAK"), 0);

	/* Quiet must not mean deaf. */
	lcdemu_unplug(t->emu);
	lcdtest_write(t, "enable", "0");
	KUNIT_EXPECT_STREQ(test, lcdtest_read(t, "status"), "error");
}

static void a_refused_last_byte_is_logged_only_at_the_probe(struct kunit *test)
{
	struct lcdtest *t = lcdtest_fit(test, &lcdtest_chips[2]);
	unsigned int lines;

	if (lcdemu_bit_bang(t->emu))
		kunit_skip(test, "needs CONFIG_I2C_ALGOBIT");

	lcdtest_option(t, nack_full, true);
	lcdtest_probe(t);
	lines = lcdtest_logged(t, "NAK");
	KUNIT_EXPECT_EQ(test, lines, 3);
	show_in_every_mode(t);
	KUNIT_EXPECT_EQ(test, lcdtest_logged(t, "NAK"), lines);
}

/* Change every cell, which must meet no error. */
static unsigned int longest_write(struct lcdtest *t)
{
	unsigned int longest = 0;

	lcdemu_clear(t->emu);
	lcdtest_invert(t->want);
	lcdtest_write_ram(t, t->want);
	lcdtest_expect_ram(t, t->want);
	KUNIT_EXPECT_EQ(t->test, lcdtest_counters(t).errors + lcdtest_counters(t).refused, 0);
	for (unsigned int i = 0; i < lcdtest_counters(t).transfers; i++)
		longest = max_t(unsigned int, longest, lcdtest_transfer(t, i)->len);

	return longest;
}

static const struct limit {
	const char *name;
	struct lcdtest_board board;
	unsigned int limit, error, longest;
} limits[] = {
	{ "FT260", { "pcf8533", 4, { 0xff } }, 120, EIO, 120 },
	{ "CP2112", { "pcf85132", 4, { 1 } }, 61, 0, 60 },
	{ "MCP2221", { "pcf8533", 4, { 0xff, 0x01 } }, 60, EIO, 60 },
	{ "CH341", { "pcf8533", 4, { 0xff } }, 26, EIO, 26 },
	{ "CH341, Holtek", { "ht16c24", 4, { 1 } }, 26, EIO, 26 },
	{ "16 bytes, ROHM", { "bu9792", 4, { 1 } }, 16, EIO, 8 },
	{ "16 bytes, registers", { "pcf8553", 4, { 1 } }, 16, EIO, 8 },
};

LCDTEST_NAMED_PARAM(limits, struct limit, limits);

static void a_hidden_limit_is_found_once(struct kunit *test)
{
	const struct limit *row = test->param_value;
	struct lcdtest *t = lcdtest_fit(test, &row->board);

	lcdtest_option(t, silent_limit, row->limit);
	lcdtest_option(t, silent_errno, row->error);
	lcdtest_probe(t);
	KUNIT_EXPECT_GT(test, lcdtest_counters(t).errors + lcdtest_counters(t).refused, 0);
	KUNIT_EXPECT_EQ(test, longest_write(t), row->longest);
}

static void a_limit_may_show_only_at_a_change_of_mode(struct kunit *test)
{
	struct lcdtest *t = lcdtest_fit(test, &lcdtest_chips[2]);

	lcdtest_option(t, silent_limit, 26);
	lcdtest_option(t, silent_errno, EIO);
	lcdtest_probe(t);
	lcdtest_set_mode(t, 1);
	KUNIT_ASSERT_EQ(test, lcdtest_suspend(t), 0);
	KUNIT_ASSERT_EQ(test, lcdtest_resume(t), 0);

	lcdemu_clear(t->emu);
	lcdtest_set_mode(t, 4);
	lcdtest_show_random(t);
	KUNIT_EXPECT_GT(test, lcdtest_counters(t).errors + lcdtest_counters(t).refused, 0);
	KUNIT_EXPECT_EQ(test, longest_write(t), 26);
	KUNIT_EXPECT_EQ(test, lcdtest_complaints(t), 0);
}

static void long_writes_are_tried_again_after_an_outage_or_a_suspend(struct kunit *test)
{
	for (unsigned int suspend = 0; suspend <= 1; suspend++) {
		struct lcdtest *t = lcdtest_fit(test, &lcdtest_chips[2]);

		lcdtest_option(t, silent_limit, 26);
		lcdtest_option(t, silent_errno, EIO);
		lcdtest_probe(t);
		lcdtest_option(t, silent_limit, 0);
		KUNIT_EXPECT_EQ(test, longest_write(t), 26);

		if (suspend) {
			KUNIT_ASSERT_EQ(test, lcdtest_suspend(t), 0);
			KUNIT_ASSERT_EQ(test, lcdtest_resume(t), 0);
		} else {
			lcdtest_option(t, jam, true);
			lcdtest_write(t, "bias", "1/2");
			KUNIT_EXPECT_STREQ(test, lcdtest_read(t, "status"), "error");
			lcdtest_option(t, jam, false);
		}
		lcdtest_flush(t);
		KUNIT_EXPECT_EQ(test, longest_write(t), 45);
	}
}

static void no_ack_works_where_the_adapter_can_ignore_it(struct kunit *test)
{
	struct lcdtest *t = lcdtest_fit(test, test->param_value);

	lcdemu_set_options(t->emu, &(struct lcdemu_options){ .no_ack = true, .ignore_nak = true });
	KUNIT_EXPECT_FALSE(test, lcdtest_try_probe(t));

	lcdtest_remove(t);
	lcdtest_property(t, PROPERTY_ENTRY_BOOL("nxp,no-ack"));
	lcdtest_probe(t);
	lcdtest_show_random(t);
}

static void no_ack_elsewhere_suggests_i2c_gpio(struct kunit *test)
{
	struct lcdtest *t = lcdtest_fit(test, &lcdtest_chips[2]);

	lcdtest_option(t, no_ack, true);
	lcdtest_property(t, PROPERTY_ENTRY_BOOL("nxp,no-ack"));
	KUNIT_EXPECT_FALSE(test, lcdtest_try_probe(t));
	KUNIT_EXPECT_EQ(test, lcdtest_logged(t, "acknowledge; use i2c-gpio"), 1);

	/* The Raspberry Pi's own adapter only claims that it can. */
	lcdtest_option(t, ignore_nak, LCDEMU_IGNORE_NAK_CLAIMED);
	KUNIT_EXPECT_FALSE(test, lcdtest_try_probe(t));
	KUNIT_EXPECT_EQ(test, lcdtest_logged(t, "acknowledge; use i2c-gpio"), 2);
	KUNIT_EXPECT_EQ(test, lcdtest_logged(t, "SDAACK"), 0);
}

static void any_picture_follows_any_other(struct kunit *test)
{
	struct lcdtest *t = test->priv;

	for (unsigned int round = 0; round < 40 * lcdtest_rounds; round++) {
		const struct adapter *adapter = &adapters[lcdtest_below(t, ARRAY_SIZE(adapters))];
		struct lcdtest_board board;

		lcdtest_random_board(t, &board);
		if (too_short(adapter, lcdtest_fit(test, &board)))
			continue;
		lcdemu_set_options(t->emu, &adapter->options);
		lcdtest_option(t, no_wrap, lcdtest_below(t, 2));
		lcdtest_option(t, ack_overrun, lcdtest_below(t, 2));
		lcdtest_option(t, nack_full, lcdtest_below(t, 2));
		lcdtest_probe(t);
		lcdtest_show_random(t);

		for (unsigned int i = 0; i < 12; i++) {
			lcdtest_mutate(t, t->want);
			lcdtest_write_ram(t, t->want);
			lcdtest_expect_ram(t, t->want);
		}
	}
}

static struct kunit_case adapter_cases[] = {
	KUNIT_CASE_PARAM(any_adapter_will_do, adapters_gen_params),
	KUNIT_CASE_PARAM(bit_banging_keeps_the_log_quiet, boards_gen_params),
	KUNIT_CASE(a_refused_last_byte_is_logged_only_at_the_probe),
	KUNIT_CASE_PARAM(a_hidden_limit_is_found_once, limits_gen_params),
	KUNIT_CASE(a_limit_may_show_only_at_a_change_of_mode),
	KUNIT_CASE(long_writes_are_tried_again_after_an_outage_or_a_suspend),
	KUNIT_CASE_PARAM(no_ack_works_where_the_adapter_can_ignore_it, chips_gen_params),
	KUNIT_CASE(no_ack_elsewhere_suggests_i2c_gpio),
	KUNIT_CASE(any_picture_follows_any_other),
	{ }
};

LCDTEST_SUITE(adapter, adapter_cases);
