// SPDX-License-Identifier: GPL-2.0
/* A command's options and its help, both from its table of flags. */
#include <ctype.h>
#include <getopt.h>

#include "command.h"

/* What getopt_long() returns for the first flag that has no letter */
#define LONG_ONLY	256

static const struct command *current;
static const char *device, *wants_help;

static const struct flag common_flags[] = {
	{ 'd', "display", "NAME", &device, "which display, such as 1-0038, if there are several" },
	{ 'h', "help", NULL, &wants_help, "print this help" },
};

#define ALL_FLAGS	(MAX_FLAGS + ARRAY_SIZE(common_flags))

void usage_error(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vwarnx(fmt, args);
	va_end(args);
	fprintf(stderr, "Try 'seglcd %s%s--help'.\n", current ? current->name : "",
		current ? " " : "");
	exit(EXIT_USAGE);
}

int number_flag(const char *name, const char *text, int low, int high)
{
	int value;

	if (!parse_int(text, low, high, &value))
		usage_error("%s takes a number from %d to %d, not '%s'", name, low, high, text);
	return value;
}

/* Returns their number. */
static int all_flags(const struct command *command, struct flag flags[ALL_FLAGS])
{
	int count = 0;

	for (; count < MAX_FLAGS && command->flags[count].name; count++)
		flags[count] = command->flags[count];
	memcpy(&flags[count], common_flags, sizeof(common_flags));
	return count + ARRAY_SIZE(common_flags);
}

void command_help(const struct command *command)
{
	struct flag flags[ALL_FLAGS];
	int count = all_flags(command, flags);

	printf("Usage: seglcd %s [OPTION]...%s\n%s\n", command->name, command->operands ?: "",
	       command->help);
	for (const struct flag *flag = flags; flag < &flags[count]; flag++) {
		char *form __autofree = format("%s %s", flag->name, flag->argument ?: "");

		printf(flag->letter ? "  -%c," : "     ", flag->letter);
		printf(" --%-13s %s\n", form, flag->help);
	}
	if (command->examples)
		printf("\nExamples:\n%s", command->examples);
}

/* A negative number, or a row of dashes such as --:--, is not an option. */
static bool is_operand(const char *word)
{
	const char *rest = word + strspn(word, "-");

	return rest == word || !isalpha((u8)*rest);
}

static void take_option(int argc, char **argv)
{
	struct option options[ALL_FLAGS + 1] = { };
	char letters[2 * ALL_FLAGS + 3] = "+:", *end = letters + 2;
	struct flag flags[ALL_FLAGS];
	int count = all_flags(current, flags), option;

	for (int i = 0; i < count; i++) {
		options[i] = (struct option){ flags[i].name, !!flags[i].argument, NULL,
					      flags[i].letter ?: LONG_ONLY + i };
		if (flags[i].letter)
			end += sprintf(end, "%c%s", flags[i].letter, flags[i].argument ? ":" : "");
	}

	option = getopt_long(argc, argv, letters, options, NULL);
	if (option == ':')
		usage_error("%s needs a value", argv[optind - 1]);
	if (option == '?' && optopt && optopt < LONG_ONLY && !strchr(letters, optopt))
		usage_error("unknown option '-%c'", optopt);
	if (option == '?')
		usage_error("unknown option '%s'", argv[optind - 1]);
	for (int i = 0; i < count; i++)
		if (option == options[i].val)
			*flags[i].value = optarg ?: "";
}

bool command_run(const struct command *command, int argc, char **argv)
{
	char **operands __autofree = xcalloc(argc + 1, sizeof(*operands));
	bool only_operands = false;
	int count = 0;

	current = command;
	while (optind < argc && !wants_help) {
		if (!only_operands && !strcmp(argv[optind], "--")) {
			only_operands = true;
			optind++;
		} else if (!only_operands && !is_operand(argv[optind])) {
			take_option(argc, argv);
		} else if (count < command->max_operands) {
			operands[count++] = argv[optind++];
		} else {
			usage_error("unexpected argument '%s'", argv[optind]);
		}
	}
	if (wants_help)
		command_help(command);
	return wants_help || command->run(device, operands);
}
