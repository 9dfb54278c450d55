// SPDX-License-Identifier: GPL-2.0
/* The emulator's adapters and boards: every other suite trusts them. */

#include <linux/i2c.h>

#include "emulator-script.h"

#define PCF8576		"pcf8576 0x38"
/* In static mode, and enabled. */
#define START		"c1 f8 f0 e0 00 0 0 0 0 0;e0 49"
/* Commands, and a data byte for a chip that is not there */
#define DATA_NACK	"e1 00 00"

static void a_nack_of_data_has_its_own_error(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, PCF8576);

	lcdtest_option(t, nack_errno, ENXIO);
	KUNIT_EXPECT_EQ(test, script_send(t, DATA_NACK), -ENXIO);
	lcdtest_option(t, data_errno, ECONNREFUSED);
	lcdtest_option(t, log_nacks, true);
	KUNIT_EXPECT_EQ(test, script_send(t, DATA_NACK), -ECONNREFUSED);
	KUNIT_EXPECT_EQ(test, script_send(t, "@39 40"), -ENXIO);
	KUNIT_EXPECT_EQ(test, lcdtest_counters(t).data_nacks, 2);
	KUNIT_EXPECT_EQ(test, lcdtest_logged(t, "NACK of data"), 1);

	lcdtest_option(t, hide_nacks, true);
	KUNIT_EXPECT_EQ(test, script_send(t, DATA_NACK), 0);
	KUNIT_EXPECT_EQ(test, script_send(t, "@39 40"), -ENXIO);
}

static void a_limit_can_go_undeclared(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, PCF8576);

	script_send(t, START);
	lcdemu_clear(t->emu);
	lcdtest_option(t, silent_limit, 3);
	KUNIT_EXPECT_NULL(test, lcdemu_adapter(t->emu)->quirks);
	KUNIT_EXPECT_EQ(test, script_send(t, "00 40 40 40"), -EINVAL);
	KUNIT_EXPECT_EQ(test, lcdtest_counters(t).bytes, 0);
	KUNIT_EXPECT_EQ(test, lcdtest_counters(t).refused, 1);
	KUNIT_EXPECT_EQ(test, script_send(t, "00 80 80"), 0);
	script_expect(t, LCDEMU_GLASS, "0.0 8.0");
	KUNIT_EXPECT_EQ(test, script_fault(t), LCDEMU_NO_FAULT);
}

static void a_limit_can_look_like_a_nack(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, PCF8576);

	script_send(t, START);
	lcdtest_option(t, silent_limit, 3);
	lcdtest_option(t, silent_errno, EIO);
	KUNIT_EXPECT_EQ(test, script_send(t, "00 40 40 40"), -EIO);
	script_expect(t, LCDEMU_GLASS, "");
	KUNIT_EXPECT_EQ(test, lcdemu_selected(t->emu, 0x38), -1);

	lcdtest_option(t, silent_sends, 2);
	KUNIT_EXPECT_EQ(test, script_send(t, "00 40 40 40"), -EIO);
	script_expect(t, LCDEMU_GLASS, "1.0");
	KUNIT_EXPECT_EQ(test, script_send(t, "00 80 80"), 0);
	script_expect(t, LCDEMU_GLASS, "0.0 8.0");
}

static void the_first_message_can_be_lost(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, "pca85276 0x38");

	lcdtest_option(t, lose_first, 1);
	KUNIT_EXPECT_EQ(test, script_send(t, "@0;40"), 0);

	/* Without the zero byte, the first command takes its place. */
	lcdemu_brown_out(t->emu);
	lcdtest_option(t, empty_write, LCDEMU_EMPTY_FAKED);
	KUNIT_EXPECT_EQ(test, script_send(t, "@0"), 0);
	lcdtest_option(t, empty_write, LCDEMU_EMPTY_REFUSED);
	KUNIT_EXPECT_EQ(test, script_send(t, "@0"), -EINVAL);
	KUNIT_EXPECT_EQ(test, script_send(t, "40"), -EREMOTEIO);
	KUNIT_EXPECT_EQ(test, script_send(t, "@0;c0 70"), 0);
	KUNIT_EXPECT_EQ(test, script_fault(t), LCDEMU_NO_FAULT);

	KUNIT_EXPECT_EQ(test, script_send(script_fit(test, PCF8576), "40"), 0);
}

