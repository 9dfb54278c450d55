// SPDX-License-Identifier: GPL-2.0
/* What a part lacks is refused, and the log says why. */

#include "fixture.h"

static const u32 two[] = { 0, 1 }, both[] = { 0x38, 0x39 };

static const struct bad_node {
	const char *name;
	struct lcdtest_board board;
	const char *cause;
	struct property_entry property;
	u8 address;
} bad_nodes[] = {
	{ "1:3 on a bu9796", { "bu9796", 3, { 1 } }, "only 1:4" },
	{ "static on a bu9792", { "bu9792", 1, { 1 } }, "only 1:4" },
	{ "two bu9796", { "bu9796", 4, { 1 } }, "cascade",
	  PROPERTY_ENTRY_U32_ARRAY("nxp,subaddresses", two) },
	{ "two pcf8553", { "pcf8553", 4, { 1 } }, "cascade",
	  PROPERTY_ENTRY_U32_ARRAY("nxp,subaddresses", two) },
	{ "a pcf8553 on two addresses", { "pcf8553", 4, { 1 } }, "cascade",
	  PROPERTY_ENTRY_U32_ARRAY("reg", both) },
	{ "a bu9796 at 0x3f", { "bu9796", 4, { 1 } }, "0x3e", .address = 0x3f },
	{ "a pcf8551 at 0x39", { "pcf8551", 4, { 1 } }, "0x38", .address = 0x39 },
	{ "a pcf8553 at 0x3c", { "pcf8553", 4, { 1 } }, "0x3b", .address = 0x3c },
	{ "75 Hz on a bu9796", { "bu9796", 4, { 1 } }, "71",
	  PROPERTY_ENTRY_U32("nxp,frame-rate-hz", 75) },
	{ "75 Hz on a pcf8553", { "pcf8553", 4, { 1 } }, "128",
	  PROPERTY_ENTRY_U32("nxp,frame-rate-hz", 75) },
	{ "a frame rate on a pcf8576d", { "pcf8576d", 4, { 1 } }, "nxp,frame-rate-hz",
	  PROPERTY_ENTRY_U32("nxp,frame-rate-hz", 77) },
	{ "frame inversion on a pcf8533", { "pcf8533", 4, { 1 } }, "nxp,frame-inversion",
	  PROPERTY_ENTRY_BOOL("nxp,frame-inversion") },
	{ "high drive on a pcf85132", { "pcf85132", 4, { 1 } }, "nxp,high-drive",
	  PROPERTY_ENTRY_BOOL("nxp,high-drive") },
	{ "1:3 on a ht16c22", { "ht16c22", 3, { 1 } }, "only 1:4" },
	{ "two ht16c21", { "ht16c21", 4, { 1 } }, "cascade",
	  PROPERTY_ENTRY_U32_ARRAY("nxp,subaddresses", two) },
	{ "a ht16c24 at 0x3e", { "ht16c24", 4, { 1 } }, "0x3d only", .address = 0x3e },
	{ "75 Hz on a vk2c22", { "vk2c22", 4, { 1 } }, "80 or 160",
	  PROPERTY_ENTRY_U32("nxp,frame-rate-hz", 75) },
	{ "1/2 bias on a vk2c23", { "vk2c23", 4, { 1 } }, "no 1/2 bias",
	  PROPERTY_ENTRY_U32("nxp,bias-divider", 2) },
	{ "a clock on a ht16c23", { "ht16c23", 4, { 1 } }, "no clock input",
	  PROPERTY_ENTRY_U32("clocks", 1) },
	{ "an external VLCD on a bu9796", { "bu9796", 4, { 1 } }, "holtek,external-vlcd",
	  PROPERTY_ENTRY_BOOL("holtek,external-vlcd") },
};

LCDTEST_NAMED_PARAM(bad_nodes, struct bad_node, bad_nodes);

static void the_probe_fails_before_it_takes_the_bus(struct kunit *test)
{
	const struct bad_node *row = test->param_value;
	struct lcdtest *t = lcdtest_fit(test, &row->board);

	if (row->property.name)
		lcdtest_property(t, row->property);
	t->addresses[0] = row->address ?: t->addresses[0];

	KUNIT_EXPECT_FALSE(test, lcdtest_try_probe(t));
	KUNIT_EXPECT_EQ(test, lcdtest_counters(t).transfers, 0);
	KUNIT_EXPECT_EQ(test, lcdtest_said(t, row->cause), 1);
}

static const u32 last_cell[] = { 19, 0 };

