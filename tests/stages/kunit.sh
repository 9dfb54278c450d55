#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# kunit.sh default|6.1|6.12|newest bundled|kernel|patched [SUITE-GLOB[.CASE-GLOB]]
# Run the KUnit suites in a guest. SEGLCD_SEED and SEGLCD_ROUNDS steer the
# property tests; SEGLCD_FLAVOUR is the flavour for modules.sh.
set -euo pipefail
. "$(dirname "$0")/../../tools/scripts/lib.sh"
. "$(dirname "$0")/../../tools/scripts/archive.sh"

(($# >= 2)) || die "usage: kunit.sh SERIES PROVIDER [FILTER]"
series=$(series_of "$1") provider=$2 filter=${3:-}
skip_unless_boots "$series" KUnit

modules=$("$SCRIPTS/modules.sh" "$series" "$provider" "${SEGLCD_FLAVOUR:-debug}")
out=$BUILD/out/kunit-$series-$provider
names=(charlcd i2c-algo-bit nxp-seglcd nxp-seglcd-emu)
[[ $provider == bundled ]] || names=(line-display "${names[@]}")
parameters="${SEGLCD_SEED:+seed=$SEGLCD_SEED} ${SEGLCD_ROUNDS:+rounds=$SEGLCD_ROUNDS}"

script=''
for name in "${names[@]}"; do
	script+="insmod \"\$MODULES/$name.ko\"; "
done
script+="insmod \"\$MODULES/nxp-seglcd-test.ko\" $parameters"

rm -rf "$out"
status=0
"$SCRIPTS/boot.sh" -k kunit.enable=1 -k kunit.autorun=1 ${filter:+-k "kunit.filter_glob=$filter"} \
	-t 3000 -o "$out" "$modules" busybox sh -ec "$script" || status=$?
"$SCRIPTS/ktap.py" "$(kernel_source "$series")" "$out/kernel.log"
exit "$status"
