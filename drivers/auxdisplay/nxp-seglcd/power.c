// SPDX-License-Identifier: GPL-2.0
/*
 * The optional supplies and external clock. Two things ruin a glass, as they
 * put DC on it: one supply without the other, and a lit display with no clock.
 */

#include <linux/clk.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/math.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "state.h"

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

static void seglcd_stop_clock_if_dark(struct seglcd *lcd)
{
	bool from_vdd = lcd->link.chip->flags & SEGLCD_VLCD_BELOW_VDD;

	if (!lcd->clk_on ||
	    (lcd->link.may_be_lit && seglcd_supply_is_on(from_vdd ? &lcd->vdd : &lcd->vlcd)))
		return;

	clk_disable_unprepare(lcd->clk);
	lcd->clk_on = false;
}

static void seglcd_stop_clock_or_warn(struct seglcd *lcd)
{
	seglcd_stop_clock_if_dark(lcd);
	if (lcd->clk_on)
		dev_warn(lcd->dev, "the display may still be lit, so its clock stays on\n");
}

static void seglcd_release_all(struct seglcd *lcd)
{
	seglcd_supply_release(&lcd->vlcd);
	seglcd_stop_clock_if_dark(lcd);
	seglcd_supply_release(&lcd->vdd);
	seglcd_stop_clock_or_warn(lcd);
}

/* Turn off both supplies, or neither. Only trying tells whether one will go off. */
void seglcd_power_off(struct seglcd *lcd)
{
	if (lcd->vdd.held && lcd->vlcd.held) {
		seglcd_supply_release(&lcd->vlcd);
		if (!lcd->link.may_be_lit)
			seglcd_stop_clock_if_dark(lcd);
		if (lcd->one_rail || !seglcd_supply_is_on(&lcd->vlcd))
			seglcd_supply_release(&lcd->vdd);

		if (seglcd_supply_is_on(&lcd->vdd) && !lcd->one_rail &&
		    (seglcd_supply_hold(&lcd->vdd) || seglcd_supply_hold(&lcd->vlcd)))
			dev_err(lcd->dev, "one supply stays on, and the other cannot be kept on\n");
	}
	seglcd_stop_clock_or_warn(lcd);
}

int seglcd_power_on(struct seglcd *lcd)
{
	int ret;

	ret = seglcd_supply_hold(&lcd->vdd);

	/* A part without a power-on reset may come up lit, so the clock goes before VLCD. */
	if (!ret && lcd->clk && !lcd->clk_on) {
		ret = clk_prepare_enable(lcd->clk);
		lcd->clk_on = !ret;
	}

	if (!ret)
		ret = seglcd_supply_hold(&lcd->vlcd);

	if (ret)
		seglcd_release_all(lcd);
	else
		fsleep(RESET_US);
	return ret;
}

/* The regulator core lets no driver keep a supply on once it is gone. */
static void release_power(void *lcd)
{
	seglcd_release_all(lcd);
}

/* The optional kind, since a dummy regulator could not tell whether the supply is on. */
static int get_supply(struct device *dev, const char *name, struct seglcd_supply *supply)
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

int seglcd_power_init(struct seglcd *lcd)
{
	unsigned int frame_clocks = lcd->link.chip->frame_clocks;
	struct device *dev = lcd->dev;
	int ret;

	ret = get_supply(dev, "vdd", &lcd->vdd);
	if (ret)
		return ret;

	ret = get_supply(dev, "vlcd", &lcd->vlcd);
	if (ret)
		return ret;

	lcd->one_rail = seglcd_has_one_rail(dev);
	lcd->clk = devm_clk_get_optional(dev, NULL);
	if (IS_ERR(lcd->clk))
		return dev_err_probe(dev, PTR_ERR(lcd->clk), "cannot get the clock\n");

	ret = seglcd_power_on(lcd);
	if (ret)
		return dev_err_probe(dev, ret, "cannot turn on the supplies and clock\n");

	if (frame_clocks)
		lcd->clk_frame_hz = DIV_ROUND_CLOSEST(clk_get_rate(lcd->clk), frame_clocks);

	return devm_add_action_or_reset(dev, release_power, lcd);
}
