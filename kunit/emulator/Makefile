# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_NXP_SEGLCD_EMU) += nxp-seglcd-emu.o
nxp-seglcd-emu-y := adapter.o board.o bus.o chip.o fit.o glass.o rules.o smbus.o transfer.o wire.o
nxp-seglcd-emu-y += holtek.o
nxp-seglcd-emu-y += pcf8576.o
nxp-seglcd-emu-y += registers.o
nxp-seglcd-emu-y += rohm.o
nxp-seglcd-emu-y += debugfs.o
