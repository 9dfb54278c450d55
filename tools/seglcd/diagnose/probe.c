// SPDX-License-Identifier: GPL-2.0
/* Why a device is not bound, though the driver is loaded. */
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "diagnose.h"
#include "system.h"
#include "text.h"

/* The driver core's line follows the driver's, and has only a number. */
#define CORE_SAYS	"failed with error"

/* The last line that the kernel logged about @device; NULL if none, or if it is not for us. */
static char *last_logged(const char *device)
{
	char *path __autofree = path_join(root_dir, "dev/kmsg");
	char *tag __autofree = format(" %s: ", device);
	char *line __autofree = NULL;
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	FILE *log = fd < 0 ? NULL : fdopen(fd, "r");
	char *last = NULL, buffer[8192];
	size_t room;

	if (!log)
		return NULL;
	/* A read must have room for a whole record. */
	setvbuf(log, buffer, _IOFBF, sizeof(buffer));
	for (;;) {
		const char *text;

		if (getline(&line, &room, log) < 0) {
			/* EPIPE is for records that were overwritten meanwhile. */
			if (!ferror(log) || errno != EPIPE)
				break;
			clearerr(log);
			continue;
		}
		text = strchr(line, ';');
		if (text && strstr(text, tag) && !(last && strstr(text, CORE_SAYS))) {
			free(last);
			last = format("%.*s", (int)strcspn(text + 1, "\n"), text + 1);
		}
	}
	fclose(log);
	return last;
}

/* What a deferred probe waits for, which may be ""; NULL if it is not known to be deferred. */
static char *deferred_for(const char *dir, const char *device)
{
	char *list __autofree = read_file(sysfs_dir, "kernel/debug/devices_deferred", NULL);
	char *waiting __autofree = read_word(dir, "waiting_for_supplier");
	char *rest = list, *line;

	while ((line = strsep(&rest, "\n")))
		if (!strcmp(strsep(&line, "\t"), device))
			return xstrdup(line ?: "");
	return waiting && !strcmp(waiting, "1") ? xstrdup("") : NULL;
}

void explain_unbound(const char *device)
{
	char *dir __autofree = path_join(devices_dir, device);
	char *link __autofree = format("%s/driver", dir);
	char *driver __autofree = realpath(link, NULL);
	char *logged __autofree = last_logged(device);
	char *awaited __autofree = deferred_for(dir, device);

	if (driver && !strcmp(basename(driver), "nxp-seglcd")) {
		warnx("no display: %s is being probed; try again", device);
	} else if (driver) {
		warnx("no display: %s belongs to the driver %s; unload that", device,
		      basename(driver));
	} else if (awaited || (logged && strstr(logged, "deferred probe"))) {
		warnx("no display: the probe of %s is deferred", device);
		if (awaited && *awaited)
			print_plain(stderr, "  %s\n", awaited);
		else if (logged)
			print_plain(stderr, "  %s\n", logged);
		fputs("Load the driver of the supply or the clock that it waits for.\n",
		      stderr);
	} else {
		warnx("no display: the probe of %s failed, or it was unbound", device);
		if (logged)
			print_plain(stderr, "  %s\n", logged);
		else
			fprintf(stderr, "'sudo dmesg | grep %s' has the cause.\n", device);
		fprintf(stderr, "Mend the overlay and load it anew; or mend the wiring, and run:\n"
			"  echo %s | sudo tee /sys" DRIVER_DIR "/bind\n", device);
	}
}
