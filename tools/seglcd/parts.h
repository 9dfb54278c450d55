/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_PARTS_H
#define SEGLCD_PARTS_H

const char *part_compatible(const char *name);

#endif
