/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_OVERLAY_H
#define SEGLCD_OVERLAY_H

#include "display.h"

void overlay_write(FILE *out, const struct display *display, const struct glass *glass,
		   int backplanes, int bias_divider);
void print_next_steps(const struct display *display, const struct glass *glass, const char *name);

#endif
