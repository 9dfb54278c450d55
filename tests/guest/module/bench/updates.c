// SPDX-License-Identifier: GPL-2.0
/* What updates cost on the bus, and in processor time. */

#include <linux/bitops.h>
#include <linux/ktime.h>
#include <linux/string_helpers.h>

#include "bench.h"

#define UPDATES		100
/* At 400 kHz: nine clocks for a byte, and about two for a START and a STOP. */
#define BYTE_NS		22500
#define TRANSFER_NS	5000

struct cost {
	u64 bytes, transfers, floor, frame, cpu_ns;
};

static unsigned int digits(struct lcdtest *t)
{
	return t->width / DIV_ROUND_UP(8, t->board.backplanes);
}

static void one_digit(struct lcdtest *t, unsigned int i, char *text)
{
	sprintf(text, "12.3%u", i % 10);
}

static void counter(struct lcdtest *t, unsigned int i, char *text)
{
	sprintf(text, "%6u", 99950 + i);
}

static void clock(struct lcdtest *t, unsigned int i, char *text)
{
	unsigned int now = 13 * 3600 - 30 + i;

	sprintf(text, "%02u.%02u.%02u", now / 3600, now / 60 % 60, now % 60);
}

/* The pictures of a scroll, as writes, so that each can be measured. */
static void scroll(struct lcdtest *t, unsigned int i, char *text)
{
	static const char words[] = "SEGLCd 21 dEG  1013 hPA  48 rH  ";

	for (unsigned int digit = 0; digit < digits(t); digit++)
		*text++ = words[(digit + i) % strlen(words)];
	*text = '\0';
}

static void sparse(struct lcdtest *t, unsigned int i, char *text)
{
	for (unsigned int left = t->width * t->board.backplanes / 50; left; left--) {
		unsigned int row = lcdtest_below(t, t->board.backplanes);
		unsigned int column = lcdtest_below(t, t->width);

		lcdemu_put(t->want, column, row, !lcdemu_get(t->want, column, row));
	}
}

static void one_cell(struct lcdtest *t, unsigned int i, char *text)
{
	unsigned int column = lcdtest_below(t, t->width);

	lcdemu_put(t->want, column, 0, !lcdemu_get(t->want, column, 0));
}

static void every_cell(struct lcdtest *t, unsigned int i, char *text)
{
	memset(t->want->bytes, i % 2 ? 0xff : 0, lcdemu_size(t->want));
}

/* Each leaves either text for the line, or a picture in t->want. */
static const struct workload {
	const char *name;
	void (*prepare)(struct lcdtest *t, unsigned int i, char *text);
} workloads[] = {
	{ "one cell", one_cell }, { "one digit", one_digit }, { "counter", counter },
	{ "clock", clock }, { "scroll", scroll }, { "2% of cells", sparse },
	{ "every cell", every_cell },
};

/* From the write until the worker has sent it, less what the emulator took. */
static u64 timed_update(struct lcdtest *t, const char *text)
{
	u64 start;

	lcdemu_clear(t->emu);
	start = ktime_get_ns();
	if (*text)
		KUNIT_ASSERT_EQ(t->test, lcdtest_try_write(t, "lines/main/message", text), 0);
	else
		lcdtest_write_ram(t, t->want);
	lcdtest_run_worker(t);

	return ktime_get_ns() - start - lcdtest_counters(t).busy_ns;
}

static unsigned int whole_frame(struct lcdtest *t)
{
	struct lcdtest_update update = { t->part, t->board.backplanes, 0, -1, t->got };
	unsigned int bytes = 0;

	t->got->width = t->width;
	memset(t->got->bytes, 0xff, sizeof(t->got->bytes));
	for (unsigned int i = 0; i < 2 && t->board.chips[i]; i++) {
		update.chips = t->board.chips[i];
		bytes += lcdtest_update_floor(t->test, &update);
	}

	return bytes;
}

/* A mean could hide an update that one chip took too dearly. */
static void expect_floor(struct lcdtest *t, unsigned int floor)
{
	if (t->width == t->part->outputs)
		KUNIT_EXPECT_LE(t->test, lcdtest_counters(t).bytes,
				floor + lcdtest_above_floor(t->part));
}

struct run {
	char text[LCDEMU_MAX_WIDTH];
	struct lcdemu_image pictures[UPDATES + 1];
	u64 least_ns[UPDATES + 1];
};

/* Update 0 only sets the scene. The last try knows each picture, and so its floor. */
static struct cost measure(struct lcdtest *t, const struct workload *workload)
{
	struct run *run = kunit_kzalloc(t->test, sizeof(*run), GFP_KERNEL);
	struct cost cost = { .frame = UPDATES * whole_frame(t) };

