/* SPDX-License-Identifier: GPL-2.0 */
/* The way to the chips, and what they are known to hold */
#ifndef _NXP_SEGLCD_LINK_H
#define _NXP_SEGLCD_LINK_H

#include <linux/types.h>

#include "chips.h"
#include "encode.h"
#include "plan.h"

struct device;
struct i2c_client;

/**
 * struct seglcd_port - one I2C address
 * @address: the address
 * @client: its device
 * @chain: the chips there
 * @selected: index of the chip that takes data, or SEGLCD_UNKNOWN
 * @input_bank: the bank that takes data
 */
struct seglcd_port {
	u16 address;
	struct i2c_client *client;
	struct seglcd_chain chain;
	int selected;
	unsigned int input_bank;
};

/**
 * struct seglcd_link - the chips of one display
 * @chip: the part that they all are
 * @ports: their addresses; the first has the clock master
 * @nr_ports: 1 or 2
 * @nr_cells: size of a picture
 * @no_ack: their acknowledge is not wired
 * @max_len: the longest write that the adapter and @msg can take
 * @msg: commands that wait to share a message with what comes next
 * @msg_port: where @msg goes, or where the failed message went
 * @transfers: counts the messages that were sent
 * @error: the first error of this update; nothing is sent after it
 * @data_refused: that error was a missing acknowledge in a message with data
 * @started: @settings is what the chips hold
 * @may_be_lit: the display was enabled, and is not known to be blanked
 * @settings: their settings
 * @ram: their RAM...
 * @known: ...in the cells of each word that are set here
 * @dirty: scratch picture
 * @plan: scratch plan
 */
struct seglcd_link {
	const struct seglcd_chip *chip;
	struct seglcd_port ports[2];
	unsigned int nr_ports;
	unsigned int nr_cells;
	bool no_ack;

	unsigned int max_len;
	struct seglcd_msg msg;
	struct seglcd_port *msg_port;
	unsigned int transfers;
	int error;
	bool data_refused;

	bool started;
	bool may_be_lit;
	struct seglcd_settings settings;
	unsigned long *ram;
	unsigned long known;

	unsigned long *dirty;
	struct seglcd_plan plan;
};

/* bus.c */
bool seglcd_is_nack(int err);
int seglcd_bus_init(struct device *dev, struct seglcd_link *link);
void seglcd_bus_wake(struct seglcd_link *link);
void seglcd_bus_command(struct seglcd_link *link, struct seglcd_port *port, u8 cmd);
void seglcd_bus_run(struct seglcd_link *link, struct seglcd_port *port,
		    const struct seglcd_run *run, const unsigned long *picture);
void seglcd_bus_flush(struct seglcd_link *link);

/* update.c */
int seglcd_update_init(struct device *dev, struct seglcd_link *link);
int seglcd_update(struct seglcd_link *link, const struct seglcd_settings *want,
		  const unsigned long *picture);
int seglcd_refresh(struct seglcd_link *link);
int seglcd_blank(struct seglcd_link *link);
bool seglcd_bank_differs(const struct seglcd_link *link, const unsigned long *picture,
			 unsigned int bank);

#endif
