// SPDX-License-Identifier: GPL-2.0
/*
 * What the user types at seglcd map. Anything that looks like a slip is refused
 * with a hint, above all where it would otherwise pass for an icon's name.
 */
#include <ctype.h>

#include "map.h"

#define BLANKS		" \t"
#define SEPARATORS	",;"
#define YES		"y yes"
#define NO		"n no none nothing -"
#define KEYWORDS	"nothing none many undo quit help"
#define QUOTE_IT	"if it is an icon, put its name in double quotes"

struct parser {
	struct answer *answer;
	struct chart *chart;
	const char *at;
	bool whole_digits;	/* a number with no segment is allowed */
};

static __printf(2, 3) bool slip(struct parser *parser, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(parser->answer->slip, sizeof(parser->answer->slip), fmt, args);
	va_end(args);
	return false;
}

static int trimmed_length(const char *text, int length)
{
	while (length && strchr(BLANKS, text[length - 1]))
		length--;
	return length;
}

/* Equal but for case and one wrong, missing, extra or swapped letter. */
static bool is_near(const char *a, int a_length, const char *b, int b_length)
{
	for (; a_length && b_length && tolower((u8)*a) == *b; a++, b++) {
		a_length--;
		b_length--;
	}
	while (a_length && b_length && tolower((u8)a[a_length - 1]) == b[b_length - 1]) {
		a_length--;
		b_length--;
	}
	return (a_length <= 1 && b_length <= 1) ||
	       (a_length == 2 && b_length == 2 && a[0] == b[1] && a[1] == b[0]);
}

static bool is_among(const char *text, const char *words, bool nearly)
{
	int length;

	text += strspn(text, BLANKS);
	length = trimmed_length(text, strlen(text));
	while (*words) {
		int size = strcspn(words, " ");

		if (nearly ? is_near(text, length, words, size) :
			     size == length && !strncasecmp(text, words, size))
			return true;
		words += size + !!words[size];
	}
	return false;
}

/* Whether the text is one of these space-separated words, in any case. */
bool answer_is(const char *text, const char *words)
{
	return is_among(text, words, false);
}

static void skip(struct parser *parser, const char *characters)
{
	parser->at += strspn(parser->at, characters);
}

/* Returns -1 if there is no number here. */
static int parse_number(struct parser *parser)
{
	int value = 0;

	if (!isdigit((u8)*parser->at))
		return -1;
	for (; isdigit((u8)*parser->at); parser->at++)
		value = min(10 * value + *parser->at - '0', 99999);
	return value;
}

/* A name in double quotes, with \" and \\, or else up to one of @ends. */
static bool parse_name(struct parser *parser, const char *ends, char *name)
{
	bool quoted = *parser->at == '"';
	const char *at = parser->at + quoted;
	const char *end = at + trimmed_length(at, strcspn(at, ends));
	int length = 0;

	for (; quoted ? *at != '"' : at < end; at++) {
		if (quoted && *at == '\\' && (at[1] == '"' || at[1] == '\\'))
			at++;
		if (!*at)
			return slip(parser, "The closing quote is missing.");
		if (length == MAX_NAME)
			return slip(parser, "A name can have at most %d bytes.", MAX_NAME);
		name[length++] = *at;
	}
	name[length] = '\0';
	parser->at = at + quoted;

	for (const char *next = name; *next;)
		if (is_control(next_char(&next)))
			return slip(parser, "There is a control code in that; an arrow key?");
	if (!length || strchr(name, '/') || !strcmp(name, ".") || !strcmp(name, ".."))
		return slip(parser, "A name becomes a file: not empty, '.' or '..', and no '/'.");
	return true;
}

/* One segment's name, or several one-letter names run together. Returns 0 for neither. */
static u32 segments_in(const char *word, int length)
{
	char lower[SEG_M + 2] = "";
	u32 mask = 0;
	int segment;

	if (length >= (int)sizeof(lower))
		return 0;
	for (int i = 0; i < length; i++)
		lower[i] = tolower((u8)word[i]);
	segment = answer_is(lower, ". dot point") ? SEG_DP :
		  answer_is(lower, ":") ? SEG_COLON :
		  answer_is(lower, "+") ? SEG_PLUS :
		  answer_is(lower, "'") ? SEG_APOSTROPHE :
		  answer_is(lower, "°") ? SEG_DEGREE : segment_by_name(lower);
	if (segment >= 0)
		return segment == SEG_NONE ? 0 : BIT(segment);

	for (int i = 0; i < length; i++) {
		segment = segment_by_name((char []){ lower[i], '\0' });
		if (segment < 0 || (mask & BIT(segment)))
			return 0;
		mask |= BIT(segment);
	}
	return mask;
}

