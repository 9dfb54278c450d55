/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Two models run side by side. chip.c is what the silicon holds, accidents
 * included. rules.c is what a driver is entitled to believe that it holds, so an
 * accident that the driver cannot have seen never counts against it. Each command
 * set adds its share of both.
 */
#ifndef LCDEMU_INTERNAL_H
#define LCDEMU_INTERNAL_H

#include <linux/bitops.h>
#include <linux/cleanup.h>
#include <linux/i2c.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/prandom.h>
#include <linux/wait.h>

#include "emulator.h"

#define LCDEMU_MAX_GROUPS	4
#define LCDEMU_NOWHERE		8	/* a subaddress that no chip has */
#define LCDEMU_KEPT_FAULTS	8

#define PART_RESETS		BIT(0)	/* known to have a power-on reset, which takes 1 ms */
#define PART_NEEDS_START	BIT(1)	/* its data sheet says how to start it without one */
#define PART_BELOW_VDD		BIT(2)	/* the glass sees VDD - VLCD */
#define PART_VDD_FIRST		BIT(3)	/* VLCD without VDD is wrong even for a moment */
#define PART_BLANK_FIRST	BIT(4)	/* it must be disabled before power goes */
#define PART_CLOCK_LAST		BIT(5)	/* its clock may start only once it is chosen */
#define PART_READS_ALONE	BIT(6)	/* a STOP comes between the pointer and a read */
#define PART_OWN(n)		BIT(7 + (n))	/* for each command set to define */

struct lcdemu_part {
	const char *name;
	u8 address;		/* the lowest */
	u8 addresses;
	u8 outputs;
	u8 subaddresses;
	u32 flags;
	u8 frame_hz;		/* if it is fixed, and known */
};

/* Where a message has got to. All zeros at its start. */
struct lcdemu_framing {
	bool announced;		/* an earlier byte has said what comes next */
	bool data;
	bool to_the_end;
	u8 command;		/* that byte, where it names a command */
};

struct lcdemu_group;

/* One message on its way through the rules. Only its first fault is reported. */
struct lcdemu_review {
	struct lcdemu *emu;
	struct lcdemu_group *group;
	unsigned int data_bytes;
	bool last_cell;
	enum lcdemu_fault fault;
	const char *why;
};

/* A command set. */
struct lcdemu_set {
	const struct lcdemu_part *parts;	/* up to one with no name */
	bool cascades;
	bool banks;
	unsigned int wait_us;		/* after power-on, for parts without a reset */
	unsigned int run_on_us;		/* the outputs need their clock after a disable */

	/* The silicon. Without @reset, it wakes up with random settings. */
	void (*power_on)(struct lcdemu *emu, struct lcdemu_group *group, bool reset);
	/* Returns whether a chip acknowledges the byte. */
	bool (*take)(struct lcdemu *emu, struct lcdemu_group *group, u8 byte);
	/* The next byte of a read, if the chips can be read. */
	u8 (*give)(struct lcdemu *emu, struct lcdemu_group *group);
	/* Fill in frame_hz and blink_ms, as on the chips' own oscillator. */
	void (*rates)(const struct lcdemu_part *part, struct lcdemu_settings *settings);

	/* The rules */
	void (*review)(struct lcdemu_review *review, const struct i2c_msg *msg);
	unsigned int (*unsent_settings)(struct lcdemu *emu, const struct lcdemu_group *group);
};

#define KNOWN_MODE		BIT(0)	/* with the bit that enables */
#define KNOWN_SELECT		BIT(1)
#define KNOWN_OWN(n)		BIT(2 + (n))	/* for each command set to define */

struct lcdemu_belief {
	struct lcdemu_settings settings;
	unsigned int known;
	bool woken;
	bool started;
	bool asked_off;		/* the last mode-set had E = 0, whether or not it arrived */
	bool maybe_on;
	ktime_t runs_until;
};

/* The chips at one address. They all take every command, so they share settings. */
struct lcdemu_group {
	const struct lcdemu_set *set;
	const struct lcdemu_part *part;
	u16 address;
	u8 fitted;		/* a bit for each subaddress */
	unsigned int first;	/* column in the images */
	unsigned int width;
	bool follows;		/* clocked by the group before it */
	bool was_reset;		/* by command, since power-on */
	struct lcdemu_settings settings;
	struct lcdemu_framing framing;
	struct lcdemu_belief belief;
};

struct lcdemu_picture {
	struct lcdemu_image image;
	bool stood;
};

/* The message that is on the bus. */
struct lcdemu_message {
	struct lcdemu_group *group;	/* that took its address */
	unsigned int bytes;
	int injected;			/* the error, once lcdemu_fail_at() has struck */
};

/* SDA and SCL, for a bit-banging algorithm. True is high. */
struct lcdemu_wire {
	const struct i2c_algorithm *algorithm;
	struct i2c_algo_bit_data pins;
	bool scl;
	bool host_sda;
	bool chip_sda;
	bool addressed;
	bool reading;
	bool acked;
	unsigned int clocks;		/* of this byte so far */
	u8 byte;
};

struct lcdemu {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	struct notifier_block binding;
	wait_queue_head_t released;

	struct mutex lock;	/* everything below */
	struct lcdemu_options options;
	struct rnd_state random;

	struct lcdemu_group groups[LCDEMU_MAX_GROUPS + 1];	/* up to one with no part */
	struct lcdemu_image ram;
	struct lcdemu_image written;

