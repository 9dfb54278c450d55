#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The overlays apply to Debian's Raspberry Pi trees. Then Debian's arm64 kernel
# boots on QEMU's Pi 3 and sends text through the real i2c-bcm2835.
set -euo pipefail
. "$(dirname "$0")/../../tools/scripts/lib.sh"
. "$SCRIPTS/archive.sh"
. "$SCRIPTS/userland.sh"

need dtc:device-tree-compiler depmod:kmod busybox:busybox-static xz:xz-utils \
	/usr/bin/python3:python3
here=$TOP/tests/stages/pi
dir=$BUILD/pi
cache=$CACHE/pi
firmware=(/usr/bin/python3 -B "$TOP/tests/stages/overlays/firmware.py")

# keep NAME RELEASE PATTERN PACKAGE...: cache the packages' files that match.
keep() {
	local to=$cache/$1 release=$2 pattern=$3

	shift 3
	rm -rf "$to.part"
	unpack "$release" arm64 "$to.part/all" "$@"
	find "$to.part/all" -type f -regextype egrep -regex ".*/($pattern)" \
		-exec mv -t "$to.part" {} +
	rm -r "$to.part/all"
	[[ $(ls "$to.part") ]] || die "found no $pattern in $*"
	mv "$to.part" "$to"
}

