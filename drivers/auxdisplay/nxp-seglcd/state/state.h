/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The wanted state. Its setters take the spinlock, change it, and kick the
 * worker; none waits for the bus. Others may read single values without the lock.
 */
#ifndef _NXP_SEGLCD_STATE_H
#define _NXP_SEGLCD_STATE_H

#include <linux/list.h>
#include <linux/spinlock.h>
#include <linux/timer.h>
#include <linux/types.h>

#include "delivery/delivery.h"
#include "text/text.h"

enum seglcd_blink_mode {
	SEGLCD_BLINK_ALL,
	SEGLCD_BLINK_ALTERNATE,
	SEGLCD_BLINK_DIGITS,
	SEGLCD_BLINK_COLONS,
};

/* The newest text that was written to a line in one bank */
struct seglcd_source {
	const char *message;		/* as it was written; NULL at first */
	unsigned int size;
	struct seglcd_text row;		/* what the terminal made of it, if @edited */
	bool edited;
};

/* What a line shows in one bank */
struct seglcd_caption {
	struct seglcd_line *line;
	struct seglcd_source source;
	struct seglcd_text text;	/* the text of this round */
	bool waits;			/* @source is newer, and waits for the next round... */
	unsigned int common;		/* ...if this one has shown more than so many characters */
	struct seglcd_frame frame;	/* how far the round has got; zeros if the text stands */
	struct timer_list timer;	/* moves on to the next frame */
	unsigned long *drawn;		/* a picture of the cells that it has lit */
};

/* A line's text while a terminal edits it. A pass is what is written without a move. */
struct seglcd_row {
	struct seglcd_caption *caption;	/* whose text it is; NULL if that has been replaced */
	struct seglcd_text text;	/* padded with blanks to the row's width */
	bool dirty;			/* the caption does not have it yet */
	bool in_doubt;			/* the caption has it as a row that was cut */
	bool written;			/* this pass has more than blanks */
	unsigned int reach;		/* where this pass has got to... */
	unsigned int last_reach;	/* ...and where the one before ended */
	unsigned int passes;		/* how many there were without a pause */
	pid_t writer;			/* the task that edited it last */
};

/* A line of digits */
struct seglcd_line {
	struct seglcd_state *state;
	struct list_head node;		/* in @state->lines, which is sorted by @reg */
	u32 reg;			/* its number in the firmware's description */
	const char *label;		/* its name under lines/ */
	struct seglcd_wiring wiring;	/* where its cells are */
	struct seglcd_shape shape;	/* what it can show in the current mode */
	unsigned long *cells;		/* a picture of the cells that a text replaces */
	struct seglcd_caption captions[SEGLCD_BANKS];
	unsigned int step;		/* the period of scrolling in jiffies; 0 to stand still */
	DECLARE_BITMAP(blink_digits, SEGLCD_MAX_DIGITS);	/* a bit for each digit */
	struct seglcd_row row;
	struct seglcd_text spare;	/* a new text, while it is compared with the old */
	u8 room[SEGLCD_BANKS + 1][SEGLCD_MAX_MESSAGE];	/* for the captions' texts and that */
	u8 scratch[SEGLCD_SCRATCH_SIZE];
};

/* The most cells of a gauge; an icon has fewer. */
#define SEGLCD_MAX_STEPS	128

/* An icon lights all its cells at once, and a gauge one more with each level. */
struct seglcd_icon {
	struct seglcd_state *state;
	struct list_head node;
	struct fwnode_handle *fwnode;
	const char *name;
	bool gauge;
	u32 reg;
	unsigned int level;		/* what it was last set to */
	bool triggered;			/* an LED trigger did that */
	/* During a change of mode: which of its cells were lit, and which a text had lit */
	DECLARE_BITMAP(shown, SEGLCD_MAX_STEPS);
	DECLARE_BITMAP(by_text, SEGLCD_MAX_STEPS);
	unsigned int nr_cells;
	u16 cells[];
};

/* How the display blinks */
struct seglcd_blink {
	unsigned int ms;		/* the period that was asked for, or 0 */
	enum seglcd_blink_mode mode;	/* what blinks */
	unsigned long *cells;		/* a picture of the digits or colons that blink */
	/* Runs while the driver has to blink, because the chip cannot */
	struct timer_list timer;
	bool running;			/* it does */
	bool dark;			/* it is in the second half of its period */
};

/* A counted line that would share a cell with another line, an icon or a gauge */
struct seglcd_overlap {
	const char *line;
	const char *other;		/* NULL if there is no such line */
};

/* What a display should show */
struct seglcd_state {
	struct seglcd_bus *bus;
	struct seglcd_worker worker;	/* takes the state to the chips */
	unsigned int min_backplanes;	/* the fewest that drive every described cell */
	unsigned int max_backplanes;	/* the most that the board allows */
	struct seglcd_overlap overlaps[SEGLCD_ROWS];	/* in each mode, from static on */
	struct list_head lines;		/* list of seglcd_line; fixed after the probe */
	struct list_head icons;		/* list of seglcd_icon; fixed after the probe */

