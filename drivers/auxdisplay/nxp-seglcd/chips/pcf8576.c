// SPDX-License-Identifier: GPL-2.0
/* The PCF8576's command set: commands and banks, in an order that never shows unwritten RAM */

#include <linux/bitfield.h>
#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/math.h>
#include <linux/time64.h>

#include "internal.h"

/* The two framings share their opcodes, but for bit 7. */
#define CMD_POINTER_LOW		0x40
#define CMD_MODE		0xc0
#define   MODE_ENABLE		BIT(3)
#define   MODE_HALF_BIAS	BIT(2)
#define   MODE_BACKPLANES	GENMASK(1, 0)
#define CMD_SELECT		0xe0
#define CMD_INIT_RAM		0xe0
#define CMD_FRAME_RATE		0xe8
#define CMD_BLINK		0xf0
#define   BLINK_BANKS		BIT(2)
#define CMD_BANK		0xf8
#define   BANK_INPUT		BIT(1)
#define   BANK_OUTPUT		BIT(0)

/* What the chips are known to hold */
struct seglcd_pcf8576 {
	struct seglcd_bus *bus;		/* the way to them */
	struct seglcd_settings held;
	unsigned long *ram;		/* their RAM... */
	unsigned long known;		/* ...in the cells of each word that are set here */
	/* In each cascade, the index of the chip that takes data, or SEGLCD_UNKNOWN */
	int selected[2];
	unsigned int input_bank[2];	/* in each cascade, the bank that takes data */
	/* The last error was a missing acknowledge in a write with data */
	bool data_refused;

	/* No data sheet says if the byte that just fills a chip is acknowledged. */
	bool fill_doubted;		/* a write that ended in one has failed */
	u16 fill_acked;			/* a bit for each chip that has acknowledged it */
	u16 fill_refused;		/* a bit for each chip that has not */

	unsigned long *dirty;		/* scratch picture */
	unsigned long *detour;		/* scratch picture */
	struct seglcd_plan plan;	/* scratch plan */
};

static u8 seglcd_cmd_mode(const struct seglcd_settings *settings)
{
	return CMD_MODE | FIELD_PREP(MODE_ENABLE, settings->enable) |
	       FIELD_PREP(MODE_HALF_BIAS, settings->half_bias) |
	       FIELD_PREP(MODE_BACKPLANES, settings->backplanes % SEGLCD_ROWS);
}

static u8 seglcd_cmd_bank(unsigned int input, unsigned int output)
{
	return CMD_BANK | FIELD_PREP(BANK_INPUT, input) | FIELD_PREP(BANK_OUTPUT, output);
}

/* Leave a write ready for the first byte of @run. */
static bool seglcd_open_run(struct seglcd_bus *bus, struct seglcd_run *run)
{
	const struct seglcd_part *part = bus->part;
	unsigned int target = run->target, pointer = run->column % part->outputs;
	u8 subaddress = bus->cascades[target].subaddress[run->column / part->outputs];

	if (run->select && part->subaddresses > 1)
		seglcd_stream_command(bus, target, CMD_SELECT | subaddress);
	run->select = false;

	seglcd_stream_reserve(bus, target, seglcd_header_size(part) + 1);
	if (part->flags & SEGLCD_INIT_RAM)
		seglcd_stream_command(bus, target, CMD_INIT_RAM);
	if (part->flags & SEGLCD_SPLIT_POINTER) {
		seglcd_stream_command(bus, target, pointer >> 4);
		pointer = CMD_POINTER_LOW | (pointer & 0xf);
	}
	seglcd_stream_command(bus, target, pointer);
	return seglcd_stream_open_data(bus, target);
}

static void seglcd_send_data(struct seglcd_pcf8576 *pcf, struct seglcd_run *run)
{
	while (run->bytes && seglcd_open_run(pcf->bus, run)) {
		seglcd_stream_data(pcf->bus, run);
		pcf->data_refused = seglcd_is_nack(pcf->bus->error);
	}
}

