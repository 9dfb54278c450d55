// SPDX-License-Identifier: GPL-2.0
/* The time that text takes to decode and lay out, which is spent under a spinlock. */

#include <linux/ktime.h>
#include <linux/module.h>

#include "bench.h"
#include "text/text.h"

#define USUAL_DIGITS	12
#define USUAL_MESSAGE	200
#define REPEATS		50

struct scene {
	struct seglcd_shape shape;
	struct seglcd_text text, scratch;
	struct seglcd_digit digits[10 * USUAL_DIGITS];
	u32 lit[10 * USUAL_DIGITS];
	u8 message[10 * USUAL_MESSAGE];
	unsigned int size;
};

/* Digits that differ, so that no start can stand for another. */
static void set_scene(struct scene *scene, unsigned int digits, unsigned int size, bool number)
{
	scene->shape = (struct seglcd_shape){ .count = digits, .digits = scene->digits };
	seglcd_default_map(&scene->shape.map.seg7);
	for (unsigned int i = 0; i < digits; i++)
		scene->digits[i].has = SEGLCD_SEG_SEVEN | (i % 3 ? SEGLCD_SEG_DP : 0);
	for (unsigned int i = 0; i < size; i++)
		scene->message[i] = number && i > 2 ? '9' : "12.345"[i % 6];
	scene->size = size;
	seglcd_text_set(&scene->text, scene->message, size);
}

static void draw(struct scene *scene, unsigned int position)
{
	const struct seglcd_shape *shape = &scene->shape;
	const struct seglcd_text *text = &scene->text;

	if (!seglcd_layout_fit(shape, text, false, scene->lit) &&
	    !seglcd_reading_fit(shape, text, false, &scene->scratch, scene->lit))
		seglcd_layout_scroll(shape, text, seglcd_reading_number(text), position,
				     scene->lit);
}

static void write_text(struct scene *scene)
{
	seglcd_text_set(&scene->text, scene->message, scene->size);
	draw(scene, 0);
}

static void take_step(struct scene *scene)
{
	draw(scene, scene->size / 2);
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
	static const struct {
		const char *name;
		void (*work)(struct scene *scene);
		unsigned int size;
		bool number;
	} rows[] = {
		{ "6 bytes on 12 digits", write_text, USUAL_DIGITS / 2 },
		{ "200 bytes on 12 digits", write_text, USUAL_MESSAGE },
		{ "a scroll step of those", take_step, USUAL_MESSAGE },
		{ "a reading of 200 bytes", write_text, USUAL_MESSAGE, true },
	};
	struct scene *scene = kunit_kzalloc(test, sizeof(*scene), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, scene);
	bench_print("");
	bench_print("Text layout, in ns          as named  ten times both");
	for (unsigned int i = 0; i < ARRAY_SIZE(rows); i++) {
		u64 usual;

		set_scene(scene, USUAL_DIGITS, rows[i].size, rows[i].number);
		usual = least_ns(scene, rows[i].work);
		set_scene(scene, 10 * USUAL_DIGITS, 10 * rows[i].size, rows[i].number);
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
