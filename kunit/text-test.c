// SPDX-License-Identifier: GPL-2.0
/* From bytes to characters */

#include <linux/slab.h>
#include <linux/string.h>

#include "fixture.h"
#include "text/text.h"

#define DEGREE	"\x80"
#define MICRO	"\x81"
#define UNKNOWN	"\x82"
#define BOM	"\xef\xbb\xbf"

static_assert(SEGLCD_CHAR_DEGREE == 0x80 && SEGLCD_CHAR_MICRO == 0x81 &&
	      SEGLCD_CHAR_UNKNOWN == 0x82);

static const struct decoding {
	const char *name, *bytes, *chars;
} decodings[] = {
	{ "nothing", "", "" },
	{ "ASCII", " 1.5 kW~ ", " 1.5 kW~ " },
	{ "trailing line ends", "12\r\n\n\r\n", "12" },
	{ "only line ends", "\r\n\n", "" },
	{ "inner line ends and tabs", "\n1\t2\r\n3\r4\t", " 1 2 3 4 " },
	{ "byte-order mark", BOM "12,5\r\n", "12,5" },
	{ "only a byte-order mark", BOM, "" },
	{ "inner byte-order mark", "1" BOM "2", "1" UNKNOWN "2" },
	{ "part of a byte-order mark", "\xef\xbb", "i\"" },
	{ "degree and micro", "°µμ", DEGREE MICRO MICRO },
	{ "degree and micro in Latin-1", "\xb0\xb5", DEGREE MICRO },
	{ "capitals", "ÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝ",
	  "AAAAAACEEEEIIIINOOOOOOUUUUY" },
	{ "small letters", "àáâãäåçèéêëìíîïñòóôõöøùúûüýÿ",
	  "aaaaaaceeeeiiiinoooooouuuuyy" },
	{ "letters with no plain form", "ÆæÐðÞþß", "AaDdTts" },
	{ "letters in Latin-1", "\xc9t\xe9 \xff", "Ete y" },
	{ "signs among the letters", "×÷", UNKNOWN UNKNOWN },
	{ "minus and dashes", "−‐‑‒–—―", "-------" },
	{ "quotes", "‘’‚“”„«»", "'''\"\"\"\"\"" },
	{ "spaces", "1\302\2402\342\200\2113\342\200\2574\342\200\2075", "1 2 3 4 5" },
	{ "combining accents", "\314\201e\314\200\315\257.", "e." },
	{ "other characters", "5€½😀٣", "5" UNKNOWN UNKNOWN UNKNOWN UNKNOWN },
	{ "Latin-1 controls", "\x80\x81\x9f", UNKNOWN UNKNOWN UNKNOWN },
	{ "a sequence cut by the end", "5\xe2\x82", "5a" UNKNOWN },
	{ "a sequence cut by a figure", "\342\2025", "a" UNKNOWN "5" },
	{ "a sequence cut by another", "\xc2\xc2\xb0", "A" DEGREE },
	{ "a figure in two bytes", "\xc0\xb1", "A" UNKNOWN },
	{ "a figure in three bytes", "\xe0\x80\xb1", "a" UNKNOWN UNKNOWN },
	{ "a figure in four bytes", "\xf0\x80\x80\xb1", "d" UNKNOWN UNKNOWN UNKNOWN },
	{ "a surrogate", "\xed\xa0\x80", "i " UNKNOWN },
	{ "the last code point", "\xf4\x8f\xbf\xbf", UNKNOWN },
	{ "past the last code point", "\xf4\x90\x80\x80", "o" UNKNOWN UNKNOWN UNKNOWN },
};

LCDTEST_NAMED_PARAM(decoding, struct decoding, decodings);

static struct seglcd_text *new_text(struct kunit *test)
{
	struct seglcd_text *text = kunit_kzalloc(test, sizeof(*text), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, text);
	text->chars = kunit_kzalloc(test, SEGLCD_MAX_MESSAGE, GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, text->chars);

	return text;
}

