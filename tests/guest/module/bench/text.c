// SPDX-License-Identifier: GPL-2.0
/* The time that text takes to decode and lay out, which is spent under a spinlock. */

#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/string.h>

#include "bench.h"
#include "text/text.h"

#define USUAL_DIGITS	12
#define USUAL_MESSAGE	200
#define REPEATS		50

struct scene {
	struct seglcd_shape shape;
	struct seglcd_text text;
	struct seglcd_digit digits[10 * USUAL_DIGITS];
	u32 lit[10 * USUAL_DIGITS];
	u8 message[10 * USUAL_MESSAGE], chars[10 * USUAL_MESSAGE];
	u8 scratch[SEGLCD_SCRATCH_SIZE];
	unsigned int size;
	unsigned int middle;	/* where a frame about halfway through starts */
};

struct row {
	const char *name;
	void (*work)(struct scene *scene);
	unsigned int size;
	const char *start, *filling;
	enum seglcd_overflow overflow;
};

static unsigned int draw_frame(struct scene *scene, unsigned int position)
{
	struct seglcd_frame frame = { .position = position };

	if (scene->shape.overflow == SEGLCD_PAGE)
		seglcd_layout_page(&scene->shape, &scene->text, &frame);
	else
		seglcd_layout_scroll(&scene->shape, &scene->text, &frame);

	return frame.next;
}

static void write_text(struct scene *scene)
{
	seglcd_text_set(&scene->text, scene->message, scene->size);
	if (!seglcd_shorten_to_fit(&scene->shape, &scene->text, seglcd_all(&scene->text)))
		draw_frame(scene, 0);
}

static void take_step(struct scene *scene)
{
	draw_frame(scene, scene->middle);
}

/* Digits that differ, so that no start can stand for another. */
static void set_scene(struct scene *scene, const struct row *row, unsigned int scale)
{
	scene->shape = (struct seglcd_shape){
		.count = scale * USUAL_DIGITS, .digits = scene->digits, .lit = scene->lit,
		.scratch = scene->scratch, .overflow = row->overflow,
	};
	seglcd_default_map(&scene->shape.map.seg7);
	for (unsigned int i = 0; i < scene->shape.count; i++)
		scene->digits[i].has = SEGLCD_SEG_SEVEN | (i % 3 ? SEGLCD_SEG_DP : 0);

	scene->size = scale * row->size;
	for (unsigned int i = 0; i < scene->size; i++)
		scene->message[i] = row->filling[i % strlen(row->filling)];
	memcpy(scene->message, row->start, strlen(row->start));
	scene->text.chars = scene->chars;
	write_text(scene);

	scene->middle = 0;
	while (row->work == take_step && scene->middle < scene->size / 2)
		scene->middle = draw_frame(scene, scene->middle);
}

static u64 least_ns(struct scene *scene, void (*work)(struct scene *scene))
{
	u64 least = U64_MAX;

	for (unsigned int try = 0; try < BENCH_TRIES; try++) {
		u64 start = ktime_get_ns();

		for (unsigned int i = 0; i < REPEATS; i++)
			work(scene);
		least = min(least, ktime_get_ns() - start);
	}

	return least / REPEATS;
}

static void usual_and_ten_times_that(struct kunit *test)
{
	static const struct row rows[] = {
		{ "6 bytes on 12 digits", write_text, USUAL_DIGITS / 2, "", "12.345" },
		{ "200 bytes on 12 digits", write_text, USUAL_MESSAGE, "", "12.345" },
		{ "a scroll step of those", take_step, USUAL_MESSAGE, "", "12.345" },
		{ "a reading of 200 bytes", write_text, USUAL_MESSAGE, "12.", "9" },
		{ "200 bytes of sensors", write_text, USUAL_MESSAGE, "", "CH1 21.5s " },
		{ "a page of those", take_step, USUAL_MESSAGE, "", "CH1 21.5s ", SEGLCD_PAGE },
		{ "a page of one long word", take_step, USUAL_MESSAGE, "", "S=21.5/", SEGLCD_PAGE },
	};
	struct scene *scene = kunit_kzalloc(test, sizeof(*scene), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, scene);
	bench_print("");
	bench_print("Text layout, in ns          as named  ten times both");
	for (unsigned int i = 0; i < ARRAY_SIZE(rows); i++) {
		u64 usual;

		set_scene(scene, &rows[i], 1);
		usual = least_ns(scene, rows[i].work);
		set_scene(scene, &rows[i], 10);
		bench_print("  %-24s%10llu%16llu", rows[i].name, usual,
			    least_ns(scene, rows[i].work));
	}
}

static struct kunit_case text_cases[] = {
	KUNIT_CASE(usual_and_ten_times_that),
	{ }
};

LCDTEST_SUITE(text, text_cases);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
