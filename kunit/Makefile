# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_NXP_SEGLCD_EMU)		+= emulator/

obj-$(CONFIG_NXP_SEGLCD_KUNIT_TEST)	+= nxp-seglcd-test.o
nxp-seglcd-test-y := fixture.o fixture-driver.o fixture-files.o fixture-parts.o \
		     fixture-pictures.o floor.o
nxp-seglcd-test-y += adapter-test.o
nxp-seglcd-test-y += blink-test.o
nxp-seglcd-test-y += bytes-test.o
nxp-seglcd-test-y += emulator-test.o emulator-script.o
nxp-seglcd-test-y += emulator-bus-test.o
nxp-seglcd-test-y += emulator-holtek-test.o
nxp-seglcd-test-y += emulator-registers-test.o
nxp-seglcd-test-y += emulator-rohm-test.o
nxp-seglcd-test-y += fault-test.o
nxp-seglcd-test-y += pace-test.o
nxp-seglcd-test-y += parts-test.o
nxp-seglcd-test-y += picture-test.o
nxp-seglcd-test-y += plan-test.o
nxp-seglcd-test-y += power-test.o
nxp-seglcd-test-y += probe-test.o
nxp-seglcd-test-y += readback-test.o
nxp-seglcd-test-y += refresh-test.o
nxp-seglcd-test-y += refusal-test.o
nxp-seglcd-test-y += settings-test.o
nxp-seglcd-test-y += text-layout-test.o
nxp-seglcd-test-y += text-test.o
