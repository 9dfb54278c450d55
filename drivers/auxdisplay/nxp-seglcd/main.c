// SPDX-License-Identifier: GPL-2.0
/* NXP PCF8576, PCF8553, ROHM BU9796 and similar I2C segment LCD controllers */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/pm.h>

#include "frontend/frontend.h"
#include "fw/fw.h"

struct seglcd {
	struct seglcd_state state;	/* the device's driver data */
	struct seglcd_power power;
	struct seglcd_bus bus;
};

static struct seglcd *seglcd_of(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct seglcd, state);
}

/* Everything is device-managed, and so undone from the last step to the first. */
static int seglcd_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct seglcd_state *state;
	struct seglcd *lcd;
	int ret;

	lcd = devm_kzalloc(dev, sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	lcd->bus.dev = dev;
	lcd->bus.part = seglcd_find_part(client);
	if (!lcd->bus.part)
		return dev_err_probe(dev, -ENODEV, "name the part without \"nxp,\" or \"rohm,\"\n");

	state = &lcd->state;
	seglcd_state_init(state, &lcd->bus);
	dev_set_drvdata(dev, state);

	ret = seglcd_fw_chips(state);
	if (ret)
		return ret;

	ret = seglcd_fw_cascades(&lcd->bus);
	if (ret)
		return ret;

	ret = seglcd_fw_lines(state);
	if (ret)
		return ret;

	ret = seglcd_fw_icons(state);
	if (ret)
		return ret;

	ret = seglcd_power_init(&lcd->power, &lcd->bus);
	if (ret)
		return ret;

	/* From here on devices are registered. Deferring after that would probe without end. */
	ret = seglcd_state_start(state);
	if (ret)
		return ret;

	ret = seglcd_lines_register(state);
	if (ret)
		return ret;

	ret = seglcd_leds_register(state);
	if (ret)
		return ret;

	ret = seglcd_charlcd_attach(state);
	if (ret)
		return ret;

	return seglcd_ram_register(state);
}

/* What was last written stays on the glass, unless its clock is about to stop. */
static void seglcd_shutdown(struct i2c_client *client)
{
	struct seglcd *lcd = seglcd_of(&client->dev);

	seglcd_blink_end_lit(&lcd->state);
	seglcd_worker_sync(&lcd->state.worker);
	seglcd_worker_stop(&lcd->state.worker, lcd->bus.external_clock);
}

static int seglcd_suspend(struct device *dev)
{
	struct seglcd *lcd = seglcd_of(dev);

	seglcd_worker_stop(&lcd->state.worker, true);
	seglcd_power_off(&lcd->power);
	return 0;
}

static int seglcd_resume(struct device *dev)
{
	struct seglcd *lcd = seglcd_of(dev);
	int ret;

	ret = seglcd_power_on(&lcd->power);
	if (ret) {
		dev_err(dev, "cannot turn on the supplies and clock (%pe)\n", ERR_PTR(ret));
		seglcd_worker_give_up(&lcd->state.worker);
		return ret;
	}

	seglcd_worker_start(&lcd->state.worker);
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(seglcd_pm_ops, seglcd_suspend, seglcd_resume);

static const struct attribute_group *seglcd_groups[] = {
	&seglcd_status_group,
	&seglcd_settings_group,
	&seglcd_blink_group,
	NULL
};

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
