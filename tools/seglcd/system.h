/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_SYSTEM_H
#define SEGLCD_SYSTEM_H

#include "util.h"

#define DRIVER_DIR	"/bus/i2c/drivers/nxp-seglcd"

/* In a Raspberry Pi's tree, up to the Pi 4: the bus of the camera and display connector */
#define CSI_DSI_BUS	"/soc/i2c0mux/i2c@1"

/* The environment can put other directories in their place. @root_dir ends in no slash. */
extern char *root_dir, *sysfs_dir, *driver_dir, *devices_dir, *tree_dir;

void system_init(void);
char *tree_path_of(const char *device);
void wait_for_udev(void);

/* signals.c */
void signals_defer(void);
bool signals_wait(int fd, int64_t ms);
void signals_deliver(void);

#endif
