/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_GLASS_H
#define SEGLCD_GLASS_H

#include "util.h"

/* The driver's limits. */
#define MAX_OUTPUTS	1280
#define MAX_BACKPLANES	4
#define MAX_CELLS	(MAX_OUTPUTS * MAX_BACKPLANES)
#define MAX_MESSAGE	2048
#define MAX_LINES	32
#define MAX_DIGITS	128	/* of a line of digit nodes */
#define MAX_COUNTED	1024	/* digits of any other line */
#define MAX_ICONS	512
#define MAX_GAUGES	32
#define MAX_STEPS	128
#define MAX_NAME	40
#define MAX_WIRES	64	/* cells of one digit or icon */

enum segment {
	SEG_A, SEG_B, SEG_C, SEG_D, SEG_E, SEG_F, SEG_G,
	SEG_G1, SEG_G2, SEG_H, SEG_I, SEG_J, SEG_K, SEG_L, SEG_M,
	SEG_A1, SEG_A2, SEG_D1, SEG_D2,
	SEG_DP, SEG_COMMA, SEG_COLON, SEG_MINUS,
	SEG_PLUS, SEG_APOSTROPHE, SEG_DEGREE,
	NUM_SEGMENTS,
	SEG_NONE = NUM_SEGMENTS,
};

#define SEG(name)	BIT(SEG_##name)
#define SEGS_SEVEN	(SEG(G1) - 1)
#define SEGS_BODY	(SEG(DP) - 1)
#define SEGS_HALVES	(SEG(A1) | SEG(A2) | SEG(D1) | SEG(D2))
#define SEGS_STARBURST	(SEGS_BODY & ~SEGS_SEVEN)
#define SEGS_SIGN	(SEG(MINUS) | SEG(PLUS))

static inline bool is_whole_digit(u32 segments)
{
	const u32 sides = SEG(B) | SEG(C) | SEG(E) | SEG(F);

	return (segments & sides) == sides;
}

static inline bool is_half_digit(u32 segments)
{
	return (segments & SEGS_BODY) == (SEG(B) | SEG(C));
}

/* A cell is one number, which sorts by output and then by backplane. */
static inline int cell_at(int output, int backplane)
{
	return output * MAX_BACKPLANES + backplane;
}

static inline int cell_output(int cell)
{
	return cell / MAX_BACKPLANES;
}

static inline int cell_backplane(int cell)
{
	return cell % MAX_BACKPLANES;
}

struct picture {
	bool lit[MAX_CELLS];
};

struct wire {
	int segment;
	int cell;
};

struct digit {
	struct wire *wires;
	int num_wires;
};

struct line {
	char *label;
	struct digit *digits;
	int num_digits;
};

/* A gauge is one too, with its cells from the lowest step up. */
struct icon {
	char *name;
	int *cells;
	int num_cells;
	bool is_gauge;
};

struct glass {
	struct line *lines;
	int num_lines;
	struct icon *icons;
	int num_icons;
	struct icon *gauges;
	int num_gauges;
	int backplanes;		/* that the cells need which do not follow the mode */
};

extern const char *const segment_names[NUM_SEGMENTS + 1];

int segment_by_name(const char *name);

struct line *glass_add_line(struct glass *glass, const char *label);
struct icon *glass_add_led(struct glass *glass, const char *name, bool is_gauge);
void digit_add_wire(struct digit *digit, int segment, int cell);
void icon_add_cell(struct icon *icon, int cell);
void glass_free(struct glass *glass);

const struct icon *glass_next_led(const struct glass *glass, const struct icon *led);

/* The icons, and then the gauges */
#define for_each_led(led, glass) \
	for (const struct icon *(led) = NULL; ((led) = glass_next_led(glass, led));)

/* Masks of segments: those that are lit in @picture or, without one, all that are wired. */
u32 digit_segments(const struct digit *digit, const struct picture *picture);
bool digit_shares_bar(const struct digit *digit);
u32 line_segments(const struct line *line);
bool icon_is_lit(const struct icon *icon, const struct picture *picture);
int glass_stray_cells(const struct glass *glass, const struct picture *picture);

size_t ram_size(int outputs);
void picture_from_ram(struct picture *picture, const u8 *ram, int outputs, int first_row,
		      int rows);
void picture_to_ram(const struct picture *picture, u8 *ram, int outputs);

#endif
