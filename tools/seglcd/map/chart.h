/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_CHART_H
#define SEGLCD_CHART_H

#include "glass.h"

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
void chart_parts(const struct chart *chart, const struct picture *picture, struct parts *parts);
void chart_to_glass(const struct chart *chart, struct glass *glass);

#endif
