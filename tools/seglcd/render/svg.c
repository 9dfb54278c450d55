// SPDX-License-Identifier: GPL-2.0
/* A picture of the glass as SVG: slanted digits on a grey-green panel, icons by name. */
#include "render.h"
#include "text.h"

/* A digit's size is taken between the centre lines of its outer bars. */
#define HEIGHT		76
#define SEVEN_WIDTH	40
#define SEVEN_BAR	10
#define STAR_WIDTH	50
#define STAR_BAR	7
#define GAP		34
#define SIGN_WIDTH	40
#define JOINT		1.3	/* left free at each end of a bar */

#define BEZEL		10
#define MARGIN		38
#define BAND_HEIGHT	(HEIGHT + 34)
#define LABEL_HEIGHT	16
#define MAX_WIDTH	1500
#define MIN_WIDTH	160
#define ICON_HEIGHT	28
#define ICON_CHAR	8	/* a little over the advance of a 13 px monospace font */
#define ICON_PADDING	8
#define STEP_PITCH	16
#define STEP_HEIGHT	20

/* The picture is drawn twice: first into a scrap, to learn its size. */
struct canvas {
	FILE *out;
	const struct picture *picture;
	int width;
	int y;
};

/* Ends of a bar, or corners of a diagonal's box, in halves of the digit's size. */
static const struct {
	int x1, y1, x2, y2;
} strokes[SEG_DP] = {
	[SEG_A] = { 0, 0, 2, 0 }, [SEG_A1] = { 0, 0, 1, 0 }, [SEG_A2] = { 1, 0, 2, 0 },
	[SEG_G] = { 0, 1, 2, 1 }, [SEG_G1] = { 0, 1, 1, 1 }, [SEG_G2] = { 1, 1, 2, 1 },
	[SEG_D] = { 0, 2, 2, 2 }, [SEG_D1] = { 0, 2, 1, 2 }, [SEG_D2] = { 1, 2, 2, 2 },
	[SEG_F] = { 0, 0, 0, 1 }, [SEG_I] = { 1, 0, 1, 1 }, [SEG_B] = { 2, 0, 2, 1 },
	[SEG_E] = { 0, 1, 0, 2 }, [SEG_L] = { 1, 1, 1, 2 }, [SEG_C] = { 2, 1, 2, 2 },
	[SEG_H] = { 0, 0, 1, 1 }, [SEG_J] = { 2, 0, 1, 1 },
	[SEG_K] = { 0, 2, 1, 1 }, [SEG_M] = { 2, 2, 1, 1 },
};

static void path_across(FILE *out, double x1, double x2, double y, double bar)
{
	double tip = bar / 2;

	fprintf(out, "M%g %gl%g %gH%gl%g %g %g %gH%gz", x1 + JOINT, y, tip, -tip,
		x2 - JOINT - tip, tip, tip, -tip, tip, x1 + JOINT + tip);
}

static void path_down(FILE *out, double x, double y1, double y2, double bar)
{
	double tip = bar / 2;

	fprintf(out, "M%g %gl%g %gV%gl%g %g %g %gV%gz", x, y1 + JOINT, tip, tip,
		y2 - JOINT - tip, -tip, tip, -tip, -tip, y1 + JOINT + tip);
}

/* From corner to corner of the space that the bars around it leave. */
static void path_diagonal(FILE *out, double x1, double y1, double x2, double y2, double bar)
{
	double dx = x2 > x1 ? 1 : -1, dy = y2 > y1 ? 1 : -1, inset = bar / 2 + JOINT;
	double side = 0.55 * bar * dx, rise = 1.05 * bar * dy;

	fprintf(out, "M%g %gh%gL%g %gv%gh%gL%g %gz", x1 + inset * dx, y1 + inset * dy, side,
		x2 - inset * dx, y2 - inset * dy - rise, rise, -side,
		x1 + inset * dx, y1 + inset * dy + rise);
}

static void path_dot(FILE *out, double x, double y)
{
	fprintf(out, "M%g %ga5.5 5.5 0 0 0 11 0a5.5 5.5 0 0 0-11 0z", x - 5.5, y);
}

static void path_stroke(FILE *out, int segment, double width, double bar)
{
	double x1 = strokes[segment].x1 * width / 2, y1 = strokes[segment].y1 * HEIGHT / 2.0;
	double x2 = strokes[segment].x2 * width / 2, y2 = strokes[segment].y2 * HEIGHT / 2.0;

	/* The middle uprights stop short of the top and bottom bars. */
	if (segment == SEG_I)
		y1 += bar / 2;
	if (segment == SEG_L)
		y2 -= bar / 2;

	if (strokes[segment].y1 == strokes[segment].y2)
		path_across(out, x1, x2, y1, bar);
	else if (strokes[segment].x1 == strokes[segment].x2)
		path_down(out, x1, y1, y2, bar);
	else
		path_diagonal(out, x1, y1, x2, y2, bar);
}

