// SPDX-License-Identifier: GPL-2.0
/*
 * From characters to segments. Lines and pictures are spelt digit by digit,
 * between bars: a glyph, then marks. So "1-|8.|8" is a line with a half digit
 * that has a minus, and a full digit with a point; "#" is the unknown mark.
 */

#include <linux/ctype.h>
#include <linux/string.h>

#include "fixture.h"
#include "text/text.h"

#define MAX_DIGITS	8
#define UNKNOWN_MARK	(SEGLCD_SEG(A) | SEGLCD_SEG(G1) | SEGLCD_SEG(D))
#define MARKS		(SEGLCD_SEG_DP | SEGLCD_SEG_COMMA | SEGLCD_SEG_COLON | SEGLCD_SEG_MINUS)

static const SEG7_DEFAULT_MAP(seven);

struct bench {
	struct seglcd_shape shape;
	struct seglcd_text text;
	struct seglcd_digit digits[MAX_DIGITS];
	u8 chars[32], scratch[SEGLCD_SCRATCH_SIZE];
	/* Exactly the line's digits end here, so that KASAN sees a write past them. */
	u32 *room;
};

static u32 mark(char c)
{
	return c == '.' ? SEGLCD_SEG_DP : c == ',' ? SEGLCD_SEG_COMMA :
	       c == ':' ? SEGLCD_SEG_COLON : c == '-' ? SEGLCD_SEG_MINUS : 0;
}

static u32 glyph(u8 c)
{
	/* A small s is the shape that cannot pass for 5. */
	return c == '#' ? UNKNOWN_MARK : seven.table[c] & ~(c == 's' ? SEGLCD_SEG(G1) : 0);
}

static unsigned int spell(const char *spelling, u32 digits[MAX_DIGITS])
{
	unsigned int count = 0;
	bool first = true;

	memset(digits, 0, MAX_DIGITS * sizeof(*digits));
	for (const char *c = spelling; *c; first = *c++ == '|') {
		if (*c == '|')
			count++;
		else if (first)
			digits[count] = glyph(*c);
		else
			digits[count] |= mark(*c);
	}

	return count + 1;
}

static struct bench *new_bench(struct kunit *test)
{
	struct bench *b = kunit_kzalloc(test, sizeof(*b), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, b);
	b->room = kunit_kcalloc(test, MAX_DIGITS, sizeof(*b->room), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, b->room);
	b->shape.map.seg7 = seven;
	b->shape.digits = b->digits;
	b->shape.overflow = SEGLCD_SCROLL;
	b->shape.scratch = b->scratch;
	b->text.chars = b->chars;

	return b;
}

static void set_count(struct bench *b, unsigned int count)
{
	b->shape.count = count;
	b->shape.lit = &b->room[MAX_DIGITS - count];
	memset(b->shape.lit, 0xff, count * sizeof(*b->shape.lit));
}

static struct bench *set_up(struct kunit *test, const char *line, const char *text)
{
	struct bench *b = new_bench(test);
	u32 has[MAX_DIGITS];

	set_count(b, spell(line, has));
	for (unsigned int i = 0; i < MAX_DIGITS; i++)
		b->digits[i].has = has[i];
	seglcd_text_set(&b->text, text, strlen(text));

	return b;
}

static bool fit(struct bench *b, bool right)
{
	b->shape.right = right;

	return seglcd_layout_fit(&b->shape, &b->text, seglcd_all(&b->text));
}

static void expect_picture(struct kunit *test, struct bench *b, const char *picture)
{
	u32 want[MAX_DIGITS];

	spell(picture, want);
	for (unsigned int i = 0; i < b->shape.count; i++)
		KUNIT_EXPECT_EQ_MSG(test, b->shape.lit[i], want[i], "digit %u of \"%s\"", i,
				    picture);
}

#define PLAIN	"8|8|8|8"
#define POINTS	"8.|8.|8.|8."
#define CLOCK	"8.|8.:|8.|8."
#define METER	"1-.|8.|8.|8"

