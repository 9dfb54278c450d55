// SPDX-License-Identifier: GPL-2.0
/* The parts, and the names that select them. What is not known of a part is left out. */

#include <linux/i2c.h>
#include <linux/kernel.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/string.h>

#include "internal.h"

static const u8 seglcd_pcf85132_rates[] = { 60, 65, 70, 75, 80, 85, 90, 0 };
static const u8 seglcd_registers_rates[] = { 32, 64, 96, 128, 0 };
static const u8 seglcd_rohm_rates[] = { 53, 64, 71, 80, 0 };
static const u8 seglcd_holtek_rates[] = { 80, 160, 0 };

#define PCF8576_SET(nr_outputs, low_address, nr_subaddresses)				\
	.set = &seglcd_pcf8576_set, .outputs = (nr_outputs), .address = (low_address),	\
	.addresses = 2, .subaddresses = (nr_subaddresses)

#define REGISTERS_SET(nr_outputs, nr_addresses)						\
	.set = &seglcd_registers_set, .outputs = (nr_outputs), .address = 0x38,		\
	.addresses = (nr_addresses), .subaddresses = 1, .frame_hz = 64,			\
	.frame_rates = seglcd_registers_rates

#define ROHM_SET(nr_outputs)								\
	.set = &seglcd_rohm_set, .outputs = (nr_outputs), .address = 0x3e,		\
	.addresses = 1, .subaddresses = 1, .frame_hz = 80,				\
	.frame_rates = seglcd_rohm_rates, .flags = SEGLCD_BLINKS | SEGLCD_VLCD_BELOW_VDD

#define HOLTEK_SET(nr_outputs, its_address, its_flags)					\
	.set = &seglcd_holtek_set, .outputs = (nr_outputs), .address = (its_address),	\
	.addresses = 1, .subaddresses = 1, .frame_hz = 80,				\
	.frame_rates = seglcd_holtek_rates,						\
	.flags = SEGLCD_BLINKS | SEGLCD_POWER_ON_RESET | (its_flags)

#define PART(name, ...) { .compatible = name, .data = &(const struct seglcd_part){ __VA_ARGS__ } }

