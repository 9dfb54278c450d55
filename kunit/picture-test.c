// SPDX-License-Identifier: GPL-2.0
/* Text and "ram" light the right cells, on every part, mode and cascade. */

#include "fixture.h"

LCDTEST_BOARD_PARAM(all_modes, lcdtest_all_modes);
LCDTEST_BOARD_PARAM(chips, lcdtest_chips);
LCDTEST_NAMED_PARAM(parts, struct lcdtest_part, lcdtest_parts);

static unsigned int digits_that_fit(struct lcdtest *t)
{
	return t->width / DIV_ROUND_UP(8, t->board.backplanes);
}

static void expect_text(struct lcdtest *t, const char *text)
{
	KUNIT_ASSERT_EQ(t->test, lcdtest_try_write(t, "lines/main/message", text), 0);
	lcdemu_blank(t->want, t->width);
	lcdtest_draw_text(t->want, t->board.backplanes, 0, text);
	lcdtest_expect_ram(t, t->want);
}

/* A figure on every digit, and a point on some. */
static void expect_full_line(struct lcdtest *t)
{
	unsigned int digits = digits_that_fit(t), len = 0;
	char *text = kunit_kzalloc(t->test, 2 * digits + 1, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(t->test, text);
	for (unsigned int i = 0; i < digits; i++) {
		text[len++] = '0' + (i + digits) % 10;
		if (!lcdtest_below(t, 3))
			text[len++] = '.';
	}
	expect_text(t, text);
}

static void glass_starts_blank_and_is_never_lit(struct kunit *test)
{
	struct lcdtest *t = lcdtest_fit(test, test->param_value);
	unsigned int first_blank;

	lcdtest_watch(t);
	lcdemu_view(t->emu, LCDEMU_GLASS, t->got);
	first_blank = !lcdemu_same(t->got, t->want);
	lcdtest_probe(t);
	lcdtest_expect_ram(t, t->want);
	KUNIT_EXPECT_EQ(test, lcdemu_pictures(t->emu), first_blank + 1);
	KUNIT_EXPECT_TRUE(test, lcdtest_chip(t).enabled);
}

static void text_lights_the_figures_cells(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);

	expect_text(t, digits_that_fit(t) >= 4 ? "12.34" : "1.2");
	expect_full_line(t);
	expect_text(t, "8");
}

static void ram_lights_its_cells(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);

	for (unsigned int i = 0; i < 3; i++) {
		lcdtest_show_random(t);
		lcdtest_read_ram(t, t->got);
		KUNIT_EXPECT_TRUE(test, lcdemu_same(t->got, t->want));
	}
}

static void flip_and_expect(struct lcdtest *t, unsigned int column, unsigned int row)
{
	lcdemu_put(t->want, column, row, !lcdemu_get(t->want, column, row));
	lcdtest_write_ram(t, t->want);
	lcdtest_expect_ram(t, t->want);
}

/* The ninth cell of a digit in 1:3 and a chip's last cell are among them. */
static void a_cell_changes_without_disturbing_others(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);
	unsigned int rows = t->board.backplanes;

	lcdtest_show_random(t);
	for (unsigned int i = 0; i < 12 * rows; i++) {
		lcdtest_watch(t);
		flip_and_expect(t, (t->width - 6 + i / rows) % t->width, i % rows);
		KUNIT_EXPECT_EQ(test, lcdemu_pictures(t->emu), 2);
	}
}

static void the_last_digit_and_then_the_first(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);

	flip_and_expect(t, t->width - 1, 0);
	flip_and_expect(t, 0, 0);
}

static void every_part_works_in_every_mode(struct kunit *test)
{
	const struct lcdtest_part *part = test->param_value;

	for (unsigned int mode = lcdtest_fewest_backplanes(part); mode <= 4; mode++) {
		struct lcdtest_board board = { part->name, mode, { 1 } };
		struct lcdtest *t = lcdtest_start(test, &board);

		expect_full_line(t);
		lcdtest_show_random(t);
		if (part->subaddresses == 1)
			continue;

		board.chips[0] = BIT(0) | BIT(1) | BIT(part->subaddresses - 1);
		lcdtest_show_random(lcdtest_start(test, &board));
	}
}

static const struct address {
	const char *name;
	u8 address;
} addresses[] = {
	{ "pce85133aug", 0x39 }, { "pcf85132", 0x39 }, { "pcf8533", 0x39 }, { "pca85276", 0x39 },
	{ "pcf8566", 0x3f }, { "pcf8553", 0x3b },
};

LCDTEST_NAMED_PARAM(addresses, struct address, addresses);

