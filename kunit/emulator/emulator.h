/* SPDX-License-Identifier: GPL-2.0 */
/*
 * An I2C bus with emulated segment-LCD controllers on it. It shares no code or
 * table with the driver, so that one misreading cannot hide in both.
 */
#ifndef LCDEMU_EMULATOR_H
#define LCDEMU_EMULATOR_H

#include <linux/bits.h>
#include <linux/i2c-algo-bit.h>
#include <linux/ktime.h>
#include <linux/math.h>
#include <linux/string.h>
#include <linux/types.h>

struct lcdemu;

#define LCDEMU_ROWS		4
#define LCDEMU_MAX_WIDTH	1280
#define LCDEMU_TRACE_DEPTH	512
#define LCDEMU_TRACE_BYTES	336
#define LCDEMU_HISTORY_DEPTH	512

/* One bit a cell, laid out like the driver's "ram" file. */
struct lcdemu_image {
	unsigned int width;
	u8 bytes[LCDEMU_ROWS * LCDEMU_MAX_WIDTH / 8];
};

static inline unsigned int lcdemu_stride(const struct lcdemu_image *image)
{
	return DIV_ROUND_UP(image->width, 8);
}

static inline unsigned int lcdemu_size(const struct lcdemu_image *image)
{
	return LCDEMU_ROWS * lcdemu_stride(image);
}

static inline void lcdemu_blank(struct lcdemu_image *image, unsigned int width)
{
	image->width = width;
	memset(image->bytes, 0, sizeof(image->bytes));
}

static inline bool lcdemu_same(const struct lcdemu_image *a, const struct lcdemu_image *b)
{
	return a->width == b->width && !memcmp(a->bytes, b->bytes, lcdemu_size(a));
}

static inline bool lcdemu_get(const struct lcdemu_image *image, unsigned int column,
			      unsigned int row)
{
	return image->bytes[row * lcdemu_stride(image) + column / 8] & (0x80 >> column % 8);
}

static inline void lcdemu_put(struct lcdemu_image *image, unsigned int column, unsigned int row,
			      bool on)
{
	u8 *byte = &image->bytes[row * lcdemu_stride(image) + column / 8];
	u8 mask = 0x80 >> column % 8;

	*byte = on ? *byte | mask : *byte & ~mask;
}

enum lcdemu_smbus {
	LCDEMU_PLAIN_I2C,
	LCDEMU_SMBUS_BLOCKS,	/* SMBus only, with I2C blocks */
	LCDEMU_SMBUS_WORDS,	/* SMBus only, nothing longer than a word */
};

enum lcdemu_empty_write {
	LCDEMU_EMPTY_SENT,
	LCDEMU_EMPTY_REFUSED,	/* with -EINVAL, and no quirk says so */
	LCDEMU_EMPTY_FAKED,	/* not sent, but reported as a success */
};

enum lcdemu_ignore_nak {
	LCDEMU_IGNORE_NAK_LACKING,
	LCDEMU_IGNORE_NAK_HONOURED,
	LCDEMU_IGNORE_NAK_CLAIMED,	/* declared, but a NACK fails the transfer all the same */
};

enum lcdemu_no_read {
	LCDEMU_READS,
	LCDEMU_READS_LACKING,	/* they get -EOPNOTSUPP, and the SMBus reads are not offered */
	LCDEMU_READS_REFUSED,	/* they get -EOPNOTSUPP, though everything is offered */
};

/* All zeros is a healthy board on a plain adapter. */
struct lcdemu_options {
	unsigned int max_write_len;
	unsigned int max_read_len;
	unsigned int no_read;		/* enum lcdemu_no_read */
	unsigned int silent_limit;	/* longer writes get -EINVAL, and no quirk says so */
	unsigned int silent_errno;	/* or this error, which may as well be a NACK's */
	unsigned int silent_sends;	/* with it: so many of their bytes reach the chips */
	unsigned int no_zero_len;
	unsigned int empty_write;	/* enum lcdemu_empty_write */
	unsigned int smbus;		/* enum lcdemu_smbus */
	unsigned int ignore_nak;	/* enum lcdemu_ignore_nak */
	unsigned int nack_errno;	/* positive; 0 is EREMOTEIO */
	unsigned int data_errno;	/* the same for a NACK after the address; 0 is as above */
	unsigned int log_nacks;		/* log each NACK after the address as an error */
	unsigned int hide_nacks;	/* report a NACK of the address only */
	unsigned int bus_khz;		/* a transfer takes as long as its bits do */
	unsigned int delay_us;		/* each transfer sleeps this long first */
	unsigned int hold;		/* transfers wait until this is cleared */
	unsigned int jam;		/* no transfer gets through; the chips keep their state */
	unsigned int fail_sticks;	/* lcdemu_fail_at() sets jam when it strikes */
	unsigned int no_ack;		/* SDAACK is not wired */
	unsigned int lose_first;	/* messages missed after a power-on without reset */
	unsigned int no_wrap;		/* the subaddress counter does not wrap to 0 */
	unsigned int ack_overrun;	/* acknowledge a byte that half fits, if the part may */
	unsigned int nack_full;		/* do not acknowledge the byte that fills the last chip */
	unsigned int needs_reset;	/* ROHM's parts take nothing before their software reset */
	unsigned int vlcd_on_pin;	/* the board feeds VLCD to the pin that an output shares */
	unsigned int lenient;		/* count faults, but keep them out of the log */
};

