// SPDX-License-Identifier: GPL-2.0
/* Icons and gauges as LED class devices */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/leds.h>
#include <linux/sysfs.h>

#include "frontend.h"

struct seglcd_led {
	struct led_classdev cdev;
	struct seglcd_icon *icon;
};

static const struct attribute_group seglcd_icons_directory = SEGLCD_DIRECTORY("icons");

static void seglcd_led_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	seglcd_icon_set(container_of(cdev, struct seglcd_led, cdev)->icon, brightness,
			READ_ONCE(cdev->trigger));
}

static enum led_brightness seglcd_led_get(struct led_classdev *cdev)
{
	return seglcd_icon_get(container_of(cdev, struct seglcd_led, cdev)->icon);
}

/* The LED core drops the trigger before its files, so a write could still set another. */
static void seglcd_led_lock_out(void *data)
{
	struct led_classdev *cdev = data;

	guard(mutex)(&cdev->led_access);
	led_sysfs_disable(cdev);
}

static int seglcd_add_led(struct device *dev, struct seglcd_icon *icon)
{
	struct led_init_data init_data = {
		.fwnode = icon->fwnode,
		.default_label = icon->name,
		.devicename = dev_name(dev),
		.devname_mandatory = true,
	};
	struct seglcd_led *led;
	int ret;

	led = devm_kzalloc(dev, sizeof(*led), GFP_KERNEL);
	if (!led)
		return -ENOMEM;

	led->icon = icon;
	led->cdev.max_brightness = icon->gauge ? icon->nr_cells : 1;
	led->cdev.brightness_set = seglcd_led_set;
	led->cdev.brightness_get = seglcd_led_get;

	/* The probe has cleared the glass, so "keep" has nothing to keep. */
	if (led_init_default_state_get(icon->fwnode) == LEDS_DEFSTATE_ON)
		seglcd_icon_set(icon, led->cdev.max_brightness, false);

	ret = devm_led_classdev_register_ext(dev, &led->cdev, &init_data);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, seglcd_led_lock_out, &led->cdev);
	if (ret)
		return ret;

	return sysfs_add_link_to_group(&dev->kobj, seglcd_icons_directory.name,
				       &led->cdev.dev->kobj, icon->name);
}

int seglcd_leds_register(struct seglcd_state *state)
{
	struct device *dev = state->bus->dev;
	struct seglcd_icon *icon;
	int ret;

	ret = devm_device_add_group(dev, &seglcd_icons_directory);
	if (ret)
		return ret;

	list_for_each_entry(icon, &state->icons, node) {
		ret = seglcd_add_led(dev, icon);
		if (ret)
			return dev_err_probe(dev, ret, "%pfw: cannot add the LED\n", icon->fwnode);
	}
	return 0;
}
