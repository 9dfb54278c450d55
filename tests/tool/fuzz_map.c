// SPDX-License-Identifier: GPL-2.0
/* The answers to seglcd map, its journal, and its whole course with a user who talks nonsense. */
#include "map/map.h"
#include "fuzz.h"

#define MOST_QUESTIONS	400

static const char *const words[] = {
	"1", "2", "3", "8", "0", "128", "99999999999", "-", " ", " ", ",", ";", "=", "\"", "\\",
	"a", "b", "c", "g1", "dp", "colon", "minus", "none", "abcdefghijklm", "n", "y", "all",
	"many", "find", "battery", "°C", "\"an icon\"", "top=", "1:3", "3b", "1-8 a", "/", "..",
	"plus", "+", "degree", "bar-1", "bar-2", "-1",
	"a name that is long enough to go over the limit when it comes twice",
};

static struct dialog dialog;

void fuzz_answer(void)
{
	enum question_kind kind = below(NUM_QUESTION_KINDS);
	struct chart *chart = &dialog.chart;
	struct answer *answer = &dialog.answer;
	char *text, *again;
	struct parts parts;
	size_t size;
	FILE *out;

	chart->backplanes = 1 + below(MAX_BACKPLANES);
	chart->num_digits = below(4) ? 8 : below(FIRST_ICON + 1);
	if (!below(5000))
		chart->num_icons = 0;

	text = fuzz_text(words, ARRAY_SIZE(words), &size);
	if (!answer_parse(answer, kind, chart, text)) {
		require(*answer->slip);
	} else if (kind == ASK_GROUP) {
		/* What the tool prints, it can read. */
		parts = answer->parts;
		out = open_memstream(&again, &size);
		put_parts(out, chart, &parts);
		fclose(out);
		require(!is_utf8(text) || answer_parse(answer, kind, chart, again));
		require(!is_utf8(text) || !memcmp(&parts, &answer->parts, sizeof(parts)));
		free(again);
	}
	require(chart->num_icons <= MAX_ICONS && chart->num_digits <= FIRST_ICON);
	require(*answer->slip || answer->number <= chart->backplanes);
	free(text);
}

void fuzz_journal(void)
{
	static const char *const lines[] = {
		"head\n", "0123abcd 3b\n", "ffffffff\40\n", "0123abcd", " ", "\n", "\r\n", "0",
	};
	struct journal journal = { };
	size_t size;
	char *text = fuzz_text(lines, ARRAY_SIZE(lines), &size);

	if (journal_parse(&journal, below(2) ? "head\n" : "", text, size))
		require(journal.size <= size && (!journal.size || text[journal.size - 1] == '\n'));
	for (int i = 0; i < journal.count; i++)
		require(journal.entries[i].offset < journal.size);
	journal_free(&journal);
	free(text);
}

/* Mostly what a regular glass would show, so that guesses are made; else anything. */
static char *make_answer(enum question_kind kind)
{
	const struct chart *chart = &dialog.chart;
	int spot = 0;
	size_t size;

	while (spot < chart_size(chart) - 1 && !dialog.picture.lit[chart_cell(chart, spot)])
		spot++;
	if (!below(8))
		return fuzz_text(words, ARRAY_SIZE(words), &size);
	if (kind == ASK_LAYOUT)
		return format("%u %u", 1 + below(20), 1 + below(20));
	if (kind == ASK_CELL && below(8))
		return format("%d %s", 1 + spot / 8, segment_names[spot % 8]);
	if (kind == ASK_YES_NO || kind == ASK_OFFER || !below(3))
		return xstrdup(below(2) ? "y" : "n");
	return format("%u %s, icon-%u", 1 + below(8), pick(segment_names), below(9));
}

const struct answer *dialog_ask(struct dialog *asking, enum question_kind kind, const char *prompt)
{
	bool understood;

	require(asking == &dialog && *prompt);
	if (dialog.asked++ == MOST_QUESTIONS)
		longjmp(dialog.stop, 1);
	do {
		char *text = make_answer(kind);

		understood = answer_parse(&dialog.answer, kind, &dialog.chart, text);
		free(text);
	} while (!understood);
	memset(&dialog.picture, 0, sizeof(dialog.picture));
	return &dialog.answer;
}

void dialog_note(const struct dialog *asking, const char *fmt, ...)
{
	require(asking == &dialog && *fmt);
}

void fuzz_survey(void)
{
	char chip[] = "pcf8533";
	struct display display = { .chip = chip, .part = part_find(chip) };
	struct glass glass;

	memset(&dialog, 0, sizeof(dialog));
	dialog.chart.outputs = 1 + below(below(20) ? 80 : MAX_OUTPUTS);
	dialog.chart.backplanes = 1 + below(MAX_BACKPLANES);
	if (!setjmp(dialog.stop)) {
		survey(&dialog);
		require(!chart_count(&dialog.chart, SPOT_UNKNOWN));
		require(!chart_count(&dialog.chart, SPOT_GUESSED));
	}
	chart_to_glass(&dialog.chart, &glass);
	overlay_write(fuzz_sink(), &display, &glass, dialog.chart.backplanes, 3);
	glass_free(&glass);
}
