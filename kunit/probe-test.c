// SPDX-License-Identifier: GPL-2.0
/* What a probe sends, and what it says when it fails. */

#include "fixture.h"

LCDTEST_BOARD_PARAM(all_modes, lcdtest_all_modes);
LCDTEST_BOARD_PARAM(chips, lcdtest_chips);

/* The address, then the message; "00*N" is N zeros. */
static const struct start_up {
	const char *name;
	const char *wire[8];
} start_ups[] = {
	{ "pce85133aug", { "00:", "38: 80 c0 00 f8", "38: 80 e0 80 00 40 00*40", "38: 00 c8" } },
	{ "pcf85132", { "38: 80 c0 80 f0 80 eb 00 f8", "38: 80 e0 80 00 80 40 40 00*80",
			"38: 00 c8" } },
	{ "pcf8533", { "38: 80 c0 80 f0 00 f8", "38: 80 e0 80 00 40 00*40", "38: 00 c8" } },
	{ "pca85276", { "00:", "38: c0 f0 78", "38: e0 00*21", "38: 48" } },
	{ "bu9796", { "00:", "3e: ea c0 e8 fc a2 70", "3e: 00*11", "3e: 48" } },
	{ "ht16c21", { "38: 84 00*1", "38: 80 00*11", "38: 82 00*1", "38: 86 00*1", "38: 8a 30",
		       "38: 88 00*1", "38: 84 03" } },
	{ "ht16c22", { "3f: 80", "3f: 00*23", "3f: 70", "3f: c0", "3f: 8c" } },
};

LCDTEST_NAMED_PARAM(start_ups, struct start_up, start_ups);

static const char *spell_transfer(struct lcdtest *t, unsigned int index)
{
	struct lcdemu_transfer transfer;
	unsigned int zeros = 0;
	int len;

	if (lcdemu_trace(t->emu, index, &transfer))
		return "";

	while (zeros < transfer.len && !transfer.bytes[transfer.len - 1 - zeros])
		zeros++;
	len = sprintf(t->page, "%02x:", transfer.address);
	for (unsigned int i = 0; i < transfer.len - zeros; i++)
		len += sprintf(t->page + len, " %02x", transfer.bytes[i]);
	if (zeros)
		sprintf(t->page + len, " 00*%u", zeros);

	return t->page;
}

static void start_up_sends_these_bytes(struct kunit *test)
{
	const struct start_up *row = test->param_value;
	struct lcdtest *t = lcdtest_start(test, &(struct lcdtest_board){ row->name, 4, { 1 } });

	for (unsigned int i = 0; i < ARRAY_SIZE(row->wire); i++)
		KUNIT_EXPECT_STREQ(test, spell_transfer(t, i), row->wire[i] ?: "");
}

/* The code of the rate at reset. The emulator gives a part without one the PCF85132's. */
static const u8 usual_rates[] = {
	[LCDTEST_PCF8576] = 3, [LCDTEST_ROHM] = 0, [LCDTEST_REGISTERS] = 1, [LCDTEST_HOLTEK] = 0,
};

static void start_up_assumes_and_reads_nothing(struct kunit *test)
{
	struct lcdtest *t = lcdtest_fit(test, test->param_value);
	struct lcdemu_settings want = { .backplanes = t->board.backplanes, .enabled = true };

	want.frequency = usual_rates[t->part->set];
	want.contrast = t->part->set == LCDTEST_HOLTEK ? 15 : 0;
	for (unsigned int i = 0; i < 2 * lcdtest_rounds; i++) {
		lcdtest_remove(t);
		lcdemu_unplug(t->emu);
		lcdemu_plug(t->emu);
		lcdtest_probe(t);
		lcdtest_show_random(t);
		lcdtest_expect_settings(t, &want);
		KUNIT_EXPECT_EQ(test, lcdtest_counters(t).reads, 0);
	}
}

static void a_chip_that_does_not_answer_fails_the_probe(struct kunit *test)
{
	struct lcdtest *t = lcdtest_fit(test, test->param_value);

	lcdemu_unplug(t->emu);
	KUNIT_EXPECT_FALSE(test, lcdtest_try_probe(t));
	sprintf(t->page, "at %#x", t->part->address);
	KUNIT_EXPECT_EQ(test, lcdtest_logged(t, t->page), 1);
}

static void a_silent_second_address_is_named(struct kunit *test)
{
	struct lcdtest *t = lcdtest_fit(test, &(struct lcdtest_board){ "pcf8533", 4, { 1, 1 } });

	KUNIT_ASSERT_EQ(test, lcdemu_fit(t->emu, "pcf8533 0x38"), 0);
	KUNIT_EXPECT_FALSE(test, lcdtest_try_probe(t));
	KUNIT_EXPECT_EQ(test, lcdtest_logged(t, "at 0x39"), 1);
}

static const struct lcdtest_board without_reset[] = {
	{ "pce85133aug", 4, { 1 } },
	{ "pca85276", 3, { 1 } },
	{ "pcf85134", 2, { 3 } },
	{ "bu9796", 4, { 1 } },
	{ "pcf8553", 4, { 1 } },
};

LCDTEST_BOARD_PARAM(without_reset, without_reset);

/* The zero byte is meant to take that loss, but not every adapter sends it. */
static void a_lost_first_message_is_sent_again(struct kunit *test)
{
	static const struct lcdemu_options adapters[] = {
		{ .lose_first = 2 },
		{ .lose_first = 1, .no_zero_len = true },
		{ .lose_first = 1, .empty_write = LCDEMU_EMPTY_REFUSED },
		{ .lose_first = 1, .empty_write = LCDEMU_EMPTY_FAKED },
	};
	struct lcdtest *t = test->priv;

	for (unsigned int i = 0; i < ARRAY_SIZE(adapters); i++) {
		lcdtest_remove(t);
		lcdemu_set_options(t->emu, &adapters[i]);
		lcdtest_start(test, test->param_value);
		KUNIT_EXPECT_GT(test, lcdtest_counters(t).errors, 0);
		lcdtest_show_random(t);
		KUNIT_EXPECT_EQ(test, lcdtest_complaints(t), 0);
	}
}

