/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _NXP_SEGLCD_WORDS_H
#define _NXP_SEGLCD_WORDS_H

#include <linux/types.h>

#define SEGLCD_LIST_SIZE	48

int seglcd_match_word(const char *const *words, size_t count, const char *buf);
int seglcd_parse_uint(const char *buf, unsigned int *value);
const char *seglcd_list_numbers(const u8 *numbers, char list[SEGLCD_LIST_SIZE]);

#endif