static const struct fit {
	const char *name, *line, *text, *left, *right;
} fits[] = {
	{ "nothing", POINTS, "", "", "" },
	{ "short", POINTS, "12", "1|2", "||1|2" },
	{ "blanks count", POINTS, " 1 ", "|1", "||1" },
	{ "a point on every digit", POINTS, "1.2.3.4.", "1.|2.|3.|4.", "1.|2.|3.|4." },
	{ "two points", POINTS, "1..2", "1.| .|2", "|1.| .|2" },
	{ "three points", POINTS, "...", " .| .| .", "| .| .| ." },
	{ "a leading point", POINTS, ".5", " .|5", "|| .|5" },
	{ "no points", PLAIN, "1.5", "1|.|5", "|1|.|5" },
	{ "the only point", "8|8.|8|8", "1.5", "|1.|5", "|1.|5" },
	{ "a shared point before a lone one", "8|8.|8|8|8.", "1.", "|1.", "||||1." },
	{ "a comma as a point", POINTS, "12,5", "1|2.|5", "|1|2.|5" },
	{ "a comma before a point", "8.|8.,|8.|8", "1,5", "|1,|5", "|1,|5" },
	{ "a point is no comma", "8,|8,|8", "1.5", "1|.|5", "1|.|5" },
	{ "the colon", CLOCK, "9:30", "|9:|3|0", "|9:|3|0" },
	{ "a point beside the colon", CLOCK, "12.30", "1|2.|3|0", "1|2.|3|0" },
	{ "no colon", POINTS, "9:30", "9|:|3|0", "9|:|3|0" },
	{ "the most marks", "8:|8|8:|8.|8", "1:2.3", "||1:|2.|3", "||1:|2.|3" },
	{ "a half digit skipped", METER, "234", "|2|3|4", "|2|3|4" },
	{ "a half digit used", METER, "-1.234", "1-.|2|3|4", "1-.|2|3|4" },
	{ "a half digit's minus", METER, "-23", " -|2|3", "|-|2|3" },
	{ "a minus and its figure", "8-|8-|8", "-5", "5-", "|5-" },
	{ "a minus and a letter", "8-|8", "-E", "-|E", "-|E" },
	{ "an unknown character", POINTS, "5€.", "5|#.", "||5|#." },
	{ "a control character", POINTS, "5\a", "5|#", "||5|#" },
	{ "too long", POINTS, "12345" },
	{ "too long without points", PLAIN, "12.34" },
	{ "too much for a half digit", METER, "2345" },
	{ "no room for the sign", "1|8|8", "-12" },
	{ "a narrow digit in the way", "8|1|8", "22" },
};

LCDTEST_NAMED_PARAM(fit, struct fit, fits);

static void text_finds_its_place(struct kunit *test)
{
	const struct fit *row = test->param_value;
	struct bench *b = set_up(test, row->line, row->text);

	for (unsigned int right = 0; right < 2; right++) {
		KUNIT_ASSERT_EQ(test, fit(b, right), !!row->left);
		if (row->left)
			expect_picture(test, b, right ? row->right : row->left);
	}
}

static const struct overflow {
	const char *name, *line, *text, *cut, *steps[9];
} overflows[] = {
	{ "figures", "8|8|8", "1234", "1|2|#",
	  { "1|2|3", "2|3|4", "3|4", "4", "||1", "|1|2" } },
	{ "points", "8.|8.", ".1.2.", " .|#",
	  { " .|1.", "1.|2.", "2.", "", "| ." } },
	{ "a point on one digit", "8|8.|8", "12.34", "1|2.|#",
	  { "1|2.|3", "2| .|3", ".|3|4", "3|4", "4", "||1", "|1|2" } },
	{ "a half digit", "1-|8|8", "-213", "|-|#",
	  { "|-|2", "|2|1", "|1|3", "|3", "", "||-" } },
	{ "a minus", "8-|8", "-123", "1-|#",
	  { "1-|2", "2|3", "3", "", "|-" } },
	{ "one digit", "8", "12", "#", { "1", "2", "", "" } },
	{ "a figure that no digit can show", "3|3", "83", "#|#",
	  { "#|3", "3", "", "|#" } },
};

LCDTEST_NAMED_PARAM(overflow, struct overflow, overflows);

static void text_goes_round_or_is_cut(struct kunit *test)
{
	const struct overflow *row = test->param_value;
	struct bench *b = set_up(test, row->line, row->text);
	struct seglcd_frame frame = {};

	seglcd_layout_cut(&b->shape, &b->text);
	expect_picture(test, b, row->cut);

	for (const char *const *step = row->steps; *step; step++) {
		frame.position = frame.next;
		seglcd_layout_scroll(&b->shape, &b->text, &frame);
		expect_picture(test, b, *step);
	}
	KUNIT_EXPECT_EQ(test, frame.next, 0);
}

