// SPDX-License-Identifier: GPL-2.0
/* What the tests know of each part, apart from the driver, and the boards that they use. */

#include "fixture.h"

const struct lcdtest_part lcdtest_parts[LCDTEST_PARTS] = {
	{ "pce85133aug", 0x38, 80, 1, 6, 0, false, 150 },
	{ "pcf85132", 0x38, 160, 4, 6, 2, true, 75 },
	{ "pcf8533", 0x38, 80, 8, 4, 2, true, 64 },
	{ "pca85276", 0x38, 40, 4, 2, 1, true, 200 },
	{ "pcf8566", 0x3e, 24, 8, 2, 1, true, 0 },
	{ "pcf8576", 0x38, 40, 8, 2, 1, true, 0 },
	{ "pcf8576c", 0x38, 40, 8, 2, 1, true, 64 },
	{ "pca8576c", 0x38, 40, 8, 2, 1, false, 0 },
	{ "pcf8576d", 0x38, 40, 8, 2, 1, true, 77 },
	{ "pcf8576e", 0x38, 40, 8, 2, 1, false, 77 },
	{ "pca8576f", 0x38, 40, 8, 2, 1, false, 200 },
	{ "pcf85176", 0x38, 40, 8, 2, 1, true, 77 },
	{ "pca85176", 0x38, 40, 8, 2, 1, true, 0 },
	{ "pcf8562", 0x38, 32, 8, 2, 1, false, 0 },
	{ "pcf85162", 0x38, 32, 8, 2, 1, false, 0 },
	{ "pca85162", 0x38, 32, 8, 2, 1, false, 0 },
	{ "pcf85134", 0x38, 60, 8, 4, 2, false, 82 },
	{ "pca85134", 0x38, 60, 8, 4, 2, false, 82 },
	{ "pcf8534a", 0x38, 60, 8, 4, 2, false, 0 },
	{ "pca8534a", 0x38, 60, 8, 4, 2, false, 0 },
	{ "pcf85133", 0x38, 80, 8, 4, 2, true, 0 },
	{ "pca85133", 0x38, 80, 8, 4, 2, true, 0 },
	{ "pca85233", 0x38, 80, 8, 4, 2, false, 0 },
	{ "pca8533", 0x38, 80, 8, 4, 2, false, 0 },
	{ "pca85132", 0x38, 160, 4, 6, 2, true, 75 },
	{ "pca85232", 0x38, 160, 4, 6, 2, true, 0 },
	{ "bu9796", 0x3e, 20, 1, 2, 0, false, 80, LCDTEST_ROHM },
	{ "bu9792", 0x3e, 36, 1, 2, 1, false, 80, LCDTEST_ROHM },
	{ "pcf8553", 0x38, 40, 1, 2, 0, false, 64, LCDTEST_REGISTERS },
	{ "pcf8551", 0x38, 36, 1, 2, 0, false, 64, LCDTEST_REGISTERS },
	{ "pca8561", 0x38, 18, 1, 2, 0, false, 64, LCDTEST_REGISTERS },
	{ "ht16c21", 0x38, 20, 1, 3, 0, false, 80, LCDTEST_HOLTEK },
	{ "ht16c22", 0x3f, 44, 1, 2, 0, false, 80, LCDTEST_HOLTEK },
	{ "ht16c23", 0x3e, 56, 1, 3, 0, false, 80, LCDTEST_HOLTEK },
	{ "ht16c24", 0x3d, 72, 1, 3, 0, false, 80, LCDTEST_HOLTEK },
	{ "vk2c21", 0x38, 20, 1, 3, 0, false, 80, LCDTEST_HOLTEK },
	{ "vk2c22", 0x3f, 44, 1, 2, 0, false, 80, LCDTEST_HOLTEK },
	{ "vk2c23", 0x3e, 56, 1, 3, 0, false, 80, LCDTEST_HOLTEK },
	{ "vk2c24", 0x3d, 72, 1, 3, 0, false, 80, LCDTEST_HOLTEK },
};

const struct lcdtest_board lcdtest_all_modes[34] = {
	{ "pce85133aug", 1, { 1 } }, { "pcf85132", 1, { 1 } },
	{ "pcf8533", 1, { 1 } }, { "pca85276", 1, { 1 } },
	{ "pce85133aug", 2, { 1 } }, { "pcf85132", 2, { 1 } },
	{ "pcf8533", 2, { 1 } }, { "pca85276", 2, { 1 } },
	{ "pce85133aug", 3, { 1 } }, { "pcf85132", 3, { 1 } },
	{ "pcf8533", 3, { 1 } }, { "pca85276", 3, { 1 } },
	{ "pce85133aug", 4, { 1 } }, { "pcf85132", 4, { 1 } },
	{ "pcf8533", 4, { 1 } }, { "pca85276", 4, { 1 } },
	{ "bu9796", 4, { 1 } }, { "bu9792", 4, { 1 } },
	{ "pcf8553", 1, { 1 } }, { "pcf8551", 1, { 1 } }, { "pca8561", 1, { 1 } },
	{ "pcf8553", 2, { 1 } }, { "pcf8551", 2, { 1 } }, { "pca8561", 2, { 1 } },
	{ "pcf8553", 3, { 1 } }, { "pcf8551", 3, { 1 } }, { "pca8561", 3, { 1 } },
	{ "pcf8553", 4, { 1 } }, { "pcf8551", 4, { 1 } }, { "pca8561", 4, { 1 } },
	{ "ht16c21", 4, { 1 } }, { "ht16c22", 4, { 1 } },
	{ "ht16c23", 4, { 1 } }, { "ht16c24", 4, { 1 } },
};

const struct lcdtest_board lcdtest_bank_modes[8] = {
	{ "pce85133aug", 1, { 1 } }, { "pcf85132", 1, { 1 } },
	{ "pcf8533", 1, { 1 } }, { "pca85276", 1, { 1 } },
	{ "pce85133aug", 2, { 1 } }, { "pcf85132", 2, { 1 } },
	{ "pcf8533", 2, { 1 } }, { "pca85276", 2, { 1 } },
};

const struct lcdtest_board lcdtest_chips[10] = {
	{ "pce85133aug", 4, { 1 } }, { "pcf85132", 4, { 1 } },
	{ "pcf8533", 4, { 1 } }, { "pca85276", 4, { 1 } },
	{ "bu9796", 4, { 1 } }, { "bu9792", 4, { 1 } },
	{ "pcf8553", 4, { 1 } }, { "pcf8551", 4, { 1 } }, { "pca8561", 4, { 1 } },
	{ "ht16c22", 4, { 1 } },
};

const struct lcdtest_board lcdtest_one_bias[3] = {
	{ "ht16c21", 4, { 1 } }, { "ht16c23", 4, { 1 } }, { "ht16c24", 4, { 1 } },
};

const struct lcdtest_board lcdtest_four_modes[7] = {
	{ "pce85133aug", 4, { 1 } }, { "pcf85132", 4, { 1 } },
	{ "pcf8533", 4, { 1 } }, { "pca85276", 4, { 1 } },
	{ "pcf8553", 4, { 1 } }, { "pcf8551", 4, { 1 } }, { "pca8561", 4, { 1 } },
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
	if (part->set != LCDTEST_PCF8576)
		board->chips[1] = 0;
	if (lcdtest_fewest_backplanes(part) == 4)
		board->backplanes = 4;
}
