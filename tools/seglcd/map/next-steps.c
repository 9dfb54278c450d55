// SPDX-License-Identifier: GPL-2.0
/* What to do with the overlay that seglcd map has written. */
#include "map.h"
#include "system.h"

/* The overlay has a parameter for each bus up to this one. */
#define LAST_PI_BUS	6

static bool is_alias(const char *alias, const char *path)
{
	char *dir __autofree = path_join(tree_dir, "aliases");
	char *target __autofree = read_file(dir, alias, NULL);

	return target && !strcmp(target, path);
}

/*
 * The parameter that puts the overlay on the display's bus, after a blank. The bus's
 * number does not tell: an i2c-gpio bus may be number 3, but i2c3 is the hardware's.
 */
static char *bus_parameter(int bus)
{
	char *adapter __autofree = format("i2c-%d", bus);
	char *alias __autofree = format("i2c%d", bus);
	char *path __autofree = tree_path_of(adapter);

	if (bus <= LAST_PI_BUS && (!path || is_alias(alias, path)))
		return bus == 1 ? xstrdup("") : format(" %s", alias);
	if (path && is_alias("i2c_gpio", path))
		return xstrdup(" i2c-path=i2c_gpio");
	if (path && !strcmp(path, CSI_DSI_BUS))
		return xstrdup(" i2c_csi_dsi");
	return format(" i2c-path=%s", path ?: "PATH-OF-THE-BUS");
}

void print_next_steps(const struct display *display, const struct glass *glass, const char *name)
{
	char *bus __autofree = bus_parameter(atoi(display->name));

	printf("On a Raspberry Pi, try it in place of the overlay in use:\n\n"
	       "  dtc -I dts -O dtb -o %s.dtbo %s-overlay.dts\n"
	       "  sudo dtoverlay -r nxp-seglcd\n"
	       "  sudo dtoverlay -d . %s%s\n"
	       "  seglcd %s\n\n", name, name, name, bus, glass->num_lines ? "show 12.34" : "test");
	printf("Then make it last:\n\n"
	       "  sudo seglcd-keep ./%s.dtbo%s\n\n"
	       "An overlay from config.txt cannot be removed with -r. Then, or if there is no\n"
	       "dtoverlay, run only dtc and seglcd-keep, and reboot.\n", name, bus);
}