/* All pictures of a round. One that ends in "*" stands for two steps for each. */
static const struct round {
	const char *name, *line, *text;
	enum seglcd_overflow overflow;
	const char *pictures[11];
} rounds[] = {
	{ "a labelled number", POINTS, "L 0.456", SEGLCD_FIT,
	  { "L||0.|#", "|0.|4|#", "0.|4|5|6", "#|5|6", "#|6", "#|||L", "||L", "|L||#" } },
	{ "an exponent", POINTS, "1e-05", SEGLCD_FIT,
	  { "1|E|-|#", "#|-|0|5", "#|0|5", "#|5", "#|||#", "||1|#", "|1|E|#" } },
	{ "a time", "8|8|8", "1:23", SEGLCD_FIT,
	  { "1|:|2", ":|2|3", "2|3", "3", "||1", "|1|:" } },
	{ "a word at the edge", "8|8|8", "SEt 1", SEGLCD_FIT,
	  { "S|E|t", "E|t", "t||1", "|1", "1", "||s", "|S|E" } },
	{ "a unit like a figure", POINTS, "5s", SEGLCD_FIT, { "5|s" } },
	{ "trailing blanks", POINTS, " 1-2 ", SEGLCD_FIT, { "|1|-|2" } },
	{ "a real point", "8|8|8.|8", "9.75", SEGLCD_FIT, { "||9.|8" } },
	{ "no real point but for zero", "8|8|8.|8", "0.03", SEGLCD_FIT, { "0|.|0|3" } },
	{ "a value and its unit", POINTS, "-10.5 CF", SEGLCD_PAGE, { "-|1|0.|5**", "C|F*" } },
	{ "words that fit together", POINTS, "A 1  CPU 48.35C", SEGLCD_PAGE,
	  { "A||1**", "C|P|U*", "4|8.|4|C**" } },
	{ "no zero for a unit", POINTS, "0.123uSv", SEGLCD_PAGE, { "0.|1|2|3**", "u|s|v*" } },
	{ "an address", POINTS, "192.168.1.33", SEGLCD_PAGE,
	  { "1|9|2.**", "1|6|8.|1.**", "3|3**" } },
	{ "a part that is too long", POINTS, "n=123456", SEGLCD_PAGE,
	  { "n|=*", "1|2|3|#", "#|3|4|#", "#|4|5|6" } },
	{ "a range", POINTS, "10-20", SEGLCD_PAGE, { "1|0|-|#", "#|-|2|0" } },
	{ "a debt", POINTS, "-$123", SEGLCD_PAGE, { "-|$|1|#", "#|1|2|3" } },
	{ "one page", POINTS, "     A 1", SEGLCD_PAGE, { "A||1" } },
};

LCDTEST_NAMED_PARAM(round, struct round, rounds);

static void a_round_has_these_pictures(struct kunit *test)
{
	const struct round *row = test->param_value;
	struct bench *b = set_up(test, row->line, row->text);
	struct seglcd_frame frame = {};

	b->shape.overflow = row->overflow;
	for (const char *const *picture = row->pictures; *picture; picture++) {
		unsigned int steps = 2 * strlen(strchrnul(*picture, '*')) ?: !!row->pictures[1];

		frame.position = frame.next;
		if (seglcd_shorten_to_fit(&b->shape, &b->text, seglcd_all(&b->text)))
			frame.steps = 0;
		else if (row->overflow == SEGLCD_PAGE)
			seglcd_layout_page(&b->shape, &b->text, &frame);
		else
			seglcd_layout_scroll(&b->shape, &b->text, &frame);
		expect_picture(test, b, *picture);
		KUNIT_EXPECT_EQ_MSG(test, frame.steps, steps, "\"%s\"", *picture);
	}
	KUNIT_EXPECT_EQ(test, frame.next, 0);
}

static void a_point_is_not_hidden_in_a_colon(struct kunit *test)
{
	static const u32 cells[] = { SEGLCD_SEG_DP | SEGLCD_SEG_COLON, SEGLCD_SEG_COLON };
	struct bench *b = set_up(test, "8.:|8.|8", "2:.8");

	b->digits[0].segments = cells;
	b->digits[0].nr_cells = ARRAY_SIZE(cells);
	b->digits[0].tied = cells[0];
	KUNIT_ASSERT_TRUE(test, fit(b, false));
	expect_picture(test, b, "2:| .|8");
}

static u32 random_digit(struct lcdtest *t)
{
	return seven.table[(u8)"888881"[lcdtest_below(t, 6)]] |
	       (prandom_u32_state(&t->random) & MARKS);
}

/* What a person reads, with any decimal mark as a point, and "?" for nonsense. */
static void read_glass(const struct bench *b, char *reading)
{
	static const char known[] = " 0123456789-.:";

	for (unsigned int i = 0; i < b->shape.count; i++) {
		u32 strokes = b->shape.lit[i] & ~MARKS, marks = b->shape.lit[i] & MARKS;
		const char *c = known;

		while (*c && seven.table[(u8)*c] != strokes)
			c++;
		if (marks & SEGLCD_SEG_MINUS)
			*reading++ = '-';
		if (strokes || !marks)
			*reading++ = *c ?: '?';
		if (marks & SEGLCD_SEG_COMMA)
			*reading++ = '.';
		if (marks & SEGLCD_SEG_DP)
			*reading++ = '.';
		if (marks & SEGLCD_SEG_COLON)
			*reading++ = ':';
	}
	*reading = '\0';
}

