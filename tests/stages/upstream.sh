#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# upstream.sh [quick|steps]
# Apply the patch series to a copy of the newest kernel source, and run the
# kernel's own checks on it. "quick" leaves out those that need a build, and "steps"
# only tries each patch's driver in a guest.
set -euo pipefail
. "$(dirname "$0")/../../tools/scripts/lib.sh"
. "$SCRIPTS/archive.sh"
. "$SCRIPTS/userland.sh"
. "$TOP/tests/stages/upstream/series.sh"
. "$TOP/tests/stages/upstream/build.sh"
. "$TOP/tests/stages/upstream/steps.sh"

[[ $* == '' || $* == quick || $* == steps ]] || die "usage: upstream.sh [quick|steps]"
need git:git patch:patch perl:perl /usr/bin/python3:python3 /usr/bin/sphinx-build:python3-sphinx
export PYTHONDONTWRITEBYTECODE=1 LC_ALL=C.UTF-8

src=$(kernel_source newest)
quietly "$SCRIPTS/patch.sh"
patches=("$BUILD"/patches/*.patch)

# Always the same path, so that a build there stays up to date.
lock upstream
tree=$CACHE/upstream/linux
copy_tree
cd "$tree"

check "the series applies with git am and patch -p1" applies
[[ -d $DRIVER ]] || exit 1
if [[ $* == steps ]]; then
	each_step
	exit
fi
for patch in "${patches[@]}"; do
	check "at most $MOST_LINES new lines: ${patch##*/}" is_small "$patch"
	# It asks after MAINTAINERS for every new file, which the next check answers.
	check "checkpatch --strict: ${patch##*/}" scripts/checkpatch.pl --strict --no-signoff \
		--show-types --terse --ignore FILE_PATH_CHANGES "$patch"
done
check "MAINTAINERS covers every new file" maintainers_cover_all
check "the series names nothing that stays behind" no_dangling_references
check "its manual builds without a warning" manual_builds

if [[ $* != quick ]]; then
	need_toolchain
	need spatch:coccinelle ocamlopt:ocaml
	objects=$CACHE/upstream/build-$({ echo "$src"; head -n 5 Makefile; gcc --version; } |
		sha256sum | cut -c 1-8)
	each_step step_builds
	check ".kunitconfig is enough for kunit.py" kunitconfig_suffices
	check "it builds as modules with W=1" builds_as_modules
	check "sparse finds only a planted fault" sparse_is_clean
	check "it builds into the kernel with W=1" builds_in
	check "kunit.py run" kunit_passes
	check "coccinelle finds only a planted fault" coccinelle_is_clean
fi
check "the kernel source is untouched" source_is_untouched
