// SPDX-License-Identifier: GPL-2.0
/* The parts, and the names that select them. What is not known of a part is left out. */

#include <linux/kernel.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "chips.h"

static const u8 seglcd_pcf85132_rates[] = { 60, 65, 70, 75, 80, 85, 90, 0 };
static const u8 seglcd_registers_rates[] = { 32, 64, 96, 128, 0 };
static const u8 seglcd_rohm_rates[] = { 53, 64, 71, 80, 0 };

#define PCF8576_SET(nr_outputs, low_address, nr_subaddresses)				\
	.set = &seglcd_pcf8576_set, .outputs = (nr_outputs), .address = (low_address),	\
	.addresses = 2, .subaddresses = (nr_subaddresses)

static const struct seglcd_part pca85132 = {
	PCF8576_SET(160, 0x38, 4), .frame_hz = 75, .frame_clocks = 24,
	.frame_rates = seglcd_pcf85132_rates,
	.flags = SEGLCD_CONTROL_BYTE | SEGLCD_SPLIT_POINTER | SEGLCD_RUNS_ON | SEGLCD_BLINKS,
};

static const struct seglcd_part pca85133 = {
	PCF8576_SET(80, 0x38, 8), .flags = SEGLCD_CONTROL_BYTE | SEGLCD_RUNS_ON | SEGLCD_BLINKS,
};

static const struct seglcd_part pca85176 = {
	PCF8576_SET(40, 0x38, 8), .flags = SEGLCD_RUNS_ON | SEGLCD_BLINKS | SEGLCD_POWER_ON_RESET,
};

static const struct seglcd_part pca85232 = {
	PCF8576_SET(160, 0x38, 4),
	.flags = SEGLCD_CONTROL_BYTE | SEGLCD_SPLIT_POINTER | SEGLCD_RUNS_ON | SEGLCD_BLINKS,
};

static const struct seglcd_part pca85276 = {
	PCF8576_SET(40, 0x38, 4), .frame_hz = 200, .frame_clocks = 24,
	.flags = SEGLCD_RUNS_ON | SEGLCD_BLINKS,
};

static const struct seglcd_part pca8533 = {
	PCF8576_SET(80, 0x38, 8), .flags = SEGLCD_CONTROL_BYTE | SEGLCD_BLINKS,
};

static const struct seglcd_part pca8576c = {
	PCF8576_SET(40, 0x38, 8), .flags = SEGLCD_BLINKS | SEGLCD_VLCD_BELOW_VDD,
};

static const struct seglcd_part pca8576f = {
	PCF8576_SET(40, 0x38, 8), .frame_hz = 200, .flags = SEGLCD_BLINKS,
};

static const struct seglcd_part pce85133aug = {
	PCF8576_SET(80, 0x38, 1), .frame_hz = 150, .frame_clocks = 24,
	.flags = SEGLCD_CONTROL_BYTE | SEGLCD_INIT_RAM,
};

static const struct seglcd_part pcf85132 = {
	PCF8576_SET(160, 0x38, 4), .frame_hz = 75, .frame_clocks = 24,
	.frame_rates = seglcd_pcf85132_rates,
	.flags = SEGLCD_CONTROL_BYTE | SEGLCD_SPLIT_POINTER | SEGLCD_RUNS_ON |
		 SEGLCD_BLINKS | SEGLCD_POWER_ON_RESET,
};

static const struct seglcd_part pcf85133 = {
	PCF8576_SET(80, 0x38, 8),
	.flags = SEGLCD_CONTROL_BYTE | SEGLCD_RUNS_ON | SEGLCD_BLINKS | SEGLCD_POWER_ON_RESET,
};

static const struct seglcd_part pcf85134 = {
	PCF8576_SET(60, 0x38, 8), .frame_hz = 82, .flags = SEGLCD_CONTROL_BYTE | SEGLCD_BLINKS,
};

static const struct seglcd_part pcf85162 = {
	PCF8576_SET(32, 0x38, 8), .flags = SEGLCD_BLINKS,
};

static const struct seglcd_part pcf8533 = {
	PCF8576_SET(80, 0x38, 8), .frame_hz = 64, .frame_clocks = 24,
	.flags = SEGLCD_CONTROL_BYTE | SEGLCD_RUNS_ON | SEGLCD_BLINKS | SEGLCD_POWER_ON_RESET,
};

static const struct seglcd_part pcf8534a = {
	PCF8576_SET(60, 0x38, 8), .flags = SEGLCD_CONTROL_BYTE | SEGLCD_BLINKS,
};

