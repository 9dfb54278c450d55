// SPDX-License-Identifier: GPL-2.0
/* A picture of the glass in a terminal: a framed panel, wrapped to the width. */
#include "render.h"
#include "text.h"

#define MAX_ROWS	8
#define SIGN_WIDTH	4	/* every pattern starts with room for a sign */
#define FRAME_WIDTH	4
#define ICON_GAP	2

/* Each character cell shows one segment, which its key names. The last row is for commas. */
struct font {
	int rows;
	int right;	/* the column of b and c */
	struct {
		const char *keys;
		const char *ascii;
		const char *utf8;
	} row[MAX_ROWS];
};

static const struct font seven = { 6, 8, {
	{ "     aaa '* ", "     ___ '* ", "     ▄▄▄ ▗° " },
	{ "    f   b : ", "    |   | o ", "    █   █ ▄ " },
	{ "-+- fgggb   ", "_|_ |___|   ", "▄█▄ ▀▄▄▄▀   " },
	{ " |  e   c : ", " |  |   | o ", " ▀  █   █ ▄ " },
	{ "    edddc . ", "    |___| o ", "    ▀▄▄▄▀ ▄ " },
	{ "          , ", "          / ", "          ▞ " },
} };

static const struct font starburst = { 8, 10, {
	{ "     11a22 '*", "     ----- '*", "     ━━━━━ ╻°" },
	{ "    fh i jb  ", "    |\\ | /|  ", "    ┃╲ ┃ ╱┃  " },
	{ " |  f hij b: ", " |  | \\|/ |o ", " ╻  ┃ ╲┃╱ ┃▪ " },
	{ "-+-  33g44   ", "-+-  -----   ", "━╋━  ━━━━━   " },
	{ " |  e klm c: ", " |  | /|\\ |o ", " ╹  ┃ ╱┃╲ ┃▪ " },
	{ "    ek l mc  ", "    |/ | \\|  ", "    ┃╱ ┃ ╲┃  " },
	{ "     55d66 . ", "     ----- o ", "     ━━━━━ ▪ " },
	{ "           , ", "           / ", "           ╱ " },
} };

static const u32 key_segments[128] = {
	['a'] = SEG(A), ['b'] = SEG(B), ['c'] = SEG(C), ['d'] = SEG(D), ['e'] = SEG(E),
	['f'] = SEG(F), ['g'] = SEG(G), ['h'] = SEG(H), ['i'] = SEG(I), ['j'] = SEG(J),
	['k'] = SEG(K), ['l'] = SEG(L), ['m'] = SEG(M),
	['1'] = SEG(A) | SEG(A1), ['2'] = SEG(A) | SEG(A2),
	['3'] = SEG(G) | SEG(G1), ['4'] = SEG(G) | SEG(G2),
	['5'] = SEG(D) | SEG(D1), ['6'] = SEG(D) | SEG(D2),
	['.'] = SEG(DP), [','] = SEG(COMMA), [':'] = SEG(COLON), ['-'] = SEG(MINUS),
	['|'] = SEG(PLUS), ['+'] = SEG(PLUS), ['\''] = SEG(APOSTROPHE), ['*'] = SEG(DEGREE),
};

enum ink { INK_NONE, INK_FRAME, INK_TEXT, INK_UNLIT, INK_LIT };

/* The panel brings its own background, so that unlit is faint under any theme. */
static const char *const ink_codes[] = {
	[INK_NONE] = "\033[0m",
	[INK_FRAME] = "\033[48;5;233;38;5;240m",
	[INK_TEXT] = "\033[48;5;233;38;5;245m",
	[INK_UNLIT] = "\033[48;5;233;38;5;235m",
	[INK_LIT] = "\033[48;5;233;38;5;121m",
};

/* The panel is drawn twice: first without @out, to learn how wide it is. */
struct panel {
	FILE *out;
	const struct style *style;
	const struct picture *picture;
	enum ink ink;
	int room;
	int width;
	int column;
};

static void set_ink(struct panel *panel, enum ink ink)
{
	if (panel->out && panel->style->colour && ink != panel->ink)
		fputs(ink_codes[ink], panel->out);
	panel->ink = ink;
}

