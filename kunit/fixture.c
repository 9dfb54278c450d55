// SPDX-License-Identifier: GPL-2.0
/* A case's bus, chips and device. */

#include <linux/bitops.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/pm.h>

#include "fixture.h"

unsigned int lcdtest_seed = 1;
module_param_named(seed, lcdtest_seed, uint, 0444);
MODULE_PARM_DESC(seed, "Seed of the property tests");

unsigned int lcdtest_rounds = 1;
module_param_named(rounds, lcdtest_rounds, uint, 0444);
MODULE_PARM_DESC(rounds, "How many times longer to run the property tests");

static void *zeroed(struct kunit *test, size_t size)
{
	void *memory = kunit_kzalloc(test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, memory);

	return memory;
}

struct lcdemu_image *lcdtest_image(struct lcdtest *t)
{
	struct lcdemu_image *image = zeroed(t->test, sizeof(*image));

	image->width = t->width;

	return image;
}

int lcdtest_init(struct kunit *test)
{
	struct lcdtest *t = zeroed(test, sizeof(*t));

	t->test = test;
	t->want = lcdtest_image(t);
	t->got = lcdtest_image(t);
	t->page = zeroed(test, PAGE_SIZE);
	prandom_seed_state(&t->random, lcdtest_seed);
	kmsg_dump_rewind(&t->log);

	t->emu = lcdemu_create(NULL, "pcf8533 0x38");
	if (IS_ERR(t->emu))
		return PTR_ERR(t->emu);
	lcdemu_seed(t->emu, lcdtest_seed);
	test->priv = t;

	return 0;
}

void lcdtest_exit(struct kunit *test)
{
	struct lcdtest *t = test->priv;
	struct lcdemu_options options;
	unsigned int faults;

	if (!t)
		return;

	lcdtest_option(t, hold, false);
	lcdtest_remove(t);
	lcdemu_get_options(t->emu, &options);
	faults = options.lenient ? 0 : lcdtest_counters(t).faults;
	lcdemu_destroy(t->emu);

	KUNIT_EXPECT_EQ(test, faults, 0);
	KUNIT_EXPECT_EQ(test, lcdtest_logged(t, "adapter quirk"), 0);
	if (test->status == KUNIT_FAILURE)
		kunit_info(test, "seed=%u rounds=%u\n", lcdtest_seed, lcdtest_rounds);
}

/* In the emulator's words. */
static int spell_chips(const struct lcdtest_board *board, char *text)
{
	int len = sprintf(text, "%s", board->part);

	for (unsigned int i = 0; i < 2 && board->chips[i]; i++) {
		len += sprintf(text + len, " %#x", lcdtest_find_part(board->part)->address + i);
		for (unsigned int sub = 0; sub < 8; sub++)
			if (board->chips[i] & BIT(sub))
				len += sprintf(text + len, "%c%u",
					       board->chips[i] & (BIT(sub) - 1) ? ',' : ':', sub);
	}

	return len;
}

void lcdtest_describe(const struct lcdtest_board *board, char *text)
{
	sprintf(text + spell_chips(board, text), " in 1:%u", board->backplanes);
}

void lcdtest_property(struct lcdtest *t, struct property_entry property)
{
	for (unsigned int i = 0; i < t->num_properties; i++) {
		if (!strcmp(t->properties[i].name, property.name)) {
			t->properties[i] = property;
			return;
		}
	}

	KUNIT_ASSERT_LT(t->test, t->num_properties + 1, ARRAY_SIZE(t->properties));
	t->properties[t->num_properties++] = property;
	t->properties[t->num_properties] = (struct property_entry){ };
}

const struct software_node *lcdtest_node(struct lcdtest *t, const struct software_node *parent,
					 const char *name, const struct property_entry *properties)
{
	KUNIT_ASSERT_LT(t->test, t->num_nodes, LCDTEST_MAX_NODES);
	t->nodes[t->num_nodes] = (struct software_node){
		.name = name,
		.parent = parent ?: t->nodes,
		.properties = properties,
	};

	return &t->nodes[t->num_nodes++];
}