/* From a copy with nothing after it, so that KASAN sees a read past the end. */
static void set(struct kunit *test, struct seglcd_text *text, const void *bytes, size_t size)
{
	u8 *copy = kmemdup(bytes, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, copy);
	seglcd_text_set(text, copy, size);
	kfree(copy);
}

static void bytes_become_characters(struct kunit *test)
{
	const struct decoding *row = test->param_value;
	struct seglcd_text *text = new_text(test);

	set(test, text, row->bytes, strlen(row->bytes));
	KUNIT_EXPECT_EQ(test, text->len, strlen(row->chars));
	KUNIT_EXPECT_STREQ(test, (char *)text->chars, row->chars);
}

static void the_longest_message_is_kept_whole(struct kunit *test)
{
	char *bytes = kunit_kmalloc(test, 2048, GFP_KERNEL);
	struct seglcd_text *text = new_text(test);

	KUNIT_ASSERT_NOT_NULL(test, bytes);
	memset(bytes, '7', 2048);

	set(test, text, bytes, 2048);
	KUNIT_ASSERT_EQ(test, text->len, 2048);
	KUNIT_EXPECT_NULL(test, memchr_inv(text->chars, '7', text->len));
}

/* None becomes a figure or a decimal mark, and none takes more than one digit. */
static void no_foreign_character_changes_a_number(struct kunit *test)
{
	struct seglcd_text *text = new_text(test);

	for (u32 code = 0x80; code <= 0x10ffff; code += code < 0x10000 ? 1 : 0xff) {
		unsigned int size = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
		u8 bytes[5] = { '1', 0xff00 >> size | code >> 6 * (size - 1) };

		if (code >= 0xd800 && code <= 0xdfff)
			continue;
		for (unsigned int i = 1; i < size; i++)
			bytes[1 + i] = 0x80 | (code >> 6 * (size - 1 - i) & 0x3f);

		seglcd_text_set(text, bytes, 1 + size);
		if (text->len > 2 || (text->len == 2 && strchr("0123456789.,:", text->chars[1])))
			KUNIT_FAIL(test, "U+%04X", code);
	}
}

static unsigned int keep_figures(u8 *bytes, unsigned int size)
{
	unsigned int kept = 0;

	for (unsigned int i = 0; i < size; i++)
		if (bytes[i] && strchr("0123456789.,:", bytes[i]))
			bytes[kept++] = bytes[i];

	return kept;
}

static void random_bytes_keep_their_figures(struct kunit *test)
{
	static const u8 telling[] = "019.,:\r\n\xc2\xe2\xef\xf0\x80\xb0\xbb\xbf";
	struct seglcd_text *text = new_text(test);
	struct lcdtest *t = test->priv;

	for (unsigned int round = 0; round < 3000 * lcdtest_rounds; round++) {
		unsigned int size, figures;
		u8 bytes[24];
		bool right;

		size = lcdtest_below(t, sizeof(bytes) + 1);
		for (unsigned int i = 0; i < size; i++) {
			unsigned int index = lcdtest_below(t, 2 * sizeof(telling));

			bytes[i] = index < sizeof(telling) ? telling[index] : lcdtest_below(t, 256);
		}

		set(test, text, bytes, size);
		right = text->len <= size;
		for (unsigned int i = 0; i < text->len; i++)
			right &= text->chars[i] <= SEGLCD_CHAR_UNKNOWN;

		figures = keep_figures(bytes, size);
		right &= keep_figures(text->chars, text->len) == figures &&
			 !memcmp(text->chars, bytes, figures);
		KUNIT_ASSERT_TRUE_MSG(test, right, "seed %u, round %u", lcdtest_seed, round);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(bytes_become_characters, decoding_gen_params),
	KUNIT_CASE(the_longest_message_is_kept_whole),
	KUNIT_CASE(no_foreign_character_changes_a_number),
	KUNIT_CASE(random_bytes_keep_their_figures),
	{}
};

LCDTEST_SUITE(text, cases);
