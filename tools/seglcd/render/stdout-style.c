// SPDX-License-Identifier: GPL-2.0
/* What standard output can show. */
#include <langinfo.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "render.h"

/* One that understands escape sequences. */
bool stdout_is_terminal(void)
{
	const char *term = getenv("TERM");

	return isatty(STDOUT_FILENO) && term && strcmp(term, "dumb");
}

struct style stdout_style(void)
{
	const char *columns = getenv("COLUMNS"), *no_colour = getenv("NO_COLOR");
	struct style style = {
		.utf8 = !strcmp(nl_langinfo(CODESET), "UTF-8"),
		.colour = stdout_is_terminal() && !(no_colour && *no_colour),
		.width = 80,
	};
	struct winsize size;

	if (!ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) && size.ws_col)
		style.width = size.ws_col;
	else if (columns)
		parse_int(columns, 1, MAX_COLUMNS, &style.width);
	style.width = max(style.width, MIN_COLUMNS);
	return style;
}
