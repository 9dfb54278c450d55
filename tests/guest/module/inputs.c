// SPDX-License-Identifier: GPL-2.0
/*
 * Supplies and a clock for overlays, wired to the emulated chips for as long as
 * their nodes exist. Each has a directory with "enabled", "fail" to refuse that,
 * and "wanted" to stay on as if for another user.
 * Of all calls that can fail, number "fail_nth" does, "fail_times" times in a row.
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
	bool wanted;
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

enum hooks_op { TURN_OFF, TURN_ON, ASK, UNGATE };

static u32 fail_nth, fail_times;

static bool call_fails(const struct hooks_input *input, enum hooks_op op)
{
	static const struct hooks_input *struck_input;
	static enum hooks_op struck_op;

	if (fail_nth && !--fail_nth) {
		struck_input = input;
		struck_op = op;
	}
	if (fail_nth || !fail_times || input != struck_input || op != struck_op)
		return op == TURN_ON && input->fail;

	fail_times--;
	return true;
}

static void input_set(struct hooks_input *input, bool on)
{
	input->enabled = on;
	drive_pins(input, on ? LCDEMU_ON : LCDEMU_OFF);
}

static int input_try_set(struct hooks_input *input, bool on)
{
	if (call_fails(input, on ? TURN_ON : TURN_OFF))
		return -EIO;

	input_set(input, on || input->wanted);

	return 0;
}

static int supply_enable(struct regulator_dev *rdev)
{
	return input_try_set(rdev_get_drvdata(rdev), true);
}

static int supply_disable(struct regulator_dev *rdev)
{
	return input_try_set(rdev_get_drvdata(rdev), false);
}

static int supply_is_enabled(struct regulator_dev *rdev)
{
	const struct hooks_input *input = rdev_get_drvdata(rdev);

	return call_fails(input, ASK) ? -EIO : input->enabled;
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
	return input_try_set(container_of(hw, struct hooks_input, clock), true);
}

static void clock_unprepare(struct clk_hw *hw)
{
	input_set(container_of(hw, struct hooks_input, clock), false);
}

static int clock_enable(struct clk_hw *hw)
{
	return call_fails(container_of(hw, struct hooks_input, clock), UNGATE) ? -EIO : 0;
}

static unsigned long clock_recalc_rate(struct clk_hw *hw, unsigned long parent_rate)
{
	return container_of(hw, struct hooks_input, clock)->rate;
}

static const struct clk_ops clock_ops = {
	.prepare = clock_prepare,
	.unprepare = clock_unprepare,
	.enable = clock_enable,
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
		debugfs_create_bool("wanted", 0644, own, &inputs[i].wanted);
	}
	debugfs_create_u32("fail_nth", 0644, dir, &fail_nth);
	debugfs_create_u32("fail_times", 0644, dir, &fail_times);

	return platform_driver_register(&input_driver);
}

void hooks_inputs_exit(void)
{
	platform_driver_unregister(&input_driver);
}
