// SPDX-License-Identifier: GPL-2.0
/* How many bytes an update takes. They are exact, so they are tests. */

#include <linux/bitops.h>

#include "floor.h"

LCDTEST_BOARD_PARAM(all_modes, lcdtest_all_modes);

static const struct count {
	const char *name;
	struct lcdtest_board board;
	unsigned int one_digit, every_cell;
} counts[] = {
	{ "pca85276", { "pca85276", 4, { 1 } }, 3, 22 },
	{ "pcf8533", { "pcf8533", 4, { 1 } }, 5, 44 },
	{ "pce85133aug", { "pce85133aug", 4, { 1 } }, 7, 46 },
	{ "pcf85132", { "pcf85132", 4, { 1 } }, 7, 86 },
	{ "8 x pcf8533", { "pcf8533", 4, { 0xff } }, 5, 324 },
	{ "4 x pcf85132", { "pcf85132", 4, { 0x0f } }, 7, 326 },
	{ "pcf8533, static", { "pcf8533", 1, { 1 } }, 5, 14 },
	{ "pcf8533, 1:3", { "pcf8533", 3, { 1 } }, 5, 65 },
	{ "bu9796", { "bu9796", 4, { 1 } }, 3, 12 },
	{ "bu9792", { "bu9792", 4, { 1 } }, 3, 20 },
	{ "pcf8553, static", { "pcf8553", 1, { 1 } }, 3, 7 },
	{ "ht16c21", { "ht16c21", 4, { 1 } }, 4, 13 },
	{ "ht16c22", { "ht16c22", 4, { 1 } }, 3, 24 },
};

LCDTEST_NAMED_PARAM(counts, struct count, counts);

/* Go to @to, and leave in @floor what that could have taken. */
static unsigned int bytes_to(struct lcdtest *t, const struct lcdemu_image *to, unsigned int *floor)
{
	*floor = lcdtest_floor(t, t->want, to);
	*t->want = *to;
	lcdemu_clear(t->emu);
	lcdtest_write_ram(t, to);
	lcdtest_expect_ram(t, to);
	KUNIT_EXPECT_EQ(t->test, lcdtest_counters(t).redundant, 0);

	return lcdtest_counters(t).bytes;
}

/* Leaves the first chip selected, and the bank shown at both addresses. */
static struct lcdemu_image *warm_up(struct lcdtest *t)
{
	struct lcdemu_image *image = lcdtest_image(t);
	unsigned int floor;

	*image = *t->want;
	lcdemu_put(image, 0, 0, !lcdemu_get(image, 0, 0));
	if (t->board.chips[1])
		lcdemu_put(image, t->width - 1, 0, !lcdemu_get(image, t->width - 1, 0));
	bytes_to(t, image, &floor);

	return image;
}

static void one_digit_and_every_cell(struct kunit *test)
{
	const struct count *count = test->param_value;
	struct lcdtest *t = lcdtest_start(test, &count->board);
	struct lcdemu_image *image = warm_up(t);
	unsigned int floor;

	lcdtest_draw_text(image, count->board.backplanes, 2, "8.");
	KUNIT_EXPECT_EQ(test, bytes_to(t, image, &floor), count->one_digit);
	KUNIT_EXPECT_EQ(test, floor, count->one_digit);

	lcdtest_invert(image);
	lcdtest_shown(image, image, count->board.backplanes, 0);
	KUNIT_EXPECT_EQ(test, bytes_to(t, image, &floor), count->every_cell);
	KUNIT_EXPECT_EQ(test, floor, count->every_cell);
}

static const struct cells {
	const char *name;
	unsigned int every_cell;
	struct { u8 column, bytes; } in_turn[6];
} cells[] = {
	{ "pcf8553", 22, { { 0, 3 }, { 39, 3 }, { 17, 3 } } },
	{ "pcf8551", 22, { { 0, 3 }, { 35, 3 } } },
	{ "pca8561", 14, { { 0, 3 }, { 17, 3 } } },
	{ "bu9796", 12, { { 0, 3 }, { 19, 3 }, { 7, 3 } } },
	{ "bu9792", 20, { { 0, 3 }, { 35, 4 }, { 34, 3 }, { 32, 3 }, { 5, 4 }, { 30, 3 } } },
	{ "ht16c21", 13, { { 0, 4 }, { 19, 4 }, { 7, 4 } } },
	{ "ht16c22", 24, { { 0, 3 }, { 43, 3 }, { 7, 3 } } },
	{ "ht16c23", 31, { { 0, 4 }, { 55, 4 } } },
	{ "ht16c24", 39, { { 0, 4 }, { 71, 4 } } },
};

LCDTEST_NAMED_PARAM(cells, struct cells, cells);

