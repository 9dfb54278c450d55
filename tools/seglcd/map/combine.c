// SPDX-License-Identifier: GPL-2.0
/*
 * The last questions of seglcd map: which cells work together, as a plus or a gauge.
 * They come after all others, so that a file of answers that lacks them still fits.
 */
#include "map.h"

/* An upright without its bar would read as a 1. */
static void complete_plus(struct dialog *dialog, int digit)
{
	struct parts plus = { }, minus = { };
	struct chart *chart = &dialog->chart;
	char prompt[80];

	plus.of[digit] = SEG(PLUS);
	minus.of[digit] = SEG(MINUS);
	for_each(spot, chart->spots, chart_size(chart))
		if (spot_has_any(spot, &plus) && spot_has_any(spot, &minus))
			return;

	for (int i = 0; i < chart_size(chart); i++)
		if (spot_has_any(&chart->spots[i], &plus))
			dialog_light(dialog, i);
	snprintf(prompt, sizeof(prompt), "Is digit %d's plus whole, with its bar across? (y, n)",
		 digit + 1);
	if (dialog_ask(dialog, ASK_YES_NO, prompt)->yes)
		return;
	for_each(spot, chart->spots, chart_size(chart))
		if (spot_has_any(spot, &minus))
			spot_add(spot, digit, SEG(PLUS));
}

/* Returns how many cells the icon of that name has; *@spot is one of them. */
static int icon_cells(const struct chart *chart, const char *name, int *spot)
{
	struct parts icon = { };
	int count = 0;

	for (int i = 0; i < chart->num_icons; i++)
		icon.of[FIRST_ICON + i] = !strcmp(chart->icons[i], name);
	for (int i = 0; i < chart_size(chart); i++) {
		if (spot_has_any(&chart->spots[i], &icon)) {
			*spot = i;
			count++;
		}
	}
	return count;
}

static bool is_taken(const struct chart *chart, const char *name)
{
	int spot;

	for (int i = 0; i < chart->num_gauges; i++)
		if (!strcmp(chart->gauges[i].label, name))
			return true;
	return icon_cells(chart, name, &spot);
}

/* The steps are the icons @stem-1, @stem-2 and so on. Returns why they make no gauge, or NULL. */
static const char *make_gauge(const struct chart *chart, const char *stem, struct steps *gauge)
{
	char name[2 * MAX_NAME];
	int spot, cells;

	for (gauge->count = 0; ; gauge->spots[gauge->count++] = spot) {
		snprintf(name, sizeof(name), "%s-%d", stem, gauge->count + 1);
		cells = icon_cells(chart, name, &spot);
		if (!cells)
			break;
		if (cells > 1)
			return "a step has several cells";
		if (gauge->count == MAX_STEPS)
			return "there are more steps than the driver takes";
	}
	if (chart->num_gauges == MAX_GAUGES)
		return "the driver takes no more";

	/* The frame around the steps often has their name. */
	snprintf(name, sizeof(name), is_taken(chart, stem) ? "%s-level" : "%s", stem);
	if (strlen(name) > MAX_NAME || is_taken(chart, name) || !name[strspn(name, ".")])
		return "it would have no name of its own";
	memcpy(gauge->label, name, sizeof(gauge->label));
	return NULL;
}

static void offer_gauge(struct dialog *dialog, const char *stem)
{
	struct chart *chart = &dialog->chart;
	char prompt[6 * MAX_NAME];
	struct steps gauge;
	const char *obstacle = make_gauge(chart, stem, &gauge);

	if (obstacle && gauge.count)
		dialog_note(dialog, "No gauge is made of %s-1 and on: %s.\n", stem, obstacle);
	if (obstacle || gauge.count < 2)
		return;

	for (int i = 0; i < gauge.count; i++)
		dialog_light(dialog, gauge.spots[i]);
	snprintf(prompt, sizeof(prompt), "Add a gauge \"%s\" that fills from %s-1 to %s-%d? (y, n)",
		 gauge.label, stem, stem, gauge.count);
	if (dialog_ask(dialog, ASK_OFFER, prompt)->yes)
		chart->gauges[chart->num_gauges++] = gauge;
}

void combine_cells(struct dialog *dialog)
{
	const struct chart *chart = &dialog->chart;
	struct parts known = chart_parts(chart, NULL);

	for (int digit = 0; digit < chart->num_digits; digit++)
		if ((known.of[digit] & SEGS_SIGN) == SEGS_SIGN)
			complete_plus(dialog, digit);

	for (int i = 0; i < chart->num_icons; i++) {
		const char *end = strrchr(chart->icons[i], '-');
		char stem[MAX_NAME + 1] = "";

		if (end && !strcmp(end, "-1")) {
			memcpy(stem, chart->icons[i], end - chart->icons[i]);
			offer_gauge(dialog, stem);
		}
	}
}