const struct of_device_id seglcd_of_match[] = {
	PART("nxp,pca85132", PCF8576_SET(160, 0x38, 4), .frame_hz = 75, .frame_clocks = 24,
	     .frame_rates = seglcd_pcf85132_rates,
	     .flags = SEGLCD_CONTROL_BYTE | SEGLCD_SPLIT_POINTER | SEGLCD_RUNS_ON | SEGLCD_BLINKS),
	PART("nxp,pca85133", PCF8576_SET(80, 0x38, 8),
	     .flags = SEGLCD_CONTROL_BYTE | SEGLCD_RUNS_ON | SEGLCD_BLINKS),
	PART("nxp,pca85134", PCF8576_SET(60, 0x38, 8), .frame_hz = 82,
	     .flags = SEGLCD_CONTROL_BYTE | SEGLCD_BLINKS),
	PART("nxp,pca85162", PCF8576_SET(32, 0x38, 8), .flags = SEGLCD_BLINKS),
	PART("nxp,pca85176", PCF8576_SET(40, 0x38, 8),
	     .flags = SEGLCD_RUNS_ON | SEGLCD_BLINKS | SEGLCD_POWER_ON_RESET),
	PART("nxp,pca85232", PCF8576_SET(160, 0x38, 4),
	     .flags = SEGLCD_CONTROL_BYTE | SEGLCD_SPLIT_POINTER | SEGLCD_RUNS_ON | SEGLCD_BLINKS),
	PART("nxp,pca85233", PCF8576_SET(80, 0x38, 8),
	     .flags = SEGLCD_CONTROL_BYTE | SEGLCD_BLINKS),
	PART("nxp,pca85276", PCF8576_SET(40, 0x38, 4), .frame_hz = 200, .frame_clocks = 24,
	     .flags = SEGLCD_RUNS_ON | SEGLCD_BLINKS),
	PART("nxp,pca8533", PCF8576_SET(80, 0x38, 8), .flags = SEGLCD_CONTROL_BYTE | SEGLCD_BLINKS),
	PART("nxp,pca8534a", PCF8576_SET(60, 0x38, 8),
	     .flags = SEGLCD_CONTROL_BYTE | SEGLCD_BLINKS),
	PART("nxp,pca8576c", PCF8576_SET(40, 0x38, 8),
	     .flags = SEGLCD_BLINKS | SEGLCD_VLCD_BELOW_VDD),
	PART("nxp,pca8576f", PCF8576_SET(40, 0x38, 8), .frame_hz = 200, .flags = SEGLCD_BLINKS),
	PART("nxp,pce85133aug", PCF8576_SET(80, 0x38, 1), .frame_hz = 150, .frame_clocks = 24,
	     .flags = SEGLCD_CONTROL_BYTE | SEGLCD_INIT_RAM),
	PART("nxp,pcf85132", PCF8576_SET(160, 0x38, 4), .frame_hz = 75, .frame_clocks = 24,
	     .frame_rates = seglcd_pcf85132_rates,
	     .flags = SEGLCD_CONTROL_BYTE | SEGLCD_SPLIT_POINTER | SEGLCD_RUNS_ON | SEGLCD_BLINKS |
		      SEGLCD_POWER_ON_RESET),
	PART("nxp,pcf85133", PCF8576_SET(80, 0x38, 8),
	     .flags = SEGLCD_CONTROL_BYTE | SEGLCD_RUNS_ON | SEGLCD_BLINKS | SEGLCD_POWER_ON_RESET),
	PART("nxp,pcf85134", PCF8576_SET(60, 0x38, 8), .frame_hz = 82,
	     .flags = SEGLCD_CONTROL_BYTE | SEGLCD_BLINKS),
	PART("nxp,pcf85162", PCF8576_SET(32, 0x38, 8), .flags = SEGLCD_BLINKS),
	PART("nxp,pcf85176", PCF8576_SET(40, 0x38, 8), .frame_hz = 77, .frame_clocks = 24,
	     .flags = SEGLCD_RUNS_ON | SEGLCD_BLINKS | SEGLCD_POWER_ON_RESET),
	PART("nxp,pcf8533", PCF8576_SET(80, 0x38, 8), .frame_hz = 64, .frame_clocks = 24,
	     .flags = SEGLCD_CONTROL_BYTE | SEGLCD_RUNS_ON | SEGLCD_BLINKS | SEGLCD_POWER_ON_RESET),
	PART("nxp,pcf8534a", PCF8576_SET(60, 0x38, 8),
	     .flags = SEGLCD_CONTROL_BYTE | SEGLCD_BLINKS),
	PART("nxp,pcf8562", PCF8576_SET(32, 0x38, 8),
	     .flags = SEGLCD_BLINKS | SEGLCD_POWER_ON_RESET),
	PART("nxp,pcf8566", PCF8576_SET(24, 0x3e, 8),
	     .flags = SEGLCD_RUNS_ON | SEGLCD_BLINKS | SEGLCD_VLCD_BELOW_VDD),
	PART("nxp,pcf8576", PCF8576_SET(40, 0x38, 8),
	     .flags = SEGLCD_RUNS_ON | SEGLCD_BLINKS | SEGLCD_POWER_ON_RESET |
		      SEGLCD_VLCD_BELOW_VDD),
	PART("nxp,pcf8576c", PCF8576_SET(40, 0x38, 8), .frame_hz = 64, .frame_clocks = 2880,
	     .flags = SEGLCD_RUNS_ON | SEGLCD_BLINKS | SEGLCD_POWER_ON_RESET |
		      SEGLCD_VLCD_BELOW_VDD),
	PART("nxp,pcf8576d", PCF8576_SET(40, 0x38, 8), .frame_hz = 77, .frame_clocks = 24,
	     .flags = SEGLCD_RUNS_ON | SEGLCD_BLINKS | SEGLCD_POWER_ON_RESET),
	PART("nxp,pcf8576e", PCF8576_SET(40, 0x38, 8), .frame_hz = 77, .flags = SEGLCD_BLINKS),

	PART("nxp,pca8561", REGISTERS_SET(18, 1)),
	PART("nxp,pcf8551", REGISTERS_SET(36, 1), .flags = SEGLCD_BLINKS),
	PART("nxp,pcf8553", REGISTERS_SET(40, 4), .flags = SEGLCD_BLINKS | SEGLCD_SOFTWARE_RESET),

	PART("rohm,bu9792", ROHM_SET(36)),
	PART("rohm,bu9796", ROHM_SET(20)),

	PART("holtek,ht16c21", HOLTEK_SET(20, 0x38, SEGLCD_THIRD_BIAS_ONLY)),
	PART("holtek,ht16c22", HOLTEK_SET(44, 0x3f, SEGLCD_SHORT_COMMANDS)),
	PART("holtek,ht16c23", HOLTEK_SET(56, 0x3e, SEGLCD_THIRD_BIAS_ONLY)),
	PART("holtek,ht16c24", HOLTEK_SET(72, 0x3d, SEGLCD_THIRD_BIAS_ONLY)),
	PART("vinka,vk2c21", HOLTEK_SET(20, 0x38, SEGLCD_THIRD_BIAS_ONLY)),
	PART("vinka,vk2c22", HOLTEK_SET(44, 0x3f, SEGLCD_SHORT_COMMANDS)),
	PART("vinka,vk2c23", HOLTEK_SET(56, 0x3e, SEGLCD_THIRD_BIAS_ONLY)),
	PART("vinka,vk2c24", HOLTEK_SET(72, 0x3d, SEGLCD_THIRD_BIAS_ONLY)),
	{ }
};
MODULE_DEVICE_TABLE(of, seglcd_of_match);

