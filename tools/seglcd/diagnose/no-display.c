// SPDX-License-Identifier: GPL-2.0
/* A display takes a module, a node, a bus and a probe: which of them is missing? */
#include <sys/utsname.h>

#include "diagnose.h"
#include "node.h"
#include "parts.h"
#include "system.h"
#include "text.h"

/* Returns false, and says nothing, if the running kernel has the module. */
static bool explain_no_module(void)
{
	char *modules __autofree = NULL, *list __autofree = NULL;
	struct utsname kernel;

	uname(&kernel);
	modules = format("%s/lib/modules/%s", root_dir, kernel.release);
	list = read_file(modules, "modules.dep", NULL);
	if (list && strstr(list, "/nxp-seglcd.ko"))
		return false;

	warnx("no display: there is no nxp-seglcd module for this kernel, %s", kernel.release);
	if (!file_exists(NULL, modules))
		fprintf(stderr, "%s is gone. If the kernel was upgraded, reboot.\n",
			modules + strlen(root_dir));
	else if (file_exists(modules, "build"))
		fputs("To build it, or see why not: sudo dkms install nxp-seglcd/" VERSION "\n",
		      stderr);
	else if (sizeof(long) == 4 && !strcmp(kernel.machine, "aarch64"))
		fputs("A 32-bit system has no headers for its 64-bit kernel.\n"
		      "Use the 64-bit image or, with bookworm on a Pi 4, put\n"
		      "arm_64bit=0 in config.txt.\n", stderr);
	else
		fprintf(stderr, "'sudo apt install linux-headers-%s' builds it.\n", kernel.release);
	return true;
}

static bool is_ours(const char *dir)
{
	struct property list = { };
	const char *name = NULL;
	bool ours = false;

	list.value = read_file(dir, "compatible", &list.size);
	while ((name = property_next_string(&list, name)))
		ours |= !!part_find(name);
	free(list.value);
	return ours;
}

/* Returns how many I2C devices are ours, and explains each if @explain. */
static int count_devices(bool explain)
{
	char **names __autofree_list = list_dir(NULL, devices_dir);
	int count = 0;

	for (char **name = names; *name; name++) {
		char *device __autofree = path_join(devices_dir, *name);
		char *node __autofree = format("%s/of_node", device);
		char *part __autofree = read_word(device, "name");

		if (is_ours(node) || (part && part_find(part))) {
			count++;
			if (explain)
				explain_unbound(*name);
		}
	}
	return count;
}

static void explain_node(const char *dir, const char *path)
{
	char *status __autofree = read_file(dir, "status", NULL);

	print_plain(stderr, "seglcd: no display: the node %s", path);
	if (!status_is_okay(status))
		fputs(" is disabled\nSet its status to \"okay\".\n", stderr);
	else if (starts_with(path, CSI_DSI_BUS "/"))
		fputs(" has no I2C device\n"
		      "Give the overlay i2c_csi_dsi: unlike i2c-path, that switches this bus on.\n"
		      "If you have, 'sudo dmesg | grep i2c' has the cause.\n", stderr);
	else
		fputs(" has no I2C device\n"
		      "Its bus is off or has no driver, or its address is wrong or in use: see\n"
		      "'sudo dmesg | grep i2c'. The overlay for a bus goes before the display's.\n",
		      stderr);
}

/* Explains each of our nodes from @path down, and returns their number. */
static int explain_nodes(const char *path)
{
	char *dir __autofree = path_join(tree_dir, path);
	char **names __autofree_list = list_dir(NULL, dir);
	int count = *names && is_ours(dir);

	if (count)
		explain_node(dir, path);
	/* A property lists as an empty directory. */
	for (char **name = names; *name; name++) {
		char *child __autofree = path_join(path, *name);

		count += explain_nodes(child);
	}
	return count;
}

void explain_no_display(void)
{
	bool loaded = file_exists(NULL, driver_dir), no_module = !loaded && explain_no_module();

	if (count_devices(loaded)) {
		if (!loaded && !no_module) {
			warnx("no display: the nxp-seglcd module is not loaded");
			fputs("'sudo modprobe nxp-seglcd' loads it, or says why not.\n", stderr);
		}
	} else if (!file_exists(NULL, tree_dir)) {
		warnx("no display: this system has no device tree, and no chip was named");
		fputs("Name yours, with its address and the number of its bus:\n"
		      "  echo pcf8576 0x38 | sudo tee /sys/bus/i2c/devices/i2c-1/new_device\n",
		      stderr);
	} else if (!explain_nodes("")) {
		warnx("no display: the live device tree has no node for one");
		explain_config_txt();
	}
}