/*
 * "b", "dp 2", "b3": a segment whose digit is missing, or on the wrong side.
 * Not "plus", "apostrophe" or "degree", which are good names for icons too.
 */
static bool is_lone_segment(const char *name)
{
	int length = strcspn(name, BLANKS "0123456789");
	const char *rest = name + length;
	u32 mask = segments_in(name, length);

	return mask && mask < SEG(PLUS) && !(mask & (mask - 1)) &&
	       !rest[strspn(rest, BLANKS "0123456789")];
}

static bool parse_icon(struct parser *parser)
{
	struct chart *chart = parser->chart;
	bool quoted = *parser->at == '"';
	char name[MAX_NAME + 1];
	int index = 0;

	if (!parse_name(parser, SEPARATORS, name))
		return false;
	if (!quoted && is_lone_segment(name))
		return slip(parser, "The digit's number comes first, as in 3b; " QUOTE_IT ".");
	if (!quoted && (answer_is(name, YES " " NO) || is_among(name, KEYWORDS, true) ||
			ispunct((u8)*name) || (islower((u8)*name) && !name[1])))
		return slip(parser, "'%s' looks like a slip; " QUOTE_IT ".", name);

	while (index < chart->num_icons && strcmp(chart->icons[index], name))
		index++;
	if (index == MAX_ICONS)
		return slip(parser, "The driver takes at most %d icons.", MAX_ICONS);
	if (index == chart->num_icons)
		memcpy(chart->icons[chart->num_icons++], name, strlen(name) + 1);
	parser->answer->parts.of[FIRST_ICON + index] = 1;
	return true;
}

/* "3b", "2 dp", "1 b c", "1bc", "1-4 a". */
static bool parse_digits(struct parser *parser)
{
	int first = parse_number(parser), last = first, count = parser->chart->num_digits;
	u32 mask = 0;

	if (*parser->at == '-' && isdigit((u8)parser->at[1])) {
		parser->at++;
		last = parse_number(parser);
	}
	if (!count)
		return slip(parser, "This glass has no digits; " QUOTE_IT ".");
	if (first < 1 || last > count || first > last)
		return slip(parser, "The digits are 1 to %d, from left to right.", count);

	for (;;) {
		int length;

		skip(parser, BLANKS);
		length = strcspn(parser->at, BLANKS SEPARATORS "\"");
		if (!length || isdigit((u8)*parser->at))
			break;
		if (!segments_in(parser->at, length))
			return slip(parser, "'%.*s' is not a segment. %s", min(length, 20),
				    parser->at, "'help' shows them; a comma goes before an icon.");
		mask |= segments_in(parser->at, length);
		parser->at += length;
	}
	if (!mask && !parser->whole_digits)
		return slip(parser, "Which segment of digit %d? Such as %db.", first, first);

	for (int digit = first; digit <= last; digit++)
		parser->answer->parts.of[digit - 1] |= mask ?: BIT(NUM_SEGMENTS) - 1;
	return true;
}

static bool parse_parts(struct parser *parser)
{
	skip(parser, BLANKS SEPARATORS);
	if (!*parser->at)
		return slip(parser, "Name what is lit, or type n for nothing.");
	while (*parser->at) {
		if (!(isdigit((u8)*parser->at) ? parse_digits(parser) : parse_icon(parser)))
			return false;
		skip(parser, BLANKS SEPARATORS);
	}
	return true;
}

static bool parse_cell(struct parser *parser)
{
	struct spot spot = { };

	if (answer_is(parser->at, NO))
		return true;
	if (!parse_parts(parser))
		return false;
	for (int owner = 0; owner < NUM_OWNERS; owner++)
		if (parser->answer->parts.of[owner] && !spot_add(&spot, owner, 1))
			return slip(parser, "One cell lights at most one icon, and %d digits. %s",
				    OWNERS_PER_SPOT, "Give what lights together one name.");
	return true;
}

static bool parse_match(struct parser *parser)
{
	parser->answer->yes = answer_is(parser->at, YES);
	if (parser->answer->yes)
		return true;
	if (answer_is(parser->at, NO) || !*parser->at)
		return slip(parser, "Type y, or what differs: digits (3, 5-8), icons, or 'all'.");
	if (answer_is(parser->at, "all")) {
		memset(&parser->answer->parts, 0xff, sizeof(parser->answer->parts));
		return true;
	}
	if (is_among(parser->at, "yes", true))
		return slip(parser, "That looks like a slip; " QUOTE_IT ".");
	parser->whole_digits = true;
	return parse_parts(parser);
}

