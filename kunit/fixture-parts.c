// SPDX-License-Identifier: GPL-2.0
/* What the tests know of each part, apart from the driver, and the boards that they use. */

#include "fixture.h"

const struct lcdtest_part lcdtest_parts[LCDTEST_PARTS] = {
	{ "pce85133aug", 0x38, 80, 1, 6, 0, false },
	{ "pcf85132", 0x38, 160, 4, 6, 2, true },
	{ "pcf8533", 0x38, 80, 8, 4, 2, true },
	{ "pca85276", 0x38, 40, 4, 2, 1, true },
	{ "pcf8566", 0x3e, 24, 8, 2, 1, true },
	{ "pcf8576", 0x38, 40, 8, 2, 1, true },
	{ "pcf8576c", 0x38, 40, 8, 2, 1, false },
	{ "pcf8576d", 0x38, 40, 8, 2, 1, false },
	{ "pcf85176", 0x38, 40, 8, 2, 1, false },
	{ "pca85176", 0x38, 40, 8, 2, 1, false },
	{ "pcf8562", 0x38, 32, 8, 2, 1, false },
	{ "pcf85162", 0x38, 32, 8, 2, 1, false },
	{ "pca85162", 0x38, 32, 8, 2, 1, false },
	{ "pcf85134", 0x38, 60, 8, 4, 2, false },
	{ "pcf8534a", 0x38, 60, 8, 4, 2, false },
	{ "pcf85133", 0x38, 80, 8, 4, 2, false },
	{ "pca85133", 0x38, 80, 8, 4, 2, false },
	{ "pca85233", 0x38, 80, 8, 4, 2, false },
	{ "pca85132", 0x38, 160, 4, 6, 2, false },
	{ "pca85232", 0x38, 160, 4, 6, 2, false },
};

const struct lcdtest_board lcdtest_all_modes[16] = {
	{ "pce85133aug", 1, { 1 } }, { "pcf85132", 1, { 1 } },
	{ "pcf8533", 1, { 1 } }, { "pca85276", 1, { 1 } },
	{ "pce85133aug", 2, { 1 } }, { "pcf85132", 2, { 1 } },
	{ "pcf8533", 2, { 1 } }, { "pca85276", 2, { 1 } },
	{ "pce85133aug", 3, { 1 } }, { "pcf85132", 3, { 1 } },
	{ "pcf8533", 3, { 1 } }, { "pca85276", 3, { 1 } },
	{ "pce85133aug", 4, { 1 } }, { "pcf85132", 4, { 1 } },
	{ "pcf8533", 4, { 1 } }, { "pca85276", 4, { 1 } },
};

const struct lcdtest_board lcdtest_bank_modes[8] = {
	{ "pce85133aug", 1, { 1 } }, { "pcf85132", 1, { 1 } },
	{ "pcf8533", 1, { 1 } }, { "pca85276", 1, { 1 } },
	{ "pce85133aug", 2, { 1 } }, { "pcf85132", 2, { 1 } },
	{ "pcf8533", 2, { 1 } }, { "pca85276", 2, { 1 } },
};

const struct lcdtest_board lcdtest_chips[4] = {
	{ "pce85133aug", 4, { 1 } }, { "pcf85132", 4, { 1 } },
	{ "pcf8533", 4, { 1 } }, { "pca85276", 4, { 1 } },
};

const struct lcdtest_part *lcdtest_find_part(const char *name)
{
	for (unsigned int i = 0; i < LCDTEST_PARTS; i++)
		if (!strcmp(name, lcdtest_parts[i].name))
			return &lcdtest_parts[i];

	return NULL;
}

void lcdtest_random_board(struct lcdtest *t, struct lcdtest_board *board)
{
	unsigned int choice = lcdtest_below(t, 2) ? 4 : LCDTEST_PARTS;
	const struct lcdtest_part *part = &lcdtest_parts[lcdtest_below(t, choice)];
	unsigned int all = BIT(part->subaddresses) - 1;

	board->part = part->name;
	board->backplanes = 1 + lcdtest_below(t, 4);
	board->chips[0] = lcdtest_below(t, 4) ? 1 + lcdtest_below(t, all) : all;
	board->chips[1] = lcdtest_below(t, 3) ? 0 : 1 + lcdtest_below(t, all);
}
