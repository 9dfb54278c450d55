// SPDX-License-Identifier: GPL-2.0
/* Standard input, transliteration, and the quoting of names. */
#include <iconv.h>

#include "input.h"
#include "text.h"
#include "fuzz.h"

static const char *const words[] = {
	"12.5", "\n", "\r\n", "\r", "\xef\xbb\xbf", "\xff\xfe", "\xfe\xff", "°", "€", "²", "½",
	"\xf0\x9f\x98\x80", "\xd8", "\xdc", "\xe2\x82", "\xed\xa0\x80", "\xc0\x80", "\x1a", "\"",
	"\\", "<", "&", "\033[2J", "\xef\xbf\xbf", "ﷺ", "㎯",
};

static struct input input;

/* Feeds @data in random pieces, and writes each line that comes of it to @out. */
static void decode(const char *data, size_t size, FILE *out)
{
	int most = 1 + below(below(2) ? 4 : 6000);
	enum input_result result;
	size_t taken;

	memset(&input, 0, sizeof(input));
	while ((result = input_decode(&input)) != INPUT_END) {
		if (result == INPUT_LINE) {
			char *ascii = transliterate(input.line, below(20));

			require(is_utf8(input.line) && strlen(input.line) <= MAX_LINE);
			require(is_utf8(ascii) && !strpbrk(input.line, "\r\n"));
			free(ascii);
			fprintf(out, "%s\n", input.line);
		} else if (result == INPUT_MORE && size) {
			taken = input_feed(&input, data, min(size, 1 + below(most)));
			require(taken);
			data += taken;
			size -= taken;
		} else if (result == INPUT_MORE) {
			require(!input.ended);
			input.ended = true;
		}
	}
	require(!size);
}

void fuzz_input(void)
{
	size_t size;
	char *data = fuzz_text(words, ARRAY_SIZE(words), &size), *text = decode_string(data);

	require(is_utf8(text));
	decode(data, size, fuzz_sink());
	free(text);
	free(data);
}

/* Text that libc has encoded comes back the same, however it is cut into pieces. */
void fuzz_encodings(void)
{
	static const struct {
		const char *name;
		const char *mark;
		int kinds;	/* of the samples below that it can hold */
	} encodings[] = {
		{ "UTF-8", "", 9 }, { "UTF-8", "\xef\xbb\xbf", 9 }, { "WINDOWS-1252", "", 6 },
		{ "UTF-16LE", "", 5 }, { "UTF-16LE", "\xef\xbb\xbf", 9 },
		{ "UTF-16BE", "", 5 }, { "UTF-16BE", "\xef\xbb\xbf", 9 },
		{ "UTF-32LE", "\xef\xbb\xbf", 9 }, { "UTF-32BE", "\xef\xbb\xbf", 9 },
	};
	static const char *const samples[] = {
		"1", "21.5°C", "-", " ", "café ", "5€ ", "Ċ", "\xf0\x9f\x98\x80", "温度",
	};
	char sent[1024], encoded[4096], *wanted, *got, *in = sent, *end, *out = encoded;
	size_t in_left, out_left = sizeof(encoded), size;
	int which = below(ARRAY_SIZE(encodings));
	const char *line_end = below(2) ? "\n" : "\r\n";
	iconv_t converter = iconv_open(encodings[which].name, "UTF-8");
	FILE *lines = open_memstream(&wanted, &size);

	end = stpcpy(sent, encodings[which].mark);
	for (int count = 1 + below(5); count; count--) {
		char *line = end;

		for (int pieces = 1 + below(5); pieces; pieces--)
			end = stpcpy(end, samples[below(encodings[which].kinds)]);
		fprintf(lines, "%s\n", line);
		if (count > 1 || below(2))
			end = stpcpy(end, line_end);
	}
	fclose(lines);
	in_left = end - sent;
	require(converter != (iconv_t)-1 && !iconv(converter, &in, &in_left, &out, &out_left));
	iconv_close(converter);

	lines = open_memstream(&got, &size);
	decode(encoded, out - encoded, lines);
	fclose(lines);
	if (strcmp(got, wanted))
		errx(EXIT_FAILURE, "%s: \"%s\" became \"%s\"", encodings[which].name, wanted, got);
	free(wanted);
	free(got);
}

static char *written_by(void (*put)(FILE *, const char *), const char *text)
{
	char *result;
	size_t size;
	FILE *out = open_memstream(&result, &size);

	put(out, text);
	fclose(out);
	require(is_utf8(result));
	for (const char *next = result; *next;)
		require(!is_control(next_char(&next)));
	return result;
}

/* The closing quote is the first that no backslash protects. */
static void require_one_string(char *quoted)
{
	const char *at = quoted + 1;

	while (*at != '"')
		at += *at == '\\' ? 2 : 1;
	require(*quoted == '"' && !at[1]);
	free(quoted);
}

void fuzz_escapes(void)
{
	size_t size;
	char *text = fuzz_text(words, ARRAY_SIZE(words), &size), *xml = written_by(put_xml, text);

	require(!strpbrk(xml, "<>\"'"));
	for (const char *at = xml; (at = strchr(at, '&')); at++)
		require(at[1] == '#');
	require_one_string(written_by(put_json, text));
	require_one_string(written_by(put_dts, text));
	free(written_by(put_plain, text));
	free(xml);
	free(text);
}