static void a_transfer_fails_at_the_chosen_byte(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, PCF8576);

	script_send(t, START);
	lcdemu_clear(t->emu);
	lcdemu_fail_at(t->emu, 2 + 2, EIO, false);
	KUNIT_EXPECT_EQ(test, script_send(t, "49;00 80 80"), -EIO);
	KUNIT_EXPECT_EQ(test, lcdtest_counters(t).bytes, 2 + 3);
	script_expect(t, LCDEMU_GLASS, "");

	lcdemu_fail_at(t->emu, 2, ENXIO, true);
	KUNIT_EXPECT_EQ(test, script_send(t, "00 80 80"), -ENXIO);
	script_expect(t, LCDEMU_GLASS, "0.0");
	KUNIT_EXPECT_EQ(test, script_send(t, "40"), 0);

	lcdtest_option(t, fail_sticks, true);
	lcdemu_fail_at(t->emu, 1, EIO, false);
	KUNIT_EXPECT_EQ(test, script_send(t, "40;40"), -EREMOTEIO);
}

static void bits_take_time(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, PCF8576);
	struct lcdemu_transfer transfer;
	ktime_t start = ktime_get();

	lcdtest_option(t, bus_khz, 100);
	script_send(t, "c0 e0 00" ZEROS_10);
	KUNIT_EXPECT_GE(test, ktime_us_delta(ktime_get(), start), 1280);
	KUNIT_EXPECT_EQ(test, lcdtest_counters(t).wire_ns, (14 * 9 + 2) * 10000);
	KUNIT_EXPECT_GE(test, lcdtest_counters(t).held_ns, lcdtest_counters(t).wire_ns);

	lcdtest_option(t, bus_khz, 400);
	script_send(t, "40");
	KUNIT_ASSERT_EQ(test, lcdemu_trace(t->emu, 1, &transfer), 0);
	KUNIT_EXPECT_EQ(test, ktime_sub(transfer.end, transfer.time), (2 * 9 + 2) * 2500);
}

static void the_kernel_can_bang_the_bits(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, PCF8576);
	u8 bytes[] = { 0xe1, 0x00, 0x00 };
	struct i2c_msg msg = { 0x38, I2C_M_IGNORE_NAK, sizeof(bytes), bytes };

	if (lcdemu_bit_bang(t->emu))
		kunit_skip(test, "no i2c-algo-bit");

	KUNIT_EXPECT_EQ(test, script_send(t, START ";00 81 40"), 0);
	script_expect(t, LCDEMU_GLASS, "0.0 7.0 9.0");
	KUNIT_EXPECT_EQ(test, script_fault(t), LCDEMU_NO_FAULT);

	lcdemu_clear(t->emu);
	KUNIT_EXPECT_EQ(test, script_send(t, "@39 40"), -ENXIO);
	KUNIT_EXPECT_EQ(test, lcdtest_counters(t).bytes, 4);

	KUNIT_EXPECT_EQ(test, script_send(t, DATA_NACK), -EIO);
	KUNIT_EXPECT_EQ(test, i2c_transfer(lcdemu_adapter(t->emu), &msg, 1), 1);
	KUNIT_EXPECT_EQ(test, lcdtest_logged(t, "NAK bailout"), 1);
	KUNIT_EXPECT_EQ(test, lcdtest_counters(t).data_nacks, 1);
}

static void supplies_may_not_rest_apart(struct kunit *test)
{
	static const struct script_breach rests[] = {
		{ .script = "vdd-", .fault = LCDEMU_SUPPLY },
		{ .script = "vlcd-" },
		{ .script = "vdd+", .fault = LCDEMU_SUPPLY },
		{ .script = "vlcd+" },
	};
	struct lcdtest *t = script_fit(test, PCF8576);

	for (unsigned int i = 0; i < ARRAY_SIZE(rests); i++) {
		lcdemu_clear_faults(t->emu);
		script_send(t, rests[i].script);
		KUNIT_EXPECT_EQ(test, script_fault(t), LCDEMU_NO_FAULT);
		lcdemu_rest(t->emu);
		KUNIT_EXPECT_EQ(test, script_fault(t), rests[i].fault);
	}
}

