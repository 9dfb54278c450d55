// SPDX-License-Identifier: GPL-2.0
/* On the parts that can be read, a refresh looks first, and writes only if it must. */

#include "fixture.h"

#define LOST	"has lost"

static const struct lcdtest_board readable[] = {
	{ "pcf8553", 4, { 1 } }, { "pcf8551", 2, { 1 } }, { "pca8561", 3, { 1 } },
};

LCDTEST_BOARD_PARAM(readable, readable);

/* More than the register's address, which a read needs too. */
static bool writes(const struct lcdemu_transfer *transfer)
{
	return !transfer->read && transfer->len > 1;
}

static unsigned int count_writes(struct lcdtest *t)
{
	unsigned int count = 0;

	for (unsigned int i = 0; i < lcdtest_counters(t).transfers; i++)
		count += writes(lcdtest_transfer(t, i));

	return count;
}

/* Leaves the glass's picture in t->want. */
static void start_refreshing(struct lcdtest *t)
{
	lcdtest_show_random(t);
	lcdtest_shown(t->want, t->want, t->board.backplanes, 0);
	lcdemu_clear(t->emu);
	lcdtest_write(t, "refresh_ms", "100");
}

/* Reading "status" waits for the one that is under way. */
static void wait_for_refresh(struct lcdtest *t)
{
	unsigned int transfers;

	lcdtest_flush(t);
	transfers = lcdtest_counters(t).transfers;
	lcdtest_wait(t, lcdtest_counters(t).transfers > transfers);
	lcdtest_flush(t);
}

/* Backplanes that the mode does not use, and outputs that the part lacks, hold anything. */
static void a_healthy_chip_is_only_read(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);

	lcdtest_write(t, "blink", "%u", strcmp(t->part->name, "pca8561") ? 1000 : 0);
	start_refreshing(t);
	if (t->board.backplanes < 4)
		lcdemu_flip(t->emu, 0, 3);
	wait_for_refresh(t);
	wait_for_refresh(t);

	KUNIT_EXPECT_GE(test, lcdtest_counters(t).reads, 2);
	KUNIT_EXPECT_EQ(test, count_writes(t), 0);
	KUNIT_EXPECT_EQ(test, lcdtest_complaints(t), 0);
}

static void the_first_and_the_last_cell_are_checked(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);

	start_refreshing(t);
	for (unsigned int last = 0; last <= 1; last++) {
		lcdemu_flip(t->emu, last * (t->width - 1), last * (t->board.backplanes - 1));
		wait_for_refresh(t);
		lcdtest_expect_view(t, LCDEMU_GLASS, t->want);
	}
}

static void every_setting_is_checked(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &readable[0]);
	const struct lcdemu_settings right = lcdtest_chip(t);
	struct lcdemu_settings wrong[9];

	for (unsigned int i = 0; i < ARRAY_SIZE(wrong); i++)
		wrong[i] = right;
	wrong[0].frequency = 3;
	wrong[1].external_clock = true;
	wrong[2].clock_out = true;
	wrong[3].high_drive = true;
	wrong[4].backplanes = 3;
	wrong[5].half_bias = true;
	wrong[6].enabled = false;
	wrong[7].blink = 1;
	wrong[8].frame_inversion = true;

	start_refreshing(t);
	for (unsigned int i = 0; i < ARRAY_SIZE(wrong); i++) {
		KUNIT_ASSERT_EQ(test, lcdemu_upset(t->emu, 0x38, &wrong[i]), 0);
		wait_for_refresh(t);
		lcdtest_expect_settings(t, &right);
		lcdtest_expect_view(t, LCDEMU_GLASS, t->want);
	}
}

/* How many times refreshes went from finding nothing wrong to writing. */
static unsigned int count_outages(struct lcdtest *t)
{
	unsigned int transfers = lcdtest_counters(t).transfers, count = 0;
	bool wrote = false, wrote_before = false;

	for (unsigned int i = 0; i < transfers; i++) {
		const struct lcdemu_transfer *transfer = lcdtest_transfer(t, i);

		if (transfer->read) {
			wrote_before = wrote;
			wrote = false;
		} else if (writes(transfer) && !wrote) {
			wrote = true;
			count += !wrote_before;
		}
	}

	return count;
}

