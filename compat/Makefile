# SPDX-License-Identifier: GPL-2.0
# Included by the top Kbuild: chooses what stands in for parts that a kernel lacks.

subdir-ccflags-y += -I$(obj) -I$(src)/compat/charlcd -include $(src)/compat/compat.h
CFLAGS_$(seglcd-dir)/frontend/sysfs.o += -include $(src)/compat/bin-size.h

# sparse cannot follow guard(). The newest kernels hide their locks from it themselves.
CHECKFLAGS += -Wno-context

ifneq ($(filter-out bundled,$(LINEDISP)),)
$(error LINEDISP=$(LINEDISP): the only choice is LINEDISP=bundled)
endif

# The kernel's line-display core serves only if it is configured, and its header is at
# hand and has our patches. A stock core is never called: its files have no lock and
# refuse no message, and the release of its device differs from kernel to kernel.
LINEDISP_DIR ?= $(srctree)/drivers/auxdisplay
seglcd-patched-core := $(and $(CONFIG_LINEDISP),$(if $(LINEDISP),,y), \
		       $(shell grep -ls set_message $(LINEDISP_DIR)/line-display.h))
ifneq ($(seglcd-patched-core),)
subdir-ccflags-y += -I$(LINEDISP_DIR)
else
subdir-ccflags-y += -I$(src)/compat/linedisp
nxp-seglcd-y += compat/linedisp/line-display.o compat/linedisp/own-device.o
endif

ifeq ($(CONFIG_CHARLCD),)
nxp-seglcd-y += compat/no-charlcd.o
endif

ifeq ($(CONFIG_LEDS_CLASS),)
nxp-seglcd-y := $(filter-out %/leds.o,$(nxp-seglcd-y)) compat/no-leds.o
endif

# The flags bring in compat.h, whose guard keeps it out of these trials.
seglcd-cc = $(CC) $(NOSTDINC_FLAGS) $(LINUXINCLUDE) $(KBUILD_CPPFLAGS) $(KBUILD_CFLAGS) \
	    -include $(srctree)/include/linux/compiler_types.h -D_NXP_SEGLCD_COMPAT_H

quiet_cmd_features = GEN     $@
      cmd_features = $(CONFIG_SHELL) $< $@ $(seglcd-cc)

$(obj)/seglcd-features.h: $(src)/compat/features.sh $(objtree)/include/config/auto.conf FORCE
	$(call if_changed,features)

targets += seglcd-features.h
$(addprefix $(obj)/,$(nxp-seglcd-y) kunit tests/guest/module): $(obj)/seglcd-features.h
