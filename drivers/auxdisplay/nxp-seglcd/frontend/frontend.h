/* SPDX-License-Identifier: GPL-2.0 */
/* The front ends: each parses, calls a setter of the wanted state, and formats. */
#ifndef _NXP_SEGLCD_FRONTEND_H
#define _NXP_SEGLCD_FRONTEND_H

#include <linux/dev_printk.h>
#include <linux/sysfs.h>

#include "state/state.h"

/* Log why a value that was written is refused. */
#define seglcd_bad_value(dev, fmt, ...) ({			\
	dev_warn_ratelimited(dev, fmt "\n", ##__VA_ARGS__);	\
	-EINVAL;						\
})

/* A directory that gets its links during the probe, and so cannot wait for dev_groups */
#define SEGLCD_DIRECTORY(dir)	{ .name = (dir), .attrs = (struct attribute *[]){ NULL } }

extern const struct attribute_group seglcd_settings_group;
extern const struct attribute_group seglcd_ram_group;

int seglcd_match_word(const char *const *words, size_t count, const char *buf);

int seglcd_lines_register(struct seglcd_state *state);
int seglcd_leds_register(struct seglcd_state *state);
int seglcd_charlcd_attach(struct seglcd_state *state);

#endif
