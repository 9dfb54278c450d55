#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# stress.sh lifetime|probe default|6.1|6.12|newest bundled|kernel|patched [PART-OF-TEST-NAME...]
# Run tests/guest/stress_NAME.py with kmemleak. Only the newest kernel's guest has
# two processors. SEGLCD_ROUNDS multiplies the turns; SEGLCD_FLAVOUR is the flavour
# for modules.sh.
set -euo pipefail
. "$(dirname "$0")/../../tools/scripts/lib.sh"

(($# >= 3)) || die "usage: stress.sh lifetime|probe SERIES PROVIDER [PART-OF-TEST-NAME...]"
name=$1 series=$(series_of "$2") provider=$3
shift 3
skip_unless_boots "$series" "$name tests"

modules=$("$SCRIPTS/modules.sh" "$series" "$provider" "${SEGLCD_FLAVOUR:-debug}")

export SEGLCD_SERIES=$series SEGLCD_PROVIDER=$provider
"$SCRIPTS/boot.sh" -k kmemleak=on -t $((900 * ${SEGLCD_ROUNDS:-1})) \
	-o "$BUILD/out/$name-$series-$provider" "$modules" \
	/usr/bin/python3 "$TOP/tests/guest/stress_$name.py" "$@"
