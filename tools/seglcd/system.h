/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_SYSTEM_H
#define SEGLCD_SYSTEM_H

#include "util.h"

#define DRIVER_DIR	"bus/i2c/drivers/nxp-seglcd"
#define DEVICES_DIR	"bus/i2c/devices"
#define TREE_DIR	"firmware/devicetree/base"

/* In a Raspberry Pi's tree, up to the Pi 4: the bus of the camera and display connector */
#define CSI_DSI_BUS	"/soc/i2c0mux/i2c@1"

/* The caller frees these paths. */
char *sysfs_path(const char *dir, const char *name);
char *root_path(const char *path);
char *tree_path_of(const char *device);

bool sysfs_has(const char *dir, const char *name);
bool root_has(const char *path);
void wait_for_udev(void);

#endif
