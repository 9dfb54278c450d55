// SPDX-License-Identifier: GPL-2.0
/* What someone looking at the glass sees, now and over time. */

#include <linux/export.h>
#include <linux/mm.h>
#include <linux/slab.h>

#include "internal.h"

/* The bits of byte @index of a row that belong to a group's segment outputs. */
static u8 group_mask(const struct lcdemu_group *group, unsigned int index)
{
	unsigned int start = max(group->first, 8 * index) - 8 * index;
	unsigned int width = group->width - group->settings.external_vlcd;
	unsigned int end = min(group->first + width - 8 * index, 8U);

	return (0xff >> start) & ~(0xff >> end);
}

static void render_group(struct lcdemu *emu, const struct lcdemu_group *group, bool second_phase,
			 struct lcdemu_image *image)
{
	const struct lcdemu_settings *settings = &group->settings;
	unsigned int stride = lcdemu_stride(image), top;
	bool bank = settings->output_bank;

	if (!settings->enabled || settings->all_off || settings->standby ||
	    !lcdemu_glass_powered(emu, group->part))
		return;
	if (second_phase && settings->blink) {
		if (!settings->alternate || !lcdemu_has_banks(settings))
			return;
		bank = !bank;
	}
	top = lcdemu_bank_row(settings, bank);

	for (unsigned int i = group->first / 8; 8 * i < group->first + group->width; i++) {
		for (unsigned int row = 0; row < settings->backplanes; row++) {
			u8 lit = settings->all_on ? 0xff : emu->ram.bytes[(top + row) * stride + i];

			image->bytes[row * stride + i] |= lit & group_mask(group, i);
		}
	}
}

static void render(struct lcdemu *emu, bool second_phase, struct lcdemu_image *image)
{
	lcdemu_blank(image, emu->ram.width);
	if (!lcdemu_alive(emu))
		return;

	for (struct lcdemu_group *group = emu->groups; group->part; group++)
		render_group(emu, group, second_phase, image);
}

void lcdemu_view(struct lcdemu *emu, enum lcdemu_view view, struct lcdemu_image *image)
{
	guard(mutex)(&emu->lock);
	switch (view) {
	case LCDEMU_GLASS:
	case LCDEMU_GLASS_OFF:
		render(emu, view == LCDEMU_GLASS_OFF, image);
		break;
	case LCDEMU_RAM:
		*image = emu->ram;
		break;
	case LCDEMU_EVER_LIT:
		*image = emu->ever_lit;
		break;
	case LCDEMU_EVER_DARK:
		*image = emu->ever_dark;
		break;
	}
}
EXPORT_SYMBOL_GPL(lcdemu_view);

void lcdemu_glass_look(struct lcdemu *emu)
{
	if (!emu->watching)
		return;

	render(emu, false, &emu->scratch);
	if (emu->num_pictures && lcdemu_same(&emu->scratch, &emu->seen))
		return;

	emu->seen = emu->scratch;
	for (unsigned int i = 0; i < lcdemu_size(&emu->seen); i++) {
		emu->ever_lit.bytes[i] |= emu->seen.bytes[i];
		emu->ever_dark.bytes[i] |= ~emu->seen.bytes[i];
	}
	if (emu->num_pictures < LCDEMU_HISTORY_DEPTH) {
		emu->history[emu->num_pictures].image = emu->seen;
		emu->history[emu->num_pictures].stood = false;
	}
	emu->num_pictures++;
}

/* The bus is idle, so the picture stays for a while. */
void lcdemu_glass_settle(struct lcdemu *emu)
{
	lcdemu_glass_look(emu);
	if (emu->watching && emu->num_pictures <= LCDEMU_HISTORY_DEPTH)
		emu->history[emu->num_pictures - 1].stood = true;
}

int lcdemu_watch(struct lcdemu *emu)
{
	guard(mutex)(&emu->lock);
	if (!emu->history)
		emu->history = kvmalloc_array(LCDEMU_HISTORY_DEPTH, sizeof(*emu->history),
					      GFP_KERNEL);
	if (!emu->history)
		return -ENOMEM;

	emu->watching = true;
	emu->num_pictures = 0;
	lcdemu_blank(&emu->ever_lit, emu->ram.width);
	lcdemu_blank(&emu->ever_dark, emu->ram.width);
	lcdemu_glass_settle(emu);

	return 0;
}
EXPORT_SYMBOL_GPL(lcdemu_watch);

unsigned int lcdemu_pictures(struct lcdemu *emu)
{
	guard(mutex)(&emu->lock);

	return emu->num_pictures;
}
EXPORT_SYMBOL_GPL(lcdemu_pictures);

int lcdemu_picture(struct lcdemu *emu, unsigned int index, struct lcdemu_image *image)
{
	guard(mutex)(&emu->lock);
	if (index >= emu->num_pictures || index >= LCDEMU_HISTORY_DEPTH)
		return -ENOENT;

	*image = emu->history[index].image;

	return emu->history[index].stood;
}
EXPORT_SYMBOL_GPL(lcdemu_picture);
