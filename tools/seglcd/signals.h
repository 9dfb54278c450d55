/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_SIGNALS_H
#define SEGLCD_SIGNALS_H

#include "util.h"

void signals_defer(void);
bool signals_wait(int fd, int64_t ms);
void signals_deliver(void);

#endif
