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
	{ "no empty writes", { .no_zero_len = true } },
	{ "SMBus only", { .smbus = LCDEMU_SMBUS_BLOCKS } },
	{ "SMBus only, no quick command", { .smbus = LCDEMU_SMBUS_BLOCKS, .no_zero_len = true } },
	{ "SMBus only, up to 16 bytes", { .smbus = LCDEMU_SMBUS_BLOCKS, .max_write_len = 16 } },
	{ "SMBus bytes and words only", { .smbus = LCDEMU_SMBUS_WORDS } },
	{ "a NACK is ENXIO", { .nack_errno = ENXIO } },
	{ "a NACK is EIO", { .nack_errno = EIO } },
	{ "can ignore a NACK", { .ignore_nak = true } },
};

LCDTEST_NAMED_PARAM(adapters, struct adapter, adapters);

static void any_adapter_will_do(struct kunit *test)
{
	static const struct lcdtest_board boards[] = {
		{ "pce85133aug", 3, { 1 } }, { "pcf85132", 3, { 0x0b } },
		{ "pcf8533", 4, { 3, 1 } }, { "pca85276", 3, { 3 } }, { "pcf85132", 2, { 1 } },
	};
	const struct adapter *adapter = test->param_value;

	for (unsigned int i = 0; i < ARRAY_SIZE(boards); i++) {
		struct lcdtest *t = lcdtest_fit(test, &boards[i]);

		lcdemu_set_options(t->emu, &adapter->options);
		lcdtest_probe(t);
		lcdtest_show_random(t);
		lcdtest_show_random(t);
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
	KUNIT_CASE_PARAM(no_ack_works_where_the_adapter_can_ignore_it, chips_gen_params),
	KUNIT_CASE(no_ack_elsewhere_suggests_i2c_gpio),
	KUNIT_CASE(any_picture_follows_any_other),
	{ }
};

LCDTEST_SUITE(adapter, adapter_cases);
