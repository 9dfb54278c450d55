/* SPDX-License-Identifier: GPL-2.0 */
/* The guest with two CPUs cannot suspend, so the test module calls the driver itself. */
#include <linux/pm.h>

#undef pm_sleep_ptr
#define pm_sleep_ptr(pointer)	(pointer)
