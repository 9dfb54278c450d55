/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_MAP_H
#define SEGLCD_MAP_H

#include <setjmp.h>

#include "display.h"
#include "input.h"

/*
 * A part of the glass belongs to an owner: a digit, numbered on from line to line,
 * or an icon. A digit's parts are a mask of segments; an icon's mask is 1.
 */
#define FIRST_ICON	1024
#define NUM_OWNERS	(FIRST_ICON + MAX_ICONS)
#define OWNERS_PER_SPOT	8

struct parts {
	u32 of[NUM_OWNERS];
};

enum spot_state {
	SPOT_UNKNOWN,
	SPOT_SKIPPED,	/* guessed to light nothing */
	SPOT_DARK,
	SPOT_GUESSED,
	SPOT_NAMED,
};

/* What is known of a cell. Spots are the cells of the drive mode, without gaps. */
struct spot {
	enum spot_state state;
	bool doubted;		/* to be asked by itself, and then believed */
	bool misguessed;	/* not to be guessed again */
	bool rechecked;		/* asked again because of the last "all lit" check */
	bool grouped;		/* named in a group, and not seen by itself */
	int not_on;		/* the digit, from 1 on, that a guess put it on in vain */
	u64 may_light;		/* if skipped: a digest of the names given whenever it was lit */
	int num_owners;
	struct {
		int owner;
		u32 mask;
	} parts[OWNERS_PER_SPOT];
};

struct steps {
	char label[MAX_NAME + 1];
	int count;
	int spots[MAX_STEPS];
};

struct chart {
	int outputs;
	int backplanes;
	int num_lines;
	struct {
		char label[MAX_NAME + 1];
		int num_digits;
	} lines[MAX_LINES];
	int num_digits;
	int num_icons;
	char icons[MAX_ICONS][MAX_NAME + 1];
	int num_gauges;
	struct steps gauges[MAX_GAUGES];
	struct spot spots[MAX_CELLS];
};

static inline int chart_size(const struct chart *chart)
{
	return chart->outputs * chart->backplanes;
}

static inline int chart_cell(const struct chart *chart, int spot)
{
	return cell_at(spot / chart->backplanes, spot % chart->backplanes);
}

static inline bool spot_is_live(const struct spot *spot)
{
	return spot->state >= SPOT_GUESSED;
}

u64 parts_digest(const struct parts *parts);
bool spot_add(struct spot *spot, int owner, u32 mask);
void spot_reset(struct spot *spot, enum spot_state state);
void spot_doubt(struct spot *spot);
void spot_refute(struct spot *spot);
bool spot_has_any(const struct spot *spot, const struct parts *parts);
int chart_count(const struct chart *chart, enum spot_state state);
struct parts chart_parts(const struct chart *chart, const struct picture *picture);
void chart_to_glass(const struct chart *chart, struct glass *glass);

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

enum outcome {
	OUTCOME_DONE,
	OUTCOME_UNDO,
	OUTCOME_QUIT,
	OUTCOME_INTERRUPTED,
};

struct dialog {
	struct chart chart;
	struct picture picture;		/* for the next question, which clears it */
	struct answer answer;		/* to the last one */
	int asked;
	bool mode_is_fixed;		/* the part has only one */
	bool mode_is_known;		/* the user has stated it */

	struct journal journal;
	struct input input;
	bool has_seen_help;
	enum outcome outcome;
	jmp_buf stop;
};

enum outcome dialog_run(struct dialog *dialog, int outputs, int backplanes,
			void (*script)(struct dialog *dialog));
const struct answer *dialog_ask(struct dialog *dialog, enum question_kind kind, const char *prompt);
__printf(2, 3) void dialog_note(const struct dialog *dialog, const char *fmt, ...);

static inline void dialog_light(struct dialog *dialog, int spot)
{
	dialog->picture.lit[chart_cell(&dialog->chart, spot)] = true;
}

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

/* overlay.c, next-steps.c */
void overlay_write(FILE *out, const struct display *display, const struct glass *glass,
		   int backplanes, int bias_divider);
void print_next_steps(const struct display *display, const struct glass *glass, const char *name);

#endif
