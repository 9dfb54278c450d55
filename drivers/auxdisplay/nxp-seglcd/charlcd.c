// SPDX-License-Identifier: GPL-2.0
/*
 * /dev/lcd: the charlcd core's rows are the lines of one display.
 *
 * That core oopses if an open file is written after charlcd_unregister(). So
 * it stays registered and pins this module, and displays come and go behind it.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/reboot.h>
#include <linux/string.h>

#include "charlcd.h"
#include "state.h"

#define BYTE_ORDER_MARK	0xfeff

static bool offer_charlcd;
module_param_named(charlcd, offer_charlcd, bool, 0444);
MODULE_PARM_DESC(charlcd, "Offer the first display as /dev/lcd; the module then stays loaded");

/* Registering calls the operations, so it has a lock of its own. */
static DEFINE_MUTEX(register_lock);
static struct charlcd *core;

static DEFINE_MUTEX(terminal_lock);
static struct {
	struct seglcd *lcd;
	/* The core's own column does not follow what it prints to kill a line. */
	unsigned int column;
	unsigned int row;
	/* The start of what may be a UTF-8 sequence; its first byte is on show as Latin-1. */
	u8 bytes[4];
	unsigned int nr_bytes;
	u8 covered;	/* what that first byte replaced */
} terminal;

/* Room for a mark after every digit, and for a minus that takes no digit */
static unsigned int row_width(const struct seglcd_line *line)
{
	unsigned int width = 2 * line->shape.count + !!(line->shape.digits->has & SEGLCD_SEG_MINUS);

	return min(width, SEGLCD_MAX_MESSAGE);
}

/* A new text comes a character at a time, and is compared with the last whole one. */
static void start_edit(struct seglcd_line *line)
{
	struct seglcd_page *page = seglcd_input_page(line);

	if (!page->editing)
		seglcd_page_keep_scroll(page);
	page->editing = true;
	if (!line->lcd->edited)
		line->lcd->edited = ktime_get();
}

static void set_in_line(struct seglcd_line *line, unsigned int column, u8 c)
{
	struct seglcd_text *text = &seglcd_input_page(line)->text;
	unsigned int len = text->len;
	u8 old = column < len ? text->chars[column] : ' ';

	if (c == ' ' && column > len)
		return;

	start_edit(line);
	if (column > len)
		memset(&text->chars[len], ' ', column - len);
	text->chars[column] = c;

	/* Blanks at the end of a row are not text: they would make it scroll. */
	text->len = min(max(len, column + 1), row_width(line));
	while (text->len && text->chars[text->len - 1] == ' ')
		text->len--;
	seglcd_page_show_new(seglcd_input_page(line), c != old || text->len != len);
}

static struct seglcd_line *current_line(void)
{
	unsigned int row = terminal.row;
	struct seglcd_line *line;

	list_for_each_entry(line, &terminal.lcd->lines, node)
		if (!row--)
			return row_width(line) ? line : NULL;
	return NULL;
}

/* Put a character in the current row, and return the one that was there. */
static u8 put(unsigned int column, u8 c)
{
	struct seglcd_line *line;
	struct seglcd_text *text;
	unsigned int last;
	u8 old;

	guard(spinlock_irqsave)(&terminal.lcd->lock);
	line = current_line();
	if (!line)
		return ' ';

	last = row_width(line) - 1;
	text = &seglcd_input_page(line)->text;
	old = min(column, last) < text->len ? text->chars[min(column, last)] : ' ';
	if (column <= last)
		set_in_line(line, column, c);
	else if (c != ' ')
		set_in_line(line, last, SEGLCD_CHAR_LOST);
	return old;
}

/* Undo the put() that returned @old. */
static void put_back(unsigned int column, u8 old)
{
	struct seglcd_line *line;

	guard(spinlock_irqsave)(&terminal.lcd->lock);
	line = current_line();
	if (line)
		set_in_line(line, min(column, row_width(line) - 1), old);
}

static void move_core(int columns)
{
	core->addr.x = clamp((int)core->addr.x + columns, 0, core->width - 1);
}

/* The bytes held back were no UTF-8 after all, but Latin-1. Returns their number. */
static int end_sequence(void)
{
	int held = terminal.nr_bytes ? terminal.nr_bytes - 1 : 0;

	for (int i = 1; i <= held; i++)
		put(terminal.column++, seglcd_fold(terminal.bytes[i]));
	terminal.nr_bytes = 0;
	return held;
}

static void continue_sequence(u8 byte)
{
	int code, c;

	terminal.bytes[terminal.nr_bytes++] = byte;
	if (terminal.nr_bytes < seglcd_utf8_size(terminal.bytes[0]))
		return;

	code = seglcd_utf8_decode(terminal.bytes, terminal.nr_bytes);
	if (code < 0) {
		move_core(end_sequence());
		return;
	}

	terminal.nr_bytes = 0;
	put_back(terminal.column - 1, terminal.covered);
	c = seglcd_fold(code);
	if (c >= 0 && !(code == BYTE_ORDER_MARK && terminal.column == 1)) {
		put(terminal.column - 1, c);
		return;
	}

	/* It takes no room. */
	terminal.column--;
	move_core(-1);
}

static int lcd_print(struct charlcd *charlcd, int c)
{
	u8 byte = c;

	guard(mutex)(&terminal_lock);
	if (!terminal.lcd)
		return 0;

	if (terminal.nr_bytes && (byte & 0xc0) == 0x80) {
		continue_sequence(byte);
		/* Anything but 0 keeps the core's column where it is. */
		return 1;
	}
	move_core(end_sequence());

	terminal.covered = put(terminal.column++, seglcd_fold(byte));
	if (seglcd_utf8_size(byte) > 1)
		terminal.bytes[terminal.nr_bytes++] = byte;

	/* The core would drop what follows its last column, so it never gets past that. */
	return charlcd->addr.x >= charlcd->width - 1;
}