static const struct seglcd_part pcf8562 = {
	PCF8576_SET(32, 0x38, 8), .flags = SEGLCD_BLINKS | SEGLCD_POWER_ON_RESET,
};

static const struct seglcd_part pcf8566 = {
	PCF8576_SET(24, 0x3e, 8), .flags = SEGLCD_RUNS_ON | SEGLCD_BLINKS | SEGLCD_VLCD_BELOW_VDD,
};

static const struct seglcd_part pcf8576 = {
	PCF8576_SET(40, 0x38, 8),
	.flags = SEGLCD_RUNS_ON | SEGLCD_BLINKS | SEGLCD_POWER_ON_RESET | SEGLCD_VLCD_BELOW_VDD,
};

static const struct seglcd_part pcf8576c = {
	PCF8576_SET(40, 0x38, 8), .frame_hz = 64, .frame_clocks = 2880,
	.flags = SEGLCD_RUNS_ON | SEGLCD_BLINKS | SEGLCD_POWER_ON_RESET | SEGLCD_VLCD_BELOW_VDD,
};

static const struct seglcd_part pcf8576d = {
	PCF8576_SET(40, 0x38, 8), .frame_hz = 77, .frame_clocks = 24,
	.flags = SEGLCD_RUNS_ON | SEGLCD_BLINKS | SEGLCD_POWER_ON_RESET,
};

static const struct seglcd_part pcf8576e = {
	PCF8576_SET(40, 0x38, 8), .frame_hz = 77, .flags = SEGLCD_BLINKS,
};

#define REGISTERS_SET(nr_outputs, nr_addresses)						\
	.set = &seglcd_registers_set, .outputs = (nr_outputs), .address = 0x38,		\
	.addresses = (nr_addresses), .subaddresses = 1, .frame_hz = 64,			\
	.frame_rates = seglcd_registers_rates

static const struct seglcd_part pca8561 = {
	REGISTERS_SET(18, 1),
};

static const struct seglcd_part pcf8551 = {
	REGISTERS_SET(36, 1), .flags = SEGLCD_BLINKS,
};

static const struct seglcd_part pcf8553 = {
	REGISTERS_SET(40, 4), .flags = SEGLCD_BLINKS | SEGLCD_SOFTWARE_RESET,
};

#define ROHM_SET(nr_outputs)								\
	.set = &seglcd_rohm_set, .outputs = (nr_outputs), .address = 0x3e,		\
	.addresses = 1, .subaddresses = 1, .frame_hz = 80, .frame_rates = seglcd_rohm_rates

static const struct seglcd_part bu9792 = {
	ROHM_SET(36), .flags = SEGLCD_BLINKS | SEGLCD_VLCD_BELOW_VDD,
};

static const struct seglcd_part bu9796 = {
	ROHM_SET(20), .flags = SEGLCD_BLINKS | SEGLCD_VLCD_BELOW_VDD,
};

const struct of_device_id seglcd_of_match[] = {
	{ .compatible = "nxp,pca85132", .data = &pca85132 },
	{ .compatible = "nxp,pca85133", .data = &pca85133 },
	{ .compatible = "nxp,pca85134", .data = &pcf85134 },
	{ .compatible = "nxp,pca85162", .data = &pcf85162 },
	{ .compatible = "nxp,pca85176", .data = &pca85176 },
	{ .compatible = "nxp,pca85232", .data = &pca85232 },
	{ .compatible = "nxp,pca85233", .data = &pca8533 },
	{ .compatible = "nxp,pca85276", .data = &pca85276 },
	{ .compatible = "nxp,pca8533", .data = &pca8533 },
	{ .compatible = "nxp,pca8534a", .data = &pcf8534a },
	{ .compatible = "nxp,pca8561", .data = &pca8561 },
	{ .compatible = "nxp,pca8576c", .data = &pca8576c },
	{ .compatible = "nxp,pca8576f", .data = &pca8576f },
	{ .compatible = "nxp,pce85133aug", .data = &pce85133aug },
	{ .compatible = "nxp,pcf85132", .data = &pcf85132 },
	{ .compatible = "nxp,pcf85133", .data = &pcf85133 },
	{ .compatible = "nxp,pcf85134", .data = &pcf85134 },
	{ .compatible = "nxp,pcf85162", .data = &pcf85162 },
	{ .compatible = "nxp,pcf85176", .data = &pcf8576d },
	{ .compatible = "nxp,pcf8533", .data = &pcf8533 },
	{ .compatible = "nxp,pcf8534a", .data = &pcf8534a },
	{ .compatible = "nxp,pcf8551", .data = &pcf8551 },
	{ .compatible = "nxp,pcf8553", .data = &pcf8553 },
	{ .compatible = "nxp,pcf8562", .data = &pcf8562 },
	{ .compatible = "nxp,pcf8566", .data = &pcf8566 },
	{ .compatible = "nxp,pcf8576", .data = &pcf8576 },
	{ .compatible = "nxp,pcf8576c", .data = &pcf8576c },
	{ .compatible = "nxp,pcf8576d", .data = &pcf8576d },
	{ .compatible = "nxp,pcf8576e", .data = &pcf8576e },
	{ .compatible = "rohm,bu9792", .data = &bu9792 },
	{ .compatible = "rohm,bu9796", .data = &bu9796 },
	{ }
};
MODULE_DEVICE_TABLE(of, seglcd_of_match);