static void one_cell_and_every_cell(struct kunit *test)
{
	const struct cells *row = test->param_value;
	struct lcdtest *t = lcdtest_start(test, &(struct lcdtest_board){ row->name, 4, { 1 } });
	struct lcdemu_image *image = warm_up(t);
	unsigned int floor;

	for (unsigned int i = 0; i < ARRAY_SIZE(row->in_turn) && row->in_turn[i].bytes; i++) {
		lcdemu_put(image, row->in_turn[i].column, 3, true);
		KUNIT_EXPECT_EQ(test, bytes_to(t, image, &floor), row->in_turn[i].bytes);
		KUNIT_EXPECT_EQ(test, floor, row->in_turn[i].bytes);
	}

	lcdtest_invert(image);
	KUNIT_EXPECT_EQ(test, bytes_to(t, image, &floor), row->every_cell);
	KUNIT_EXPECT_EQ(test, floor, row->every_cell);
}

static void new_text_sends_only_the_digit_that_changed(struct kunit *test)
{
	const struct count *count = test->param_value;
	struct lcdtest *t = lcdtest_start(test, &count->board);

	lcdtest_write(t, "lines/main/message", "12.34");
	lcdtest_flush(t);
	lcdemu_clear(t->emu);
	lcdtest_write(t, "lines/main/message", "12.35");
	lcdtest_flush(t);
	KUNIT_EXPECT_EQ(test, lcdtest_counters(t).bytes, count->one_digit);
	KUNIT_EXPECT_EQ(test, lcdtest_counters(t).transfers, 1);
}

static void an_unchanged_picture_sends_nothing(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);

	lcdtest_show_random(t);
	lcdtest_write(t, "lines/main/message", "1.2");
	lcdtest_flush(t);
	lcdemu_clear(t->emu);

	lcdtest_write(t, "lines/main/message", "1.2");
	lcdtest_read_ram(t, t->want);
	lcdtest_write_ram(t, t->want);
	lcdtest_write(t, "enable", "1");
	lcdtest_write(t, "bias", "1/3");
	lcdtest_write(t, "bank", "0");
	lcdtest_write(t, "blink", "0");
	lcdtest_flush(t);
	KUNIT_EXPECT_EQ(test, lcdtest_counters(t).transfers, 0);
}

static void an_idle_display_has_nothing_scheduled(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &lcdtest_chips[2]);

	lcdtest_write(t, "lines/main/message", "%0100d", 1);
	lcdtest_write(t, "blink", "700");
	lcdtest_write(t, "refresh_ms", "60000");
	lcdtest_wait(t, lcdtest_scheduled(t) >= 3);

	/* Text that fits, and blinking that the chip does by itself */
	lcdtest_write(t, "lines/main/message", "1.2.3.4.");
	lcdtest_write(t, "blink", "1000");
	lcdtest_write(t, "refresh_ms", "0");
	lcdtest_wait(t, !lcdtest_scheduled(t));
}

static void one_chip_takes_the_floor(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);
	struct lcdemu_image *image = warm_up(t);
	unsigned int bytes, floor;

	for (unsigned int round = 0; round < 40 * lcdtest_rounds; round++) {
		lcdtest_mutate(t, image);
		bytes = bytes_to(t, image, &floor);
		KUNIT_ASSERT_GE(test, bytes, floor);
		KUNIT_ASSERT_LE(test, bytes, floor + lcdtest_above_floor(t->part));
	}
}

static void a_cascade_stays_near_the_floor(struct kunit *test)
{
	unsigned int bytes, floor, all_bytes = 0, all_floors = 0;

	for (unsigned int round = 0; round < 30 * lcdtest_rounds; round++) {
		struct lcdtest *t = test->priv;
		struct lcdtest_board board;
		struct lcdemu_image *image;

		lcdtest_random_board(t, &board);
		image = warm_up(lcdtest_start(test, &board));
		for (unsigned int i = 0; i < 10; i++) {
			lcdtest_mutate(t, image);
			bytes = bytes_to(t, image, &floor);
			KUNIT_ASSERT_GE(test, bytes, floor);
			all_bytes += bytes;
			all_floors += floor;
		}
	}
	KUNIT_EXPECT_LE(test, 100 * all_bytes, (100 + LCDTEST_CASCADE_PERCENT) * all_floors);
}

static struct kunit_case bytes_cases[] = {
	KUNIT_CASE_PARAM(one_digit_and_every_cell, counts_gen_params),
	KUNIT_CASE_PARAM(one_cell_and_every_cell, cells_gen_params),
	KUNIT_CASE_PARAM(new_text_sends_only_the_digit_that_changed, counts_gen_params),
	KUNIT_CASE_PARAM(an_unchanged_picture_sends_nothing, all_modes_gen_params),
	KUNIT_CASE(an_idle_display_has_nothing_scheduled),
	KUNIT_CASE_PARAM(one_chip_takes_the_floor, all_modes_gen_params),
	KUNIT_CASE(a_cascade_stays_near_the_floor),
	{ }
};

LCDTEST_SUITE(bytes, bytes_cases);