/* Where a digit's bars begin: a half digit has none on the left. */
static int body_left(u32 wired, int width)
{
	return is_half_digit(wired) ? width - 8 : 0;
}

static void path_segment(FILE *out, const struct digit *digit, int segment, int width, int bar)
{
	u32 wired = digit_segments(digit, NULL);
	double after = width + GAP / 2.0, middle = HEIGHT / 2.0;
	double reach = (SIGN_WIDTH - 6) / 2.0, sign = body_left(wired, width) - 10 - reach;

	switch (segment) {
	case SEG_DP:
		path_dot(out, after, HEIGHT);
		break;
	case SEG_COMMA:
		/* Under a point it is only the tail. */
		if (!(wired & SEG(DP)))
			path_dot(out, after, HEIGHT);
		fprintf(out, "M%g %dh7l-7 11h-4z", after - 2.5, HEIGHT + 7);
		break;
	case SEG_COLON:
		path_dot(out, after, 0.28 * HEIGHT);
		path_dot(out, after, 0.72 * HEIGHT);
		break;
	case SEG_MINUS:
		path_across(out, sign - reach, sign + reach, middle, bar);
		break;
	case SEG_PLUS:
		path_down(out, sign, middle - reach, middle + reach, bar);
		if (!digit_shares_bar(digit))
			path_across(out, sign - reach, sign + reach, middle, bar);
		break;
	case SEG_APOSTROPHE:
		fprintf(out, "M%g -6h6l-3 16h-3z", after - (wired & SEG(DEGREE) ? 11 : 3));
		break;
	case SEG_DEGREE:
		/* The inner circle runs the other way, which leaves a hole. */
		path_dot(out, after + 3, 1);
		fprintf(out, "M%g 1a2.5 2.5 0 0 1 5 0a2.5 2.5 0 0 1-5 0z", after + 0.5);
		break;
	default:
		path_stroke(out, segment, width, bar);
	}
}

static void draw_digit(struct canvas *canvas, const struct digit *digit, int x, int width, int bar)
{
	u32 wired = digit_segments(digit, NULL), lit = digit_segments(digit, canvas->picture);
	FILE *out = canvas->out;

	fprintf(out, "<g class=\"digit\" transform=\"translate(%d %d) skewX(-6)\">\n",
		MARGIN + x + 8, canvas->y);
	for (int segment = 0; segment < NUM_SEGMENTS; segment++) {
		if (!(wired & BIT(segment)))
			continue;
		fprintf(out, "<path class=\"%s %s\" d=\"", lit & BIT(segment) ? "on" : "off",
			segment_names[segment]);
		path_segment(out, digit, segment, width, bar);
		fputs("\"/>\n", out);
	}
	fputs("</g>\n", out);
}

static void draw_label(struct canvas *canvas, const char *label)
{
	fprintf(canvas->out, "<text class=\"label\" x=\"%d\" y=\"%d\">", MARGIN - 6, canvas->y);
	put_xml(canvas->out, label);
	fputs("</text>\n", canvas->out);
	canvas->y += LABEL_HEIGHT;
	canvas->width = max(canvas->width, ICON_CHAR * plain_width(label));
}

static void draw_line(struct canvas *canvas, const struct line *line, bool labelled)
{
	bool star = line_segments(line) & SEGS_STARBURST;
	int width = star ? STAR_WIDTH : SEVEN_WIDTH, x = 0;
	int bands = DIV_ROUND_UP(line->num_digits, MAX_WIDTH / (width + GAP));

	fputs("<g class=\"line\">\n", canvas->out);
	if (labelled)
		draw_label(canvas, line->label);

	for (int i = 0; i < line->num_digits; i++) {
		u32 wired = digit_segments(&line->digits[i], NULL);

		if (i && i % DIV_ROUND_UP(line->num_digits, bands) == 0) {
			canvas->y += BAND_HEIGHT;
			x = 0;
		}
		x += (wired & SEGS_SIGN ? SIGN_WIDTH : 0) - body_left(wired, width);
		draw_digit(canvas, &line->digits[i], x, width, star ? STAR_BAR : SEVEN_BAR);
		x += width + GAP;
		canvas->width = max(canvas->width, x - (wired & ~SEGS_BODY ? 16 : 24));
	}
	canvas->y += BAND_HEIGHT;
	fputs("</g>\n", canvas->out);
}