static void move_to(unsigned long x, unsigned long y)
{
	end_sequence();

	/* The core takes any number from user space, and then counts from it in an int. */
	terminal.column = min_t(unsigned long, x, core->width - 1);
	terminal.row = min_t(unsigned long, y, INT_MAX - 1);
	core->addr.x = terminal.column;
	core->addr.y = terminal.row;
}

static int lcd_home(struct charlcd *charlcd)
{
	guard(mutex)(&terminal_lock);
	move_to(0, 0);
	return 0;
}

static int lcd_gotoxy(struct charlcd *charlcd, unsigned int x, unsigned int y)
{
	guard(mutex)(&terminal_lock);
	/* Not the arguments, which may have lost their upper bits */
	move_to(charlcd->addr.x, charlcd->addr.y);
	return 0;
}

static int lcd_shift_cursor(struct charlcd *charlcd, enum charlcd_shift_dir dir)
{
	guard(mutex)(&terminal_lock);
	move_core(end_sequence());
	if (dir == CHARLCD_SHIFT_RIGHT && charlcd->addr.x >= charlcd->width - 1)
		return 1;

	terminal.column = charlcd->addr.x + (dir == CHARLCD_SHIFT_LEFT ? -1 : 1);
	return 0;
}

static int lcd_clear(struct charlcd *charlcd)
{
	struct seglcd_line *line;

	guard(mutex)(&terminal_lock);
	move_to(0, 0);
	if (!terminal.lcd)
		return 0;

	guard(spinlock_irqsave)(&terminal.lcd->lock);
	list_for_each_entry(line, &terminal.lcd->lines, node) {
		start_edit(line);
		seglcd_input_page(line)->text.len = 0;
		seglcd_page_show(seglcd_input_page(line), true);
	}
	return 0;
}

static int lcd_display(struct charlcd *charlcd, enum charlcd_onoff on)
{
	guard(mutex)(&terminal_lock);
	if (terminal.lcd)
		seglcd_set_enable(terminal.lcd, on == CHARLCD_ON);
	return 0;
}

static int lcd_init(struct charlcd *charlcd)
{
	lcd_clear(charlcd);
	return lcd_display(charlcd, CHARLCD_ON);
}

/* The core calls these without a check, though they mean nothing on this glass. */
static int ignore_onoff(struct charlcd *charlcd, enum charlcd_onoff on)
{
	return 0;
}

static int ignore_shift(struct charlcd *charlcd, enum charlcd_shift_dir dir)
{
	return 0;
}

static int ignore_fontsize(struct charlcd *charlcd, enum charlcd_fontsize size)
{
	return 0;
}

static int ignore_lines(struct charlcd *charlcd, enum charlcd_lines lines)
{
	return 0;
}

/* The core does not skip a glyph's definition unless it is told where that ends. */
static int ignore_glyph(struct charlcd *charlcd, char *escape)
{
	return !!strchr(escape, ';');
}

static const struct charlcd_ops lcd_ops = {
	.print = lcd_print,
	.gotoxy = lcd_gotoxy,
	.home = lcd_home,
	.clear_display = lcd_clear,
	.init_display = lcd_init,
	.shift_cursor = lcd_shift_cursor,
	.shift_display = ignore_shift,
	.display = lcd_display,
	.cursor = ignore_onoff,
	.blink = ignore_onoff,
	.fontsize = ignore_fontsize,
	.lines = ignore_lines,
	.redefine_char = ignore_glyph,
};

static void detach(void *lcd)
{
	guard(mutex)(&terminal_lock);
	terminal.lcd = NULL;
	terminal.nr_bytes = 0;
}

static int before_reboot(struct notifier_block *block, unsigned long action, void *data)
{
	detach(NULL);
	return NOTIFY_DONE;
}

/* Ahead of the core's, which would replace the last text with a farewell */
static struct notifier_block reboot_notifier = {
	.notifier_call = before_reboot,
	.priority = 1,
};

/* No display is attached yet, so the core's banner goes nowhere. */
static int register_core(void)
{
	int ret;

	core = charlcd_alloc(0);
	if (!core)
		return -ENOMEM;

	core->ops = &lcd_ops;
	core->width = 1;
	core->height = 1;
	ret = charlcd_register(core);
	if (ret) {
		charlcd_free(core);
		core = NULL;
		return ret;
	}

	__module_get(THIS_MODULE);
	register_reboot_notifier(&reboot_notifier);
	return 0;
}

int seglcd_lcd_attach(struct seglcd *lcd)
{
	unsigned int width = 0, height = 0;
	struct seglcd_line *line;
	int ret;

	if (!offer_charlcd || list_empty(&lcd->lines))
		return 0;

	guard(mutex)(&register_lock);

	ret = core ? 0 : register_core();
	if (ret) {
		/* Most likely another driver has it; the display works without. */
		dev_warn(lcd->dev, "cannot offer /dev/lcd (%pe)\n", ERR_PTR(ret));
		return 0;
	}

	list_for_each_entry(line, &lcd->lines, node) {
		width = max(width, row_width(line));
		height++;
	}

	scoped_guard(mutex, &terminal_lock) {
		if (terminal.lcd)
			return 0;

		/* The cursor can stand after a row, and after the characters that it lost. */
		core->width = width + 2;
		core->height = height;
		move_to(0, 0);
		terminal.lcd = lcd;
	}
	return devm_add_action_or_reset(lcd->dev, detach, lcd);
}
