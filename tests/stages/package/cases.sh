#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# cases.sh deb|clone
# The tests of package.sh, which runs this in a scratch system dressed as a Pi.
# shellcheck disable=SC2317 # the cases are called by name
set -uo pipefail
. "$(dirname "$0")/../../../tools/scripts/lib.sh"
. "$TOP/tests/stages/package/config.sh"
. "$TOP/tests/stages/package/kernels.sh"

[[ $$ == 1 && $TOP == /srv/clone ]] || die "this changes the system; run tests/stages/package.sh"
# The first process of a namespace gets only the signals that it handles.
trap 'exit 1' INT TERM
way=$1
cd "$TOP" || exit
kernel=$(ls /lib/modules)
version=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)

# try NAME FUNCTION [ARGUMENT...]: a case ends at its first failing command. Under
# check alone, bash would ignore "set -e".
try() {
	local out status

	[[ $2 =~ ${SEGLCD_CASES:-} ]] || return 0
	out=$(exec 2>/tmp/trace; set -ex; "${@:2}")
	status=$?
	check "$way: $1" report $status "$out"
}

report() {
	tail -n 20 <<<"$2"
	tail -n 25 /tmp/trace
	return "$1"
}

# says TEXT COMMAND...
says() {
	"${@:2}" >/tmp/said 2>&1 || { cat /tmp/said; false; }
	grep -F -- "$1" /tmp/said
}

# refuses TEXT COMMAND...
refuses() {
	if "${@:2}" >/tmp/said 2>&1; then false; fi
	grep -F -- "$1" /tmp/said
}

as_user() {
	setpriv --reuid=pi --regid=pi --init-groups env HOME=/home/pi "$@"
}

