#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# run-tests.sh STAGE[:ARGUMENT]...
# Run tests/stages/STAGE.sh for each stage, and count the "ok - " and "not ok - "
# lines that they print. Passing tests are listed with V=1. Stages that are joined
# by "+" run side by side, so they must not build the same modules.
set -uo pipefail
. "$(dirname "$0")/lib.sh"

log_of() {
	echo "$BUILD/logs/${1//[:\/]/-}.log"
}

# tally LOG...: set passed, failed and skipped.
tally() {
	skipped=$(cat "$@" | grep -ac '^ok - .*# SKIP')
	passed=$(($(cat "$@" | grep -ac '^ok - ') - skipped))
	failed=$(cat "$@" | grep -ac '^not ok - ')
}

run_stage() {
	local words log start=$SECONDS status

	log=$(log_of "$1")
	IFS=: read -ra words <<<"$1"
	echo "== $1"
	"$TOP/tests/stages/${words[0]}.sh" "${words[@]:1}" </dev/null 2>&1 | tee "$log" |
		if [[ ${V:-} ]]; then cat; else grep -avP --line-buffered '^ok - (?!.*# SKIP)'; fi
	status=${PIPESTATUS[0]}

	# A stage that dies, or that runs nothing, must not look like a pass.
	if ! grep -aq '^not ok - ' "$log" && { ((status)) || ! grep -aq '^ok - ' "$log"; }; then
		echo "not ok - $1 did not run to its end (status $status)" | tee -a "$log"
	fi
	tally "$log"
	echo "   $1: $passed ok, $failed not ok, $skipped skipped in $((SECONDS - start)) s"
}

# A pipeline, because a job in the background would ignore Ctrl-C.
side_by_side() {
	if (($# == 1)); then
		run_stage "$1" >&3
	else
		run_stage "$1" >&3 | side_by_side "${@:2}"
	fi
}

(($#)) || die "usage: run-tests.sh STAGE[:ARGUMENT]..."
mkdir -p "$BUILD/logs"
logs=()
for group; do
	IFS=+ read -ra stages <<<"$group"
	side_by_side "${stages[@]}" 3>&1
	for stage in "${stages[@]}"; do
		logs+=("$(log_of "$stage")")
	done
done

tally "${logs[@]}"
((!failed)) || { echo && grep -ah '^not ok - ' "${logs[@]}"; }
((!skipped)) || echo "$skipped skipped"
echo "$passed passed, $failed failed"
((!failed))