static void a_probe_gives_up_after_a_few_attempts(struct kunit *test)
{
	struct lcdtest *t = lcdtest_fit(test, &lcdtest_chips[2]);

	lcdemu_unplug(t->emu);
	KUNIT_EXPECT_FALSE(test, lcdtest_try_probe(t));
	KUNIT_EXPECT_GE(test, lcdtest_counters(t).transfers, 2);
	KUNIT_EXPECT_LE(test, lcdtest_counters(t).transfers, 6);
}

static const struct cause {
	const char *name;
	struct lcdemu_options options;
	bool nack;
} causes[] = {
	{ "EREMOTEIO", { .jam = true, .nack_errno = EREMOTEIO }, true },
	{ "ENXIO", { .jam = true, .nack_errno = ENXIO }, true },
	{ "EIO", { .jam = true, .nack_errno = EIO }, true },
	{ "a bus that is stuck", { .jam = true, .nack_errno = ETIMEDOUT } },
	{ "lost arbitration", { .jam = true, .nack_errno = EAGAIN } },
	{ "an adapter that is gone", { .jam = true, .nack_errno = ESHUTDOWN } },
	{ "an adapter that refuses every write", { .silent_limit = 1 } },
};

LCDTEST_NAMED_PARAM(causes, struct cause, causes);

static void only_a_nack_is_blamed_on_the_wiring(struct kunit *test)
{
	const struct cause *cause = test->param_value;
	struct lcdtest *t = lcdtest_fit(test, &lcdtest_chips[2]);

	lcdemu_set_options(t->emu, &cause->options);
	KUNIT_EXPECT_FALSE(test, lcdtest_try_probe(t));
	KUNIT_EXPECT_EQ(test, lcdtest_logged(t, "0x38"), 1);
	KUNIT_EXPECT_EQ(test, lcdtest_logged(t, "SA0"), cause->nack);
	KUNIT_EXPECT_EQ(test, lcdtest_logged(t, "the wiring"), cause->nack);
	KUNIT_EXPECT_EQ(test, lcdtest_logged(t, "CP2112"), cause->options.nack_errno == ETIMEDOUT);
}

static void refused_data_is_blamed_on_the_subaddress(struct kunit *test)
{
	static const unsigned int errors[] = { EREMOTEIO, ENXIO, EIO, ECONNREFUSED };
	struct lcdtest *t = lcdtest_fit(test, &lcdtest_chips[2]);

	KUNIT_ASSERT_EQ(test, lcdemu_fit(t->emu, "pcf8533 0x38:1"), 0);
	lcdtest_option(t, lenient, true);
	for (unsigned int i = 0; i < ARRAY_SIZE(errors); i++) {
		lcdtest_option(t, data_errno, errors[i]);
		KUNIT_EXPECT_FALSE(test, lcdtest_try_probe(t));
		KUNIT_EXPECT_EQ(test, lcdtest_logged(t, "nxp,subaddresses"), i + 1);
	}
	KUNIT_EXPECT_EQ(test, lcdtest_logged(t, "SA0"), 0);
}

static const struct lcdtest_board misdescribed[] = {
	{ "pcf8533", 4, { 0x03 } }, { "pcf8533", 3, { 0x05 } }, { "pcf85132", 1, { 0x09 } },
	{ "pca85276", 2, { 0x03 } }, { "pcf8562", 4, { 0x03 } },
};

LCDTEST_BOARD_PARAM(misdescribed, misdescribed);

/* Only the first chip is fitted. */
static void neither_a_last_byte_nor_a_long_write_hides_a_missing_chip(struct kunit *test)
{
	struct lcdtest *t = lcdtest_fit(test, test->param_value);

	sprintf(t->page, "%s 0x38", t->part->name);
	KUNIT_ASSERT_EQ(test, lcdemu_fit(t->emu, t->page), 0);
	for (unsigned int i = 0; i < 4; i++) {
		lcdemu_set_options(t->emu, &(struct lcdemu_options){
			.lenient = true, .nack_errno = EIO, .nack_full = i & 1,
			.silent_limit = i & 2 ? 26 : 0, .silent_errno = EIO,
		});
		KUNIT_EXPECT_FALSE(test, lcdtest_try_probe(t));
		KUNIT_EXPECT_EQ(test, lcdtest_logged(t, "nxp,subaddresses"), i + 1);
	}
}

static struct kunit_case probe_cases[] = {
	KUNIT_CASE_PARAM(start_up_sends_these_bytes, start_ups_gen_params),
	KUNIT_CASE_PARAM(start_up_assumes_and_reads_nothing, all_modes_gen_params),
	KUNIT_CASE_PARAM(a_chip_that_does_not_answer_fails_the_probe, chips_gen_params),
	KUNIT_CASE(a_silent_second_address_is_named),
	KUNIT_CASE_PARAM(a_lost_first_message_is_sent_again, without_reset_gen_params),
	KUNIT_CASE(a_probe_gives_up_after_a_few_attempts),
	KUNIT_CASE_PARAM(only_a_nack_is_blamed_on_the_wiring, causes_gen_params),
	KUNIT_CASE(refused_data_is_blamed_on_the_subaddress),
	KUNIT_CASE_PARAM(neither_a_last_byte_nor_a_long_write_hides_a_missing_chip,
			 misdescribed_gen_params),
	{ }
};

LCDTEST_SUITE(probe, probe_cases);
