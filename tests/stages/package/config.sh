# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154 # cases.sh sets the variables
# Cases for cases.sh: config.txt, and where the firmware looks for overlays.

# config_is LINE...: apart from comments
config_is() {
	diff <(printf '%s\n' "$@") <(grep -v '^#' "$config")
}

keeping_escapes_a_filter() {
	printf '[pi5]\r\ndtoverlay=nospi10' >"$config"
	says dtoverlay=nxp-seglcd,pcf8576,digits=8 seglcd-keep nxp-seglcd pcf8576 digits=8
	config_is $'[pi5]\r' dtoverlay=nospi10 '[all]' dtoverlay=nxp-seglcd,pcf8576,digits=8 dtoverlay=

	# A filter that came later, here in a file of its own
	printf 'dtparam=spi=on\ninclude more.txt\n' >>"$config"
	says "Took out: dtoverlay=nxp-seglcd,pcf8576,digits=8" seglcd-keep nxp-seglcd,digits=6
	config_is $'[pi5]\r' dtoverlay=nospi10 '[all]' dtparam=spi=on 'include more.txt' '[all]' \
		dtoverlay=nxp-seglcd,digits=6 dtoverlay=
}

keeping_adds_and_removes() {
	local path

	path=i2c-path=/$(printf %070d 0)
	printf '[all]\ndtoverlay=nxp-seglcd,pcf8566\n' | tee "$config" >/tmp/before
	says "also has 'dtoverlay=nxp-seglcd,pcf8566'" seglcd-keep nxp-seglcd
	seglcd-keep --add nxp-seglcd addr=0x39 "$path" digits=4
	seglcd-keep --add nxp-seglcd addr=0x39 "$path" digits=4
	config_is '[all]' dtoverlay=nxp-seglcd,pcf8566 dtoverlay=nxp-seglcd \
		dtoverlay=nxp-seglcd,addr=0x39 "dtparam=$path,digits=4" dtoverlay=

	sed -i '/seglcd-keep: end/i gpu_mem=16' "$config"
	seglcd-keep --remove
	seglcd-keep --remove
	echo gpu_mem=16 | cat /tmp/before - | cmp - "$config"
}

keeping_a_display_leaves_its_bus() {
	: >"$config"
	echo '/dts-v1/; / { __overrides__ { bus; }; };' | dtc -q -o "$boot/i2c-gpio.dtbo"
	seglcd-keep nxp-seglcd digits=4
	seglcd-keep i2c-gpio
	seglcd-keep i2c-gpio bus=3
	config_is '[all]' dtoverlay=i2c-gpio,bus=3 dtoverlay=nxp-seglcd,digits=4 dtoverlay=
	seglcd-keep nxp-seglcd i2c-path=/i2c@3
	config_is '[all]' dtoverlay=i2c-gpio,bus=3 dtoverlay=nxp-seglcd,i2c-path=/i2c@3 dtoverlay=
	seglcd-keep --remove
	config_is '[all]'
}

keeping_refuses_bad_requests() {
	seglcd-keep nxp-seglcd
	cp "$config" /tmp/before
	echo text >/tmp/text.dtbo
	refuses Usage seglcd-keep
	refuses Usage seglcd-keep --remove nxp-seglcd
	refuses "use sudo" as_user seglcd-keep nxp-seglcd
	refuses "found no overlay 'nxp-segled'" seglcd-keep nxp-segled
	refuses "not a compiled overlay" seglcd-keep /tmp/text.dtbo
	refuses "no parameter 'digit'" seglcd-keep nxp-seglcd digit=8
	refuses "cannot hold" seglcd-keep nxp-seglcd $'digits=8\nkernel=x'
	refuses "98 characters" seglcd-keep nxp-seglcd "i2c-path=/$(printf %090d 0)"
	mount --bind -o ro "${config%/*}" "${config%/*}"
	refuses "mounted read-only" seglcd-keep nxp-seglcd digits=8
	umount "${config%/*}"
	cmp /tmp/before "$config"

	sed -i '/seglcd-keep: end/d' "$config" /tmp/before
	refuses "please mend" seglcd-keep nxp-seglcd digits=8
	cmp /tmp/before "$config"
	: >"$config"
}

keeping_copies_a_file() {
	cp "$boot/nxp-seglcd.dtbo" /tmp/mine.dtbo
	seglcd-keep /tmp/mine.dtbo
	cp "$boot/nxp-seglcd-tesla-4dr821b.dtbo" /tmp/mine.dtbo
	seglcd-keep /tmp/mine.dtbo addr=0x39
	config_is '[all]' dtoverlay=mine,addr=0x39 dtoverlay=
	cmp /tmp/mine.dtbo "$boot/mine.dtbo"
	cmp "$boot/nxp-seglcd.dtbo" "$boot/mine.dtbo.old"
	rm "$boot"/mine.dtbo{,.old}
}

# The hook stands in for that of Debian's raspi-firmware.
keeping_outlasts_debians_rewrite() {
	local hook=/etc/kernel/postinst.d/z50-raspi-firmware

	install -m 755 /dev/stdin $hook <<-END
		#!/bin/sh
		echo '[pi4]' | cat - /etc/default/raspi-firmware-custom >$config
	END
	echo gpu_mem=16 >/etc/default/raspi-firmware-custom
	seglcd-keep nxp-seglcd digits=8
	grep -x dtoverlay=nxp-seglcd,digits=8 "$config"
	$hook
	seglcd-keep nxp-seglcd digits=6
	config_is '[pi4]' gpu_mem=16 '[all]' dtoverlay=nxp-seglcd,digits=6 dtoverlay=
	$hook
	config_is '[pi4]' gpu_mem=16 '[all]' dtoverlay=nxp-seglcd,digits=6 dtoverlay=
	rm $hook /etc/default/raspi-firmware-custom
}

# As on Ubuntu. The removal that comes later must find these copies too.
overlays_follow_os_prefix() {
	local top=${config%/*}

	printf '[all]\nos_prefix=current/\r\ninclude more.txt\n' >"$config"
	printf '[tryboot]\nos_prefix=new/\n' >"$top/more.txt"
	mkdir -p "$top"/{current,new}/overlays /etc/flash-kernel
	touch "$top/current/overlays/README"
	"$prefix/libexec/nxp-seglcd/setup" add
	boot=$top/current/overlays overlays_are_installed
	boot=/etc/flash-kernel/dtbs/overlays overlays_are_installed
	[[ ! $(ls "$top/new/overlays") ]]

	touch "$top/new/overlays/README"
	seglcd-keep nxp-seglcd
	cmp "$boot/nxp-seglcd.dtbo" "$top/new/overlays/nxp-seglcd.dtbo"
	mv "$top"/{new,old}
}
