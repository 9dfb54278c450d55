// SPDX-License-Identifier: GPL-2.0
/*
 * The names of the driver's parts, for when there is no driver to ask. No pattern
 * would do: NXP's clocks and port expanders have numbers in the same range.
 */
#include "parts.h"
#include "util.h"

static const char *const compatibles[] = {
	"nxp,pca85132", "nxp,pca85133", "nxp,pca85134", "nxp,pca85162", "nxp,pca85176",
	"nxp,pca85232", "nxp,pca85233", "nxp,pca85276", "nxp,pca8533", "nxp,pca8534a",
	"nxp,pca8561", "nxp,pca8576c", "nxp,pca8576f", "nxp,pce85133aug", "nxp,pcf85132",
	"nxp,pcf85133", "nxp,pcf85134", "nxp,pcf85162", "nxp,pcf85176", "nxp,pcf8533",
	"nxp,pcf8534a", "nxp,pcf8551", "nxp,pcf8553", "nxp,pcf8562", "nxp,pcf8566",
	"nxp,pcf8576", "nxp,pcf8576c", "nxp,pcf8576d", "nxp,pcf8576e", "rohm,bu9792",
	"rohm,bu9796",
};

/* @name may have its vendor or not. Returns NULL for a part that is not the driver's. */
const char *part_compatible(const char *name)
{
	for (int i = 0; i < ARRAY_SIZE(compatibles); i++)
		if (!strcmp(name, compatibles[i]) || !strcmp(name, strchr(compatibles[i], ',') + 1))
			return compatibles[i];
	return NULL;
}
