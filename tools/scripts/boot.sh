#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Run a command in a User-Mode Linux guest. It fails if the command does, or if
# the kernel or the emulator reports a fault.
set -euo pipefail
. "$(dirname "$0")/lib.sh"

usage() {
	die "usage: boot.sh [-i] [-d DTB] [-k KERNEL-ARG] [-o DIR] [-t SECONDS] MODULES COMMAND...
MODULES is the directory that modules.sh prints. The command finds it in
\$MODULES, can write to \$OUT (-o) and \$TMPDIR, and has the terminal with -i."
}

interactive='' dtb='' out='' seconds=600 args=()
while getopts id:k:o:t: option; do
	case $option in
	i) interactive=1 ;;
	d) dtb=$(realpath "$OPTARG") ;;
	k) args+=("$OPTARG") ;;
	o) out=$OPTARG ;;
	t) seconds=$OPTARG ;;
	*) usage ;;
	esac
done
shift $((OPTIND - 1))
(($# >= 2)) || usage
modules=$(realpath "$1")
shift

# The kernel's command line takes no spaces, which the checkout's path may have.
run=$(mktemp -d /tmp/seglcd.XXXXXX)
# shellcheck disable=SC2317 # the trap calls it
finish() {
	[[ ! $out ]] || { mkdir -p "$out" && cp -r "$run/out/." "$out"; }
	rm -rf "$run"
}
trap finish EXIT
mkdir "$run/out"
cp "$TOP/tests/guest/init" "$run/init"
if [[ $dtb ]]; then
	cp "$dtb" "$run/board.dtb"
else
	dtc -q -@ -o "$run/board.dtb" "$TOP/tests/guest/kernel/board.dts"
fi
{
	printf 'export MODULES=%q TOP=%q TERM=%q\n' "$modules" "$TOP" "${TERM:-dumb}"
	for name in "${!SEGLCD_@}"; do
		printf 'export %s=%q\n' "$name" "${!name}"
	done
	printf 'cd %q && exec' "$PWD"
	printf ' %q' "$@"
} >"$run/out/command"

! grep -q '^CONFIG_SMP=y' "$modules/kernel/.config" || args+=(ncpus=2 seccomp=on)
linux=("$modules/kernel/linux" mem=1G "dtb=$run/board.dtb" "uml_dir=$run" "OUT=$run/out"
	root=/dev/root rootfstype=hostfs ro "init=$run/init" con=null
	ignore_loglevel printk.devkmsg=on panic=-1 "${args[@]}")
log=$run/out/kernel.log

# setsid: on its way out, the guest signals its whole process group.
if [[ $interactive ]]; then
	touch "$run/out/interactive"
	saved=$(stty -g)
	setsid -w "${linux[@]}" con0=fd:0,fd:1 con1=null,fd:3 console=tty1 3>"$log" 2>&3 || true
	stty "$saved"
else
	: >"$run/out/output"
	# The guest notes its id, which is that of its process group too.
	# shellcheck disable=SC2016 # for the inner shell
	timeout -s KILL "$seconds" setsid -w sh -c 'echo $$ >"$0" && exec "$@"' "$run/group" \
		"${linux[@]}" con0=null,fd:1 </dev/null >"$log" 2>&1 &
	guest=$!
	trap 'kill -KILL -- "-$(<"$run/group")" 2>/dev/null || true; finish' EXIT
	tail -n +1 -s 0.05 -f --pid=$guest "$run/out/output"
	wait $guest 2>/dev/null || true
fi

reports='cut here|BUG:|WARNING:|Oops|Kernel panic|INFO: (task|trying)|suspected memory leak'
reports+='|emulator fault:'
perl -0p "$SCRIPTS/known-reports.pl" "$log" >"$run/log"
if grep -aE -m 3 -B 3 -A 40 "$reports" "$run/log" >&2; then
	die "the guest's kernel reported a fault"
fi
if [[ ! -s $run/out/status ]]; then
	tail -n 30 "$log" >&2
	die "the guest did not finish within $seconds s"
fi
exit "$(<"$run/out/status")"
