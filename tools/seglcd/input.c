// SPDX-License-Identifier: GPL-2.0
/*
 * Lines of standard input, whatever saved them: UTF-8, Windows-1252, UTF-16 with
 * or without a byte-order mark, UTF-32 with one. A line is handed on as soon as
 * its end has come, in however many pieces.
 *
 * iconv() is no help here. glibc loads UTF-16, UTF-32 and Windows-1252 as modules,
 * so a static build has none of them on a root file system without gconv.
 */
#include <errno.h>
#include <time.h>
#include <unistd.h>

#include "input.h"
#include "system.h"

#define BYTE_ORDER_MARK	0xfeff
#define DOS_END_OF_FILE	0x1a

/* Where Windows-1252 differs from Latin-1: the bytes from 0x80 on. */
static const unsigned short windows_1252[32] = {
	0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
	0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
};

/* The decoders return how many bytes the character took, or 0 if it needs more. */
static size_t decode_bytes(const char *bytes, size_t size, bool ended, u32 *code)
{
	int length = utf8_decode(bytes, size, code);

	if (length > 0 || (!length && !ended))
		return length;
	*code = (u8)*bytes;
	if (*code < 0xa0)
		*code = windows_1252[*code - 0x80];
	return 1;
}

static u32 read_unit(const struct input *input, const char *bytes)
{
	u32 value = 0;

	for (int i = 0; i < input->unit; i++)
		value = value << 8 | (u8)bytes[input->big_endian ? i : input->unit - 1 - i];
	return value;
}

static size_t decode_units(const struct input *input, const char *bytes, size_t size, u32 *code)
{
	u32 low;

	*code = REPLACEMENT;
	if (size < (size_t)input->unit)
		return input->ended ? size : 0;

	*code = read_unit(input, bytes);
	if (input->unit == 2 && (*code & 0xfc00) == 0xd800) {
		if (size < 4 && !input->ended)
			return 0;
		low = size < 4 ? 0 : read_unit(input, bytes + 2);
		if ((low & 0xfc00) == 0xdc00) {
			*code = 0x10000 + ((*code & 0x3ff) << 10 | (low & 0x3ff));
			return 4;
		}
	}
	if (*code > 0x10ffff || (*code >= 0xd800 && *code < 0xe000))
		*code = REPLACEMENT;
	return input->unit;
}

static void consume(struct input *input, size_t size)
{
	input->start += size;
	input->offset += size;
}

static bool find_mark(struct input *input, const char *bytes, size_t size)
{
	static const struct {
		const char *bytes;
		size_t size;
		int unit;
		bool big_endian;
	} marks[] = {
		{ "\xef\xbb\xbf", 3, 1, false },
		{ "\xff\xfe\0\0", 4, 4, false }, { "\0\0\xfe\xff", 4, 4, true },
		{ "\xff\xfe", 2, 2, false }, { "\xfe\xff", 2, 2, true },
	};

	for (int i = 0; i < ARRAY_SIZE(marks); i++) {
		if (size >= marks[i].size && !memcmp(bytes, marks[i].bytes, marks[i].size)) {
			input->unit = marks[i].unit;
			input->big_endian = marks[i].big_endian;
			return true;
		}
	}
	return false;
}

/*
 * Without a mark, UTF-16 shows by its high bytes: on every other place there is
 * mostly a NUL or, in Greek or Cyrillic, a control code. One stray NUL is not it.
 */
static bool find_utf16(struct input *input, const char *bytes, size_t size)
{
	size_t places[2] = { }, high[2] = { };

	for (size_t i = 0; i < size; i++) {
		places[(input->offset + i) % 2]++;
		high[(input->offset + i) % 2] += (u8)bytes[i] < '\a';
	}
	for (int odd = 0; odd < 2; odd++) {
		if (2 * high[odd] > places[odd] && high[odd] > high[!odd] &&
		    (high[odd] > 1 || (places[odd] == 1 && size == 2))) {
			input->unit = 2;
			input->big_endian = !odd;
			/* The other half of a line end that was taken for 8-bit. */
			consume(input, input->offset % 2);
			return true;
		}
	}
	return false;
}

static bool is_line_end(u32 code)
{
	return code == '\n' || code == '\r';
}

/* Looks at the next line. Returns false if it has not all come. */
static bool detect_encoding(struct input *input)
{
	const char *bytes = input->raw + input->start;
	size_t size = input->end - input->start, line = 0;

	while (line < size && !is_line_end(bytes[line]))
		line++;
	if (line == size && size < sizeof(input->raw) && !input->ended)
		return false;
	line += line < size;

	if (!input->offset && find_mark(input, bytes, size))
		return true;
	/* In little-endian UTF-16, the line end has a second byte. */
	if (find_utf16(input, bytes, line + (line < size && (input->offset + line) % 2)))
		return true;

	/* A short line says little: "\n" may yet be half of a UTF-16 unit. */
	if (line > 8)
		input->unit = 1;
	else
		input->plain = line;
	return true;
}

