// SPDX-License-Identifier: GPL-2.0
/* In place of leds.c, on a kernel without the LED class */

#include <linux/device.h>

#include "frontend/frontend.h"

static const struct attribute_group seglcd_icons_directory = SEGLCD_DIRECTORY("icons");

int seglcd_leds_register(struct seglcd_state *state)
{
	struct device *dev = state->bus->dev;

	if (!list_empty(&state->icons))
		dev_warn(dev, "this kernel has no LED class: set icons through \"ram\"\n");

	return devm_device_add_group(dev, &seglcd_icons_directory);
}
