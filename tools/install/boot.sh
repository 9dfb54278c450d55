# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034 # its users read $custom
# A Raspberry Pi's boot partition. Sets $boot, which is empty on other machines.

# With the partition at /boot/firmware, /boot has only a stub of config.txt.
# Debian's own firmware package makes no overlays directory.
if [ -d /boot/firmware/overlays ] || [ -f /boot/firmware/config.txt ]; then
	boot=/boot/firmware
elif [ -d /boot/overlays ]; then
	boot=/boot
else
	boot=
fi

# Debian writes config.txt anew for each kernel, and appends this file.
custom=
if grep -qs raspi-firmware-custom /etc/kernel/postinst.d/*raspi-firmware; then
	custom=/etc/default/raspi-firmware-custom
fi

# boot_values PATTERN FILE...: what follows the pattern at the start of a line.
boot_values() (
	pattern=$1
	shift
	sed -n "s/^[[:space:]]*${pattern}[[:space:]]*\([^[:space:]#]*\).*/\1/p" "$@" 2>/dev/null || true
)

# with_included FILE...: those files and all that they include, each once.
with_included() (
	seen=' '
	while [ $# != 0 ]; do
		file=$1
		shift
		case $seen in *" $file "*) continue ;; esac
		seen="$seen$file "
		[ -f "$file" ] || continue
		echo "$file"
		for name in $(boot_values 'include[[:space:]]' "$file"); do
			set -- "$@" "$boot/$name"
		done
	done
)

# boot_setting NAME: every value that it has, for any model or way of booting.
boot_setting() {
	for file in $(with_included "$boot/config.txt"); do
		boot_values "$1=" "$file"
	done
}

# Each place where an overlay may be looked for, as a prefix of the file's name.
overlay_places() {
	for overlay_prefix in overlays/ $(boot_setting overlay_prefix); do
		echo "$boot/$overlay_prefix"
		for os_prefix in $(boot_setting os_prefix); do
			# Without a README there, the firmware ignores os_prefix for overlays.
			[ -e "$boot/$os_prefix${overlay_prefix}README" ] || continue
			echo "$boot/$os_prefix$overlay_prefix"
			# Ubuntu fills that directory anew for each kernel, also from here.
			[ ! -d /etc/flash-kernel ] || echo /etc/flash-kernel/dtbs/overlays/
		done
	done | sort -u
}

# put FILE: write standard input there, whole or not at all, even if the power fails.
put() {
	mkdir -p "${1%/*}" && cat >"$1.new" && sync "$1.new" && mv "$1.new" "$1" && return
	rm -f "$1.new" 2>/dev/null
	return 1
}