static bool next_code(struct input *input, u32 *code)
{
	const char *bytes;
	size_t size, used;

	if (input->start == input->end)
		return false;
	if (!input->unit && !input->plain && !detect_encoding(input))
		return false;

	bytes = input->raw + input->start;
	size = input->end - input->start;
	if (!size)
		return false;
	if (input->unit > 1)
		used = decode_units(input, bytes, size, code);
	else
		used = decode_bytes(bytes, size, input->ended, code);
	consume(input, used);
	if (input->plain)
		input->plain -= used;
	return used;
}

/* A NUL before or after the text is a C string's end. Within it, "1\0" "2" must not be 12. */
static void add_code(struct input *input, u32 code)
{
	if (code == BYTE_ORDER_MARK)
		return;
	if (!code || code == DOS_END_OF_FILE) {
		input->after_nul = input->length;
		return;
	}
	input->after_cr = false;
	input->has_nul |= input->after_nul;
	if (!input->too_long)
		input->length += utf8_encode(code, input->line + input->length);
	input->too_long = input->length > MAX_LINE;
}

static enum input_result end_line(struct input *input)
{
	enum input_result result = input->has_nul ? INPUT_HAS_NUL :
				   input->too_long ? INPUT_TOO_LONG : INPUT_LINE;

	input->line[input->length] = '\0';
	input->number++;
	input->length = 0;
	input->after_nul = false;
	input->has_nul = false;
	input->too_long = false;
	return result;
}

/* Lines end in LF, CR LF or CR. */
enum input_result input_decode(struct input *input)
{
	u32 code;

	while (next_code(input, &code)) {
		if (!is_line_end(code)) {
			add_code(input, code);
		} else if (code == '\n' && input->after_cr) {
			input->after_cr = false;
		} else if (code == '\n' || input->length) {
			input->after_cr = code == '\r';
			return end_line(input);
		}
	}
	if (!input->ended)
		return INPUT_MORE;
	return input->length ? end_line(input) : INPUT_END;
}

/* Returns the room for more bytes, which is never 0 after INPUT_MORE. */
static size_t make_room(struct input *input)
{
	memmove(input->raw, input->raw + input->start, input->end - input->start);
	input->end -= input->start;
	input->start = 0;
	return sizeof(input->raw) - input->end;
}

/* Returns how much of @data it took. */
size_t input_feed(struct input *input, const char *data, size_t size)
{
	size_t room = make_room(input);

	if (size > room)
		size = room;
	memcpy(input->raw + input->end, data, size);
	input->end += size;
	return size;
}

static int64_t now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

/* input_read() gives INPUT_TIMEOUT once, @ms from now, whatever has come by then. 0 is never. */
void input_set_timeout(struct input *input, int64_t ms)
{
	input->deadline = ms ? now_ms() + ms : 0;
}

/* -1 is for ever. */
static int64_t time_left(const struct input *input)
{
	int64_t left = input->deadline - now_ms();

	return !input->deadline ? -1 : left > 0 ? left : 0;
}

/* An input that ends without any line still gets its timeout, before INPUT_END. */
enum input_result input_read(struct input *input)
{
	enum input_result result;

	while ((result = input_decode(input)) == INPUT_MORE ||
	       (result == INPUT_END && input->deadline && !input->number)) {
		char data[sizeof(input->raw)];
		ssize_t size;

		if (!signals_wait(input->ended ? -1 : STDIN_FILENO, time_left(input)))
			return INPUT_SIGNAL;
		if (!time_left(input)) {
			input->deadline = 0;
			return INPUT_TIMEOUT;
		}
		size = read(STDIN_FILENO, data, make_room(input));
		if (size > 0)
			input_feed(input, data, size);
		else if (!size)
			input->ended = true;
		else if (errno != EINTR && errno != EAGAIN)
			err(EXIT_FAILURE, "standard input");
	}
	return result;
}

/* An argument as UTF-8; it may have been Windows-1252. */
char *decode_string(const char *text)
{
	size_t size = strlen(text), length = 0;
	char *result = xcalloc(size + 1, UTF8_MAX);
	u32 code;

	for (size_t at = 0; at < size;) {
		at += decode_bytes(text + at, size - at, true, &code);
		if (code != BYTE_ORDER_MARK)
			length += utf8_encode(code, result + length);
	}
	return result;
}