/*
 * Send a chip's last byte, which it need not acknowledge, and so nothing else
 * shares the write. Returns whether it is known to have arrived. Some adapters
 * log each missing acknowledge, unless they are told to be @quiet.
 */
static bool seglcd_send_alone(struct seglcd_bus *bus, struct seglcd_run *run, u8 byte, bool quiet)
{
	int ret;

	seglcd_stream_flush(bus);
	if (!seglcd_open_run(bus, run))
		return false;

	quiet &= i2c_check_functionality(bus->clients[0]->adapter, I2C_FUNC_PROTOCOL_MANGLING);
	bus->msg[bus->len++] = byte;
	ret = seglcd_bus_write(bus, quiet);
	if (!seglcd_is_nack(ret))
		bus->error = ret;

	run->select = true;
	return !ret && !quiet;
}

/*
 * The 1:3 byte for a chip's last two columns. Two of its bits spill, and the
 * data sheets do not say if the subaddress counter wraps: so they get the
 * values of the place where they might land.
 */
static void seglcd_send_spill(struct seglcd_bus *bus, struct seglcd_run *run)
{
	const struct seglcd_cascade *cascade = &bus->cascades[run->target];
	unsigned int outputs = bus->part->outputs, index = run->column / outputs;
	unsigned int next = (index + 1) % cascade->count;
	u8 byte;

	byte = seglcd_pack(run, cascade->first + run->column, 6) << 2;
	if (cascade->subaddress[next] == (cascade->subaddress[index] + 1) % bus->part->subaddresses)
		byte |= seglcd_pack(run, cascade->first + next * outputs, 2);

	/* While the display is dark, a second try delays nothing. */
	if (!seglcd_send_alone(bus, run, byte, true) && !bus->started)
		seglcd_send_alone(bus, run, byte, true);
}

/*
 * A chip that refuses its last byte hides the loss of it. So that byte goes
 * twice, against a glitch, and a command follows, which shows an outage.
 */
static void seglcd_send_last_byte(struct seglcd_pcf8576 *pcf, struct seglcd_run *run, u16 chip)
{
	struct seglcd_bus *bus = pcf->bus;
	u8 byte = seglcd_run_byte(bus, run);

	for (unsigned int i = 0; i < 2; i++) {
		if (seglcd_send_alone(bus, run, byte, pcf->fill_refused & chip)) {
			pcf->fill_acked |= chip;
			return;
		}
	}

	seglcd_stream_command(bus, run->target, seglcd_cmd_mode(&pcf->held));
	seglcd_stream_flush(bus);
	if (!bus->error)
		pcf->fill_refused |= chip;
}

/* Send a run that fills a chip: whole, unless the chip may refuse the last byte. */
static void seglcd_send_filling(struct seglcd_pcf8576 *pcf, struct seglcd_run *run)
{
	struct seglcd_bus *bus = pcf->bus;
	unsigned int last = run->column + (run->bytes - 1) * seglcd_stride(run->backplanes);
	u16 chip = BIT((bus->cascades[run->target].first + last) / bus->part->outputs);

	if (pcf->fill_doubted && !(pcf->fill_acked & chip)) {
		run->bytes--;
		seglcd_send_data(pcf, run);
		if (!bus->error)
			seglcd_send_last_byte(pcf, run, chip);
		return;
	}

	seglcd_send_data(pcf, run);
	if (!bus->error) {
		pcf->fill_acked |= chip;
	} else if (pcf->data_refused && !run->bytes && !(pcf->fill_acked & chip)) {
		pcf->fill_doubted = true;
		bus->try_again = true;
	}
}

static void seglcd_send_to_all(struct seglcd_bus *bus, u8 cmd)
{
	for (unsigned int i = 0; i < bus->nr_cascades; i++)
		seglcd_stream_command(bus, i, cmd);
}

