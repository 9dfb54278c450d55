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
	config_is $'[pi5]\r' dtoverlay=nospi10 '[all]' dtoverlay= dtparam=spi=on \
		'include more.txt' '[all]' dtoverlay=nxp-seglcd,digits=6 dtoverlay=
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
	head -c 900 "$boot/nxp-seglcd.dtbo" >/tmp/text.dtbo
	refuses "not a compiled overlay" seglcd-keep /tmp/text.dtbo
	refuses "cannot hold" seglcd-keep nxp-seglcd $'digits=8\nkernel=x'
	refuses "98 characters" seglcd-keep nxp-seglcd "i2c-path=/$(printf %090d 0)"
	read_only refuses "mounted read-only" seglcd-keep nxp-seglcd digits=8
	cmp /tmp/before "$config"

	sed -i '/seglcd-keep: end/d' "$config" /tmp/before
	refuses "please mend" seglcd-keep nxp-seglcd digits=8
	cmp /tmp/before "$config"
	: >"$config"
}

keeping_names_the_right_form() {
	local words advice

	: >"$config"
	# The package does not bring fdtget.
	mkdir -p /tmp/lacking && ln -sf /bin/false /tmp/lacking/fdtget
	while IFS='|' read -r words advice; do
		PATH=/tmp/lacking:$PATH refuses "$advice" seglcd-keep nxp-seglcd "$words"
	done <<-'END'
		pcf8566,addr=3e|write addr=0x3e
		addr=38|write addr=0x38
		addr=0x72|write addr=0x39
		addr=0x20|0x38 to 0x3f
		pcf8576,addr=0x3e|its usual address is 0x38
		digits=08|write digits=8
		digits=010|write digits=10
		digits=0|a number from 1
		digits|a number from 1
		digits=|a number from 1
		digits=-4|a number from 1
		backplanes=static|write backplanes=1
		backplanes=1:4|from 1 to 4
		bias=1/4|from 2 to 3
		frame-rate=80Hz|a number from 1
		no-ack=maybe|on or off
		i2c-path=/dev/i2c-3|such as i2c_gpio
		pcf8576,pcf8566|name one chip
		pfc8576,digit=8|no parameter 'pfc8576'
		digit=8| digits
	END
	[[ ! -s $config ]]
	PATH=/tmp/lacking:$PATH seglcd-keep nxp-seglcd pcf8566 addr=63 digits=04 bias=1/2 no-ack=off
	says i2c_csi_dsi seglcd-keep nxp-seglcd i2c-path=i2c10
}

keeping_refuses_a_taken_address() {
	: >"$config"
	seglcd-keep nxp-seglcd pcf8576
	seglcd-keep --add nxp-seglcd pcf8566
	seglcd-keep --add nxp-seglcd i2c3
	cp "$boot/nxp-seglcd-tesla-4dr821b.dtbo" /tmp/mine.dtbo
	cp "$config" /tmp/before
	refuses "is at 0x38" seglcd-keep --add nxp-seglcd digits=4
	refuses "is at 0x38" seglcd-keep --add nxp-seglcd addr=56 i2c-path=i2c3
	refuses "is at 0x3e" seglcd-keep --add nxp-seglcd-lcd-featherwing i2c1
	refuses "is at 0x38" seglcd-keep --add /tmp/mine.dtbo
	cmp /tmp/before "$config"
	[[ ! -e $boot/mine.dtbo ]]

	echo 'include one.txt' >"$config"
	printf 'include config.txt\ninclude two.txt\n' >"${config%/*}/one.txt"
	printf 'dtoverlay=nxp-seglcd\r\ndtparam=addr=0x39\r\n' >"${config%/*}/two.txt"
	refuses "two.txt has" seglcd-keep --add nxp-seglcd addr=0x39
	says "two.txt also has 'dtoverlay=nxp-seglcd,addr=0x39', also at 0x39" \
		seglcd-keep nxp-seglcd addr=0x39
	rm "${config%/*}"/{one,two}.txt
}

keeping_spares_lines_between_its_marks() {
	local theirs=(dtparam=spi=on dtoverlay=w1-gpio dtparam=gpiopin=17 'dtoverlay=i2c-rtc,ds3231'
		'dtoverlay=nxp-seglcd,addr=0x39' '')

	echo dtoverlay=vc4-kms-v3d >"$config"
	seglcd-keep nxp-seglcd digits=4
	sed -i 's/digits=4/digits=5/' "$config"
	printf '%s\n' "${theirs[@]}" | sed -i '/digits=5/r /dev/stdin' "$config"
	says "Took out: dtoverlay=nxp-seglcd,digits=5" seglcd-keep nxp-seglcd digits=6
	# The first is the board's parameter, and must not become one of vc4-kms-v3d.
	theirs=(dtoverlay=vc4-kms-v3d '[all]' dtoverlay= "${theirs[@]}" dtoverlay=)
	config_is "${theirs[@]}" dtoverlay=nxp-seglcd,digits=6 dtoverlay=
	seglcd-keep --remove
	config_is "${theirs[@]}"
}

keeping_leaves_other_overlays_in_order() {
	: >"$config"
	cp "$boot"/{i2c,w1}-gpio.dtbo
	seglcd-keep nxp-seglcd
	seglcd-keep w1-gpio
	seglcd-keep i2c-gpio
	echo dtoverlay=sensor,i2c-path=i2c_gpio >>"$config"
	for _ in 1 2; do
		seglcd-keep nxp-seglcd digits=4
		config_is '[all]' dtoverlay={w1,i2c}-gpio dtoverlay= dtoverlay=sensor,i2c-path=i2c_gpio \
			dtoverlay=nxp-seglcd,digits=4 dtoverlay=
	done
	seglcd-keep --remove
	config_is '[all]' dtoverlay=sensor,i2c-path=i2c_gpio
}

keeping_reads_the_released_lines() {
	local sample=$TOP/tests/released/install/config.txt lines

	mapfile -t lines < <(grep -v '^#' "$sample")
	cp "$sample" "$config"
	seglcd-keep --add nxp-seglcd pcf8566
	config_is "${lines[@]:0:11}" dtoverlay=nxp-seglcd,pcf8566 dtoverlay=

	sed '/^dtoverlay=i2c-gpio/i dtoverlay=w1-gpio' "$sample" >"$config"
	seglcd-keep nxp-seglcd
	config_is "${lines[@]:0:6}" dtoverlay=w1-gpio dtoverlay=i2c-gpio,bus=3 dtoverlay=nxp-seglcd \
		dtoverlay=

	cp "$sample" "$config"
	seglcd-keep --remove
	config_is "${lines[@]:0:6}"
}

keeping_copies_a_file() {
	: >"$config"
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
	# Without that file, the lines in config.txt still count.
	rm /etc/default/raspi-firmware-custom
	seglcd-keep --add nxp-seglcd addr=0x39
	grep -x dtoverlay=nxp-seglcd,digits=6 "$config" /etc/default/raspi-firmware-custom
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
