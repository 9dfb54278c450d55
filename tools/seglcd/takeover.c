// SPDX-License-Identifier: GPL-2.0
/*
 * Borrowing the whole glass. Whatever would paint over a test picture is stopped
 * (scrolling, blinking, LED triggers), and each change is noted, to be undone in
 * reverse order however the program ends.
 */
#include <errno.h>
#include <sys/stat.h>

#include "signals.h"
#include "takeover.h"

struct setting {
	char *file;
	char *value;
};

static struct {
	struct display *display;
	struct setting *settings;
	int num_settings;
	u8 *ram;
	int first_mode;
	int mode;
	int refused_mode;
	bool keep_mode;
} state;

/* Takes over @value. */
static void note(const char *file, char *value)
{
	state.settings = xgrow(state.settings, state.num_settings, sizeof(*state.settings));
	state.settings[state.num_settings++] = (struct setting){ xstrdup(file), value };
}

static void change(const char *file, const char *value)
{
	char *old = display_read(state.display, file);

	if (!strcmp(old, value)) {
		free(old);
		return;
	}
	display_write(state.display, file, value);
	note(file, old);
}

/* Unlike clearing, this reaches the text of both banks. */
static void stop_scrolling(const struct line *line)
{
	char *file = format("lines/%s/scroll_step_ms", line->label);

	change(file, "0");
	free(file);
}

static void clear_line(const struct line *line)
{
	char *file = format("lines/%s/message", line->label);
	char *text = display_message(state.display, line);

	if (*text) {
		display_write(state.display, file, "");
		note(file, xstrdup(text));
	}
	free(text);
	free(file);
}

/* A trigger's own files, such as delay_on, go with it. */
static void note_trigger_files(const char *dir)
{
	char **names = list_dir(state.display->dir, dir);

	for (char **name = names; *name; name++) {
		char *file = format("%s/%s", dir, *name);
		char *path = format("%s/%s", state.display->dir, file), *value;
		struct stat info;

		if (strcmp(*name, "trigger") && strcmp(*name, "brightness") &&
		    strcmp(*name, "uevent") && !stat(path, &info) && (info.st_mode & 0200)) {
			value = read_word(NULL, path);
			if (value && *value)
				note(file, value);
			else
				free(value);
		}
		free(path);
		free(file);
	}
	free_list(names);
}

static void stop_trigger(const struct icon *icon)
{
	char *dir = format("icons/%s", icon->name), *file = format("%s/trigger", dir);
	char *trigger = display_trigger(state.display, icon);

	if (strcmp(trigger, "none")) {
		note_trigger_files(dir);
		display_write(state.display, file, "none");
		note(file, xstrdup(trigger));
	}
	free(trigger);
	free(file);
	free(dir);
}

/* Writes only what differs: a default needs no permission. */
static bool put_back(const char *file, const char *value)
{
	char *now = read_word(state.display->dir, file);
	bool same = now && !strcmp(now, value);

	free(now);
	if (same || display_try_write(state.display, file, value))
		return true;
	explain_file_error(state.display, file);
	return false;
}

static bool put_back_ram(void)
{
	if (write_file(state.display->dir, "ram", state.ram, ram_size(state.display->outputs)))
		return true;
	explain_file_error(state.display, "ram");
	return false;
}

/* Returns false if something could not be put back. */
bool takeover_end(void)
{
	bool ok = true, moved, present;

	if (!state.display)
		return true;

	/* In another mode the old cells mean nothing: the text is drawn anew on a blank glass. */
	moved = state.keep_mode && state.mode != state.first_mode;
	if (moved) {
		memset(state.ram, 0, ram_size(state.display->outputs));
		printf("The display stays in mode %s.\n", mode_names[state.mode - 1]);
	}
	present = put_back_ram();
	if (present && !moved)
		ok = put_back("mode", mode_names[state.first_mode - 1]);

	while (state.num_settings) {
		struct setting *setting = &state.settings[--state.num_settings];

		if (present)
			ok &= put_back(setting->file, setting->value);
		free(setting->file);
		free(setting->value);
	}
	/* Again, since text has repainted its line, and the last writer may have been ram. */
	if (present && !moved)
		ok &= put_back_ram();
	free(read_word(state.display->dir, "status"));

	free(state.settings);
	free(state.ram);
	memset(&state, 0, sizeof(state));
	return ok && present;
}

static void end_at_exit(void)
{
	takeover_end();
}

/* @display must outlive main(), or takeover_end(). */
void takeover_begin(struct display *display)
{
	/* Then "message" does not tell which bank its text is in, so it could not be put back. */
	bool uses_banks = display_read_int(display, "bank") ||
			  display_read_int(display, "input_bank");

	display_need_write(display, "ram");
	signals_defer();
	state.ram = display_read_ram(display);
	state.first_mode = display->backplanes;
	state.mode = display->backplanes;
	state.display = display;
	atexit(end_at_exit);

	/* What is only noted may change later: with the mode, or for the first picture. */
	note("enable", display_read(display, "enable"));
	change("blink", "0");
	note("blink_mode", display_read(display, "blink_mode"));
	change("bank", "0");
	for (int i = 0; i < display->glass.num_icons; i++)
		stop_trigger(&display->glass.icons[i]);
	for (int i = 0; i < display->glass.num_gauges; i++)
		stop_trigger(&display->glass.gauges[i]);
	for (int i = 0; i < display->glass.num_lines; i++) {
		stop_scrolling(&display->glass.lines[i]);
		if (!uses_banks)
			clear_line(&display->glass.lines[i]);
	}
	note("input_bank", display_read(display, "input_bank"));
}

/* Whether the part has no mode but 1:4: the driver refuses 1:3, and not for the glass's sake. */
bool takeover_mode_is_fixed(void)
{
	if (state.mode < MAX_BACKPLANES || state.display->glass.backplanes == MAX_BACKPLANES)
		return false;
	if (!display_try_write(state.display, "mode", "1:3"))
		return errno == EINVAL;
	display_write(state.display, "mode", "1:4");
	return false;
}

/*
 * @keep leaves the mode in place afterwards, for a board that the first one may harm.
 * A glass that is described already may refuse fewer backplanes, and does without.
 */
void takeover_set_mode(int backplanes, bool keep)
{
	state.keep_mode = keep;
	if (backplanes == state.mode || backplanes == state.refused_mode)
		return;
	if (display_try_write(state.display, "mode", mode_names[backplanes - 1])) {
		state.mode = backplanes;
	} else if (errno == EINVAL && backplanes < state.mode) {
		state.refused_mode = backplanes;
		warnx("the overlay in use has cells on more backplanes, so the mode stays %s",
		      mode_names[state.mode - 1]);
	} else {
		explain_file_error(state.display, "mode");
		exit(EXIT_FAILURE);
	}
}

void takeover_show(const struct picture *picture)
{
	if (!display_read_int(state.display, "enable"))
		display_write(state.display, "enable", "1");
	display_show(state.display, picture);
}