fetch() {
	local release package

	release=$(release_of 6.12)
	kdir=$("$SCRIPTS/headers.sh" 6.12 arm64)
	version=${kdir##*/linux-headers-}
	if [[ ! -d $cache/$version ]]; then
		# The signed image can reach the archive days after its headers.
		package=linux-image-$version-unsigned
		archive "$release" arm64 apt-cache show "$package" >/dev/null 2>&1 ||
			die "Debian has dropped Linux $version; remove $CACHE/headers/6.12-arm64"
		keep "$version" "$release" \
			'vmlinuz.*|bcm2.*-rpi-.*\.dtb|(i2c-bcm2835|bcm2835_wdt)\.ko.*|bin/busybox' \
			"$package" busybox-static
	fi
	# The Pi 5 tree of 6.12 has no I2C bus.
	if [[ ! -d $cache/pi5 ]]; then
		package=$(archive trixie arm64 apt-cache pkgnames linux-base- |
			grep -E '^linux-base-[0-9][^-]*-arm64$' | sort -V | tail -n 1)
		keep pi5 trixie 'bcm2712-rpi-5-b\.dtb' "$package"
	fi
	qemu=$(WITHOUT='qemu-system-(common|data)' userland trixie qemu-system-arm)
}

# applies TREE: every overlay puts its display on that tree's header bus.
applies() {
	local blob bus display

	bus=$(fdtget "$1" /__symbols__ i2c1) || return
	for blob in "$BUILD"/dtbs/*.dtbo; do
		echo "$blob"
		fdtoverlay -i "$1" -o "$dir/applied.dtb" "$blob" &&
			display=$(fdtget -l "$dir/applied.dtb" "$bus") &&
			[[ $(fdtget "$dir/applied.dtb" "$bus/$display" compatible) == *,* ]] &&
			[[ $(fdtget "$dir/applied.dtb" "$bus" status) == okay ]] || return
	done
}

# The PCF8533 is the overlay as it is. The others are as a firmware would add them.
make_tree() {
	local generic=$BUILD/dtbs/nxp-seglcd.dtbo parameters

	fdtoverlay -i "$cache/$version/bcm2837-rpi-3-b.dtb" -o "$dir/pi.dtb" "$generic"
	for parameters in pca85276,addr=0x39,digits=4,right-to-left pcf8566; do
		"${firmware[@]}" "$dir/pi.dtb" "$generic" $parameters >"$dir/pi.dts"
		dtc -q -o "$dir/pi.dtb" "$dir/pi.dts"
	done
}

make_initrd() {
	local root=$dir/root modules=$dir/root/lib/modules/$version

	[[ $(readlink "$dir/kernel") == "$kdir" ]] || rm -rf "$dir/src"
	ln -sfn "$kdir" "$dir/kernel"
	link_sources "$dir/src"
	quietly make -C "$kdir" M="$dir/src" -j"$JOBS" CONFIG_DEBUG_INFO_BTF_MODULES= modules

	rm -rf "$root"
	mkdir -p "$root"/{bin,dev,proc,sys} "$modules"
	cp "$here/init" "$root"
	cp "$cache/$version/busybox" "$root/bin"
	cp "$cache/$version"/*.ko* "$(find "$dir/src" -name nxp-seglcd.ko)" "$modules"
	find "$modules" -name '*.xz' -exec xz -d {} +
	quietly depmod -b "$root" "$version"
	(cd "$root" && find . | busybox cpio -o -H newc 2>/dev/null) >"$dir/initrd"
}

# QEMU has no LCD controller; an EEPROM acknowledges just as well.
boot() {
	timeout 300 "$qemu/usr/bin/qemu-system-aarch64" -M raspi3b -accel tcg,thread=single \
		-nic none -display none -monitor none -no-reboot \
		-kernel "$cache/$version/vmlinuz-$version" -dtb "$dir/pi.dtb" \
		-initrd "$dir/initrd" -append 'console=ttyS1,115200 quiet panic=-1' \
		-serial null -serial "file:$dir/console" -trace 'i2c_*' -D "$dir/trace" \
		-device at24c-eeprom,address=0x38,bus=i2c-bus.1,rom-size=256 \
		-device at24c-eeprom,address=0x39,bus=i2c-bus.1,rom-size=256 || return
	sed -i 's/[\r\x00]//g' "$dir/console"
	grep -x 'pi: done' "$dir/console" || { tail -n 30 "$dir/console" && false; }
}

# transfers ADDRESS: the bytes of each write to that address, a line each.
transfers() {
	awk -v address="addr:0x$1" '
		!index($0, address) { next }
		/i2c_send/ { sub(/.*data:0x/, ""); bytes = bytes " " $0 }
		/finish/ && bytes { print substr(bytes, 2); bytes = "" }' "$dir/trace"
}

# printed LINE...: the Pi printed each of them.
printed() {
	local line

	for line; do
		grep -qxE "$line" "$dir/console" && continue
		grep -E '^pi: |seglcd' "$dir/console"
		die "the Pi did not print: $line"
	done
}

# sent ADDRESS PATTERN: the writes to it, each ended by a semicolon, are just these.
sent() {
	transfers "$1"
	[[ $(transfers "$1" | tr '\n' ';') =~ ^$2$ ]]
}

quiet_log() {
	grep -q '^log: ' "$dir/console" &&
		! sed -n '/nxp_seglcd/,$p' "$dir/console" | grep -E 'cut here|BUG:|WARNING:|Oops'
}

mkdir -p "$dir" "$cache"
"$SCRIPTS/dtbs.sh"
lock pi
fetch

for tree in bcm2837-rpi-{3-b,3-b-plus,zero-2-w} bcm2711-rpi-{4-b,400}; do
	check "every overlay applies to $tree" applies "$cache/$version/$tree.dtb"
done
# Debian's Pi 5 tree lacks the label that Raspberry Pi OS gives the header's bus.
cp "$cache/pi5/bcm2712-rpi-5-b.dtb" "$dir/pi5.dtb"
fdtput -t s "$dir/pi5.dtb" /__symbols__ i2c1 "$(fdtget "$dir/pi5.dtb" /__symbols__ rp1_i2c1)"
check "every overlay applies to bcm2712-rpi-5-b, with rp1_i2c1 labelled i2c1" applies "$dir/pi5.dtb"

make_tree
make_initrd
rm -f "$dir"/{console,trace}
check "Linux $version boots on a Pi 3" boot
check "the module loads by its modalias, and binds" printed 'pi: 3'{8,9}' driver nxp-seglcd'
check "status is ok after each text" printed 'pi: 3'{8,9}' 12.3'{4,5}' ok'
check "an absent chip fails its probe, and the log names its address" \
	printed 'pi: 3e unbound' 'log: .*nxp-seglcd .*0x3e.*'
check "the kernel reports no fault" quiet_log

# In 1:4 a digit is the byte a c b dp f e g d, on two outputs:
#   1 = 60, 2. = b7, 3 = e3, 4 = 6a, 5 = cb
# Start-up: disable, settings, all of the RAM, enable. Filling the chip deselects
# it, so the first text selects it again. The same text twice sends nothing.
check "the PCF8533 gets the bytes worked out from its data sheet" sent 38 \
	'80 c0 80 f0 00 f8;80 e0 80 00 40( 00){40};00 c8;80 e0 80 00 40 60 b7 e3 6a;80 06 40 cb;'
check "so does the PCA85276, from right to left" sent 39 \
	'c0 f0 78;e0 00( 00){20};48;e0 00 6a e3 b7 60;00 cb;'
