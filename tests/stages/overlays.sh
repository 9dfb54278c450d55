#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The overlays compile without a warning and apply, and their parameters work.
set -euo pipefail
. "$(dirname "$0")/../../tools/scripts/lib.sh"

need dtc:device-tree-compiler /usr/bin/python3:python3
here=$TOP/tests/stages/overlays
dir=$BUILD/overlays
mkdir -p "$dir"
dtc -q -@ -o "$dir/board.dtb" "$here/board.dts"
dtc -q -O dtb -o "$dir/i2c-gpio.dtbo" "$here/i2c-gpio.dts"
dtc -q -@ -o "$dir/guest.dtb" "$TOP/tests/guest/kernel/board.dts"

check "the overlays compile without a warning" "$SCRIPTS/dtbs.sh"

# Without parameters, libfdt is a second opinion on the model of the firmware.
applies() {
	fdtoverlay -i "$dir/guest.dtb" -o "$dir/applied.dtb" "$1" &&
		diff <(dtc -q -s "$dir/applied.dtb") \
			<(/usr/bin/python3 -B "$here/firmware.py" "$dir/guest.dtb" "$1" |
				dtc -q -O dtb | dtc -q -s -I dtb -O dts)
}
for blob in "$BUILD"/dtbs/*.dtbo; do
	check "${blob##*/} applies with fdtoverlay, as in the model" applies "$blob"
done

/usr/bin/python3 -B -m unittest discover -v -s "$here" 2>&1 | sed -E '
	s/^test_(\w+) .* \.\.\. ok$/ok - \1/; t name
	s/^(test_)?(\w+) .* \.\.\. (FAIL|ERROR)$/not ok - \2/; t name
	/^(-*|OK|Ran .*)$/d; s/^/# /; b
	:name; s/_/ /g'
