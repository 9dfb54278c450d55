// SPDX-License-Identifier: GPL-2.0
/* Words and numbers as people write them. Pure functions. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/kstrtox.h>
#include <linux/string.h>

#include "frontend.h"

#define WORD_SIZE	24

/* Drop the white space around a word, CRLF included. One that is too long comes out empty. */
static const char *seglcd_trim(const char *buf, char word[WORD_SIZE])
{
	return strscpy(word, buf, WORD_SIZE) < 0 ? "" : strim(word);
}

/* Like sysfs_match_string(), in any letter case */
int seglcd_match_word(const char *const *words, size_t count, const char *buf)
{
	char copy[WORD_SIZE];
	const char *word = seglcd_trim(buf, copy);

	for (size_t i = 0; i < count; i++)
		if (!strcasecmp(word, words[i]))
			return i;
	return -EINVAL;
}

int seglcd_parse_uint(const char *buf, unsigned int *value)
{
	char copy[WORD_SIZE];

	return kstrtouint(seglcd_trim(buf, copy), 10, value);
}
