// SPDX-License-Identifier: GPL-2.0
/* Icons and gauges as LED class devices */

#include <linux/bitops.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/leds.h>
#include <linux/sysfs.h>

#include "state.h"

static void icon_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct seglcd_icon *icon = container_of(led, struct seglcd_icon, led);
	struct seglcd *lcd = icon->lcd;

	guard(spinlock_irqsave)(&lcd->lock);
	for (unsigned int i = 0; i < icon->nr_cells; i++)
		__assign_bit(icon->cells[i] + seglcd_bank_row(lcd->input_bank), lcd->ram,
			     brightness > (icon->gauge ? i : 0));
	seglcd_kick(lcd);
}

/* From the picture, as text and "ram" can change an icon's cell too */
static enum led_brightness icon_get(struct led_classdev *led)
{
	struct seglcd_icon *icon = container_of(led, struct seglcd_icon, led);
	struct seglcd *lcd = icon->lcd;
	unsigned int steps = icon->gauge ? icon->nr_cells : 1, lit = 0;

	guard(spinlock_irqsave)(&lcd->lock);
	while (lit < steps && test_bit(icon->cells[lit] + seglcd_bank_row(lcd->input_bank), lcd->ram))
		lit++;
	return lit;
}

/* The LED core drops the trigger before its files, so a write could still set another. */
static void lock_out_writers(void *data)
{
	struct led_classdev *led = data;

	guard(mutex)(&led->led_access);
	led_sysfs_disable(led);
}

static int register_icon(struct seglcd_icon *icon)
{
	struct device *dev = icon->lcd->dev;
	struct led_init_data init_data = {
		.fwnode = icon->fwnode,
		.default_label = icon->name,
		.devicename = dev_name(dev),
		.devname_mandatory = true,
	};
	int ret;

	icon->led.max_brightness = icon->gauge ? icon->nr_cells : 1;
	icon->led.brightness_set = icon_set;
	icon->led.brightness_get = icon_get;

	/* The chips cannot be read, so "keep" has nothing to keep. */
	if (led_init_default_state_get(icon->fwnode) == LEDS_DEFSTATE_ON)
		icon_set(&icon->led, icon->led.max_brightness);

	ret = devm_led_classdev_register_ext(dev, &icon->led, &init_data);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, lock_out_writers, &icon->led);
	if (ret)
		return ret;

	return sysfs_add_link_to_group(&dev->kobj, "icons", &icon->led.dev->kobj, icon->name);
}

int seglcd_icons_register(struct seglcd *lcd)
{
	struct seglcd_icon *icon;
	int ret;

	list_for_each_entry(icon, &lcd->icons, node) {
		ret = register_icon(icon);
		if (ret)
			return dev_err_probe(lcd->dev, ret, "%pfw: cannot add the LED\n",
					     icon->fwnode);
	}
	return 0;
}
