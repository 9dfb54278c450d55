# SPDX-License-Identifier: GPL-2.0

ccflags-y += -I$(src)/..

obj-$(CONFIG_NXP_SEGLCD) += nxp-seglcd.o
nxp-seglcd-y := blink.o bus.o fw-chips.o charset.o chips.o encode.o fw-glass.o \
		glyph.o leds.o layout.o charlcd.o line.o main.o linedisp.o plan.o \
		power.o ram.o reading.o sysfs.o set-pcf8576.o worker.o
