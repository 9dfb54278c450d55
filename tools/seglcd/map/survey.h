/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_SURVEY_H
#define SEGLCD_SURVEY_H

#include "dialog.h"

#define ANYTHING_LIT	"Is anything lit? (y, n)"
#define WHAT_IS_LIT	"Several cells: what is lit? (name all of it, or 'many')"
#define LOOKS_RIGHT	"Does the glass show just this? (y, or what differs)"

struct pace {
	int seen, seen_live;	/* of the cells asked lately */
	int dark_run;		/* cells in a row that lit nothing */
	int singles_due;
};

struct survey {
	struct dialog *dialog;
	struct chart *chart;
	struct pace pace;
	int bad_guesses;	/* in a row */
	bool dark_is_checked;	/* no cell has been taken for dark since all were lit together */
};

void survey(struct dialog *dialog);

/* batch-size.c */
void pace_count(struct pace *pace, int cells, int live);
void pace_too_many(struct pace *pace);
bool pace_is_in_gap(const struct pace *pace);
int pace_batch(const struct survey *survey, int pending);

/* find-dark.c */
int find_by_halves(struct survey *survey, const int *spots, int count, const char *prompt);
bool rest_is_dark(struct survey *survey);
void skip_gap(struct survey *survey, int low, bool at_start);

/* ask-groups.c */
int scan_group(struct survey *survey);

/* ask-cells.c */
void scan_record(struct survey *survey, int index, const struct spot *found);
void scan_cell(struct survey *survey, int index);

/* combine.c */
void combine_cells(struct dialog *dialog);

/* guess-digits.c */
bool guess_from(struct survey *survey, int anchor);
bool guess_verify(struct survey *survey);

#endif
