#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Write the series for the kernel's tree into build/patches. It is made against
# the newest source that Debian has, or against KSRC=DIR.
set -euo pipefail
. "$(dirname "$0")/lib.sh"
. "$SCRIPTS/archive.sh"

UPSTREAM=$TOP/tools/upstream
DRIVER=drivers/auxdisplay/nxp-seglcd
MANUAL=Documentation/admin-guide/auxdisplay/nxp-seglcd
BINDING=Documentation/devicetree/bindings/auxdisplay/nxp,pcf8533.yaml
ABI=Documentation/ABI/testing/sysfs-driver-nxp-seglcd
LISTS=(MAINTAINERS drivers/auxdisplay/{Kconfig,Makefile} "${MANUAL%/*}/index.rst")
export LC_ALL=C PYTHONDONTWRITEBYTECODE=1

# take FILE [DESTINATION]: one of the project's files, with its paths mended.
take() {
	local to=${2:-$1}

	mkdir -p "${to%/*}"
	sed -E -e "s#\bkunit/emulator/#$DRIVER/tests/emulator/#g" \
		-e "s#\bDocumentation/(usage|glass|chips)\.rst#$MANUAL/\1.rst#g" \
		-e 's# Documentation/emulator\.rst [^.]*\.##' \
		"$TOP/$1" >"$to"
}

# take_sources DIR DESTINATION
take_sources() {
	local file

	for file in "$TOP/$1"/{*.[ch],Makefile}; do
		[[ $file == *.mod.c ]] || take "$1/${file##*/}" "$2/${file##*/}"
	done
}

# insert FILE PATTERN TEXT: put TEXT before the first line that matches.
insert() {
	PATTERN=$2 TEXT=$3 awk '
		!done && $0 ~ ENVIRON["PATTERN"] { print ENVIRON["TEXT"]; done = 1 }
		{ print }
		END { exit !done }' "$1" >"$1.new" || die "found no place for the driver in $src/$1"
	mv "$1.new" "$1"
}

# Every new file, as it is after the last patch
gather() {
	local tests=$DRIVER/tests page

	take $BINDING
	take $ABI
	take tools/upstream/index.rst $MANUAL/index.rst
	for page in usage glass chips; do
		take Documentation/$page.rst $MANUAL/$page.rst
		perl -0pi "$UPSTREAM/page.pl" $MANUAL/$page.rst
	done

	take_sources $DRIVER $DRIVER
	take_sources kunit $tests
	take_sources kunit/emulator $tests/emulator
	take $DRIVER/Kconfig
	take kunit/.kunitconfig $tests/.kunitconfig
	take tools/upstream/Kconfig.tests $tests/Kconfig
	printf '\nsource "%s"\n' $tests/Kconfig >>$DRIVER/Kconfig
	# shellcheck disable=SC2016 # for make to expand
	printf '\nobj-$(CONFIG_NXP_SEGLCD_EMU) += tests/\n' >>$DRIVER/Makefile
	# shellcheck disable=SC2016
	insert $tests/Makefile '^obj-' $'ccflags-y += -I$(src)/..\n'
}

# Write the kernel's own lists afresh, with those of our files that are there.
enter() {
	local entry next path paths=()

	(cd "$src" && cp --parents --no-preserve=mode -t "$OLDPWD" "${LISTS[@]}")
	if [[ -d $DRIVER ]]; then
		insert drivers/auxdisplay/Kconfig '^config SEG_LED_GPIO$' \
			"source \"$DRIVER/Kconfig\""$'\n'
		insert drivers/auxdisplay/Makefile CONFIG_PARPORT_PANEL \
			$'obj-$(CONFIG_NXP_SEGLCD)\t+= nxp-seglcd/'
	fi
	[[ ! -d $MANUAL ]] || echo '    nxp-seglcd/index.rst' >>"${MANUAL%/*}/index.rst"

	for path in $ABI $MANUAL/ $BINDING $DRIVER/; do
		[[ ! -e $path ]] || paths+=("$path")
	done
	entry=$(cat "$UPSTREAM/MAINTAINERS" && printf 'F:\t%s\n' "${paths[@]}")
	next=$(awk -v ours="${entry%%$'\n'*}" '/^NXP / && toupper($0) > ours { print; exit }' \
		MAINTAINERS)
	insert MAINTAINERS "^${next//[^[:alnum:] ]/.}\$" "$entry"$'\n'
}

# commit FILE: the message is what stands before its "---".
commit() {
	git add -f -A
	sed '/^---$/,$d' "$1" | git commit -q -F -
}

need git:git patch:patch perl:perl /usr/bin/python3:python3
src=$(kernel_source newest)
[[ ! -e $src/$DRIVER ]] || die "$src has the driver already"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work"/{whole,linux}
cd "$work/whole"
gather

# A repository of just the kernel's files that the series may change, and with
# nothing of the user's own Git settings
cd "$work/linux"
(cd "$src" && cp --parents --no-preserve=mode -t "$OLDPWD" "${LISTS[@]}" drivers/auxdisplay/*.[ch])
unset "${!GIT_@}"
export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1
git init -q -b series
git config user.name 'PLACEHOLDER for the submitter'
git config user.email placeholder@example.invalid
git config branch.series.description "$(<"$UPSTREAM/cover")"
git add -A
git commit -q -m base
git tag base

for file in "$UPSTREAM"/core/*.patch; do
	quietly patch -p1 --batch --fuzz=0 --no-backup-if-mismatch -i "$file" ||
		die "$file does not apply to $src"
	commit "$file"
done
for file in "$UPSTREAM"/series/*; do
	"$UPSTREAM/step.py" "$work/whole" "$file"
	enter
	commit "$file"
done
(cd "$work/whole" && find . -type f -print0 | xargs -0 -I {} cmp {} "$work/linux/{}") ||
	die "the last patch does not give the project's sources"

rm -f "$BUILD"/patches/[0-9][0-9][0-9][0-9]-*.patch
git format-patch -q --no-signature --zero-commit --cover-letter --cover-from-description=subject \
	-o "$BUILD/patches" base
# Without a diff it would stop "git am *.patch".
mv "$BUILD"/patches/0000-cover-letter.{patch,txt}
ls "$BUILD"/patches/*
