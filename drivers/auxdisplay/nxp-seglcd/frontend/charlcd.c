// SPDX-License-Identifier: GPL-2.0
/*
 * /dev/lcd: the lines of one display, behind the charlcd core.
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
#include "frontend.h"

#define BYTE_ORDER_MARK	0xfeff

static bool offer_charlcd;
module_param_named(charlcd, offer_charlcd, bool, 0444);
MODULE_PARM_DESC(charlcd, "Offer the first display as /dev/lcd; the module then stays loaded");

/* Registering calls the operations, so it has a lock of its own. */
static DEFINE_MUTEX(register_lock);
static struct charlcd *core;

static DEFINE_MUTEX(terminal_lock);
static struct {
	struct seglcd_state *state;
	/* The cursor. The core's own does not follow what it prints to kill a line. */
	unsigned int x;
	unsigned int y;
	/* The start of what may be a UTF-8 sequence; its first byte is on show as Latin-1. */
	u8 bytes[4];
	unsigned int nr_bytes;
	u8 covered;	/* what that first byte replaced */
} terminal;

static struct seglcd_line *seglcd_current_line(void)
{
	unsigned int y = terminal.y;
	struct seglcd_line *line;

	list_for_each_entry(line, &terminal.state->lines, node)
		if (!y--)
			return line;
	return NULL;
}

/* Put a character in the current line, and return the one that it replaced. */
static u8 seglcd_put(unsigned int x, u8 c)
{
	struct seglcd_line *line = seglcd_current_line();

	return line ? seglcd_row_put(line, x, c) : ' ';
}

/* Undo a seglcd_put(), which beyond the end has marked the last place. */
static void seglcd_put_back(unsigned int x, u8 old)
{
	struct seglcd_line *line = seglcd_current_line();

	if (line)
		seglcd_row_put(line, min(x, seglcd_row_width(line) - 1), old);
}

static void seglcd_leave_row(void)
{
	struct seglcd_line *line = terminal.state ? seglcd_current_line() : NULL;

	if (line)
		seglcd_row_leave(line);
}

static void seglcd_move_core(int places)
{
	core->addr.x = clamp((int)core->addr.x + places, 0, core->width - 1);
}

/* The bytes held back were no UTF-8 after all, but Latin-1. Returns their number. */
static int seglcd_end_sequence(void)
{
	int held = terminal.nr_bytes ? terminal.nr_bytes - 1 : 0;

	for (int i = 1; i <= held; i++)
		seglcd_put(terminal.x++, seglcd_fold(terminal.bytes[i]));
	terminal.nr_bytes = 0;
	return held;
}

static void seglcd_continue_sequence(u8 byte)
{
	int code, c;

	terminal.bytes[terminal.nr_bytes++] = byte;
	if (terminal.nr_bytes < seglcd_utf8_size(terminal.bytes[0]))
		return;

	code = seglcd_utf8_decode(terminal.bytes, terminal.nr_bytes);
	if (code < 0) {
		seglcd_move_core(seglcd_end_sequence());
		return;
	}

	terminal.nr_bytes = 0;
	seglcd_put_back(terminal.x - 1, terminal.covered);
	c = seglcd_fold(code);
	if (c >= 0 && !(code == BYTE_ORDER_MARK && terminal.x == 1)) {
		seglcd_put(terminal.x - 1, c);
		return;
	}

	/* It takes no room. */
	terminal.x--;
	seglcd_move_core(-1);
}

static int seglcd_charlcd_print(struct charlcd *charlcd, int c)
{
	u8 byte = c;

	guard(mutex)(&terminal_lock);
	if (!terminal.state)
		return 0;

	if (terminal.nr_bytes && (byte & 0xc0) == 0x80) {
		seglcd_continue_sequence(byte);
		/* Anything but 0 keeps the core's cursor where it is. */
		return 1;
	}
	seglcd_move_core(seglcd_end_sequence());

	terminal.covered = seglcd_put(terminal.x++, seglcd_fold(byte));
	if (seglcd_utf8_size(byte) > 1)
		terminal.bytes[terminal.nr_bytes++] = byte;

	/* The core would drop what follows its last place, so it never gets past that. */
	return charlcd->addr.x >= charlcd->width - 1;
}

static void seglcd_move_to(unsigned long x, unsigned long y)
{
	seglcd_end_sequence();
	seglcd_leave_row();

	/* The core takes any number from user space, and then counts from it in an int. */
	terminal.x = min_t(unsigned long, x, core->width - 1);
	terminal.y = min_t(unsigned long, y, INT_MAX - 1);
	core->addr.x = terminal.x;
	core->addr.y = terminal.y;
}

static int seglcd_charlcd_home(struct charlcd *charlcd)
{
	guard(mutex)(&terminal_lock);
	seglcd_move_to(0, 0);
	return 0;
}

static int seglcd_charlcd_gotoxy(struct charlcd *charlcd, unsigned int x, unsigned int y)
{
	guard(mutex)(&terminal_lock);
	/* The arguments may have lost their upper bits. */
	seglcd_move_to(charlcd->addr.x, charlcd->addr.y);
	return 0;
}

