#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# modules.sh 6.1|6.12|newest [bundled|kernel|patched] [debug|fast|gcov] [demo]
# Build the driver, the emulator and the tests for a guest. Prints a directory
# with links to every module, and to the guest's kernel. The demo needs no tests.
# The line-display provider is ours, the kernel's core, or that with our patches.
set -euo pipefail
. "$(dirname "$0")/lib.sh"
. "$SCRIPTS/archive.sh"

# build DIR OPTION...
build() {
	quietly make -C "$kernel" ARCH=um M="$1" -j"$JOBS" W=1 KCFLAGS=-Werror "${@:2}" modules ||
		die "the modules did not build"
}

# The patched core and one of its stock drivers, as modules for the same kernel
build_patched_core() {
	local core=$dir/core/drivers/auxdisplay src file

	src=$(kernel_source "$series")
	if ! cat "$TOP"/tools/upstream/core/*.patch | cmp -s - "$core/applied"; then
		rm -rf "$core"
		mkdir -p "$core"
		cp "$src"/drivers/auxdisplay/*.[ch] "$core"
		for file in "$TOP"/tools/upstream/core/*.patch; do
			quietly patch -d "$dir/core" -p1 --batch --fuzz=0 -i "$file" ||
				die "$file does not apply to $src"
		done
		echo 'obj-m := line-display.o max6959.o' >"$core/Kbuild"
		cat "$TOP"/tools/upstream/core/*.patch >"$core/applied"
	fi
	build "$core"
	ln -sf -t "$dir" "$core"/*.ko
	options+=(LINEDISP_DIR="$core")
}

# The KUnit suites run on it, and the guest's kernel lacks it.
build_bit_banging() {
	local algo=$dir/algo

	if [[ ! -e $dir/i2c-algo-bit.ko ]]; then
		mkdir -p "$algo"
		cp "$(kernel_source "$series")/drivers/i2c/algos/i2c-algo-bit.c" "$algo"
		echo 'obj-m := i2c-algo-bit.o' >"$algo/Kbuild"
		build "$algo"
		ln -sf -t "$dir" "$algo/i2c-algo-bit.ko"
	fi
	options+=(KBUILD_EXTRA_SYMBOLS="$algo/Module.symvers" CFLAGS_MODULE=-DCONFIG_I2C_ALGOBIT_MODULE)
}

series=${1:?usage: modules.sh 6.1|6.12|newest [bundled|kernel|patched] [debug|fast|gcov] [demo]}
provider=${2:-bundled}
flavour=${3:-debug}
dir=$BUILD/uml/$series-$provider-$flavour
options=(CONFIG_NXP_SEGLCD_EMU=m SEGLCD_HOOKS=m)

case $provider in
bundled) options+=(LINEDISP=bundled) ;;
kernel) ;;
patched)
	[[ $series == newest ]] || die "the core's patches are for the newest kernel only"
	need patch:patch
	;;
*) die "unknown line-display provider '$provider': choose bundled, kernel or patched" ;;
esac
if [[ $flavour == gcov ]]; then
	options+=(SEGLCD_GCOV=y)
	flavour=debug
fi
kernel=$("$SCRIPTS/kernel.sh" "$series" "$flavour")

[[ $(readlink "$dir/kernel") == "$kernel" ]] || rm -rf "$dir"
link_sources "$dir/src"
ln -sfn "$kernel" "$dir/kernel"
find "$kernel/drivers/auxdisplay" -name '*.ko' -exec ln -sf -t "$dir" {} +
[[ $provider != patched ]] || build_patched_core
if [[ ${4:-} != demo ]]; then
	build_bit_banging
	options+=(CONFIG_NXP_SEGLCD_KUNIT_TEST=m)
fi
build "$dir/src" "${options[@]}"
find "$dir/src" -name '*.ko' -exec ln -sf -t "$dir" {} +
echo "$dir"