const struct i2c_device_id seglcd_i2c_ids[] = {
	{ .name = "bu9792", .driver_data = (kernel_ulong_t)&bu9792 },
	{ .name = "bu9796", .driver_data = (kernel_ulong_t)&bu9796 },
	{ .name = "pca85132", .driver_data = (kernel_ulong_t)&pca85132 },
	{ .name = "pca85133", .driver_data = (kernel_ulong_t)&pca85133 },
	{ .name = "pca85134", .driver_data = (kernel_ulong_t)&pcf85134 },
	{ .name = "pca85162", .driver_data = (kernel_ulong_t)&pcf85162 },
	{ .name = "pca85176", .driver_data = (kernel_ulong_t)&pca85176 },
	{ .name = "pca85232", .driver_data = (kernel_ulong_t)&pca85232 },
	{ .name = "pca85233", .driver_data = (kernel_ulong_t)&pca8533 },
	{ .name = "pca85276", .driver_data = (kernel_ulong_t)&pca85276 },
	{ .name = "pca8533", .driver_data = (kernel_ulong_t)&pca8533 },
	{ .name = "pca8534a", .driver_data = (kernel_ulong_t)&pcf8534a },
	{ .name = "pca8561", .driver_data = (kernel_ulong_t)&pca8561 },
	{ .name = "pca8576c", .driver_data = (kernel_ulong_t)&pca8576c },
	{ .name = "pca8576f", .driver_data = (kernel_ulong_t)&pca8576f },
	{ .name = "pce85133aug", .driver_data = (kernel_ulong_t)&pce85133aug },
	{ .name = "pcf85132", .driver_data = (kernel_ulong_t)&pcf85132 },
	{ .name = "pcf85133", .driver_data = (kernel_ulong_t)&pcf85133 },
	{ .name = "pcf85134", .driver_data = (kernel_ulong_t)&pcf85134 },
	{ .name = "pcf85162", .driver_data = (kernel_ulong_t)&pcf85162 },
	{ .name = "pcf85176", .driver_data = (kernel_ulong_t)&pcf8576d },
	{ .name = "pcf8533", .driver_data = (kernel_ulong_t)&pcf8533 },
	{ .name = "pcf8534a", .driver_data = (kernel_ulong_t)&pcf8534a },
	{ .name = "pcf8551", .driver_data = (kernel_ulong_t)&pcf8551 },
	{ .name = "pcf8553", .driver_data = (kernel_ulong_t)&pcf8553 },
	{ .name = "pcf8562", .driver_data = (kernel_ulong_t)&pcf8562 },
	{ .name = "pcf8566", .driver_data = (kernel_ulong_t)&pcf8566 },
	{ .name = "pcf8576", .driver_data = (kernel_ulong_t)&pcf8576 },
	{ .name = "pcf8576c", .driver_data = (kernel_ulong_t)&pcf8576c },
	{ .name = "pcf8576d", .driver_data = (kernel_ulong_t)&pcf8576d },
	{ .name = "pcf8576e", .driver_data = (kernel_ulong_t)&pcf8576e },
	{ }
};
MODULE_DEVICE_TABLE(i2c, seglcd_i2c_ids);

/* Write numbers that end in 0 as "1, 2 or 3", and return @list. */
const char *seglcd_list_numbers(const u8 *numbers, char list[SEGLCD_LIST_SIZE])
{
	int len = 0;

	for (; *numbers; numbers++)
		len += scnprintf(&list[len], SEGLCD_LIST_SIZE - len, "%s%u",
				 !len ? "" : numbers[1] ? ", " : " or ", *numbers);
	return list;
}
