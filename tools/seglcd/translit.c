// SPDX-License-Identifier: GPL-2.0
/*
 * ASCII, from the C library, for the characters that the driver has no glyph for.
 * Where that could be read as another number, the driver's unknown mark is better.
 */
#include <ctype.h>
#include <iconv.h>
#include <locale.h>

#include "text.h"

#define MAX_SPELLING	16
#define MINUS_SIGN	0x2212
#define MAX_UNIT	4	/* characters, as in the driver */

#define FIGURES		"0123456789"
#define MARKS		"+-.,:"
#define JOINING		" eE" MARKS	/* what may tie a figure to the next */
#define LIKE_FIGURES	"IOSZsz|!"	/* on seven segments */

/* Signs that are best written with the driver's own glyphs for degree and micro. */
static const struct {
	u32 code;
	const char *text;
} lookalikes[] = {
	{ 0x00ba, "°" }, { 0x02da, "°" }, { 0x03bc, "µ" }, { 0x2103, "°C" }, { 0x2109, "°F" },
};

/* Where libc would do worse: it doubles dashes, and makes commas of low quotes. */
static bool driver_knows(u32 code)
{
	static const u32 ranges[][2] = {
		{ 0x0000, 0x007f }, { 0x00ab, 0x00ab }, { 0x00b0, 0x00b0 }, { 0x00b5, 0x00b5 },
		{ 0x00bb, 0x00bb }, { 0x00c0, 0x00d6 }, { 0x00d8, 0x00f6 }, { 0x00f8, 0x00ff },
		{ 0x0300, 0x036f }, { 0x2010, 0x2015 }, { 0x2018, 0x201f }, { 0x2039, 0x203a },
	};

	for (int i = 0; i < ARRAY_SIZE(ranges); i++)
		if (code >= ranges[i][0] && code <= ranges[i][1])
			return true;
	return false;
}

static bool is_raised_or_lowered(u32 code)
{
	return code == 0xb2 || code == 0xb3 || code == 0xb9 || (code >= 0x2070 && code <= 0x209f);
}

static bool is_roman_numeral(u32 code)
{
	return code >= 0x2160 && code <= 0x2188;
}

/* glibc takes its tables from the locale, and a service's C locale has hardly any. */
static bool ask_libc(u32 code, char *spelling)
{
	static iconv_t converter;
	static locale_t tables;
	char bytes[UTF8_MAX], *in = bytes, *out = spelling;
	size_t in_left = utf8_encode(code, bytes), out_left = MAX_SPELLING - 1, result;
	locale_t before;

	if (!converter) {
		converter = iconv_open("ASCII//TRANSLIT", "UTF-8");
		tables = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
	}
	if (converter == (iconv_t)-1)
		return false;

	before = uselocale(tables);
	result = iconv(converter, &in, &in_left, &out, &out_left);
	uselocale(before);
	*out = '\0';
	/* '?' is how it gives up, and looks like a 7 on the glass. */
	return result != (size_t)-1 && !strchr(spelling, '?');
}

/* Returns NULL if the character is better left to the driver, or has no spelling. */
static const char *spell(u32 code, char *buffer)
{
	if (driver_knows(code))
		return NULL;
	for (int i = 0; i < ARRAY_SIZE(lookalikes); i++)
		if (code == lookalikes[i].code)
			return lookalikes[i].text;
	return ask_libc(code, buffer) ? buffer : NULL;
}

/* A character with its spelling, in the text that is made so far and the one still to come. */
struct place {
	u32 code;
	const char *spelling;
	const char *start, *end;
	const char *rest;
};

/* Wide and mathematical forms, and blanks: the same character in another style. */
static bool is_restyled(const struct place *place)
{
	u32 code = place->code;

	return (code >= 0xff01 && code <= 0xff5e) || (code >= 0x1d7ce && code <= 0x1d7ff) ||
	       code == MINUS_SIGN || !place->spelling[strspn(place->spelling, " ")];
}

static bool follows_number(const struct place *place)
{
	const char *at = place->end;

	while (at > place->start && strchr(JOINING, at[-1]))
		at--;
	return at > place->start && isdigit((u8)at[-1]);
}

/* m² may be m2, but 10² must not be 102, nor 2e³ 2e3, ½ 1/2, ←5 <-5, 5₹ 5INR, or Ⅱ II. */
static bool keeps_numbers(const struct place *place)
{
	bool before = follows_number(place);
	bool after = isdigit((u8)place->rest[strspn(place->rest, JOINING)]);
	u8 last = place->end > place->start ? place->end[-1] : 0;
	const char *spelling = place->spelling;

	if (is_roman_numeral(place->code))
		return false;
	if (is_raised_or_lowered(place->code))
		return last < 0x80 && isalpha(last) && !before && !after;
	/* An exponent's sign or figure may be one that is not ASCII. */
	if (before && !strcasecmp(spelling, "e") && (after || !isascii(*place->rest)))
		return false;
	if (strpbrk(spelling, FIGURES) && (!isalpha((u8)*spelling) || after))
		return false;
	if ((before || after) && strpbrk(spelling, MARKS))
		return false;
	return !(before && strchr(LIKE_FIGURES, *spelling)) &&
	       !(after && strchr(LIKE_FIGURES, spelling[strlen(spelling) - 1]));
}

static bool adds_no_figure(const struct place *place)
{
	return !strpbrk(place->spelling, FIGURES) && keeps_numbers(place);
}

static char *respell(const char *text, bool (*allowed)(const struct place *place))
{
	char *result = xcalloc(strlen(text) + 1, MAX_SPELLING), *end = result;

	while (*text) {
		char buffer[MAX_SPELLING];
		u32 code = next_char(&text);
		struct place place = { code, spell(code, buffer), result, end, text };

		if (place.spelling && allowed(&place))
			end = stpcpy(end, place.spelling);
		else
			end += utf8_encode(code, end);
	}
	return result;
}

static int count_chars(const char *text)
{
	int count = 0;

	for (; *text; text++)
		count += (*text & 0xc0) != 0x80;
	return count;
}

/* Whether the first number has only what the driver takes for a unit after it. */
static bool ends_in_unit(const char *text)
{
	const char *unit = text + strcspn(text, FIGURES);
	int blanks = 0;

	if (!*unit)
		return false;
	unit += strspn(unit, FIGURES ".,");
	unit += *unit == ' ';
	for (const char *end = unit + strlen(unit); end > unit && end[-1] == ' '; end--)
		blanks++;
	return !strpbrk(unit, FIGURES) && count_chars(unit) - blanks <= MAX_UNIT;
}

/*
 * UTF-8 in and out. A text of up to @room characters is sure to fit. In a longer one,
 * the 2 of m2 could come into view alone and pass for the value. And that must stay
 * a reading if it was one: the driver rounds no other number.
 */
char *transliterate(const char *text, int room)
{
	char *plain __autofree = respell(text, is_restyled);
	char *full __autofree = respell(plain, keeps_numbers);
	char *careful __autofree = respell(plain, adds_no_figure);

	if (count_chars(full) <= room || !strpbrk(plain, FIGURES))
		return xstrdup(full);
	return xstrdup(ends_in_unit(plain) && !ends_in_unit(careful) ? plain : careful);
}
