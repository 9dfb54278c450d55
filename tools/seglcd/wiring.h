/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_WIRING_H
#define SEGLCD_WIRING_H

#include "glass.h"
#include "node.h"

void wiring_parse(struct glass *glass, const struct node *display, int outputs, int backplanes);

#endif
