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
	if (!part->frame_hz || !strcmp(part->name, "pce85133aug"))
		return 0;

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
		KUNIT_EXPECT_EQ(test, lcdtest_settings(t, part->address).blink, own ? rate : 0);
	}
}

static struct kunit_case parts_cases[] = {
	KUNIT_CASE(a_run_crosses_chips_where_it_is_known_to),
	KUNIT_CASE_PARAM(the_chip_blinks_where_its_rate_is_known, parts_gen_params),
	{ }
};

LCDTEST_SUITE(parts, parts_cases);