/* A node, perhaps under a parent, that has a cell on the ht16c21's last output */
static const struct vlcd_glass {
	const char *name;
	struct property_entry properties[4];
	const char *parent;
} vlcd_glasses[] = {
	{ "line@0", { PROPERTY_ENTRY_U32("reg", 0), PROPERTY_ENTRY_U32("nxp,num-digits", 10) } },
	{ "line@1", { PROPERTY_ENTRY_U32("reg", 1), PROPERTY_ENTRY_U32("nxp,first-output", 18) } },
	{ "gauge@0", { PROPERTY_ENTRY_U32("reg", 0),
		       PROPERTY_ENTRY_U32_ARRAY("nxp,segments", last_cell) } },
	{ "digit@0", { PROPERTY_ENTRY_U32("reg", 0),
		       PROPERTY_ENTRY_STRING("nxp,segment-names", "g"),
		       PROPERTY_ENTRY_U32_ARRAY("nxp,segments", last_cell) }, "line@0" },
	{ "led@13,0", { PROPERTY_ENTRY_U32_ARRAY("reg", last_cell),
			PROPERTY_ENTRY_STRING("function", "bell") }, "leds" },
};

LCDTEST_NAMED_PARAM(vlcd_glasses, struct vlcd_glass, vlcd_glasses);

static void a_glass_may_have_the_last_output_unless_that_is_vlcd(struct kunit *test)
{
	static const struct property_entry first[] = { PROPERTY_ENTRY_U32("reg", 0), { } };
	static const struct lcdtest_board board = { "ht16c21", 4, { 1 } };
	const struct vlcd_glass *row = test->param_value;

	for (unsigned int external = 0; external <= 1; external++) {
		struct lcdtest *t = lcdtest_fit(test, &board);

		if (external)
			lcdtest_property(t, PROPERTY_ENTRY_BOOL("holtek,external-vlcd"));
		lcdtest_node(t, row->parent ? lcdtest_node(t, NULL, row->parent, first) : NULL,
			     row->name, row->properties);

		KUNIT_EXPECT_EQ(test, lcdtest_try_probe(t), !external);
		KUNIT_EXPECT_EQ(test, lcdtest_said(t, "S19 is the VLCD input"), external);
	}
}

static const struct bad_write {
	const char *name;
	struct lcdtest_board board;
	const char *file, *value, *cause;
} bad_writes[] = {
	{ "1:2 on a bu9796", { "bu9796", 4, { 1 } }, "mode", "1:2", "1:4" },
	{ "a bank on a bu9792", { "bu9792", 4, { 1 } }, "bank", "1", "no banks" },
	{ "a bank on a pcf8553", { "pcf8553", 2, { 1 } }, "bank", "1", "no banks" },
	{ "an input bank on a pca8561", { "pca8561", 1, { 1 } }, "input_bank", "1", "no banks" },
	{ "a pcf8551 alternating", { "pcf8551", 2, { 1 } }, "blink_mode", "alternate",
	  "no banks" },
	{ "95 Hz on a pcf85132", { "pcf85132", 4, { 1 } }, "frame_rate", "95", "90" },
	{ "75 Hz on a bu9792", { "bu9792", 4, { 1 } }, "frame_rate", "75", "71" },
	{ "75 Hz on a pcf8553", { "pcf8553", 4, { 1 } }, "frame_rate", "75", "128" },
	{ "static on a ht16c21", { "ht16c21", 4, { 1 } }, "mode", "static", "only 1:4" },
	{ "a bank on a ht16c22", { "ht16c22", 4, { 1 } }, "bank", "1", "no banks" },
	{ "1/2 bias on a ht16c24", { "ht16c24", 4, { 1 } }, "bias", "1/2", "no 1/2 bias" },
	{ "a contrast of 16", { "ht16c23", 4, { 1 } }, "contrast", "16", "0 to 15" },
	{ "a contrast of 256", { "vk2c21", 4, { 1 } }, "contrast", "256", "0 to 15" },
};

LCDTEST_NAMED_PARAM(bad_writes, struct bad_write, bad_writes);

static void a_write_fails_and_changes_nothing(struct kunit *test)
{
	const struct bad_write *row = test->param_value;
	struct lcdtest *t = lcdtest_start(test, &row->board);
	char before[16];

	strscpy(before, lcdtest_read(t, row->file), sizeof(before));
	lcdemu_clear(t->emu);
	KUNIT_EXPECT_EQ(test, lcdtest_try_write(t, row->file, row->value), -EINVAL);
	lcdtest_flush(t);

	KUNIT_EXPECT_STREQ(test, lcdtest_read(t, row->file), (const char *)before);
	KUNIT_EXPECT_EQ(test, lcdtest_counters(t).transfers, 0);
	KUNIT_EXPECT_EQ(test, lcdtest_said(t, row->cause), 1);
}

static struct kunit_case refusal_cases[] = {
	KUNIT_CASE_PARAM(the_probe_fails_before_it_takes_the_bus, bad_nodes_gen_params),
	KUNIT_CASE_PARAM(a_glass_may_have_the_last_output_unless_that_is_vlcd,
			 vlcd_glasses_gen_params),
	KUNIT_CASE_PARAM(a_write_fails_and_changes_nothing, bad_writes_gen_params),
	{ }
};

LCDTEST_SUITE(refusal, refusal_cases);
