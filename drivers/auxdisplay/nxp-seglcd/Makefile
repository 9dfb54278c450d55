# SPDX-License-Identifier: GPL-2.0

ccflags-y += -I$(src) -I$(src)/..

obj-$(CONFIG_NXP_SEGLCD) += nxp-seglcd.o

# A folder uses only those below it.
nxp-seglcd-y := main.o

nxp-seglcd-y += fw/chips.o fw/icons.o fw/lines.o

nxp-seglcd-y += frontend/leds.o frontend/linedisp.o frontend/sysfs.o
nxp-seglcd-$(CONFIG_NXP_SEGLCD_CHARLCD) += frontend/charlcd.o

nxp-seglcd-y += state/blink.o state/line.o state/row.o state/state.o

nxp-seglcd-y += delivery/power.o delivery/worker.o

nxp-seglcd-y += chips/bus.o chips/parts.o chips/plan.o chips/writes.o
nxp-seglcd-y += chips/holtek.o chips/pcf8576.o chips/registers.o chips/rohm.o

nxp-seglcd-y += text/charset.o text/digit.o text/layout.o text/number.o
nxp-seglcd-y += text/pages.o text/reading.o
