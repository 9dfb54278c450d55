/* SPDX-License-Identifier: GPL-2.0 */
/* What is known of a part, and which chips a display has */
#ifndef _NXP_SEGLCD_CHIPS_H
#define _NXP_SEGLCD_CHIPS_H

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/mod_devicetable.h>
#include <linux/types.h>

/* It blinks by itself. */
#define SEGLCD_BLINKS		BIT(0)
#define SEGLCD_POWER_ON_RESET	BIT(1)
/* The glass sees VDD - VLCD, so turning VLCD off does not darken it. */
#define SEGLCD_VLCD_BELOW_VDD	BIT(2)

/* Only a part's command set looks at the flags from here on. */

/* Control bytes frame the commands; otherwise bit 7 of each command does. */
#define SEGLCD_CONTROL_BYTE	BIT(3)
/* Every RAM write opens with initialize-RAM. */
#define SEGLCD_INIT_RAM		BIT(4)
/* The data pointer is loaded in two halves. */
#define SEGLCD_SPLIT_POINTER	BIT(5)
/* A run of data goes on into the chip at the next subaddress. */
#define SEGLCD_RUNS_ON		BIT(6)
/* The code for its software reset is known. */
#define SEGLCD_SOFTWARE_RESET	BIT(7)

#define SEGLCD_MAX_SUBADDRESSES	8

/* A model of chip */
struct seglcd_part {
	const struct seglcd_set *set;	/* its command set */
	u8 outputs;			/* segment outputs, which are the columns of its RAM */
	u8 address;			/* its lowest I2C address */
	u8 addresses;			/* how many its pins can choose from */
	u8 subaddresses;		/* how many chips can share an I2C address */
	u8 flags;			/* SEGLCD_BLINKS and so on */
	u8 frame_hz;			/* frame rate on its own oscillator; 0 if not known */
	/* Periods of an external clock in one frame; 0 if not known */
	u16 frame_clocks;
	/* Those that it can be set to, rising and ending in 0; or NULL */
	const u8 *frame_rates;
};

/* The chips at one I2C address, be it only one */
struct seglcd_cascade {
	const struct seglcd_part *part;	/* the part that they all are */
	u16 address;			/* that address */
	unsigned int first;		/* the display's column that is the first chip's S0 */
	unsigned int count;		/* how many there are */
	u8 subaddress[SEGLCD_MAX_SUBADDRESSES];	/* their subaddresses, rising */
};

/* All that a chip holds besides its RAM */
struct seglcd_settings {
	u8 backplanes;			/* 1 to 4 */
	u8 bank;			/* the bank shown */
	u8 blink_rate;			/* 0 for none, or 1 to 3 from fast to slow */
	bool blink_banks;		/* the chip blinks by swapping banks, not by going dark */
	bool half_bias;			/* 1/2 bias, not 1/3 */
	bool enable;			/* the display is on */
	u8 frame_hz;			/* frame rate on the chip's own oscillator */
};

static inline unsigned int seglcd_cascade_columns(const struct seglcd_cascade *cascade)
{
	return cascade->count * cascade->part->outputs;
}

/* The index of @hz in a part's frame rates, or -EINVAL */
static inline int seglcd_find_frame_rate(const struct seglcd_part *part, unsigned int hz)
{
	for (int i = 0; part->frame_rates[i]; i++)
		if (part->frame_rates[i] == hz)
			return i;
	return -EINVAL;
}

extern const struct of_device_id seglcd_of_match[];
extern const struct i2c_device_id seglcd_i2c_ids[];

#endif
