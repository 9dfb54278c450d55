#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# guest.sh default|6.1|6.12|newest bundled|kernel|patched [NAME[/PART]...]
# Run tests/guest/test_NAME.py, or all of them, in one guest. SEGLCD_FLAVOUR is
# the flavour for modules.sh.
set -euo pipefail
. "$(dirname "$0")/../../tools/scripts/lib.sh"

(($# >= 2)) || die "usage: guest.sh SERIES PROVIDER [NAME[/PART]...]"
series=$(series_of "$1") provider=$2
shift 2
skip_unless_boots "$series" "guest tests"

modules=$("$SCRIPTS/modules.sh" "$series" "$provider" "${SEGLCD_FLAVOUR:-debug}")
"$SCRIPTS/dtbs.sh"
quietly flock "$BUILD" make -C "$TOP/tools/seglcd" -j"$JOBS" O="$BUILD/tool"

SEGLCD_UDEVADM=$("$SCRIPTS/udevadm.sh")
export SEGLCD_SERIES=$series SEGLCD_PROVIDER=$provider SEGLCD_UDEVADM
"$SCRIPTS/boot.sh" -o "$BUILD/out/guest-$series-$provider" "$modules" \
	/usr/bin/python3 "$TOP/tests/guest/run.py" "$@"
