// SPDX-License-Identifier: GPL-2.0
/* Finding a display, and using its sysfs files. */
#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <sys/stat.h>
#include <unistd.h>

#include "diagnose/diagnose.h"
#include "display.h"
#include "system.h"
#include "text.h"

/* Below a display: its lines, and their digits. */
#define MAX_DEPTH	2

const char *const mode_names[MAX_BACKPLANES] = { "static", "1:2", "1:3", "1:4" };

static bool driver_has(const char *name, const char *file)
{
	char *dir __autofree = path_join(driver_dir, name);

	return file_exists(dir, file);
}

bool display_has(const struct display *display, const char *file)
{
	return file_exists(display->dir, file);
}

char *line_file(const struct line *line, const char *name)
{
	return format("lines/%s/%s", line->label, name);
}

char *icon_file(const struct icon *icon, const char *name)
{
	return format("icons/%s/%s", icon->name, name);
}

static char **bound_names(void)
{
	char **names = list_dir(NULL, driver_dir), **kept = names;

	for (char **name = names; *name; name++) {
		if (driver_has(*name, "status"))
			*kept++ = *name;
		else
			free(*name);
	}
	*kept = NULL;
	return names;
}

char **display_names(void)
{
	char **names __autofree_list = bound_names();

	if (!*names)
		wait_for_udev();
	return bound_names();
}

static void explain_permission(const char *path)
{
	struct group *group = NULL;
	struct stat info;

	if (!stat(path, &info) && info.st_gid && (info.st_mode & 0020))
		group = getgrgid(info.st_gid);
	if (group)
		fprintf(stderr, "Use sudo, or run 'sudo usermod -aG %s $USER' and log in again.\n",
			group->gr_name);
	else
		fputs("Use sudo, or install nxp-seglcd's udev rule, which lets a group write.\n",
		      stderr);
}

/* Says what errno means for one of the display's files. */
void explain_file_error(const struct display *display, const char *file)
{
	char *path __autofree = NULL;
	int error = errno;

	path = path_join(display->dir, file);
	warnx("%s: %s", path, strerror(error));
	if (error == EACCES || error == EPERM)
		explain_permission(path);
	else if (error == EINVAL)
		fputs("The driver refused the value; 'dmesg | grep seglcd' says why.\n", stderr);
	else if (error == ENODEV || !display_has(display, "status"))
		fputs("The display has been removed.\n", stderr);
}

void display_file_failed(const struct display *display, const char *file)
{
	explain_file_error(display, file);
	exit(EXIT_FAILURE);
}

char *display_read(const struct display *display, const char *file)
{
	char *text = read_word(display->dir, file);

	if (!text)
		display_file_failed(display, file);
	return text;
}

int display_read_int(const struct display *display, const char *file)
{
	char *text __autofree = display_read(display, file);
	int value;

	if (!parse_int(text, 0, INT32_MAX, &value))
		errx(EXIT_FAILURE, "%s/%s does not hold a number", display->dir, file);
	return value;
}

char *display_message(const struct display *display, const struct line *line)
{
	char *file __autofree = line_file(line, "message");
	char *text = display_read(display, file);

	/* How the kernel's line-display core prints a cleared message. */
	if (!strcmp(text, "(null)"))
		*text = '\0';
	return text;
}

int display_level(const struct display *display, const struct icon *icon)
{
	char *file __autofree = icon_file(icon, "brightness");

	return display_read_int(display, file);
}

/* The icon's trigger: "none" if it has none, or if the kernel has no triggers. */
char *display_trigger(const struct display *display, const struct icon *icon)
{
	char *file __autofree = icon_file(icon, "trigger");
	char *list __autofree = read_word(display->dir, file);
	const char *chosen = list ? strchr(list, '[') : NULL;

	return chosen ? format("%.*s", (int)strcspn(chosen + 1, "]"), chosen + 1) : xstrdup("none");
}

u8 *display_read_ram(const struct display *display)
{
	size_t size;
	char *ram = read_file(display->dir, "ram", &size);

	if (!ram)
		display_file_failed(display, "ram");
	if (size != ram_size(display->outputs))
		errx(EXIT_FAILURE, "%s/ram has %zu bytes instead of %zu", display->dir, size,
		     ram_size(display->outputs));
	return (u8 *)ram;
}

/* Adds a line end, without which an empty value would not reach the driver. */
bool display_try_write(const struct display *display, const char *file, const char *text)
{
	char *value __autofree = format("%s\n", text);

	return write_file(display->dir, file, value, strlen(value));
}

void display_write(const struct display *display, const char *file, const char *text)
{
	if (!display_try_write(display, file, text))
		display_file_failed(display, file);
}

/* For failing early: before input arrives, or anything is changed. */
void display_need_write(const struct display *display, const char *file)
{
	char *path __autofree = path_join(display->dir, file);

	if (faccessat(AT_FDCWD, path, W_OK, AT_EACCESS))
		wait_for_udev();
	if (faccessat(AT_FDCWD, path, W_OK, AT_EACCESS))
		display_file_failed(display, file);
}