/* Puts @count times a glyph that is one column wide. */
static void put(struct panel *panel, const char *ascii, const char *utf8, int count)
{
	for (; count > 0; count--, panel->column++)
		if (panel->out)
			fputs(panel->style->utf8 ? utf8 : ascii, panel->out);
}

static void put_blanks(struct panel *panel, int count)
{
	put(panel, " ", " ", count);
}

/* Cuts a name that would break the frame. */
static void put_name(struct panel *panel, const char *name)
{
	char *shown __autofree = xstrdup(name);
	size_t length = strlen(shown);

	while (length && panel->column + plain_width(shown) > panel->room) {
		while (--length && (shown[length] & 0xc0) == 0x80)
			;
		shown[length] = '\0';
	}
	if (panel->out)
		put_plain(panel->out, shown);
	panel->column += plain_width(shown);
}

static void begin_row(struct panel *panel, const char *ascii, const char *utf8)
{
	set_ink(panel, INK_FRAME);
	put(panel, ascii, utf8, 1);
	panel->column = -1;
}

static void end_row(struct panel *panel, const char *ascii, const char *utf8)
{
	put(panel, ascii, utf8, 1);
	set_ink(panel, INK_NONE);
	put(panel, "\n", "\n", 1);
}

static void begin_content(struct panel *panel)
{
	begin_row(panel, "|", "│");
	put_blanks(panel, 1);
}

static void end_content(struct panel *panel)
{
	panel->width = max(panel->width, panel->column);
	put_blanks(panel, panel->width - panel->column + 1);
	set_ink(panel, INK_FRAME);
	end_row(panel, "|", "│");
}

static void draw_blank_row(struct panel *panel)
{
	begin_content(panel);
	end_content(panel);
}

static void draw_rule(struct panel *panel, const char *left, const char *label, const char *right)
{
	begin_row(panel, "+", left);
	if (label) {
		put(panel, "-", "─", 1);
		put_blanks(panel, 1);
		set_ink(panel, INK_TEXT);
		put_name(panel, label);
		panel->width = max(panel->width, panel->column);
		put_blanks(panel, 1);
		set_ink(panel, INK_FRAME);
	}
	put(panel, "-", "─", panel->width - panel->column + 1);
	end_row(panel, "+", right);
}

/* The columns of the pattern that a digit takes; a half digit is narrow. */
static bool uses_column(const struct font *font, u32 wired, int column)
{
	if (column < SIGN_WIDTH)
		return wired & SEGS_SIGN;
	return column == SIGN_WIDTH || column >= font->right || !is_half_digit(wired);
}

static int digit_width(const struct font *font, const struct digit *digit)
{
	u32 wired = digit_segments(digit, NULL);
	int width = 0;

	for (int column = 0; font->row[0].keys[column]; column++)
		width += uses_column(font, wired, column);
	return width;
}

/* A plus that does not share its bar lights one in the place of the minus. */
static u32 with_bar(const struct digit *digit, u32 segments)
{
	return segments & SEG(PLUS) && !digit_shares_bar(digit) ? segments | SEG(MINUS) : segments;
}

static void draw_digit_row(struct panel *panel, const struct font *font, int row,
			   const struct digit *digit)
{
	u32 wired = with_bar(digit, digit_segments(digit, NULL));
	u32 lit = with_bar(digit, digit_segments(digit, panel->picture)), segments = 0;
	const char *keys = font->row[row].keys, *next = font->row[row].utf8;
	bool only_bar = !(wired & SEG(PLUS)) || (lit & SEGS_SIGN) == SEG(MINUS);
	char ascii[2] = "", utf8[UTF8_MAX + 1];

	for (int column = 0; keys[column]; column++) {
		u32 code = next_char(&next);

		/* Without its upright, the middle of a sign repeats the piece of bar before it. */
		if (keys[column] != '+' || !only_bar) {
			segments = key_segments[(int)keys[column]];
			ascii[0] = font->row[row].ascii[column];
			utf8[utf8_encode(code, utf8)] = '\0';
		}
		if (!uses_column(font, wired, column))
			continue;
		if (segments & (panel->style->colour ? wired : lit)) {
			set_ink(panel, segments & lit ? INK_LIT : INK_UNLIT);
			put(panel, ascii, utf8, 1);
		} else {
			put_blanks(panel, 1);
		}
	}
}

