#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# kernel.sh 6.1|6.12|newest [debug|fast]
# Build a User-Mode Linux kernel unless it is cached, and print its directory.
set -euo pipefail
. "$(dirname "$0")/lib.sh"
. "$SCRIPTS/archive.sh"

series=${1:?usage: kernel.sh 6.1|6.12|newest [debug|fast]}
flavour=${2:-debug}
configs=("$TOP/tests/guest/kernel/base.config")
case $flavour in
debug) configs+=("$TOP/tests/guest/kernel/debug.config") ;;
fast) ;;
*) die "unknown flavour '$flavour': choose debug or fast" ;;
esac

need_toolchain
src=$(kernel_source "$series")
version=$(awk '/^(VERSION|PATCHLEVEL|SUBLEVEL) =/ { printf "%s%s", dot, $3; dot = "." }' \
	"$src/Makefile")
unwind=$TOP/tests/guest/kernel/unwind.h
key=$({ echo "$src"; gcc --version; grep -h ^CONFIG "${configs[@]}"; cat "$unwind"; } | sha256sum)
dir=$CACHE/uml/$version-$flavour-${key:0:8}

progress() {
	local line count=0

	while read -r line; do
		[[ $line == CC* ]] || continue
		((++count % 50)) || say "  $count files compiled"
	done
}

lock "${dir##*/}"
if [[ ! -e $dir/complete ]]; then
	say "Building User-Mode Linux $version ($flavour) in $dir"
	say "This happens once: about 700 files, and some minutes."
	mkdir -p "$dir"
	# A build that was killed can leave empty objects, which make would trust.
	find "$dir" -name '*.o' -empty -delete
	grep -h ^CONFIG "${configs[@]}" >"$dir/wanted.config"
	cp "$unwind" "$dir"
	kmake=(make -C "$src" O="$dir" ARCH=um "CFLAGS_stacktrace.o=-include $dir/unwind.h")
	quietly "${kmake[@]}" KCONFIG_ALLCONFIG="$dir/wanted.config" allnoconfig
	if ! "${kmake[@]}" -j"$JOBS" linux modules 2>&1 | tee "$dir/build.log" | progress; then
		tail -n 30 "$dir/build.log" >&2
		die "the kernel did not build; remove $dir to start afresh"
	fi
	touch "$dir/complete"
fi
echo "$dir"
