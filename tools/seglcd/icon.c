// SPDX-License-Identifier: GPL-2.0
/* seglcd icon */
#include "command.h"
#include "display.h"
#include "text.h"

static void print_level(const struct display *display, const struct icon *icon)
{
	int level = display_level(display, icon);

	if (icon->is_gauge)
		printf("%d\n", level);
	else
		puts(level ? "on" : "off");
}

static int parse_level(const struct icon *icon, const char *value)
{
	int most = icon->is_gauge ? icon->num_cells : 1, level;

	if (!strcasecmp(value, "on"))
		return most;
	if (!strcasecmp(value, "off"))
		return 0;
	if (parse_int(value, 0, most, &level))
		return level;
	errx(EXIT_FAILURE, "%s takes on, off, or 0 %s %d, not '%s'", icon->name,
	     most > 1 ? "to" : "or", most, value);
}

static bool set_level(const struct display *display, const struct icon *icon, const char *value)
{
	char *level __autofree = format("%d", parse_level(icon, value));
	char *brightness __autofree = icon_file(icon, "brightness");
	char *trigger_file __autofree = icon_file(icon, "trigger");
	char *trigger __autofree = display_trigger(display, icon);

	display_need_write(display, brightness);
	/* Only a brightness of 0 would end it, and under any other it goes on blinking. */
	if (strcmp(trigger, "none"))
		display_write(display, trigger_file, "none");
	display_write(display, brightness, level);
	return display_check_bus(display);
}

static bool run_icon(const char *device, char **operands)
{
	static struct display display;
	const struct glass *glass = &display.glass;
	const char *name = operands[0], *separator = "It has: ";

	display_choose(&display, device, "icon", name);
	if (!glass->num_icons && !glass->num_gauges)
		errx(EXIT_FAILURE, "%s has no icons or gauges", display.name);

	for_each_led(icon, glass) {
		if (!name) {
			put_plain(stdout, icon->name);
			putchar('\t');
			print_level(&display, icon);
		} else if (!strcmp(name, icon->name)) {
			if (operands[1])
				return set_level(&display, icon, operands[1]);
			print_level(&display, icon);
			return true;
		}
	}
	if (!name)
		return true;

	warnx("%s has no icon or gauge '%s'", display.name, name);
	for_each_led(icon, glass) {
		print_plain(stderr, "%s%s", separator, icon->name);
		separator = ", ";
	}
	fputc('\n', stderr);
	return false;
}

const struct command icon_command = {
	.name = "icon",
	.summary = "print or set an icon or a gauge",
	.operands = " [NAME [on|off|STEPS]]",
	.help = "Switch an icon, or light the first STEPS of a gauge. This ends its LED trigger.\n"
		"With no value, print it. With no NAME, print all that this display has.\n",
	.examples = "  seglcd icon battery on\n"
		    "  seglcd icon signal 3\n",
	.max_operands = 2,
	.run = run_icon,
};
