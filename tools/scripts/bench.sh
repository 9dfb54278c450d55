#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Measure the driver on the emulator, in a guest without checkers.
# Documentation/performance.rst explains the figures.
set -euo pipefail
. "$(dirname "$0")/lib.sh"
. "$SCRIPTS/archive.sh"

series=$(default_series)
modules=$(SEGLCD_BENCH=m "$SCRIPTS/modules.sh" "$series" bundled fast)
out=$BUILD/out/bench

# shellcheck disable=SC2016 # for the guest's shell
"$SCRIPTS/boot.sh" -k kunit.enable=1 -k kunit.autorun=1 -o "$out" "$modules" busybox sh -ec '
	for name in charlcd nxp-seglcd nxp-seglcd-emu nxp-seglcd-bench; do
		insmod "$MODULES/$name.ko"
	done'
quietly "$SCRIPTS/ktap.py" "$(kernel_source "$series")" "$out/kernel.log" ||
	die "a measurement failed"

grep -m 1 'model name' /proc/cpuinfo | sed "s/.*: //; s/\$/, User-Mode Linux $series\n/"
tr -d '\r' <"$out/kernel.log" | sed -n 's/^\[[ 0-9.]*\] bench|//p'
"$SCRIPTS/boot.sh" "$modules" /usr/bin/python3 "$TOP/tests/guest/bench_pace.py"

# All that runs between a write and the adapter. The probe's memory was counted above, and
# so was the copy that linedisp.c makes of a message.
driver=$modules/src/drivers/auxdisplay/nxp-seglcd
code=$(objdump -dr "$driver"/{frontend/{charlcd,leds,sysfs},{state,delivery,chips,text}/*}.o)
awk '/>:$/ { probe = $2 ~ /_probe|_(init|start|attach|register)[.>]/ }
	/R_X86.*(alloc|dup|kasprintf)/ && !probe { calls++ }
	END { print "Allocators called on the way to the bus:", calls + 0 }' <<<"$code"