static void some_glass_stays_lit_without_vlcd(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, PCF8576);

	script_send(t, START ";00 80;vlcd-");
	script_expect(t, LCDEMU_GLASS, "0.0");
	script_send(script_fit(test, "pcf8576d 0x38"), START ";00 80");
	script_expect(t, LCDEMU_GLASS, "");
}

static const struct script_breach breaches[] = {
	{ "no clock and no VLCD", "pcf8576d 0x38", START ";vlcd-;clock-" },
	{ "the same below VDD", PCF8576, START ";vlcd-;clock-", LCDEMU_DC },
	{ "the same, enabled last", PCF8576, "vlcd-;clock-;" START, LCDEMU_DC },
	{ "the same with no VDD", PCF8576, START ";vlcd-;vdd-;clock-" },
	{ "a read", PCF8576, "<1", LCDEMU_READ },
};

LCDTEST_NAMED_PARAM(breach, struct script_breach, breaches);

static void two_writes_in_a_transfer_are_a_fault(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, PCF8576);
	u8 byte = 0x40;
	struct i2c_msg msgs[] = { { 0x38, 0, 1, &byte }, { 0x38, 0, 1, &byte } };

	KUNIT_EXPECT_EQ(test, i2c_transfer(lcdemu_adapter(t->emu), msgs, 2), 2);
	KUNIT_EXPECT_EQ(test, script_fault(t), LCDEMU_COMBINED);
}

static void unwired_acknowledges_need_a_deaf_adapter(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, PCF8576);
	u8 byte = 0x42;
	struct i2c_msg msg = { 0x38, I2C_M_IGNORE_NAK, 1, &byte };

	lcdtest_option(t, no_ack, true);
	KUNIT_EXPECT_EQ(test, i2c_transfer(lcdemu_adapter(t->emu), &msg, 1), -EREMOTEIO);
	lcdtest_option(t, ignore_nak, LCDEMU_IGNORE_NAK_CLAIMED);
	KUNIT_EXPECT_TRUE(test, i2c_check_functionality(lcdemu_adapter(t->emu),
							I2C_FUNC_PROTOCOL_MANGLING));
	KUNIT_EXPECT_EQ(test, i2c_transfer(lcdemu_adapter(t->emu), &msg, 1), -EREMOTEIO);
	lcdtest_option(t, ignore_nak, LCDEMU_IGNORE_NAK_HONOURED);
	KUNIT_EXPECT_EQ(test, i2c_transfer(lcdemu_adapter(t->emu), &msg, 1), 1);
	KUNIT_EXPECT_EQ(test, lcdtest_settings(t, 0x38).backplanes, 2);
}

static struct kunit_case emulator_bus_cases[] = {
	KUNIT_CASE(a_nack_of_data_has_its_own_error),
	KUNIT_CASE(a_limit_can_go_undeclared),
	KUNIT_CASE(a_limit_can_look_like_a_nack),
	KUNIT_CASE(the_first_message_can_be_lost),
	KUNIT_CASE(a_transfer_fails_at_the_chosen_byte),
	KUNIT_CASE(bits_take_time),
	KUNIT_CASE(the_kernel_can_bang_the_bits),
	KUNIT_CASE(supplies_may_not_rest_apart),
	KUNIT_CASE(some_glass_stays_lit_without_vlcd),
	KUNIT_CASE_PARAM(script_meets_the_rules, breach_gen_params),
	KUNIT_CASE(two_writes_in_a_transfer_are_a_fault),
	KUNIT_CASE(unwired_acknowledges_need_a_deaf_adapter),
	{ }
};

LCDTEST_SUITE(emulator_bus, emulator_bus_cases);