static void the_highest_address_works_alone(struct kunit *test)
{
	const struct address *row = test->param_value;
	struct lcdtest *t = lcdtest_fit(test, &(struct lcdtest_board){ row->name, 4, { 1 } });

	sprintf(t->page, "%s %#x", row->name, row->address);
	KUNIT_ASSERT_EQ(test, lcdemu_fit(t->emu, t->page), 0);
	t->addresses[0] = row->address;
	lcdtest_probe(t);
	expect_text(t, "39");
}

static const struct lcdtest_board cascades[] = {
	{ "pcf8533", 4, { 0x03 } },
	{ "pcf8533", 4, { 0x20 } },
	{ "pcf8533", 3, { 0x03 } },
	{ "pcf8533", 3, { 0xb6 } },
	{ "pcf8533", 2, { 0x81, 0x18 } },
	{ "pcf8533", 4, { 0xff, 0xff } },
	{ "pcf8533", 3, { 0xff, 0xff } },
	{ "pcf85132", 4, { 0x0f, 0x0f } },
	{ "pcf85132", 3, { 0x0d, 0x0a } },
	{ "pcf85132", 1, { 0x0f, 0x0f } },
	{ "pca85276", 3, { 0x0f } },
	{ "pca85276", 1, { 0x06, 0x09 } },
	{ "pce85133aug", 3, { 0x01, 0x01 } },
	{ "pcf8562", 3, { 0x07 } },
	{ "pcf8566", 4, { 0xff, 0x01 } },
	{ "pcf85134", 1, { 0x03 } },
	{ "pcf85134", 3, { 0x07, 0x01 } },
};

LCDTEST_BOARD_PARAM(cascades, cascades);

/* In 1:3, and on 60 outputs in static, digits straddle chips. */
static void a_cascade_is_one_display(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);

	KUNIT_EXPECT_EQ(test, lcdtest_read_number(t, "outputs"), t->width);
	expect_full_line(t);
	lcdtest_show_random(t);
}

/* Whether the counter wraps or not, and whoever acknowledges. */
static void the_end_of_each_chip_disturbs_no_other(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);

	lcdtest_show_random(t);
	for (unsigned int i = 0; i < 2 * t->width / t->part->outputs; i++) {
		lcdtest_option(t, no_wrap, i % 2);
		lcdtest_option(t, ack_overrun, i % 2);
		lcdtest_watch(t);
		flip_and_expect(t, (i / 2 + 1) * t->part->outputs - 1, t->board.backplanes - 1);
		KUNIT_EXPECT_EQ(test, lcdemu_pictures(t->emu), 2);
	}
}

static void a_cascade_may_refuse_its_last_bytes(struct kunit *test)
{
	struct lcdtest *t = lcdtest_fit(test, test->param_value);

	lcdtest_option(t, nack_full, true);
	lcdtest_probe(t);
	lcdtest_show_random(t);
	/* In 1:3 a start may have no byte that just fills a chip; the first one costs a restart. */
	if (t->board.backplanes == 3)
		for (unsigned int end = t->part->outputs; end <= t->width; end += t->part->outputs)
			flip_and_expect(t, end - 1, 0);

	for (unsigned int end = t->part->outputs; end <= t->width; end += t->part->outputs) {
		lcdtest_watch(t);
		flip_and_expect(t, end - 1, 0);
		flip_and_expect(t, end - 3, 0);
		KUNIT_EXPECT_EQ(test, lcdemu_pictures(t->emu), 3);
	}
	KUNIT_EXPECT_EQ(test, lcdtest_complaints(t), 0);
}

static struct kunit_case picture_cases[] = {
	KUNIT_CASE_PARAM(glass_starts_blank_and_is_never_lit, all_modes_gen_params),
	KUNIT_CASE_PARAM(text_lights_the_figures_cells, all_modes_gen_params),
	KUNIT_CASE_PARAM(ram_lights_its_cells, all_modes_gen_params),
	KUNIT_CASE_PARAM(a_cell_changes_without_disturbing_others, all_modes_gen_params),
	KUNIT_CASE_PARAM(the_last_digit_and_then_the_first, chips_gen_params),
	KUNIT_CASE_PARAM(every_part_works_in_every_mode, parts_gen_params),
	KUNIT_CASE_PARAM(the_highest_address_works_alone, addresses_gen_params),
	KUNIT_CASE_PARAM(a_cascade_is_one_display, cascades_gen_params),
	KUNIT_CASE_PARAM(the_end_of_each_chip_disturbs_no_other, cascades_gen_params),
	KUNIT_CASE_PARAM(a_cascade_may_refuse_its_last_bytes, cascades_gen_params),
	{ }
};

LCDTEST_SUITE(picture, picture_cases);
