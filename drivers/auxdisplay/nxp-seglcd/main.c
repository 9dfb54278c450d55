// SPDX-License-Identifier: GPL-2.0
/* NXP PCF8576, PCF8553, ROHM BU9796 and similar I2C segment LCD controllers */

#include <linux/device.h>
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

static int seglcd_start_clock(struct seglcd_bus *bus)
{
	return seglcd_power_start_clock(&seglcd_of(bus->dev)->power);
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
	lcd->bus.start_clock = seglcd_start_clock;
	lcd->bus.part = seglcd_find_part(client);
	if (!lcd->bus.part)
		return dev_err_probe(dev, -ENODEV, "name the part without its maker\n");

	state = &lcd->state;
	seglcd_state_init(state, &lcd->bus);
	state->worker.power = &lcd->power;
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

	return IS_ENABLED(CONFIG_NXP_SEGLCD_CHARLCD) ? seglcd_charlcd_attach(state) : 0;
}

/* What was last written stays on the glass, unless its clock is about to stop. */
static void seglcd_shutdown(struct i2c_client *client)
{
	struct seglcd *lcd = seglcd_of(&client->dev);

	seglcd_rows_settle(&lcd->state);
	seglcd_blink_end_lit(&lcd->state);
	seglcd_worker_start(&lcd->state.worker);
	seglcd_worker_stop(&lcd->state.worker, lcd->bus.external_clock);
}

static int seglcd_suspend(struct device *dev)
{
	struct seglcd *lcd = seglcd_of(dev);

	seglcd_worker_stop(&lcd->state.worker, true);
	seglcd_power_off(&lcd->power);
	return 0;
}

/* The worker turns the power on, and tries again if that fails. */
static int seglcd_resume(struct device *dev)
{
	seglcd_worker_start(&seglcd_of(dev)->state.worker);
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(seglcd_pm_ops, seglcd_suspend, seglcd_resume);

static const struct attribute_group *seglcd_groups[] = {
	&seglcd_settings_group,
	&seglcd_ram_group,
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

static void seglcd_unregister(struct i2c_driver *driver)
{
	i2c_del_driver(driver);
	seglcd_power_exit();
}
module_driver(seglcd_driver, i2c_add_driver, seglcd_unregister);

MODULE_DESCRIPTION("NXP I2C segment LCD controllers");
MODULE_LICENSE("GPL");