/* "8", or "clock=4". */
static bool parse_line(struct parser *parser, int index)
{
	struct chart *chart = parser->chart;
	char *label = chart->lines[index].label;
	int count;

	snprintf(label, MAX_NAME + 1, index ? "line%d" : "main", index);
	if (*parser->at == '"' || parser->at[strcspn(parser->at, BLANKS SEPARATORS "=")] == '=') {
		if (!parse_name(parser, "=", label))
			return false;
		skip(parser, "=");
	}
	count = parse_number(parser);
	if (count < 1 || count > MAX_DIGITS || !strchr(BLANKS SEPARATORS, *parser->at))
		return slip(parser, "Give each line's number of digits, 1 to %d, such as %s.",
			    MAX_DIGITS, "8, or 6 4, or top=6 clock=4. A half digit counts as one");
	for (int i = 0; i < index; i++)
		if (!strcmp(chart->lines[i].label, label))
			return slip(parser, "Two lines are called '%s'.", label);
	chart->lines[index].num_digits = count;
	return true;
}

static bool parse_layout(struct parser *parser)
{
	int lines = 0, digits = 0;

	if (answer_is(parser->at, "0 none"))
		return true;
	do {
		if (lines == MAX_LINES)
			return slip(parser, "The driver takes at most %d lines.", MAX_LINES);
		if (!parse_line(parser, lines))
			return false;
		digits += parser->chart->lines[lines++].num_digits;
		skip(parser, BLANKS SEPARATORS);
	} while (*parser->at);
	if (digits > FIRST_ICON)
		return slip(parser, "That is more than %d digits in all.", FIRST_ICON);

	parser->chart->num_lines = lines;
	parser->chart->num_digits = digits;
	return true;
}

static bool parse_backplanes(struct parser *parser)
{
	static const char *const spellings[MAX_BACKPLANES] = {
		"1 static", "2 1:2", "3 1:3", "4 1:4",
	};
	int most = parser->chart->backplanes;

	if (answer_is(parser->at, "f find"))
		return true;
	for (int i = 0; i < MAX_BACKPLANES; i++)
		if (answer_is(parser->at, spellings[i]))
			parser->answer->number = i + 1;
	if (parser->answer->number > most)
		return slip(parser, "The overlay in use allows only %d. %s", most,
			    "For more, quit and load the generic one: dtoverlay=nxp-seglcd.");
	return parser->answer->number || slip(parser, "Type 1 to %d, or 'find'.", most);
}

static bool parse(struct parser *parser, enum question_kind kind)
{
	struct answer *answer = parser->answer;

	switch (kind) {
	case ASK_BACKPLANES:
		return parse_backplanes(parser);
	case ASK_LAYOUT:
		return parse_layout(parser);
	case ASK_YES_NO:
	case ASK_OFFER:
		answer->yes = answer_is(parser->at, YES);
		return answer->yes || answer_is(parser->at, NO) || slip(parser, "Type y or n.");
	case ASK_CELL:
		return parse_cell(parser);
	case ASK_GROUP:
		answer->many = answer_is(parser->at, "many");
		return answer->many || answer_is(parser->at, NO) || parse_parts(parser);
	default:
		return parse_match(parser);
	}
}

/* New icons go into @chart. On a slip, @answer has the hint and @chart is as good as it was. */
bool answer_parse(struct answer *answer, enum question_kind kind, struct chart *chart,
		  const char *text)
{
	struct parser parser = { answer, chart, text + strspn(text, BLANKS), false };
	int num_icons = chart->num_icons;

	memset(answer, 0, sizeof(*answer));
	if (parse(&parser, kind))
		return true;
	chart->num_icons = num_icons;
	return false;
}

/* Writes parts as they would be typed. */
void put_parts(FILE *out, const struct chart *chart, const struct parts *parts)
{
	const char *separator = "";

	for (int first = 0, last; first < chart->num_digits; first = last + 1) {
		last = first;
		while (last + 1 < chart->num_digits && parts->of[last + 1] == parts->of[first])
			last++;
		if (!parts->of[first])
			continue;
		fprintf(out, "%s%d", separator, first + 1);
		if (last > first)
			fprintf(out, "-%d", last + 1);
		for (int segment = 0; segment < NUM_SEGMENTS; segment++)
			if (parts->of[first] & BIT(segment))
				fprintf(out, " %s", segment_names[segment]);
		separator = ", ";
	}
	for (int i = 0; i < chart->num_icons; i++) {
		if (!parts->of[FIRST_ICON + i])
			continue;
		fputs(separator, out);
		/* A name has no control codes, so this is the same quoting. */
		put_dts(out, chart->icons[i]);
		separator = ", ";
	}
	if (!*separator)
		fputs("nothing", out);
}
