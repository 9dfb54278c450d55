/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_FUZZ_H
#define SEGLCD_FUZZ_H

#include "util.h"

#define FUZZ_MAX_TEXT	12000

#define require(condition) \
	((condition) ? (void)0 : errx(EXIT_FAILURE, "%s:%d: %s", __FILE__, __LINE__, #condition))

/* From 0 up to, but without, @limit. */
u32 below(u32 limit);
#define pick(...)	((__VA_ARGS__)[below(ARRAY_SIZE(__VA_ARGS__))])

/* Words of a grammar, with random bytes among them. The result ends in a NUL after @size. */
char *fuzz_text(const char *const *words, int count, size_t *size);
bool is_utf8(const char *text);
FILE *fuzz_sink(void);

void fuzz_input(void);
void fuzz_encodings(void);
void fuzz_escapes(void);
void fuzz_tree(void);
void fuzz_answer(void);
void fuzz_journal(void);
void fuzz_survey(void);

#endif
