// SPDX-License-Identifier: GPL-2.0
/* seglcd show */
#include <sys/stat.h>
#include <unistd.h>

#include "command.h"
#include "display.h"
#include "input.h"
#include "translit.h"

struct target {
	struct display display;
	char *file;
	int room;		/* characters that are sure to fit */
	bool keep_going;
	bool bus_failed;
};

static const struct line *choose_line(const struct display *display, const char *label)
{
	const struct glass *glass = &display->glass;

	if (!glass->num_lines)
		errx(EXIT_FAILURE, "%s has no digits, only icons or gauges", display->name);
	for (int i = 0; i < glass->num_lines; i++)
		if (!strcmp(glass->lines[i].label, label ?: "main"))
			return &glass->lines[i];
	if (!label)
		return &glass->lines[0];

	warnx("%s has no line '%s'", display->name, label);
	fputs("Its lines are: ", stderr);
	for (int i = 0; i < glass->num_lines; i++) {
		put_plain(stderr, glass->lines[i].label);
		fputs(i + 1 < glass->num_lines ? ", " : "\n", stderr);
	}
	exit(EXIT_FAILURE);
}

/* The longest run of digits that can show any character. */
static int sure_room(const struct line *line)
{
	const u32 sides = SEG(B) | SEG(C) | SEG(E) | SEG(F);
	int room = 0, run = 0;

	for (int i = 0; i < line->num_digits; i++) {
		run = (digit_segments(&line->digits[i], NULL) & sides) == sides ? run + 1 : 0;
		room = max(room, run);
	}
	return room;
}

/* Returns false if @text is too long: the kernel's core has no way to refuse it. */
static bool show_text(struct target *target, const char *text)
{
	char *message = transliterate(text, target->room);
	bool fits = strlen(message) <= MAX_MESSAGE, failed;

	if (fits)
		display_write(&target->display, target->file, message);
	free(message);
	if (!fits)
		return false;

	failed = !display_is_ok(&target->display);
	if (failed && !target->bus_failed)
		explain_bus_error(&target->display);
	if (failed && !target->keep_going)
		exit(EXIT_FAILURE);
	target->bus_failed = failed;
	return true;
}

static bool is_blank(const char *text)
{
	char *message = transliterate(text, 0);
	bool blank = !message[strspn(message, " \t\f\v")];

	free(message);
	return blank;
}

static bool input_is_file(void)
{
	struct stat info;

	return !fstat(STDIN_FILENO, &info) && S_ISREG(info.st_mode);
}

/* A bad line is skipped, so that one glitch of a sensor does not end its display. */
static bool show_input(struct target *target)
{
	static struct input input;
	enum input_result result;
	bool all_shown = true, is_file = input_is_file(), clear_due = false;

	if (isatty(STDIN_FILENO))
		fputs("Each line that you type is shown. Ctrl-D ends.\n", stderr);
	while ((result = input_read(&input)) != INPUT_END) {
		/* Editors leave blank lines at a file's end: one counts only if more follows. */
		if (is_file && result == INPUT_LINE && is_blank(input.line)) {
			clear_due = true;
			continue;
		}
		if (clear_due)
			show_text(target, "");
		clear_due = false;

		if (result == INPUT_LINE && show_text(target, input.line))
			continue;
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

static bool show_words(struct target *target, const char *words)
{
	char *text = decode_string(words);
	bool shown = show_text(target, text);

	if (!shown)
		warnx("the text is over the driver's limit of %d bytes", MAX_MESSAGE);
	free(text);
	return shown;
}

static int run_show(int argc, char **argv)
{
	static const struct option options[] = {
		{ "line", required_argument, NULL, 'l' },
		{ "keep-going", no_argument, NULL, 'k' },
		OPTION_DISPLAY, OPTION_HELP, { }
	};
	const char *name = NULL, *label = NULL;
	static struct target target;
	const struct line *line;
	char *words = NULL, *longer;
	int option;
	bool shown;

	while ((option = next_option(argc, argv, options)) >= 0) {
		switch (option) {
		case 'd':
			name = optarg;
			break;
		case 'l':
			label = optarg;
			break;
		case 'k':
			target.keep_going = true;
			break;
		default:
			longer = words ? format("%s %s", words, optarg) : xstrdup(optarg);
			free(words);
			words = longer;
		}
	}

	display_choose(&target.display, name, label);
	line = choose_line(&target.display, label);
	target.file = format("lines/%s/message", line->label);
	target.room = sure_room(line);
	display_need_write(&target.display, target.file);
	shown = words ? show_words(&target, words) : show_input(&target);

	free(words);
	free(target.file);
	display_close(&target.display);
	return shown && !target.bus_failed ? EXIT_SUCCESS : EXIT_FAILURE;
}

const struct command show_command = {
	.name = "show",
	.summary = "show text, or each line of standard input as it arrives",
	.help = "Usage: seglcd show [OPTION]... [TEXT]...\n"
		"Show TEXT, and wait until it is on the glass. With no TEXT, show each line\n"
		"of standard input as it arrives. Empty text clears the line.\n\n"
		"  -l, --line LABEL    which line; the default is 'main', or else the first\n"
		"  -k, --keep-going    after a bus error, report it and go on reading\n"
		HELP_COMMON
		"\nExamples:\n"
		"  seglcd show -12.5\n"
		"  sensor | seglcd show --line small\n",
	.run = run_show,
};
