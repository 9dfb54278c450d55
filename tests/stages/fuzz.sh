#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Fuzz seglcd's parsers under ASan and UBSan. SEGLCD_SEED picks the input, and
# SEGLCD_ROUNDS multiplies it.
set -euo pipefail
. "$(dirname "$0")/../../tools/scripts/lib.sh"
. "$TOP/tests/tool/build.sh"

seed=${SEGLCD_SEED:-1} rounds=${SEGLCD_ROUNDS:-1}

fuzz() {
	unrandomized "$SANITIZED/fuzz" "$1" "$seed" "$rounds" && return
	echo "to repeat: SEGLCD_SEED=$seed SEGLCD_ROUNDS=$rounds"
	return 1
}

build_sanitized fuzz
for target in $(unrandomized "$SANITIZED/fuzz"); do
	check "seglcd survives fuzzing: $target" fuzz "$target"
done
