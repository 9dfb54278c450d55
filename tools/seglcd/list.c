// SPDX-License-Identifier: GPL-2.0
/* seglcd list */
#include "command.h"
#include "diagnose/diagnose.h"
#include "display.h"
#include "text.h"

/* The driver has the last word on which glyphs a line gets. */
static int segment_count(const struct display *display, const struct line *line)
{
	if (!display_line_has(display, line, "map_seg14"))
		return 7;
	return line_segments(line) & SEGS_HALVES ? 16 : 14;
}

static int led_level(const struct display *display, const struct icon *icon)
{
	char *file = format("icons/%s/brightness", icon->name);
	int value = display_read_int(display, file);

	free(file);
	return value;
}

/* For a string that the caller would only free. */
static void put_and_free(void (*put)(FILE *, const char *), char *text)
{
	put(stdout, text);
	free(text);
}

/* @width is that of the kind and the name together. */
static void print_name(const char *kind, const char *name, int width)
{
	printf("  %s ", kind);
	put_plain(stdout, name);
	printf("%*s", width - (int)strlen(kind) - plain_width(name) + 2, "");
}

static int names_width(const struct glass *glass)
{
	int width = 0;

	for (int i = 0; i < glass->num_lines; i++)
		width = max(width, strlen("line") + plain_width(glass->lines[i].label));
	for (int i = 0; i < glass->num_icons; i++)
		width = max(width, strlen("icon") + plain_width(glass->icons[i].name));
	for (int i = 0; i < glass->num_gauges; i++)
		width = max(width, strlen("gauge") + plain_width(glass->gauges[i].name));
	return width;
}

static void print_line(const struct display *display, const struct line *line)
{
	char *overflow = display_overflow(display, line);

	printf("%d digit%s, %d-segment", line->num_digits, plural(line->num_digits),
	       segment_count(display, line));
	for (int segment = SEG_PLUS; segment < NUM_SEGMENTS; segment++)
		if (line_segments(line) & BIT(segment))
			printf(", %s", segment_names[segment]);
	if (strcmp(overflow, "fit"))
		printf(", overflow %s", overflow);
	fputs(": \"", stdout);
	put_and_free(put_plain, display_message(display, line));
	puts("\"");
	free(overflow);
}

static void end_with_trigger(const struct display *display, const struct icon *icon)
{
	char *trigger = display_trigger(display, icon);

	if (strcmp(trigger, "none")) {
		fputs(", trigger ", stdout);
		put_plain(stdout, trigger);
	}
	putchar('\n');
	free(trigger);
}

static void print_plain(const struct display *display)
{
	const struct glass *glass = &display->glass;
	int width = names_width(glass);

	printf("%s: %s at 0x%02x, %d outputs, mode %s, bias ", display->name, display->chip,
	       display->address, display->outputs, mode_names[display->backplanes - 1]);
	put_and_free(put_plain, display_read(display, "bias"));
	if (display_read_int(display, "blink")) {
		fputs(", blinking ", stdout);
		put_and_free(put_plain, display_read(display, "blink_mode"));
	}
	printf("%s, bus %s\n", display_read_int(display, "enable") ? "" : ", disabled",
	       display_is_ok(display) ? "ok" : "error");

	for (int i = 0; i < glass->num_lines; i++) {
		print_name("line", glass->lines[i].label, width);
		print_line(display, &glass->lines[i]);
	}
	for (int i = 0; i < glass->num_icons; i++) {
		const struct icon *icon = &glass->icons[i];

		print_name("icon", icon->name, width);
		fputs(led_level(display, icon) ? "on" : "off", stdout);
		end_with_trigger(display, icon);
	}
	for (int i = 0; i < glass->num_gauges; i++) {
		const struct icon *gauge = &glass->gauges[i];

		print_name("gauge", gauge->name, width);
		printf("%d of %d", led_level(display, gauge), gauge->num_cells);
		end_with_trigger(display, gauge);
	}
}

/* The segments that are no part of a figure. */
static void print_marks(const struct line *line)
{
	u32 wired = line_segments(line);
	const char *separator = "";

	fputs("\"marks\": [", stdout);
	for (int segment = SEG_DP; segment < NUM_SEGMENTS; segment++) {
		if (wired & BIT(segment)) {
			printf("%s\"%s\"", separator, segment_names[segment]);
			separator = ", ";
		}
	}
	putchar(']');
}

