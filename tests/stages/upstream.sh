#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# upstream.sh [quick|steps]
# Apply the patch series to a copy of the newest kernel source, and run the
# kernel's own checks on it. "quick" leaves out those that need a build, and "steps"
# only builds the modules at each patch, and tries them in a guest.
set -euo pipefail
. "$(dirname "$0")/../../tools/scripts/lib.sh"
. "$SCRIPTS/dt-schema.sh"
. "$TOP/tests/stages/upstream/series.sh"
. "$TOP/tests/stages/upstream/sendings.sh"
. "$TOP/tests/stages/upstream/build.sh"
. "$TOP/tests/stages/upstream/steps.sh"

[[ $* == '' || $* == quick || $* == steps ]] || die "usage: upstream.sh [quick|steps]"
need git:git patch:patch perl:perl /usr/bin/python3:python3 /usr/bin/sphinx-build:python3-sphinx
export PYTHONDONTWRITEBYTECODE=1 LC_ALL=C.UTF-8

src=$(kernel_source newest)
quietly "$SCRIPTS/patch.sh"
sendings=("$BUILD"/patches/*)
patches=("$BUILD"/patches/*/*.patch)
trees=$BUILD/upstream/trees

# Always the same path, so that a build there stays up to date.
lock upstream
tree=$CACHE/upstream/linux
copy_tree
cd "$tree"

[[ $* == steps ]] || check "a Git checkout gives each letter its base-commit" checkout_gives_base
check "the series applies with git am and patch -p1" applies
[[ -d $DRIVER ]] || exit 1
if [[ $* == steps ]]; then
	each_step
	exit
fi
check "each letter names the patches that must come first" \
	covers_say "$(git -C "$src" --git-dir=.git rev-parse HEAD 2>/dev/null)" "$BUILD/patches"
check "the fixes are a sending of their own" fixes_stand_alone
check "the first driver takes at most 15 patches and 3500 lines" first_driver_is_small
check "the lock's patch fails on a changed core" fails_on_split_core lock
check "the message's patch fails on a changed core" fails_on_split_core message
check "a step that no longer matches is an error" stale_step_fails
each_is_small
/usr/bin/python3 "$TOP/tests/stages/upstream/leftovers.py" "$src" "$trees"/*/*
checkpatch_all
check "the last patch leaves the project's driver" is_our_driver
check "MAINTAINERS covers every new file" maintainers_cover_all
check "the series names nothing that stays behind" no_dangling_references
check "its manual builds without a warning" manual_builds

if [[ $* != quick ]]; then
	need_toolchain
	need spatch:coccinelle ocamlopt:ocaml
	objects=$CACHE/upstream/build-$({ echo "$src"; head -n 5 Makefile; gcc --version; } |
		sha256sum | cut -c 1-8)
	each_step kernel_builds
	check ".kunitconfig is enough for kunit.py" kunitconfig_suffices
	check "it builds as modules with W=1" builds_as_modules
	check "sparse finds only a planted fault" sparse_is_clean
	check "it builds into the kernel with W=1" builds_in
	check "kunit.py run" kunit_passes
	check "coccinelle finds only a planted fault" coccinelle_is_clean
fi
check "the kernel source is untouched" source_is_untouched
