/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_TEXT_H
#define SEGLCD_TEXT_H

#include "util.h"

#define UTF8_MAX	4
#define REPLACEMENT	0xfffd

int utf8_decode(const char *text, size_t size, u32 *code);
int utf8_encode(u32 code, char *out);
u32 next_char(const char **text);
bool is_control(u32 code);

/* Names come from users and device trees: in no format may they act as syntax. */
void put_json(FILE *out, const char *text);
void put_xml(FILE *out, const char *text);
void put_dts(FILE *out, const char *text);
void put_plain(FILE *out, const char *text);
__printf(2, 3) void print_plain(FILE *out, const char *fmt, ...);
int plain_width(const char *text);

/* translit.c */
char *transliterate(const char *text, int room);

#endif
