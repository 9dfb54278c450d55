// SPDX-License-Identifier: GPL-2.0
/* The emulator against the PCF8553's data sheet. */

#include <linux/i2c.h>

#include "emulator-script.h"

#define PCF8553		"pcf8553 0x38"
#define PCF8551		"pcf8551 0x38"
#define PCA8561		"pca8561 0x38"
#define RESET		"00 2c"
#define START_8551	"01 04 00 00" ZEROS_10 ZEROS_10
#define START_8561	"01 04 00 00" ZEROS_10 " 00 00"

static void registers_fill_ram_by_backplanes(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, "pcf8553 0x3b");

	script_send(t, RESET ";04 01;08 80 02;17 80;02 01");
	script_expect(t, LCDEMU_GLASS, "0.0 1.1 39.0 39.3");
	script_send(t, "02 0d");
	script_expect(t, LCDEMU_GLASS, "0.0 39.0");
	KUNIT_EXPECT_EQ(test, script_fault(t), LCDEMU_NO_FAULT);

	/* What lies beyond the last register is acknowledged and ignored. */
	KUNIT_EXPECT_EQ(test, script_send(t, "17 00 2c ff;24 ff"), 0);
	script_expect(t, LCDEMU_RAM, "0.0 1.1 39.0");

	script_send(script_fit(test, PCA8561), START_8561 ";06 fe 01;0f 01");
	script_expect(t, LCDEMU_RAM, "0.1 16.3 17.0");
	script_send(script_fit(test, PCF8551), START_8551 ";08 f8 01");
	script_expect(t, LCDEMU_RAM, "0.1 35.0");
}

static void registers_reach_the_settings(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, PCF8553);
	struct lcdemu_settings now;

	script_send(t, RESET " 00 0d 1a 03");
	now = lcdtest_settings(t, 0x38);
	KUNIT_EXPECT_EQ(test, now.frame_hz, 128);
	KUNIT_EXPECT_EQ(test, now.backplanes, 2);
	KUNIT_EXPECT_EQ(test, now.blink_ms, 2000);
	KUNIT_EXPECT_TRUE(test, now.clock_out && now.high_drive && now.half_bias &&
			  now.frame_inversion && !now.enabled && !now.external_clock);
	script_send(t, "01 <3");
	KUNIT_EXPECT_STREQ(test, t->page, "0d 1a 03");

	script_send(t, "04 ff;" RESET ";01 <4");
	KUNIT_EXPECT_STREQ(test, t->page, "04 00 00 00");
	KUNIT_EXPECT_EQ(test, lcdtest_settings(t, 0x38).frame_hz, 64);
	KUNIT_EXPECT_EQ(test, lcdemu_unsent(t->emu), 0);
	KUNIT_EXPECT_EQ(test, script_fault(t), LCDEMU_NO_FAULT);
}

static void reads_give_what_the_chip_holds(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, PCF8553);
	struct lcdemu_transfer transfer;

	script_send(t, RESET ";05 a5 5a 81");
	lcdemu_flip(t->emu, 9, 0);
	lcdemu_clear(t->emu);
	script_send(t, "05 <2");
	KUNIT_EXPECT_STREQ(test, t->page, "a7 5a");
	KUNIT_EXPECT_EQ(test, lcdtest_counters(t).bytes, 2 + 3);
	KUNIT_EXPECT_EQ(test, lcdtest_counters(t).reads, 1);
	KUNIT_ASSERT_EQ(test, lcdemu_trace(t->emu, 1, &transfer), 0);
	KUNIT_EXPECT_TRUE(test, transfer.read && transfer.bytes[0] == 0xa7);

	script_send(t, "<1");
	KUNIT_EXPECT_STREQ(test, t->page, "81");
	script_send(t, "06;<2");
	KUNIT_EXPECT_STREQ(test, t->page, "5a 81");
	KUNIT_EXPECT_EQ(test, script_fault(t), LCDEMU_NO_FAULT);
}

