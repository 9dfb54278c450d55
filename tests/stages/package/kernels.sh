# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154 # cases.sh sets the variables
# Cases for cases.sh: kernels that can be served, and kernels that cannot.

# make_kernel ROOT NAME good|broken|unguarded|bare
make_kernel() {
	local dir=$1/usr/lib/modules/$2

	mkdir -p "$dir"
	# DKMS 3.2 runs depmod only for a kernel that has had it before.
	touch "$dir/modules.dep"
	case $3 in
	good) ln -s "/lib/modules/$kernel/build" "$dir" ;;
	broken | unguarded)
		mkdir -p "$dir/build/include/linux"
		echo CONFIG_I2C=y >"$dir/build/.config"
		printf '%%:\n\tfalse\n' >"$dir/build/Makefile"
		touch "$dir/build/include/linux/kernel.h"
		[[ $3 == unguarded ]] || touch "$dir/build/include/linux/cleanup.h"
		;;
	esac
}

drop_kernel() {
	dkms remove "nxp-seglcd/$version" -k "$1" || true
	rm -rf "/lib/modules/$1"
}

# install_kernel NAME KIND HOOKS: as a package, which runs those hooks as Debian's do.
install_kernel() {
	local root=/tmp/kernel-package

	rm -rf $root
	make_kernel $root "$1" "$2"
	mkdir $root/DEBIAN
	printf '%s\n' 'Package: made-up-kernel' 'Version: 1' 'Architecture: all' \
		'Maintainer: nobody <nobody@example.invalid>' 'Description: a kernel' \
		>$root/DEBIAN/control
	printf '#!/bin/sh\nrun-parts --exit-on-error --arg=%s /etc/kernel/%s\n' "$1" "$3" |
		install -m 755 /dev/stdin $root/DEBIAN/postinst
	dpkg-deb -b $root $root.deb
	dpkg -i $root.deb
}

# running NAME BITS COMMAND...: as if that kernel ran, under a system of that width.
running() {
	mkdir -p /tmp/pretend "/lib/modules/$1"
	# shellcheck disable=SC2016 # for the new script
	printf '#!/bin/sh\n[ "$1" != -r ] || exec echo %s\nexec /bin/uname "$@"\n' "$1" |
		install -m 755 /dev/stdin /tmp/pretend/uname
	printf '#!/bin/sh\necho %s\n' "$2" | install -m 755 /dev/stdin /tmp/pretend/getconf
	PATH=/tmp/pretend:$PATH "${@:3}"
	rmdir --ignore-fail-on-non-empty "/lib/modules/$1"
}

unfit_kernels_are_passed_over() {
	make_kernel / 5.10.0-old good
	make_kernel / 6.1.21-v8+ unguarded
	make_kernel / 6.0.0-rt broken
	make_kernel / 6.10.0-broken broken
	says "passing over 5.10.0-old: it has no I2C, or is too old" dpkg-reconfigure nxp-seglcd-dkms
	grep -F "passing over 6.1.21-v8+: it has no I2C, or is too old" /tmp/said
	grep -F "passing over 6.10.0-broken: the module did not build" /tmp/said
	[[ $(dkms status | grep -c installed) == 1 ]]
	module_is_installed "$kernel"
	rm -r /lib/modules/{5.10.0-old,6.1.21-v8+,6.0.0-rt,6.10.0-broken}
}

an_unfit_kernel_can_be_installed() {
	local hooks

	for hooks in postinst.d header_postinst.d; do
		says "passing over 6.10.0-broken" install_kernel 6.10.0-broken broken $hooks
		says "passing over 6.1.21-v8+" install_kernel 6.1.21-v8+ unguarded $hooks
	done
	says "Install linux-headers-6.10.0-bare" install_kernel 6.10.0-bare bare postinst.d
	[[ ! $(dpkg --audit) ]]
	apt-get install -y
	dpkg --purge made-up-kernel
}

a_new_kernel_gets_the_module() {
	install_kernel 6.10.0-next good header_postinst.d
	module_is_installed 6.10.0-next
	# Outside dpkg, DKMS's own way works too.
	dkms uninstall "nxp-seglcd/$version" -k 6.10.0-next
	depmod 6.10.0-next
	dkms autoinstall -k 6.10.0-next
	module_is_installed 6.10.0-next
	drop_kernel 6.10.0-next
	dpkg --purge made-up-kernel
}

a_running_kernel_without_headers_gets_advice() {
	local setup=("$prefix/libexec/nxp-seglcd/setup" add)

	says "Install linux-headers-6.6.51+rpt-rpi-v8" running 6.6.51+rpt-rpi-v8 64 "${setup[@]}"
	ends_with "the running kernel has no module"
	if grep "sudo seglcd-keep" /tmp/said; then false; fi
	says "64-bit kernel on a 32-bit system" running 6.6.51+rpt-rpi-v8 32 "${setup[@]}"
	grep "64-bit image" /tmp/said
	grep arm_64bit=0 /tmp/said
	if grep linux-headers /tmp/said; then false; fi
	says "too old" running 6.1.21-v7l+ 32 "${setup[@]}"
	if grep linux-headers /tmp/said; then false; fi
}

# Prints what "make install" would fetch for the running kernel.
wanted_headers() (
	. "$TOP/tools/install/files.sh"
	# shellcheck disable=SC2317 # need_headers calls it
	need() { echo "${1##*:}"; }
	hash -r
	need_headers
)

only_headers_that_can_work_are_fetched() {
	local name

	for name in 5.15.84-v7+ 6.1.21-v7l+ 6.1.0-rpi7-rpi-v7 6.1.0-18-armmp 6.4.0-1-armmp \
		6.6.51+rpt-rpi-v8 6.12.47+rpt-rpi-2712; do
		[[ ! $(running $name 32 wanted_headers) ]]
	done
	for name in 6.1.0-21-armmp 6.1.100-v7 6.6.20+rpt-rpi-v7l 6.18.34+rpt-rpi-v7 7.0.1-armmp; do
		[[ $(running $name 32 wanted_headers) == "linux-headers-$name" ]]
	done
	[[ $(running 6.6.51+rpt-rpi-v8 64 wanted_headers) == linux-headers-6.6.51+rpt-rpi-v8 ]]
}