/* The same without their vendors, for devices that have no compatible */
const struct i2c_device_id seglcd_i2c_ids[] = {
	{ .name = "pca85132" }, { .name = "pca85133" }, { .name = "pca85134" },
	{ .name = "pca85162" }, { .name = "pca85176" }, { .name = "pca85232" },
	{ .name = "pca85233" }, { .name = "pca85276" }, { .name = "pca8533" },
	{ .name = "pca8534a" }, { .name = "pca8576c" }, { .name = "pca8576f" },
	{ .name = "pce85133aug" }, { .name = "pcf85132" }, { .name = "pcf85133" },
	{ .name = "pcf85134" }, { .name = "pcf85162" }, { .name = "pcf85176" },
	{ .name = "pcf8533" }, { .name = "pcf8534a" }, { .name = "pcf8562" },
	{ .name = "pcf8566" }, { .name = "pcf8576" }, { .name = "pcf8576c" },
	{ .name = "pcf8576d" }, { .name = "pcf8576e" },
	{ .name = "pca8561" }, { .name = "pcf8551" }, { .name = "pcf8553" },
	{ .name = "bu9792" }, { .name = "bu9796" },
	{ .name = "ht16c21" }, { .name = "ht16c22" }, { .name = "ht16c23" },
	{ .name = "ht16c24" }, { .name = "vk2c21" }, { .name = "vk2c22" },
	{ .name = "vk2c23" }, { .name = "vk2c24" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, seglcd_i2c_ids);

/* The part that a device's compatible names, or else its I2C id; or NULL */
const struct seglcd_part *seglcd_find_part(const struct i2c_client *client)
{
	const struct seglcd_part *part = device_get_match_data(&client->dev);

	for (const struct of_device_id *id = seglcd_of_match; !part && id->data; id++)
		if (!strcmp(client->name, strchr(id->compatible, ',') + 1))
			part = id->data;
	return part;
}

/* Write numbers that end in 0 as "1, 2 or 3", and return @list. */
const char *seglcd_list_numbers(const u8 *numbers, char list[SEGLCD_LIST_SIZE])
{
	int len = 0;

	for (; *numbers; numbers++)
		len += scnprintf(&list[len], SEGLCD_LIST_SIZE - len, "%s%u",
				 !len ? "" : numbers[1] ? ", " : " or ", *numbers);
	return list;
}
