// SPDX-License-Identifier: GPL-2.0
/* Where the system's files are. The environment can put others in their place. */
#include <unistd.h>

#include "system.h"

#define UDEV_POLL_MS	20
#define UDEV_WAIT_MS	3000

char *sysfs_path(const char *dir, const char *name)
{
	const char *root = getenv("SEGLCD_SYSFS");

	return format("%s/%s/%s", root && *root ? root : "/sys", dir, name);
}

/* For an absolute path outside sysfs. */
char *root_path(const char *path)
{
	return format("%s%s", getenv("SEGLCD_ROOT") ?: "", path);
}

bool root_has(const char *path)
{
	char *full = root_path(path);
	bool found = !access(full, F_OK);

	free(full);
	return found;
}

/* The node of an I2C device or adapter, such as /soc/i2c@7e804000; NULL if it has none. */
char *tree_path_of(const char *device)
{
	char *name = format("%s/of_node", device), *link = sysfs_path(DEVICES_DIR, name);
	char *real = realpath(link, NULL), *base = real ? strstr(real, TREE_DIR "/") : NULL;
	char *path = base ? xstrdup(base + strlen(TREE_DIR)) : NULL;

	free(real);
	free(link);
	free(name);
	return path;
}

/*
 * Just after dtoverlay, udev is still loading the module and granting its files.
 * Returns false if udev was idle, so that a second try would be in vain.
 */
bool wait_for_udev(void)
{
	int waited = 0;

	for (; waited < UDEV_WAIT_MS && root_has("/run/udev/queue"); waited += UDEV_POLL_MS)
		usleep(1000 * UDEV_POLL_MS);
	return waited;
}
