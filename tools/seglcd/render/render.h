/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_RENDER_H
#define SEGLCD_RENDER_H

#include "glass.h"

#define MIN_COLUMNS	20
#define MAX_COLUMNS	10000

struct style {
	bool utf8;
	bool colour;
	int width;
};

bool stdout_is_terminal(void);
struct style stdout_style(void);

void render_terminal(FILE *out, const struct glass *glass, const struct picture *picture,
		     const struct style *style);
void render_svg(FILE *out, const struct glass *glass, const struct picture *picture,
		const char *title);

#endif