/* What the chips at one address are set to. */
struct lcdemu_settings {
	u8 backplanes;
	bool enabled;
	bool half_bias;
	bool input_bank;
	bool output_bank;
	bool alternate;
	u8 blink;		/* 0 is off, 1 the fastest */
	u8 frequency;		/* the frame rate, as the command set codes it */
	bool frame_inversion;
	bool high_drive;
	u8 power_saving;	/* 0 is none, 2 the most */
	bool external_clock;	/* where a command chooses it */
	bool clock_out;
	bool all_on;
	bool all_off;
	bool standby;		/* the oscillator is off */
	bool external_vlcd;	/* the last output's pin is the VLCD input */
	bool follower;		/* the chip makes the glass's voltage */
	u8 contrast;		/* where it can be set: 15 is the highest voltage */
	u8 subaddress;		/* on the BU9792, bit 5 of the next pointer */
	u8 pointer;
	/* These follow from the rest. They are 0 if not known, as with an external clock. */
	u16 frame_hz;
	u16 blink_ms;
};

enum lcdemu_fault {
	LCDEMU_NO_FAULT,
	LCDEMU_BAD_BYTE,	/* not a command or control byte of this part */
	LCDEMU_READ,		/* of a part that cannot be read */
	LCDEMU_TOO_EARLY,	/* after power-on */
	LCDEMU_ASSUMED,		/* relies on a setting that was not sent */
	LCDEMU_NOT_STARTED,	/* a part without power-on reset */
	LCDEMU_UNWRITTEN,	/* shows RAM that was not written */
	LCDEMU_NO_POINTER,
	LCDEMU_OVERRUN,
	LCDEMU_DC,		/* enabled with no clock, or set to the wrong one */
	LCDEMU_COMBINED,	/* several messages in a transfer, beyond what a read needs */
	LCDEMU_SUPPLY,		/* VDD and VLCD left apart, or switched out of turn */
};

struct lcdemu_counters {
	unsigned int bytes;		/* on the wire, address bytes included */
	unsigned int transfers;		/* a write and a read in one count as two */
	unsigned int reads;
	unsigned int errors;		/* transfers that returned one */
	unsigned int refused;		/* by the adapter, so not among the above */
	unsigned int data_nacks;	/* transfers that a NACK after the address ended */
	unsigned int waiting;		/* transfers that are being held now */
	/* Selections of what was known to be selected: only a refresh may make them. */
	unsigned int redundant;
	unsigned int faults;
	enum lcdemu_fault first_fault;
	u64 busy_ns;			/* spent emulating */
	u64 wire_ns;			/* what the bits take at bus_khz */
	u64 held_ns;			/* the bus was taken, by the clock: never less */
};

struct lcdemu_transfer {
	ktime_t time;		/* of its START */
	ktime_t end;		/* of its STOP, at bus_khz */
	int result;
	u16 address;
	u16 len;
	bool read;
	bool injected;		/* lcdemu_fail_at() struck here */
	bool last_cell;		/* one data byte, at a chip's end, that may be refused */
	u8 bytes[LCDEMU_TRACE_BYTES];
};

enum lcdemu_view {
	LCDEMU_GLASS,		/* lit now; the chips' own blinking in its first phase */
	LCDEMU_GLASS_OFF,	/* the same in its second phase */
	LCDEMU_RAM,
	LCDEMU_EVER_LIT,	/* since lcdemu_watch() */
	LCDEMU_EVER_DARK,
};

