// SPDX-License-Identifier: GPL-2.0
/* UTF-8, and writing any string safely in each output format. */
#include <wchar.h>

#include "text.h"

/* Returns the length of the first character; 0 if @size cuts it short; -1 if it is invalid. */
int utf8_decode(const char *text, size_t size, u32 *code)
{
	static const u32 lowest[] = { 0, 0, 0x80, 0x800, 0x10000 };
	u8 lead = *text;
	int length;

	*code = lead;
	if (lead < 0x80)
		return 1;
	if (lead < 0xc2 || lead > 0xf4)
		return -1;

	length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
	*code &= 0x7f >> length;
	for (int i = 1; i < length; i++) {
		if ((size_t)i == size)
			return 0;
		if ((text[i] & 0xc0) != 0x80)
			return -1;
		*code = *code << 6 | (text[i] & 0x3f);
	}
	if (*code < lowest[length] || *code > 0x10ffff || (*code >= 0xd800 && *code < 0xe000))
		return -1;
	return length;
}

int utf8_encode(u32 code, char *out)
{
	int length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;

	for (int i = length - 1; i; i--, code >>= 6)
		out[i] = 0x80 | (code & 0x3f);
	out[0] = length == 1 ? code : (0xf00 >> length & 0xff) | code;
	return length;
}

/* Steps over one character. Like the driver, reads a byte that is not UTF-8 as Latin-1. */
u32 next_char(const char **text)
{
	u32 code;
	int length = utf8_decode(*text, UTF8_MAX, &code);

	if (length < 0)
		return (u8)*(*text)++;
	*text += length;
	return code;
}

bool is_control(u32 code)
{
	return code < 0x20 || (code >= 0x7f && code < 0xa0);
}

static void put_char(FILE *out, u32 code)
{
	char bytes[UTF8_MAX];

	fwrite(bytes, utf8_encode(code, bytes), 1, out);
}

void put_json(FILE *out, const char *text)
{
	fputc('"', out);
	while (*text) {
		u32 code = next_char(&text);

		if (code == '"' || code == '\\')
			fprintf(out, "\\%c", code);
		else if (is_control(code))
			fprintf(out, "\\u%04x", code);
		else
			put_char(out, code);
	}
	fputc('"', out);
}

void put_xml(FILE *out, const char *text)
{
	while (*text) {
		u32 code = next_char(&text);

		/* XML has no way at all to write these. */
		if (is_control(code) || code == 0xfffe || code == 0xffff)
			code = REPLACEMENT;
		if (code > '~' || strchr("<>&\"'", code))
			fprintf(out, "&#%u;", code);
		else
			fputc(code, out);
	}
}

void put_dts(FILE *out, const char *text)
{
	fputc('"', out);
	while (*text) {
		u32 code;
		int length = utf8_decode(text, UTF8_MAX, &code);

		if (length < 0 || is_control(code)) {
			fprintf(out, "\\x%02x", (u8)*text++);
			continue;
		}
		if (code == '"' || code == '\\')
			fputc('\\', out);
		fwrite(text, length, 1, out);
		text += length;
	}
	fputc('"', out);
}

static u32 next_plain(const char **text)
{
	u32 code = next_char(text);

	return is_control(code) || wcwidth(code) < 0 ? '?' : code;
}

/* For a terminal: no control codes, and nothing that its locale cannot show. */
void put_plain(FILE *out, const char *text)
{
	while (*text)
		fprintf(out, "%lc", (wint_t)next_plain(&text));
}

/* The same for all that a format makes, but for a line end at the end of the format. */
void print_plain(FILE *out, const char *fmt, ...)
{
	char *text __autofree = NULL;
	bool ends_line = *fmt && fmt[strlen(fmt) - 1] == '\n';
	va_list args;

	va_start(args, fmt);
	text = vformat(fmt, args);
	va_end(args);
	text[strlen(text) - ends_line] = '\0';
	put_plain(out, text);
	fputs(ends_line ? "\n" : "", out);
}

int plain_width(const char *text)
{
	int width = 0;

	while (*text)
		width += wcwidth(next_plain(&text));
	return width;
}
