// SPDX-License-Identifier: GPL-2.0
/* From the bytes that were written to the characters that a glass can show. Pure functions. */

#include <kunit/visibility.h>
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "text.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"
#define DROPPED		(-1)

/* U+00C0 to U+00FF; the two signs among them are not letters. */
static const char latin1_letters[] =
	"AAAAAAACEEEEIIIIDNOOOOO?OUUUUYTsaaaaaaaceeeeiiiidnooooo?ouuuuyty";

static const struct {
	u16 first, last;
	s16 to;
} folds[] = {
	{ 0x00a0, 0x00a0, ' ' },
	{ 0x00aa, 0x00aa, 'a' },
	{ 0x00ab, 0x00ab, '"' },
	{ 0x00b0, 0x00b0, SEGLCD_CHAR_DEGREE },
	{ 0x00b5, 0x00b5, SEGLCD_CHAR_MICRO },
	{ 0x00ba, 0x00ba, 'o' },
	{ 0x00bb, 0x00bb, '"' },
	{ 0x0300, 0x036f, DROPPED },		/* combining accents */
	{ 0x03bc, 0x03bc, SEGLCD_CHAR_MICRO },	/* Greek mu */
	{ 0x1ab0, 0x1aff, DROPPED },
	{ 0x1dc0, 0x1dff, DROPPED },
	{ 0x2000, 0x200a, ' ' },
	{ 0x2010, 0x2015, '-' },
	{ 0x2018, 0x201b, '\'' },
	{ 0x201c, 0x201f, '"' },
	{ 0x202f, 0x202f, ' ' },
	{ 0x2039, 0x203a, '\'' },
	{ 0x205f, 0x205f, ' ' },
	{ 0x2212, 0x2212, '-' },
	{ 0x3000, 0x3000, ' ' },
};

static bool seglcd_is_line_end(u32 code)
{
	return code == '\n' || code == '\r';
}

/* The character for a Unicode code point; negative if it takes no room. */
int seglcd_fold(u32 code)
{
	if (code == '\t' || seglcd_is_line_end(code))
		return ' ';
	if (code < 0x80)
		return code;
	if (code >= 0xc0 && code <= 0xff && latin1_letters[code - 0xc0] != '?')
		return latin1_letters[code - 0xc0];

	for (unsigned int i = 0; i < ARRAY_SIZE(folds) && code >= folds[i].first; i++)
		if (code <= folds[i].last)
			return folds[i].to;
	return SEGLCD_CHAR_UNKNOWN;
}

/* The size of the UTF-8 sequence that @lead would start */
unsigned int seglcd_utf8_size(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 1;
	return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/*
 * The code point of a sequence of two to four bytes, or -EILSEQ. The kernel's
 * utf8_to_utf32() would bring in all of NLS, and is not in every kernel.
 */
int seglcd_utf8_decode(const u8 *bytes, size_t size)
{
	static const u32 lowest[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	u32 code = bytes[0] & 0x7f >> size;

	for (unsigned int i = 1; i < size; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return -EILSEQ;
		code = code << 6 | (bytes[i] & 0x3f);
	}

	if (code < lowest[size] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
		return -EILSEQ;
	return code;
}

/* Take one character. A byte that starts no valid sequence is Latin-1. */
static int seglcd_take_char(const u8 **pos, const u8 *end)
{
	const u8 *bytes = (*pos)++;
	unsigned int size;
	int code;

	if (*bytes >= ' ' && *bytes < 0x80)
		return *bytes;
	if (*bytes == '\r' && *pos < end && **pos == '\n')
		(*pos)++;

	size = seglcd_utf8_size(*bytes);
	if (size == 1 || size > end - bytes)
		return seglcd_fold(*bytes);

	code = seglcd_utf8_decode(bytes, size);
	if (code < 0)
		return seglcd_fold(*bytes);

	*pos = bytes + size;
	return seglcd_fold(code);
}

/* The first character from @i on that is not in @set */
unsigned int seglcd_skip(const struct seglcd_text *text, unsigned int i, const char *set)
{
	while (seglcd_is_any(text, i, set))
		i++;
	return i;
}

/* The first figure from @i on, or the text's end */
unsigned int seglcd_find_figure(const struct seglcd_text *text, unsigned int i)
{
	while (i < text->len && !isdigit(text->chars[i]))
		i++;
	return i;
}

/* @span without its outer blanks */
struct seglcd_span seglcd_strip(const struct seglcd_text *text, struct seglcd_span span)
{
	while (span.start < span.end && text->chars[span.start] == ' ')
		span.start++;
	while (span.end > span.start && text->chars[span.end - 1] == ' ')
		span.end--;
	return span;
}

/* Replace a text with a message. It needs room for as many characters as that has bytes. */
void seglcd_text_set(struct seglcd_text *text, const u8 *bytes, size_t size)
{
	const u8 *end = bytes + size;
	u8 *chars = text->chars;

	if (size >= strlen(BYTE_ORDER_MARK) &&
	    !memcmp(bytes, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)))
		bytes += strlen(BYTE_ORDER_MARK);
	while (bytes < end && seglcd_is_line_end(end[-1]))
		end--;

	while (bytes < end) {
		int c = seglcd_take_char(&bytes, end);

		if (c != DROPPED)
			*chars++ = c;
	}

	text->len = chars - text->chars;
	text->has_figure = seglcd_find_figure(text, 0) < text->len;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_text_set);