enum lcdemu_input {
	LCDEMU_VDD,
	LCDEMU_VLCD,
	LCDEMU_CLOCK,
	LCDEMU_INPUTS
};

enum lcdemu_level {
	LCDEMU_FIXED,		/* a supply that is always on; the chips' own oscillator */
	LCDEMU_OFF,
	LCDEMU_ON,
};

/*
 * @fit is a part and its addresses with their subaddresses, as in
 * "pcf8533 0x38:0,1 0x39:0". The first address holds the clock master. Naming
 * another part starts another display, whose columns follow in every image.
 */
struct lcdemu *lcdemu_create(struct device *parent, const char *fit);
void lcdemu_destroy(struct lcdemu *emu);
int lcdemu_fit(struct lcdemu *emu, const char *fit);
struct i2c_adapter *lcdemu_adapter(struct lcdemu *emu);
/* The bus that the module makes for itself, and shows in debugfs. */
struct lcdemu *lcdemu_board(void);

void lcdemu_seed(struct lcdemu *emu, u64 seed);
void lcdemu_get_options(struct lcdemu *emu, struct lcdemu_options *options);
void lcdemu_set_options(struct lcdemu *emu, const struct lcdemu_options *options);

void lcdemu_use_algorithm(struct lcdemu *emu, const struct i2c_algorithm *algorithm);

/*
 * Put the chips on two wires behind the kernel's bit-banging algorithm, as i2c-gpio
 * does. It is inline so that only its callers depend on that module.
 */
static inline int lcdemu_bit_bang(struct lcdemu *emu)
{
	if (!IS_REACHABLE(CONFIG_I2C_ALGOBIT))
		return -EOPNOTSUPP;

	lcdemu_use_algorithm(emu, &i2c_bit_algo);

	return 0;
}

/*
 * Fail one transfer with -@errno, after @bytes more bytes have got through. With
 * @lands the chips take the byte that fails. An @errno of 0 disarms.
 */
void lcdemu_fail_at(struct lcdemu *emu, unsigned int bytes, unsigned int errno, bool lands);
/* These happen behind the driver's back. The chips come back with random RAM and settings. */
void lcdemu_unplug(struct lcdemu *emu);
void lcdemu_plug(struct lcdemu *emu);
/* A dip in the supply: random RAM, and whatever settings the part wakes up with. */
void lcdemu_brown_out(struct lcdemu *emu);
/* Interference: one cell of the RAM changes, or the settings at one address do. */
void lcdemu_flip(struct lcdemu *emu, unsigned int column, unsigned int row);
int lcdemu_upset(struct lcdemu *emu, u16 address, const struct lcdemu_settings *settings);
/* These the driver knows of. */
void lcdemu_set_input(struct lcdemu *emu, enum lcdemu_input input, enum lcdemu_level level);
/* It has done switching for now, as in system sleep: VDD and VLCD must agree. */
void lcdemu_rest(struct lcdemu *emu);
/* From now on it may assume nothing, as at resume. Binding a driver does this too. */
void lcdemu_forget(struct lcdemu *emu);

void lcdemu_view(struct lcdemu *emu, enum lcdemu_view view, struct lcdemu_image *image);
int lcdemu_settings(struct lcdemu *emu, u16 address, struct lcdemu_settings *settings);
/* The subaddress that the driver knows to be selected, or -1. */
int lcdemu_selected(struct lcdemu *emu, u16 address);
/* How many settings and reachable cells the driver has yet to send. */
unsigned int lcdemu_unsent(struct lcdemu *emu);

/* Zero the counters and empty the trace. Faults stay. */
void lcdemu_clear(struct lcdemu *emu);
void lcdemu_clear_faults(struct lcdemu *emu);
void lcdemu_counters(struct lcdemu *emu, struct lcdemu_counters *counters);
/* Transfer @index since lcdemu_clear(), if it is among the last LCDEMU_TRACE_DEPTH. */
int lcdemu_trace(struct lcdemu *emu, unsigned int index, struct lcdemu_transfer *transfer);

/* Record the glass now, and after every byte that changes it. */
int lcdemu_watch(struct lcdemu *emu);
unsigned int lcdemu_pictures(struct lcdemu *emu);
/*
 * Picture @index since lcdemu_watch(), if it is among the first LCDEMU_HISTORY_DEPTH.
 * Returns 1 if it was left standing by a transfer, and 0 if it passed during one.
 */
int lcdemu_picture(struct lcdemu *emu, unsigned int index, struct lcdemu_image *image);

#endif
