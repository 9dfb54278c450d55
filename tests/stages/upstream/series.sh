# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154 # upstream.sh sets src, tree, trees and patches
# The checks of the patches as text. They run in the copy of the source.

MANUAL=Documentation/admin-guide/auxdisplay/nxp-seglcd

# Hard links are safe, because git and patch replace a file and never write to it.
copy_tree() {
	local parts=()

	rm -rf "$tree"
	mkdir -p "$tree"
	mapfile -t parts < <(find "$src" -mindepth 1 -maxdepth 1 ! -name .git)
	cp -al "${parts[@]}" "$tree" 2>/dev/null ||
		cp -a --remove-destination "${parts[@]}" "$tree"
	touch "$tree.copied"
}

source_is_untouched() {
	! find "$src" -name .git -prune -o -newer "$tree.copied" -print | grep .
}

touched_files() {
	sed -n 's|^diff --git a/\([^ ]*\) .*|\1|p' "${patches[@]}" | sort -u
}

new_files() {
	local file

	for file in $(touched_files); do
		[[ -e $src/$file ]] || echo "$file"
	done
}

# For a subshell: a repository here, with nothing of the user's own settings
start_git() {
	unset "${!GIT_@}"
	export GIT_CONFIG_GLOBAL=/dev/null
	git init -q && git config user.name test && git config user.email test@example.invalid
}

# SENDING/NUMBER-STEP
name_of() {
	local name=${1#"$BUILD"/patches/}

	echo "${name%.patch}"
}

# Both ways must give the same files. Those of each patch are kept under $trees.
applies() (
	local patch

	trap 'rm -rf .git' EXIT
	rm -rf "$trees"
	start_git && touched_files | grep -vxF "$(new_files)" | xargs git add -f &&
		git commit -q -m base && git tag base || exit
	for patch in "${patches[@]}"; do
		git am --whitespace=error "$patch" && mkdir -p "$trees/$(name_of "$patch")" &&
			git archive HEAD -- ':!MAINTAINERS' | tar -x -C "$trees/$(name_of "$patch")" || exit
	done
	git tag applied && git reset -q --hard base &&
		cat "${patches[@]}" | patch -p1 --silent --batch --fuzz=0 &&
		touched_files | xargs git add -f &&
		git diff --cached --exit-code applied
)

# It asks after MAINTAINERS for every new file, which maintainers_cover_all() answers, and has
# no history to look up a commit in. --no-tree spares it a search of MAINTAINERS for each file.
checkpatch() {
	check "checkpatch --strict: $(name_of "$1")" scripts/checkpatch.pl --strict --no-signoff \
		--no-tree --root=. --show-types --terse --ignore FILE_PATH_CHANGES,UNKNOWN_COMMIT_ID "$1"
}

checkpatch_all() {
	export -f check checkpatch name_of
	# shellcheck disable=SC2016 # for the inner shell
	printf '%s\0' "${patches[@]}" | xargs -0 -P "$JOBS" -n 1 bash -c 'checkpatch "$0"'
}

# But for the exports that only the benchmark needs, and the tests' place in the lists
is_our_driver() {
	diff -rB -x tests -x '*.[oa]' -x '*.mod*' -x '.*' -I '^EXPORT_SYMBOL_IF_KUNIT' -I 'tests/' \
		-I '^#include <\(kunit/visibility\|linux/export\)' "$TOP/$DRIVER" "$DRIVER"
}

maintainers_cover_all() {
	local patterns file pattern

	patterns=$(sed -n '/^NXP SEGMENT LCD DRIVER$/,/^$/s/^F:\t//p' MAINTAINERS)
	for pattern in $patterns; do
		[[ -e $pattern ]] || { echo "$pattern does not exist"; return 1; }
	done
	! new_files | grep -vF "${patterns:-none}"
}

no_dangling_references() {
	local files path status=0 tops='Documentation|drivers|tools|kunit|compat|dts|build'

	mapfile -t files < <(new_files)
	while read -r path; do
		[[ -e $path ]] || { grep -nF -m 1 "$path" "${files[@]}"; status=1; }
	done < <(grep -ohP '(?<![\w/.<"-])('$tops')/[\w/,.-]*[\w/]' "${files[@]}" | sort -u)
	! grep -nE '\bmake (demo|test|test-all|bench|dtbs|deb|install|coverage|mutate)\b|out-of-tree' \
		"${files[@]}" && return $status
}

# Alone, so that a link to any other page fails.
manual_builds() {
	rm -rf "$BUILD/upstream/manual"
	/usr/bin/sphinx-build -q -W --keep-going -n -C -b dummy $MANUAL "$BUILD/upstream/manual"
}
