// SPDX-License-Identifier: GPL-2.0
/* Which parts are fitted where. */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "internal.h"

static const struct lcdemu_set * const sets[] = {
	&lcdemu_holtek,
	&lcdemu_pcf8576,
	&lcdemu_registers,
	&lcdemu_rohm,
};

/* Returns whether @name is a part's, and if so makes @group one of that part. */
static bool find_part(const char *name, struct lcdemu_group *group)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(sets); i++) {
		for (const struct lcdemu_part *part = sets[i]->parts; part->name; part++) {
			if (!strcasecmp(name, part->name)) {
				*group = (struct lcdemu_group){ .set = sets[i], .part = part };
				return true;
			}
		}
	}

	return false;
}

/* "0x38:0,1", or "0x38" for one chip on subaddress 0 */
static int parse_group(char *word, const struct lcdemu_group *kind, struct lcdemu_group *group)
{
	const struct lcdemu_part *part = kind->part;
	u8 subaddress;

	*group = *kind;
	if (kstrtou16(strsep(&word, ":"), 0, &group->address) ||
	    group->address < part->address || group->address >= part->address + part->addresses)
		return -EINVAL;

	if (!word)
		group->fitted = BIT(0);
	while (word) {
		if (kstrtou8(strsep(&word, ","), 0, &subaddress) ||
		    subaddress >= part->subaddresses || group->fitted >> subaddress)
			return -EINVAL;
		group->fitted |= BIT(subaddress);
	}
	group->width = hweight8(group->fitted) * part->outputs;

	return 0;
}

/* Returns the number of groups. */
int lcdemu_parse_fit(const char *text, struct lcdemu_group *groups)
{
	unsigned int count = 0, width = 0;
	char copy[128], *rest = copy, *word;
	struct lcdemu_group kind = { };
	bool placed = false;

	if (strscpy(copy, text, sizeof(copy)) < 0)
		return -EINVAL;

	while ((word = strsep(&rest, " \t\n;+"))) {
		if (!*word)
			continue;
		if ((!kind.part || placed) && find_part(word, &kind)) {
			placed = false;
			continue;
		}

		if (!kind.part || count == LCDEMU_MAX_GROUPS || (placed && !kind.set->cascades) ||
		    parse_group(word, &kind, &groups[count]))
			return -EINVAL;
		for (unsigned int i = 0; i < count; i++)
			if (groups[i].address == groups[count].address)
				return -EINVAL;
		groups[count].follows = placed;
		groups[count].first = width;
		width += groups[count++].width;
		placed = true;
	}

	return placed && width <= LCDEMU_MAX_WIDTH ? count : -EINVAL;
}
