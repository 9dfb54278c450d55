// SPDX-License-Identifier: GPL-2.0
/*
 * Supplies and a clock for overlays, wired to the emulated chips for as long as
 * their nodes exist. Each has a directory with "enabled", and "fail" to refuse that.
 */

#include <linux/clk-provider.h>
#include <linux/debugfs.h>
#include <linux/err.h>
#include <linux/mod_devicetable.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "emulator/emulator.h"
#include "hooks.h"

#define DEFAULT_CLOCK_HZ	1536

struct hooks_input {
	const char *name;
	unsigned long pins;
	bool enabled;
	bool fail;
	u32 rate;
	struct clk_hw clock;
	struct regulator_desc supply;
};

enum { VDD, VLCD, RAIL, CLOCK };

static struct hooks_input inputs[] = {
	[VDD] = { "vdd", BIT(LCDEMU_VDD) },
	[VLCD] = { "vlcd", BIT(LCDEMU_VLCD) },
	[RAIL] = { "rail", BIT(LCDEMU_VDD) | BIT(LCDEMU_VLCD) },
	[CLOCK] = { "clock", BIT(LCDEMU_CLOCK) },
};

/* The emulator takes one pin at a time: VLCD is the last to rise and the first to fall. */
static void drive_pins(const struct hooks_input *input, enum lcdemu_level level)
{
	for (unsigned int i = 0; i < LCDEMU_INPUTS; i++) {
		unsigned int pin = level == LCDEMU_OFF ? LCDEMU_INPUTS - 1 - i : i;

		if (input->pins & BIT(pin))
			lcdemu_set_input(lcdemu_board(), pin, level);
	}
}

static int input_set(struct hooks_input *input, bool on)
{
	if (on && input->fail)
		return -EIO;

	input->enabled = on;
	drive_pins(input, on ? LCDEMU_ON : LCDEMU_OFF);

	return 0;
}

static int supply_enable(struct regulator_dev *rdev)
{
	return input_set(rdev_get_drvdata(rdev), true);
}

static int supply_disable(struct regulator_dev *rdev)
{
	return input_set(rdev_get_drvdata(rdev), false);
}

static int supply_is_enabled(struct regulator_dev *rdev)
{
	const struct hooks_input *input = rdev_get_drvdata(rdev);

	return input->enabled;
}

static const struct regulator_ops supply_ops = {
	.enable = supply_enable,
	.disable = supply_disable,
	.is_enabled = supply_is_enabled,
};

static int supply_register(struct device *dev, struct hooks_input *input)
{
	const struct regulator_init_data init = {
		.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
		.constraints.always_on = device_property_read_bool(dev, "regulator-always-on"),
	};
	struct regulator_config config = {
		.dev = dev,
		.of_node = dev->of_node,
		.init_data = &init,
		.driver_data = input,
	};

	input->supply = (struct regulator_desc){
		.name = input->name,
		.ops = &supply_ops,
		.type = REGULATOR_VOLTAGE,
		.owner = THIS_MODULE,
	};

	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, &input->supply, &config));
}

/* The gate is in prepare, because telling the emulator sleeps. */
static int clock_prepare(struct clk_hw *hw)
{
	return input_set(container_of(hw, struct hooks_input, clock), true);
}

static void clock_unprepare(struct clk_hw *hw)
{
	input_set(container_of(hw, struct hooks_input, clock), false);
}

static unsigned long clock_recalc_rate(struct clk_hw *hw, unsigned long parent_rate)
{
	return container_of(hw, struct hooks_input, clock)->rate;
}

static const struct clk_ops clock_ops = {
	.prepare = clock_prepare,
	.unprepare = clock_unprepare,
	.recalc_rate = clock_recalc_rate,
};

static int clock_register(struct device *dev, struct hooks_input *input)
{
	struct clk_init_data init = { .name = "nxp-seglcd-hooks", .ops = &clock_ops };

	input->rate = DEFAULT_CLOCK_HZ;
	device_property_read_u32(dev, "clock-frequency", &input->rate);
	input->clock = (struct clk_hw){ .init = &init };

	return devm_clk_hw_register(dev, &input->clock) ?:
	       devm_of_clk_add_hw_provider(dev, of_clk_hw_simple_get, &input->clock);
}

static void input_unwire(void *input)
{
	drive_pins(input, LCDEMU_FIXED);
}

static int input_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct hooks_input *input = (struct hooks_input *)device_get_match_data(dev);
	int ret;

	input_set(input, false);
	ret = devm_add_action_or_reset(dev, input_unwire, input);
	if (ret)
		return ret;

	return input == &inputs[CLOCK] ? clock_register(dev, input) : supply_register(dev, input);
}

static const struct of_device_id input_of_match[] = {
	{ .compatible = "test,nxp-seglcd-vdd", .data = &inputs[VDD] },
	{ .compatible = "test,nxp-seglcd-vlcd", .data = &inputs[VLCD] },
	{ .compatible = "test,nxp-seglcd-rail", .data = &inputs[RAIL] },
	{ .compatible = "test,nxp-seglcd-clock", .data = &inputs[CLOCK] },
	{ }
};

static struct platform_driver input_driver = {
	.driver = {
		.name = "nxp-seglcd-hooks",
		.of_match_table = input_of_match,
	},
	.probe = input_probe,
};

int hooks_inputs_init(struct dentry *dir)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(inputs); i++) {
		struct dentry *own = debugfs_create_dir(inputs[i].name, dir);

		debugfs_create_bool("enabled", 0444, own, &inputs[i].enabled);
		debugfs_create_bool("fail", 0644, own, &inputs[i].fail);
	}

	return platform_driver_register(&input_driver);
}

void hooks_inputs_exit(void)
{
	platform_driver_unregister(&input_driver);
}
