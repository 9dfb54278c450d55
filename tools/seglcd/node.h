/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SEGLCD_NODE_H
#define SEGLCD_NODE_H

#include "util.h"

struct property {
	char *name;
	char *value;		/* followed by a NUL that @size leaves out */
	size_t size;
};

struct node {
	char *name;
	struct property *properties;
	int num_properties;
	struct node *children;	/* the enabled ones, by rising reg */
	int num_children;
};

bool node_load(struct node *node, const char *parent, const char *name, int depth);
void node_free(struct node *node);

const struct property *node_property(const struct node *node, const char *name);
const char *node_string(const struct node *node, const char *name);
u32 node_u32(const struct node *node, const char *name, u32 otherwise);
bool node_is(const struct node *node, const char *name);
bool status_is_okay(const char *status);

int property_count(const struct property *property);
u32 property_u32(const struct property *property, int index);
const char *property_next_string(const struct property *property, const char *previous);

#endif
