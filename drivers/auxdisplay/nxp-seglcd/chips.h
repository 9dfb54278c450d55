/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _NXP_SEGLCD_CHIPS_H
#define _NXP_SEGLCD_CHIPS_H

#include <linux/bits.h>
#include <linux/mod_devicetable.h>
#include <linux/types.h>

/* Control bytes frame the commands; otherwise bit 7 of each command does. */
#define SEGLCD_CONTROL_BYTE	BIT(0)
/* Every RAM write opens with initialize-RAM. */
#define SEGLCD_INIT_RAM		BIT(1)
/* The data pointer is loaded in two halves. */
#define SEGLCD_SPLIT_POINTER	BIT(2)
/* A run of data goes on into the chip at the next subaddress. */
#define SEGLCD_RUNS_ON		BIT(3)
#define SEGLCD_BLINKS		BIT(4)
#define SEGLCD_SETS_FRAME_RATE	BIT(5)
#define SEGLCD_POWER_ON_RESET	BIT(6)
/* The glass sees VDD - VLCD, so turning VLCD off does not darken it. */
#define SEGLCD_VLCD_BELOW_VDD	BIT(7)

#define SEGLCD_MIN_FRAME_HZ	60
#define SEGLCD_MAX_FRAME_HZ	90
#define SEGLCD_FRAME_STEP_HZ	5

#define SEGLCD_MAX_SUBADDRESSES	8

/**
 * struct seglcd_chip - one part of the family
 * @outputs: segment outputs, which are the columns of its RAM
 * @address: I2C address with pin SA0 low
 * @subaddresses: how many chips can share an I2C address
 * @flags: SEGLCD_CONTROL_BYTE and so on
 * @frame_hz: frame rate on its own oscillator; 0 if not known
 * @frame_clocks: periods of an external clock in one frame; 0 if not known
 */
struct seglcd_chip {
	u8 outputs;
	u8 address;
	u8 subaddresses;
	u8 flags;
	u16 frame_hz;
	u16 frame_clocks;
};

/**
 * struct seglcd_chain - the chips at one I2C address
 * @chip: the part that they all are
 * @first: the display's column that is the first chip's S0
 * @count: how many there are
 * @subaddress: their subaddresses, rising
 */
struct seglcd_chain {
	const struct seglcd_chip *chip;
	unsigned int first;
	unsigned int count;
	u8 subaddress[SEGLCD_MAX_SUBADDRESSES];
};

static inline unsigned int seglcd_chain_columns(const struct seglcd_chain *chain)
{
	return chain->count * chain->chip->outputs;
}

static inline bool seglcd_valid_frame_rate(unsigned int hz)
{
	return hz >= SEGLCD_MIN_FRAME_HZ && hz <= SEGLCD_MAX_FRAME_HZ &&
	       hz % SEGLCD_FRAME_STEP_HZ == 0;
}

extern const struct of_device_id seglcd_of_match[];
extern const struct i2c_device_id seglcd_i2c_ids[];

#endif
