#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# features.sh HEADER COMPILER FLAG...
# Find out what a kernel has by compiling against it. Distributions backport
# changes, so its version would not tell.
set -eu

header=$1
shift

compiles() {
	include=$1 code=$2
	shift 2
	printf '#include <linux/%s.h>\n%s\n' "$include" "$code" |
		"$@" -DKBUILD_MODNAME='"test"' -DKBUILD_BASENAME='"test"' -DMODULE \
			-Werror=incompatible-pointer-types -fsyntax-only -x c -
}

# feature NAME INCLUDE CODE COMPILER FLAG...
feature() {
	name=$1
	shift
	if compiles "$@" 2>/dev/null; then echo "#define HAVE_$name"; fi
}

# A compiler that fails on everything must not read as a very old kernel.
compiles i2c '' "$@"

{
	feature PROBE_WITHOUT_ID i2c \
		'int f(struct i2c_client *); struct i2c_driver d = { .probe = f };' "$@"
	feature CONST_BIN_ATTRIBUTE sysfs \
		'struct file; ssize_t f(struct file *, struct kobject *,
			const struct bin_attribute *, char *, loff_t, size_t);
		struct bin_attribute a = { .read = f };' "$@"
	feature BIN_SIZE sysfs 'const struct bin_attribute *const a[1];
		struct attribute_group g = { .bin_attrs = a, .bin_size = NULL };' "$@"
	feature REGULATOR_IS_EQUAL regulator/consumer 'void *p = regulator_is_equal;' "$@"
	feature FREE_FWNODE_HANDLE property 'void *p = __free_fwnode_handle;' "$@"
	feature FWNODE_NAME_EQ property 'void *p = fwnode_name_eq;' "$@"
	feature LED_DEFAULT_STATE leds 'void *p = led_init_default_state_get;' "$@"
} >"$header.tmp"
mv "$header.tmp" "$header"
