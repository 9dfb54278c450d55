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
	const char *model;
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

/* Takes over @text. */
static void cause(struct config *config, char *text)
{
	print_plain(stderr, "  - %s\n", text);
	config->causes++;
	free(text);
}

/* Returns whether the boot partition has the file, and notes if that is newer than the boot. */
static bool look_at(struct config *config, const char *name)
{
	char *path __autofree = format("%s%s/%s", root_dir, config->boot, name);
	struct sysinfo system;
	struct stat info;
	bool found = !stat(path, &info);

	if (found && !sysinfo(&system) && info.st_mtime > time(NULL) - system.uptime)
		config->changed = true;
	return found;
}

/* [pi4] matches the Pi 4, the Pi 400 and the Compute Module 4. */
static bool is_this_model(const struct config *config, const char *filter)
{
	const char *number = starts_with(config->model, "Raspberry Pi ");

	if (number)
		number = starts_with(number, "Compute Module ") ?: number;
	return number && starts_with(filter, "[pi") && filter[3] == *number && filter[4] == ']';
}

static void set_filter(struct config *config, const char *filter)
{
	if (starts_with(filter, "[all]")) {
		keep(config->model_filter, "");
		keep(config->other_filter, "");
	} else if (starts_with(filter, "[pi") || starts_with(filter, "[cm")) {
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
	char *readme __autofree = format("%s%sREADME", config->os_prefix, config->overlay_prefix);
	char *file __autofree = NULL;
	const char *prefix = look_at(config, readme) ? config->os_prefix : "";

	file = format("%s%s%.*s.dtbo", prefix, config->overlay_prefix,
		      (int)strcspn(overlay, ",: \t"), overlay);
	if (!look_at(config, file))
		cause(config, format("%s/%s is missing%s", config->boot, file,
				     *prefix ? ", where os_prefix sends the firmware" : ""));
}

static void explain_line(struct config *config, const char *file, int number, const char *line)
{
	const char *filter = filter_in_force(config);
	bool ours = starts_with(line, OUR_LINE);

	if (starts_with(line, "dtoverlay="))
		config->after_ours = ours;
	if (ours) {
		config->lines++;
		print_plain(stderr, "Line %d of %s/%s asks for it, but:\n", number, config->boot,
			    file);
		if (*filter)
			cause(config,
			      format("it stands under %s, and counts only where that matches",
				     filter));
		check_file(config, starts_with(line, "dtoverlay="));
	}
	if (!ours && !(config->after_ours && starts_with(line, "dtparam=")))
		return;
	if (strlen(line) > MAX_LINE_LENGTH)
		cause(config, format("line %d has %zu characters, and the firmware reads %d",
				     number, strlen(line), MAX_LINE_LENGTH));
	if (strstr(line, "i2c_csi_dsi") && !file_exists(tree_dir, CSI_DSI_BUS))
		cause(config, format("this board has no bus i2c_csi_dsi; on a Pi 5, use %s",
				     "i2c-path=i2c10 or i2c-path=i2c11"));
}

static void read_config(struct config *config, const char *file)
{
	char *dir __autofree = path_join(root_dir, config->boot);
	char *text __autofree = read_file(dir, file, NULL);
	char *rest = text, *line;

	look_at(config, file);
	for (int number = 1; (line = strsep(&rest, "\n")); number++) {
		bool applies = !*filter_in_force(config);
		const char *value;

		line += strspn(line, " \t");
		for (size_t end = strlen(line); end && strchr(" \t\r", line[end - 1]); end--)
			line[end - 1] = '\0';

		if (*line == '[')
			set_filter(config, line);
		value = starts_with(line, "include ");
		if (value && config->includes++ < MAX_INCLUDES)
			read_config(config, value);
		if (config->explaining) {
			explain_line(config, file, number, line);
			continue;
		}
		value = starts_with(line, "os_prefix=");
		if (value && applies)
			keep(config->os_prefix, value);
		value = starts_with(line, "overlay_prefix=");
		if (value && applies)
			keep(config->overlay_prefix, value);
	}
}

void explain_config_txt(void)
{
	char *model __autofree = read_file(tree_dir, "model", NULL);
	struct config config = { "/boot/firmware", model ?: "", .overlay_prefix = "overlays/" };

	if (!file_exists(root_dir, "boot/firmware/config.txt"))
		config.boot = "/boot";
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
		fputs("  - it, or the overlay, is newer than the last boot: reboot\n", stderr);
	} else {
		fputs("  - the firmware did not apply it, perhaps for a wrong parameter\n"
		      "Give the overlay and its parameters to 'sudo dtoverlay' to see why.\n",
		      stderr);
	}
}
