# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154 # upstream.sh sets patches and objects
# The checks of each patch on top of those before it. They leave all patches applied.

# "About a thousand": what a reviewer reads at one sitting
MOST_LINES=1100

is_small() {
	local added

	added=$(git -C / apply --numstat "$1" | awk '{ sum += $1 } END { print sum }')
	((added <= MOST_LINES)) || { echo "it adds $added lines"; return 1; }
}

# The name of the step that a patch was made from, if it is not one of the core's
step_of() {
	local steps=("$TOP"/tools/upstream/series/*) index

	index=$((${#steps[@]} - ${#patches[@]} + $1))
	((index < 0)) || echo "${steps[index]##*/}"
}

# step_builds PATCH
step_builds() {
	configure m && without_warnings kmake linux modules || return
	[[ ! -d $DRIVER ]] || grep nxp-seglcd.o "$objects/modules.order" || return

	# The core's other users are compiled too, though this kernel cannot have them.
	! grep -q '^+++ .*/line-display\.h' "$1" ||
		without_warnings kmake CONFIG_{HT16K33,IMG_ASCII_LCD,SEG_LED_GPIO}=m \
			CFLAGS_ht16k33.o=-DCONFIG_FB_BACKLIGHT \
			drivers/auxdisplay/{ht16k33,img-ascii-lcd,seg-led-gpio}.o
}

# keep_for_guest STEP: the driver as it is now, built for the guest's kernel
keep_for_guest() {
	local out=$BUILD/upstream/module

	mkdir -p "$out" "$BUILD/upstream/steps/$1"
	make -s -C "$modules/kernel" ARCH=um M="$PWD/$DRIVER" MO="$out" -j"$JOBS" W=1 \
		KCFLAGS="-Werror -include $TOP/tests/stages/upstream/always-pm.h" \
		CONFIG_NXP_SEGLCD=m modules || return
	cp "$out/nxp-seglcd.ko" "$BUILD/upstream/steps/$1"
	find Documentation/ABI -name '*-nxp-seglcd' -exec cp {} "$BUILD/upstream/steps/$1" \;
}

# each_step [CHECK]
each_step() {
	local modules index patch step

	modules=$("$SCRIPTS/modules.sh" newest patched)
	rm -rf "$BUILD/upstream/steps"
	for ((index = ${#patches[@]} - 1; index >= 0; index--)); do
		patch -p1 --silent --batch --reverse -i "${patches[index]}"
	done

	for index in "${!patches[@]}"; do
		patch=${patches[index]} step=$(step_of "$index")
		patch -p1 --silent --batch -i "$patch"
		[[ ! ${1:-} ]] || check "the kernel builds with W=1 at ${patch##*/}" "$1" "$patch"
		! grep -q "^+++ b/$DRIVER/[^/]*\.c" "$patch" ||
			check "the guest's module builds at $step" keep_for_guest "$step"
	done

	SEGLCD_PROVIDER=patched "$SCRIPTS/boot.sh" "$modules" /usr/bin/python3 \
		"$TOP/tests/guest/stress_series.py" "$BUILD"/upstream/steps/* ||
		echo "not ok - the steps work in a guest"
}
