// SPDX-License-Identifier: GPL-2.0
/*
 * Asking the user. The script that asks is a pure function of the answers, so to
 * resume is to run it on the journal, and to undo is to drop the last answer and
 * run it again. It holds no resources: it is left by longjmp().
 */
#include "display.h"
#include "map.h"
#include "render/render.h"

static const char help[] =
	"\n"
	"                     ' apostrophe, degree\n"
	"            ---a---            -a1- -a2-       One bar across is a, g or d;\n"
	"           |       |          |\\   |   /|      two halves are a1 a2, g1 g2,\n"
	"           f       b          f h  i  j b      d1 d2.\n"
	"           |       | o        |  \\ | /  |\n"
	"  minus --  ---g---    colon   -g1- -g2-       A mark goes with the digit on\n"
	"  plus  +  |       | o        |  / | \\  |      its left, a sign with the one\n"
	"           e       c          e k  l  m c      on its right. The upright of\n"
	"           |       |          |/   |   \\|      a sign, lit alone, is plus.\n"
	"            ---d---  o dp      -d1- -d2-\n"
	"                     / comma\n"
	"\n"
	"  3b     2 dp       a segment of a digit; digit 1 is the leftmost\n"
	"  battery     \"A\"   an icon: any name, in quotes if it looks like something else\n"
	"  bar-1     bar-2   icons that are the steps of a gauge, from the lowest\n"
	"  1 b c     3a, 4g  several things\n"
	"  n                 nothing\n"
	"  undo  help  quit  at any question; after quit, the same command goes on\n"
	"\n";

static void print_help(struct dialog *dialog)
{
	const struct chart *chart = &dialog->chart;

	fputs(help, stdout);
	for (int i = 0, first = 1; chart->num_lines > 1 && i < chart->num_lines; i++) {
		print_plain(stdout, "  Digits %d to %d are the line %s.\n", first,
			    first + chart->lines[i].num_digits - 1, chart->lines[i].label);
		fputs(i + 1 < chart->num_lines ? "" : "\n", stdout);
		first += chart->lines[i].num_digits;
	}
	dialog->has_seen_help = true;
}

static bool is_replaying(const struct dialog *dialog)
{
	return dialog->asked < dialog->journal.count;
}

/* Tells the user something, unless it is about a question answered before. */
void dialog_note(const struct dialog *dialog, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	if (!is_replaying(dialog))
		vprintf(fmt, args);
	va_end(args);
}

static void print_parts(const char *heading, const struct chart *chart, const struct parts *parts)
{
	char *text __autofree = NULL;
	FILE *out = open_text(&text);

	put_parts(out, chart, parts);
	fclose(out);
	print_plain(stdout, "%s%s\n", heading, text);
}

static void print_expected(const struct dialog *dialog)
{
	struct style style = stdout_style();
	struct parts parts = chart_parts(&dialog->chart, &dialog->picture);
	struct glass glass;

	chart_to_glass(&dialog->chart, &glass);
	render_terminal(stdout, &glass, &dialog->picture, &style);
	glass_free(&glass);
	print_parts("That is: ", &dialog->chart, &parts);
}

/* Any word can be an icon, so the user gets to see when one was taken for that. */
static void echo_icons(const struct dialog *dialog)
{
	struct parts icons = dialog->answer.parts;
	bool any = false;

	memset(&icons, 0, FIRST_ICON * sizeof(*icons.of));
	for (int owner = FIRST_ICON; owner < NUM_OWNERS; owner++)
		any |= icons.of[owner];
	if (any)
		print_parts("     icon ", &dialog->chart, &icons);
}

/* FNV-1a, to notice a journal that was made for other questions. */
static u32 hash_question(const struct dialog *dialog, enum question_kind kind)
{
	u32 hash = 2166136261U ^ kind;

	for (int cell = 0; cell < cell_at(dialog->chart.outputs, 0); cell++)
		hash = (hash ^ dialog->picture.lit[cell]) * 16777619U;
	return hash;
}

static __noreturn void stop(struct dialog *dialog, enum outcome outcome)
{
	dialog->outcome = outcome;
	longjmp(dialog->stop, 1);
}

