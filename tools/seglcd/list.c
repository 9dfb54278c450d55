// SPDX-License-Identifier: GPL-2.0
/* seglcd list */
#include "command.h"
#include "diagnose/diagnose.h"
#include "display.h"
#include "text.h"

static const char *json;

/* The driver has the last word on which glyphs a line gets. */
static int segment_count(const struct display *display, const struct line *line)
{
	char *map __autofree = line_file(line, "map_seg14");

	if (!display_has(display, map))
		return 7;
	return line_segments(line) & SEGS_HALVES ? 16 : 14;
}

/* After an upgrade, the module in use may be one without the file, which always scrolls. */
static char *read_overflow(const struct display *display, const struct line *line)
{
	char *file __autofree = line_file(line, "overflow");

	return read_word(display->dir, file) ?: xstrdup("scroll");
}

/* Prints @before, and then a string that the caller would only free. */
static void put_value(void (*put)(FILE *, const char *), const char *before, char *text)
{
	fputs(before, stdout);
	put(stdout, text);
	free(text);
}

static const char *led_kind(const struct icon *led)
{
	return led->is_gauge ? "gauge" : "icon";
}

/* @width is that of the kind and the name together. */
static void print_name(const char *kind, const char *name, int width)
{
	print_plain(stdout, "  %s %s%*s", kind, name,
		    width - (int)strlen(kind) - plain_width(name) + 2, "");
}

static int names_width(const struct glass *glass)
{
	int width = 0;

	for_each(line, glass->lines, glass->num_lines)
		width = max(width, strlen("line") + plain_width(line->label));
	for_each_led(led, glass)
		width = max(width, strlen(led_kind(led)) + plain_width(led->name));
	return width;
}

static void print_line(const struct display *display, const struct line *line, int width)
{
	char *overflow __autofree = read_overflow(display, line);

	print_name("line", line->label, width);
	printf("%d digit%s, %d-segment", line->num_digits, plural(line->num_digits),
	       segment_count(display, line));
	for (int segment = SEG_PLUS; segment < NUM_SEGMENTS; segment++)
		if (line_segments(line) & BIT(segment))
			printf(", %s", segment_names[segment]);
	if (strcmp(overflow, "fit"))
		printf(", overflow %s", overflow);
	put_value(put_plain, ": \"", display_message(display, line));
	puts("\"");
}

static void print_led(const struct display *display, const struct icon *led, int width)
{
	char *trigger __autofree = display_trigger(display, led);

	print_name(led_kind(led), led->name, width);
	if (led->is_gauge)
		printf("%d of %d", display_level(display, led), led->num_cells);
	else
		fputs(display_level(display, led) ? "on" : "off", stdout);
	if (strcmp(trigger, "none"))
		print_plain(stdout, ", trigger %s", trigger);
	putchar('\n');
}

static void print_display(const struct display *display)
{
	const struct glass *glass = &display->glass;
	int width = names_width(glass);

	printf("%s: %s at 0x%02x, %d outputs, mode %s", display->name, display->chip,
	       display->address, display->outputs, mode_names[display->backplanes - 1]);
	put_value(put_plain, ", bias ", display_read(display, "bias"));
	if (display_has(display, "contrast"))
		printf(", contrast %d of %d", display_read_int(display, "contrast"),
		       display_read_int(display, "max_contrast"));
	if (display_read_int(display, "blink"))
		put_value(put_plain, ", blinking ", display_read(display, "blink_mode"));
	printf("%s, bus %s\n", display_read_int(display, "enable") ? "" : ", disabled",
	       display_is_ok(display) ? "ok" : "error");

	for_each(line, glass->lines, glass->num_lines)
		print_line(display, line, width);
	for_each_led(led, glass)
		print_led(display, led, width);
}

