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
#include "wiring.h"

const char *const mode_names[MAX_BACKPLANES] = { "static", "1:2", "1:3", "1:4" };

static bool driver_has(const char *name, const char *dir, const char *file)
{
	char *inner = format("%s/%s/%s", name, dir, file), *path = sysfs_path(DRIVER_DIR, inner);
	bool found = !access(path, F_OK);

	free(inner);
	free(path);
	return found;
}

static char **bound_names(void)
{
	char *dir = sysfs_path(DRIVER_DIR, ""), **names = list_dir(NULL, dir), **kept = names;

	for (char **name = names; *name; name++) {
		if (driver_has(*name, ".", "status"))
			*kept++ = *name;
		else
			free(*name);
	}
	*kept = NULL;
	free(dir);
	return names;
}

char **display_names(void)
{
	char **names = bound_names();

	if (*names || !wait_for_udev())
		return names;
	free_list(names);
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
	int error = errno;
	char *path = format("%s/%s", display->dir, file);

	warnx("%s: %s", path, strerror(error));
	if (error == EACCES || error == EPERM)
		explain_permission(path);
	else if (error == EINVAL)
		fputs("The driver refused the value; 'dmesg | grep seglcd' says why.\n", stderr);
	else if (error == ENODEV || !driver_has(display->name, ".", "status"))
		fputs("The display has been removed.\n", stderr);
	free(path);
}

static __noreturn void file_failed(const struct display *display, const char *file)
{
	explain_file_error(display, file);
	exit(EXIT_FAILURE);
}

char *display_read(const struct display *display, const char *file)
{
	char *text = read_word(display->dir, file);

	if (!text)
		file_failed(display, file);
	return text;
}

int display_read_int(const struct display *display, const char *file)
{
	char *text = display_read(display, file);
	int value;

	if (!parse_int(text, 0, INT32_MAX, &value))
		errx(EXIT_FAILURE, "%s/%s does not hold a number", display->dir, file);
	free(text);
	return value;
}

bool display_line_has(const struct display *display, const struct line *line, const char *file)
{
	char *dir = format("lines/%s", line->label);
	bool found = driver_has(display->name, dir, file);

	free(dir);
	return found;
}

char *display_message(const struct display *display, const struct line *line)
{
	char *file = format("lines/%s/message", line->label);
	char *text = display_read(display, file);

	/* How the kernel's line-display core prints a cleared message. */
	if (!strcmp(text, "(null)"))
		*text = '\0';
	free(file);
	return text;
}

/* After an upgrade, the module in use may be one without the file, which always scrolls. */
char *display_overflow(const struct display *display, const struct line *line)
{
	char *file = format("lines/%s/overflow", line->label);
	char *value = read_word(display->dir, file);

	free(file);
	return value ?: xstrdup("scroll");
}

/* The icon's trigger: "none" if it has none, or if the kernel has no triggers. */
char *display_trigger(const struct display *display, const struct icon *icon)
{
	char *file = format("icons/%s/trigger", icon->name), *list = read_word(display->dir, file);
	const char *chosen = list ? strchr(list, '[') : NULL;
	char *name = chosen ? format("%.*s", (int)strcspn(chosen + 1, "]"), chosen + 1) : NULL;

	free(list);
	free(file);
	return name ?: xstrdup("none");
}

u8 *display_read_ram(const struct display *display)
{
	size_t size;
	char *ram = read_file(display->dir, "ram", &size);

	if (!ram)
		file_failed(display, "ram");
	if (size != ram_size(display->outputs))
		errx(EXIT_FAILURE, "%s/ram has %zu bytes instead of %zu", display->dir, size,
		     ram_size(display->outputs));
	return (u8 *)ram;
}

/* What the driver wants on the glass. Returns false if the display is disabled. */
bool display_picture(const struct display *display, struct picture *picture)
{
	bool enabled = display_read_int(display, "enable");
	bool second = display->backplanes <= 2 && display_read_int(display, "bank");
	u8 *ram = display_read_ram(display);

	picture_from_ram(picture, ram, display->outputs, second ? 2 : 0,
			 enabled ? display->backplanes : 0);
	free(ram);
	return enabled;
}