/* Reading the status makes the driver send what is pending. */
bool display_is_ok(const struct display *display)
{
	char *status __autofree = display_read(display, "status");

	return !strcmp(status, "ok");
}

/* The same, and says what is wrong. */
bool display_check_bus(const struct display *display)
{
	if (display_is_ok(display))
		return true;
	warnx("%s: bus error: the %s at 0x%02x did not take the picture", display->name,
	      display->chip, display->address);
	fputs("Check its power, SDA and SCL; 'dmesg | grep seglcd' has the cause.\n"
	      "The driver keeps trying, and catches up once the chip answers.\n", stderr);
	return false;
}

int display_max_backplanes(const struct display *display)
{
	u32 most = node_u32(&display->node, "nxp,backplanes", MAX_BACKPLANES);

	return most && most < MAX_BACKPLANES ? most : MAX_BACKPLANES;
}

/* Counted lines move with the mode, so a change of mode is a new glass. */
void display_follow_mode(struct display *display)
{
	char *mode __autofree = display_read(display, "mode");
	int backplanes = MAX_BACKPLANES;

	while (backplanes && strcmp(mode, mode_names[backplanes - 1]))
		backplanes--;
	if (!backplanes)
		errx(EXIT_FAILURE, "%s/mode does not hold a drive mode", display->dir);
	if (backplanes == display->backplanes)
		return;

	display->backplanes = backplanes;
	glass_free(&display->glass);
	wiring_parse(&display->glass, &display->node, display->outputs, backplanes);
}

static void display_open(struct display *display, const char *name)
{
	static const struct part unknown = { NULL, "", "", "" };
	const char *dash = strrchr(name, '-');

	memset(display, 0, sizeof(*display));
	display->name = xstrdup(name);
	display->dir = path_join(driver_dir, name);
	display->chip = display_read(display, "name");
	display->part = part_find(display->chip) ?: &unknown;
	display->address = dash ? strtoul(dash + 1, NULL, 16) & 0x7f : 0;
	display->outputs = display_read_int(display, "outputs");
	if (!display->outputs || display->outputs > MAX_OUTPUTS)
		errx(EXIT_FAILURE, "%s/outputs is not between 1 and %d", display->dir, MAX_OUTPUTS);

	if (!node_load(&display->node, display->dir, "of_node", MAX_DEPTH))
		display_file_failed(display, "of_node");
	display_follow_mode(display);
}

/* @name is a device's name, or any path that ends in it. */
static bool is_named(const char *device, const char *name)
{
	size_t length = strlen(device), end = strlen(name);

	while (end && name[end - 1] == '/')
		end--;
	return end >= length && !strncmp(name + end - length, device, length) &&
	       (end == length || name[end - length - 1] == '/');
}

/*
 * Opens the display called @name; failing that, the only one, or the only one that
 * has a "line" or an "icon", as @kind says, with that @label.
 */
void display_choose(struct display *display, const char *name, const char *kind, const char *label)
{
	char *file __autofree = label ? format("%ss/%s", kind, label) : NULL;
	char **names __autofree_list = display_names();
	const char *choice = NULL;
	int matches = 0;

	if (!names[0]) {
		explain_no_display();
		exit(EXIT_FAILURE);
	}
	for (char **each = names; *each; each++) {
		if (name ? is_named(*each, name) : !names[1] || !file || driver_has(*each, file)) {
			choice = *each;
			matches++;
		}
	}
	if (matches == 1) {
		display_open(display, choice);
		return;
	}

	if (name)
		warnx("there is no display '%s'", name);
	else if (!matches)
		warnx("no display has %s %s '%s'", *kind == 'i' ? "an" : "a", kind, label);
	else
		warnx("there are several displays");
	fputs("Choose with --display among:", stderr);
	for (char **each = names; *each; each++)
		fprintf(stderr, " %s", *each);
	fputc('\n', stderr);
	exit(EXIT_FAILURE);
}

/* With no @label: "main", or else the first. */
const struct line *display_line(const struct display *display, const char *label)
{
	const struct glass *glass = &display->glass;

	if (!glass->num_lines)
		errx(EXIT_FAILURE, "%s has no digits, only icons or gauges", display->name);
	for_each(line, glass->lines, glass->num_lines)
		if (!strcmp(line->label, label ?: "main"))
			return line;
	if (!label)
		return glass->lines;

	warnx("%s has no line '%s'", display->name, label);
	for_each(line, glass->lines, glass->num_lines)
		print_plain(stderr, "%s%s", line == glass->lines ? "Its lines are: " : ", ",
			    line->label);
	fputc('\n', stderr);
	exit(EXIT_FAILURE);
}

void display_close(struct display *display)
{
	glass_free(&display->glass);
	node_free(&display->node);
	free(display->chip);
	free(display->dir);
	free(display->name);
}
