/* SPDX-License-Identifier: GPL-2.0 */
/* From a message to the cells that it lights. All of these functions are pure. */
#ifndef _NXP_SEGLCD_TEXT_H
#define _NXP_SEGLCD_TEXT_H

#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/types.h>

#define SEGLCD_MAX_MESSAGE	2048
#define SEGLCD_MAX_DIGITS	1024
/* A figure on each digit, with a sign, a carry, a point and a unit */
#define SEGLCD_SCRATCH_SIZE	(SEGLCD_MAX_DIGITS + 8)

/* A character is a byte: ASCII, or one of these. */
enum {
	SEGLCD_CHAR_DEGREE = 0x80,
	SEGLCD_CHAR_MICRO,
	SEGLCD_CHAR_UNKNOWN,
	SEGLCD_CHAR_LOST,	/* ends a text that was cut, and looks like an unknown one */
	SEGLCD_CHAR_LETTER_S,	/* in shapes that no figure has */
	SEGLCD_CHAR_LETTER_Z,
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
	u8 *chars;
	unsigned int len;
	bool has_figure;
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

/* What becomes of a text that does not fit */
enum seglcd_overflow {
	SEGLCD_FIT,
	SEGLCD_SCROLL,
	SEGLCD_PAGE,
};

/* What a line can show, and how it does */
struct seglcd_shape {
	unsigned int count;		/* how many digits it has */
	bool uniform;			/* they are all alike, and @digits holds only one */
	const struct seglcd_digit *digits;	/* its digits, from the left */
	enum seglcd_overflow overflow;
	bool right;			/* of equally good places, take the rightmost */
	bool own_map;			/* the glyphs are not the default ones */
	bool fourteen;			/* which of the maps is in use */
	union {
		struct seg7_conversion_map seg7;
		struct seg14_conversion_map seg14;
	} map;				/* its glyphs */
	u32 *lit;			/* the result of a layout: the segments of each digit */
	u8 *scratch;			/* SEGLCD_SCRATCH_SIZE bytes, for shorter forms of a text */
};

/* How well a text stands on a line, from worst to best */
enum seglcd_fit {
	SEGLCD_OVERFLOWS,
	SEGLCD_FITS_LONE_POINT,		/* a stroke stands in for a decimal point */
	SEGLCD_FITS,
};

/* One picture of a text that does not fit. A round shows all of the text once. */
struct seglcd_frame {
	unsigned int position;		/* the character that it starts at */
	unsigned int next;		/* and that the next one does */
	unsigned int steps;		/* how long it stands; 0 for good */
	unsigned int seen;		/* how many characters the round has shown so far */
	bool wraps;			/* the round before is still in view, on the left */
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

/* A character of a text; 0 before its start and after its end */
static inline u8 seglcd_char(const struct seglcd_text *text, unsigned int i)
{
	return i < text->len ? text->chars[i] : 0;
}

static inline bool seglcd_is_any(const struct seglcd_text *text, unsigned int i, const char *set)
{
	while (*set && *set != seglcd_char(text, i))
		set++;
	return *set;
}

/* Is this a point, or a comma, before a figure? */
static inline bool seglcd_is_point(const struct seglcd_text *text, unsigned int i)
{
	return seglcd_is_any(text, i, ".,") && isdigit(seglcd_char(text, i + 1));
}

static inline struct seglcd_span seglcd_all(const struct seglcd_text *text)
{
	return (struct seglcd_span){ 0, text->len };
}

unsigned int seglcd_utf8_size(u8 lead);
int seglcd_utf8_decode(const u8 *bytes, size_t size);
int seglcd_fold(u32 code);
void seglcd_text_set(struct seglcd_text *text, const u8 *bytes, size_t size);
unsigned int seglcd_skip(const struct seglcd_text *text, unsigned int i, const char *set);
unsigned int seglcd_find_figure(const struct seglcd_text *text, unsigned int i);
struct seglcd_span seglcd_strip(const struct seglcd_text *text, struct seglcd_span span);

unsigned int seglcd_skip_figures(const struct seglcd_text *text, unsigned int i);
struct seglcd_span seglcd_word_at(const struct seglcd_text *text, unsigned int i);
bool seglcd_number_at(const struct seglcd_text *text, unsigned int i, struct seglcd_span *span);
bool seglcd_texts_alike(const struct seglcd_text *a, const struct seglcd_text *b);
unsigned int seglcd_common_start(const struct seglcd_text *old, const struct seglcd_text *new);

void seglcd_default_map(struct seg7_conversion_map *map);
u32 seglcd_glyph(const struct seglcd_shape *shape, const struct seglcd_digit *digit, u8 c);
u32 seglcd_unknown_mark(const struct seglcd_shape *shape);
u32 seglcd_sharing(const struct seglcd_digit *digit, u32 segments);
u8 seglcd_unlike_figure(u8 c);

enum seglcd_fit seglcd_layout_fit(struct seglcd_shape *shape, const struct seglcd_text *text,
				  struct seglcd_span span);
unsigned int seglcd_layout_reach(const struct seglcd_shape *shape, const struct seglcd_text *text,
				 struct seglcd_span span);
void seglcd_layout_cut(struct seglcd_shape *shape, const struct seglcd_text *text);
void seglcd_layout_scroll(struct seglcd_shape *shape, const struct seglcd_text *text,
			  struct seglcd_frame *frame);
void seglcd_layout_through(struct seglcd_shape *shape, const struct seglcd_text *text,
			   struct seglcd_span span, struct seglcd_frame *frame);
bool seglcd_shorten_to_fit(struct seglcd_shape *shape, const struct seglcd_text *text,
			   struct seglcd_span span);
void seglcd_layout_page(struct seglcd_shape *shape, const struct seglcd_text *text,
			struct seglcd_frame *frame);

void seglcd_wiring_set_mode(struct seglcd_wiring *wiring, unsigned int columns,
			    unsigned int backplanes, struct seglcd_shape *shape);
void seglcd_wiring_mark(const struct seglcd_wiring *wiring, const struct seglcd_shape *shape,
			unsigned int index, u32 lit, unsigned long *picture);

#endif
