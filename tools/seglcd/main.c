// SPDX-License-Identifier: GPL-2.0
/* From the first word of the command line to a command. */
#include <locale.h>

#include "command.h"
#include "system.h"

static const struct command *const commands[] = {
	&list_command, &show_command, &icon_command, &set_command, &draw_command, &test_command,
	&map_command,
};

static void print_help(FILE *out)
{
	fputs("Usage: seglcd COMMAND [OPTION]...\n"
	      "       seglcd --version\n"
	      "Use the segment LCDs of the nxp-seglcd driver.\n\n", out);
	for (int i = 0; i < ARRAY_SIZE(commands); i++)
		fprintf(out, "  %-6s%s\n", commands[i]->name, commands[i]->summary);
	fputs("\n'seglcd COMMAND --help' and 'man seglcd' say more.\n\n"
	      "To have a display at every boot of a Raspberry Pi, see 'man seglcd-keep'.\n"
	      "To show a clock or your own reading from boot on, edit /etc/default/seglcd\n"
	      "and run 'sudo systemctl enable --now seglcd.service'.\n", out);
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
	bool ok = true;

	/* Only the character set: numbers in SVG need their points. */
	setlocale(LC_CTYPE, "");
	system_init();

	if (argc < 2) {
		print_help(stderr);
		return EXIT_USAGE;
	}
	if (!strcmp(argv[1], "--help") || !strcmp(argv[1], "-h") || !strcmp(argv[1], "help")) {
		if (argc > 2)
			command_help(find_command(argv[2]));
		else
			print_help(stdout);
	} else if (!strcmp(argv[1], "--version") || !strcmp(argv[1], "-V")) {
		puts("seglcd " VERSION);
	} else {
		ok = command_run(find_command(argv[1]), argc - 1, argv + 1);
	}
	signals_deliver();
	if (fflush(stdout) || ferror(stdout))
		errx(EXIT_FAILURE, "cannot write to standard output");
	return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
