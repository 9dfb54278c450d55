#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The manual builds, and names what the driver has. Its recipes run in the guest.
set -uo pipefail
. "$(dirname "$0")/../../tools/scripts/lib.sh"
cd "$TOP" || exit
driver=drivers/auxdisplay/nxp-seglcd

# all_in FILE PREFIX SUFFIX: each line of standard input is in FILE, between those two.
all_in() {
	local word count=0 status=0

	while read -r word; do
		((++count))
		grep -qiE "$2$word$3" "$1" && continue
		echo "$1 does not have $word"
		status=1
	done
	((count && !status))
}

files_documented() {
	grep -ohP '^[^#]*_ATTR_R[OW]\(\K(?!name\))\w+' $driver/frontend/*.c |
		all_in Documentation/ABI/testing/sysfs-driver-nxp-seglcd '^What:.*/' '$'
}

parts_documented() {
	grep -oP 'PART\("\w+,\K\w+' $driver/chips/parts.c | all_in Documentation/chips.rst '^ +\* - .*\b' '\b'
}

sources_documented() {
	find $driver -name '*.c' ! -name '*.mod.c' -printf '%f\n' |
		all_in Documentation/design.rst '`' '`'
}

readme_links() {
	grep -oP '\]\(\K[^)#]+' README.md | xargs ls -d
}

check "the manual builds without a warning" "$SCRIPTS/docs.sh"
check "every sysfs file is in the ABI document" files_documented
check "every part is in the table of chips" parts_documented
check "every source file is in the design page" sources_documented
check "the README's links lead somewhere" readme_links
