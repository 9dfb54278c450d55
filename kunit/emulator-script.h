/* SPDX-License-Identifier: GPL-2.0 */
/* The emulator's own suites have no driver: they put bytes on the bus from scripts. */
#ifndef LCDTEST_EMULATOR_SCRIPT_H
#define LCDTEST_EMULATOR_SCRIPT_H

#include "fixture.h"

#define ZEROS_10	" 00 00 00 00 00 00 00 00 00 00"

/* New chips, whose faults are counted but do not fail the case. */
struct lcdtest *script_fit(struct kunit *test, const char *chips);

/*
 * A script is steps with ";" between them, and returns the result of the last.
 *
 *   80 c0      a message, in hexadecimal, to the first address that has chips
 *   @39 80 c0  the same to another address
 *   <3         read three bytes, which are left in t->page in hexadecimal
 *   04 <3      a write and a read in one transfer
 *   vdd-       switch vdd, vlcd or clock off, or with "+" on
 *   wait       let every delay that a chip asks for pass
 */
int script_send(struct lcdtest *t, const char *script);

/* @cells is what is lit in @view, by columns: "2.0 2.3 17.1". */
void script_expect(struct lcdtest *t, enum lcdemu_view view, const char *cells);

static inline enum lcdemu_fault script_fault(struct lcdtest *t)
{
	return lcdtest_counters(t).first_fault;
}

struct script_breach {
	const char *name;
	const char *fit;
	const char *script;
	enum lcdemu_fault fault;
};

/* A case whose parameter is a struct script_breach. */
void script_meets_the_rules(struct kunit *test);

/* Expect @fault if @script takes less than @us: on a busy machine, that can take many tries. */
void script_expect_too_soon(struct kunit *test, const char *chips, const char *script,
			    unsigned int us, enum lcdemu_fault fault);

#endif
