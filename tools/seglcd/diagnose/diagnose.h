/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_DIAGNOSE_H
#define SEGLCD_DIAGNOSE_H

#include "util.h"

/* All of these write to standard error. */
void explain_no_display(void);

/* config-txt.c */
void explain_config_txt(void);

/* probe.c */
void explain_unbound(const char *device);

#endif
