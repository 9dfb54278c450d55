// SPDX-License-Identifier: GPL-2.0
/* The driver makes use of what is known of each part, and of no more. */

#include "fixture.h"

LCDTEST_NAMED_PARAM(parts, struct lcdtest_part, lcdtest_parts);

static void a_run_crosses_chips_where_it_is_known_to(struct kunit *test)
{
	for (unsigned int i = 0; i < LCDTEST_PARTS; i++) {
		const struct lcdtest_part *part = &lcdtest_parts[i];
		struct lcdtest *t;

		if (part->subaddresses == 1)
			continue;

		t = lcdtest_start(test, &(struct lcdtest_board){ part->name, 4, { 3 } });
		lcdemu_clear(t->emu);
		lcdemu_put(t->want, part->outputs - 1, 0, true);
		lcdemu_put(t->want, part->outputs, 0, true);
		lcdtest_write_ram(t, t->want);
		lcdtest_expect_ram(t, t->want);
		KUNIT_EXPECT_EQ_MSG(test, lcdtest_counters(t).transfers, part->crosses ? 1 : 2,
				    "%s", part->name);
	}
}

/* The chip's period for a rate, 1 being the fastest; 0 if it has none, or none is known. */
static unsigned int chip_period(const struct lcdtest_part *part, unsigned int rate)
{
	if (!part->frame_hz || !strcmp(part->name, "pce85133aug") || !strcmp(part->name, "pca8561"))
		return 0;
	if (part->set != LCDTEST_PCF8576)
		return 250 << rate;

	return DIV_ROUND_CLOSEST(16000 << rate, part->frame_hz);
}

static void the_chip_blinks_where_its_rate_is_known(struct kunit *test)
{
	const struct lcdtest_part *part = test->param_value;
	struct lcdtest *t = lcdtest_start(test, &(struct lcdtest_board){ part->name, 4, { 1 } });

	for (unsigned int rate = 1; rate <= 3; rate++) {
		unsigned int own = chip_period(part, rate), asked = own ? own + 10 : 250 << rate;

		lcdtest_write(t, "blink", "%u", asked);
		lcdtest_flush(t);
		KUNIT_EXPECT_EQ(test, lcdtest_read_number(t, "blink"), own ?: asked);
		KUNIT_EXPECT_EQ(test, lcdtest_chip(t).blink, own ? rate : 0);
	}
}

static const struct rates {
	const char *name;
	u16 hz[8];
} rates[] = {
	{ "pcf85132", { 60, 65, 70, 75, 80, 85, 90 } },
	{ "pca85132", { 60, 65, 70, 75, 80, 85, 90 } },
	{ "bu9796", { 80, 71, 64, 53 } },
	{ "bu9792", { 80, 71, 64, 53 } },
	{ "pcf8553", { 32, 64, 96, 128 } },
	{ "pcf8551", { 32, 64, 96, 128 } },
	{ "pca8561", { 32, 64, 96, 128 } },
	{ "ht16c21", { 80, 160 } }, { "vk2c21", { 80, 160 } },
	{ "ht16c22", { 80, 160 } }, { "vk2c22", { 80, 160 } },
	{ "ht16c23", { 80, 160 } }, { "vk2c23", { 80, 160 } },
	{ "ht16c24", { 80, 160 } }, { "vk2c24", { 80, 160 } },
};

LCDTEST_NAMED_PARAM(rates, struct rates, rates);

/* A rate's place in its row is its code on the wire. */
static void frame_rate_takes_the_parts_own_rates(struct kunit *test)
{
	const struct rates *row = test->param_value;
	struct lcdtest *t = lcdtest_fit(test, &(struct lcdtest_board){ row->name, 4, { 1 } });

	lcdtest_property(t, PROPERTY_ENTRY_U32("nxp,frame-rate-hz", row->hz[1]));
	lcdtest_probe(t);
	KUNIT_EXPECT_EQ(test, lcdtest_chip(t).frequency, 1);
	lcdtest_show_random(t);
	lcdtest_watch(t);

	for (unsigned int code = 0; row->hz[code]; code++) {
		lcdtest_write(t, "frame_rate", "%u", row->hz[code]);
		lcdtest_flush(t);
		KUNIT_EXPECT_EQ(test, lcdtest_chip(t).frequency, code);
		KUNIT_EXPECT_EQ(test, lcdtest_read_number(t, "frame_rate"), row->hz[code]);
	}
	KUNIT_EXPECT_EQ(test, lcdemu_pictures(t->emu), 1);
}

static void frame_rate_reaches_both_addresses(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &(struct lcdtest_board){ "pcf85132", 4, { 1, 1 } });

	lcdtest_write(t, "frame_rate", "85");
	lcdtest_flush(t);
	KUNIT_EXPECT_EQ(test, lcdtest_settings(t, 0x38).frequency, 5);
	KUNIT_EXPECT_EQ(test, lcdtest_settings(t, 0x39).frequency, 5);
}

static void frame_rate_exists_only_where_it_can_be_set(struct kunit *test)
{
	const struct lcdtest_part *part = test->param_value;
	struct lcdtest *t = lcdtest_start(test, &(struct lcdtest_board){ part->name, 4, { 1 } });
	bool settable = false;

	for (unsigned int i = 0; i < ARRAY_SIZE(rates); i++)
		settable |= !strcmp(rates[i].name, part->name);

	KUNIT_ASSERT_EQ(test, lcdtest_exists(t, "frame_rate"), settable);
	if (settable)
		KUNIT_EXPECT_EQ(test, lcdtest_read_number(t, "frame_rate"), part->frame_hz);
}

