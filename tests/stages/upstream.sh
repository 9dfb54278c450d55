#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# upstream.sh [quick]
# Apply the patch series to a copy of the newest kernel source, and run the
# kernel's own checks on it. "quick" leaves out those that need a build.
set -euo pipefail
. "$(dirname "$0")/../../tools/scripts/lib.sh"
. "$SCRIPTS/archive.sh"
. "$SCRIPTS/userland.sh"
. "$TOP/tests/stages/upstream/series.sh"
. "$TOP/tests/stages/upstream/build.sh"

[[ $* == '' || $* == quick ]] || die "usage: upstream.sh [quick]"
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
for patch in "${patches[@]}"; do
	check "checkpatch --strict: ${patch##*/}" \
		scripts/checkpatch.pl --strict --no-signoff --show-types --terse "$patch"
done
check "MAINTAINERS covers every new file" maintainers_cover_all
check "the series names nothing that stays behind" no_dangling_references
check "its manual builds without a warning" manual_builds

if [[ $* != quick ]]; then
	need_toolchain
	need spatch:coccinelle ocamlopt:ocaml
	objects=$CACHE/upstream/build-$({ echo "$src"; head -n 5 Makefile; gcc --version; } |
		sha256sum | cut -c 1-8)
	check ".kunitconfig is enough for kunit.py" kunitconfig_suffices
	check "it builds as modules with W=1" builds_as_modules
	check "sparse finds only a planted fault" sparse_is_clean
	check "it builds into the kernel with W=1" builds_in
	check "kunit.py run" kunit_passes
	check "coccinelle finds only a planted fault" coccinelle_is_clean
fi
check "the kernel source is untouched" source_is_untouched
