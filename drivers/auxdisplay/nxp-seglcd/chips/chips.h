/* SPDX-License-Identifier: GPL-2.0 */
/* The parts, and the command sets that take chips from what they hold to what is wanted */
#ifndef _NXP_SEGLCD_CHIPS_H
#define _NXP_SEGLCD_CHIPS_H

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/mod_devicetable.h>
#include <linux/ratelimit_types.h>
#include <linux/types.h>

#include "picture.h"

struct device;
struct i2c_client;

/* It blinks by itself. */
#define SEGLCD_BLINKS		BIT(0)
#define SEGLCD_POWER_ON_RESET	BIT(1)
/* The glass sees VDD - VLCD, so turning VLCD off does not darken it. */
#define SEGLCD_VLCD_BELOW_VDD	BIT(2)
#define SEGLCD_THIRD_BIAS_ONLY	BIT(3)

#define SEGLCD_MAX_SUBADDRESSES	8
#define SEGLCD_MAX_CONTRAST	15
#define SEGLCD_LIST_SIZE	48

/* A model of chip */
struct seglcd_part {
	const struct seglcd_set *set;	/* its command set */
	u8 outputs;			/* segment outputs, which are the columns of its RAM */
	u8 address;			/* its lowest I2C address */
	u8 addresses;			/* how many its pins can choose from */
	u8 subaddresses;		/* how many chips can share an I2C address */
	u8 frame_hz;			/* frame rate on its own oscillator; 0 if not known */
	u16 flags;			/* SEGLCD_BLINKS and so on */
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
	u8 contrast;			/* up to SEGLCD_MAX_CONTRAST, the highest voltage */
};

static inline unsigned int seglcd_cascade_columns(const struct seglcd_cascade *cascade)
{
	return cascade->count * cascade->part->outputs;
}

/* On a part with contrast, the output whose pin can be the VLCD input instead */
static inline unsigned int seglcd_vlcd_output(const struct seglcd_part *part)
{
	return part->outputs - 1;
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

/* What the chips should hold */
struct seglcd_snapshot {
	struct seglcd_settings settings;
	unsigned long *picture;
	/* The shown bank has changed since the last snapshot, perhaps back again */
	bool flipped;
	bool refresh;			/* make sure of all that they hold, without a flicker */
};

/* A display's chips, and the way to them */
struct seglcd_bus {
	struct device *dev;
	const struct seglcd_part *part;	/* the part that they all are */
	/* The chips at each address; the first has the clock master */
	struct seglcd_cascade cascades[2];
	unsigned int nr_cascades;
	unsigned int columns;		/* the segment outputs of all chips */
	bool no_ack;			/* their acknowledge is not wired */
	bool frame_inversion;		/* less power, more flicker */
	bool high_drive;		/* for a large glass */
	bool external_vlcd;		/* the board feeds the pin of seglcd_vlcd_output() */
	bool external_clock;		/* they do not run on their own oscillator... */
	unsigned long clock_hz;		/* ...but at this rate, or 0 if it is not known */
	/* Start that clock unless it runs; for a command set with @late_clock */
	int (*start_clock)(struct seglcd_bus *bus);

	struct i2c_client *clients[2];	/* the I2C client of each cascade */
	unsigned int full_len;		/* the longest write that @msg and the adapter allow */
	unsigned int max_len;		/* the same, or less if such writes have failed */
	unsigned int proven_len;	/* the longest that has got through */
	unsigned int doubted_len;	/* one that has failed once */
	unsigned int last_len;		/* the last of this update */
	u8 *msg;			/* the write in the making */
	unsigned int len;
	/* The cascade that @msg is for, or that the failed write was for */
	unsigned int target;
	unsigned int transfers;		/* how many have been made */
	/* The first error of this update; nothing is sent after it */
	int error;
	bool read_failed;		/* that was in a read, not in a write */
	bool try_again;			/* the command set knows a way round it */
	bool started;			/* what the chips hold is known */
	/* The display was enabled, and is not known to be blanked */
	bool may_be_lit;
	struct ratelimit_state log_limit;	/* for faults that can come again and again */
	void *priv;			/* the command set's own */
};

/* A command set. Its operations leave errors in seglcd_bus.error. */
struct seglcd_set {
	unsigned int min_backplanes;	/* the fewest that its parts can drive */
	bool banks;			/* they have a second bank in static and 1:2 */
	bool cascades;			/* several can form one display */
	bool drive_options;		/* they have frame inversion and a high drive */
	bool contrast;			/* they can make and adjust their own VLCD */
	bool no_clock_input;		/* they run only on their own oscillator */
	/* An external clock has to wait until the command set calls seglcd_bus.start_clock. */
	bool late_clock;
	/* Set up seglcd_bus.priv, and call seglcd_bus_init() */
	int (*init)(struct seglcd_bus *bus);
	/* Send what differs from the snapshot; everything, if the chips are not started */
	void (*update)(struct seglcd_bus *bus, const struct seglcd_snapshot *want);
	/* Disable the display, be the chips started or not */
	void (*blank)(struct seglcd_bus *bus);
	/* The period of a blink rate, or 0 if it is not known */
	unsigned int (*blink_ms)(const struct seglcd_bus *bus, unsigned int frame_hz,
				 unsigned int rate);
	/* Log what to check when a probe gets no acknowledge; optional */
	void (*explain_nack)(const struct seglcd_bus *bus);
};

static inline unsigned int seglcd_cells(const struct seglcd_bus *bus)
{
	return seglcd_cell(bus->columns, 0);
}

const struct seglcd_part *seglcd_find_part(const struct i2c_client *client);
const char *seglcd_list_numbers(const u8 *numbers, char list[SEGLCD_LIST_SIZE]);

int seglcd_chips_update(struct seglcd_bus *bus, const struct seglcd_snapshot *want);
int seglcd_chips_blank(struct seglcd_bus *bus);
void seglcd_chips_explain(const struct seglcd_bus *bus);

#endif
