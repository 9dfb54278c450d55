// SPDX-License-Identifier: GPL-2.0
/* The pictures that tests expect, worked out without the driver. */

#include <linux/string.h>

#include "fixture.h"

/* The data sheets' figure of a digit in RAM: a string for each backplane, "." the point. */
static const char * const figure[4][4] = {
	{ "cbafged." },
	{ "afed", "bgc." },
	{ "baf", ".de", "cg " },
	{ "af", "ce", "bg", ".d" },
};

static const char * const figures[10] = {
	"abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg",
};

void lcdtest_draw_digit(struct lcdemu_image *image, unsigned int backplanes, unsigned int index,
			const char *segments)
{
	const char * const *rows = figure[backplanes - 1];
	unsigned int columns = strlen(rows[0]);

	for (unsigned int row = 0; row < backplanes; row++)
		for (unsigned int i = 0; i < columns; i++)
			if (strchr(segments, rows[row][i]))
				lcdemu_put(image, index * columns + i, row, true);
}

void lcdtest_draw_text(struct lcdemu_image *image, unsigned int backplanes, unsigned int index,
		       const char *text)
{
	for (; *text; text++) {
		if (*text == '.')
			lcdtest_draw_digit(image, backplanes, index - 1, ".");
		else
			lcdtest_draw_digit(image, backplanes, index++,
					   *text == ' ' ? "" : figures[*text - '0']);
	}
}

static void clear_padding(struct lcdemu_image *image)
{
	for (unsigned int row = 0; row < LCDEMU_ROWS; row++)
		for (unsigned int column = image->width; column % 8; column++)
			lcdemu_put(image, column, row, false);
}

void lcdtest_randomize(struct lcdtest *t, struct lcdemu_image *image)
{
	lcdemu_blank(image, t->width);
	prandom_bytes_state(&t->random, image->bytes, lcdemu_size(image));
	clear_padding(image);
}

void lcdtest_invert(struct lcdemu_image *image)
{
	for (unsigned int i = 0; i < lcdemu_size(image); i++)
		image->bytes[i] ^= 0xff;
	clear_padding(image);
}

void lcdtest_mutate(struct lcdtest *t, struct lcdemu_image *image)
{
	unsigned int outputs = t->part->outputs, column = lcdtest_below(t, t->width);
	unsigned int count = 1 + lcdtest_below(t, 1 << lcdtest_below(t, 8));

	while (count--) {
		unsigned int row = lcdtest_below(t, t->board.backplanes);

		switch (lcdtest_below(t, 4)) {
		case 0:
			column = lcdtest_below(t, t->width);
			break;
		case 1:
			column = roundup(column + 1, outputs) - 4 + lcdtest_below(t, 8);
			break;
		default:
			column += lcdtest_below(t, 16);
		}
		column %= t->width;
		lcdemu_put(image, column, row, !lcdemu_get(image, column, row));
	}
}

void lcdtest_shown(struct lcdemu_image *glass, const struct lcdemu_image *ram,
		   unsigned int backplanes, unsigned int bank)
{
	unsigned int stride = lcdemu_stride(ram);

	glass->width = ram->width;
	memmove(glass->bytes, ram->bytes + 2 * bank * stride, backplanes * stride);
	memset(glass->bytes + backplanes * stride, 0, (LCDEMU_ROWS - backplanes) * stride);
}

bool lcdtest_view_is(struct lcdtest *t, enum lcdemu_view view, const struct lcdemu_image *want)
{
	lcdemu_view(t->emu, view, t->got);

	return lcdemu_same(t->got, want);
}

void lcdtest_expect_view(struct lcdtest *t, enum lcdemu_view view, const struct lcdemu_image *want)
{
	if (lcdtest_view_is(t, view, want))
		return;

	KUNIT_ASSERT_EQ(t->test, t->got->width, want->width);
	for (unsigned int i = 0; i < LCDEMU_ROWS * want->width; i++)
		KUNIT_ASSERT_EQ_MSG(t->test, lcdemu_get(t->got, i / 4, i % 4),
				    lcdemu_get(want, i / 4, i % 4), "cell <%u %u> in view %d",
				    i / 4, i % 4, view);
}

void lcdtest_expect_ram(struct lcdtest *t, const struct lcdemu_image *ram)
{
	struct lcdemu_image glass;

	lcdtest_flush(t);
	lcdtest_shown(&glass, ram, t->board.backplanes, 0);
	lcdtest_expect_view(t, LCDEMU_GLASS, &glass);
	KUNIT_ASSERT_EQ(t->test, lcdemu_unsent(t->emu), 0);
}

void lcdtest_show_random(struct lcdtest *t)
{
	lcdtest_randomize(t, t->want);
	lcdtest_write_ram(t, t->want);
	lcdtest_expect_ram(t, t->want);
}