	KUNIT_ASSERT_NOT_NULL(t->test, run);
	memset(run->least_ns, 0xff, sizeof(run->least_ns));

	for (unsigned int try = 1; try <= BENCH_TRIES; try++) {
		prandom_seed_state(&t->random, lcdtest_seed);
		lcdemu_blank(t->want, t->width);
		lcdtest_write_ram(t, t->want);

		for (unsigned int i = 0; i <= UPDATES; i++) {
			bool counts = i && try == BENCH_TRIES;
			unsigned int floor = 0;

			workload->prepare(t, i, run->text);
			if (counts)
				floor = lcdtest_floor(t, &run->pictures[i - 1], &run->pictures[i]);
			run->least_ns[i] = min(run->least_ns[i], timed_update(t, run->text));
			lcdemu_view(t->emu, LCDEMU_GLASS, &run->pictures[i]);
			if (counts) {
				expect_floor(t, floor);
				cost.floor += floor;
				cost.bytes += lcdtest_counters(t).bytes;
				cost.transfers += lcdtest_counters(t).transfers;
				cost.cpu_ns += run->least_ns[i];
			}
			cond_resched();
		}
	}
	kunit_kfree(t->test, run);

	return cost;
}

/* Arguments for "%llu.%llu" */
static u64 whole(u64 value, u64 unit)
{
	return DIV_ROUND_CLOSEST_ULL(10 * value, unit) / 10;
}

static u64 tenth(u64 value, u64 unit)
{
	return DIV_ROUND_CLOSEST_ULL(10 * value, unit) % 10;
}

static void print_row(const char *name, const struct cost *cost)
{
	u64 bus_ns = cost->bytes * BYTE_NS + cost->transfers * TRANSFER_NS;

	bench_print("  %-12s%5llu.%llu%5llu.%llu%7llu%8llu.%llu%8llu%6llu.%llu%6llu.%llu%%", name,
		    whole(cost->bytes, UPDATES), tenth(cost->bytes, UPDATES),
		    whole(cost->floor, UPDATES), tenth(cost->floor, UPDATES),
		    cost->frame / UPDATES,
		    whole(cost->transfers, UPDATES), tenth(cost->transfers, UPDATES),
		    whole(bus_ns, 1000 * UPDATES),
		    whole(cost->cpu_ns, 1000 * UPDATES), tenth(cost->cpu_ns, 1000 * UPDATES),
		    whole(100 * cost->cpu_ns, bus_ns), tenth(100 * cost->cpu_ns, bus_ns));
}

static void workloads_on_each_display(struct kunit *test)
{
	static const struct lcdtest_board boards[] = {
		{ "pcf8533", 4, { 1 } }, { "pcf8533", 3, { 1 } },
		{ "pcf8533", 4, { 0xff, 0xff } }, { "pcf8533", 3, { 0xff, 0xff } },
		{ "bu9792", 4, { 1 } }, { "pcf8553", 4, { 1 } },
		{ "ht16c22", 4, { 1 } }, { "ht16c24", 4, { 1 } },
	};

	bench_print("Per update      bytes  floor  frame transfers  bus us  CPU us  CPU/bus");
	for (unsigned int i = 0; i < ARRAY_SIZE(boards); i++) {
		struct lcdtest *t = lcdtest_start(test, &boards[i]);

		string_upper(t->page, t->part->name);
		bench_print("%u x %s in 1:%u", t->width / t->part->outputs, t->page,
			    t->board.backplanes);
		for (unsigned int j = 0; j < ARRAY_SIZE(workloads); j++) {
			struct cost cost = measure(t, &workloads[j]);

			print_row(workloads[j].name, &cost);
		}
	}
}

static void time_against_width(struct kunit *test)
{
	bench_print("");
	bench_print("CPU for every cell, in ns per output    1:4    1:3");
	for (unsigned int chips = 1; chips <= 16; chips *= 4) {
		u64 ns[2];

		for (unsigned int i = 0; i < 2; i++) {
			u16 all = BIT(chips) - 1;
			struct lcdtest_board board = { "pcf8533", 4 - i, { all & 0xff, all >> 8 } };
			struct lcdtest *t = lcdtest_start(test, &board);

			ns[i] = measure(t, &workloads[ARRAY_SIZE(workloads) - 1]).cpu_ns /
				(UPDATES * t->width);
		}
		bench_print("  %4u outputs%29llu%7llu", 80 * chips, ns[0], ns[1]);
	}
}

static struct kunit_case updates_cases[] = {
	KUNIT_CASE(workloads_on_each_display),
	KUNIT_CASE(time_against_width),
	{ }
};

LCDTEST_SUITE(updates, updates_cases);
