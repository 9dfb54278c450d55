// SPDX-License-Identifier: GPL-2.0
/* seglcd draw */
#include "command.h"
#include "display.h"
#include "render/render.h"
#include "signals.h"

/* No sysfs file signals a new picture, so --watch looks this often. */
#define WATCH_MS	50

struct drawing {
	struct display display;
	struct style style;
	const char *from;
	int width;
	bool svg;
};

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
	size_t size;
	char *ram = read_file(NULL, path, &size);

	if (!ram)
		err(EXIT_FAILURE, "%s", path);
	if (size != ram_size(display->outputs))
		errx(EXIT_FAILURE, "%s has %zu bytes, but a picture for %s has %zu", path, size,
		     display->name, ram_size(display->outputs));
	picture_from_ram(picture, (u8 *)ram, display->outputs, 0, display->backplanes);
	free(ram);
}

static void draw(FILE *out, struct drawing *drawing)
{
	struct display *display = &drawing->display;
	struct picture picture;
	bool enabled = true;
	int stray;

	display_follow_mode(display);
	if (drawing->from)
		picture_from_file(display, drawing->from, &picture);
	else
		enabled = display_picture(display, &picture);

	if (drawing->svg) {
		render_svg(out, &display->glass, &picture, display->chip);
		return;
	}

	drawing->style.width = drawing->width ?: stdout_style().width;
	render_terminal(out, &display->glass, &picture, &drawing->style);
	stray = glass_stray_cells(&display->glass, &picture);
	if (stray)
		fprintf(out, "Also lit: %d cell%s of no digit or icon.\n", stray, plural(stray));
	if (!drawing->from && enabled && display_read_int(display, "blink")) {
		char *what = display_read(display, "blink_mode");

		fprintf(out, "Blinking, which is not drawn: %s.\n", what);
		free(what);
	}
	if (!enabled)
		fputs("The display is disabled.\n", out);
	if (!drawing->from && !display_is_ok(display))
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
	bool in_place = stdout_is_terminal();
	char *last = NULL;

	signals_defer();
	if (in_place) {
		fputs("\033[?25l", stdout);
		atexit(show_cursor);
	}
	do {
		char *frame;
		size_t size;
		FILE *out = open_memstream(&frame, &size);

		if (!out)
			err(EXIT_FAILURE, "open_memstream");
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

	free(last);
	if (in_place)
		show_cursor();
	signals_deliver();
}

static int run_draw(int argc, char **argv)
{
	enum { OPTION_ASCII = 256, OPTION_COLOR, OPTION_WIDTH };
	static const struct option options[] = {
		{ "watch", no_argument, NULL, 'w' },
		{ "svg", no_argument, NULL, 's' },
		{ "from", required_argument, NULL, 'f' },
		{ "ascii", no_argument, NULL, OPTION_ASCII },
		{ "color", required_argument, NULL, OPTION_COLOR },
		{ "width", required_argument, NULL, OPTION_WIDTH },
		OPTION_DISPLAY, OPTION_HELP, { }
	};
	struct drawing drawing = { .style = stdout_style() };
	const char *name = NULL;
	bool watching = false;
	int option;

	while ((option = next_option(argc, argv, options)) >= 0) {
		switch (option) {
		case 'd':
			name = optarg;
			break;
		case 'w':
			watching = true;
			break;
		case 's':
			drawing.svg = true;
			break;
		case 'f':
			drawing.from = optarg;
			break;
		case OPTION_ASCII:
			drawing.style.utf8 = false;
			break;
		case OPTION_COLOR:
			drawing.style.colour = wants_colour(optarg);
			break;
		case OPTION_WIDTH:
			drawing.width = number_option("--width", MIN_COLUMNS, MAX_COLUMNS);
			break;
		default:
			unexpected_operand();
		}
	}
	if (watching && drawing.svg)
		usage_error("--svg makes one picture, so it cannot go with --watch");

	display_choose(&drawing.display, name, NULL);
	if (watching)
		watch(&drawing);
	else
		draw(stdout, &drawing);
	display_close(&drawing.display);
	return EXIT_SUCCESS;
}

const struct command draw_command = {
	.name = "draw",
	.summary = "draw the glass in the terminal, or as SVG",
	.help = "Usage: seglcd draw [OPTION]...\n"
		"Draw the glass as it is now.\n\n"
		"  -w, --watch         redraw it whenever it changes, until Ctrl-C\n"
		"  -s, --svg           write SVG to standard output\n"
		"  -f, --from FILE     take the lit cells from FILE, laid out like 'ram'\n"
		"      --ascii         draw in ASCII, also in a UTF-8 locale\n"
		"      --color WHEN    auto, always or never; colour shows unlit segments too\n"
		"      --width N       wrap at N columns instead of the terminal's width\n"
		HELP_COMMON,
	.run = run_draw,
};
