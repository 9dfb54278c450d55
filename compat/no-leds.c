// SPDX-License-Identifier: GPL-2.0
/* In place of icons.c, on a kernel without the LED class */

#include "state.h"

int seglcd_icons_register(struct seglcd *lcd)
{
	if (!list_empty(&lcd->icons))
		dev_warn(lcd->dev, "this kernel has no LED class: set icons through \"ram\"\n");

	return 0;
}