static void reads_work_on_two_wires(struct kunit *test)
{
	struct lcdtest *t = test->priv;

	if (lcdemu_bit_bang(t->emu))
		kunit_skip(test, "no i2c-algo-bit");
	reads_give_what_the_chip_holds(test);
}

static void a_read_can_fail(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, PCF8553);

	script_send(t, RESET);
	lcdemu_fail_at(t->emu, 2 + 2, EIO, false);
	KUNIT_EXPECT_EQ(test, script_send(t, "04 <3"), -EIO);
	script_send(t, "<1");
	KUNIT_EXPECT_EQ(test, script_fault(t), LCDEMU_NO_POINTER);
}

static void missing_outputs_read_as_anything(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, PCA8561);
	u8 byte, seen = 0;

	script_send(t, START_8561);
	for (unsigned int i = 0; i < 32; i++) {
		script_send(t, "06 <1");
		KUNIT_ASSERT_EQ(test, kstrtou8(t->page, 16, &byte), 0);
		seen |= byte;
	}
	KUNIT_EXPECT_EQ(test, seen, 0xfc);
}

static int smbus_read(struct lcdtest *t, u8 command, int size, union i2c_smbus_data *data)
{
	return i2c_smbus_xfer(lcdemu_adapter(t->emu), 0x38, 0, I2C_SMBUS_READ, command, size, data);
}

static void smbus_adapters_read(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, PCF8553);
	union i2c_smbus_data data = { .block = { 3 } };

	script_send(t, RESET ";04 11 22 33 44");
	lcdtest_option(t, smbus, LCDEMU_SMBUS_BLOCKS);
	KUNIT_EXPECT_EQ(test, smbus_read(t, 5, I2C_SMBUS_I2C_BLOCK_DATA, &data), 0);
	KUNIT_EXPECT_EQ(test, memcmp(data.block, "\x03\x22\x33\x44", 4), 0);
	lcdtest_option(t, max_read_len, 2);
	KUNIT_EXPECT_EQ(test, smbus_read(t, 5, I2C_SMBUS_I2C_BLOCK_DATA, &data), -EOPNOTSUPP);

	lcdtest_option(t, smbus, LCDEMU_SMBUS_WORDS);
	KUNIT_EXPECT_EQ(test, smbus_read(t, 4, I2C_SMBUS_WORD_DATA, &data), 0);
	KUNIT_EXPECT_EQ(test, data.word, 0x2211);
	KUNIT_EXPECT_EQ(test, smbus_read(t, 0, I2C_SMBUS_BYTE, &data), 0);
	KUNIT_EXPECT_EQ(test, data.byte, 0x33);
	KUNIT_EXPECT_EQ(test, smbus_read(t, 7, I2C_SMBUS_BYTE_DATA, &data), 0);
	KUNIT_EXPECT_EQ(test, data.byte, 0x44);
	KUNIT_EXPECT_EQ(test, script_fault(t), LCDEMU_NO_FAULT);
}

static void some_adapters_cannot_read(struct kunit *test)
{
	struct lcdtest *t = script_fit(test, PCF8553);
	struct i2c_adapter *adapter = lcdemu_adapter(t->emu);

	lcdtest_option(t, no_read, LCDEMU_READS_LACKING);
	KUNIT_EXPECT_FALSE(test, i2c_check_functionality(adapter, I2C_FUNC_SMBUS_READ_BYTE_DATA));
	KUNIT_EXPECT_EQ(test, script_send(t, RESET ";04 <1"), -EOPNOTSUPP);
	lcdtest_option(t, no_read, LCDEMU_READS_REFUSED);
	KUNIT_EXPECT_TRUE(test, i2c_check_functionality(adapter, I2C_FUNC_SMBUS_READ_BYTE_DATA));
	KUNIT_EXPECT_EQ(test, script_send(t, "04 <1"), -EOPNOTSUPP);
	KUNIT_EXPECT_EQ(test, lcdemu_unsent(t->emu), 0);
}

