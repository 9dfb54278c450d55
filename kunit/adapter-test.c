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
	{ "FT260", { .nack_errno = EIO, .log_nacks = true, .empty_write = LCDEMU_EMPTY_REFUSED } },
	{ "CP2112", { .nack_errno = EIO, .silent_limit = 61 } },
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
};

LCDTEST_BOARD_PARAM(boards, boards);

/* A random picture in the board's own mode, and then in each with fewer backplanes. */
static void show_in_every_mode(struct lcdtest *t)
{
	lcdtest_show_random(t);
	while (t->board.backplanes > 1 && t->part->set != LCDTEST_ROHM) {
		lcdtest_set_mode(t, t->board.backplanes - 1);
		lcdtest_show_random(t);
	}
}

static void any_adapter_will_do(struct kunit *test)
{
	const struct adapter *adapter = test->param_value;

	for (unsigned int i = 0; i < ARRAY_SIZE(boards); i++) {
		struct lcdtest *t = lcdtest_fit(test, &boards[i]);

		lcdemu_set_options(t->emu, &adapter->options);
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

static void a_hidden_limit_is_found_once(struct kunit *test)
{
	struct lcdtest *t = lcdtest_fit(test, &(struct lcdtest_board){ "pcf85132", 4, { 1 } });

	lcdtest_option(t, silent_limit, 61);
	lcdtest_probe(t);
	KUNIT_EXPECT_GT(test, lcdtest_counters(t).refused, 0);

	lcdemu_clear(t->emu);
	lcdtest_show_random(t);
	KUNIT_EXPECT_EQ(test, lcdtest_counters(t).refused, 0);
	KUNIT_EXPECT_LE(test, lcdtest_counters(t).transfers, 4);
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
	KUNIT_EXPECT_EQ(test, lcdtest_logged(t, "i2c-gpio"), 1);
}

static void any_picture_follows_any_other(struct kunit *test)
{
	struct lcdtest *t = test->priv;

	for (unsigned int round = 0; round < 40 * lcdtest_rounds; round++) {
		const struct adapter *adapter = &adapters[lcdtest_below(t, ARRAY_SIZE(adapters))];
		struct lcdtest_board board;

		lcdtest_random_board(t, &board);
		lcdtest_fit(test, &board);
		lcdemu_set_options(t->emu, &adapter->options);
		lcdtest_option(t, no_wrap, lcdtest_below(t, 2));
		lcdtest_option(t, ack_overrun, lcdtest_below(t, 2));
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
	KUNIT_CASE(a_hidden_limit_is_found_once),
	KUNIT_CASE_PARAM(no_ack_works_where_the_adapter_can_ignore_it, chips_gen_params),
	KUNIT_CASE(no_ack_elsewhere_suggests_i2c_gpio),
	KUNIT_CASE(any_picture_follows_any_other),
	{ }
};

LCDTEST_SUITE(adapter, adapter_cases);
