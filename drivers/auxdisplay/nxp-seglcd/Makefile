# SPDX-License-Identifier: GPL-2.0

ccflags-y += -I$(src)/..

obj-$(CONFIG_NXP_SEGLCD) += nxp-seglcd.o
nxp-seglcd-y := blink.o bus.o cascade.o charset.o chips.o encode.o glass.o \
		glyph.o icons.o layout.o lcd.o line.o main.o message.o plan.o \
		power.o ram.o reading.o sysfs.o update.o worker.o
