/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_DIALOG_H
#define SEGLCD_DIALOG_H

#include <setjmp.h>

#include "answer.h"
#include "input.h"
#include "journal.h"

enum outcome {
	OUTCOME_DONE,
	OUTCOME_UNDO,
	OUTCOME_QUIT,
	OUTCOME_INTERRUPTED,
};

struct dialog {
	struct chart chart;
	struct picture picture;		/* for the next question, which clears it */
	struct answer answer;		/* to the last one */
	int asked;
	bool mode_is_fixed;		/* the part has only one */
	bool mode_is_known;		/* the user has stated it */

	struct journal journal;
	struct input input;
	bool has_seen_help;
	enum outcome outcome;
	jmp_buf stop;
};

enum outcome dialog_run(struct dialog *dialog, int outputs, int backplanes,
			void (*script)(struct dialog *dialog));
const struct answer *dialog_ask(struct dialog *dialog, enum question_kind kind, const char *prompt);
__printf(2, 3) void dialog_note(const struct dialog *dialog, const char *fmt, ...);

static inline void dialog_light(struct dialog *dialog, int spot)
{
	dialog->picture.lit[chart_cell(&dialog->chart, spot)] = true;
}

#endif
