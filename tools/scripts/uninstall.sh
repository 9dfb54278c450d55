#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Undo install.sh, given the same PREFIX and DESTDIR.
set -euo pipefail
. "$(dirname "$0")/lib.sh"
. "$TOP/tools/install/files.sh"

check_system uninstall
if installed; then
	if [[ ! $DESTDIR && -e $UNIT ]]; then
		tell_systemd stop seglcd.service
		rm -f /etc/systemd/system/*.wants/seglcd.service
	fi
	remove_files
	tell_systemd daemon-reload
	say "Removed. config.txt is unchanged, and a loaded module stays until the next boot."
else
	say "Nothing is installed in $DESTDIR$PREFIX."
fi
