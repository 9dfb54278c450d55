// SPDX-License-Identifier: GPL-2.0
/* A node of the live device tree, which sysfs shows as a directory. */
#include <errno.h>

#include "node.h"

const struct property *node_property(const struct node *node, const char *name)
{
	for (int i = 0; i < node->num_properties; i++)
		if (!strcmp(node->properties[i].name, name))
			return &node->properties[i];
	return NULL;
}

const char *node_string(const struct node *node, const char *name)
{
	const struct property *property = node_property(node, name);

	return property ? property->value : NULL;
}

u32 node_u32(const struct node *node, const char *name, u32 otherwise)
{
	const struct property *property = node_property(node, name);

	return property_count(property) ? property_u32(property, 0) : otherwise;
}

/* Compares the name without its unit address. */
bool node_is(const struct node *node, const char *name)
{
	size_t length = strcspn(node->name, "@");

	return length == strlen(name) && !strncmp(node->name, name, length);
}

/* The number of 32-bit values in a property, which may be absent. */
int property_count(const struct property *property)
{
	return property ? property->size / 4 : 0;
}

u32 property_u32(const struct property *property, int index)
{
	const u8 *bytes = (const u8 *)property->value + 4 * index;

	return (u32)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

/* The first string of a list if @previous is NULL; NULL after the last, or with no list. */
const char *property_next_string(const struct property *property, const char *previous)
{
	size_t next = previous ? previous - property->value + strlen(previous) + 1 : 0;

	return property && next < property->size ? property->value + next : NULL;
}

void node_free(struct node *node)
{
	for (int i = 0; i < node->num_properties; i++) {
		free(node->properties[i].name);
		free(node->properties[i].value);
	}
	for (int i = 0; i < node->num_children; i++)
		node_free(&node->children[i]);
	free(node->properties);
	free(node->children);
	free(node->name);
	memset(node, 0, sizeof(*node));
}

/* NULL stands for a node with no status. */
bool status_is_okay(const char *status)
{
	return !status || !strcmp(status, "okay") || !strcmp(status, "ok");
}

static int compare_regs(const void *a, const void *b)
{
	const struct node *x = a, *y = b;
	u32 left = node_u32(x, "reg", 0), right = node_u32(y, "reg", 0);

	return left != right ? (left < right ? -1 : 1) : strcmp(x->name, y->name);
}

/* With @depth levels of children. A directory that does not exist gives an empty node. */
bool node_load(struct node *node, const char *parent, const char *name, int depth)
{
	char *dir __autofree = path_join(parent, name);
	char **files __autofree_list = list_dir(NULL, dir);
	bool ok = true;

	*node = (struct node){ .name = xstrdup(name) };
	for (char **file = files; ok && *file; file++) {
		struct property new;
		struct node child;

		new.value = read_file(dir, *file, &new.size);
		if (new.value) {
			new.name = xstrdup(*file);
			*append(node->properties, node->num_properties) = new;
		} else if (errno != EISDIR) {
			ok = false;
		} else if (depth) {
			ok = node_load(&child, dir, *file, depth - 1);
			if (status_is_okay(node_string(&child, "status")))
				*append(node->children, node->num_children) = child;
			else
				node_free(&child);
		}
	}
	if (node->num_children)
		qsort(node->children, node->num_children, sizeof(*node), compare_regs);
	return ok;
}
