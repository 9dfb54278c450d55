#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# patch.sh [DIR]
# Write the sendings for the kernel's tree into build/patches or DIR, a folder each.
# They are made against the newest source that Debian has, or against KSRC=DIR.
set -euo pipefail
. "$(dirname "$0")/lib.sh"
. "$SCRIPTS/archive.sh"

UPSTREAM=$TOP/tools/upstream
DRIVER=drivers/auxdisplay/nxp-seglcd
MANUAL=Documentation/admin-guide/auxdisplay/nxp-seglcd
BINDING=Documentation/devicetree/bindings/auxdisplay/nxp,pcf8533.yaml
ABI=Documentation/ABI/testing/sysfs-driver-nxp-seglcd
PREFIXES=Documentation/devicetree/bindings/vendor-prefixes.yaml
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

	while read -r file; do
		take "$1/$file" "$2/$file"
	done < <(find "$TOP/$1" \( -name '*.[ch]' ! -name '*.mod.c' -o -name Makefile \) -printf '%P\n')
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

# In the order of the alphabet. Fails if the kernel knows the vendor already.
add_vendor() {
	local next

	! grep -qF "\"^$1," $PREFIXES || return
	next=$(awk -F '[\\^,]' -v ours="$1" '/^  "\^[a-z]+,/ && $2 > ours { print $2; exit }' $PREFIXES)
	insert $PREFIXES "^  \".$next," "  \"^$1,.*\":"$'\n'"    description: $2"
}

# commit STEP: the message is what stands before its "---".
commit() {
	case $1 in
	*.patch)
		quietly patch -p1 --batch --fuzz=0 --no-backup-if-mismatch -i "$1" ||
			die "$1 does not apply to $src"
		;;
	*.vendor)
		add_vendor "$(sed -n 's/^prefix: //p' "$1")" "$(sed -n 's/^name: //p' "$1")" || return 0
		;;
	*)
		cp -r "$work/steps/${1#"$UPSTREAM"/series/}/." .
		enter
		;;
	esac
	git add -f -A
	sed '/^---$/,$d' "$1" | git commit -q -F -
	made+=("${1##*/}")
}

# The commit that the source is, if it is a Git tree whose files that we change are as committed
base_commit() {
	local files

	[[ -e $src/.git ]] || return 0
	mapfile -t files < <(git ls-tree -r --name-only base)
	GIT_OPTIONAL_LOCKS=0 git -C "$src" diff --quiet HEAD -- "${files[@]}" ||
		die "$src has changes that are not committed, in files that the series builds on"
	git -C "$src" rev-parse HEAD
}

# write_sending PLAN: the patches in $made, which are the last commits, each named after its step
write_sending() {
	local dir=$out/${1##*/} format=(git format-patch --no-signature --zero-commit -n)
	local range=HEAD~${#made[@]} files index patch name

	git config branch.series.description "$(cat "$1/cover" && echo && cat "$UPSTREAM/to-do")"
	mapfile -t files < <("${format[@]}" --base=base --cover-letter -o "$work/mail" \
		--cover-from-description=subject "$range")
	# Wide context makes the core's patches fail on a core that has changed.
	"${format[@]}" -q -U25 -o "$work/wide" "$range"

	mkdir -p "$dir"
	for index in "${!made[@]}"; do
		patch=${files[index + 1]} name=${made[index]%.*}
		[[ ${made[index]} != *.patch ]] || patch=$work/wide/${patch##*/}
		mv "$patch" "$dir/$(printf %04d $((index + 1)))-${name#*-}.patch"
	done

	# Not *.patch: without a diff it would stop "git am *.patch".
	if [[ $base ]]; then
		sed -e "s/^base-commit: .*/base-commit: $base/" -e '/^PLACEHOLDER: .* no Git/,/^$/d'
	else
		sed -e '/^base-commit: /d' -e "s/@VERSION@/$version/"
	fi <"${files[0]}" >"$dir/0000-cover-letter.txt"
}

need git:git patch:patch perl:perl /usr/bin/python3:python3
out=$(realpath -m "${1:-$BUILD/patches}")
src=$(kernel_source newest)
[[ ! -e $src/$DRIVER ]] || die "$src has the driver already"
version=$(awk '/^(VERSION|PATCHLEVEL|SUBLEVEL) =/ { printf "%s%s", dot, $3; dot = "." }' \
	"$src/Makefile")

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work"/{whole,linux}
cd "$work/whole"
gather
mapfile -t steps < <(printf '%s\n' "$UPSTREAM"/series/*/[0-9]* | grep -vE '\.(patch|vendor)$')
"$UPSTREAM/step.py" "$src" "$work/whole" "$work/steps" "${steps[@]}"

# A repository of just the kernel's files that the series may change, and with
# nothing of the user's own Git settings
cd "$work/linux"
(cd "$src" && cp --parents --no-preserve=mode -t "$OLDPWD" "${LISTS[@]}" $PREFIXES \
	drivers/auxdisplay/*.[ch])
unset "${!GIT_@}"
export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1
git init -q -b series
git config user.name 'PLACEHOLDER for the submitter'
git config user.email placeholder@example.invalid
git add -A
git commit -q -m base
git tag base
base=$(base_commit)

rm -f "$out"/{,[0-9]-*/}[0-9][0-9][0-9][0-9]-*.{patch,txt}
for plan in "$UPSTREAM"/series/*; do
	made=()
	for step in "$plan"/[0-9]*; do
		commit "$step"
	done
	write_sending "$plan"
	echo "$out/${plan##*/} (${#made[@]})"
done
[[ $base ]] || say "The cover letters have no base-commit, as $src is no Git tree." \
	"For one, set KSRC to a checkout of the kernel."
