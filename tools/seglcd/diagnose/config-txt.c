// SPDX-License-Identifier: GPL-2.0
/* Why the Raspberry Pi's firmware may not have applied the overlay that config.txt names. */
#include <sys/stat.h>
#include <sys/sysinfo.h>
#include <time.h>

#include "diagnose.h"
#include "system.h"
#include "text.h"

#define MAX_LINE_LENGTH	98
#define MAX_INCLUDES	16
#define OUR_LINE	"dtoverlay=nxp-seglcd"

/* The files are read twice, since a prefix counts wherever it stands. */
struct config {
	const char *boot;
	char *model;
	char os_prefix[MAX_LINE_LENGTH + 1];
	char overlay_prefix[MAX_LINE_LENGTH + 1];
	char model_filter[MAX_LINE_LENGTH + 1];	/* in force, and not known to match */
	char other_filter[MAX_LINE_LENGTH + 1];
	int includes;
	bool explaining;
	bool after_ours;	/* dtparam lines go with our overlay */
	bool changed;		/* since boot */
	int lines, causes;
};

#define keep(field, text)	snprintf(field, sizeof(field), "%s", text)

/* What follows @key at the start of @line, or NULL. */
static const char *value_of(const char *line, const char *key)
{
	return strncmp(line, key, strlen(key)) ? NULL : line + strlen(key);
}

static __printf(2, 3) void cause(struct config *config, const char *fmt, ...)
{
	char text[512];
	va_list args;

	va_start(args, fmt);
	vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);
	fputs("  - ", stderr);
	put_plain(stderr, text);
	fputc('\n', stderr);
	config->causes++;
}

/* Returns whether the boot partition has the file, and notes if that is newer than the boot. */
static bool look_at(struct config *config, const char *name)
{
	char *file = format("%s/%s", config->boot, name), *path = root_path(file);
	struct sysinfo system;
	struct stat info;
	bool found = !stat(path, &info);

	if (found && !sysinfo(&system) && info.st_mtime > time(NULL) - system.uptime)
		config->changed = true;
	free(path);
	free(file);
	return found;
}

/* [pi4] matches the Pi 4, the Pi 400 and the Compute Module 4. */
static bool is_this_model(const struct config *config, const char *filter)
{
	const char *number = value_of(config->model ?: "", "Raspberry Pi ");

	if (number)
		number = value_of(number, "Compute Module ") ?: number;
	return number && value_of(filter, "[pi") && filter[3] == *number && filter[4] == ']';
}

static void set_filter(struct config *config, const char *filter)
{
	if (value_of(filter, "[all]")) {
		keep(config->model_filter, "");
		keep(config->other_filter, "");
	} else if (value_of(filter, "[pi") || value_of(filter, "[cm")) {
		keep(config->model_filter, is_this_model(config, filter) ? "" : filter);
	} else {
		keep(config->other_filter, filter);
	}
}

static const char *filter_in_force(const struct config *config)
{
	return *config->model_filter ? config->model_filter : config->other_filter;
}

/* The firmware looks under os_prefix only if it finds a README there. */
static void check_file(struct config *config, const char *overlay)
{
	char *readme = format("%s%sREADME", config->os_prefix, config->overlay_prefix);
	const char *prefix = look_at(config, readme) ? config->os_prefix : "";
	char *file = format("%s%s%.*s.dtbo", prefix, config->overlay_prefix,
			    (int)strcspn(overlay, ",: \t"), overlay);

	if (!look_at(config, file))
		cause(config, "%s/%s is missing%s", config->boot, file,
		      *prefix ? ", where os_prefix sends the firmware" : "");
	free(file);
	free(readme);
}

static void explain_line(struct config *config, const char *file, int number, const char *line)
{
	const char *filter = filter_in_force(config);
	bool ours = value_of(line, OUR_LINE);

	if (value_of(line, "dtoverlay="))
		config->after_ours = ours;
	if (ours) {
		config->lines++;
		fprintf(stderr, "Line %d of %s/", number, config->boot);
		put_plain(stderr, file);
		fputs(" asks for it, but:\n", stderr);
		if (*filter)
			cause(config, "it stands under %s, and counts only where that matches",
			      filter);
		check_file(config, value_of(line, "dtoverlay="));
	}
	if (strlen(line) > MAX_LINE_LENGTH &&
	    (ours || (config->after_ours && value_of(line, "dtparam="))))
		cause(config, "line %d has %zu characters, and the firmware reads %d", number,
		      strlen(line), MAX_LINE_LENGTH);
}

static void read_config(struct config *config, const char *file)
{
	char *dir = root_path(config->boot), *text = read_file(dir, file, NULL), *rest = text;
	char *line;

	look_at(config, file);
	for (int number = 1; (line = strsep(&rest, "\n")); number++) {
		bool applies = !*filter_in_force(config);
		const char *value;

		line += strspn(line, " \t");
		for (size_t end = strlen(line); end && strchr(" \t\r", line[end - 1]); end--)
			line[end - 1] = '\0';

		if (*line == '[')
			set_filter(config, line);
		value = value_of(line, "include ");
		if (value && config->includes++ < MAX_INCLUDES)
			read_config(config, value);
		if (config->explaining) {
			explain_line(config, file, number, line);
			continue;
		}
		value = value_of(line, "os_prefix=");
		if (value && applies)
			keep(config->os_prefix, value);
		value = value_of(line, "overlay_prefix=");
		if (value && applies)
			keep(config->overlay_prefix, value);
	}
	free(text);
	free(dir);
}

void explain_config_txt(void)
{
	struct config config = { .overlay_prefix = "overlays/" };
	char *model = sysfs_path(TREE_DIR, "model");

	config.boot = root_has("/boot/firmware/config.txt") ? "/boot/firmware" : "/boot";
	config.model = read_file(NULL, model, NULL);
	read_config(&config, "config.txt");
	set_filter(&config, "[all]");
	config.includes = 0;
	config.explaining = true;
	read_config(&config, "config.txt");

	if (!config.lines) {
		fputs("On a Raspberry Pi, try your chip's overlay, and then make it last:\n"
		      "  sudo dtoverlay nxp-seglcd pcf8576\n"
		      "  sudo seglcd-keep nxp-seglcd pcf8576\n", stderr);
	} else if (config.causes) {
		fputs("Give the overlay and its parameters to 'sudo seglcd-keep', and reboot.\n",
		      stderr);
	} else if (config.changed) {
		cause(&config, "it, or the overlay, is newer than the last boot: reboot");
	} else {
		cause(&config, "the firmware did not apply it, perhaps for a wrong parameter");
		fputs("Give the overlay and its parameters to 'sudo dtoverlay' to see why.\n",
		      stderr);
	}
	free(config.model);
	free(model);
}
