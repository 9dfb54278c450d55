#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Boot Debian in QEMU, with systemd, udevd, the installed files and an emulated
# display, to test the unit and the udev rules from boot to power-off.
set -euo pipefail
. "$(dirname "$0")/../../tools/scripts/lib.sh"
. "$SCRIPTS/archive.sh"
. "$SCRIPTS/userland.sh"
. "$TOP/tests/stages/package/root.sh"

name="booting with systemd"
if [[ $(uname -m) != x86_64 ]]; then
	skip "$name" "it needs an x86-64 machine"
	exit
fi
need_root "$name"
need cc:gcc busybox:busybox-static depmod:kmod make:make

base=$(debian_system "$(debian_release)" unit systemd,udev,kmod,python3-minimal,iputils-ping,libcap2-bin)
kdir=$("$SCRIPTS/headers.sh" 6.1 amd64)
version=${kdir##*/linux-headers-}
qemu=$(userland trixie qemu-system-x86)/usr
image=$CACHE/images/vmlinuz-$version
work=$(mktemp -d /var/tmp/seglcd.XXXXXX)
trap 'rm -rf --one-file-system "$work"' EXIT
root=$work/root

if [[ ! -e $image || ! -e $image.i2c-dev.ko ]]; then
	unpack bookworm amd64 "$work/image" "linux-image-$version"
	install -D "$(find "$work/image" -name i2c-dev.ko)" "$image.i2c-dev.ko"
	install -D "$work/image/boot/vmlinuz-$version" "$image"
fi

link_sources "$work/src"
quietly make -C "$kdir" M="$work/src" -j"$JOBS" CONFIG_NXP_SEGLCD_EMU=m \
	CONFIG_DEBUG_INFO_BTF_MODULES= modules

cp -a "$base" "$root"
rm -rf "$root"/usr/share/{doc,locale,man} "$root"/var/{lib,cache}/apt
DESTDIR=$root "$SCRIPTS/install.sh"
find "$work/src" -name '*.ko' -exec install -D -t "$root/lib/modules/$version" {} +
cp "$image.i2c-dev.ko" "$root/lib/modules/$version/i2c-dev.ko"
quietly depmod -b "$root" "$version"
install "$TOP/tests/stages/package/booted.sh" "$root/usr/local/bin/booted"
sed -n '/^   ACTION==/,/^$/p' "$TOP/Documentation/install.rst" \
	>"$root/etc/udev/rules.d/61-seglcd.rules"
cp "$TOP/Documentation/install.rst" "$root/srv"
cc -O2 -o "$root/srv/loop" -x c - <<'END'
#include <stdio.h>
#include <unistd.h>

int main(void)
{
	printf("%d\n", 42);
	return pause();
}
END
cc -O2 -o "$root/srv/jit" -x c - <<'END'
#include <sys/mman.h>

int main(void)
{
	return mmap(0, 1, PROT_WRITE | PROT_EXEC, MAP_PRIVATE | MAP_ANON, -1, 0) == MAP_FAILED;
}
END

# It starts before the unit, and so is stopped after it.
cat >"$root/etc/systemd/system/booted.service" <<'END'
[Unit]
Before=seglcd.service
Wants=seglcd.service

[Service]
ExecStart=/usr/local/bin/booted up
ExecStopPost=/usr/local/bin/booted down
StandardOutput=file:/dev/ttyS1
END
(cd "$root" && find . | busybox cpio -o -H newc 2>/dev/null) >"$work/initrd"

timeout 2400 "$qemu/bin/qemu-system-x86_64" -L "$qemu/share/qemu" -L "$qemu/share/seabios" \
	-accel tcg -m 1G -nodefaults -display none -no-reboot -kernel "$image" \
	-initrd "$work/initrd" -serial "file:$work/console" -serial "file:$work/results" \
	-append 'console=ttyS0 quiet panic=-1 rdinit=/lib/systemd/systemd systemd.unit=booted.service' ||
	true
tr -d '\r' <"$work/results"
grep -q 'at shutdown' "$work/results" || die "the guest did not finish: $(tail -n 30 "$work/console")"
