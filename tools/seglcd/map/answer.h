/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_ANSWER_H
#define SEGLCD_ANSWER_H

#include "chart.h"

/* Saved answers carry a hash of these values: add to the end only. */
enum question_kind {
	ASK_BACKPLANES,	/* a number, or "find" */
	ASK_LAYOUT,	/* digits per line; goes straight into the chart */
	ASK_YES_NO,
	ASK_CELL,	/* what one cell lights */
	ASK_GROUP,	/* what several light, or "many" */
	ASK_MATCH,	/* "yes", or the parts that differ */
	ASK_OFFER,	/* yes or no; the end of the input is no */
	NUM_QUESTION_KINDS,
};

struct answer {
	int number;	/* of backplanes; 0 to find out */
	bool yes;
	bool many;
	struct parts parts;
	char slip[256];
};

bool answer_is(const char *text, const char *words);
bool answer_parse(struct answer *answer, enum question_kind kind, struct chart *chart,
		  const char *text);
void put_parts(FILE *out, const struct chart *chart, const struct parts *parts);

#endif