static void seglcd_send_mode(struct seglcd_pcf8576 *pcf)
{
	u8 cmd = seglcd_cmd_mode(&pcf->held);
	struct seglcd_bus *bus = pcf->bus;

	if (pcf->held.enable) {
		bus->may_be_lit |= !bus->error;
		seglcd_send_to_all(bus, cmd);
		return;
	}

	/* A master may stop its clock when disabled, which puts DC on the others' glass. */
	for (unsigned int i = bus->nr_cascades; i--; )
		seglcd_stream_command(bus, i, cmd);
}

static void seglcd_send_blink(struct seglcd_pcf8576 *pcf)
{
	u8 blink = FIELD_PREP(BLINK_BANKS, pcf->held.blink_banks) | pcf->held.blink_rate;

	if (pcf->bus->part->flags & SEGLCD_BLINKS)
		seglcd_send_to_all(pcf->bus, CMD_BLINK | blink);
}

static void seglcd_send_frame_rate(struct seglcd_pcf8576 *pcf)
{
	const struct seglcd_part *part = pcf->bus->part;

	if (part->frame_rates)
		seglcd_send_to_all(pcf->bus, CMD_FRAME_RATE |
				   seglcd_find_frame_rate(part, pcf->held.frame_hz));
}

/* Show one bank, and take data into the other: it is the next to be filled. */
static void seglcd_send_bank(struct seglcd_pcf8576 *pcf)
{
	unsigned int input = seglcd_mode_has_banks(pcf->held.backplanes) && !pcf->held.bank;

	seglcd_send_to_all(pcf->bus, seglcd_cmd_bank(input, pcf->held.bank));
	pcf->input_bank[0] = input;
	pcf->input_bank[1] = input;
}

/* Send every setting, and forget what the RAM holds. */
static void seglcd_send_settings(struct seglcd_pcf8576 *pcf)
{
	seglcd_send_mode(pcf);
	seglcd_send_blink(pcf);
	seglcd_send_frame_rate(pcf);
	seglcd_send_bank(pcf);
	/* A write of their own tells an absent chip from one that refuses data. */
	seglcd_stream_flush(pcf->bus);

	pcf->known = 0;
	pcf->selected[0] = SEGLCD_UNKNOWN;
	pcf->selected[1] = SEGLCD_UNKNOWN;
}

static void seglcd_change_blink(struct seglcd_pcf8576 *pcf, u8 rate, bool banks)
{
	if (pcf->held.blink_rate == rate && pcf->held.blink_banks == banks)
		return;

	pcf->held.blink_rate = rate;
	pcf->held.blink_banks = banks;
	seglcd_send_blink(pcf);
}

static void seglcd_change_mode(struct seglcd_pcf8576 *pcf, const struct seglcd_settings *want,
			       bool enable)
{
	u8 before = seglcd_cmd_mode(&pcf->held);

	pcf->held.backplanes = want->backplanes;
	pcf->held.half_bias = want->half_bias;
	pcf->held.enable = enable;
	if (seglcd_cmd_mode(&pcf->held) != before)
		seglcd_send_mode(pcf);
}

/* Note the cells of @bank that have to be written, as in bank 0. Are there any? */
static bool seglcd_find_dirty(struct seglcd_pcf8576 *pcf, const unsigned long *picture,
			      unsigned int bank)
{
	unsigned long mask = seglcd_bank_mask(pcf->held.backplanes, bank);

	for (unsigned int i = 0; i < BITS_TO_LONGS(seglcd_cells(pcf->bus)); i++)
		pcf->dirty[i] = (((pcf->ram[i] ^ picture[i]) | ~pcf->known) & mask) >>
				seglcd_bank_row(bank);
	return !bitmap_empty(pcf->dirty, seglcd_cells(pcf->bus));
}

