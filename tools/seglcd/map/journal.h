/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_JOURNAL_H
#define SEGLCD_JOURNAL_H

#include "util.h"

struct entry {
	u32 question;	/* a hash of what was asked */
	char *answer;
	size_t offset;
};

struct journal {
	char *path;
	int fd;
	size_t size;
	struct entry *entries;
	int count;
};

bool journal_parse(struct journal *journal, const char *header, const char *text, size_t size);
void journal_open(struct journal *journal, const char *path, const char *header);
void journal_add(struct journal *journal, u32 question, const char *answer);
void journal_drop_last(struct journal *journal);
void journal_free(struct journal *journal);
void journal_close(struct journal *journal, bool keep);

#endif
