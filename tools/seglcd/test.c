// SPDX-License-Identifier: GPL-2.0
/* seglcd test */
#include "command.h"
#include "display.h"
#include "input.h"
#include "system.h"

struct tour {
	struct display display;
	struct picture picture;
	struct input input;
	int delay_ms;
	bool stopped;
};

static const char *by_segment, *delay = "700", *on_enter;

/* Shows the picture, says what it is (and frees that), waits, and starts a blank one. */
static void step(struct tour *tour, char *what)
{
	if (!tour->stopped) {
		takeover_show(&tour->picture);
		print_plain(stdout, "%s\n", what);
		fflush(stdout);
		if (on_enter)
			tour->stopped = input_read(&tour->input) >= INPUT_END;
		else
			tour->stopped = !signals_wait(-1, tour->delay_ms);
	}
	memset(&tour->picture, 0, sizeof(tour->picture));
	free(what);
}

static void light_segments(struct tour *tour, const struct digit *digit, u32 segments)
{
	for (int i = 0; i < digit->num_wires; i++)
		if (segments & BIT(digit->wires[i].segment))
			tour->picture.lit[digit->wires[i].cell] = true;
}

static void tour_digit(struct tour *tour, const struct line *line, int index)
{
	const struct digit *digit = &line->digits[index];
	u32 wired = digit_segments(digit, NULL);

	if (!by_segment) {
		light_segments(tour, digit, wired);
		step(tour, format("line %s, digit %d", line->label, index + 1));
		return;
	}
	for (int segment = 0; segment < NUM_SEGMENTS; segment++) {
		if (!(wired & BIT(segment)))
			continue;
		light_segments(tour, digit, BIT(segment));
		step(tour, format("line %s, digit %d, %s", line->label, index + 1,
				  segment_names[segment]));
	}
}

static void tour_gauge(struct tour *tour, const struct icon *gauge)
{
	for (int level = by_segment ? 1 : gauge->num_cells; level <= gauge->num_cells; level++) {
		for (int c = 0; c < level; c++)
			tour->picture.lit[gauge->cells[c]] = true;
		step(tour, format("gauge %s, %d of %d", gauge->name, level, gauge->num_cells));
	}
}

static void run_tour(struct tour *tour)
{
	const struct display *display = &tour->display;
	const struct glass *glass = &display->glass;

	/* Described or not, so that what the overlay misses shows too. */
	for (int cell = 0; cell < cell_at(display->outputs, 0); cell++)
		tour->picture.lit[cell] = cell_backplane(cell) < display->backplanes;
	step(tour, xstrdup("all on"));
	step(tour, xstrdup("all off"));

	for (int i = 0; i < glass->num_lines; i++)
		for (int d = 0; d < glass->lines[i].num_digits; d++)
			tour_digit(tour, &glass->lines[i], d);
	for (int i = 0; i < glass->num_icons; i++) {
		for (int c = 0; c < glass->icons[i].num_cells; c++)
			tour->picture.lit[glass->icons[i].cells[c]] = true;
		step(tour, format("icon %s", glass->icons[i].name));
	}
	for (int i = 0; i < glass->num_gauges; i++)
		tour_gauge(tour, &glass->gauges[i]);
}

static bool run_test(const char *device, char **operands)
{
	static struct tour tour;

	tour.delay_ms = number_flag("--time", delay, 0, 60000);
	display_choose(&tour.display, device, NULL, NULL);
	takeover_begin(&tour.display);
	run_tour(&tour);
	return takeover_end();
}

const struct command test_command = {
	.name = "test",
	.summary = "light everything, nothing, then each digit, icon and gauge",
	.help = "Light everything, nothing, then each digit, icon and gauge in turn, and print\n"
		"what should be lit. Afterwards, or on Ctrl-C, the display is as it was.\n",
	.flags = {
		{ 's', "segments", NULL, &by_segment,
		  "light each digit segment by segment, each gauge step by step" },
		{ 't', "time", "MS", &delay, "show each picture this long (700)" },
		{ 'e', "enter", NULL, &on_enter, "show each picture until Enter is pressed" },
	},
	.run = run_test,
};