install_it() {
	if [[ $way == deb ]]; then
		as_user make deb
		apt-get install -y --no-install-recommends ./build/*.deb
	else
		HOME=/home/pi SUDO_USER=pi make install
	fi
}

remove_it() {
	if [[ $way == deb ]]; then dpkg --purge nxp-seglcd-dkms; else make uninstall; fi
}

# Lists whatever of ours is on the system.
traces() {
	find / -xdev \( -path /srv -o -path /home -o -path /tmp \) -prune -o \
		-name '*seglcd*' -print
}

module_is_installed() {
	[[ $(dkms status -k "$1") == "nxp-seglcd/$version, $1, "*": installed" ]]
	[[ $(modinfo -k "$1" -F vermagic nxp-seglcd) == "$kernel "* ]]
}

overlays_are_installed() {
	local source name

	for source in dts/*-overlay.dts; do
		name=$(basename "$source" -overlay.dts)
		dtc -q -O dtb "$source" | cmp - "$boot/$name.dtbo"
	done
}

first_install() {
	says "sudo seglcd-keep" install_it
	if grep -iE 'bad exit status|deprecated|error|nxp-seglcd: warning' /tmp/said; then false; fi
	module_is_installed "$kernel"
	overlays_are_installed
}

every_compatible_finds_the_module() {
	local parts part

	parts=$(grep -ohE '(nxp,pc[aef]|rohm,bu)[0-9]\w+' \
		Documentation/devicetree/bindings/auxdisplay/*.yaml | sort -u)
	[[ $parts ]]
	for part in $parts; do
		[[ $(modprobe -S "$kernel" -R "of:NdisplayT(null)C$part") == nxp_seglcd ]]
		[[ $(modprobe -S "$kernel" -R "i2c:${part#*,}") == nxp_seglcd ]]
	done
}

tool_and_rule_are_in_place() {
	local helper

	as_user seglcd --help | grep draw
	[[ $(zcat -f "$prefix"/share/man/man1/seglcd.1*) == "$(<tools/seglcd/seglcd.1)" ]]
	helper=$(grep -m 1 -oP 'RUN\+="\K\S+' "$prefix/lib/udev/rules.d/60-nxp-seglcd.rules")
	[[ -x $helper ]]
	getent group video
	[[ $(as_user seglcd --version) == "seglcd $version" ]]
}

unit_is_off() {
	[[ -x $(grep -oP '^ExecStart=\K\S+' "$prefix/lib/systemd/system/seglcd.service") ]]
	cmp tools/install/seglcd.default /etc/default/seglcd
	[[ ! $(find /etc/systemd -name seglcd.service) ]]
}

lintian_is_content() {
	apt-get install -y --no-install-recommends lintian
	as_user lintian --fail-on none --display-info build/*.deb >/tmp/said
	if grep -v placeholder@example.invalid /tmp/said; then false; fi
}

clone_stays_the_users() {
	[[ ! $(find "$TOP" /home/pi ! -user pi) ]]
}

# The next version has a new module, and changes, adds and drops an overlay.
upgrade() {
	echo "HALT_TEXT='bye'" >>/etc/default/seglcd
	cp "$boot/nxp-seglcd.dtbo" /tmp/old.dtbo
	echo 'MODULE_INFO(upgraded, "yes");' >>drivers/auxdisplay/nxp-seglcd/main.c
	sed -i 's/"main"/"next"/' dts/nxp-seglcd-overlay.dts
	mv dts/nxp-seglcd-{vim878-14seg,renamed}-overlay.dts
	sed -i "s/\"$version\"/\"99\"/; 1s/($version)/(99)/" dkms.conf debian/changelog
	version=99
	install_it
	module_is_installed "$kernel"
	[[ $(modinfo -k "$kernel" -F upgraded nxp-seglcd) == yes ]]
	overlays_are_installed
	if cmp /tmp/old.dtbo "$boot/nxp-seglcd.dtbo"; then false; fi
	[[ ! -e $boot/nxp-seglcd-vim878-14seg.dtbo ]]
	[[ $(echo /usr/src/nxp-seglcd-*) == /usr/src/nxp-seglcd-99 ]]
	grep bye /etc/default/seglcd
}

upgrade_from_the_release() {
	cd /srv/released
	install_it
	version=0.1.0 module_is_installed "$kernel"
	echo dtoverlay=nxp-seglcd,pcf8576,digits=8 | tee "$config" >/tmp/before
	cd /srv/current
	install_it
	dpkg --compare-versions "$version" gt 0.1.0
	module_is_installed "$kernel"
	overlays_are_installed
	unit_is_off
	cmp /tmp/before "$config"
	[[ $(echo /usr/src/nxp-seglcd-*) == "/usr/src/nxp-seglcd-$version" ]]
	remove_it
	[[ ! $(traces) ]]
}

repeat_keeps_the_users_overlays() {
	echo edited >"$boot/nxp-seglcd-renamed.dtbo"
	echo mine >"$boot/nxp-seglcd-mine.dtbo"
	if [[ $way == deb ]]; then
		says "keeping your" dpkg-reconfigure nxp-seglcd-dkms
	else
		says "keeping your" make install
	fi
	version=99 module_is_installed "$kernel"
	[[ $(<"$boot/nxp-seglcd-renamed.dtbo") == edited ]]
}

removal_leaves_only_the_users_files() {
	remove_it
	remove_it
	[[ $(cat "$boot"/nxp-seglcd-{renamed,mine}.dtbo) == $'edited\nmine' ]]
	rm "$boot"/nxp-seglcd-{renamed,mine}.dtbo
	# Purging the package takes the settings along; "make uninstall" does not.
	[[ $way == deb ]] || rm /etc/default/seglcd
	[[ ! $(traces) && ! $(dkms status) ]]
	if grep -s seglcd "/lib/modules/$kernel"/modules.{alias,dep}; then false; fi
}

read_only_boot_partition() {
	rm "$boot/nxp-seglcd.dtbo"
	mount --bind -o ro /boot/firmware /boot/firmware
	says "mounted read-only" dpkg-reconfigure nxp-seglcd-dkms
	umount /boot/firmware
	/usr/libexec/nxp-seglcd/setup add
	overlays_are_installed
}

package_owns_nothing_in_boot() {
	dpkg -L nxp-seglcd-dkms >/tmp/files
	if grep ^/boot /tmp/files; then false; fi
}

make_keeps_off_the_package() {
	refuses "apt remove" make install
	refuses "apt remove" make uninstall
	dpkg --verify nxp-seglcd-dkms
}

package_keeps_off_the_clones_files() {
	as_user make deb
	refuses "make uninstall" dpkg -i build/*.deb
	dpkg --purge nxp-seglcd-dkms
	module_is_installed "$kernel"
}

by_hand() {
	as_user make -j"$JOBS" KDIR="/lib/modules/$kernel/build"
	make -C "/lib/modules/$kernel/build" M="$PWD" modules_install
	depmod "$kernel"
	every_compatible_finds_the_module
	rm "$(modinfo -k "$kernel" -n nxp-seglcd)"
}

destdir() {
	local stage='/home/pi/a stage'

	as_user make install DESTDIR="$stage" PREFIX=/opt/lcd
	as_user make install DESTDIR="$stage" PREFIX=/opt/lcd
	[[ -x $stage/opt/lcd/bin/seglcd && -f $stage/usr/src/nxp-seglcd-99/dkms.conf ]]
	# What by_hand built must not come along.
	[[ ! $(find "$stage" -name '*.o' -o -name '*.cmd' -o -name '*.mod*') ]]
	grep '"/opt/lcd/libexec/' "$stage/etc/udev/rules.d/60-nxp-seglcd.rules"
	[[ ! $(traces) ]]
	as_user make uninstall DESTDIR="$stage" PREFIX=/opt/lcd
	[[ ! $(find "$stage" ! -type d) ]]
}

bad_requests_change_nothing() {
	refuses "sudo make install" as_user make install
	refuses "absolute path" make install PREFIX=here
	mkdir /usr/src/nxp-seglcd-99
	refuses "in the way" make install
	make uninstall
	rmdir /usr/src/nxp-seglcd-99
	[[ ! $(traces) ]]
}

module_that_does_not_build() {
	sed -i '1a #error planted' compat/compat.h
	says "passing over $kernel: the module did not build" make install
	make uninstall
	[[ ! $(traces) ]]
}

useradd -m pi
cp -a "$TOP" /srv/current
chown -R pi: /srv/*
if [[ $way == deb ]]; then
	prefix=/usr boot=/boot/firmware/overlays
	mkdir -p $boot
	# The user who builds the package has no sudo here.
	need dtc:device-tree-compiler 2>/tmp/trace || die "$(</tmp/trace)"
else
	# An older Pi, which also lacks the group
	prefix=/usr/local boot=/boot/overlays
	mkdir -p $boot
	groupdel video
fi
config=${boot%/*}/config.txt
touch "$config"

try "the module is built, and the overlays reach $boot" first_install
if [[ $way == clone ]]; then
	try "the clone and the home directory stay the user's" clone_stays_the_users
	try "the package refuses to install over it" package_keeps_off_the_clones_files
else
	try "dpkg owns nothing on the boot partition" package_owns_nothing_in_boot
	try "make install and uninstall refuse to touch it" make_keeps_off_the_package
	try "kernels that cannot be served are passed over" unfit_kernels_are_passed_over
	try "a new kernel gets the module" a_new_kernel_gets_the_module
	try "a read-only boot partition is a warning, with its cure" read_only_boot_partition
	if [[ $(debian_release) == trixie ]]; then
		try "lintian finds nothing but the placeholder" lintian_is_content
	fi
fi
try "a kernel that cannot be served still installs" an_unfit_kernel_can_be_installed
try "a running kernel without headers gets its cause and remedy" \
	a_running_kernel_without_headers_gets_advice
try "seglcd-keep writes for all models, and replaces its own lines" keeping_escapes_a_filter
try "seglcd-keep adds, splits a long line, and removes" keeping_adds_and_removes
try "seglcd-keep keeps a bus, ahead of its display" keeping_a_display_leaves_its_bus
try "seglcd-keep changes nothing on a bad request" keeping_refuses_bad_requests
try "seglcd-keep copies the user's overlay" keeping_copies_a_file
try "what seglcd-keep writes outlasts Debian's new config.txt" keeping_outlasts_debians_rewrite
try "the overlays follow os_prefix" overlays_follow_os_prefix
try "the unit is installed, and off" unit_is_off
try "every compatible finds the module" every_compatible_finds_the_module
try "the tool, its manual, the rule and its group are in place" tool_and_rule_are_in_place
try "an upgrade replaces the module and the overlays, and keeps the settings" upgrade
try "installing again keeps the user's overlays" repeat_keeps_the_users_overlays
try "removal, twice, leaves only the user's overlays" removal_leaves_only_the_users_files
if [[ -d /srv/released ]]; then
	try "0.1.0 can be upgraded" upgrade_from_the_release
else
	skip "$way: 0.1.0 can be upgraded" "git does not have its commit"
fi
if [[ $way == clone ]]; then
	try "only headers that can work are fetched" only_headers_that_can_work_are_fetched
	try "it installs by hand too" by_hand
	try "DESTDIR and PREFIX work without root" destdir
	try "bad requests change nothing" bad_requests_change_nothing
	try "a module that does not build is a warning, and can be removed" module_that_does_not_build
fi
