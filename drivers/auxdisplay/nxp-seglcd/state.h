/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Front ends change the wanted state under seglcd.lock and kick the worker,
 * which alone takes it to the chips, under seglcd.bus_lock.
 */
#ifndef _NXP_SEGLCD_H
#define _NXP_SEGLCD_H

#include <linux/dev_printk.h>
#include <linux/leds.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/regulator/consumer.h>
#include <linux/spinlock.h>
#include <linux/sysfs.h>
#include <linux/timer.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "line-display.h"
#include "set.h"
#include "picture.h"
#include "text.h"

#define SEGLCD_MAX_LINES		32
#define SEGLCD_MAX_DIGITS		1024
#define SEGLCD_MAX_DESCRIBED_DIGITS	128
#define SEGLCD_MAX_NAMES		64
#define SEGLCD_MAX_ICONS		512
#define SEGLCD_MAX_GAUGES		32
#define SEGLCD_MAX_GAUGE_CELLS		128
/* An LED's name holds the device's and a colour too, in LED_MAX_NAME_SIZE. */
#define SEGLCD_MAX_LABEL		40

struct clk;
struct fwnode_handle;

enum seglcd_blink_mode {
	SEGLCD_BLINK_ALL,
	SEGLCD_BLINK_ALTERNATE,
	SEGLCD_BLINK_DIGITS,
	SEGLCD_BLINK_COLONS,
};

/**
 * struct seglcd_row - equal digits on consecutive cells, whatever the mode
 * @names: the segments of one digit's cells; NULL for the mode's reference wiring
 * @nr_names: their number
 * @first_output: the column of the first cell
 * @max_digits: how many there are, if they fit
 * @right_to_left: the first cells are the rightmost digit
 */
struct seglcd_row {
	const u32 *names;
	unsigned int nr_names;
	unsigned int first_output;
	unsigned int max_digits;
	bool right_to_left;
};

/**
 * struct seglcd_page - the text that a line has in one bank
 * @line: that line
 * @text: the text
 * @overflows: it does not fit
 * @step: the scroll step in jiffies with which it was last drawn
 * @position: how far it has scrolled
 * @next_position: where the next step starts
 * @timer: takes that step
 * @editing: /dev/lcd has changed @text since the last snapshot
 * @kept: the scroll of the text before, for a new one that is like it
 */
struct seglcd_page {
	struct seglcd_line *line;
	struct seglcd_text text;
	bool overflows;
	unsigned int step;
	unsigned int position;
	unsigned int next_position;
	struct timer_list timer;
	bool editing;
	struct {
		bool scrolled;
		u32 pattern;
		unsigned int position;
		unsigned long next_step;
	} kept;
};

/**
 * struct seglcd_line - a line of digits
 * @lcd: its display
 * @node: in @lcd->lines, which is sorted by @reg
 * @reg: its number in the firmware's description
 * @label: its name under lines/
 * @digits: its wiring, or NULL for a counted line...
 * @row: ...which is wired like this
 * @shape: what it can show in the current mode
 * @alike: the wiring of a counted line's digits in that mode
 * @cells: a picture of all its cells
 * @pages: what it shows in each bank
 * @scratch: room to shorten a reading in
 * @lit: scratch, the segments of each digit
 * @right: align to the right
 * @fit: shorten a reading that does not fit, or else mark its ends
 * @own_map: the glyphs are not the default ones
 * @blink_digits: a bit for each digit
 * @linedisp: the line-display device
 * @greeted: the core has shown its banner
 * @message: the core's message at its last call; only ever compared
 *
 * From @shape to @blink_digits, all is under @lcd->lock.
 */
struct seglcd_line {
	struct seglcd *lcd;
	struct list_head node;
	u32 reg;
	const char *label;
	struct seglcd_digit *digits;
	struct seglcd_row row;

	struct seglcd_shape shape;
	struct seglcd_digit alike;
	unsigned long *cells;
	struct seglcd_page pages[2];
	struct seglcd_text scratch;
	u32 *lit;
	bool right;
	bool fit;
	bool own_map;
	DECLARE_BITMAP(blink_digits, SEGLCD_MAX_DIGITS);

	struct linedisp linedisp;
	bool greeted;
	const char *message;
};

struct seglcd_icon {
	struct seglcd *lcd;
	struct list_head node;
	struct fwnode_handle *fwnode;
	const char *name;
	struct led_classdev led;
	bool gauge;
	u32 reg;
	unsigned int nr_cells;
	u16 cells[];
};

/**
 * struct seglcd_blink - how the display blinks
 * @ms: the period that was asked for, or 0
 * @mode: what blinks
 * @cells: a picture of all lines' blinking digits
 * @timer: runs while the driver has to blink, because the chip cannot
 * @running: it does
 * @dark: it is in the second half of its period
 */
struct seglcd_blink {
	unsigned int ms;
	enum seglcd_blink_mode mode;
	unsigned long *cells;
	struct timer_list timer;
	bool running;
	bool dark;
};

struct seglcd_supply {
	struct regulator *regulator;	/* NULL if it is not described */
	bool held;
};

