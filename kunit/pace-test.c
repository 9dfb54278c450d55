// SPDX-License-Identifier: GPL-2.0
/*
 * The driver leaves the bus to its other users. A busy machine only makes the
 * driver later, so what these measure are lower bounds on time.
 */

#include "fixture.h"

#define PACE_MS		20
#define SLOW_MS		15
#define STALL_MS	200
#define MAX_PAUSE_MS	500
#define LOG_LINES	5

/* Only the first cell changes, so an update is one transfer. */
static void toggle(struct lcdtest *t)
{
	lcdemu_put(t->want, 0, 0, !lcdemu_get(t->want, 0, 0));
	lcdtest_write_ram(t, t->want);
}

/* Reading "status" would bring the update forward. */
static void wait_for_picture(struct lcdtest *t)
{
	lcdtest_wait(t, lcdtest_view_is(t, LCDEMU_GLASS, t->want));
}

/* From before one update was asked for, until the next reached the chips. */
static s64 two_updates_ms(struct lcdtest *t)
{
	ktime_t start;

	lcdtest_wait(t, !lcdtest_scheduled(t));
	msleep(PACE_MS + 4 * SLOW_MS);
	lcdemu_clear(t->emu);
	start = ktime_get();
	for (unsigned int i = 0; i < 2; i++) {
		toggle(t);
		wait_for_picture(t);
	}

	return ktime_ms_delta(lcdtest_transfer(t, 1)->time, start);
}

static void updates_are_20_ms_apart(struct kunit *test)
{
	KUNIT_EXPECT_GE(test, two_updates_ms(lcdtest_start(test, &lcdtest_chips[2])), PACE_MS);
}

static void a_slow_update_is_followed_by_three_times_the_rest(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &lcdtest_chips[2]);

	lcdtest_option(t, delay_us, SLOW_MS * USEC_PER_MSEC);
	/* The emulator takes the second update's time after its delay. */
	KUNIT_EXPECT_GE(test, two_updates_ms(t), 4 * SLOW_MS + SLOW_MS);
}

static void a_fast_writer_is_coalesced_and_its_last_text_arrives(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &lcdtest_chips[2]);
	ktime_t start = ktime_get();

	lcdemu_clear(t->emu);
	for (unsigned int i = 0; i < 50; i++) {
		lcdtest_write(t, "lines/main/message", "%u", i % 9);
		fsleep(1000);
	}
	lcdtest_write(t, "lines/main/message", "9");
	lcdtest_draw_text(t->want, 4, 0, "9");
	wait_for_picture(t);

	KUNIT_EXPECT_LE(test, lcdtest_counters(t).transfers,
			1 + ktime_ms_delta(ktime_get(), start) / PACE_MS);
}

static void scrolling_keeps_the_pace_too(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &lcdtest_chips[3]);
	ktime_t start = ktime_get();

	lcdemu_clear(t->emu);
	lcdtest_write(t, "lines/main/scroll_step_ms", "1");
	lcdtest_write(t, "lines/main/message", "1-2-3-4-5-6-7-8-9-1-2-3-4-5-6-7-8-9");
	lcdtest_wait(t, lcdtest_counters(t).transfers >= 8);
	KUNIT_EXPECT_GE(test, ktime_ms_delta(lcdtest_transfer(t, 7)->time, start), 7 * PACE_MS);
}

static s64 two_flushed_updates_ms(struct lcdtest *t)
{
	ktime_t start = ktime_get();

	for (unsigned int i = 0; i < 2; i++) {
		toggle(t);
		KUNIT_ASSERT_STREQ(t->test, lcdtest_read(t, "status"), "ok");
		lcdtest_expect_view(t, LCDEMU_GLASS, t->want);
	}

	return ktime_ms_delta(ktime_get(), start);
}

/* A busy machine may take many tries; a driver that waits never gets there. */
static void reading_status_does_not_wait_for_the_pace(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &lcdtest_chips[2]);

	lcdtest_wait(t, two_flushed_updates_ms(t) < PACE_MS);
}

static void in_an_outage_it_does(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &lcdtest_chips[2]);
	ktime_t start = ktime_get();

	lcdtest_option(t, jam, true);
	lcdemu_clear(t->emu);
	toggle(t);
	for (unsigned int i = 0; i < 6; i++)
		KUNIT_EXPECT_STREQ(test, lcdtest_read(t, "status"), "error");

	/* Each attempt ends at its first transfer. */
	for (unsigned int i = 0; i < lcdtest_counters(t).transfers; i++)
		KUNIT_EXPECT_GE(test, ktime_ms_delta(lcdtest_transfer(t, i)->time, start),
				i * PACE_MS);

	lcdtest_option(t, jam, false);
	lcdtest_expect_ram(t, t->want);
}