static void describe_chips(struct lcdtest *t)
{
	static const char * const names[] = { "nxp,subaddresses", "nxp,secondary-subaddresses" };
	unsigned int i;

	for (i = 0; i < 2 && t->board.chips[i]; i++) {
		u32 *list = t->subaddresses[i];
		unsigned int count = 0;

		t->addresses[i] = t->part->address + i;
		for (unsigned int sub = 0; sub < 8; sub++)
			if (t->board.chips[i] & BIT(sub))
				list[count++] = sub;
		if (t->board.chips[i] != BIT(0))
			lcdtest_property(t, PROPERTY_ENTRY_U32_ARRAY_LEN(names[i], list, count));
	}
	lcdtest_property(t, PROPERTY_ENTRY_U32_ARRAY_LEN("reg", t->addresses, i));
	lcdtest_property(t, PROPERTY_ENTRY_U32("nxp,backplanes", t->board.backplanes));
}

struct lcdtest *lcdtest_fit(struct kunit *test, const struct lcdtest_board *board)
{
	struct lcdtest *t = test->priv;

	lcdtest_remove(t);
	t->board = *board;
	t->part = lcdtest_find_part(board->part);
	KUNIT_ASSERT_NOT_NULL(test, t->part);
	t->width = t->part->outputs * (hweight8(board->chips[0]) + hweight8(board->chips[1]));
	lcdemu_blank(t->want, t->width);

	spell_chips(board, t->page);
	KUNIT_ASSERT_EQ(test, lcdemu_fit(t->emu, t->page), 0);
	lcdemu_clear(t->emu);

	t->nodes[0] = (struct software_node){ .name = "display", .properties = t->properties };
	t->num_nodes = 1;
	t->num_properties = 0;
	describe_chips(t);

	return t;
}

bool lcdtest_try_probe(struct lcdtest *t)
{
	struct i2c_board_info info = { .addr = t->addresses[0], .swnode = t->nodes };
	struct i2c_client *client;

	lcdtest_remove(t);
	for (; t->num_registered < t->num_nodes; t->num_registered++)
		KUNIT_ASSERT_EQ(t->test, software_node_register(&t->nodes[t->num_registered]), 0);

	strscpy(info.type, t->part->name, sizeof(info.type));
	client = i2c_new_client_device(lcdemu_adapter(t->emu), &info);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(t->test, client);
	t->client = client;
	wait_for_device_probe();

	return client->dev.driver;
}

void lcdtest_probe(struct lcdtest *t)
{
	KUNIT_ASSERT_TRUE(t->test, lcdtest_try_probe(t));
	lcdtest_flush(t);
}

struct lcdtest *lcdtest_start(struct kunit *test, const struct lcdtest_board *board)
{
	struct lcdtest *t = lcdtest_fit(test, board);

	lcdtest_probe(t);

	return t;
}

void lcdtest_remove(struct lcdtest *t)
{
	i2c_unregister_device(t->client);
	t->client = NULL;
	while (t->num_registered)
		software_node_unregister(&t->nodes[--t->num_registered]);
}

static const struct dev_pm_ops *pm_ops(struct lcdtest *t)
{
	const struct dev_pm_ops *pm = t->client->dev.driver->pm;

	if (!IS_ENABLED(CONFIG_PM_SLEEP) && !(pm && pm->suspend))
		kunit_skip(t->test, "needs CONFIG_PM_SLEEP");
	KUNIT_ASSERT_NOT_NULL(t->test, pm);

	return pm;
}

int lcdtest_suspend(struct lcdtest *t)
{
	return pm_ops(t)->suspend(&t->client->dev);
}

int lcdtest_resume(struct lcdtest *t)
{
	lcdemu_forget(t->emu);

	return pm_ops(t)->resume(&t->client->dev);
}

static unsigned int count_lines(struct lcdtest *t, const char *first, const char *later)
{
	struct kmsg_dump_iter iter = { .cur_seq = t->log.next_seq };
	unsigned int count = 0;
	char line[256];
	size_t len;

	while (kmsg_dump_get_line(&iter, false, line, sizeof(line) - 1, &len)) {
		const char *found;

		line[min(len, sizeof(line) - 1)] = '\0';
		found = strstr(line, first);
		count += found && strstr(found + strlen(first), later);
	}

	return count;
}

