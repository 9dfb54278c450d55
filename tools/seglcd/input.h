/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_INPUT_H
#define SEGLCD_INPUT_H

#include "glass.h"
#include "text.h"

/* Transliteration may shrink a line to a quarter, so only a longer one is surely too long. */
#define MAX_LINE	(UTF8_MAX * MAX_MESSAGE)

enum input_result {
	INPUT_LINE,		/* in @line, as UTF-8 and without its end */
	INPUT_TOO_LONG,
	INPUT_HAS_NUL,
	INPUT_TIMEOUT,		/* from input_read() only */
	INPUT_END,
	INPUT_MORE,		/* from input_decode() only */
	INPUT_SIGNAL,		/* from input_read() only */
};

/* Starts zeroed. */
struct input {
	char line[MAX_LINE + UTF8_MAX + 1];
	unsigned long number;	/* of the line last returned */
	bool ended;
	int64_t deadline;	/* 0 for none */

	char raw[4096];
	size_t start, end;	/* of what is not decoded yet */
	size_t offset;		/* of raw[start] in the stream; may wrap */
	int unit;		/* 1, 2 or 4 bytes; 0 until known */
	bool big_endian;
	size_t plain;		/* bytes to take as 8-bit text while @unit is unknown */

	size_t length;
	bool after_cr, after_nul, has_nul, too_long;
};

size_t input_feed(struct input *input, const char *data, size_t size);
enum input_result input_decode(struct input *input);
void input_set_timeout(struct input *input, int64_t ms);
enum input_result input_read(struct input *input);
char *decode_string(const char *text);

#endif