static void these_parts_do_not_cascade(struct kunit *test)
{
	struct lcdtest *t = test->priv;

	KUNIT_EXPECT_EQ(test, lcdemu_fit(t->emu, "pcf8553 0x38 0x39"), -EINVAL);
	KUNIT_EXPECT_EQ(test, lcdemu_fit(t->emu, "pcf8553 0x38:0,1"), -EINVAL);
	KUNIT_EXPECT_EQ(test, lcdemu_fit(t->emu, "pcf8553 0x38 pcf8553 0x3a"), 0);
}

static const struct script_breach breaches[] = {
	{ "a start by the reset", PCF8553, RESET ";02 01" },
	{ "a start without one", PCF8551, START_8551 ";02 01" },
	{ "blanking and reading before the reset", PCF8553, "02 00;01 <23" },
	{ "no reset", PCF8553, START_8551, LCDEMU_NOT_STARTED },
	{ "a reset code that is not known", PCF8551, RESET, LCDEMU_BAD_BYTE },
	{ "a setting straight after the reset", PCF8553, RESET " 04", LCDEMU_BAD_BYTE },
	{ "a reserved bit", PCF8553, RESET ";03 08", LCDEMU_BAD_BYTE },
	{ "a third bit of frame rate", PCF8551, "01 10", LCDEMU_BAD_BYTE },
	{ "the same where it exists", PCA8561, "01 10" },
	{ "CLK both ways", PCF8553, RESET ";01 03", LCDEMU_BAD_BYTE },
	{ "enabled within the first run", PCA8561, "01 04 01 00" ZEROS_10, LCDEMU_ASSUMED },
	{ "only the rows of the mode", PCA8561, "01 04 0c 00 0 0 0;02 0d" },
	{ "a mode with more rows", PCA8561, "01 04 0c 00 0 0 0;02 09", LCDEMU_UNWRITTEN },
	{ "a pointer beyond the RAM", PCA8561, "10", LCDEMU_OVERRUN },
	{ "a write beyond it", PCA8561, "0f 00 00", LCDEMU_OVERRUN },
	{ "a read beyond it", PCF8553, "17 <2", LCDEMU_OVERRUN },
	{ "a read with no pointer", PCF8553, "<1", LCDEMU_NO_POINTER },
	{ "an external clock", PCF8553, "clock+;" RESET ";01 02 01;02 00;clock-" },
	{ "the same not chosen", PCF8553, "clock+;" RESET ";02 01", LCDEMU_DC },
	{ "the same stopped", PCF8553, "clock+;" RESET ";01 02 01;clock-", LCDEMU_DC },
	{ "supplies in turn", PCF8553, "vdd+;vlcd+;" RESET ";02 01;02 00;vlcd-;vdd-" },
	{ "VDD off first", PCF8553, "vdd+;vlcd+;vdd-", LCDEMU_SUPPLY },
	{ "power off while enabled", PCF8553, RESET ";02 01;vlcd-", LCDEMU_SUPPLY },
};

LCDTEST_NAMED_PARAM(breach, struct script_breach, breaches);

static struct kunit_case emulator_registers_cases[] = {
	KUNIT_CASE(registers_fill_ram_by_backplanes),
	KUNIT_CASE(registers_reach_the_settings),
	KUNIT_CASE(reads_give_what_the_chip_holds),
	KUNIT_CASE(reads_work_on_two_wires),
	KUNIT_CASE(a_read_can_fail),
	KUNIT_CASE(missing_outputs_read_as_anything),
	KUNIT_CASE(smbus_adapters_read),
	KUNIT_CASE(some_adapters_cannot_read),
	KUNIT_CASE(these_parts_do_not_cascade),
	KUNIT_CASE_PARAM(script_meets_the_rules, breach_gen_params),
	{ }
};

LCDTEST_SUITE(emulator_registers, emulator_registers_cases);
