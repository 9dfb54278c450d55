// SPDX-License-Identifier: GPL-2.0
/*
 * The optional supplies and external clock. Two things ruin a glass, as they
 * put DC on it: one supply without the other, and a lit display with no clock.
 */

#include <linux/clk.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "delivery.h"

/* The chips ignore the bus for this long after power-on. */
#define RESET_US	1000

static int seglcd_supply_hold(struct seglcd_supply *supply)
{
	int ret = supply->regulator && !supply->held ? regulator_enable(supply->regulator) : 0;

	supply->held = supply->regulator && !ret;
	return ret;
}

static void seglcd_supply_release(struct seglcd_supply *supply)
{
	if (supply->held)
		regulator_disable(supply->regulator);
	supply->held = false;
}

/* A supply may have other users, and one that is not described is always on. */
static bool seglcd_supply_is_on(const struct seglcd_supply *supply)
{
	return !supply->regulator || regulator_is_enabled(supply->regulator);
}

static void seglcd_stop_clock_if_dark(struct seglcd_power *power)
{
	bool from_vdd = power->bus->part->flags & SEGLCD_VLCD_BELOW_VDD;
	const struct seglcd_supply *drive = from_vdd ? &power->vdd : &power->vlcd;

	if (!power->clk_on || (power->bus->may_be_lit && seglcd_supply_is_on(drive)))
		return;

	clk_disable_unprepare(power->clk);
	power->clk_on = false;
}

static void seglcd_stop_clock_or_warn(struct seglcd_power *power)
{
	seglcd_stop_clock_if_dark(power);
	if (power->clk_on)
		dev_warn(power->bus->dev, "the display may still be lit, so its clock stays on\n");
}

static void seglcd_release_all(struct seglcd_power *power)
{
	seglcd_supply_release(&power->vlcd);
	seglcd_stop_clock_if_dark(power);
	seglcd_supply_release(&power->vdd);
	seglcd_stop_clock_or_warn(power);
}

/* Turn off both supplies, or neither. Only trying tells whether one will go off. */
void seglcd_power_off(struct seglcd_power *power)
{
	if (power->vdd.held && power->vlcd.held) {
		seglcd_supply_release(&power->vlcd);
		if (!power->bus->may_be_lit)
			seglcd_stop_clock_if_dark(power);
		if (power->one_rail || !seglcd_supply_is_on(&power->vlcd))
			seglcd_supply_release(&power->vdd);

		if (seglcd_supply_is_on(&power->vdd) && !power->one_rail &&
		    (seglcd_supply_hold(&power->vdd) || seglcd_supply_hold(&power->vlcd)))
			dev_err(power->bus->dev, "cannot keep both supplies on\n");
	}
	seglcd_stop_clock_or_warn(power);
}

int seglcd_power_on(struct seglcd_power *power)
{
	bool kept_on = power->vdd.held || power->vlcd.held;
	int ret;

	ret = seglcd_supply_hold(&power->vdd);

	/* A part without a power-on reset may come up lit, so the clock goes before VLCD. */
	if (!ret && power->clk && !power->clk_on) {
		ret = clk_prepare_enable(power->clk);
		power->clk_on = !ret;
	}

	if (!ret)
		ret = seglcd_supply_hold(&power->vlcd);

	if (!ret)
		fsleep(RESET_US);
	else if (!kept_on)
		seglcd_release_all(power);
	return ret;
}

/* The regulator core lets no driver keep a supply on once it is gone. */
static void seglcd_power_release(void *power)
{
	seglcd_release_all(power);
}

/* The optional kind, since a dummy regulator could not tell whether the supply is on. */
static int seglcd_get_supply(struct device *dev, const char *name, struct seglcd_supply *supply)
{
	struct regulator *regulator = devm_regulator_get_optional(dev, name);

	if (regulator == ERR_PTR(-ENODEV))
		return 0;
	if (IS_ERR(regulator))
		return dev_err_probe(dev, PTR_ERR(regulator), "cannot get %s-supply\n", name);

	supply->regulator = regulator;
	return 0;
}

static bool seglcd_has_one_rail(struct device *dev)
{
	u32 vdd, vlcd;

	return !device_property_read_u32(dev, "vdd-supply", &vdd) &&
	       !device_property_read_u32(dev, "vlcd-supply", &vlcd) && vdd == vlcd;
}

int seglcd_power_init(struct seglcd_power *power, struct seglcd_bus *bus)
{
	struct device *dev = bus->dev;
	int ret;

	power->bus = bus;
	ret = seglcd_get_supply(dev, "vdd", &power->vdd);
	if (ret)
		return ret;

	ret = seglcd_get_supply(dev, "vlcd", &power->vlcd);
	if (ret)
		return ret;

	power->one_rail = seglcd_has_one_rail(dev);
	power->clk = devm_clk_get_optional(dev, NULL);
	if (IS_ERR(power->clk))
		return dev_err_probe(dev, PTR_ERR(power->clk), "cannot get the clock\n");

	ret = seglcd_power_on(power);
	if (ret)
		return dev_err_probe(dev, ret, "cannot turn on the supplies and clock\n");

	bus->external_clock = power->clk;
	bus->clock_hz = clk_get_rate(power->clk);
	return devm_add_action_or_reset(dev, seglcd_power_release, power);
}
