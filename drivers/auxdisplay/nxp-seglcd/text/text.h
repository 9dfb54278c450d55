/* SPDX-License-Identifier: GPL-2.0 */
/* From a message to the cells that it lights. All of these functions are pure. */
#ifndef _NXP_SEGLCD_TEXT_H
#define _NXP_SEGLCD_TEXT_H

#include <linux/bits.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/types.h>

#define SEGLCD_MAX_MESSAGE	2048
#define SEGLCD_MAX_DIGITS	1024

/* Blanks between the end of a scrolling text and its start */
#define SEGLCD_SCROLL_GAP	2

/* A character is a byte: ASCII, or one of these. */
enum {
	SEGLCD_CHAR_DEGREE = 0x80,
	SEGLCD_CHAR_MICRO,
	SEGLCD_CHAR_UNKNOWN,
	SEGLCD_CHAR_LOST,	/* ends a text that was cut, and looks like an unknown one */
};

/* Strokes are numbered as in a 14-segment map, whose g1 is a 7-segment map's g. */
#define SEGLCD_SEG(name)	((u32)BIT(BIT_SEG14_##name))
#define SEGLCD_SEG_G		(SEGLCD_SEG(G1) | SEGLCD_SEG(G2))
#define SEGLCD_SEG_SEVEN	((u32)GENMASK(BIT_SEG7_G, 0))
#define SEGLCD_SEG_FOURTEEN	((u32)GENMASK(BIT_SEG14_M, 0))
#define SEGLCD_SEG_DP		((u32)BIT(14))
#define SEGLCD_SEG_COMMA	((u32)BIT(15))
#define SEGLCD_SEG_COLON	((u32)BIT(16))
#define SEGLCD_SEG_MINUS	((u32)BIT(17))
#define SEGLCD_SEG_PLUS		((u32)BIT(18))
#define SEGLCD_SEG_APOSTROPHE	((u32)BIT(19))
#define SEGLCD_SEG_DEGREE	((u32)BIT(20))

struct seglcd_text {
	unsigned int len;
	u8 chars[SEGLCD_MAX_MESSAGE];
};

/* The characters of a text from @start up to, but not including, @end */
struct seglcd_span {
	unsigned int start;
	unsigned int end;
};

/* The wiring of a digit */
struct seglcd_digit {
	u32 has;			/* all its segments */
	u32 tied;			/* those that share a cell with another */
	unsigned int nr_cells;		/* how many cells it has */
	const u32 *segments;		/* for each cell, the segments that it lights */
	/* Each cell's place in a picture; NULL if they follow each other */
	const u16 *cells;
	u32 reg;			/* its number in the firmware's description */
};

/* What a line can show */
struct seglcd_shape {
	unsigned int count;		/* how many digits it has */
	bool uniform;			/* they are all alike, and @digits holds only one */
	const struct seglcd_digit *digits;	/* its digits, from the left */
	/* A plus sign with no segment of its own shows the map's glyph */
	bool plus_is_glyph;
	bool fourteen;			/* which of the maps is in use */
	union {
		struct seg7_conversion_map seg7;
		struct seg14_conversion_map seg14;
	} map;				/* its glyphs */
};

/* Where a line's cells are */
struct seglcd_wiring {
	/* Those of a described line; NULL for a counted one, which the rest is for */
	const struct seglcd_digit *digits;
	unsigned int max_digits;	/* how many there are, if they fit */
	/* The segments of one digit's cells; NULL for the mode's reference wiring */
	const u32 *names;
	unsigned int nr_names;
	unsigned int first_output;	/* the column of the first cell */
	bool right_to_left;		/* the first cells are the rightmost digit */
	unsigned int backplanes;	/* the current mode */
	struct seglcd_digit alike;	/* a digit in that mode */
};

static inline const struct seglcd_digit *seglcd_digit_at(const struct seglcd_shape *shape,
							 unsigned int index)
{
	return &shape->digits[shape->uniform ? 0 : index];
}

static inline u32 seglcd_strokes(const struct seglcd_shape *shape)
{
	return shape->fourteen ? SEGLCD_SEG_FOURTEEN : SEGLCD_SEG_SEVEN;
}

unsigned int seglcd_utf8_size(u8 lead);
int seglcd_utf8_decode(const u8 *bytes, size_t size);
int seglcd_fold(u32 code);
bool seglcd_text_set(struct seglcd_text *text, const u8 *bytes, size_t size);

void seglcd_default_map(struct seg7_conversion_map *map);
u32 seglcd_glyph(const struct seglcd_shape *shape, const struct seglcd_digit *digit, u8 c);
u32 seglcd_unknown_mark(const struct seglcd_shape *shape);

bool seglcd_layout_fit(const struct seglcd_shape *shape, const struct seglcd_text *text,
		       bool right, u32 *lit);
unsigned int seglcd_layout_scroll(const struct seglcd_shape *shape, const struct seglcd_text *text,
				  struct seglcd_span number, unsigned int position, u32 *lit);
void seglcd_layout_cut(const struct seglcd_shape *shape, const struct seglcd_text *text,
		       struct seglcd_span number, u32 *lit);

struct seglcd_span seglcd_reading_number(const struct seglcd_text *text);
bool seglcd_reading_fit(const struct seglcd_shape *shape, const struct seglcd_text *text,
			bool right, struct seglcd_text *scratch, u32 *lit);
u32 seglcd_reading_pattern(const struct seglcd_text *text);

void seglcd_wiring_set_mode(struct seglcd_wiring *wiring, unsigned int columns,
			    unsigned int backplanes, struct seglcd_shape *shape);
void seglcd_wiring_mark(const struct seglcd_wiring *wiring, const struct seglcd_shape *shape,
			unsigned int index, u32 lit, unsigned long *picture);

#endif
