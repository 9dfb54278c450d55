#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The manual says that the kernel's line-display core corrupts memory if two
# programs write "message" at once. Show that with none of this project's modules.
set -euo pipefail
. "$(dirname "$0")/../../tools/scripts/lib.sh"
. "$SCRIPTS/archive.sh"

modules=$("$SCRIPTS/modules.sh" newest kernel)
dir=$BUILD/core-race

# The kernel's own fake chip, for the max6959 driver to talk to
mkdir -p "$dir"
ln -sf "$(kernel_source newest)/drivers/i2c/i2c-stub.c" "$dir"
echo 'obj-m := i2c-stub.o' >"$dir/Kbuild"
quietly make -C "$modules/kernel" ARCH=um M="$dir" modules

reports_once() {
	rm -rf "$dir/out"
	SEGLCD_STUB=$dir/i2c-stub.ko "$SCRIPTS/boot.sh" -t 120 -o "$dir/out" "$modules" \
		/usr/bin/python3 "$TOP/tests/guest/stress_core.py" || true
	grep -aq 'BUG: KASAN' "$dir/out/kernel.log" &&
		grep -aq '\[line_display\]' "$dir/out/kernel.log" &&
		! grep -aq nxp_seglcd "$dir/out/kernel.log"
}

# The same race can make the core divide by a length of 0, which ends the guest untraced.
races() {
	local try

	for ((try = 0; try < 5; try++)); do
		reports_once && return
	done
	return 1
}

check "KASAN reports the core's race under the max6959 driver" races
