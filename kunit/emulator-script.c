// SPDX-License-Identifier: GPL-2.0
/* Scripts for the emulator's own suites. */

#include <linux/delay.h>
#include <linux/i2c.h>

#include "emulator-script.h"

struct lcdtest *script_fit(struct kunit *test, const char *chips)
{
	struct lcdtest *t = test->priv;

	KUNIT_ASSERT_EQ(test, lcdemu_fit(t->emu, chips), 0);
	lcdemu_clear(t->emu);
	lcdemu_clear_faults(t->emu);
	lcdtest_option(t, lenient, true);

	return t;
}

static u16 first_address(struct lcdtest *t)
{
	struct lcdemu_settings settings;
	u16 address = 0x38;

	while (lcdemu_settings(t->emu, address, &settings))
		address++;

	return address;
}

static int transfer(struct lcdtest *t, char *text)
{
	u8 out[96], in[32];
	struct i2c_msg msgs[] = { { first_address(t), 0, 0, out }, { 0, I2C_M_RD, 0, in } };
	char *word;
	int ret;

	while ((word = strsep(&text, " "))) {
		if (*word == '@')
			KUNIT_ASSERT_EQ(t->test, kstrtou16(word + 1, 16, &msgs[0].addr), 0);
		else if (*word == '<')
			KUNIT_ASSERT_EQ(t->test, kstrtou16(word + 1, 10, &msgs[1].len), 0);
		else if (*word)
			KUNIT_ASSERT_EQ(t->test, kstrtou8(word, 16, &out[msgs[0].len++]), 0);
	}
	msgs[1].addr = msgs[0].addr;

	if (msgs[1].len && !msgs[0].len)
		ret = i2c_transfer(lcdemu_adapter(t->emu), &msgs[1], 1);
	else
		ret = i2c_transfer(lcdemu_adapter(t->emu), msgs, msgs[1].len ? 2 : 1);
	sprintf(t->page, "%*ph", ret < 0 ? 0 : msgs[1].len, in);

	return min(ret, 0);
}

static int step(struct lcdtest *t, char *text)
{
	static const char * const switches[] = {
		"vdd-", "vdd+", "vlcd-", "vlcd+", "clock-", "clock+",
	};
	int i = match_string(switches, ARRAY_SIZE(switches), text);

	if (i >= 0)
		lcdemu_set_input(t->emu, LCDEMU_VDD + i / 2, i % 2 ? LCDEMU_ON : LCDEMU_OFF);
	else if (!strcmp(text, "wait"))
		fsleep(2000);
	else
		return transfer(t, text);

	return 0;
}

int script_send(struct lcdtest *t, const char *script)
{
	char *rest = t->page + PAGE_SIZE / 2, *text;
	int ret = 0;

	strscpy(rest, script, PAGE_SIZE / 2);
	while ((text = strsep(&rest, ";")))
		ret = step(t, text);

	return ret;
}

void script_expect(struct lcdtest *t, enum lcdemu_view view, const char *cells)
{
	unsigned int column, row;
	int len;

	lcdemu_view(t->emu, view, t->want);
	lcdemu_blank(t->want, t->want->width);
	for (; sscanf(cells, "%u.%u%n", &column, &row, &len) == 2; cells += len)
		lcdemu_put(t->want, column, row, true);
	lcdtest_expect_view(t, view, t->want);
}

void script_meets_the_rules(struct kunit *test)
{
	const struct script_breach *breach = test->param_value;
	struct lcdtest *t = script_fit(test, breach->fit);

	script_send(t, breach->script);
	KUNIT_EXPECT_EQ(test, script_fault(t), breach->fault);
}

void script_expect_too_soon(struct kunit *test, const char *chips, const char *script,
			    unsigned int us, enum lcdemu_fault fault)
{
	unsigned long end = jiffies + 20 * HZ;
	struct lcdtest *t;
	ktime_t start;

	do {
		t = script_fit(test, chips);
		start = ktime_get();
		script_send(t, script);
	} while (!script_fault(t) && ktime_us_delta(ktime_get(), start) >= us &&
		 time_before(jiffies, end));

	KUNIT_EXPECT_EQ(test, script_fault(t), fault);
}
