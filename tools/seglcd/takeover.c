// SPDX-License-Identifier: GPL-2.0
/*
 * Borrowing the whole glass. Whatever would paint over a test picture is stopped
 * (scrolling, blinking, LED triggers), and each change is noted, to be undone in
 * reverse order however the program ends.
 */
#include <errno.h>
#include <sys/stat.h>

#include "display.h"
#include "system.h"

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

static void note(const char *file, const char *value)
{
	*append(state.settings, state.num_settings) =
		(struct setting){ xstrdup(file), xstrdup(value) };
}

/* With no @value, it is only noted. */
static void change(const char *file, const char *value)
{
	char *old __autofree = display_read(state.display, file);

	if (value && !strcmp(old, value))
		return;
	if (value)
		display_write(state.display, file, value);
	note(file, old);
}

static void stop_line(const struct line *line, bool clear)
{
	char *step __autofree = line_file(line, "scroll_step_ms");
	char *message __autofree = line_file(line, "message");
	char *text __autofree = display_message(state.display, line);

	/* Unlike clearing, this reaches the text of both banks. */
	change(step, "0");
	if (clear && *text) {
		display_write(state.display, message, "");
		note(message, text);
	}
}

/* A trigger's own files, such as delay_on, go with it. */
static void note_trigger_files(const struct icon *icon)
{
	char *dir __autofree = icon_file(icon, "");
	char **names __autofree_list = list_dir(state.display->dir, dir);

	for (char **name = names; *name; name++) {
		char *file __autofree = icon_file(icon, *name);
		char *path __autofree = path_join(state.display->dir, file);
		char *value __autofree = NULL;
		struct stat info;

		if (strcmp(*name, "trigger") && strcmp(*name, "brightness") &&
		    strcmp(*name, "uevent") && !stat(path, &info) && (info.st_mode & 0200))
			value = read_word(NULL, path);
		if (value && *value)
			note(file, value);
	}
}

static void stop_trigger(const struct icon *icon)
{
	char *trigger __autofree = display_trigger(state.display, icon);
	char *file __autofree = icon_file(icon, "trigger");

	if (strcmp(trigger, "none")) {
		note_trigger_files(icon);
		display_write(state.display, file, "none");
		note(file, trigger);
	}
}

/* Writes only what differs: a default needs no permission. */
static bool put_back(const char *file, const char *value)
{
	char *now __autofree = read_word(state.display->dir, file);

	if ((now && !strcmp(now, value)) || display_try_write(state.display, file, value))
		return true;
	explain_file_error(state.display, file);
	return false;
}

static bool write_ram(const u8 *ram)
{
	if (write_file(state.display->dir, "ram", ram, ram_size(state.display->outputs)))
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
	present = write_ram(state.ram);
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
		ok &= write_ram(state.ram);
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
	/* Then "message" reaches the text of only one bank, so they are left alone. */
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
	change("enable", NULL);
	change("blink", "0");
	change("blink_mode", NULL);
	change("bank", "0");
	for_each_led(led, &display->glass)
		stop_trigger(led);
	for_each(line, display->glass.lines, display->glass.num_lines)
		stop_line(line, !uses_banks);
	change("input_bank", NULL);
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
		warnx("the overlay in use needs more backplanes, so the mode stays %s",
		      mode_names[state.mode - 1]);
	} else {
		display_file_failed(state.display, "mode");
	}
}

/* Puts @picture in bank 0, and returns once it is on the glass. */
void takeover_show(const struct picture *picture)
{
	u8 ram[MAX_CELLS / 8];

	if (!display_read_int(state.display, "enable"))
		display_write(state.display, "enable", "1");
	picture_to_ram(picture, ram, state.display->outputs);
	if (!write_ram(ram) || !display_check_bus(state.display))
		exit(EXIT_FAILURE);
}
