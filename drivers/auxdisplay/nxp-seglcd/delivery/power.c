// SPDX-License-Identifier: GPL-2.0
/*
 * The optional supplies and external clock. Two things ruin a glass, as they
 * put DC on it: one supply without the other, and a lit display with no clock.
 */

#include <linux/clk.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/regulator/consumer.h>
#include <linux/xarray.h>

#include "delivery.h"

/* The chips ignore the bus for this long after power-on. */
#define RESET_US	1000

/* A regulator may itself be on a bus that glitches. */
#define SWITCH_TRIES	3

/*
 * The clocks that a driver had to leave running when it went, indexed by the device,
 * to which each holds a reference. The device's next probe takes its clock over.
 */
static DEFINE_XARRAY(seglcd_left_clocks);

static int seglcd_supply_hold(struct seglcd_supply *supply, bool hold)
{
	int ret, tries = SWITCH_TRIES;

	if (!supply->regulator || supply->held == hold)
		return 0;

	if (hold)
		supply->shared = regulator_is_enabled(supply->regulator) > 0;
	do {
		ret = hold ? regulator_enable(supply->regulator) :
			     regulator_disable(supply->regulator);
	} while (ret && --tries);

	if (!ret)
		supply->held = hold;
	return ret;
}

/* One that is not described is always on. If it cannot tell, go by what is known of it. */
static bool seglcd_supply_is_on(const struct seglcd_supply *supply)
{
	int ret = supply->regulator ? regulator_is_enabled(supply->regulator) : 1;

	return ret < 0 ? supply->held || supply->shared : ret;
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

/*
 * Release VLCD and then VDD. If either stays on, take both again; with @let_go, only
 * if it stays on because it could not be released.
 */
static void seglcd_release_supplies(struct seglcd_power *power, bool let_go)
{
	bool had_vlcd = power->vlcd.held;

	if (seglcd_supply_hold(&power->vlcd, false))
		return;

	if (!power->bus->may_be_lit)
		seglcd_stop_clock_if_dark(power);
	if (let_go || !seglcd_supply_is_on(&power->vlcd))
		seglcd_supply_hold(&power->vdd, false);

	if (!power->vdd.held && (let_go || !seglcd_supply_is_on(&power->vdd)))
		return;
	if (seglcd_supply_hold(&power->vdd, true) || seglcd_supply_hold(&power->vlcd, had_vlcd))
		dev_err(power->bus->dev, "cannot keep both supplies on\n");
}

static void seglcd_power_down(struct seglcd_power *power, bool let_go)
{
	/* VLCD has to go first, so it is left alone unless VDD can be expected to follow. */
	if (let_go || (power->vdd.held && power->vlcd.held && !power->vdd.shared))
		seglcd_release_supplies(power, let_go);

	power->on = false;
	seglcd_stop_clock_if_dark(power);
	if (power->clk_on)
		dev_warn(power->bus->dev, "the display may still be lit, so its clock stays on\n");
}

/* Turn off both supplies, or neither. One rail does that by itself. */
void seglcd_power_off(struct seglcd_power *power)
{
	seglcd_power_down(power, power->one_rail);
}

int seglcd_power_start_clock(struct seglcd_power *power)
{
	if (power->clk_on || !power->clk)
		return 0;

	power->error = clk_prepare_enable(power->clk);
	power->clk_on = !power->error;
	return power->error;
}

int seglcd_power_on(struct seglcd_power *power)
{
	bool kept_on = power->vdd.held || power->vlcd.held;
	int ret;

	power->error = 0;
	if (power->on)
		return 0;

	ret = seglcd_supply_hold(&power->vdd, true);
	/* A part without a power-on reset may come up lit, so the clock goes before VLCD. */
	if (!ret && !power->bus->part->set->late_clock)
		ret = seglcd_power_start_clock(power);
	if (!ret)
		ret = seglcd_supply_hold(&power->vlcd, true);

	if (!ret)
		fsleep(RESET_US);
	else if (!kept_on)
		seglcd_power_down(power, true);

	power->on = !ret;
	power->error = ret;
	return ret;
}

/* The regulator core lets no driver keep a supply on once it is gone. */
static void seglcd_power_release(void *data)
{
	struct seglcd_power *power = data;
	struct device *dev = power->bus->dev;

	seglcd_power_down(power, true);
	if (power->clk_on &&
	    !xa_insert(&seglcd_left_clocks, (unsigned long)dev, power->clk, GFP_KERNEL))
		get_device(dev);
	else
		clk_put(power->clk);
}

/* Drop the note of a clock that was left running. Returns whether that was @clk. */
static bool seglcd_take_left_clock(struct device *dev, struct clk *clk)
{
	struct clk *left = xa_erase(&seglcd_left_clocks, (unsigned long)dev);
	bool same;

	if (!left)
		return false;

	same = clk_is_match(left, clk);
	clk_put(left);
	put_device(dev);
	return same;
}

void seglcd_power_exit(void)
{
	unsigned long dev;
	struct clk *clk;

	xa_for_each(&seglcd_left_clocks, dev, clk)
		seglcd_take_left_clock((struct device *)dev, NULL);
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

	power->one_rail = power->vdd.regulator && power->vlcd.regulator &&
			  regulator_is_equal(power->vdd.regulator, power->vlcd.regulator);

	power->clk = clk_get_optional(dev, NULL);
	if (IS_ERR(power->clk))
		return dev_err_probe(dev, PTR_ERR(power->clk), "cannot get the clock\n");

	power->clk_on = seglcd_take_left_clock(dev, power->clk);
	bus->may_be_lit = power->clk_on;
	ret = devm_add_action_or_reset(dev, seglcd_power_release, power);
	if (ret)
		return ret;

	ret = seglcd_power_on(power);
	if (ret)
		return dev_err_probe(dev, ret, "cannot turn on the supplies and clock\n");

	bus->external_clock = power->clk;
	bus->clock_hz = clk_get_rate(power->clk);
	return 0;
}
