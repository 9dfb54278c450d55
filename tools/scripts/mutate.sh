#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# mutate.sh [PART-OF-NAME]
# Plant each fault of tests/stages/mutations in a copy of the tree; a test has to fail.
set -euo pipefail
. "$(dirname "$0")/lib.sh"

copy=$BUILD/mutate
driver=drivers/auxdisplay/nxp-seglcd
others=(kunit:default:bundled guest:default:bundled stress:lifetime:newest:bundled)
declare -A sound
caught=0 survived=0

passes() {
	"$copy/tools/scripts/run-tests.sh" "$1" >"$copy/log" 2>&1
}

# fails_for STAGE FILE SCRIPT: only a stage that passes without the fault counts.
fails_for() {
	local file=$driver/$2 status=1

	[[ ${sound[$1]:-} ]] || passes "$1" || die "$1 fails without a fault; see $copy/log"
	sound[$1]=yes
	sed -i "$3" "$copy/$file"
	! cmp -s "$TOP/$file" "$copy/$file" || die "'$3' changes nothing in $2"
	passes "$1" || status=0
	! grep -q 'the modules did not build' "$copy/log" || die "'$3' breaks the build of $2"
	cp "$TOP/$file" "$copy/$file"
	return $status
}

rm -rf "$copy"
mkdir -p "$copy"
tar -C "$TOP" -c --exclude=./build --exclude=./.git . | tar -C "$copy" -x

while read -r name && read -r file first && read -r script; do
	[[ $name == *"${1:-}"* ]] || continue
	for stage in "$first" "${others[@]}"; do
		fails_for "$stage" "$file" "$script" || continue
		echo "caught: $name ($file), by $(sed -n '/^not ok - /{s///p;q}' "$copy/log")"
		((++caught))
		continue 2
	done
	echo "SURVIVED: $name ($file)"
	((++survived))
done < <(grep -vE '^(#|$)' "$TOP/tests/stages/mutations")

echo "$caught caught, $survived survived"
((caught && !survived))