static const struct lcdtest_board newer[] = {
	{ "bu9796", 4, { 1 } }, { "bu9792", 4, { 1 } },
	{ "pcf8553", 4, { 1 } }, { "pcf8551", 2, { 1 } }, { "pca8561", 3, { 1 } },
};

LCDTEST_BOARD_PARAM(newer, newer);

static const struct lcdtest_board holtek[] = { { "ht16c21", 4, { 1 } }, { "ht16c22", 4, { 1 } } };

LCDTEST_BOARD_PARAM(holtek, holtek);

/* They share their bytes with the frame rate, the bias and the blinking. */
static void each_flag_sets_its_bit_and_it_stays(struct kunit *test)
{
	for (unsigned int flags = 1; flags <= 3; flags++) {
		struct lcdtest *t = lcdtest_fit(test, test->param_value);

		if (flags & 1)
			lcdtest_property(t, PROPERTY_ENTRY_BOOL("nxp,frame-inversion"));
		if (flags & 2)
			lcdtest_property(t, PROPERTY_ENTRY_BOOL("nxp,high-drive"));
		lcdtest_probe(t);

		for (unsigned int i = 0; i < 2; i++) {
			KUNIT_EXPECT_EQ(test, lcdtest_chip(t).frame_inversion, !!(flags & 1));
			KUNIT_EXPECT_EQ(test, lcdtest_chip(t).high_drive, !!(flags & 2));
			lcdtest_write(t, "frame_rate", "%u", t->part->frame_hz == 64 ? 32 : 64);
			lcdtest_write(t, "bias", "1/2");
			lcdtest_write(t, "blink", "1000");
			lcdtest_flush(t);
		}
	}
}

/* On these parts, unlike the PCF85132, blinking does not follow the frame rate. */
static void the_chip_blinks_the_whole_glass_at_any_frame_rate(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);

	lcdtest_change_settings(t);
	lcdtest_show_random(t);
	lcdtest_write(t, "blink", "1100");
	lcdtest_flush(t);
	KUNIT_EXPECT_EQ(test, lcdtest_chip(t).blink_ms, chip_period(t->part, 2));
	if (!lcdtest_chip(t).blink_ms) {
		lcdtest_wait(t, !lcdtest_chip(t).enabled);
		return;
	}

	lcdtest_expect_ram(t, t->want);
	lcdtest_expect_view(t, LCDEMU_GLASS_OFF, lcdtest_image(t));
	lcdtest_wait(t, !lcdtest_scheduled(t));
}

/* The chip could only do it with a second bank. */
static void without_banks_software_blinks_digits(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &(struct lcdtest_board){ "pcf8553", 2, { 1 } });

	lcdtest_write(t, "lines/main/message", "12");
	lcdtest_write(t, "lines/main/blink_digits", "0");
	lcdtest_write(t, "blink_mode", "digits");
	lcdtest_write(t, "blink", "500");
	lcdtest_draw_text(t->want, 2, 0, " 2");
	lcdtest_wait(t, lcdtest_view_is(t, LCDEMU_GLASS, t->want));
	KUNIT_EXPECT_EQ(test, lcdtest_chip(t).blink, 0);
}

static void a_change_of_contrast_is_one_command(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, test->param_value);

	lcdtest_show_random(t);
	lcdtest_watch(t);
	for (unsigned int contrast = 0; contrast <= 15; contrast++) {
		lcdemu_clear(t->emu);
		lcdtest_write(t, "contrast", "%u", contrast);
		lcdtest_flush(t);
		KUNIT_EXPECT_EQ(test, lcdtest_chip(t).contrast, contrast);
		KUNIT_EXPECT_EQ(test, lcdtest_counters(t).bytes, t->part->run_cost);
	}
	KUNIT_EXPECT_EQ(test, lcdemu_pictures(t->emu), 1);
}

/* The emulator objects if the display is enabled while that pin is an output. */
static void an_external_vlcd_takes_the_last_outputs_pin(struct kunit *test)
{
	struct lcdtest *t = lcdtest_fit(test, test->param_value);

	lcdtest_option(t, vlcd_on_pin, true);
	lcdtest_property(t, PROPERTY_ENTRY_BOOL("holtek,external-vlcd"));
	lcdtest_probe(t);
	KUNIT_EXPECT_TRUE(test, lcdtest_chip(t).external_vlcd);
	lcdtest_write(t, "lines/main/message", "12.34");
	lcdtest_draw_text(t->want, 4, 0, "12.34");
	lcdtest_expect_ram(t, t->want);
}

static struct kunit_case parts_cases[] = {
	KUNIT_CASE(a_run_crosses_chips_where_it_is_known_to),
	KUNIT_CASE_PARAM(the_chip_blinks_where_its_rate_is_known, parts_gen_params),
	KUNIT_CASE_PARAM(frame_rate_takes_the_parts_own_rates, rates_gen_params),
	KUNIT_CASE(frame_rate_reaches_both_addresses),
	KUNIT_CASE_PARAM(frame_rate_exists_only_where_it_can_be_set, parts_gen_params),
	KUNIT_CASE_PARAM(each_flag_sets_its_bit_and_it_stays, newer_gen_params),
	KUNIT_CASE_PARAM(the_chip_blinks_the_whole_glass_at_any_frame_rate, newer_gen_params),
	KUNIT_CASE_PARAM(the_chip_blinks_the_whole_glass_at_any_frame_rate, holtek_gen_params),
	KUNIT_CASE(without_banks_software_blinks_digits),
	KUNIT_CASE_PARAM(a_change_of_contrast_is_one_command, holtek_gen_params),
	KUNIT_CASE_PARAM(an_external_vlcd_takes_the_last_outputs_pin, holtek_gen_params),
	{ }
};

LCDTEST_SUITE(parts, parts_cases);
