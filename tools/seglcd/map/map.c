// SPDX-License-Identifier: GPL-2.0
/* seglcd map */
#include <sys/stat.h>
#include <unistd.h>

#include "command.h"
#include "display.h"
#include "map.h"

#define MAX_GLASS_NAME	32

static struct display display;
static struct dialog dialog;
static char *overlay_name, *overlay_path;

static void check_name(const char *name)
{
	static const char allowed[] =
		"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_";
	size_t length = strspn(name, allowed);

	if (!length || name[length] || length > MAX_GLASS_NAME)
		usage_error("NAME can have up to %d letters, digits, '-' and '_'", MAX_GLASS_NAME);
}

/* A missing segment is more often a broken contact or a slip than the glass's design. */
static void warn_of_gaps(const struct chart *chart)
{
	static const u32 halves[] = {
		[SEG_A] = SEG(A1) | SEG(A2), [SEG_D] = SEG(D1) | SEG(D2),
		[SEG_G] = SEG(G1) | SEG(G2),
	};
	struct parts known = chart_parts(chart, NULL);

	for (int digit = 0; digit < chart->num_digits; digit++) {
		u32 wired = known.of[digit];

		if (!wired)
			printf("Note: no cell lights digit %d, so it is left out.\n", digit + 1);
		if (!wired || is_half_digit(wired))
			continue;
		for (int segment = SEG_A; segment <= SEG_G; segment++)
			if (!(wired & (BIT(segment) | halves[segment])))
				printf("Note: digit %d has no segment %s.\n", digit + 1,
				       segment_names[segment]);
	}
}

static void warn_of_excess(const struct glass *glass)
{
	for_each(icon, glass->icons, glass->num_icons)
		if (icon->num_cells > MAX_WIRES)
			print_plain(stdout, "Note: the driver takes %d cells for an icon. %s %s.\n",
				    MAX_WIRES, "In the overlay, split", icon->name);
}

static void save_overlay(const struct glass *glass, int backplanes)
{
	char *bias __autofree = display_read(&display, "bias");
	FILE *out = fopen(overlay_path, "wxe");

	if (!out)
		err(EXIT_FAILURE, "%s", overlay_path);
	overlay_write(out, &display, glass, backplanes, strcmp(bias, "1/2") ? 3 : 2);
	if (fflush(out) || ferror(out) || fsync(fileno(out)) || fclose(out)) {
		warn("%s", overlay_path);
		unlink(overlay_path);
		exit(EXIT_FAILURE);
	}
}

static bool finish(const struct chart *chart)
{
	static struct glass glass;

	if (!chart_count(chart, SPOT_NAMED)) {
		warnx("no cell lit anything, so there is no overlay to write");
		fputs("Check the LCD supply (VLCD), the clock, and the contacts of the glass.\n",
		      stderr);
		return false;
	}
	warn_of_gaps(chart);
	chart_to_glass(chart, &glass);
	warn_of_excess(&glass);
	save_overlay(&glass, chart->backplanes);
	printf("\nWrote %s after %d questions.\n", overlay_path, dialog.asked);
	print_next_steps(&display, &glass, overlay_name);
	glass_free(&glass);
	return true;
}

static void open_journal(int backplanes)
{
	char *path __autofree = format("%s.answers", overlay_name);
	char *header __autofree = format("seglcd map: %s, %d outputs, up to %d backplanes\n",
					 display.chip, display.outputs, backplanes);

	journal_open(&dialog.journal, path, header);
	if (dialog.journal.count)
		printf("Going on after the %d answer%s in %s.\n", dialog.journal.count,
		       plural(dialog.journal.count), path);
	else
		printf("Mapping the glass on %s (%s, %d outputs). Answers are saved in\n%s; %s\n",
		       display.name, display.chip, display.outputs, path,
		       "'undo', 'help' and 'quit' work at any time.\n");
}

static bool map(void)
{
	int backplanes = display_max_backplanes(&display);
	enum outcome outcome;
	bool ok, keep;

	display_need_write(&display, "ram");
	open_journal(backplanes);
	takeover_begin(&display);
	dialog.mode_is_fixed = atoi(display.part->backplanes) == MAX_BACKPLANES;
	outcome = dialog_run(&dialog, display.outputs, backplanes, survey);
	ok = outcome == OUTCOME_DONE ? finish(&dialog.chart) : outcome == OUTCOME_QUIT;

	keep = outcome != OUTCOME_DONE && dialog.journal.count;
	if (keep)
		printf("The answers are in %s. The same command goes on from here.\n",
		       dialog.journal.path);
	if (outcome == OUTCOME_INTERRUPTED && dialog.input.ended)
		warnx("the input ended before the glass was mapped");
	journal_close(&dialog.journal, keep);
	return takeover_end() && ok;
}

static bool run_map(const char *device, char **operands)
{
	const char *name = operands[0] ?: "custom";
	struct stat info;

	check_name(name);
	overlay_name = format("nxp-seglcd-%s", name);
	overlay_path = format("%s-overlay.dts", overlay_name);
	if (!lstat(overlay_path, &info))
		errx(EXIT_FAILURE, "%s exists; remove it, or give another NAME", overlay_path);

	display_choose(&display, device, NULL, NULL);
	return map();
}

const struct command map_command = {
	.name = "map",
	.summary = "find out how an unknown glass is wired, and write its overlay",
	.operands = " [NAME]",
	.help = "Light the cells of an unknown glass, ask what lit, and write the overlay\n"
		"nxp-seglcd-NAME-overlay.dts in this directory. NAME defaults to 'custom'.\n"
		"Start from the generic overlay, such as 'sudo dtoverlay nxp-seglcd pcf8576'.\n\n"
		"Each answer is saved at once in nxp-seglcd-NAME.answers: after an interruption,\n"
		"the same command goes on. At any question, 'help' shows the segments' names\n"
		"and 'undo' takes back the last answer.\n",
	.max_operands = 1,
	.run = run_map,
};