/* Adds a line end, without which an empty value would not reach the driver. */
bool display_try_write(const struct display *display, const char *file, const char *text)
{
	char *value = format("%s\n", text);
	bool ok = write_file(display->dir, file, value, strlen(value));

	free(value);
	return ok;
}

void display_write(const struct display *display, const char *file, const char *text)
{
	if (!display_try_write(display, file, text))
		file_failed(display, file);
}

/* For failing early: before input arrives, or anything is changed. */
void display_need_write(const struct display *display, const char *file)
{
	char *path = format("%s/%s", display->dir, file);

	if (faccessat(AT_FDCWD, path, W_OK, AT_EACCESS))
		wait_for_udev();
	if (faccessat(AT_FDCWD, path, W_OK, AT_EACCESS))
		file_failed(display, file);
	free(path);
}

/* Reading the status makes the driver send what is pending. */
bool display_is_ok(const struct display *display)
{
	char *status = display_read(display, "status");
	bool ok = !strcmp(status, "ok");

	free(status);
	return ok;
}

void explain_bus_error(const struct display *display)
{
	warnx("%s: bus error: the %s at 0x%02x did not take the picture", display->name,
	      display->chip, display->address);
	fputs("Check its power, SDA and SCL; 'dmesg | grep seglcd' has the cause.\n"
	      "The driver keeps trying, and catches up once the chip answers.\n", stderr);
}

/* Puts @picture in bank 0, and returns once it is on the glass. */
void display_show(const struct display *display, const struct picture *picture)
{
	u8 ram[MAX_CELLS / 8];

	picture_to_ram(picture, ram, display->outputs);
	if (!write_file(display->dir, "ram", ram, ram_size(display->outputs)))
		file_failed(display, "ram");
	if (!display_is_ok(display)) {
		explain_bus_error(display);
		exit(EXIT_FAILURE);
	}
}

/* Counted lines move with the mode, so a change of mode is a new glass. */
void display_follow_mode(struct display *display)
{
	char *mode = display_read(display, "mode"), *error;
	int backplanes = MAX_BACKPLANES;

	while (backplanes && strcmp(mode, mode_names[backplanes - 1]))
		backplanes--;
	free(mode);
	if (!backplanes)
		errx(EXIT_FAILURE, "%s/mode does not hold a drive mode", display->dir);
	if (backplanes == display->backplanes)
		return;

	display->backplanes = backplanes;
	glass_free(&display->glass);
	error = wiring_parse(&display->glass, &display->node, display->outputs, backplanes);
	if (error)
		errx(EXIT_FAILURE, "%s/of_node: %s", display->dir, error);
}

void display_open(struct display *display, const char *name)
{
	const char *dash = strrchr(name, '-');
	char *node;

	memset(display, 0, sizeof(*display));
	display->name = xstrdup(name);
	display->dir = sysfs_path(DRIVER_DIR, name);
	display->chip = display_read(display, "name");
	display->address = dash ? strtoul(dash + 1, NULL, 16) & 0x7f : 0;
	display->outputs = display_read_int(display, "outputs");
	if (!display->outputs || display->outputs > MAX_OUTPUTS)
		errx(EXIT_FAILURE, "%s/outputs is not between 1 and %d", display->dir, MAX_OUTPUTS);

	node = format("%s/of_node", display->dir);
	if (!node_load(&display->node, node))
		file_failed(display, "of_node");
	free(node);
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

/* Opens the display called @name; failing that, the only one, or the only one with @label. */
void display_choose(struct display *display, const char *name, const char *label)
{
	char **names = display_names(), *choice = NULL;
	int matches = 0;

	if (!names[0]) {
		explain_no_display();
		exit(EXIT_FAILURE);
	}
	for (char **each = names; *each; each++) {
		if (name ? is_named(*each, name) :
		    !names[1] || !label || driver_has(*each, "lines", label)) {
			choice = *each;
			matches++;
		}
	}
	if (matches == 1) {
		display_open(display, choice);
		free_list(names);
		return;
	}

	if (name)
		warnx("there is no display '%s'", name);
	else if (!matches)
		warnx("no display has a line '%s'", label);
	else
		warnx("there are several displays");
	fputs("Choose with --display among:", stderr);
	for (char **each = names; *each; each++)
		fprintf(stderr, " %s", *each);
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
