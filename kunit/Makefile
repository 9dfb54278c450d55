# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_NXP_SEGLCD_EMU)		+= emulator/

obj-$(CONFIG_NXP_SEGLCD_KUNIT_TEST)	+= nxp-seglcd-test.o
nxp-seglcd-test-y := fixture.o fixture-driver.o fixture-files.o fixture-pictures.o floor.o \
		     blink-test.o bytes-test.o emulator-test.o fault-test.o picture-test.o \
		     plan-test.o power-test.o settings-test.o text-test.o text-layout-test.o