static void print_member(const char *name, const char *value)
{
	printf("    \"%s\": ", name);
	put_json(stdout, value);
	puts(",");
}

static void print_json(const struct display *display)
{
	const struct glass *glass = &display->glass;
	char *blink_mode = display_read(display, "blink_mode");
	char *bias = display_read(display, "bias");

	puts("  {");
	print_member("name", display->name);
	print_member("path", display->dir);
	print_member("chip", display->chip);
	printf("    \"address\": %d,\n    \"outputs\": %d,\n", display->address, display->outputs);
	print_member("mode", mode_names[display->backplanes - 1]);
	print_member("bias", bias);
	printf("    \"enabled\": %s,\n", display_read_int(display, "enable") ? "true" : "false");
	print_member("status", display_is_ok(display) ? "ok" : "error");
	printf("    \"blink\": %d,\n", display_read_int(display, "blink"));
	print_member("blink_mode", blink_mode);
	free(blink_mode);
	free(bias);

	fputs("    \"lines\": [", stdout);
	for (int i = 0; i < glass->num_lines; i++) {
		const struct line *line = &glass->lines[i];

		printf("%s\n      { \"label\": ", i ? "," : "");
		put_json(stdout, line->label);
		printf(", \"digits\": %d, \"segments\": %d, \"message\": ", line->num_digits,
		       segment_count(display, line));
		put_and_free(put_json, display_message(display, line));
		fputs(", \"overflow\": ", stdout);
		put_and_free(put_json, display_overflow(display, line));
		fputs(", ", stdout);
		print_marks(line);
		fputs(" }", stdout);
	}
	printf("%s],\n    \"icons\": [", glass->num_lines ? "\n    " : "");
	for (int i = 0; i < glass->num_icons; i++) {
		const struct icon *icon = &glass->icons[i];

		printf("%s\n      { \"name\": ", i ? "," : "");
		put_json(stdout, icon->name);
		printf(", \"on\": %s, \"trigger\": ", led_level(display, icon) ? "true" : "false");
		put_and_free(put_json, display_trigger(display, icon));
		fputs(" }", stdout);
	}
	printf("%s],\n    \"gauges\": [", glass->num_icons ? "\n    " : "");
	for (int i = 0; i < glass->num_gauges; i++) {
		const struct icon *gauge = &glass->gauges[i];

		printf("%s\n      { \"name\": ", i ? "," : "");
		put_json(stdout, gauge->name);
		printf(", \"steps\": %d, \"level\": %d, \"trigger\": ", gauge->num_cells,
		       led_level(display, gauge));
		put_and_free(put_json, display_trigger(display, gauge));
		fputs(" }", stdout);
	}
	printf("%s]\n  }", glass->num_gauges ? "\n    " : "");
}

static int run_list(int argc, char **argv)
{
	static const struct option options[] = {
		{ "json", no_argument, NULL, 'j' },
		OPTION_DISPLAY, OPTION_HELP, { }
	};
	const char *name = NULL;
	struct display display;
	int option, count = 0;
	bool json = false;
	char **names;

	while ((option = next_option(argc, argv, options)) >= 0) {
		if (option == 'd')
			name = optarg;
		else if (option == 'j')
			json = true;
		else
			unexpected_operand();
	}

	names = display_names();
	for (; name ? !count : !!names[count]; count++) {
		display_choose(&display, name ?: names[count], NULL);
		if (json) {
			puts(count ? "," : "[");
			print_json(&display);
		} else {
			print_plain(&display);
		}
		display_close(&display);
	}
	free_list(names);

	if (json)
		puts(count ? "\n]" : "[]");
	else if (!count)
		explain_no_display();
	return EXIT_SUCCESS;
}

const struct command list_command = {
	.name = "list",
	.summary = "list the displays, with their lines, icons, gauges and bus status",
	.help = "Usage: seglcd list [OPTION]...\n"
		"List the displays: chip, mode, bus status, lines, icons and gauges.\n\n"
		"  -j, --json          print a JSON array, with one object for each display\n"
		HELP_COMMON,
	.run = run_list,
};
