/* SPDX-License-Identifier: GPL-2.0 */
/* The command sets, which take chips from what they hold to what is wanted, and their bus */
#ifndef _NXP_SEGLCD_SET_H
#define _NXP_SEGLCD_SET_H

#include <linux/types.h>

#include "chips.h"
#include "picture.h"

struct device;
struct i2c_client;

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
	bool external_clock;		/* they do not run on their own oscillator... */
	unsigned long clock_hz;		/* ...but at this rate, or 0 if it is not known */

	struct i2c_client *clients[2];	/* the I2C client of each cascade */
	unsigned int max_len;		/* the longest write that the adapter and @msg can take */
	u8 *msg;			/* the write in the making */
	unsigned int len;
	/* The cascade that @msg is for, or that the failed write was for */
	unsigned int target;
	unsigned int transfers;		/* how many have been made */
	/* The first error of this update; nothing is sent after it */
	int error;
	bool started;			/* what the chips hold is known */
	/* The display was enabled, and is not known to be blanked */
	bool may_be_lit;
	void *priv;			/* the command set's own */
};

/* A command set. Its operations leave errors in seglcd_bus.error. */
struct seglcd_set {
	unsigned int min_backplanes;	/* the fewest that its parts can drive */
	bool banks;			/* they have a second bank in static and 1:2 */
	bool cascades;			/* several can form one display */
	bool drive_options;		/* they have frame inversion and a high drive */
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

extern const struct seglcd_set seglcd_pcf8576_set;
extern const struct seglcd_set seglcd_registers_set;
extern const struct seglcd_set seglcd_rohm_set;

static inline unsigned int seglcd_cells(const struct seglcd_bus *bus)
{
	return seglcd_cell(bus->columns, 0);
}

/* For parts that blink at 2, 1 or 0.5 Hz on their own oscillator, whatever the frame rate */
static inline unsigned int seglcd_fixed_blink_ms(const struct seglcd_bus *bus,
						 unsigned int frame_hz, unsigned int rate)
{
	return bus->external_clock ? 0 : 250 << rate;
}

/* A blink rate's code on parts that count from the slowest */
static inline unsigned int seglcd_slow_first(unsigned int rate)
{
	return rate ? 4 - rate : 0;
}

int seglcd_bus_init(struct seglcd_bus *bus, unsigned int shortest);
int seglcd_bus_write(struct seglcd_bus *bus, bool ignore_nack);
int seglcd_bus_read(struct seglcd_bus *bus, u8 reg, u8 *values, unsigned int count);
void seglcd_bus_wake(struct seglcd_bus *bus);
bool seglcd_is_nack(int err);

#endif
