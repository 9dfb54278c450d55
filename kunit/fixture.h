/* SPDX-License-Identifier: GPL-2.0 */
/* The real driver on emulated chips, reached through the files that its users have. */
#ifndef LCDTEST_FIXTURE_H
#define LCDTEST_FIXTURE_H

#include <kunit/test.h>
#include <linux/delay.h>
#include <linux/jiffies.h>
#include <linux/kmsg_dump.h>
#include <linux/prandom.h>
#include <linux/property.h>

#include "emulator/emulator.h"

#define LCDTEST_PARTS		39
#define LCDTEST_MAX_NODES	64

enum lcdtest_set { LCDTEST_PCF8576, LCDTEST_ROHM, LCDTEST_REGISTERS, LCDTEST_HOLTEK };

/* What the tests know of a part, from its data sheet or from public drivers. */
struct lcdtest_part {
	const char *name;
	u8 address;
	u8 outputs;
	u8 subaddresses;
	u8 run_cost;		/* bytes before a run's data, with the address */
	u8 select_cost;		/* more bytes, if the chip or its half is not selected */
	bool crosses;		/* a run may go on into the next chip */
	u8 frame_hz;		/* unless told otherwise; 0 if not known */
	enum lcdtest_set set;
};

/* The first four have every framing of the PCF8576's command set between them. */
extern const struct lcdtest_part lcdtest_parts[LCDTEST_PARTS];

const struct lcdtest_part *lcdtest_find_part(const char *name);

static inline unsigned int lcdtest_fewest_backplanes(const struct lcdtest_part *part)
{
	return part->set == LCDTEST_ROHM || part->set == LCDTEST_HOLTEK ? 4 : 1;
}

/* Holtek's parts with commands of two bytes: they lack 1/2 bias, and need writes of three. */
static inline bool lcdtest_long_commands(const struct lcdtest_part *part)
{
	return part->set == LCDTEST_HOLTEK && part->run_cost == 3;
}

struct lcdtest_board {
	const char *part;
	u8 backplanes;
	u8 chips[2];		/* at each address, a bit for each subaddress */
};

struct lcdtest {
	struct kunit *test;
	struct lcdemu *emu;
	struct i2c_client *client;
	const struct lcdtest_part *part;
	struct lcdtest_board board;
	unsigned int width;
	struct rnd_state random;
	/* For any use, but lcdtest_expect_view() overwrites @got, and file access @page. */
	struct lcdemu_image *want, *got;
	char *page;
	struct lcdemu_transfer transfer;

	struct property_entry properties[16];
	unsigned int num_properties;
	struct software_node nodes[LCDTEST_MAX_NODES];
	unsigned int num_nodes, num_registered;
	u32 addresses[2], subaddresses[2][8];
	struct kmsg_dump_iter log;
};

/* The module's parameters: @rounds multiplies the length of property tests. */
extern unsigned int lcdtest_seed;
extern unsigned int lcdtest_rounds;

int lcdtest_init(struct kunit *test);
void lcdtest_exit(struct kunit *test);

