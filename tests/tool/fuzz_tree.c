// SPDX-License-Identifier: GPL-2.0
/* Random, often wrong, display nodes; each is read, drawn, and written as an overlay. */
#include <arpa/inet.h>

#include "display.h"
#include "map/map.h"
#include "render/render.h"
#include "fuzz.h"

static const char *const words[] = {
	"main", "温度", "\"", "<", "\033", "a long name for an icon ",
};

/* One value in this many is wrong. */
static int wrongness;

/* Takes over @value, which has a byte to spare. */
static void add_property(struct node *node, const char *name, char *value, size_t size)
{
	if (!below(wrongness))
		size = below(size + 1);
	if (size && !below(wrongness))
		value[below(size)] = below(256);
	value = realloc(value, size + 1);
	value[size] = '\0';
	*append(node->properties, node->num_properties) =
		(struct property){ xstrdup(name), value, size };
}

/* The values at odd places are below @second. */
static void add_numbers(struct node *node, const char *name, int count, u32 first, u32 second)
{
	u32 *values = xcalloc(count + 1, sizeof(*values));

	for (int i = 0; i < count; i++)
		values[i] = htonl(below(i % 2 ? second : first));
	add_property(node, name, (char *)values, count * sizeof(*values));
}

static void add_text(struct node *node, const char *name)
{
	size_t size;
	char *text = fuzz_text(words, ARRAY_SIZE(words), &size);

	add_property(node, name, text, min(size, 200));
}

static void add_names(struct node *node, int count)
{
	char *names = xcalloc(count + 1, sizeof("apostrophe")), *end = names;

	for (; count; count--)
		end = stpcpy(end, pick(segment_names)) + 1;
	add_property(node, "nxp,segment-names", names, end - names);
}

static struct node *add_child(struct node *node, const char *name)
{
	struct node *child = append(node->children, node->num_children);

	child->name = xstrdup(name);
	return child;
}

static void add_line(struct node *line, int outputs)
{
	int names = below(20);

	if (below(2))
		add_text(line, "label");
	if (below(4))
		add_names(line, names);
	if (below(2))
		add_numbers(line, "nxp,num-digits", 1, 30, 0);
	if (below(2))
		add_numbers(line, "nxp,first-output", 1, outputs + 1, 0);
	if (below(2))
		add_numbers(line, below(2) ? "nxp,fourteen-segment" : "nxp,right-to-left", 0, 0, 0);

	for (int count = below(2) * below(12); count; count--) {
		struct node *digit = add_child(line, "digit@0");
		int own = below(2) ? names : (int)below(20);

		if (own != names || below(2))
			add_names(digit, own);
		add_numbers(digit, "nxp,segments", 2 * own, outputs, MAX_BACKPLANES);
	}
}

static void add_icons(struct node *leds, int outputs)
{
	for (int count = below(20); count; count--) {
		struct node *led = add_child(leds, "led@0,0");

		add_numbers(led, "reg", 2 + 2 * below(3), outputs, MAX_BACKPLANES);
		add_text(led, below(4) ? "function" : "label");
		if (!below(4))
			add_numbers(led, "function-enumerator", 1, UINT32_MAX, 0);
	}
}

static void add_gauge(struct node *gauge, int outputs)
{
	if (below(2))
		add_text(gauge, "label");
	add_numbers(gauge, "nxp,segments", 2 * below(below(4) ? 12 : 2000), outputs,
		    MAX_BACKPLANES);
}

static void use_glass(const struct display *display)
{
	struct style style = { below(2), below(2), MIN_COLUMNS + below(200) };
	struct picture picture;

	for (int cell = 0; cell < MAX_CELLS; cell++)
		picture.lit[cell] = cell % 3;
	render_terminal(fuzz_sink(), &display->glass, &picture, &style);
	render_svg(fuzz_sink(), &display->glass, &picture, "title");
	glass_stray_cells(&display->glass, &picture);
	overlay_write(fuzz_sink(), display, &display->glass, display->backplanes, 3);
}

void fuzz_tree(void)
{
	char chip[] = "pcf8533";
	struct display display = {
		.chip = chip,
		.part = part_find(chip),
		.outputs = 1 + below(below(20) ? 80 : MAX_OUTPUTS),
		.backplanes = 1 + below(MAX_BACKPLANES),
	};

	wrongness = 2 << below(8);
	add_text(&display.node, "compatible");
	add_numbers(&display.node, "reg", below(3), 128, 128);
	add_numbers(&display.node, "nxp,subaddresses", below(9), 8, 8);
	for (int count = below(4); count; count--) {
		if (below(3))
			add_line(add_child(&display.node, "line@0"), display.outputs);
		else if (below(2))
			add_gauge(add_child(&display.node, "gauge@0"), display.outputs);
		else
			add_icons(add_child(&display.node, "leds"), display.outputs);
	}

	wiring_parse(&display.glass, &display.node, display.outputs, display.backplanes);
	use_glass(&display);
	glass_free(&display.glass);
	node_free(&display.node);
}
