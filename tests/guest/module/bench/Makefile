# SPDX-License-Identifier: GPL-2.0

obj-m += nxp-seglcd-bench.o
nxp-seglcd-bench-y := shared.o updates.o text.o footprint.o
