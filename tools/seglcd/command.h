/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_COMMAND_H
#define SEGLCD_COMMAND_H

#include "util.h"

#define MAX_FLAGS	8

struct flag {
	char letter;		/* 0 if it has only the long form */
	const char *name;
	const char *argument;	/* its name in the help; NULL if it takes none */
	const char **value;	/* gets the argument, or ""; left alone if the flag is not given */
	const char *help;
};

struct command {
	const char *name;
	const char *summary;
	const char *operands, *help, *examples;
	struct flag flags[MAX_FLAGS];	/* beside --display and --help, which all have */
	int max_operands;
	/* @device is that of --display, or NULL. Two NULLs follow the @operands. */
	bool (*run)(const char *device, char **operands);
};

extern const struct command list_command, show_command, icon_command, set_command, draw_command,
			    test_command, map_command;

bool command_run(const struct command *command, int argc, char **argv);
void command_help(const struct command *command);
int number_flag(const char *name, const char *text, int low, int high);
__noreturn __printf(1, 2) void usage_error(const char *fmt, ...);

#endif
