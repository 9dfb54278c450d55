// SPDX-License-Identifier: GPL-2.0
/* Where the system's files are. */
#include <unistd.h>

#include "system.h"

#define TREE_DIR	"/firmware/devicetree/base"
#define UDEV_POLL_MS	20
#define UDEV_WAIT_MS	3000

char *root_dir, *sysfs_dir, *driver_dir, *devices_dir, *tree_dir;

void system_init(void)
{
	const char *sysfs = getenv("SEGLCD_SYSFS");

	root_dir = xstrdup(getenv("SEGLCD_ROOT") ?: "");
	sysfs_dir = xstrdup(sysfs && *sysfs ? sysfs : "/sys");
	driver_dir = format("%s" DRIVER_DIR, sysfs_dir);
	devices_dir = format("%s/bus/i2c/devices", sysfs_dir);
	tree_dir = format("%s" TREE_DIR, sysfs_dir);
}

/* The node of an I2C device or adapter, such as /soc/i2c@7e804000; NULL if it has none. */
char *tree_path_of(const char *device)
{
	char *link __autofree = format("%s/%s/of_node", devices_dir, device);
	char *real __autofree = realpath(link, NULL);
	char *base = real ? strstr(real, TREE_DIR "/") : NULL;

	return base ? xstrdup(base + strlen(TREE_DIR)) : NULL;
}

/* Just after dtoverlay, udev is still loading the module and granting its files. */
void wait_for_udev(void)
{
	for (int ms = 0; ms < UDEV_WAIT_MS && file_exists(root_dir, "run/udev/queue");
	     ms += UDEV_POLL_MS)
		usleep(1000 * UDEV_POLL_MS);
}
