/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The binary interface of the kernel's charlcd core, whose header is in no
 * headers package. tests/stages/charlcd-abi.sh checks it against each kernel.
 */
#ifndef _NXP_SEGLCD_CHARLCD_H
#define _NXP_SEGLCD_CHARLCD_H

enum charlcd_onoff { CHARLCD_OFF, CHARLCD_ON };
enum charlcd_shift_dir { CHARLCD_SHIFT_LEFT, CHARLCD_SHIFT_RIGHT };
enum charlcd_fontsize { CHARLCD_FONTSIZE_SMALL, CHARLCD_FONTSIZE_LARGE };
enum charlcd_lines { CHARLCD_LINES_1, CHARLCD_LINES_2 };

struct charlcd {
	const struct charlcd_ops *ops;
	const unsigned char *char_conv;
	int height, width;
	struct {
		unsigned long x, y;
	} addr;
	void *drvdata;
};

struct charlcd_ops {
	void (*backlight)(struct charlcd *core, enum charlcd_onoff state);
	int (*print)(struct charlcd *core, int byte);
	int (*gotoxy)(struct charlcd *core, unsigned int column, unsigned int row);
	int (*home)(struct charlcd *core);
	int (*clear_display)(struct charlcd *core);
	int (*init_display)(struct charlcd *core);
	int (*shift_cursor)(struct charlcd *core, enum charlcd_shift_dir way);
	int (*shift_display)(struct charlcd *core, enum charlcd_shift_dir way);
	int (*display)(struct charlcd *core, enum charlcd_onoff state);
	int (*cursor)(struct charlcd *core, enum charlcd_onoff state);
	int (*blink)(struct charlcd *core, enum charlcd_onoff state);
	int (*fontsize)(struct charlcd *core, enum charlcd_fontsize font);
	int (*lines)(struct charlcd *core, enum charlcd_lines rows);
	int (*redefine_char)(struct charlcd *core, char *escape);
};

/*
 * Some kernels' takes no size, and without their header no compiler can tell.
 * The driver asks for 0 bytes, in a register that those kernels do not read.
 */
struct charlcd *charlcd_alloc(unsigned int drvdata_size);
void charlcd_free(struct charlcd *core);
int charlcd_register(struct charlcd *core);

#endif
