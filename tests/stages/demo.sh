#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# "make demo" as a user runs it: on a terminal, without one, and with each glass.
set -uo pipefail
. "$(dirname "$0")/../../tools/scripts/lib.sh"
cd "$TOP" || exit

# The tour ends on 12.34, and each of its steps draws another picture.
tour() {
	local out gauges=0

	[[ ! $1 ]] || gauges=$(grep -c -m 1 'gauge@' "dts/nxp-seglcd-$1-overlay.dts")
	out=$(make demo GLASS="$1") || return
	echo "$out"
	[[ $out == *'$ echo 12.34 > message'*@(█|┃)* && $out != *error* ]] &&
		(($(awk -v RS='[$] (echo|sleep|next_page)[^\n]*' 'NR > 1 && !seen[$0]++ { n++ } END { print n }' \
			<<<"$out") == 9 + gauges))
}

unknown_glass() {
	local out

	! out=$(make demo GLASS=nonesuch 2>&1) && [[ $out == *vim878-14seg* ]]
}

need_toolchain
check "demo: the tour" tour ""
for overlay in dts/nxp-seglcd-*-overlay.dts; do
	glass=${overlay#dts/nxp-seglcd-}
	check "demo: GLASS=${glass%-overlay.dts}" tour "${glass%-overlay.dts}"
done
check "demo: an unknown glass lists the known ones" unknown_glass
check "demo: the shell on a terminal" /usr/bin/python3 tests/stages/demo.py
