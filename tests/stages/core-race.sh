#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The kernel's line-display core corrupts memory if two programs write "message" at
# once, and if a reference to its device outlives the unbind. Show both with one of
# its own drivers, that our patches cure them, and that our driver has neither.
set -euo pipefail
. "$(dirname "$0")/../../tools/scripts/lib.sh"
. "$SCRIPTS/archive.sh"

dir=$BUILD/core-race
log=$dir/out/kernel.log
kernel=$("$SCRIPTS/kernel.sh" newest)

mkdir -p "$dir"
ln -sf -t "$dir" "$(kernel_source newest)/drivers/i2c/i2c-stub.c" \
	"$TOP/tests/stages/core-race/hold-line.c"
echo 'obj-m := hold-line.o i2c-stub.o' >"$dir/Kbuild"
quietly make -C "$kernel" ARCH=um M="$dir" modules

# survives PROVIDER DRIVER TRIAL...
survives() {
	local modules

	rm -rf "$dir/out"
	modules=$("$SCRIPTS/modules.sh" newest "$1") &&
		SEGLCD_HELPERS=$dir SEGLCD_PROVIDER=$1 "$SCRIPTS/boot.sh" -o "$dir/out" "$modules" \
			/usr/bin/python3 "$TOP/tests/guest/stress_core.py" "${@:2}"
}

# stock_fails TRIAL PATTERN: KASAN's first report must have that in it.
# The race can also make the core divide by a length of 0, which ends the guest untraced.
stock_fails() {
	local try

	for ((try = 0; try < 5; try++)); do
		! survives kernel max6959 "$1" &&
			sed -n '/BUG: KASAN/,/=====/{p;/=====/q}' "$log" | grep -aE "$2" && return
	done
	return 1
}

check "the stock core races under two writers" stock_fails race '\[line_display\]'
check "the stock core's device is used after it is freed" \
	stock_fails outlive 'use-after-free in kobject_put'
check "the patched core has neither fault" survives patched max6959 race outlive
for provider in bundled kernel patched; do
	check "our driver has neither fault: $provider" survives $provider nxp-seglcd race outlive
done
