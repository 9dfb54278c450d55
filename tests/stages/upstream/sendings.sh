# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154 # upstream.sh sets src, tree, sendings and patches
# The checks of each sending as a whole. They run in the copy of the source.

# "Far below 2,000", as the subsystem's reviewers ask
MOST_LINES=1300

# adds_at_most LINES PATCH...
adds_at_most() {
	local added

	added=$(cat "${@:2}" | git -C / apply --numstat | awk '{ sum += $1 } END { print sum }')
	((added > 0 && added <= $1)) || { echo "$added lines are added"; return 1; }
}

each_is_small() {
	local patch

	for patch in "${patches[@]}"; do
		check "at most $MOST_LINES new lines: $(name_of "$patch")" \
			adds_at_most $MOST_LINES "$patch"
	done
}

first_driver_is_small() {
	local files=("${sendings[1]}"/*.patch)

	((${#files[@]} <= 15)) || { echo "there are ${#files[@]} patches"; return 1; }
	adds_at_most 3500 "${files[@]}"
}

fixes_stand_alone() {
	local patch

	for patch in "${sendings[0]}"/*.patch; do
		grep -qE '^Fixes: [0-9a-f]{12} \(".*"\)$' "$patch" || { echo "$patch"; return 1; }
	done
	! grep -l '^Fixes: ' "${patches[@]}" | grep -v "^${sendings[0]}/"
}

# covers_say BASE DIR: each letter has that base-commit or none, and names every earlier patch.
covers_say() {
	local sending cover count=0 files

	for sending in "$2"/*/; do
		cover=$sending/0000-cover-letter.txt files=("$sending"/*.patch)
		{ grep -qE "^Subject: \[PATCH 0+/${#files[@]}\] " "$cover" &&
			[[ $(sed -n 's/^base-commit: //p' "$cover") == "$1" ]] &&
			[[ $(grep -c '^prerequisite-patch-id: ' "$cover") == "$count" ]] &&
			[[ $(grep -c 'there is no base-commit' "$cover") == $((!${#1})) ]]; } ||
			{ cat "$cover"; return 1; }
		count=$((count + ${#files[@]}))
	done
}

# The copy, before it is patched, becomes a checkout of the files that matter.
checkout_gives_base() (
	trap 'rm -rf .git' EXIT
	start_git && git add -f drivers/auxdisplay && git commit -q -m checkout &&
		KSRC=$tree "$SCRIPTS/patch.sh" "$BUILD/upstream/from-git" &&
		covers_say "$(git rev-parse HEAD)" "$BUILD/upstream/from-git"
)

# fails_on_split_core NAME: though it applies to the core as it is
fails_on_split_core() (
	local dir=$BUILD/upstream/core patch

	rm -rf "$dir"
	mkdir -p "$dir/drivers/auxdisplay"
	cp "$src"/drivers/auxdisplay/*.[ch] "$dir/drivers/auxdisplay"
	cd "$dir" && start_git || exit
	for patch in "${patches[@]}"; do
		[[ $patch == *-"$1".patch ]] && break
		git apply "$patch" || exit
	done
	git apply --check "$patch" &&
		perl -0pi "$TOP/tests/stages/upstream/split-core.pl" drivers/auxdisplay/line-display.c ||
		exit
	for patch in "$patch" "$TOP"/tools/upstream/core/*-"$1".patch; do
		! git apply --check "$patch" && ! patch -p1 --dry-run --force -i "$patch" || exit
	done
)

# A step whose passage has left the sources must stop "make patch", and say where.
stale_step_fails() {
	local dir=$BUILD/upstream/stale

	rm -rf "$dir"
	mkdir -p "$dir"/{whole,plan}
	printf 'int main(void)\n{\n\tnew_name();\n}\nmodule_init(main);\n' >"$dir/whole/main.c"
	printf 'subject\n---\nin: main.c\nblock: old_name(\n' >"$dir/plan/1-step"
	! "$TOP/tools/upstream/step.py" "$src" "$dir"/{whole,out,plan/1-step} 2>"$dir/log" &&
		grep '1-step:4: in main.c: no line starts so' "$dir/log"
}