static void a_number_reads_as_it_was_written(struct kunit *test)
{
	struct bench *b = new_bench(test);
	struct lcdtest *t = test->priv;
	unsigned int shown = 0;

	for (unsigned int round = 0; round < 5000 * lcdtest_rounds; round++) {
		char number[MAX_DIGITS + 1] = {}, reading[5 * MAX_DIGITS + 1];
		unsigned int len = lcdtest_below(t, MAX_DIGITS + 1);

		set_count(b, 1 + lcdtest_below(t, MAX_DIGITS));
		for (unsigned int i = 0; i < b->shape.count; i++)
			b->digits[i].has = random_digit(t);
		for (unsigned int i = 0; i < len; i++) {
			number[i] = "011123456789--..,:"[lcdtest_below(t, 18)];
			/* Marks on one digit have no order to read them in. */
			if (i && number[i - 1] == ':' && !isdigit(number[i]))
				number[i] = '0';
		}

		seglcd_text_set(&b->text, number, len);
		if (!fit(b, round % 2))
			continue;

		shown++;
		read_glass(b, reading);
		strreplace(number, ',', '.');
		KUNIT_ASSERT_STREQ_MSG(test, strim(reading), number, "seed %u, round %u",
				       lcdtest_seed, round);
	}
	KUNIT_EXPECT_GT(test, shown, 1000);
}

static bool only_real_segments(const struct bench *b)
{
	for (unsigned int i = 0; i < b->shape.count; i++)
		if (b->shape.lit[i] & ~b->digits[i].has)
			return false;

	return true;
}

static bool scrolls_round(struct bench *b)
{
	struct seglcd_frame frame = {};

	for (unsigned int step = 0; step < b->text.len + 2; step++) {
		frame.position = frame.next;
		if (b->shape.overflow == SEGLCD_PAGE)
			seglcd_layout_page(&b->shape, &b->text, &frame);
		else
			seglcd_layout_scroll(&b->shape, &b->text, &frame);
		if (!only_real_segments(b))
			return false;
		if (!frame.next)
			return true;
	}

	return false;
}

/* Equal digits take a short cut, which must end where the long way does. */
static bool same_when_uniform(struct bench *b, bool right, bool fitted)
{
	u32 lit[MAX_DIGITS];
	bool same;

	memcpy(lit, b->shape.lit, b->shape.count * sizeof(*lit));
	b->shape.uniform = true;
	same = fit(b, right) == fitted &&
	       (!fitted || !memcmp(lit, b->shape.lit, b->shape.count * sizeof(*lit)));
	b->shape.uniform = false;

	return same;
}

static void random_bytes_on_random_digits(struct kunit *test)
{
	struct bench *b = new_bench(test);
	struct lcdtest *t = test->priv;

	for (unsigned int round = 0; round < 3000 * lcdtest_rounds; round++) {
		bool equal = lcdtest_below(t, 2), right = lcdtest_below(t, 2), fitted, good;
		u8 bytes[MAX_DIGITS + 4];
		u32 strokes;

		b->shape.overflow = lcdtest_below(t, 3);
		b->shape.fourteen = lcdtest_below(t, 2);
		strokes = b->shape.fourteen ? SEGLCD_SEG_FOURTEEN : SEGLCD_SEG_SEVEN;
		prandom_bytes_state(&t->random, &b->shape.map, sizeof(b->shape.map));
		set_count(b, 1 + lcdtest_below(t, MAX_DIGITS));
		for (unsigned int i = 0; i < b->shape.count; i++) {
			b->digits[i].has = prandom_u32_state(&t->random) & (strokes | MARKS);
			b->digits[i].has |= lcdtest_below(t, 4) ? strokes : 0;
			if (equal)
				b->digits[i].has = b->digits[0].has;
		}

		for (unsigned int i = 0; i < sizeof(bytes); i++)
			bytes[i] = lcdtest_below(t, 2) ? "1.,:- +eS"[lcdtest_below(t, 9)] :
							 lcdtest_below(t, 256);
		seglcd_text_set(&b->text, bytes, lcdtest_below(t, sizeof(bytes) + 1));

		fitted = fit(b, right);
		good = !equal || same_when_uniform(b, right, fitted);
		if (!fitted)
			seglcd_layout_cut(&b->shape, &b->text);
		good = good && only_real_segments(b) && (fitted || scrolls_round(b));
		KUNIT_ASSERT_TRUE_MSG(test, good, "seed %u, round %u", lcdtest_seed, round);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(text_finds_its_place, fit_gen_params),
	KUNIT_CASE_PARAM(text_goes_round_or_is_cut, overflow_gen_params),
	KUNIT_CASE_PARAM(a_round_has_these_pictures, round_gen_params),
	KUNIT_CASE(a_point_is_not_hidden_in_a_colon),
	KUNIT_CASE(a_number_reads_as_it_was_written),
	KUNIT_CASE(random_bytes_on_random_digits),
	{}
};

LCDTEST_SUITE(layout, cases);
