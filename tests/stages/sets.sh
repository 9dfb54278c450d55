#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# sets.sh default|6.1|6.12|newest PROVIDER [PART...]
# Run the model, and the tests of text, icons, gauges and /dev/lcd, on a part of
# each command set but the PCF8576's, which guest.sh uses.
set -euo pipefail
. "$(dirname "$0")/../../tools/scripts/lib.sh"

(($# >= 2)) || die "usage: sets.sh SERIES PROVIDER [PART...]"
series=$1 provider=$2
shift 2
(($#)) || set -- pcf8553 bu9792 ht16c23

status=0
for part; do
	SEGLCD_PART=$part "$TOP/tests/stages/guest.sh" "$series" "$provider" \
		model text readings pages glyphs icons gauges charlcd/Lcd |
		sed -uE "s/^(not )?ok - /&$part: /" || status=1
done
exit $status
