#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# headers.sh [6.1|6.12|newest [amd64|arm64|armhf]]
# The module builds from Debian's headers packages alone, with no warning and no
# unresolved symbol. On arm64, three other configurations are built too, and Debian's
# 6.1 for amd64 also stands in for Linux 6.6.51 and earlier.
set -euo pipefail
. "$(dirname "$0")/../../tools/scripts/lib.sh"

need make:make nm:binutils modinfo:kmod
mkdir -p "$BUILD/headers"

# reconfigure KDIR COPY GONE SYMBOLS [OPTION=VALUE...]: copy the headers, without
# the options and exported symbols that match, and with the given options.
reconfigure() {
	local kdir=$1 copy=$2 gone=$3 symbols=$4 option

	shift 4
	rm -rf "$copy"
	cp -rs "$kdir" "$copy"
	# sed -i replaces each link with a file.
	sed -i -E "/^(#define )?CONFIG_($gone)(_MODULE)?[= ]/d" \
		"$copy"/{.config,include/config/auto.conf,include/generated/autoconf.h}
	sed -i -E "/\t($symbols)\t/d" "$copy/Module.symvers"
	sed -i "s|^KBUILD_OUTPUT *=.*|KBUILD_OUTPUT = $copy|" "$copy/Makefile"
	for option; do
		echo "CONFIG_$option" | tee -a "$copy/.config" >>"$copy/include/config/auto.conf"
		option=${option/=m/_MODULE}
		echo "#define CONFIG_${option%=y} 1" >>"$copy/include/generated/autoconf.h"
	done
}

# builds KDIR DIR [USED [UNUSED]]: patterns for the symbols that the module takes.
builds() {
	local kdir=$1 dir=$2 out status=0 symbols

	# From scratch: an object that is up to date repeats no warning.
	rm -rf "$dir"
	link_sources "$dir"
	out=$(make -s -C "$kdir" M="$dir" -j"$JOBS" W=1 CONFIG_DEBUG_INFO_BTF_MODULES= \
		modules 2>&1) || status=$?
	[[ $status == 0 && ! $out ]] || die "$out"

	[[ $(find "$dir" -name '*.ko' -printf %f) == nxp-seglcd.ko ]] ||
		die "nxp-seglcd.ko is not the one module that was built"
	set -- "$(find "$dir" -name nxp-seglcd.ko)" "${@:3}"
	modinfo -F alias "$1" | grep -x 'of:N\*T\*Cnxp,pcf8533' || die "it would not autoload"
	symbols=$(nm -u "$1" | awk '{ print $2 }')
	! grep -vxFf <(cut -f 2 "$kdir/Module.symvers") <<<"$symbols" || die "these are unresolved"
	grep -xE "${2:-.*}" <<<"$symbols" >/dev/null || die "it does not use $2"
	! grep -xE "${3:-}" <<<"$symbols" || die "it uses these"
}

other_configurations() {
	local kdir=$1 dir=$2 name=$3 symbol

	reconfigure "$kdir" "$dir-kernel" 'AUXDISPLAY|CHARLCD|LINEDISP' '(charlcd|linedisp)_\w+' \
		AUXDISPLAY=y CHARLCD=m
	for symbol in alloc backlight free poke register unregister; do
		printf '0x00000000\tcharlcd_%s\tdrivers/auxdisplay/charlcd\tEXPORT_SYMBOL_GPL\t\n' \
			"$symbol" >>"$dir-kernel/Module.symvers"
	done
	check "$name, with CHARLCD=m and no LINEDISP" \
		builds "$dir-kernel" "$dir" charlcd_register 'linedisp_.*'

	reconfigure "$kdir" "$dir-kernel" 'LEDS_TRIGGER\w+' 'led_trigger_\w+'
	check "$name, without LED triggers" \
		builds "$dir-kernel" "$dir" '(devm_)?led_classdev_register.*'

	reconfigure "$kdir" "$dir-kernel" 'AUXDISPLAY|CHARLCD|LINEDISP|NEW_LEDS|LEDS_\w+' \
		'(charlcd|linedisp|(devm_)?led)_\w+'
	check "$name, without CHARLCD, LINEDISP and LEDs" builds "$dir-kernel" "$dir"
}

# builds_without KDIR DIR SED-SCRIPT: with property.h and mutex.h edited, in a copy.
builds_without() {
	local kdir=$1 dir=$2 copy=$2-kernel common

	common=$(sed -n 's|^include \(.*\)/Makefile$|\1|p' "$kdir/Makefile")
	rm -rf "$copy" "$copy-common"
	cp -rs "$kdir" "$copy"
	cp -a "$common" "$copy-common"
	ln -sfn "$(realpath "$common/scripts")" "$copy-common/scripts"
	sed -i "s|$common|$copy-common|" "$copy/Makefile"
	sed -i "$3" "$copy-common"/include/linux/{property,mutex}.h
	! diff -rq {"$common","$copy-common"}/include/linux || die "the edit changes nothing"
	builds "$copy" "$dir"
}

# Linux 6.6 got the first two in 6.6.52, in a patch each. 6.6.20 lacks the third too.
like_early_6_6() {
	local kdir=$1 dir=$2 name=$3
	local free='/^DEFINE_FREE(fwnode_handle/d'
	local loop='/^#define device_for_each_child_node_scoped/,/^$/d'
	local mutex='/^#define devm_mutex_init/,/^$/d'

	check "$name, without __free(fwnode_handle)" builds_without "$kdir" "$dir" "$free"
	check "$name, without the scoped loop" builds_without "$kdir" "$dir" "$loop"
	check "$name, without either, or devm_mutex_init()" \
		builds_without "$kdir" "$dir" "$free; $loop; $mutex"
}

for series in ${1:-6.1 6.12 newest}; do
	for arch in ${2:-amd64 arm64 armhf}; do
		dir=$BUILD/headers/$series-$arch
		if ! kdir=$("$SCRIPTS/headers.sh" "$series" "$arch" 2>"$dir.log"); then
			grep -qE 'linux-headers-\S+\.deb +404' "$dir.log" || die "$(<"$dir.log")"
			skip "builds against $series for $arch" "the mirror lacks the package"
			continue
		fi
		name="builds against ${kdir##*/}"
		check "$name" builds "$kdir" "$dir" '(devm_)?led_classdev_register.*'
		[[ $arch != arm64 ]] || other_configurations "$kdir" "$dir" "$name"
		[[ $series-$arch != 6.1-amd64 ]] || like_early_6_6 "$kdir" "$dir" "$name"
	done
done