static int seglcd_charlcd_shift_cursor(struct charlcd *charlcd, enum charlcd_shift_dir dir)
{
	guard(mutex)(&terminal_lock);
	seglcd_move_core(seglcd_end_sequence());
	if (dir == CHARLCD_SHIFT_RIGHT && charlcd->addr.x >= charlcd->width - 1)
		return 1;

	if (dir == CHARLCD_SHIFT_LEFT)
		seglcd_leave_row();
	terminal.x = charlcd->addr.x + (dir == CHARLCD_SHIFT_LEFT ? -1 : 1);
	return 0;
}

static int seglcd_charlcd_clear(struct charlcd *charlcd)
{
	struct seglcd_line *line;

	guard(mutex)(&terminal_lock);
	seglcd_move_to(0, 0);
	if (!terminal.state)
		return 0;

	list_for_each_entry(line, &terminal.state->lines, node)
		seglcd_row_erase(line);
	return 0;
}

static int seglcd_charlcd_display(struct charlcd *charlcd, enum charlcd_onoff on)
{
	guard(mutex)(&terminal_lock);
	if (terminal.state)
		seglcd_set_enable(terminal.state, on == CHARLCD_ON);
	return 0;
}

static int seglcd_charlcd_init(struct charlcd *charlcd)
{
	seglcd_charlcd_clear(charlcd);
	return seglcd_charlcd_display(charlcd, CHARLCD_ON);
}

/* The core calls these without a check, though they mean nothing on this glass. */
static int seglcd_ignore_onoff(struct charlcd *charlcd, enum charlcd_onoff on)
{
	return 0;
}

static int seglcd_ignore_shift(struct charlcd *charlcd, enum charlcd_shift_dir dir)
{
	return 0;
}

static int seglcd_ignore_fontsize(struct charlcd *charlcd, enum charlcd_fontsize size)
{
	return 0;
}

static int seglcd_ignore_lines(struct charlcd *charlcd, enum charlcd_lines lines)
{
	return 0;
}

/* The core does not skip a glyph's definition unless it is told where that ends. */
static int seglcd_ignore_glyph(struct charlcd *charlcd, char *escape)
{
	return !!strchr(escape, ';');
}

static const struct charlcd_ops seglcd_charlcd_ops = {
	.print = seglcd_charlcd_print,
	.gotoxy = seglcd_charlcd_gotoxy,
	.home = seglcd_charlcd_home,
	.clear_display = seglcd_charlcd_clear,
	.init_display = seglcd_charlcd_init,
	.shift_cursor = seglcd_charlcd_shift_cursor,
	.shift_display = seglcd_ignore_shift,
	.display = seglcd_charlcd_display,
	.cursor = seglcd_ignore_onoff,
	.blink = seglcd_ignore_onoff,
	.fontsize = seglcd_ignore_fontsize,
	.lines = seglcd_ignore_lines,
	.redefine_char = seglcd_ignore_glyph,
};

static void seglcd_detach(void *state)
{
	guard(mutex)(&terminal_lock);
	if (terminal.state)
		seglcd_rows_settle(terminal.state);
	terminal.state = NULL;
	terminal.nr_bytes = 0;
}

static int seglcd_before_reboot(struct notifier_block *block, unsigned long action, void *data)
{
	seglcd_detach(NULL);
	return NOTIFY_DONE;
}

/* This runs before the core's own, which would replace the last text with a farewell. */
static struct notifier_block reboot_notifier = {
	.notifier_call = seglcd_before_reboot,
	.priority = 1,
};

/* No display is attached yet, so the core's banner goes nowhere. */
static int seglcd_register_core(void)
{
	int ret;

	core = charlcd_alloc(0);
	if (!core)
		return -ENOMEM;

	core->ops = &seglcd_charlcd_ops;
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

int seglcd_charlcd_attach(struct seglcd_state *state)
{
	unsigned int width = 0, height = 0;
	struct seglcd_line *line;
	int ret;

	if (!offer_charlcd || list_empty(&state->lines))
		return 0;

	guard(mutex)(&register_lock);

	ret = core ? 0 : seglcd_register_core();
	if (ret) {
		/* Most likely another driver has it; the display works without. */
		dev_warn(state->bus->dev, "cannot offer /dev/lcd (%pe)\n", ERR_PTR(ret));
		return 0;
	}

	list_for_each_entry(line, &state->lines, node) {
		width = max(width, seglcd_row_width(line));
		height++;
	}

	scoped_guard(mutex, &terminal_lock) {
		if (terminal.state)
			return 0;

		ret = seglcd_rows_init(state);
		if (ret)
			return ret;

		/* The cursor can stand after a line, and after the characters that it lost. */
		core->width = width + 2;
		core->height = height;
		seglcd_move_to(0, 0);
		terminal.state = state;
	}
	return devm_add_action_or_reset(state->bus->dev, seglcd_detach, state);
}
