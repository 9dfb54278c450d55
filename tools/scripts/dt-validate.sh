#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# dt-validate.sh FILE.dtbo...
# Validate overlays against the binding. Each finding starts with its file's name.
set -euo pipefail
. "$(dirname "$0")/lib.sh"
. "$SCRIPTS/dt-schema.sh"

# board OVERLAY: the source of a tree with every label that the overlay uses.
# A fragment's target becomes a bus, and any other a clock or supply.
board() {
	local label count=0

	echo '/dts-v1/; / { compatible = "linux,board"; model = "Any board";'
	echo '#address-cells = <1>; #size-cells = <1>;'
	for label in $(fdtget -p "$1" /__fixups__ 2>/dev/null); do
		if [[ $(fdtget "$1" /__fixups__ "$label") == *:target:0* ]]; then
			echo "$label: i2c-$((count++)) {"
			echo '#address-cells = <1>; #size-cells = <0>; };'
		else
			echo "$label: provider-$((count++)) { #clock-cells = <0>; };"
		fi
	done
	echo '};'
}

(($#)) || die "usage: dt-validate.sh FILE.dtbo..."
need dtc:device-tree-compiler
schema=$(processed_schema "$(default_series)")
compatibles=$(sed -n '/^  compatible:/,/^  reg:/p' "$BINDING" | grep -oE '\w+,\w+$' | paste -sd '|')
tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT

# dt-validate skips fragments, so it gets each overlay applied to a tree.
status=0 trees=() count=0
declare -A files
for file; do
	tree=$tmp/$((count++)).dtb
	if ! fdtget -l "$file" / >/dev/null 2>&1; then
		say "$file: missing, or not a compiled overlay"
	elif ! board "$file" | dtc -q -@ -o "$tmp/board" ||
		! quietly fdtoverlay -i "$tmp/board" -o "$tree" "$file"; then
		say "$file: does not apply; its fragments need labels as targets"
	elif ! grep -qE "compatible = \"($compatibles)[\"\\]" <(dtc -q -O dts "$tree"); then
		say "$file: no node has one of the binding's compatibles"
	else
		trees+=("$tree")
		files[$tree]=$file
		continue
	fi
	status=1
done

if ((${#trees[@]})) && ! findings=$(dt_schema dt-validate -s "$schema" "${trees[@]}" 2>&1); then
	for tree in "${trees[@]}"; do
		findings=${findings//"$tree"/"${files[$tree]}"}
	done
	say "$findings"
	status=1
fi
exit $status
