// SPDX-License-Identifier: GPL-2.0
/* seglcd draw */
#include "command.h"
#include "display.h"
#include "render/render.h"
#include "system.h"

/* No sysfs file signals a new picture, so --watch looks this often. */
#define WATCH_MS	50

struct drawing {
	struct display display;
	struct style style;
	int width;
};

static const char *watching, *svg, *from, *ascii, *colour = "auto", *width;

static bool wants_colour(const char *when)
{
	if (!strcmp(when, "auto"))
		return stdout_style().colour;
	if (strcmp(when, "always") && strcmp(when, "never"))
		usage_error("--color takes auto, always or never, not '%s'", when);
	return !strcmp(when, "always");
}

static void picture_from_file(const struct display *display, const char *path,
			      struct picture *picture)
{
	char *ram __autofree = NULL;
	size_t size;

	ram = read_file(NULL, path, &size);
	if (!ram)
		err(EXIT_FAILURE, "%s", path);
	if (size != ram_size(display->outputs))
		errx(EXIT_FAILURE, "%s has %zu bytes, but a picture for %s has %zu", path, size,
		     display->name, ram_size(display->outputs));
	picture_from_ram(picture, (u8 *)ram, display->outputs, 0, display->backplanes);
}

/* What the driver wants on the glass. Returns false if the display is disabled. */
static bool picture_from_display(const struct display *display, struct picture *picture)
{
	u8 *ram __autofree = display_read_ram(display);
	bool enabled = display_read_int(display, "enable");
	bool second = display->backplanes <= 2 && display_read_int(display, "bank");

	picture_from_ram(picture, ram, display->outputs, second ? 2 : 0,
			 enabled ? display->backplanes : 0);
	return enabled;
}

static void draw(FILE *out, struct drawing *drawing)
{
	struct display *display = &drawing->display;
	struct picture picture;
	bool enabled = true;
	int stray;

	display_follow_mode(display);
	if (from)
		picture_from_file(display, from, &picture);
	else
		enabled = picture_from_display(display, &picture);

	if (svg) {
		render_svg(out, &display->glass, &picture, display->chip);
		return;
	}

	drawing->style.width = drawing->width ?: stdout_style().width;
	render_terminal(out, &display->glass, &picture, &drawing->style);
	stray = glass_stray_cells(&display->glass, &picture);
	if (stray)
		fprintf(out, "Also lit: %d cell%s of no digit or icon.\n", stray, plural(stray));
	if (!from && enabled && display_read_int(display, "blink")) {
		char *what __autofree = display_read(display, "blink_mode");

		fprintf(out, "Blinking, which is not drawn: %s.\n", what);
	}
	if (!enabled)
		fputs("The display is disabled.\n", out);
	if (!from && !display_is_ok(display))
		fputs("Bus error: the glass may not show this.\n", out);
}

static void show_cursor(void)
{
	fputs("\033[?25h", stdout);
}

/* Paints over the last frame, which flickers less than clearing first. */
static void repaint(const char *frame)
{
	fputs("\033[H", stdout);
	for (; *frame; frame++) {
		if (*frame == '\n')
			fputs("\033[K", stdout);
		putchar(*frame);
	}
	fputs("\033[J", stdout);
}

static void watch(struct drawing *drawing)
{
	char *last __autofree = NULL;
	bool in_place = stdout_is_terminal();

	signals_defer();
	if (in_place) {
		fputs("\033[?25l", stdout);
		atexit(show_cursor);
	}
	do {
		char *frame;
		FILE *out = open_text(&frame);

		draw(out, drawing);
		fclose(out);
		if (!last || strcmp(frame, last)) {
			if (in_place)
				repaint(frame);
			else
				fputs(frame, stdout);
		}
		free(last);
		last = frame;
	} while (!fflush(stdout) && signals_wait(-1, WATCH_MS));

	if (in_place)
		show_cursor();
}

static bool run_draw(const char *device, char **operands)
{
	static struct drawing drawing;

	drawing.style.utf8 = stdout_style().utf8 && !ascii;
	drawing.style.colour = wants_colour(colour);
	if (width)
		drawing.width = number_flag("--width", width, MIN_COLUMNS, MAX_COLUMNS);
	if (watching && svg)
		usage_error("--svg makes one picture, so it cannot go with --watch");

	display_choose(&drawing.display, device, NULL, NULL);
	if (watching)
		watch(&drawing);
	else
		draw(stdout, &drawing);
	return true;
}

const struct command draw_command = {
	.name = "draw",
	.summary = "draw the glass in the terminal, or as SVG",
	.help = "Draw the glass as it is now.\n",
	.flags = {
		{ 'w', "watch", NULL, &watching, "redraw it whenever it changes, until Ctrl-C" },
		{ 's', "svg", NULL, &svg, "write SVG to standard output" },
		{ 'f', "from", "FILE", &from, "take the lit cells from FILE, laid out like 'ram'" },
		{ 0, "ascii", NULL, &ascii, "draw in ASCII, also in a UTF-8 locale" },
		{ 0, "color", "WHEN", &colour,
		  "auto, always or never; colour shows unlit segments too" },
		{ 0, "width", "N", &width, "wrap at N columns instead of the terminal's width" },
	},
	.run = run_draw,
};
