#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The linters and type checkers. W=1 is part of every build of the modules.
set -uo pipefail
. "$(dirname "$0")/../../tools/scripts/lib.sh"
. "$SCRIPTS/archive.sh"

DRIVER=drivers/auxdisplay/nxp-seglcd

need shellcheck:shellcheck sparse:sparse /usr/bin/mypy:mypy /usr/bin/flake8:flake8
series=$(default_series)
source=$(kernel_source "$series") || exit
kernel=$("$SCRIPTS/kernel.sh" "$series") || exit
cd "$TOP" || exit

# files FIND-TEST...: the project's files that match, with or without git
files() {
	find . \( -name build -o -name '.git' -o -name '*.mod.c' -o -name seglcd-features.h \) \
		-prune -o -type f \( "$@" \) -printf '%P\n' | sort
}

# unless_passed NAME FILE... -- COMMAND...: these checkers are slow, so they are
# not run again on contents that they have passed.
unless_passed() {
	local name=$1 inputs=() stamp

	shift
	while [[ $1 != -- ]]; do
		inputs+=("$1")
		shift
	done
	shift
	stamp=$({ echo "$name $*"; cat "${inputs[@]}" tests/stages/lint.sh; } | sha256sum)
	stamp=$BUILD/lint/passed/${stamp%% *}
	[[ -e $stamp ]] && return
	"$@" && touch "$stamp"
}

# The checks that need the kernel's tree are made on the patch series, by upstream.sh.
checkpatch() {
	local ignore=()

	# That header is there for kernels in which the structures are not const.
	[[ $1 != compat/compat.h ]] || ignore=(--ignore CONST_STRUCT)
	# An iterator has to name its cursor more than once.
	[[ $1 != tools/seglcd/@(util|glass).h ]] || ignore=(--ignore MACRO_ARG_REUSE)
	"$source/scripts/checkpatch.pl" --no-tree --strict --terse --show-types --no-summary \
		"${ignore[@]}" --file "$1"
}

checkpatch_all() {
	export -f checkpatch unless_passed
	export source
	# shellcheck disable=SC2016 # for the inner shell
	files -name '*.[ch]' |
		xargs -P "$JOBS" -n 1 bash -c 'unless_passed checkpatch "$0" -- checkpatch "$0"'
}

# Kbuild skips a checker that it finds too old, so look for proof that it ran.
run_sparse() {
	local dir=$BUILD/lint/sparse out

	link_sources "$dir"
	# The object of a source that is gone would count in the search for circles.
	find "$dir" -name '*.o' -exec sh -c '[ -e "${0%.o}.c" ] || rm "$0"' {} \;
	out=$(make -C "$kernel" ARCH=um M="$dir" -j"$JOBS" C=2 CF=-D__CHECK_ENDIAN__ \
		LINEDISP=bundled CONFIG_NXP_SEGLCD_EMU=m modules 2>&1) || { echo "$out"; return 1; }
	grep -q 'CHECK .*plan\.c' <<<"$out" || { echo "sparse did not run: $out"; return 1; }
	! grep -E "($DRIVER|compat|kunit)/[^ ]*: (warning|error)" <<<"$out"
}

no_version_checks() {
	! grep -rnE 'LINUX_VERSION|KERNEL_VERSION|HAVE_|^# *if(def)? ' drivers --include='*.[ch]'
}

# The folders of Documentation/design.rst, from the top
folders=(fw frontend state delivery chips text)

# A file may include its own folder's headers, and of a folder below it only FOLDER/FOLDER.h.
includes_go_down() {
	local i below status=0

	cd "$DRIVER" || return
	[[ $(printf '%s/\n' "${folders[@]}" | sort) == "$(printf '%s\n' */ | sort)" ]] ||
		{ echo "the folders are not ${folders[*]}"; return 1; }
	for i in "${!folders[@]}"; do
		below=$(IFS='|' && echo "${folders[*]:i+1}")
		grep -nE '^#include ".*/' "${folders[i]}"/*.[ch] |
			grep -vE "\"(${below:-none})/\\1\\.h\"" && status=1
	done
	return $status
}

# calls OBJECT...: print "CALLER CALLEE" for each object that uses another's symbol.
calls() {
	nm -Ag "$@" | awk '
		{ sub(/:.*/, "", $1) }
		$2 == "U" { uses[$1 " " $3] }
		$2 != "U" { home[$3] = $1 }
		END { for (use in uses) if (split(use, u) && u[2] in home) print u[1], home[u[2]] }' |
		sort -u
}

# no_circles DIR: among the objects under DIR. tsort names the files of a circle.
no_circles() {
	local objects pairs

	cd "$1" || return
	mapfile -t objects < <(find . -name '*.o' ! -name 'nxp-seglcd*' ! -name '.*' -printf '%P\n')
	pairs=$(calls "${objects[@]}")
	[[ $pairs ]] || { echo "found no calls in $1"; return 1; }
	tsort <<<"$pairs" >/dev/null
}

tool_has_no_circles() {
	make -s -C tools/seglcd -j"$JOBS" O="$BUILD/lint/tool" CFLAGS=-O0 &&
		no_circles "$BUILD/lint/tool"
}

only_the_state_locks() {
	! grep -rl 'spinlock_irq\|spin_lock(' "$DRIVER" --include='*.c' | grep -v /state/
}

has_spdx() {
	local file status=0

	for file; do
		head -n 2 "$file" | grep -q 'SPDX-License-Identifier: (\?GPL-2.0' && continue
		echo "$file has no SPDX line"
		status=1
	done
	return $status
}

mkdir -p "$BUILD/lint/passed"
mapfile -t shell < <(files -name '*.sh' -o -name '*.bash*' -o -path ./.ci/run -o -name init \
	-o -path './tools/install/*' \( -name grant -o -name '*.in' ! -name '*.*.in' \))
mapfile -t python < <(files -name '*.py')
mapfile -t typed < <(files -name '*.py' ! -name 'test_*')
mapfile -t sparsed < <(files -name '*.[ch]' \( -path './drivers/*' -o -path './compat/*' \
	-o -path './kunit/emulator/*' \))
mapfile -t others < <(files -name '*.dts' -o -name '*.rst' -o -name '*.yaml' -o -name Makefile \
	-o -name 'Kbuild' -o -name Kconfig)

check "checkpatch --strict" checkpatch_all
check sparse unless_passed sparse "${sparsed[@]}" -- run_sparse
check shellcheck unless_passed shellcheck "${shell[@]}" -- \
	shellcheck -x -P SCRIPTDIR:tools/scripts "${shell[@]}"
check flake8 unless_passed flake8 "${python[@]}" -- \
	/usr/bin/flake8 --max-line-length 100 "${python[@]}"
check mypy unless_passed mypy "${typed[@]}" -- \
	/usr/bin/mypy --strict --cache-dir "$BUILD/lint/mypy" "${typed[@]}"
check "the driver has no version checks" no_version_checks
check "the driver's folders include only downwards" includes_go_down
check "no circles between the driver's files" no_circles "$BUILD/lint/sparse/$DRIVER"
check "no circles between the emulator's files" no_circles "$BUILD/lint/sparse/kunit/emulator"
check "no circles between the tool's files" tool_has_no_circles
check "only the wanted state takes the spinlock" only_the_state_locks
check "SPDX lines" has_spdx "${shell[@]}" "${python[@]}" "${others[@]}"