static void seglcd_fill_cascade(struct seglcd_pcf8576 *pcf, unsigned int target,
				const unsigned long *picture, unsigned int bank)
{
	struct seglcd_plan *plan = &pcf->plan;
	struct seglcd_bus *bus = pcf->bus;
	struct seglcd_run run = {
		.picture = picture,
		.backplanes = pcf->held.backplanes,
		.bank = bank,
		.target = target,
	};

	plan->cascade = &bus->cascades[target];
	plan->backplanes = pcf->held.backplanes;
	plan->selected = pcf->selected[target];
	seglcd_plan(plan, pcf->dirty);

	while (!bus->error && seglcd_plan_next(plan, &run)) {
		if (pcf->input_bank[target] != bank) {
			seglcd_stream_command(bus, target, seglcd_cmd_bank(bank, pcf->held.bank));
			pcf->input_bank[target] = bank;
		}

		if (run.spills)
			seglcd_send_spill(bus, &run);
		else if (run.fills)
			seglcd_send_filling(pcf, &run);
		else
			seglcd_send_data(pcf, &run);
	}
	pcf->selected[target] = plan->selected;
}

static void seglcd_fill_bank(struct seglcd_pcf8576 *pcf, const unsigned long *picture,
			     unsigned int bank)
{
	unsigned long mask = seglcd_bank_mask(pcf->held.backplanes, bank);

	if (!seglcd_find_dirty(pcf, picture, bank))
		return;

	for (unsigned int i = 0; i < pcf->bus->nr_cascades; i++)
		seglcd_fill_cascade(pcf, i, picture, bank);

	for (unsigned int i = 0; i < BITS_TO_LONGS(seglcd_cells(pcf->bus)); i++)
		pcf->ram[i] = (pcf->ram[i] & ~mask) | (picture[i] & mask);
	pcf->known |= mask;
}

static void seglcd_fill(struct seglcd_pcf8576 *pcf, const unsigned long *picture,
			unsigned int shown)
{
	bool flips = shown != pcf->held.bank;
	unsigned int first = flips ? shown : pcf->input_bank[0];

	seglcd_fill_bank(pcf, picture, first);
	if (flips) {
		pcf->held.bank = shown;
		seglcd_send_bank(pcf);
	}
	if (seglcd_mode_has_banks(pcf->held.backplanes))
		seglcd_fill_bank(pcf, picture, !first);
}

static void seglcd_send_changes(struct seglcd_pcf8576 *pcf, const struct seglcd_settings *want,
				const unsigned long *picture)
{
	struct seglcd_settings *held = &pcf->held;

	/* Swapping banks would show the hidden one while it is being written. */
	if (held->blink_banks && !want->blink_banks)
		seglcd_change_blink(pcf, want->blink_rate, false);
	else if (held->blink_banks && want->bank != held->bank)
		seglcd_change_blink(pcf, 0, false);

	if (want->backplanes != held->backplanes) {
		seglcd_change_mode(pcf, want, false);
		held->bank = want->bank;
		seglcd_send_bank(pcf);
		/* The glass is dark, so the care that a start takes costs nothing. */
		pcf->bus->started = false;
	} else if (!want->enable) {
		seglcd_change_mode(pcf, want, false);
	}

	seglcd_fill(pcf, picture, want->bank);

	if (want->frame_hz != held->frame_hz) {
		held->frame_hz = want->frame_hz;
		seglcd_send_frame_rate(pcf);
	}
	seglcd_change_blink(pcf, want->blink_rate, want->blink_banks);
	seglcd_change_mode(pcf, want, want->enable);
	seglcd_stream_flush(pcf->bus);
}

/*
 * Two flips that came faster than the bus look like none, with a new picture in
 * the bank on show. Show it from the other bank while that one is filled.
 */
static void seglcd_flip_twice(struct seglcd_pcf8576 *pcf, const struct seglcd_snapshot *want)
{
	struct seglcd_settings other = want->settings;

	if (other.backplanes != pcf->held.backplanes || !seglcd_mode_has_banks(other.backplanes) ||
	    other.bank != pcf->held.bank || !seglcd_find_dirty(pcf, want->picture, other.bank))
		return;

	bitmap_copy(pcf->detour, want->picture, seglcd_cells(pcf->bus));
	seglcd_copy_bank(pcf->detour, other.bank, seglcd_cells(pcf->bus));
	other.bank = !other.bank;
	seglcd_send_changes(pcf, &other, pcf->detour);
}

