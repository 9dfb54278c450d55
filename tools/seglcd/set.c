// SPDX-License-Identifier: GPL-2.0
/* seglcd set */
#include <errno.h>

#include "command.h"
#include "display.h"

#define ONLY_WITH_BANKS	"in the modes static and 1:2 of a part that has banks"

struct target {
	struct display display;
	const struct line *line;	/* NULL on a glass that has none */
};

/* The binding's list ends in a comma, where a sentence has "or". Takes over @list. */
static char *with_or(char *list)
{
	char *old __autofree = list;
	char *last = strrchr(list, ',');

	return last ? format("%.*s or%s", (int)(last - list), list, last + 1) : xstrdup(list);
}

static char *modes(const struct target *target)
{
	char *allowed __autofree = NULL;
	const struct display *display = &target->display;
	const struct glass *glass = &display->glass;
	int fewest = max(glass->backplanes, atoi(display->part->backplanes) ?: 1);
	int most = display_max_backplanes(display);
	char list[sizeof("static, 1:2, 1:3, 1:4")] = "", *end = list;

	for (int i = fewest - 1; i < most; i++)
		end += sprintf(end, "%s%s", *list ? ", " : "", mode_names[i]);
	allowed = with_or(xstrdup(list));
	if (fewest == most || glass->num_lines < (glass_next_led(glass, NULL) ? 1 : 2))
		return xstrdup(allowed);
	return format("%s, but none in which a line would overlap another or an icon", allowed);
}

static char *biases(const struct target *target)
{
	const char *dividers = target->display.part->bias_dividers;

	return strlen(dividers) == 1 ? format("1/%s", dividers) : xstrdup("1/2 or 1/3");
}

static char *frame_rates(const struct target *target)
{
	const char *rates = target->display.part->frame_rates;

	return with_or(format("%s Hz", *rates ? rates : "one of its part's rates in"));
}

static char *contrasts(const struct target *target)
{
	return format("0 to %d", display_read_int(&target->display, "max_contrast"));
}

static char *digit_lists(const struct target *target)
{
	return format("a list such as 0-1,3 of the digits 0 to %d, or '' for none",
		      target->line->num_digits - 1);
}

/*
 * The driver judges each value, and gives its reason only in the kernel's log, which
 * an ordinary user cannot read. What neither member describes is read-only.
 */
static const struct setting {
	const char *name;
	const char *allowed;
	char *(*describe)(const struct target *target);
	bool of_line;
} settings[] = {
	{ "enable", .allowed = "1 or 0, on or off, yes or no" },
	{ "blink", .allowed = "a period of 100 to 60000 ms, or 0 for none" },
	{ "blink_mode", .allowed = "all, digits or colons; and alternate " ONLY_WITH_BANKS },
	{ "contrast", .describe = contrasts },
	{ .name = "max_contrast" },
	{ "mode", .describe = modes },
	{ "bias", .describe = biases },
	{ "frame_rate", .describe = frame_rates },
	{ "refresh_ms", .allowed = "100 ms or more, or 0 for never" },
	{ "bank", .allowed = "0; and 1 " ONLY_WITH_BANKS },
	{ "input_bank", .allowed = "0; and 1 " ONLY_WITH_BANKS },
	{ "align", .allowed = "left or right", .of_line = true },
	{ "overflow", .allowed = "fit, page or scroll", .of_line = true },
	{ "scroll_step_ms", .allowed = "a number of ms, or 0 to stand still", .of_line = true },
	{ "blink_digits", .describe = digit_lists, .of_line = true },
};

static const char *label;

/* Returns NULL if this display has no such setting. */
static char *file_of(const struct target *target, const struct setting *setting)
{
	char *file;

	if (setting->of_line && !target->line)
		return NULL;
	file = setting->of_line ? line_file(target->line, setting->name) : xstrdup(setting->name);
	if (display_has(&target->display, file))
		return file;
	free(file);
	return NULL;
}

static bool write_setting(const struct target *target, const struct setting *setting,
			  const char *file, const char *value)
{
	char *allowed __autofree = NULL;
	const struct display *display = &target->display;

	if (!setting->allowed && !setting->describe)
		errx(EXIT_FAILURE, "%s can only be read", setting->name);
	display_need_write(display, file);
	if (display_try_write(display, file, value))
		return display_check_bus(display);
	if (errno != EINVAL && errno != ERANGE)
		display_file_failed(display, file);

	allowed = setting->describe ? setting->describe(target) : xstrdup(setting->allowed);
	warnx("%s cannot be '%s'", setting->name, value);
	fprintf(stderr, "On %s it takes %s.\n", display->name, allowed);
	return false;
}

static bool no_such_setting(const struct target *target, const char *name)
{
	const char *separator = "Its settings are: ";

	warnx("%s has no setting '%s'", target->display.name, name);
	for_each(each, settings, ARRAY_SIZE(settings)) {
		char *file __autofree = file_of(target, each);

		if (file) {
			fprintf(stderr, "%s%s", separator, each->name);
			separator = ", ";
		}
	}
	fputc('\n', stderr);
	return false;
}

static bool run_set(const char *device, char **operands)
{
	static struct target target;
	const char *name = operands[0];

	display_choose(&target.display, device, "line", label);
	if (label || target.display.glass.num_lines)
		target.line = display_line(&target.display, label);

	for_each(each, settings, ARRAY_SIZE(settings)) {
		char *file __autofree = file_of(&target, each);
		char *value __autofree = NULL;

		if (!file || (name && strcmp(name, each->name)))
			continue;
		if (operands[1])
			return write_setting(&target, each, file, operands[1]);
		value = display_read(&target.display, file);
		if (name)
			return puts(value) >= 0;
		printf("%-*s%s\n", *value ? 16 : 0, each->name, value);
	}
	return !name || no_such_setting(&target, name);
}

const struct command set_command = {
	.name = "set",
	.summary = "print or change a setting, such as enable, blink or overflow",
	.operands = " [NAME [VALUE]]",
	.help = "Change a setting of the display or of a line, until the driver is next loaded.\n"
		"With no VALUE, print it. With no NAME, print all that this display has.\n",
	.flags = {
		{ 'l', "line", "LABEL", &label, HELP_LINE },
	},
	.examples = "  seglcd set blink 1000\n"
		    "  seglcd set --line small overflow page\n",
	.max_operands = 2,
	.run = run_set,
};
