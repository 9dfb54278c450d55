/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_PARTS_H
#define SEGLCD_PARTS_H

struct part {
	const char *compatible;
	/* What the binding leaves to this part, such as "80, 160"; "" if it says nothing. */
	const char *backplanes, *bias_dividers, *frame_rates;
};

const struct part *part_find(const char *name);

#endif
