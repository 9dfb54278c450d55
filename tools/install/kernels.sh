# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# What stands between a kernel and its module.

has_headers() {
	[ -d "/lib/modules/$1/build" ]
}

# The driver needs guard(), which came with 6.5 and went back to 6.1.79. Debian and
# Raspberry Pi OS call every 6.1 "6.1.0", with a number of their own after it.
too_old() {
	case $1- in
	[0-5].* | 6.[0234].* | 6.1.0-rpi* | 6.1.0-[0-9]-* | 6.1.0-1[0-8]-*) ;;
	6.1.[1-9][!0-9]* | 6.1.[1-6][0-9][!0-9]* | 6.1.7[0-8][!0-9]*) ;;
	*) false ;;
	esac
}

too_wide() {
	case $1 in
	*-v8* | *-2712* | *-arm64*) [ "$(getconf LONG_BIT)" = 32 ] ;;
	*) false ;;
	esac
}

headers_would_help() {
	! too_wide "$1" && ! too_old "$1"
}

# why_no_headers KERNEL: the cause and the remedy, for a kernel without headers.
why_no_headers() {
	if too_wide "$1"; then
		echo "it is a 64-bit kernel on a 32-bit system, which has no headers for it."
		echo "  Use the 64-bit image. Or, on a Pi 4 with bookworm, boot the 32-bit kernel:"
		echo "  add arm_64bit=0 to config.txt, under [all], and reboot."
	elif too_old "$1"; then
		echo "it is too old. Upgrade to Linux 6.6 or later, with its headers."
	else
		echo "it has no headers. Install linux-headers-$1, which builds the module;"
		echo "  if there is no such package, upgrade the kernel and its headers together."
	fi
}
