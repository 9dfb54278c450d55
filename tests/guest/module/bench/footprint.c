// SPDX-License-Identifier: GPL-2.0
/* What a display costs while nothing happens. */

#include <linux/i2c.h>
#include <linux/slab.h>

#include "bench.h"
#include "state/state.h"

static int add_line(struct device *dev, void *data)
{
	size_t *bytes = data;

	if (str_has_prefix(dev_name(dev), "linedisp."))
		*bytes += ksize(dev);

	return 0;
}

/*
 * The driver keeps everything as managed resources, each of which begins with its
 * link. Besides those, each line has a device, and a message for each bank.
 */
static size_t bytes_held(struct device *dev)
{
	struct seglcd_state *state = dev_get_drvdata(dev);
	struct seglcd_line *line;
	struct list_head *link;
	size_t bytes = 0;

	list_for_each(link, &dev->devres_head)
		bytes += ksize(link);
	device_for_each_child(dev, &bytes, add_line);
	list_for_each_entry(line, &state->lines, node)
		for (unsigned int bank = 0; bank < SEGLCD_BANKS; bank++)
			bytes += ksize(line->captions[bank].source.message);

	return bytes;
}

static void memory(struct kunit *test)
{
	static const struct {
		const char *name;
		struct lcdtest_board board;
	} rows[] = {
		{ "1 x PCF8533", { "pcf8533", 4, { 1 } } },
		{ "1 x PCF85132", { "pcf85132", 4, { 1 } } },
		{ "16 x PCF8533", { "pcf8533", 4, { 0xff, 0xff } } },
	};

	bench_print("");
	bench_print("Memory, in bytes    after probe  longest message");
	for (unsigned int i = 0; i < ARRAY_SIZE(rows); i++) {
		struct lcdtest *t = lcdtest_start(test, &rows[i].board);
		size_t before = bytes_held(&t->client->dev);

		lcdtest_show_random(t);
		lcdtest_write(t, "lines/main/message", "%02046d", 1);
		lcdtest_flush(t);
		bench_print("  %-16s%13zu%17zu", rows[i].name, before,
			    bytes_held(&t->client->dev));
	}
}

static void idle(struct kunit *test)
{
	struct lcdtest *t = lcdtest_start(test, &lcdtest_chips[2]);
	unsigned int scheduled = 0;

	lcdtest_write(t, "lines/main/message", "12.34");
	lcdtest_write(t, "blink", "1000");
	lcdtest_flush(t);
	lcdemu_clear(t->emu);
	for (unsigned int i = 0; i < 10; i++) {
		msleep(100);
		scheduled = max(scheduled, lcdtest_scheduled(t));
	}

	bench_print("");
	bench_print("Idle for 1 s, the chip blinking: %u bytes, %u timers or works pending",
		    lcdtest_counters(t).bytes, scheduled);
}

static struct kunit_case footprint_cases[] = {
	KUNIT_CASE(memory),
	KUNIT_CASE(idle),
	{ }
};

LCDTEST_SUITE(footprint, footprint_cases);