static void draw_gauge(struct canvas *canvas, const struct icon *gauge)
{
	int pitch = min(STEP_PITCH, MAX_WIDTH / min(gauge->num_cells, MAX_STEPS));
	FILE *out = canvas->out;

	fputs("<g class=\"gauge\">\n", out);
	draw_label(canvas, gauge->name);
	for (int i = 0; i < gauge->num_cells; i++)
		fprintf(out, "<path class=\"%s step\" d=\"M%d %dh%dv%dh%dz\"/>\n",
			canvas->picture->lit[gauge->cells[i]] ? "on" : "off",
			MARGIN - 6 + i * pitch, canvas->y - 10, pitch - 4, STEP_HEIGHT, 4 - pitch);
	fputs("</g>\n", out);
	canvas->width = max(canvas->width, gauge->num_cells * pitch - 16);
	canvas->y += STEP_HEIGHT + 14;
}

/* Does not depend on the locale. East Asian scripts are twice as wide. */
static int icon_width(const struct icon *icon)
{
	int columns = 0;

	for (const char *next = icon->name; *next;)
		columns += next_char(&next) < 0x2e80 ? 1 : 2;
	return columns * ICON_CHAR + 2 * ICON_PADDING;
}

static void draw_icons(struct canvas *canvas, const struct glass *glass, int room)
{
	int x = 0;

	for_each(icon, glass->icons, glass->num_icons) {
		int width = icon_width(icon);
		FILE *out = canvas->out;

		if (x && x + width - 12 > room) {
			canvas->y += ICON_HEIGHT;
			x = 0;
		}
		fprintf(out, "<g class=\"icon %s\" transform=\"translate(%d %d)\">",
			icon_is_lit(icon, canvas->picture) ? "lit" : "unlit",
			MARGIN + x - 6, canvas->y - 10);
		fprintf(out, "<rect width=\"%d\" height=\"22\" rx=\"5\"/>", width);
		fprintf(out, "<text x=\"%d\" y=\"15.5\">", width / 2);
		put_xml(out, icon->name);
		fputs("</text></g>\n", out);
		canvas->width = max(canvas->width, x + width - 12);
		x += width + 6;
	}
	canvas->y += ICON_HEIGHT + 10;
}

static void draw_glass(struct canvas *canvas, const struct glass *glass)
{
	canvas->width = MIN_WIDTH;
	canvas->y = MARGIN;
	for (int i = 0; i < glass->num_lines; i++)
		draw_line(canvas, &glass->lines[i], glass->num_lines > 1);
	for (int i = 0; i < glass->num_gauges; i++)
		draw_gauge(canvas, &glass->gauges[i]);
	if (glass->num_icons)
		draw_icons(canvas, glass,
			   max(canvas->width, min(MAX_WIDTH, 240 + 8 * glass->num_icons)));
}

void render_svg(FILE *out, const struct glass *glass, const struct picture *picture,
		const char *title)
{
	char *scrap __autofree = NULL;
	struct canvas canvas = { .out = open_text(&scrap), .picture = picture };
	int width, height;

	draw_glass(&canvas, glass);
	fclose(canvas.out);
	width = canvas.width + 2 * MARGIN;
	height = canvas.y + 4;

	fprintf(out, "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\"", width,
		height);
	fprintf(out, " viewBox=\"0 0 %d %d\" role=\"img\">\n<title>", width, height);
	put_xml(out, title);
	fputs("</title>\n<style>\n"
	      "text { font: 13px monospace; fill: #1b241c }\n"
	      ".on, .lit rect { fill: #1b241c }\n"
	      ".off, .unlit rect { fill: #1b241c; opacity: .07 }\n"
	      ".icon text { text-anchor: middle }\n"
	      ".lit text { fill: #d3ddc3 }\n"
	      ".unlit text { opacity: .4 }\n"
	      ".label { opacity: .65 }\n"
	      "</style>\n", out);
	fprintf(out, "<rect width=\"%d\" height=\"%d\" rx=\"16\" fill=\"#30353a\"/>\n", width,
		height);
	fprintf(out, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"8\" fill=\"%s\"/>\n",
		BEZEL, BEZEL, width - 2 * BEZEL, height - 2 * BEZEL, "#bfccab");
	canvas.out = out;
	draw_glass(&canvas, glass);
	fputs("</svg>\n", out);
}
