/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_DISPLAY_H
#define SEGLCD_DISPLAY_H

#include "glass.h"
#include "node.h"
#include "parts.h"

#define HELP_LINE	"which line; the default is 'main', or else the first"

struct display {
	char *name;		/* the I2C device's, such as 1-0038 */
	char *dir;
	char *chip;
	const struct part *part;
	int address;
	int outputs;
	int backplanes;		/* of the mode when the glass was last read */
	struct node node;	/* empty for a device that is not in the tree */
	struct glass glass;
};

extern const char *const mode_names[MAX_BACKPLANES];

char **display_names(void);
char *line_file(const struct line *line, const char *name);
char *icon_file(const struct icon *icon, const char *name);

/* All of these end the program, with the cause and the cure, when they fail. */
void display_choose(struct display *display, const char *name, const char *kind, const char *label);
void display_follow_mode(struct display *display);
void display_close(struct display *display);
const struct line *display_line(const struct display *display, const char *label);
int display_max_backplanes(const struct display *display);

char *display_read(const struct display *display, const char *file);
int display_read_int(const struct display *display, const char *file);
char *display_message(const struct display *display, const struct line *line);
int display_level(const struct display *display, const struct icon *icon);
char *display_trigger(const struct display *display, const struct icon *icon);
u8 *display_read_ram(const struct display *display);
void display_write(const struct display *display, const char *file, const char *text);
void display_need_write(const struct display *display, const char *file);
bool display_is_ok(const struct display *display);
__noreturn void display_file_failed(const struct display *display, const char *file);

bool display_has(const struct display *display, const char *file);
bool display_try_write(const struct display *display, const char *file, const char *text);
bool display_check_bus(const struct display *display);
void explain_file_error(const struct display *display, const char *file);

/* wiring.c */
void wiring_parse(struct glass *glass, const struct node *display, int outputs, int backplanes);

/* takeover.c */
void takeover_begin(struct display *display);
void takeover_set_mode(int backplanes, bool keep);
void takeover_show(const struct picture *picture);
bool takeover_end(void);

#endif
