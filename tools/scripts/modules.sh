#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# modules.sh 6.1|6.12|newest [kernel|bundled] [debug|fast|gcov] [demo]
# Build the driver, the emulator and the tests for a guest. Prints a directory
# with links to every module, and to the guest's kernel. The demo needs no tests.
set -euo pipefail
. "$(dirname "$0")/lib.sh"

series=${1:?usage: modules.sh 6.1|6.12|newest [kernel|bundled] [debug|fast|gcov] [demo]}
provider=${2:-bundled}
flavour=${3:-debug}
dir=$BUILD/uml/$series-$provider-$flavour
options=(W=1 KCFLAGS=-Werror CONFIG_NXP_SEGLCD_EMU=m SEGLCD_HOOKS=m)
[[ ${4:-} == demo ]] || options+=(CONFIG_NXP_SEGLCD_KUNIT_TEST=m)

case $provider in
bundled) options+=(LINEDISP=bundled) ;;
kernel) ;;
*) die "unknown line-display provider '$provider': choose kernel or bundled" ;;
esac
if [[ $flavour == gcov ]]; then
	options+=(SEGLCD_GCOV=y)
	flavour=debug
fi
kernel=$("$SCRIPTS/kernel.sh" "$series" "$flavour")

[[ $(readlink "$dir/kernel") == "$kernel" ]] || rm -rf "$dir"
link_sources "$dir/src"
ln -sfn "$kernel" "$dir/kernel"
quietly make -C "$kernel" ARCH=um M="$dir/src" -j"$JOBS" "${options[@]}" modules ||
	die "the modules did not build"
find "$dir/src" "$kernel/drivers/auxdisplay" -name '*.ko' -exec ln -sf -t "$dir" {} +
echo "$dir"