	spinlock_t lock;		/* protects the rest, and the lines */
	struct seglcd_settings settings;	/* the wanted settings, blinking aside */
	unsigned long *ram;		/* the wanted picture, blinking aside */
	unsigned int input_bank;	/* where text and icons are drawn */
	bool flipped;			/* the shown bank has changed since the last snapshot */
	struct timer_list row_timer;	/* ends the pause after an edit of a row */
	struct seglcd_blink blink;
};

static inline bool seglcd_has_banks(const struct seglcd_state *state, unsigned int backplanes)
{
	return state->bus->part->set->banks && seglcd_mode_has_banks(backplanes);
}

static inline bool seglcd_allows_mode(const struct seglcd_state *state, unsigned int backplanes)
{
	return backplanes >= state->min_backplanes && backplanes <= state->max_backplanes &&
	       !state->overlaps[backplanes - 1].other;
}

static inline struct seglcd_caption *seglcd_input_caption(struct seglcd_line *line)
{
	return &line->captions[line->state->input_bank];
}

/* The size of a row in the image that seglcd_read_ram() and seglcd_write_ram() work on */
static inline unsigned int seglcd_row_size(const struct seglcd_state *state)
{
	return BITS_TO_BYTES(state->bus->columns);
}

void seglcd_state_init(struct seglcd_state *state, struct seglcd_bus *bus);
int seglcd_state_start(struct seglcd_state *state);
void seglcd_read_ram(struct seglcd_state *state, u8 *buf, size_t offset, size_t count);
void seglcd_write_ram(struct seglcd_state *state, const u8 *buf, size_t offset, size_t count);
int seglcd_set_mode(struct seglcd_state *state, unsigned int backplanes);
void seglcd_set_bias(struct seglcd_state *state, bool half);
void seglcd_set_contrast(struct seglcd_state *state, unsigned int contrast);
void seglcd_set_enable(struct seglcd_state *state, bool enable);
int seglcd_set_frame_rate(struct seglcd_state *state, unsigned int hz);
int seglcd_set_bank(struct seglcd_state *state, unsigned int bank);
int seglcd_set_input_bank(struct seglcd_state *state, unsigned int bank);

int seglcd_line_init(struct seglcd_line *line);
void seglcd_line_set_message(struct seglcd_line *line, const char *message, size_t size);
ssize_t seglcd_line_get_message(struct seglcd_line *line, char *buf);
void seglcd_line_set_map(struct seglcd_line *line, const void *map, size_t size);
void seglcd_line_set_step(struct seglcd_line *line, unsigned int step);
void seglcd_line_set_align(struct seglcd_line *line, bool right);
void seglcd_line_set_overflow(struct seglcd_line *line, enum seglcd_overflow overflow);

int seglcd_rows_init(struct seglcd_state *state);
unsigned int seglcd_row_width(const struct seglcd_line *line);
u8 seglcd_row_put(struct seglcd_line *line, unsigned int place, u8 c);
void seglcd_row_erase(struct seglcd_line *line);
void seglcd_row_leave(struct seglcd_line *line);
void seglcd_rows_settle(struct seglcd_state *state);

void seglcd_icon_set(struct seglcd_icon *icon, unsigned int level, bool triggered);
unsigned int seglcd_icon_get(struct seglcd_icon *icon);

void seglcd_blink_set(struct seglcd_state *state, unsigned int ms);
unsigned int seglcd_blink_get(struct seglcd_state *state);
int seglcd_blink_set_mode(struct seglcd_state *state, enum seglcd_blink_mode mode);
void seglcd_blink_set_digits(struct seglcd_line *line, const unsigned long *digits);
void seglcd_blink_get_digits(struct seglcd_line *line, unsigned long *digits);
void seglcd_blink_end_lit(struct seglcd_state *state);

/* For state.c alone, which holds the lock for all but the first four. */
int seglcd_blink_init(struct seglcd_state *state);
void seglcd_blink_stop(struct seglcd_state *state);
void seglcd_lines_start(struct seglcd_state *state);
void seglcd_lines_stop(struct seglcd_state *state);
void seglcd_caption_load(const struct seglcd_caption *caption, struct seglcd_text *text);
void seglcd_caption_changed(struct seglcd_caption *caption);
void seglcd_lines_leave_mode(struct seglcd_state *state, bool banks_go);
void seglcd_lines_enter_mode(struct seglcd_state *state, bool bank_moved);
void seglcd_blink_changed(struct seglcd_state *state);
void seglcd_blink_mode_changed(struct seglcd_state *state);
void seglcd_blink_apply(const struct seglcd_state *state, struct seglcd_snapshot *snapshot);

#endif
