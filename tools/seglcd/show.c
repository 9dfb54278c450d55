// SPDX-License-Identifier: GPL-2.0
/* seglcd show */
#include <sys/stat.h>
#include <unistd.h>

#include "command.h"
#include "display.h"
#include "input.h"
#include "text.h"

struct target {
	struct display display;
	char *file;
	int room;		/* characters that are sure to fit */
	bool bus_failed;
};

static const char *label, *keep_going, *timeout;

/* The longest run of digits that can show any character. */
static int sure_room(const struct line *line)
{
	int room = 0, run = 0;

	for_each(digit, line->digits, line->num_digits) {
		run = is_whole_digit(digit_segments(digit, NULL)) ? run + 1 : 0;
		room = max(room, run);
	}
	return room;
}

/* Returns false if @text is too long: the kernel's core has no way to refuse it. */
static bool show_text(struct target *target, const char *text)
{
	char *message __autofree = transliterate(text, target->room);
	const struct display *display = &target->display;

	if (strlen(message) > MAX_MESSAGE)
		return false;
	display_write(display, target->file, message);

	/* An outage is reported once. */
	target->bus_failed = !(target->bus_failed ? display_is_ok : display_check_bus)(display);
	if (target->bus_failed && !keep_going)
		exit(EXIT_FAILURE);
	return true;
}

/* It takes a minus, or a whole middle bar that lights no other stroke with it. */
static bool can_show_dash(const struct digit *digit)
{
	const u32 halves = SEG(G1) | SEG(G2), bars = SEG(G) | halves;
	struct picture picture = { };
	u32 lit;

	for_each(wire, digit->wires, digit->num_wires)
		picture.lit[wire->cell] |= !!(bars & BIT(wire->segment));
	lit = digit_segments(digit, &picture) & SEGS_BODY;
	return digit_segments(digit, NULL) & SEG(MINUS) ||
	       (!(lit & ~bars) && (lit & SEG(G) || (lit & halves) == halves));
}

/* One character for each digit: a dash that a digit cannot show would make the text scroll. */
static void show_dashes(struct target *target)
{
	char *dashes __autofree = NULL;
	const struct line *line;

	warnx("no line for %s s: showing dashes", timeout);
	display_follow_mode(&target->display);
	line = display_line(&target->display, label);
	dashes = xcalloc(line->num_digits + 1, 1);
	for (int i = 0; i < line->num_digits; i++)
		dashes[i] = can_show_dash(&line->digits[i]) ? '-' : ' ';
	show_text(target, dashes);
}

static bool is_blank(const char *text)
{
	char *message __autofree = transliterate(text, 0);

	return !message[strspn(message, " \t\f\v")];
}

static bool input_is_file(void)
{
	struct stat info;

	return !fstat(STDIN_FILENO, &info) && S_ISREG(info.st_mode);
}

/* A bad line is skipped, so that one glitch of a sensor does not end its display. */
static bool show_input(struct target *target, int64_t timeout_ms)
{
	static struct input input;
	enum input_result result;
	bool all_shown = true, is_file = input_is_file(), clear_due = false;

	if (isatty(STDIN_FILENO))
		fputs("Each line that you type is shown. Ctrl-D ends.\n", stderr);
	input_set_timeout(&input, timeout_ms);
	while ((result = input_read(&input)) != INPUT_END) {
		if (result == INPUT_TIMEOUT) {
			show_dashes(target);
			continue;
		}
		/*
		 * Editors leave blank lines at a file's end: one counts only if more follows.
		 * From a sensor, one is no reading, and no sign of life.
		 */
		if ((is_file || timeout_ms) && result == INPUT_LINE && is_blank(input.line)) {
			clear_due = !timeout_ms;
			continue;
		}
		if (clear_due)
			show_text(target, "");
		clear_due = false;

		if (result == INPUT_LINE && show_text(target, input.line)) {
			input_set_timeout(&input, timeout_ms);
			continue;
		}
		all_shown = false;
		if (result == INPUT_HAS_NUL)
			warnx("line %lu is not shown: it has a NUL or Ctrl-Z inside; is it text?",
			      input.number);
		else
			warnx("line %lu is not shown: it is over the driver's limit of %d bytes",
			      input.number, MAX_MESSAGE);
	}
	return all_shown;
}

static bool show_words(struct target *target, char **words)
{
	char *joined __autofree = xstrdup(*words);
	char *text __autofree = NULL;

	while (*++words) {
		char *shorter __autofree = joined;

		joined = format("%s %s", shorter, *words);
	}
	text = decode_string(joined);
	if (show_text(target, text))
		return true;
	warnx("the text is over the driver's limit of %d bytes", MAX_MESSAGE);
	return false;
}

/* In milliseconds. What a 32-bit time_t holds is as good as never. */
static int64_t parse_timeout(void)
{
	char *end;
	double seconds = strtod(timeout, &end);

	if (end == timeout || *end || timeout[strspn(timeout, "0123456789.")])
		usage_error("--timeout takes seconds, such as 10 or 0.5, not '%s'", timeout);
	if (seconds > INT32_MAX)
		seconds = INT32_MAX;
	return (int64_t)(1000 * seconds) ?: seconds > 0;
}

static bool run_show(const char *device, char **words)
{
	int64_t timeout_ms = timeout ? parse_timeout() : 0;
	static struct target target;
	const struct line *line;

	if (timeout && *words)
		usage_error("--timeout watches standard input, so it cannot go with TEXT");
	display_choose(&target.display, device, "line", label);
	line = display_line(&target.display, label);
	target.file = line_file(line, "message");
	target.room = sure_room(line);
	display_need_write(&target.display, target.file);
	return (*words ? show_words(&target, words) : show_input(&target, timeout_ms)) &&
	       !target.bus_failed;
}

const struct command show_command = {
	.name = "show",
	.summary = "show text, or each line of standard input as it arrives",
	.operands = " [TEXT]...",
	.help = "Show TEXT, and wait until it is on the glass. With no TEXT, show each line\n"
		"of standard input as it arrives. Empty text clears the line.\n",
	.flags = {
		{ 'l', "line", "LABEL", &label, HELP_LINE },
		{ 'k', "keep-going", NULL, &keep_going,
		  "after a bus error, report it and go on reading" },
		{ 't', "timeout", "SECS", &timeout,
		  "show dashes after that long without a line; skip blank ones" },
	},
	.examples = "  seglcd show -12.5\n"
		    "  sensor | seglcd show --line small --timeout 30\n",
	.max_operands = INT32_MAX,
	.run = run_show,
};
