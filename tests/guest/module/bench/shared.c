// SPDX-License-Identifier: GPL-2.0
/* The suites' fixture. Kbuild does not put one object in two modules. */

#include "fixture.c"
#include "fixture-driver.c"
#include "fixture-files.c"
#include "fixture-parts.c"
#include "fixture-pictures.c"
#include "floor.c"
