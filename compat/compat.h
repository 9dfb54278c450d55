/* SPDX-License-Identifier: GPL-2.0 */
/* Included before every source: gives older kernels the newest one's interfaces. */
#ifndef _NXP_SEGLCD_COMPAT_H
#define _NXP_SEGLCD_COMPAT_H

#include <linux/cleanup.h>
#include <linux/i2c.h>
#include <linux/leds.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/timer.h>

#include "seglcd-features.h"

/* Namespaces are quoted from 6.13 on; this form suits all. */
#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(ns)	MODULE_INFO(import_ns, ns)

/* Out of tree, /dev/lcd is always built, and charlcd=1 decides. */
#undef CONFIG_NXP_SEGLCD_CHARLCD
#define CONFIG_NXP_SEGLCD_CHARLCD	1

#ifndef timer_container_of
#define timer_container_of	from_timer
#endif

#ifndef kzalloc_obj
#define kzalloc_obj(object)		kzalloc(sizeof(object), GFP_KERNEL)
#endif

#ifndef kzalloc_objs
#define kzalloc_objs(object, count)	kcalloc(count, sizeof(object), GFP_KERNEL)
#endif

#ifndef devm_mutex_init
static inline void seglcd_destroy_mutex(void *lock)
{
	mutex_destroy(lock);
}

static inline int seglcd_manage_mutex(struct device *dev, struct mutex *lock)
{
	mutex_init(lock);
	return devm_add_action_or_reset(dev, seglcd_destroy_mutex, lock);
}

#define devm_mutex_init	seglcd_manage_mutex
#endif

#ifndef HAVE_FREE_FWNODE_HANDLE
DEFINE_FREE(fwnode_handle, struct fwnode_handle *, fwnode_handle_put(_T))
#endif

#ifndef device_for_each_child_node_scoped
#define device_for_each_child_node_scoped(dev, child) \
	fwnode_for_each_child_node_scoped(dev_fwnode(dev), child)
#endif

#ifndef fwnode_for_each_child_node_scoped
static inline bool seglcd_next_child(const struct fwnode_handle *parent,
				     struct fwnode_handle **child)
{
	*child = fwnode_get_next_child_node(parent, *child);
	return *child;
}

#define SEGLCD_SCOPED_NODE(child)	struct fwnode_handle *(child) __free(fwnode_handle)
#define fwnode_for_each_child_node_scoped(parent, ...) \
	for (SEGLCD_SCOPED_NODE(__VA_ARGS__) = NULL; seglcd_next_child(parent, &(__VA_ARGS__));)
#endif

#ifndef HAVE_PROBE_WITHOUT_ID
#define probe	probe_new
#endif

#ifndef HAVE_BIN_SIZE
/* See bin-size.h. */
int seglcd_add_driver(struct i2c_driver *driver);
#undef i2c_add_driver
#define i2c_add_driver	seglcd_add_driver
#endif

#ifndef HAVE_REGULATOR_IS_EQUAL
/* A consumer's handle is opaque, so compare what the caller's @dev names. */
static inline bool seglcd_same_supply(struct device *dev)
{
	u32 vdd, vlcd;

	return !device_property_read_u32(dev, "vdd-supply", &vdd) &&
	       !device_property_read_u32(dev, "vlcd-supply", &vlcd) && vdd == vlcd;
}

#define regulator_is_equal(...)	seglcd_same_supply(dev)
#endif

#ifndef HAVE_FWNODE_NAME_EQ
static inline bool fwnode_name_eq(const struct fwnode_handle *fwnode, const char *name)
{
	const char *full = fwnode_get_name(fwnode);
	size_t len = full ? str_has_prefix(full, name) : 0;

	return len && (!full[len] || full[len] == '@');
}
#endif

#ifndef CONFIG_LEDS_TRIGGERS
/* An LED then lacks this member. Any other that the driver leaves NULL will do. */
#define trigger	blink_set
#endif

#ifndef HAVE_LED_DEFAULT_STATE
/* Exported, but declared in a private header */
enum led_default_state led_init_default_state_get(struct fwnode_handle *fwnode);
#endif

#ifdef SEGLCD_HOOKS
/* The guest with two CPUs cannot suspend, so the test module calls the driver itself. */
#undef pm_sleep_ptr
#define pm_sleep_ptr(pointer)	(pointer)
#endif

#endif
