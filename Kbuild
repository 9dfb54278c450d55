# SPDX-License-Identifier: GPL-2.0
# Out-of-tree build: the driver's own list of objects, with what compat/ adds.

seglcd-dir := drivers/auxdisplay/nxp-seglcd
override CONFIG_NXP_SEGLCD_CHARLCD := y
include $(src)/$(seglcd-dir)/Makefile
nxp-seglcd-y := $(addprefix $(seglcd-dir)/,$(nxp-seglcd-y))
obj-m := nxp-seglcd.o
ccflags-y :=
subdir-ccflags-y := -I$(src)/$(seglcd-dir)

include $(src)/compat/Makefile

# For the test guest only
obj-$(if $(CONFIG_NXP_SEGLCD_EMU)$(CONFIG_NXP_SEGLCD_KUNIT_TEST),m) += kunit/
obj-$(SEGLCD_HOOKS) += tests/guest/module/
subdir-ccflags-$(if $(SEGLCD_HOOKS),y) += -DSEGLCD_HOOKS -I$(src)/kunit
GCOV_PROFILE := $(SEGLCD_GCOV)
