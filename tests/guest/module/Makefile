# SPDX-License-Identifier: GPL-2.0

obj-m += nxp-seglcd-hooks.o
nxp-seglcd-hooks-y := inputs.o main.o overlay.o pm.o

ccflags-y += $(shell grep -q target_base $(srctree)/include/linux/of.h && echo -DOVERLAYS_TAKE_A_BASE)

obj-$(SEGLCD_BENCH) += bench/
