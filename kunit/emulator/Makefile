# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_NXP_SEGLCD_EMU) += nxp-seglcd-emu.o
nxp-seglcd-emu-y := adapter.o board.o bus.o chip.o debugfs.o fit.o glass.o pcf8576.o rules.o
