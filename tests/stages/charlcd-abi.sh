#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# charlcd-abi.sh SERIES...
# Compare compat/'s declarations of the charlcd core with each kernel's own header.
set -uo pipefail
. "$(dirname "$0")/../../tools/scripts/lib.sh"
. "$SCRIPTS/archive.sh"

need gcc:gcc
ours=$TOP/compat/charlcd/charlcd.h
dir=$BUILD/charlcd-abi
mkdir -p "$dir"

# A program that prints the layout of all that our header names
layout_program() {
	local name

	echo 'int main(void) {'
	for name in ops char_conv height width addr.x addr.y drvdata; do
		echo "MEMBER(struct charlcd, $name);"
	done
	grep -oP '\(\*\K\w+' "$ours" | sed 's/.*/MEMBER(struct charlcd_ops, &);/'
	grep -oP '\bCHARLCD_\w+' "$ours" | sed 's/.*/VALUE(&);/'
	echo 'VALUE(sizeof(struct charlcd)); VALUE(sizeof(struct charlcd_ops)); }'
}

layout() {
	layout_program | gcc -include stddef.h -include stdio.h -include "$1" -o "$dir/layout" \
		'-DVALUE(v)=printf(#v " %zu\n", (size_t)(v))' \
		'-DMEMBER(t, m)=VALUE(offsetof(t, m)); VALUE(sizeof(((t *)0)->m))' -x c - &&
		"$dir/layout"
}

# Our prototypes, and our operations assigned to theirs, must compile after their header.
same_types() {
	{
		grep -E '^(void|int) charlcd_' "$ours"
		sed -n '/^struct charlcd_ops {/,/^};/{s/charlcd_ops/our_ops/;p}' "$ours"
		echo 'void copy(struct charlcd_ops *to, struct our_ops *from) {'
		grep -oP '\(\*\K\w+' "$ours" | sed 's/.*/to->& = from->&;/'
		echo '}'
	} | gcc -Werror -include "$1" -fsyntax-only -x c -
}

agrees() {
	local theirs mine

	mine=$(layout "$ours") && theirs=$(layout "$1") &&
		diff <(echo "$mine") <(echo "$theirs") && same_types "$1" &&
		grep -E '^struct charlcd \*charlcd_alloc\((void|unsigned int \w+)\);' "$1"
}

for series; do
	series=$(series_of "$series")
	source=$(kernel_source "$series") || exit
	check "charlcd declarations match $series" agrees "$source/drivers/auxdisplay/charlcd.h"
done
