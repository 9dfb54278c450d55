/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_TRANSLIT_H
#define SEGLCD_TRANSLIT_H

char *transliterate(const char *text, int room);

#endif
