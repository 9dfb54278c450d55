/* SPDX-License-Identifier: GPL-2.0 */
/* Shared by the two files of the PCF8576's command set */
#ifndef _NXP_SEGLCD_SET_PCF8576_H
#define _NXP_SEGLCD_SET_PCF8576_H

#include "chips.h"
#include "plan.h"

/* What the chips are known to hold */
struct seglcd_pcf8576 {
	struct seglcd_bus *bus;		/* the way to them */
	struct seglcd_settings held;
	unsigned long *ram;		/* their RAM... */
	unsigned long known;		/* ...in the cells of each word that are set here */
	/* In each cascade, the index of the chip that takes data, or SEGLCD_UNKNOWN */
	int selected[2];
	unsigned int input_bank[2];	/* in each cascade, the bank that takes data */
	/* The last error was a missing acknowledge in a write with data */
	bool data_refused;

	unsigned long *dirty;		/* scratch picture */
	unsigned long *detour;		/* scratch picture */
	struct seglcd_plan plan;	/* scratch plan */
};

void seglcd_pcf8576_command(struct seglcd_bus *bus, unsigned int target, u8 cmd);
void seglcd_pcf8576_run(struct seglcd_pcf8576 *pcf, unsigned int target,
			const struct seglcd_run *run, const unsigned long *picture);
void seglcd_pcf8576_flush(struct seglcd_bus *bus);

#endif
