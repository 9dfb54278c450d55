// SPDX-License-Identifier: GPL-2.0
/* One transfer: its bytes get to the chips, or fail to. */

#include <linux/delay.h>
#include <linux/i2c.h>

#include "internal.h"

/* Returns the error for the byte that was just not acknowledged, or 0 to carry on. */
static int nack(struct lcdemu *emu, const struct i2c_msg *msg)
{
	const struct lcdemu_options *options = &emu->options;
	int errno = options->nack_errno ?: EREMOTEIO;

	if (emu->message.injected)
		return emu->message.injected;
	if (msg->flags & I2C_M_IGNORE_NAK && options->ignore_nak == LCDEMU_IGNORE_NAK_HONOURED)
		return 0;
	if (emu->message.bytes == 1)
		return -errno;
	if (options->hide_nacks)
		return 0;

	emu->counters.data_nacks++;
	if (options->log_nacks)
		dev_err(&emu->adapter.dev, "NACK of data at 0x%02x\n", msg->addr);

	return -(int)(options->data_errno ?: errno);
}

static bool too_long(const struct lcdemu *emu, const struct i2c_msg *msg)
{
	return emu->options.silent_limit && msg->len > emu->options.silent_limit;
}

static int carry(struct lcdemu *emu, struct i2c_msg *msg)
{
	bool read = msg->flags & I2C_M_RD;
	int ret = 0;

	if (!lcdemu_chip_address(emu, msg->addr, read))
		ret = nack(emu, msg);

	for (unsigned int i = 0; i < msg->len && !ret; i++) {
		if (read) {
			msg->buf[i] = lcdemu_chip_read(emu);
			ret = emu->message.injected;
		} else if (too_long(emu, msg) && i == emu->options.silent_sends) {
			ret = -(int)emu->options.silent_errno;
		} else if (!lcdemu_chip_write(emu, msg->buf[i])) {
			ret = nack(emu, msg);
		}
	}

	return ret;
}

/* A byte takes nine clocks, and START and STOP about one each. */
static u64 wire_ns(const struct lcdemu *emu, unsigned int bytes)
{
	unsigned int khz = emu->options.bus_khz;

	return khz ? div_u64((9ULL * bytes + 2) * NSEC_PER_MSEC, khz) : 0;
}

/* Adds the time that the message takes to @ns. */
static int send_message(struct lcdemu *emu, struct i2c_msg *msg, u64 *ns)
{
	struct lcdemu_transfer *record = &emu->trace[emu->counters.transfers % LCDEMU_TRACE_DEPTH];
	unsigned int before = emu->counters.bytes;
	ktime_t start = ktime_get();

	record->time = ktime_add_ns(start, *ns);
	record->address = msg->addr;
	record->read = msg->flags & I2C_M_RD;

	emu->message = (struct lcdemu_message){ };
	record->last_cell = lcdemu_rules_message(emu, msg);
	record->result = emu->wire.algorithm ? lcdemu_wire_carry(emu, msg) : carry(emu, msg);
	record->injected = emu->message.injected;
	if (record->result)
		lcdemu_chip_break(emu);
	lcdemu_rules_result(emu, msg->addr, record->result && !record->last_cell);
	lcdemu_glass_settle(emu);

	record->len = record->read && record->result ? 0 : msg->len;
	if (record->len)
		memcpy(record->bytes, msg->buf, min_t(size_t, record->len, sizeof(record->bytes)));
	*ns += wire_ns(emu, emu->counters.bytes - before);
	record->end = ktime_add_ns(start, *ns);
	emu->counters.transfers++;
	emu->counters.reads += record->read;
	emu->counters.errors += !!record->result;
	emu->counters.busy_ns += ktime_to_ns(ktime_sub(ktime_get(), start));

	return record->result;
}

/* Returns whether the adapter keeps a message off the wire, and in @ret what it says then. */
static bool withholds(struct lcdemu *emu, const struct i2c_msg *msg, int *ret)
{
	const struct lcdemu_options *options = &emu->options;

	if (msg->flags & I2C_M_RD) {
		if (!options->no_read)
			return false;
		*ret = -EOPNOTSUPP;
	} else if (too_long(emu, msg) && !options->silent_errno) {
		*ret = -EINVAL;
	} else if (too_long(emu, msg) && !options->silent_sends) {
		/* For all that the driver can tell, some of it got through. */
		lcdemu_rules_result(emu, msg->addr, true);
		*ret = -(int)options->silent_errno;
	} else if (options->empty_write && !msg->len) {
		/* The driver has done what it could. */
		lcdemu_rules_message(emu, msg);
		*ret = options->empty_write == LCDEMU_EMPTY_FAKED ? 0 : -EINVAL;
	} else {
		return false;
	}
	emu->counters.refused++;

	return true;
}

/* Keep the bus for as long as the bits take, and leave the emulator to others meanwhile. */
static void hold_bus(struct lcdemu *emu, ktime_t start, u64 ns)
{
	s64 left_us;

	while ((left_us = ktime_us_delta(ktime_add_ns(start, ns + 999), ktime_get())) > 0)
		usleep_range(left_us, left_us);

	guard(mutex)(&emu->lock);
	emu->counters.wire_ns += ns;
	emu->counters.held_ns += ktime_to_ns(ktime_sub(ktime_get(), start));
}

int lcdemu_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	struct lcdemu *emu = i2c_get_adapdata(adapter);
	unsigned int delay_us = READ_ONCE(emu->options.delay_us);
	ktime_t start;
	int ret = 0;
	u64 ns = 0;

	if (delay_us)
		fsleep(delay_us);

	mutex_lock(&emu->lock);
	while (emu->options.hold) {
		emu->counters.waiting++;
		mutex_unlock(&emu->lock);
		wait_event_idle(emu->released, !READ_ONCE(emu->options.hold));
		mutex_lock(&emu->lock);
		emu->counters.waiting--;
	}

	start = ktime_get();
	lcdemu_rules_transfer(emu, msgs, num);
	for (int i = 0; i < num && !ret; i++)
		if (!withholds(emu, &msgs[i], &ret))
			ret = send_message(emu, &msgs[i], &ns);
	mutex_unlock(&emu->lock);

	if (ns)
		hold_bus(emu, start, ns);

	return ret ?: num;
}