static void print_json_lines(const struct display *display, const struct line *lines, int count)
{
	fputs(",\n    \"lines\": [", stdout);
	for_each(line, lines, count) {
		const char *separator = "";

		printf("%s\n      { \"label\": ", line > lines ? "," : "");
		put_json(stdout, line->label);
		printf(", \"digits\": %d, \"segments\": %d", line->num_digits,
		       segment_count(display, line));
		put_value(put_json, ", \"message\": ", display_message(display, line));
		put_value(put_json, ", \"overflow\": ", read_overflow(display, line));
		/* The segments that are no part of a figure. */
		fputs(", \"marks\": [", stdout);
		for (int segment = SEG_DP; segment < NUM_SEGMENTS; segment++) {
			if (line_segments(line) & BIT(segment)) {
				printf("%s\"%s\"", separator, segment_names[segment]);
				separator = ", ";
			}
		}
		fputs("] }", stdout);
	}
	fputs(count ? "\n    ]" : "]", stdout);
}

static void print_json_leds(const struct display *display, const char *member,
			    const struct icon *leds, int count)
{
	printf(",\n    \"%s\": [", member);
	for_each(led, leds, count) {
		int level = display_level(display, led);

		printf("%s\n      { \"name\": ", led > leds ? "," : "");
		put_json(stdout, led->name);
		if (led->is_gauge)
			printf(", \"steps\": %d, \"level\": %d", led->num_cells, level);
		else
			printf(", \"on\": %s", level ? "true" : "false");
		put_value(put_json, ", \"trigger\": ", display_trigger(display, led));
		fputs(" }", stdout);
	}
	fputs(count ? "\n    ]" : "]", stdout);
}

#define MEMBER(name)	",\n    \"" name "\": "

static void print_json(const struct display *display)
{
	const struct glass *glass = &display->glass;

	put_value(put_json, "  {\n    \"name\": ", xstrdup(display->name));
	put_value(put_json, MEMBER("path"), xstrdup(display->dir));
	put_value(put_json, MEMBER("chip"), xstrdup(display->chip));
	printf(MEMBER("address") "%d" MEMBER("outputs") "%d", display->address, display->outputs);
	printf(MEMBER("mode") "\"%s\"", mode_names[display->backplanes - 1]);
	put_value(put_json, MEMBER("bias"), display_read(display, "bias"));
	if (display_has(display, "contrast"))
		printf(MEMBER("contrast") "%d" MEMBER("max_contrast") "%d",
		       display_read_int(display, "contrast"),
		       display_read_int(display, "max_contrast"));
	printf(MEMBER("enabled") "%s", display_read_int(display, "enable") ? "true" : "false");
	printf(MEMBER("status") "\"%s\"", display_is_ok(display) ? "ok" : "error");
	printf(MEMBER("blink") "%d", display_read_int(display, "blink"));
	put_value(put_json, MEMBER("blink_mode"), display_read(display, "blink_mode"));
	print_json_lines(display, glass->lines, glass->num_lines);
	print_json_leds(display, "icons", glass->icons, glass->num_icons);
	print_json_leds(display, "gauges", glass->gauges, glass->num_gauges);
	fputs("\n  }", stdout);
}

static bool run_list(const char *device, char **operands)
{
	char **names __autofree_list = display_names();
	struct display display;
	int count = 0;

	for (; device ? !count : !!names[count]; count++) {
		display_choose(&display, device ?: names[count], NULL, NULL);
		if (json) {
			puts(count ? "," : "[");
			print_json(&display);
		} else {
			print_display(&display);
		}
		display_close(&display);
	}

	if (json)
		puts(count ? "\n]" : "[]");
	else if (!count)
		explain_no_display();
	return true;
}

const struct command list_command = {
	.name = "list",
	.summary = "list the displays, with their lines, icons, gauges and bus status",
	.help = "List the displays: chip, mode, bus status, lines, icons and gauges.\n",
	.flags = {
		{ 'j', "json", NULL, &json,
		  "print a JSON array, with one object for each display" },
	},
	.run = run_list,
};
