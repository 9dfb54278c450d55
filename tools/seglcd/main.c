// SPDX-License-Identifier: GPL-2.0
/* The command line. */
#include <ctype.h>
#include <locale.h>
#include <stdarg.h>

#include "command.h"

static const struct command *const commands[] = {
	&list_command, &show_command, &draw_command, &test_command, &map_command,
};

static const struct command *current;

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

static int finish(int status)
{
	if (fflush(stdout) || ferror(stdout))
		errx(EXIT_FAILURE, "cannot write to standard output");
	return status;
}

/* A negative number, or a row of dashes such as --:--, is not an option. */
static bool is_operand(const char *word)
{
	const char *rest = word + strspn(word, "-");

	return rest == word || !isalpha((u8)*rest);
}

/*
 * Like getopt_long(). An option whose value is a character is a short one too.
 * Any other word comes back as OPERAND, with optarg pointing at it.
 */
int next_option(int argc, char **argv, const struct option *options)
{
	char letters[64] = "+:", *end = letters + 2;
	static bool only_operands;
	int option;

	if (!only_operands && optind < argc && !strcmp(argv[optind], "--")) {
		only_operands = true;
		optind++;
	}
	if (optind >= argc)
		return -1;
	if (only_operands || is_operand(argv[optind])) {
		optarg = argv[optind++];
		return OPERAND;
	}

	for (const struct option *each = options; each->name; each++) {
		if (each->val > 'z')
			continue;
		*end++ = each->val;
		if (each->has_arg)
			*end++ = ':';
	}

	option = getopt_long(argc, argv, letters, options, NULL);
	if (option == 'h') {
		fputs(current->help, stdout);
		exit(finish(EXIT_SUCCESS));
	}
	if (option == ':')
		usage_error("%s needs a value", argv[optind - 1]);
	if (option == '?' && optopt && optopt <= 'z' && !strchr(letters, optopt))
		usage_error("unknown option '-%c'", optopt);
	if (option == '?')
		usage_error("unknown option '%s'", argv[optind - 1]);
	return option;
}

int number_option(const char *name, int low, int high)
{
	int value;

	if (!parse_int(optarg, low, high, &value))
		usage_error("%s takes a number from %d to %d, not '%s'", name, low, high, optarg);
	return value;
}

void unexpected_operand(void)
{
	usage_error("unexpected argument '%s'", optarg);
}

static void print_help(FILE *out)
{
	fputs("Usage: seglcd COMMAND [OPTION]...\n"
	      "       seglcd --version\n"
	      "Use the segment LCDs of the nxp-seglcd driver.\n\n", out);
	for (int i = 0; i < ARRAY_SIZE(commands); i++)
		fprintf(out, "  %-6s%s\n", commands[i]->name, commands[i]->summary);
	fputs("\n'seglcd COMMAND --help' and 'man seglcd' say more.\n", out);
}

static const struct command *find_command(const char *name)
{
	for (int i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i]->name))
			return commands[i];
	if (*name == '-')
		usage_error("the command comes first, before '%s'", name);
	usage_error("unknown command '%s'", name);
}

int main(int argc, char **argv)
{
	/* Only the character set: numbers in SVG need their points. */
	setlocale(LC_CTYPE, "");

	if (argc < 2) {
		print_help(stderr);
		return EXIT_USAGE;
	}
	if (!strcmp(argv[1], "--help") || !strcmp(argv[1], "-h") || !strcmp(argv[1], "help")) {
		if (argc > 2)
			fputs(find_command(argv[2])->help, stdout);
		else
			print_help(stdout);
		return finish(EXIT_SUCCESS);
	}
	if (!strcmp(argv[1], "--version") || !strcmp(argv[1], "-V")) {
		puts("seglcd " VERSION);
		return finish(EXIT_SUCCESS);
	}
	current = find_command(argv[1]);
	return finish(current->run(argc - 1, argv + 1));
}
