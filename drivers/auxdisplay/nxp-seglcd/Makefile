# SPDX-License-Identifier: GPL-2.0

ccflags-y += -I$(src)/..

obj-$(CONFIG_NXP_SEGLCD) += nxp-seglcd.o

# By layer, from the top
nxp-seglcd-y := main.o chips.o fw.o fw-cascade.o fw-chips.o fw-digits.o fw-glass.o fw-icons.o
nxp-seglcd-y += charlcd.o leds.o linedisp.o sysfs.o sysfs-blink.o sysfs-settings.o
nxp-seglcd-y += blink.o icon.o line.o state.o
nxp-seglcd-y += power.o worker.o
nxp-seglcd-y += bus.o set-pcf8576.o set-pcf8576-msg.o set-registers.o set-rohm.o
nxp-seglcd-y += charset.o encode.o glyph.o layout.o plan.o reading.o wiring.o words.o