/* Write and read "status" @count times on a slow bus, with one transfer for each attempt. */
static void expect_a_quarter(struct lcdtest *t, unsigned int count, const char *status)
{
	lcdtest_option(t, delay_us, SLOW_MS * USEC_PER_MSEC);
	lcdemu_clear(t->emu);
	for (unsigned int i = 0; i < count; i++) {
		toggle(t);
		KUNIT_EXPECT_STREQ(t->test, lcdtest_read(t, "status"), status);
	}

	/* The emulator takes a transfer's time after its delay. */
	KUNIT_EXPECT_GE(t->test, ktime_ms_delta(lcdtest_transfer(t, count - 1)->time,
						lcdtest_transfer(t, count - 2)->time), 4 * SLOW_MS);
}

static void a_reader_leaves_three_quarters_of_the_bus(struct kunit *test)
{
	expect_a_quarter(lcdtest_start(test, &lcdtest_chips[2]), 2, "ok");
}

/* The first two retries come sooner than that, reader or not. */
static void so_it_does_in_an_outage(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &lcdtest_chips[2]);

	lcdtest_option(t, jam, true);
	expect_a_quarter(t, 4, "error");
}

/* Waiting the pause out would give only a lower bound. */
static s64 pause_after_a_stall_ms(struct lcdtest *t, unsigned int stall_ms, int error)
{
	lcdtest_stall(t);
	msleep(stall_ms);
	lcdemu_clear(t->emu);
	lcdemu_fail_at(t->emu, 0, error, false);
	lcdtest_option(t, hold, false);

	return lcdtest_pause_ms(t);
}

static void the_pause_after_a_stall_has_a_limit(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &lcdtest_chips[2]);

	KUNIT_EXPECT_LE(test, pause_after_a_stall_ms(t, STALL_MS, 0), MAX_PAUSE_MS);
}

static void a_time_out_does_not_delay_the_first_retry(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &lcdtest_chips[2]);
	s64 ms = pause_after_a_stall_ms(t, 2 * PACE_MS, ETIMEDOUT);

	/* On a busy machine, the retry may have come already. */
	KUNIT_EXPECT_TRUE(test, ms <= PACE_MS || lcdtest_counters(t).transfers > 1);
	KUNIT_EXPECT_EQ(test, lcdtest_counters(t).errors, 1);
}

static void glitches_do_not_flood_the_log_or_hide_an_outage(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &lcdtest_chips[2]);

	for (unsigned int i = 0; i <= 40; i++) {
		lcdtest_option(t, jam, false);
		lcdtest_flush(t);
		lcdtest_option(t, jam, true);
		toggle(t);
		KUNIT_EXPECT_STREQ(test, lcdtest_read(t, "status"), "error");
	}
	KUNIT_EXPECT_EQ(test, lcdtest_said(t, "write to 0x38 failed"), LOG_LINES);

	lcdtest_lift_log_limit(t);
	for (unsigned int i = 0; i < 2; i++)
		lcdtest_read(t, "status");
	KUNIT_EXPECT_EQ(test, lcdtest_said(t, "write to 0x38 failed"), LOG_LINES + 1);
}

static void a_failed_read_is_logged_as_one(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &(struct lcdtest_board){ "pcf8553", 4, { 1 } });

	lcdtest_option(t, jam, true);
	lcdtest_write(t, "refresh_ms", "100");
	lcdtest_wait(t, lcdtest_said(t, "failed"));
	KUNIT_EXPECT_EQ(test, lcdtest_said(t, "read from 0x38 failed"), 1);
}

static struct kunit_case pace_cases[] = {
	KUNIT_CASE(updates_are_20_ms_apart),
	KUNIT_CASE(a_slow_update_is_followed_by_three_times_the_rest),
	KUNIT_CASE(a_fast_writer_is_coalesced_and_its_last_text_arrives),
	KUNIT_CASE(scrolling_keeps_the_pace_too),
	KUNIT_CASE(reading_status_does_not_wait_for_the_pace),
	KUNIT_CASE(in_an_outage_it_does),
	KUNIT_CASE(a_reader_leaves_three_quarters_of_the_bus),
	KUNIT_CASE(so_it_does_in_an_outage),
	KUNIT_CASE(the_pause_after_a_stall_has_a_limit),
	KUNIT_CASE(a_time_out_does_not_delay_the_first_retry),
	KUNIT_CASE(glitches_do_not_flood_the_log_or_hide_an_outage),
	KUNIT_CASE(a_failed_read_is_logged_as_one),
	{ }
};

LCDTEST_SUITE(pace, pace_cases);