/* How many digits from @first on fit in one band, up to @limit. */
static int band_size(const struct panel *panel, const struct font *font, const struct line *line,
		     int first, int limit)
{
	int count = 0, width = 1;

	while (count < limit && first + count < line->num_digits) {
		width += digit_width(font, &line->digits[first + count]);
		if (width > panel->room)
			break;
		count++;
	}
	return max(count, 1);
}

static void draw_line(struct panel *panel, const struct line *line)
{
	u32 wired = line_segments(line);
	const struct font *font = wired & SEGS_STARBURST ? &starburst : &seven;
	int rows = font->rows - !(wired & SEG(COMMA)), bands = 0, count;

	for (int first = 0; first < line->num_digits; bands++)
		first += band_size(panel, font, line, first, line->num_digits);

	/* Bands of equal length: no last digit alone on a row. */
	for (int first = 0; first < line->num_digits; first += count) {
		count = band_size(panel, font, line, first, DIV_ROUND_UP(line->num_digits, bands));
		for (int row = 0; row < rows; row++) {
			begin_content(panel);
			put_blanks(panel, 1);
			for (int i = first; i < first + count; i++)
				draw_digit_row(panel, font, row, &line->digits[i]);
			end_content(panel);
		}
	}
	if (font == &seven && rows < font->rows)
		draw_blank_row(panel);
}

static void draw_icons(struct panel *panel, const struct glass *glass)
{
	int mark = panel->style->utf8 ? 2 : 4, pitch = 1, columns;
	/* As wide as the digits above, unless that would make a long list of it. */
	int room = min(panel->room, max(panel->width, 4 * glass->num_icons + 24));

	for (int i = 0; i < glass->num_icons; i++)
		pitch = max(pitch, mark + plain_width(glass->icons[i].name) + ICON_GAP);
	columns = max((room - 1 + ICON_GAP) / pitch, 1);

	for (int i = 0; i < glass->num_icons; i++) {
		bool lit = icon_is_lit(&glass->icons[i], panel->picture);

		if (i % columns == 0)
			begin_content(panel);
		put_blanks(panel, 1 + i % columns * pitch - panel->column);
		set_ink(panel, lit ? INK_LIT : INK_FRAME);
		put(panel, lit ? "[x] " : "[ ] ", lit ? "● " : "○ ", 1);
		panel->column += mark - 1;
		put_name(panel, glass->icons[i].name);
		if (i % columns == columns - 1 || i == glass->num_icons - 1)
			end_content(panel);
	}
}

/* The steps run from left to right, and go on below if they must. */
static void draw_gauge(struct panel *panel, const struct icon *gauge)
{
	for (int i = 0; i < gauge->num_cells; i++) {
		bool lit = panel->picture->lit[gauge->cells[i]];

		if (i % (panel->room - 1) == 0) {
			begin_content(panel);
			put_blanks(panel, 1);
		}
		set_ink(panel, lit ? INK_LIT : INK_FRAME);
		put(panel, lit ? "#" : ".", lit ? "▮" : "▯", 1);
		if (panel->column == panel->room || i == gauge->num_cells - 1)
			end_content(panel);
	}
}

static void begin_section(struct panel *panel, int index, const char *label)
{
	draw_rule(panel, index ? "├" : "╭", label, index ? "┤" : "╮");
}

static void draw_panel(struct panel *panel, const struct glass *glass)
{
	int sections = 0;

	for (int i = 0; i < glass->num_lines; i++) {
		begin_section(panel, sections++, glass->lines[i].label);
		draw_line(panel, &glass->lines[i]);
	}
	for (int i = 0; i < glass->num_gauges; i++) {
		begin_section(panel, sections++, glass->gauges[i].name);
		draw_gauge(panel, &glass->gauges[i]);
	}
	if (glass->num_icons || !sections) {
		begin_section(panel, sections, NULL);
		draw_icons(panel, glass);
	}
	draw_rule(panel, "╰", NULL, "╯");
}

void render_terminal(FILE *out, const struct glass *glass, const struct picture *picture,
		     const struct style *style)
{
	struct panel panel = {
		.style = style,
		.picture = picture,
		.room = style->width - FRAME_WIDTH,
	};

	draw_panel(&panel, glass);
	panel.out = out;
	draw_panel(&panel, glass);
}
