// SPDX-License-Identifier: GPL-2.0
/* seglcd show */
#include <unistd.h>

#include "command.h"
#include "display.h"
#include "input.h"
#include "translit.h"

struct target {
	struct display display;
	char *file;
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

/* Returns false if @text is too long: the kernel's core has no way to refuse it. */
static bool show_text(struct target *target, const char *text)
{
	char *message = transliterate(text);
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

/* A bad line is skipped, so that one glitch of a sensor does not end its display. */
static bool show_input(struct target *target)
{
	static struct input input;
	enum input_result result;
	bool all_shown = true;

	if (isatty(STDIN_FILENO))
		fputs("Each line that you type is shown. Ctrl-D ends.\n", stderr);
	while ((result = input_read(&input)) != INPUT_END) {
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
	target.file = format("lines/%s/message", choose_line(&target.display, label)->label);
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