static void seglcd_pcf8576_update(struct seglcd_bus *bus, const struct seglcd_snapshot *want)
{
	struct seglcd_pcf8576 *pcf = bus->priv;

	pcf->data_refused = false;
	if (!bus->started) {
		pcf->held = want->settings;
		pcf->held.enable = false;
		seglcd_send_settings(pcf);
	} else if (want->refresh) {
		seglcd_send_settings(pcf);
		seglcd_fill(pcf, pcf->ram, pcf->held.bank);
	}

	if (bus->started && want->flipped)
		seglcd_flip_twice(pcf, want);
	seglcd_send_changes(pcf, &want->settings, want->picture);
}

static void seglcd_pcf8576_blank(struct seglcd_bus *bus)
{
	struct seglcd_pcf8576 *pcf = bus->priv;

	pcf->held.enable = false;
	seglcd_send_mode(pcf);
	seglcd_stream_flush(bus);
}

/* A period is 32, 64 or 128 frames. */
static unsigned int seglcd_pcf8576_blink_ms(const struct seglcd_bus *bus, unsigned int frame_hz,
					    unsigned int rate)
{
	unsigned int clocks = bus->part->frame_clocks;

	if (bus->external_clock)
		frame_hz = clocks ? DIV_ROUND_CLOSEST(bus->clock_hz, clocks) : 0;
	if (!frame_hz)
		return 0;
	return DIV_ROUND_CLOSEST((16 << rate) * (unsigned int)MSEC_PER_SEC, frame_hz);
}

static void seglcd_pcf8576_explain_nack(const struct seglcd_bus *bus)
{
	unsigned int address = bus->cascades[bus->target].address;
	const struct seglcd_pcf8576 *pcf = bus->priv;

	if (pcf->data_refused && bus->part->subaddresses > 1)
		dev_err_probe(bus->dev, bus->error,
			      "at 0x%02x, commands were acknowledged and data was not: check nxp,%ssubaddresses against the chips' A0, A1 and A2 pins\n",
			      address, bus->target ? "secondary-" : "");
	else
		dev_err_probe(bus->dev, bus->error,
			      "no answer at 0x%02x: check the wiring, pin SA0, and that SDAACK is wired, or else use nxp,no-ack with i2c-gpio\n",
			      address);
}

static int seglcd_pcf8576_init(struct seglcd_bus *bus)
{
	struct device *dev = bus->dev;
	struct seglcd_pcf8576 *pcf;

	pcf = devm_kzalloc(dev, sizeof(*pcf), GFP_KERNEL);
	if (!pcf)
		return -ENOMEM;

	pcf->ram = devm_bitmap_zalloc(dev, seglcd_cells(bus), GFP_KERNEL);
	pcf->dirty = devm_bitmap_zalloc(dev, seglcd_cells(bus), GFP_KERNEL);
	pcf->detour = devm_bitmap_zalloc(dev, seglcd_cells(bus), GFP_KERNEL);
	pcf->plan.starts = devm_bitmap_zalloc(dev, bus->columns, GFP_KERNEL);
	pcf->plan.choices = devm_kcalloc(dev, bus->columns, sizeof(*pcf->plan.choices), GFP_KERNEL);
	if (!pcf->ram || !pcf->dirty || !pcf->detour || !pcf->plan.starts || !pcf->plan.choices)
		return -ENOMEM;

	pcf->bus = bus;
	bus->priv = pcf;
	return seglcd_bus_init(bus, seglcd_command_size(bus->part), 2);
}

const struct seglcd_set seglcd_pcf8576_set = {
	.min_backplanes = 1,
	.banks = true,
	.cascades = true,
	.init = seglcd_pcf8576_init,
	.update = seglcd_pcf8576_update,
	.blank = seglcd_pcf8576_blank,
	.blink_ms = seglcd_pcf8576_blink_ms,
	.explain_nack = seglcd_pcf8576_explain_nack,
};
