// SPDX-License-Identifier: GPL-2.0
/*
 * The driver's parts, for what there is no driver to ask, or sysfs does not tell. No
 * pattern would do: NXP's clocks and port expanders have numbers in the same range.
 */
#include "parts.h"
#include "util.h"

static const struct part parts[] = {
#include "parts.inc"	/* made of the binding */
};

/* @name may have its vendor or not. Returns NULL for a part that is not the driver's. */
const struct part *part_find(const char *name)
{
	for (const struct part *part = parts; part < &parts[ARRAY_SIZE(parts)]; part++)
		if (!strcmp(name, part->compatible) ||
		    !strcmp(name, strchr(part->compatible, ',') + 1))
			return part;
	return NULL;
}
