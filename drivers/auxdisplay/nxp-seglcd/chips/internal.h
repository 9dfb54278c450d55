/* SPDX-License-Identifier: GPL-2.0 */
/* What the command sets share */
#ifndef _NXP_SEGLCD_CHIPS_INTERNAL_H
#define _NXP_SEGLCD_CHIPS_INTERNAL_H

#include <linux/bits.h>
#include <linux/types.h>

#include "chips.h"

/* The flags of a part that only its command set looks at */

/* Control bytes frame the commands; otherwise bit 7 of each command does. */
#define SEGLCD_CONTROL_BYTE	BIT(8)
/* Every RAM write opens with initialize-RAM. */
#define SEGLCD_INIT_RAM		BIT(9)
/* The data pointer is loaded in two halves. */
#define SEGLCD_SPLIT_POINTER	BIT(10)
/* A run of data goes on into the chip at the next subaddress. */
#define SEGLCD_RUNS_ON		BIT(11)
/* The code for its software reset is known. */
#define SEGLCD_SOFTWARE_RESET	BIT(12)
/* A command is one byte, with its value in it. */
#define SEGLCD_SHORT_COMMANDS	BIT(13)

extern const struct seglcd_set seglcd_holtek_set;
extern const struct seglcd_set seglcd_pcf8576_set;
extern const struct seglcd_set seglcd_registers_set;
extern const struct seglcd_set seglcd_rohm_set;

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

int seglcd_bus_init(struct seglcd_bus *bus, unsigned int shortest, unsigned int needed);
int seglcd_bus_write(struct seglcd_bus *bus, bool ignore_nack);
int seglcd_bus_read(struct seglcd_bus *bus, u8 reg, u8 *values, unsigned int count);
bool seglcd_is_nack(int err);

/* RAM whose pointer counts columns */

#define SEGLCD_UNKNOWN	(-1)

/* The planner's notes on one column */
struct seglcd_choice {
	u32 column:12;
	u32 put:20;	/* a bit for each state in which a byte should start here */
};

/* The data bytes that one bank of one cascade needs */
struct seglcd_plan {
	const struct seglcd_cascade *cascade;
	unsigned int backplanes;	/* their drive mode */
	/* The chip that takes data, or SEGLCD_UNKNOWN; seglcd_plan_next() keeps it current. */
	int selected;
	/* A bit for each column of @cascade, set where a byte starts */
	unsigned long *starts;
	struct seglcd_choice *choices;	/* scratch, an entry for each column of @cascade */
};

/* Data bytes that follow each other. seglcd_plan_next() sets all from @column on. */
struct seglcd_run {
	const unsigned long *picture;	/* what they are taken from */
	unsigned int backplanes;
	unsigned int bank;
	unsigned int target;		/* the cascade that they are for */
	/* Where they start, counted from the cascade's first column */
	unsigned int column;
	unsigned int bytes;		/* how many there are */
	bool select;			/* the chip at @column has to be selected first */
	bool fills;			/* the last of them just fills a chip that none follows */
	/* The one byte that reaches a chip's last cell in 1:3, and runs past it */
	bool spills;
};

void seglcd_plan(struct seglcd_plan *plan, const unsigned long *dirty);
bool seglcd_plan_next(struct seglcd_plan *plan, struct seglcd_run *run);

/* Bytes of framing that each command, and a write's data, carry with them */
static inline unsigned int seglcd_framing(const struct seglcd_part *part)
{
	return part->flags & SEGLCD_CONTROL_BYTE ? 1 : 0;
}

static inline unsigned int seglcd_command_size(const struct seglcd_part *part)
{
	return 1 + seglcd_framing(part);
}

/* Bytes between the address and the first data byte, on a selected chip */
static inline unsigned int seglcd_header_size(const struct seglcd_part *part)
{
	unsigned int commands = part->flags & (SEGLCD_INIT_RAM | SEGLCD_SPLIT_POINTER) ? 2 : 1;

	return commands * seglcd_command_size(part) + seglcd_framing(part);
}

u8 seglcd_pack(const struct seglcd_run *run, unsigned int column, unsigned int bits);
u8 seglcd_run_byte(const struct seglcd_bus *bus, const struct seglcd_run *run);
void seglcd_stream_flush(struct seglcd_bus *bus);
bool seglcd_stream_reserve(struct seglcd_bus *bus, unsigned int target, unsigned int size);
void seglcd_stream_command(struct seglcd_bus *bus, unsigned int target, u8 cmd);
bool seglcd_stream_open_data(struct seglcd_bus *bus, unsigned int target);
void seglcd_stream_data(struct seglcd_bus *bus, struct seglcd_run *run);

/* RAM whose pointer counts bytes */

#define SEGLCD_MAX_BYTES	36

struct seglcd_bytes {
	u8 held[SEGLCD_MAX_BYTES];	/* what the chip holds... */
	u64 known;			/* ...at the addresses whose bits are set here */
	u8 command;			/* what comes before the pointer, unless it is 0 */
};

void seglcd_bytes_write(struct seglcd_bus *bus, u8 command, u8 pointer, const u8 *values,
			unsigned int count);
void seglcd_bytes_sync(struct seglcd_bus *bus, struct seglcd_bytes *bytes, const u8 *values,
		       unsigned int at, unsigned int end);

#endif
