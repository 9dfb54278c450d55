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

bool sysfs_has(const char *dir, const char *name)
{
	char *path __autofree = sysfs_path(dir, name);

	return file_exists(NULL, path);
}

bool root_has(const char *path)
{
	return file_exists(getenv("SEGLCD_ROOT"), path);
}

/* The node of an I2C device or adapter, such as /soc/i2c@7e804000; NULL if it has none. */
char *tree_path_of(const char *device)
{
	char *name __autofree = format("%s/of_node", device);
	char *link __autofree = sysfs_path(DEVICES_DIR, name);
	char *real __autofree = realpath(link, NULL);
	char *base = real ? strstr(real, TREE_DIR "/") : NULL;

	return base ? xstrdup(base + strlen(TREE_DIR)) : NULL;
}

/* Just after dtoverlay, udev is still loading the module and granting its files. */
void wait_for_udev(void)
{
	for (int ms = 0; ms < UDEV_WAIT_MS && root_has("/run/udev/queue"); ms += UDEV_POLL_MS)
		usleep(1000 * UDEV_POLL_MS);
}
