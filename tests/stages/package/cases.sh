#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# cases.sh deb|clone
# The tests of package.sh, which runs this in a scratch system dressed as a Pi.
# shellcheck disable=SC2317 # the cases are called by name
set -uo pipefail
. "$(dirname "$0")/../../../tools/scripts/lib.sh"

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
	find / -xdev \( -path "$TOP" -o -path /home -o -path /tmp \) -prune -o \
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
	install_it
	module_is_installed "$kernel"
	overlays_are_installed
}

every_compatible_finds_the_module() {
	local parts part

	parts=$(grep -ohE 'nxp,pc[aef][0-9]\w+' Documentation/devicetree/bindings/auxdisplay/*.yaml)
	[[ $parts ]]
	for part in $parts; do
		[[ $(modprobe -S "$kernel" -R "of:NdisplayT(null)C$part") == nxp_seglcd ]]
		[[ $(modprobe -S "$kernel" -R "i2c:${part#nxp,}") == nxp_seglcd ]]
	done
}

tool_and_rule_are_in_place() {
	local helper

	as_user seglcd --help | grep draw
	[[ $(zcat -f "$prefix"/share/man/man1/seglcd.1*) == "$(<tools/seglcd/seglcd.1)" ]]
	helper=$(grep -m 1 -oP 'RUN\+="\K\S+' "$prefix/lib/udev/rules.d/60-nxp-seglcd.rules")
	[[ -x $helper ]]
	getent group video
}

clone_stays_the_users() {
	[[ ! $(find "$TOP" /home/pi ! -user pi) ]]
}

# The next version has a new module, and changes, adds and drops an overlay.
upgrade() {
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
	[[ ! $(traces) && ! $(dkms status) ]]
	if grep -s seglcd "/lib/modules/$kernel"/modules.{alias,dep}; then false; fi
}

# Two more kernels, on the same headers. The running one has none.
other_kernels() {
	local name

	for name in 5.10.0-old 6.6.0-next; do
		mkdir /lib/modules/$name
		# DKMS 3.2 runs depmod only for a kernel that has had it before.
		touch /lib/modules/$name/modules.dep
		ln -s "/lib/modules/$kernel/build" /lib/modules/$name
	done
	mkdir "/lib/modules/$(uname -r)"
	says "passing over 5.10.0-old" dpkg-reconfigure nxp-seglcd-dkms
	grep "install linux-headers-$(uname -r)" /tmp/said
	module_is_installed 6.6.0-next
	[[ ! $(dkms status -k 5.10.0-old | grep installed || true) ]]
	dkms remove "nxp-seglcd/$version" -k 6.6.0-next
	rm -r /lib/modules/{5.10.0-old,6.6.0-next,"$(uname -r)"}
}

read_only_boot_partition() {
	rm "$boot/nxp-seglcd.dtbo"
	mount --bind -o ro /boot/firmware /boot/firmware
	refuses "mounted read-only" dpkg-reconfigure nxp-seglcd-dkms
	umount /boot/firmware
	dpkg-reconfigure nxp-seglcd-dkms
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
	sed -i '1a #error planted' drivers/auxdisplay/nxp-seglcd/blink.c
	refuses "did not build for $kernel" make install
	make uninstall
	[[ ! $(traces) ]]
}

useradd -m pi
chown -R pi: "$TOP"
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

try "the module is built, and the overlays reach $boot" first_install
if [[ $way == clone ]]; then
	try "the clone and the home directory stay the user's" clone_stays_the_users
	try "the package refuses to install over it" package_keeps_off_the_clones_files
else
	try "dpkg owns nothing on the boot partition" package_owns_nothing_in_boot
	try "make install and uninstall refuse to touch it" make_keeps_off_the_package
	try "every kernel from 6.1 on gets the module" other_kernels
	try "a read-only boot partition is an error that can be mended" read_only_boot_partition
fi
try "every compatible finds the module" every_compatible_finds_the_module
try "the tool, its manual, the rule and its group are in place" tool_and_rule_are_in_place
try "an upgrade replaces the module and the overlays" upgrade
try "installing again keeps the user's overlays" repeat_keeps_the_users_overlays
try "removal, twice, leaves only the user's overlays" removal_leaves_only_the_users_files
if [[ $way == clone ]]; then
	try "it installs by hand too" by_hand
	try "DESTDIR and PREFIX work without root" destdir
	try "bad requests change nothing" bad_requests_change_nothing
	try "a module that does not build is an error, and can be removed" module_that_does_not_build
fi