static void take_back(struct dialog *dialog)
{
	struct journal *journal = &dialog->journal;

	if (!journal->count) {
		puts("There is nothing to undo.");
		return;
	}
	print_plain(stdout, "Took back: %s\n", journal->entries[journal->count - 1].answer);
	journal_drop_last(journal);
	stop(dialog, OUTCOME_UNDO);
}

/* Returns false if the question is to be asked again. */
static bool read_answer(struct dialog *dialog, enum question_kind kind)
{
	enum input_result result = input_read(&dialog->input);
	const char *text = dialog->input.line;

	if (result == INPUT_END && kind == ASK_OFFER) {
		snprintf(dialog->input.line, sizeof(dialog->input.line), "n");
		puts(text);
		result = INPUT_LINE;
	}
	if (result == INPUT_END || result == INPUT_SIGNAL) {
		putchar('\n');
		stop(dialog, OUTCOME_INTERRUPTED);
	}

	if (result != INPUT_LINE)
		puts("That is not an answer: it is too long, or not text.");
	else if (answer_is(text, "quit q exit"))
		stop(dialog, OUTCOME_QUIT);
	else if (answer_is(text, "undo u"))
		take_back(dialog);
	else if (answer_is(text, "help ?"))
		print_help(dialog);
	else if (!answer_parse(&dialog->answer, kind, &dialog->chart, text))
		print_plain(stdout, "%s\n", dialog->answer.slip);
	else
		return true;
	return false;
}

static void ask_user(struct dialog *dialog, enum question_kind kind, const char *prompt)
{
	bool names = kind == ASK_CELL || kind == ASK_GROUP;

	if (names && !dialog->has_seen_help)
		print_help(dialog);
	if (kind == ASK_MATCH)
		print_expected(dialog);
	do {
		/* Nothing is driven until the user has seen the warning about backplanes. */
		if (kind != ASK_BACKPLANES) {
			takeover_set_mode(dialog->chart.backplanes, dialog->mode_is_known);
			takeover_show(&dialog->picture);
		}
		print_plain(stdout, "[%d] %s > ", dialog->asked + 1, prompt);
		fflush(stdout);
	} while (!read_answer(dialog, kind));
	if (names)
		echo_icons(dialog);
}

/* Shows dialog->picture, and gets the answer from the journal or else from the user. */
const struct answer *dialog_ask(struct dialog *dialog, enum question_kind kind, const char *prompt)
{
	struct journal *journal = &dialog->journal;
	u32 hash = hash_question(dialog, kind);

	if (is_replaying(dialog)) {
		const struct entry *entry = &journal->entries[dialog->asked];

		if (entry->question != hash ||
		    !answer_parse(&dialog->answer, kind, &dialog->chart, entry->answer))
			errx(EXIT_FAILURE, "%s: line %d does not fit its question; %s",
			     journal->path, dialog->asked + 2,
			     "remove the lines from there on, or the file");
	} else {
		ask_user(dialog, kind, prompt);
		journal_add(journal, hash, dialog->input.line);
	}
	dialog->asked++;
	memset(&dialog->picture, 0, sizeof(dialog->picture));
	return &dialog->answer;
}

/* @backplanes is the most that the display allows. */
enum outcome dialog_run(struct dialog *dialog, int outputs, int backplanes,
			void (*script)(struct dialog *dialog))
{
	do {
		memset(&dialog->chart, 0, sizeof(dialog->chart));
		memset(&dialog->picture, 0, sizeof(dialog->picture));
		dialog->chart.outputs = outputs;
		dialog->chart.backplanes = backplanes;
		dialog->asked = 0;
		dialog->mode_is_known = false;
		dialog->outcome = OUTCOME_DONE;
		/* A saved file may begin with the backplanes on any part, and must still fit. */
		if (is_replaying(dialog) &&
		    dialog->journal.entries->question == hash_question(dialog, ASK_BACKPLANES))
			dialog->mode_is_fixed = false;
		if (!setjmp(dialog->stop))
			script(dialog);
	} while (dialog->outcome == OUTCOME_UNDO);
	return dialog->outcome;
}
