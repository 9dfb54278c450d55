// SPDX-License-Identifier: GPL-2.0
/* The wanted state of icons and gauges, which is that of their cells */

#include <linux/bitops.h>
#include <linux/cleanup.h>

#include "state.h"

void seglcd_icon_set(struct seglcd_icon *icon, unsigned int level)
{
	struct seglcd_state *state = icon->state;

	guard(spinlock_irqsave)(&state->lock);
	for (unsigned int i = 0; i < icon->nr_cells; i++)
		__assign_bit(icon->cells[i] + seglcd_bank_row(state->input_bank), state->ram,
			     level > (icon->gauge ? i : 0));
	seglcd_worker_kick(&state->worker);
}

/* It is read from the picture, as text and "ram" can change its cells too. */
unsigned int seglcd_icon_get(struct seglcd_icon *icon)
{
	unsigned int levels = icon->gauge ? icon->nr_cells : 1, level = 0;
	struct seglcd_state *state = icon->state;

	guard(spinlock_irqsave)(&state->lock);
	while (level < levels &&
	       test_bit(icon->cells[level] + seglcd_bank_row(state->input_bank), state->ram))
		level++;
	return level;
}

/* The banks are about to go: bring the icons of the one on show into bank 0. */
void seglcd_icons_keep_shown(struct seglcd_state *state)
{
	unsigned int shown = seglcd_bank_row(state->settings.bank);
	struct seglcd_icon *icon;

	list_for_each_entry(icon, &state->icons, node)
		for (unsigned int i = 0; i < icon->nr_cells; i++)
			__assign_bit(icon->cells[i], state->ram,
				     test_bit(icon->cells[i] + shown, state->ram));

	/* This takes a second pass, as a gauge's cells may be icons too. */
	list_for_each_entry(icon, &state->icons, node)
		for (unsigned int i = 0; i < icon->nr_cells; i++)
			__clear_bit(icon->cells[i] + seglcd_bank_row(1), state->ram);
}
