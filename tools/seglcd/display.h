/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_DISPLAY_H
#define SEGLCD_DISPLAY_H

#include "glass.h"
#include "node.h"

struct display {
	char *name;		/* the I2C device's, such as 1-0038 */
	char *dir;
	char *chip;
	int address;
	int outputs;
	int backplanes;		/* of the mode when the glass was last read */
	struct node node;	/* empty for a device that is not in the tree */
	struct glass glass;
};

extern const char *const mode_names[MAX_BACKPLANES];

char **display_names(void);

/* All of these end the program, with the cause and the cure, when they fail. */
void display_open(struct display *display, const char *name);
void display_choose(struct display *display, const char *name, const char *label);
void display_follow_mode(struct display *display);
void display_close(struct display *display);

char *display_read(const struct display *display, const char *file);
int display_read_int(const struct display *display, const char *file);
bool display_line_has(const struct display *display, const struct line *line, const char *file);
char *display_message(const struct display *display, const struct line *line);
char *display_overflow(const struct display *display, const struct line *line);
char *display_trigger(const struct display *display, const struct icon *icon);
u8 *display_read_ram(const struct display *display);
bool display_picture(const struct display *display, struct picture *picture);
void display_write(const struct display *display, const char *file, const char *text);
void display_need_write(const struct display *display, const char *file);
void display_show(const struct display *display, const struct picture *picture);
bool display_is_ok(const struct display *display);

bool display_try_write(const struct display *display, const char *file, const char *text);
void explain_bus_error(const struct display *display);
void explain_file_error(const struct display *display, const char *file);

#endif