	enum lcdemu_level inputs[LCDEMU_INPUTS];
	ktime_t powered;
	bool unplugged;
	bool missed_reset;
	unsigned int messages;	/* since power-on */

	struct lcdemu_message message;
	struct lcdemu_wire wire;

	unsigned int fail_after;
	unsigned int fail_errno;
	bool fail_lands;

	struct lcdemu_counters counters;
	char faults[LCDEMU_KEPT_FAULTS][128];
	struct lcdemu_transfer *trace;

	bool watching;
	unsigned int num_pictures;
	struct lcdemu_picture *history;
	struct lcdemu_image seen, scratch, ever_lit, ever_dark;
};

static inline struct lcdemu_group *lcdemu_group_at(struct lcdemu *emu, u16 address)
{
	for (struct lcdemu_group *group = emu->groups; group->part; group++)
		if (group->address == address)
			return group;

	return NULL;
}

/* An output's column in the images, or -1 if there is no such output. */
static inline int lcdemu_column(const struct lcdemu_group *group, unsigned int subaddress,
				unsigned int output)
{
	unsigned int outputs = group->part->outputs;

	if (!(group->fitted & BIT(subaddress)) || output >= outputs)
		return -1;

	return group->first + hweight8(group->fitted & (BIT(subaddress) - 1)) * outputs + output;
}

static inline unsigned int lcdemu_random(struct lcdemu *emu, unsigned int limit)
{
	return prandom_u32_state(&emu->random) % limit;
}

static inline bool lcdemu_alive(const struct lcdemu *emu)
{
	return !emu->unplugged && emu->inputs[LCDEMU_VDD] != LCDEMU_OFF;
}

static inline bool lcdemu_glass_powered(const struct lcdemu *emu, const struct lcdemu_part *part)
{
	return emu->inputs[part->flags & PART_BELOW_VDD ? LCDEMU_VDD : LCDEMU_VLCD] != LCDEMU_OFF;
}

static inline bool lcdemu_has_banks(const struct lcdemu_settings *settings)
{
	return settings->backplanes <= 2;
}

/* The RAM row that a bank starts at. */
static inline unsigned int lcdemu_bank_row(const struct lcdemu_settings *settings, bool bank)
{
	return lcdemu_has_banks(settings) && bank ? 2 : 0;
}

/* Whether the driver knows all of @what. */
static inline bool lcdemu_knows(const struct lcdemu_group *group, unsigned int what)
{
	return (group->belief.known & what) == what;
}

static inline bool lcdemu_known_enabled(const struct lcdemu_group *group)
{
	return lcdemu_knows(group, KNOWN_MODE) && group->belief.settings.enabled;
}

/* Between the settings' "blink" and a code that has 1 for the slowest, either way. */
static inline u8 lcdemu_reverse_blink(u8 blink)
{
	return blink ? 4 - blink : 0;
}

extern const struct lcdemu_set lcdemu_holtek;
extern const struct lcdemu_set lcdemu_pcf8576;
extern const struct lcdemu_set lcdemu_registers;
extern const struct lcdemu_set lcdemu_rohm;

/* fit.c */
int lcdemu_parse_fit(const char *text, struct lcdemu_group *groups);

/* chip.c */
void lcdemu_chip_power_on(struct lcdemu *emu, bool clean);
bool lcdemu_chip_address(struct lcdemu *emu, u16 address, bool read);
bool lcdemu_chip_write(struct lcdemu *emu, u8 byte);
u8 lcdemu_chip_read(struct lcdemu *emu);
void lcdemu_chip_break(struct lcdemu *emu);
void lcdemu_chip_settings(struct lcdemu *emu, const struct lcdemu_group *group,
			  struct lcdemu_settings *settings);

/* rules.c */
__printf(3, 4) void lcdemu_fault(struct lcdemu *emu, enum lcdemu_fault fault, const char *fmt, ...);
void lcdemu_object(struct lcdemu_review *review, enum lcdemu_fault fault, const char *why);
void lcdemu_review_enable(struct lcdemu_review *review, bool enable);
void lcdemu_review_shown(struct lcdemu_review *review);
void lcdemu_review_oscillator(struct lcdemu_review *review);
void lcdemu_rules_transfer(struct lcdemu *emu, const struct i2c_msg *msgs, int num);
void lcdemu_rules_forget(struct lcdemu *emu, struct lcdemu_group *group);
bool lcdemu_rules_message(struct lcdemu *emu, const struct i2c_msg *msg);
void lcdemu_rules_result(struct lcdemu *emu, u16 address, bool failed);
void lcdemu_rules_input(struct lcdemu *emu, enum lcdemu_input input, enum lcdemu_level was);

/* glass.c */
void lcdemu_glass_look(struct lcdemu *emu);
void lcdemu_glass_settle(struct lcdemu *emu);

/* transfer.c */
int lcdemu_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num);

/* adapter.c */
void lcdemu_adapter_configure(struct lcdemu *emu);

/* smbus.c */
int lcdemu_smbus_xfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
		      char read_write, u8 command, int size, union i2c_smbus_data *data);

/* wire.c */
int lcdemu_wire_carry(struct lcdemu *emu, struct i2c_msg *msg);

/* debugfs.c */
struct dentry *lcdemu_debugfs_create(struct lcdemu *emu);

#endif
