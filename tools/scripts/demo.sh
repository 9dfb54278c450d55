#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# demo.sh [GLASS]
# Boot a guest whose device tree has a display, on an emulated chip.
set -euo pipefail
. "$(dirname "$0")/lib.sh"

glass=${1:-}
if [[ $glass && ! -f $TOP/dts/nxp-seglcd-$glass-overlay.dts ]]; then
	known=$(cd "$TOP/dts" && printf '%s\n' nxp-seglcd-*-overlay.dts)
	known=${known//nxp-seglcd-/  }
	die "there is no glass '$glass'; GLASS can be one of"$'\n'"${known//-overlay.dts/}"
fi

need_toolchain
say "Building the driver, the emulator and seglcd"
modules=$("$SCRIPTS/modules.sh" "$(default_series)" bundled debug demo)
"$SCRIPTS/dtbs.sh"
quietly make -C "$TOP/tools/seglcd" O="$BUILD/tool" -j"$JOBS"

dtb=$BUILD/demo.dtb
dtc -q -@ -o "$dtb" "$TOP/tests/guest/kernel/board.dts"
fdtoverlay -i "$dtb" -o "$dtb" "$BUILD/dtbs/nxp-seglcd${glass:+-$glass}.dtbo"

# Solder the chips that the tree describes.
node=/i2c-emulated/$(fdtget -l "$dtb" /i2c-emulated)
read -r part _ < <(fdtget "$dtb" "$node" compatible)
subaddresses=$(fdtget -d 0 "$dtb" "$node" nxp,subaddresses)
export SEGLCD_FIT
SEGLCD_FIT=${part#*,}+0x$(fdtget -t x "$dtb" "$node" reg):${subaddresses// /,}
# All 40 digits of a PCF8533 would fill the screen.
[[ $glass ]] || fdtput "$dtb" "$node/line@0" nxp,num-digits 8

export SEGLCD_TOOL=$BUILD/tool
if [[ -t 0 && -t 1 ]]; then
	export SEGLCD_TERMINAL
	SEGLCD_TERMINAL=$(stty size)
	exec "$SCRIPTS/boot.sh" -i -d "$dtb" "$modules" \
		bash --noprofile --rcfile "$TOP/tools/scripts/demo.bashrc" -i
fi
exec "$SCRIPTS/boot.sh" -d "$dtb" "$modules" bash "$TOP/tools/scripts/demo.bashrc"
