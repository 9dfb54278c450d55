/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_TAKEOVER_H
#define SEGLCD_TAKEOVER_H

#include "display.h"

void takeover_begin(struct display *display);
void takeover_set_mode(int backplanes, bool keep);
void takeover_show(const struct picture *picture);
bool takeover_end(void);

#endif
