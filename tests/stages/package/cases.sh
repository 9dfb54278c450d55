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

# try_with VERSION NAME FUNCTION [ARGUMENT...]: a case that needs that release's sources.
try_with() {
	if [[ -d /srv/$1 ]]; then try "${@:2}"; else skip "$way: $2" "git does not have $1"; fi
}

report() {
	tail -n 20 <<<"$2"
	tail -n 25 /tmp/trace
	return "$1"
}

# says TEXT COMMAND...
says() {
	"${@:2}" >/tmp/said 2>&1 || { cat /tmp/said; return 1; }
	grep -F -- "$1" /tmp/said
}

# refuses TEXT COMMAND...
refuses() {
	if "${@:2}" >/tmp/said 2>&1; then return 1; fi
	grep -F -- "$1" /tmp/said
}

# ends_with PATTERN: the last thing said, but for the shell's trace.
ends_with() {
	grep -v '^+' /tmp/said | tail -n 1 | grep -- "$1"
}

as_user() {
	setpriv --reuid=pi --regid=pi --init-groups env HOME=/home/pi "$@"
}

install_it() {
	if [[ $way == deb ]]; then
		as_user make deb
		apt-get install -y --no-install-recommends -o Dpkg::Options::=--force-confold ./build/*.deb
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

	parts=$(grep -ohP -- '- (const: )?\K[a-z]+,[a-z]+[0-9]\w+$' \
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
	bash -ec ". $prefix/share/bash-completion/completions/seglcd; complete -p seglcd"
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
	read_only says "sudo $prefix/libexec/nxp-seglcd/setup add" install_it
	if grep -E "keeping your|lines stay" /tmp/said; then false; fi
	"$prefix/libexec/nxp-seglcd/setup" add
	module_is_installed "$kernel"
	[[ $(modinfo -k "$kernel" -F upgraded nxp-seglcd) == yes ]]
	overlays_are_installed
	if cmp /tmp/old.dtbo "$boot/nxp-seglcd.dtbo"; then false; fi
	[[ ! -e $boot/nxp-seglcd-vim878-14seg.dtbo ]]
	[[ $(echo /usr/src/nxp-seglcd-*) == /usr/src/nxp-seglcd-99 ]]
	grep bye /etc/default/seglcd
}

# read_only COMMAND...: with the boot partition mounted so.
read_only() {
	local status=0

	mount --bind -o ro "${config%/*}" "${config%/*}"
	"$@" || status=$?
	umount "${config%/*}"
	return $status
}

# upgrade_from VERSION. The old version cannot remove its overlays, which is the harder case.
upgrade_from() {
	cd "/srv/$1"
	install_it
	version=$1 module_is_installed "$kernel"
	cp "$TOP/tests/released/install/config.txt" "$config"
	if [[ $1 != 0.1.0 ]]; then
		echo "COMMAND='vcgencmd measure_temp | tr -dc 0-9.'" >>/etc/default/seglcd
		cp /etc/default/seglcd /tmp/mine
	fi
	cd /srv/current
	read_only says "mounted read-only" install_it
	if grep -E "keeping your|lines stay" /tmp/said; then false; fi
	dpkg --compare-versions "$version" gt "$1"
	module_is_installed "$kernel"
	"$prefix/libexec/nxp-seglcd/setup" add
	overlays_are_installed
	if [[ $1 == 0.1.0 ]]; then
		unit_is_off
	else
		grep "shows 1000" /tmp/said
		cmp /tmp/mine /etc/default/seglcd
		cp tools/install/seglcd.default /etc/default/seglcd
	fi
	cmp "$TOP/tests/released/install/config.txt" "$config"
	[[ $(echo /usr/src/nxp-seglcd-*) == "/usr/src/nxp-seglcd-$version" ]]
	remove_it
	[[ ! $(traces) ]]
}

# With the package of 0.2.0, whose scripts cannot be mended.
purge_spares_a_later_installation() {
	local link=/etc/systemd/system/multi-user.target.wants/seglcd.service

	cd /srv/0.2.0
	way=deb install_it
	echo "HALT_TEXT='bye'" >>/etc/default/seglcd
	DPKG_MAINTSCRIPT_PACKAGE=nxp-seglcd-dkms deb-systemd-helper enable seglcd.service
	# Where systemctl exists, the helper leaves the link to the user.
	[[ -L $link ]] || systemctl enable seglcd.service
	[[ -e $link ]]
	apt-get remove -y nxp-seglcd-dkms
	cd /srv/current
	install_it
	dpkg --purge nxp-seglcd-dkms
	ls /etc/kernel/{postinst.d,header_postinst.d}/nxp-seglcd
	grep bye /etc/default/seglcd
	[[ -e $link && ! -L /etc/systemd/system/seglcd.service ]]
	remove_it
	rm /etc/default/seglcd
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
	seglcd-keep nxp-seglcd digits=8
	says "$config:$(grep -n digits=8 "$config" | cut -d: -f1): dtoverlay=nxp-seglcd," remove_it
	grep -F "seglcd-keep --remove" /tmp/said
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
	read_only says "mounted read-only" dpkg-reconfigure nxp-seglcd-dkms
	ends_with "setup add"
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
	says "passing over $kernel: the module did not build" make -s install
	ends_with "warning: .*kernel has"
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
try "seglcd-keep refuses what cannot work, with the right form" keeping_names_the_right_form
try "seglcd-keep finds a second display at one address" keeping_refuses_a_taken_address
try "seglcd-keep keeps the user's lines between its marks" keeping_spares_lines_between_its_marks
try "seglcd-keep keeps other overlays, and their order" keeping_leaves_other_overlays_in_order
try "seglcd-keep reads what 0.2.0 wrote" keeping_reads_the_released_lines
try "seglcd-keep copies the user's overlay" keeping_copies_a_file
try "what seglcd-keep writes outlasts Debian's new config.txt" keeping_outlasts_debians_rewrite
try "the overlays follow os_prefix" overlays_follow_os_prefix
try "the unit is installed, and off" unit_is_off
try "every compatible finds the module" every_compatible_finds_the_module
try "the tool, its manual, the rule and its group are in place" tool_and_rule_are_in_place
try "an upgrade replaces the module and the overlays, and keeps the settings" upgrade
try "installing again keeps the user's overlays" repeat_keeps_the_users_overlays
try "removal, twice, leaves only the user's overlays, and names the lines left" \
	removal_leaves_only_the_users_files
for old in 0.1.0 0.2.0; do
	try_with $old "$old can be upgraded, even on a read-only boot partition" upgrade_from $old
done
if [[ $way == clone ]]; then
	try_with 0.2.0 "purging a removed package takes nothing from it" \
		purge_spares_a_later_installation
	try "only headers that can work are fetched" only_headers_that_can_work_are_fetched
	try "it installs by hand too" by_hand
	try "DESTDIR and PREFIX work without root" destdir
	try "bad requests change nothing" bad_requests_change_nothing
	try "a module that does not build is a warning, and can be removed" module_that_does_not_build
fi
