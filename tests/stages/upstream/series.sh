# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154 # upstream.sh sets src, tree and patches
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

# Both ways must give the same files.
applies() (
	unset "${!GIT_@}"
	export GIT_DIR=$tree.git GIT_WORK_TREE=$tree GIT_CONFIG_GLOBAL=/dev/null
	trap 'rm -rf "$GIT_DIR"' EXIT
	rm -rf "$GIT_DIR"
	git init -q && git config user.name test && git config user.email test@example.invalid &&
		touched_files | grep -vxF "$(new_files)" | xargs git add -f &&
		git commit -q -m base && git tag base &&
		git am --whitespace=error "${patches[@]}" && git tag applied &&
		git reset -q --hard base &&
		cat "${patches[@]}" | patch -p1 --silent --batch --fuzz=0 &&
		touched_files | xargs git add -f &&
		git diff --cached --exit-code applied
)

maintainers_cover_all() {
	local patterns file pattern

	patterns=$(sed -n '/^NXP SEGMENT LCD DRIVER$/,/^$/s/^F:\t//p' MAINTAINERS)
	for pattern in $patterns; do
		[[ -e $pattern ]] || { echo "$pattern does not exist"; return 1; }
	done
	! new_files | grep -vF "${patterns:-none}"
}

no_dangling_references() {
	local files path status=0

	mapfile -t files < <(new_files)
	while read -r path; do
		[[ -e $path ]] || { grep -nF -m 1 "$path" "${files[@]}"; status=1; }
	done < <(grep -ohP '(?<![\w/.<"-])(Documentation|drivers|tools|kunit|compat|dts|build)/[\w/,.-]*[\w/]' \
		"${files[@]}" | sort -u)
	! grep -nE '\bmake (demo|test|test-all|bench|dtbs|deb|install|coverage|mutate)\b|out-of-tree' \
		"${files[@]}" && return $status
}

# Alone, so that a link to any other page fails.
manual_builds() {
	rm -rf "$BUILD/upstream/manual"
	/usr/bin/sphinx-build -q -W --keep-going -n -C -b dummy $MANUAL "$BUILD/upstream/manual"
}
