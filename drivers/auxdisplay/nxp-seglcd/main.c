// SPDX-License-Identifier: GPL-2.0
/* NXP PCF8533, PCF8576 and similar I2C segment LCD controllers */

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/pm.h>

#include "state.h"

/* Everything is device-managed, and so undone from the last step to the first. */
static int seglcd_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct seglcd *lcd;
	int ret;

	lcd = devm_kzalloc(dev, sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	lcd->dev = dev;
	spin_lock_init(&lcd->lock);
	i2c_set_clientdata(client, lcd);

	lcd->link.chip = i2c_get_match_data(client);
	if (!lcd->link.chip)
		return dev_err_probe(dev, -ENODEV, "name the part without \"nxp,\"\n");

	ret = seglcd_cascade_parse(lcd, client);
	if (ret)
		return ret;

	ret = seglcd_glass_parse(lcd);
	if (ret)
		return ret;

	lcd->ram = devm_bitmap_zalloc(dev, seglcd_cells(lcd), GFP_KERNEL);
	if (!lcd->ram)
		return -ENOMEM;

	ret = seglcd_blink_init(lcd);
	if (ret)
		return ret;

	ret = seglcd_power_init(lcd);
	if (ret)
		return ret;

	/* From here on devices are registered. Deferring after that would probe without end. */
	ret = seglcd_update_init(dev, &lcd->link);
	if (ret)
		return ret;

	ret = seglcd_worker_init(lcd);
	if (ret)
		return ret;

	ret = seglcd_ram_register(lcd);
	if (ret)
		return ret;

	ret = seglcd_add_directories(lcd);
	if (ret)
		return ret;

	ret = seglcd_lines_register(lcd);
	if (ret)
		return ret;

	ret = seglcd_icons_register(lcd);
	if (ret)
		return ret;

	return seglcd_lcd_attach(lcd);
}

/* What was last written stays on the glass, unless its clock is about to stop. */
static void seglcd_shutdown(struct i2c_client *client)
{
	struct seglcd *lcd = i2c_get_clientdata(client);

	/* A timer's blinking must not end in its dark half. */
	scoped_guard(spinlock_irqsave, &lcd->lock)
		if (lcd->blink.running)
			seglcd_blink_set(lcd, 0);

	seglcd_sync(lcd);
	seglcd_worker_stop(lcd, lcd->clk);
}

static int seglcd_suspend(struct device *dev)
{
	struct seglcd *lcd = dev_get_drvdata(dev);

	seglcd_worker_stop(lcd, true);
	seglcd_power_off(lcd);
	return 0;
}

static int seglcd_resume(struct device *dev)
{
	struct seglcd *lcd = dev_get_drvdata(dev);
	int ret;

	ret = seglcd_power_on(lcd);
	if (ret) {
		dev_err(dev, "cannot turn on the supplies and clock (%pe)\n", ERR_PTR(ret));
		seglcd_worker_give_up(lcd);
		return ret;
	}

	seglcd_worker_start(lcd);
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(seglcd_pm_ops, seglcd_suspend, seglcd_resume);

static struct i2c_driver seglcd_driver = {
	.driver = {
		.name = "nxp-seglcd",
		.of_match_table = seglcd_of_match,
		.dev_groups = seglcd_groups,
		.pm = pm_sleep_ptr(&seglcd_pm_ops),
	},
	.probe = seglcd_probe,
	.shutdown = seglcd_shutdown,
	.id_table = seglcd_i2c_ids,
};
module_i2c_driver(seglcd_driver);

MODULE_DESCRIPTION("NXP I2C segment LCD controllers");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("LINEDISP");
