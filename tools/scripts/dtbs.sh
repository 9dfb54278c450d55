#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Compile each dts/NAME-overlay.dts to build/dtbs/NAME.dtbo. A warning is an error.
set -euo pipefail
. "$(dirname "$0")/lib.sh"

need dtc:device-tree-compiler
dir=$BUILD/dtbs
mkdir -p "$dir"

# What is installed from here must not outlive its source.
for blob in "$dir"/*.dtbo; do
	name=${blob##*/}
	[[ -e $TOP/dts/${name%.dtbo}-overlay.dts ]] || rm -f "$blob"
done

for source in "$TOP"/dts/*-overlay.dts; do
	name=${source##*/}
	blob=$dir/${name%-overlay.dts}.dtbo
	[[ $blob -nt $source && $blob -nt $TOP/dts/buses.dtsi && $blob -nt $0 ]] && continue
	# No -@: exported labels would clash between two displays.
	if ! messages=$(dtc -I dts -O dtb -o "$blob.$$" "$source" 2>&1) || [[ $messages ]]; then
		rm -f "$blob" "$blob.$$"
		say "$messages"
		die "dts/$name did not compile cleanly"
	fi
	mv "$blob.$$" "$blob"
done
