#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Install or upgrade the module (through DKMS), the overlays, the commands, the udev
# rule and the systemd unit under PREFIX. With DESTDIR, only copy the files there.
set -euo pipefail
. "$(dirname "$0")/lib.sh"
. "$TOP/tools/install/files.sh"

check_system install
umask 022
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

sources=$DESTDIR/usr/src/nxp-seglcd-$VERSION
[[ ! -e $sources || $(cat "$DESTDIR$DATA/version" 2>/dev/null) == "$VERSION" ]] ||
	die "$sources is in the way: move it, or run make uninstall with its PREFIX"

need cc:gcc make:make /usr/include/stdio.h:libc6-dev dtc:device-tree-compiler
if [[ ! $DESTDIR ]]; then
	need dkms:dkms
	need_headers
fi

build_files "$work"
[[ $DESTDIR ]] || forget_package
if installed; then SEGLCD_UPGRADE=yes remove_files; fi
install_files "$work"
[[ ! $DESTDIR ]] || exit 0

tell_systemd daemon-reload
tell_systemd try-restart seglcd.service
# Last, so that its warnings are.
"$LIBEXEC/setup" add || die "the installation is incomplete; mend the cause and run it again"