/* A busy machine may let a refresh find nothing wrong, which ends an outage early. */
static void a_loss_is_logged_once_an_outage(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &readable[0]);

	start_refreshing(t);
	for (unsigned int outage = 0; outage < 2; outage++) {
		for (unsigned int i = 0; i < 3; i++) {
			lcdemu_flip(t->emu, 0, 0);
			wait_for_refresh(t);
		}
		wait_for_refresh(t);
	}

	KUNIT_EXPECT_GE(test, lcdtest_logged(t, LOST), 2);
	KUNIT_EXPECT_EQ(test, lcdtest_logged(t, LOST), count_outages(t));
}

static const struct adapter {
	const char *name;
	struct lcdemu_options options;
	bool reads;
} adapters[] = {
	{ "reads of up to 4 bytes", { .max_read_len = 4 }, true },
	{ "SMBus only", { .smbus = LCDEMU_SMBUS_BLOCKS }, true },
	{ "SMBus bytes and words only", { .smbus = LCDEMU_SMBUS_WORDS }, true },
	{ "cannot read", { .no_read = LCDEMU_READS_LACKING } },
	{ "cannot read, and does not say so", { .no_read = LCDEMU_READS_REFUSED } },
	{ "SMBus writes only", { .smbus = LCDEMU_SMBUS_BLOCKS, .no_read = LCDEMU_READS_LACKING } },
};

LCDTEST_NAMED_PARAM(adapters, struct adapter, adapters);

static void an_adapter_that_cannot_read_sends_again(struct kunit *test)
{
	const struct adapter *adapter = test->param_value;
	struct lcdtest *t = lcdtest_fit(test, &readable[0]);

	lcdemu_set_options(t->emu, &adapter->options);
	lcdtest_probe(t);
	start_refreshing(t);
	lcdtest_watch(t);
	wait_for_refresh(t);
	KUNIT_EXPECT_EQ(test, !count_writes(t), adapter->reads);
	KUNIT_EXPECT_EQ(test, lcdemu_pictures(t->emu), 1);
	KUNIT_EXPECT_EQ(test, lcdtest_complaints(t), 0);

	lcdemu_brown_out(t->emu);
	wait_for_refresh(t);
	lcdtest_expect_view(t, LCDEMU_GLASS, t->want);
}

/* The cell is wrong, so the failure strikes the read first, and later the repair. */
static void a_refresh_fails_at_every_byte(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &(struct lcdtest_board){ "pca8561", 1, { 1 } });
	unsigned int byte = 0;

	start_refreshing(t);
	do {
		lcdtest_write(t, "refresh_ms", "0");
		lcdtest_flush(t);
		lcdemu_clear(t->emu);
		lcdemu_flip(t->emu, 0, 0);
		lcdemu_fail_at(t->emu, byte++, EREMOTEIO, lcdtest_below(t, 2));
		lcdtest_write(t, "refresh_ms", "100");
		lcdtest_wait(t, lcdtest_counters(t).transfers);
		lcdtest_read(t, "status");
		lcdtest_expect_ram(t, t->want);
	} while (lcdtest_counters(t).errors);
	lcdemu_fail_at(t->emu, 0, 0, false);
	KUNIT_EXPECT_GT(test, byte, 9);
}

static void a_loss_counts_against_the_logs_limit(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &readable[0]);

	for (unsigned int i = 0; i < 5; i++) {
		lcdemu_fail_at(t->emu, 0, EIO, false);
		lcdtest_write(t, "lines/main/message", "%u", i);
		lcdtest_run_worker(t);
		lcdtest_flush(t);
	}

	start_refreshing(t);
	lcdemu_flip(t->emu, 0, 0);
	wait_for_refresh(t);
	lcdtest_expect_view(t, LCDEMU_GLASS, t->want);
	KUNIT_EXPECT_EQ(test, lcdtest_said(t, LOST), 0);
}

static struct kunit_case readback_cases[] = {
	KUNIT_CASE_PARAM(a_healthy_chip_is_only_read, readable_gen_params),
	KUNIT_CASE_PARAM(the_first_and_the_last_cell_are_checked, readable_gen_params),
	KUNIT_CASE(every_setting_is_checked),
	KUNIT_CASE(a_loss_is_logged_once_an_outage),
	KUNIT_CASE(a_loss_counts_against_the_logs_limit),
	KUNIT_CASE_PARAM(an_adapter_that_cannot_read_sends_again, adapters_gen_params),
	KUNIT_CASE(a_refresh_fails_at_every_byte),
	{ }
};

LCDTEST_SUITE(readback, readback_cases);