/**
 * struct seglcd - one display
 * @dev: the I2C device
 * @columns: segment outputs of all its chips
 * @min_backplanes: the fewest that drive every described cell
 * @max_backplanes: the most that the board allows
 * @lines: list of &struct seglcd_line
 * @icons: list of &struct seglcd_icon
 * @ram_attr: the "ram" file
 * @vdd: logic supply
 * @vlcd: LCD supply
 * @one_rail: those two are the same
 * @clk: external clock, or NULL
 * @clk_frame_hz: the frame rate that it gives; 0 if not known
 * @clk_on: the clock is enabled
 * @lock: protects the wanted state, from here to @blink, and that of the lines
 * @settings: the wanted settings, blinking aside
 * @ram: the wanted picture, blinking aside
 * @input_bank: where text and icons are drawn
 * @flipped: the shown bank has changed since the last snapshot
 * @changed: there is something to send
 * @refresh_due: @refresh has asked for everything to be sent
 * @edited: when /dev/lcd first changed the picture since the last snapshot, or 0
 * @refresh_ms: the period of @refresh, or 0
 * @blink: blinking
 * @bus_lock: protects the rest
 * @link: the chips
 * @snapshot: the picture being sent
 * @detour: scratch picture
 * @online: the bus may be used
 * @failing: the last attempt failed
 * @retry_ms: the wait after the next failure
 * @last_end: when the last update ended
 * @not_before: when the next may start by itself
 * @work: sends changes, or waits to try again
 * @refresh: sends everything
 */
struct seglcd {
	struct device *dev;
	unsigned int columns;
	unsigned int min_backplanes;
	unsigned int max_backplanes;
	struct list_head lines;
	struct list_head icons;
	const struct bin_attribute *ram_attr;

	struct seglcd_supply vdd;
	struct seglcd_supply vlcd;
	bool one_rail;
	struct clk *clk;
	unsigned int clk_frame_hz;
	bool clk_on;

	spinlock_t lock;	/* taken in any context: LED triggers, timers */
	struct seglcd_settings settings;
	unsigned long *ram;
	unsigned int input_bank;
	bool flipped;
	bool changed;
	bool refresh_due;
	ktime_t edited;
	unsigned int refresh_ms;
	struct seglcd_blink blink;

	struct mutex bus_lock;	/* outside the spinlock */
	struct seglcd_link link;
	unsigned long *snapshot;
	unsigned long *detour;
	bool online;
	bool failing;
	unsigned int retry_ms;
	ktime_t last_end;
	ktime_t not_before;
	struct delayed_work work;
	struct delayed_work refresh;
};

static inline unsigned int seglcd_cells(const struct seglcd *lcd)
{
	return seglcd_cell(lcd->columns, 0);
}

static inline struct seglcd_page *seglcd_input_page(struct seglcd_line *line)
{
	return &line->pages[line->lcd->input_bank];
}

/* Log why a description cannot be right, naming its node. */
#define seglcd_bad_node(lcd, node, fmt, ...) \
	dev_err_probe((lcd)->dev, -EINVAL, "%pfw: " fmt "\n", node, ##__VA_ARGS__)

/* Log why a value that was written is refused. */
#define seglcd_bad_value(lcd, fmt, ...) ({				\
	dev_warn_ratelimited((lcd)->dev, fmt "\n", ##__VA_ARGS__);	\
	-EINVAL;							\
})

/* blink.c; all but the first need the spinlock */
int seglcd_blink_init(struct seglcd *lcd);
void seglcd_blink_changed(struct seglcd *lcd);
void seglcd_blink_set(struct seglcd *lcd, unsigned int ms);
void seglcd_blink_collect(struct seglcd *lcd);
unsigned int seglcd_blink_period(const struct seglcd *lcd);
void seglcd_blink_apply(const struct seglcd *lcd, struct seglcd_settings *settings,
			unsigned long *picture);

/* cascade.c */
int seglcd_read_u32(struct seglcd *lcd, struct fwnode_handle *node, const char *name,
		    u32 min, u32 max, u32 *value);
int seglcd_cascade_parse(struct seglcd *lcd, struct i2c_client *client);

/* glass.c */
int seglcd_glass_parse(struct seglcd *lcd);

/* icons.c */
int seglcd_icons_register(struct seglcd *lcd);

/* lcd.c */
int seglcd_lcd_attach(struct seglcd *lcd);

/* line.c; all but the first two need the spinlock */
unsigned int seglcd_row_fit(const struct seglcd *lcd, const struct seglcd_row *row);
int seglcd_line_init(struct seglcd_line *line);
void seglcd_line_mark(const struct seglcd_line *line, unsigned int digit, u32 lit,
		      unsigned long *picture, unsigned int bank);
void seglcd_page_show(struct seglcd_page *page, bool from_start);
void seglcd_page_keep_scroll(struct seglcd_page *page);
void seglcd_page_show_new(struct seglcd_page *page, bool changed);
void seglcd_line_show(struct seglcd_line *line);
void seglcd_line_check_step(struct seglcd_line *line);
void seglcd_lines_set_mode(struct seglcd *lcd, unsigned int backplanes);

/* message.c */
int seglcd_lines_register(struct seglcd *lcd);

/* power.c */
int seglcd_power_init(struct seglcd *lcd);
int seglcd_power_on(struct seglcd *lcd);
void seglcd_power_off(struct seglcd *lcd);

/* ram.c */
int seglcd_ram_register(struct seglcd *lcd);

/* sysfs.c */
extern const struct attribute_group *seglcd_groups[];
int seglcd_match_word(const char *const *words, size_t count, const char *buf);
int seglcd_add_directories(struct seglcd *lcd);
void seglcd_set_enable(struct seglcd *lcd, bool enable);

/* worker.c; seglcd_kick() needs the spinlock */
int seglcd_worker_init(struct seglcd *lcd);
void seglcd_kick(struct seglcd *lcd);
int seglcd_sync(struct seglcd *lcd);
void seglcd_set_refresh(struct seglcd *lcd, unsigned int ms);
void seglcd_worker_start(struct seglcd *lcd);
void seglcd_worker_give_up(struct seglcd *lcd);
void seglcd_worker_stop(struct seglcd *lcd, bool blank);

#endif