/* Each case finds a struct lcdtest in test->priv, and fails on any fault on the wire. */
#define LCDTEST_SUITE(id, cases)			\
	static struct kunit_suite id##_suite = {	\
		.name = "nxp-seglcd-" #id,		\
		.init = lcdtest_init,			\
		.exit = lcdtest_exit,			\
		.test_cases = cases,			\
	};						\
	kunit_test_suite(id##_suite)

/* Make id_gen_params() from an array of anything with a name, or of boards. */
#define LCDTEST_NAMED_PARAM(id, type, array)				\
	static void id##_describe(typeof(const type *) row, char *text)	\
	{								\
		strscpy(text, row->name, KUNIT_PARAM_DESC_SIZE);	\
	}								\
	KUNIT_ARRAY_PARAM(id, array, id##_describe)
#define LCDTEST_BOARD_PARAM(id, array)	KUNIT_ARRAY_PARAM(id, array, lcdtest_describe)

/* Those four parts and all of the other sets, clones aside: in all modes, and those with banks. */
extern const struct lcdtest_board lcdtest_all_modes[34];
extern const struct lcdtest_board lcdtest_bank_modes[8];
/* Those that have both biases, in 1:4; and the rest. */
extern const struct lcdtest_board lcdtest_chips[10];
extern const struct lcdtest_board lcdtest_one_bias[3];
/* Those of lcdtest_chips that have all four modes. */
extern const struct lcdtest_board lcdtest_four_modes[7];

/* The values of "mode", by the number of backplanes. */
extern const char * const lcdtest_modes[5];

void lcdtest_describe(const struct lcdtest_board *board, char *text);

/*
 * Fit the chips and describe them; set properties and add nodes; probe. The names and
 * arrays in a property must last until the case ends. A NULL @parent is the display.
 */
struct lcdtest *lcdtest_fit(struct kunit *test, const struct lcdtest_board *board);
void lcdtest_property(struct lcdtest *t, struct property_entry property);
const struct software_node *lcdtest_node(struct lcdtest *t, const struct software_node *parent,
					 const char *name, const struct property_entry *properties);
/* Returns whether the driver bound. */
bool lcdtest_try_probe(struct lcdtest *t);
void lcdtest_probe(struct lcdtest *t);
void lcdtest_remove(struct lcdtest *t);
/* lcdtest_fit() and lcdtest_probe() */
struct lcdtest *lcdtest_start(struct kunit *test, const struct lcdtest_board *board);
int lcdtest_suspend(struct lcdtest *t);
int lcdtest_resume(struct lcdtest *t);

/* A @path is below the device's directory, as in "lines/main/message". */
bool lcdtest_exists(struct lcdtest *t, const char *path);
int lcdtest_try_write(struct lcdtest *t, const char *path, const char *text);
__printf(3, 4) void lcdtest_write(struct lcdtest *t, const char *path, const char *fmt, ...);
/* Without its line end, and valid until the next access. */
const char *lcdtest_read(struct lcdtest *t, const char *path);
unsigned int lcdtest_read_number(struct lcdtest *t, const char *path);
void lcdtest_set_mode(struct lcdtest *t, unsigned int backplanes);
/* Move those of the bias, the frame rate and the contrast that the part has off their defaults. */
void lcdtest_change_settings(struct lcdtest *t);
void lcdtest_write_ram(struct lcdtest *t, const struct lcdemu_image *image);
void lcdtest_read_ram(struct lcdtest *t, struct lcdemu_image *image);
/* lcdtest_hurry(), and read "status", which must be "ok". */
void lcdtest_flush(struct lcdtest *t);
/* How many of the driver's timers and works are waiting to run. */
unsigned int lcdtest_scheduled(struct lcdtest *t);
/* Spare the next read of "status" the pause after the last attempt. */
void lcdtest_hurry(struct lcdtest *t);
/* Do the worker's job at once and in this thread, so that it can be timed. */
void lcdtest_run_worker(struct lcdtest *t);
/* What is left of that pause, once an attempt that is under way has ended. */
s64 lcdtest_pause_ms(struct lcdtest *t);
/* As if the log had been quiet for long. */
void lcdtest_lift_log_limit(struct lcdtest *t);
/* How many lines with @text the kernel has logged since the case began. */
unsigned int lcdtest_logged(struct lcdtest *t, const char *text);
/* The same among the lines about the display. */
unsigned int lcdtest_said(struct lcdtest *t, const char *text);
#define lcdtest_complaints(t)	lcdtest_said(t, "")

unsigned int lcdtest_below(struct lcdtest *t, unsigned int limit);
/* A blank image of the display's width, freed with the case. */
struct lcdemu_image *lcdtest_image(struct lcdtest *t);
void lcdtest_randomize(struct lcdtest *t, struct lcdemu_image *image);
void lcdtest_invert(struct lcdemu_image *image);
/* Change a few cells or many, with a liking for the ends of chips. */
void lcdtest_mutate(struct lcdtest *t, struct lcdemu_image *image);
void lcdtest_random_board(struct lcdtest *t, struct lcdtest_board *board);
/* Light @segments, such as "bc.", of reference-wired digit @index. */
void lcdtest_draw_digit(struct lcdemu_image *image, unsigned int backplanes, unsigned int index,
			const char *segments);
/* The same for figures, blanks and points from digit @index on. */
void lcdtest_draw_text(struct lcdemu_image *image, unsigned int backplanes, unsigned int index,
		       const char *text);
/* What @ram puts on the glass in a mode and bank. */
void lcdtest_shown(struct lcdemu_image *glass, const struct lcdemu_image *ram,
		   unsigned int backplanes, unsigned int bank);
bool lcdtest_view_is(struct lcdtest *t, enum lcdemu_view view, const struct lcdemu_image *want);
/* Ends the case if they differ. */
void lcdtest_expect_view(struct lcdtest *t, enum lcdemu_view view, const struct lcdemu_image *want);
/* Flush; then the glass must show bank 0 of @ram, and the chips lack nothing. */
void lcdtest_expect_ram(struct lcdtest *t, const struct lcdemu_image *ram);
/* Write a random picture to "ram", leave it in t->want, and expect it. */
void lcdtest_show_random(struct lcdtest *t);

/* Hold the bus, with the driver waiting in a transfer that leaves the glass alone. */
void lcdtest_stall(struct lcdtest *t);
void lcdtest_watch(struct lcdtest *t);
struct lcdemu_counters lcdtest_counters(struct lcdtest *t);
/* Transfer @index since lcdemu_clear(), valid until the next call. */
const struct lcdemu_transfer *lcdtest_transfer(struct lcdtest *t, unsigned int index);
struct lcdemu_settings lcdtest_settings(struct lcdtest *t, u16 address);
/* The settings that show on the glass, banks aside, must be as in @want. */
void lcdtest_expect_settings(struct lcdtest *t, const struct lcdemu_settings *want);

/* Those at the display's first address. */
static inline struct lcdemu_settings lcdtest_chip(struct lcdtest *t)
{
	return lcdtest_settings(t, t->addresses[0]);
}

#define lcdtest_option(t, name, value) ({		\
	struct lcdemu *emu_ = (t)->emu;			\
	struct lcdemu_options options_;			\
							\
	lcdemu_get_options(emu_, &options_);		\
	options_.name = (value);			\
	lcdemu_set_options(emu_, &options_);		\
})

/* The limit is generous, because the machine may be busy; it only matters on failure. */
#define lcdtest_wait(t, condition) ({						\
	unsigned long end_ = jiffies + 20 * HZ;					\
										\
	while (!(condition)) {							\
		KUNIT_ASSERT_TRUE_MSG((t)->test, time_before(jiffies, end_),	\
				      "gave up waiting for %s", #condition);	\
		fsleep(2000);							\
	}									\
})

#endif