unsigned int lcdtest_logged(struct lcdtest *t, const char *text)
{
	return count_lines(t, text, "");
}

unsigned int lcdtest_said(struct lcdtest *t, const char *text)
{
	return count_lines(t, dev_name(&t->client->dev), text);
}

unsigned int lcdtest_below(struct lcdtest *t, unsigned int limit)
{
	return prandom_u32_state(&t->random) % limit;
}

void lcdtest_stall(struct lcdtest *t)
{
	lcdtest_flush(t);
	lcdtest_option(t, hold, true);
	lcdtest_write(t, "bias", "1/%c", strcmp(lcdtest_read(t, "bias"), "1/2") ? '2' : '3');
	lcdtest_wait(t, lcdtest_counters(t).waiting);
}

void lcdtest_change_settings(struct lcdtest *t)
{
	static const u8 other_rates[] = {
		[LCDTEST_PCF8576] = 90, [LCDTEST_ROHM] = 64, [LCDTEST_REGISTERS] = 96,
		[LCDTEST_HOLTEK] = 160,
	};

	if (!lcdtest_long_commands(t->part))
		lcdtest_write(t, "bias", "1/2");
	if (lcdtest_exists(t, "frame_rate"))
		lcdtest_write(t, "frame_rate", "%u", other_rates[t->part->set]);
	if (lcdtest_exists(t, "contrast"))
		lcdtest_write(t, "contrast", "6");
}

void lcdtest_watch(struct lcdtest *t)
{
	KUNIT_ASSERT_EQ(t->test, lcdemu_watch(t->emu), 0);
}

struct lcdemu_counters lcdtest_counters(struct lcdtest *t)
{
	struct lcdemu_counters counters;

	lcdemu_counters(t->emu, &counters);

	return counters;
}

const struct lcdemu_transfer *lcdtest_transfer(struct lcdtest *t, unsigned int index)
{
	KUNIT_ASSERT_EQ(t->test, lcdemu_trace(t->emu, index, &t->transfer), 0);

	return &t->transfer;
}

struct lcdemu_settings lcdtest_settings(struct lcdtest *t, u16 address)
{
	struct lcdemu_settings settings = {};

	KUNIT_ASSERT_EQ(t->test, lcdemu_settings(t->emu, address, &settings), 0);

	return settings;
}

void lcdtest_expect_settings(struct lcdtest *t, const struct lcdemu_settings *want)
{
	struct lcdemu_settings got = lcdtest_chip(t);

	KUNIT_EXPECT_EQ(t->test, got.backplanes, want->backplanes);
	KUNIT_EXPECT_EQ(t->test, got.enabled, want->enabled);
	KUNIT_EXPECT_EQ(t->test, got.half_bias, want->half_bias);
	KUNIT_EXPECT_EQ(t->test, got.blink, want->blink);
	KUNIT_EXPECT_EQ(t->test, got.frequency, want->frequency);
	KUNIT_EXPECT_EQ(t->test, got.frame_inversion, want->frame_inversion);
	KUNIT_EXPECT_EQ(t->test, got.high_drive, want->high_drive);
	KUNIT_EXPECT_EQ(t->test, got.power_saving, want->power_saving);
	KUNIT_EXPECT_EQ(t->test, got.external_clock, want->external_clock);
	KUNIT_EXPECT_EQ(t->test, got.clock_out, want->clock_out);
	KUNIT_EXPECT_EQ(t->test, got.standby, want->standby);
	KUNIT_EXPECT_EQ(t->test, got.external_vlcd, want->external_vlcd);
	KUNIT_EXPECT_EQ(t->test, got.contrast, want->contrast);
	KUNIT_EXPECT_EQ(t->test, got.all_on, want->all_on);
	KUNIT_EXPECT_EQ(t->test, got.all_off, want->all_off);
}

MODULE_DESCRIPTION("KUnit tests for the NXP segment-LCD driver");
MODULE_LICENSE("GPL");
