# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154 # upstream.sh sets patches, trees and objects
# The checks of each patch on top of those before it. They leave all patches applied.

# The kernel's own Kconfig must bring in the driver. Only the first driver is linked into
# a kernel here, and the last by upstream.sh: that takes long.
kernel_builds() {
	local first=("${sendings[1]}"/*.patch)

	if [[ $1 == "${first[-1]}" ]]; then
		check "the first driver builds into the kernel with W=1" builds_in
	elif grep -q '^+++ .*/Kconfig$' "$1"; then
		check "the kernel is configured at $(name_of "$1")" configures
	fi
}

# binding_is_valid: as it is now, with its example
binding_is_valid() {
	local bindings=Documentation/devicetree/bindings out=$BUILD/upstream/binding
	local file=$bindings/auxdisplay/${BINDING##*/}

	mkdir -p "$out"
	yamllint --strict -c $bindings/.yamllint "$file" &&
		dt_schema dt-doc-validate "$file" &&
		dt_schema dt-mk-schema -j -o "$out/schema.json" "$file" $bindings/leds/common.yaml &&
		dt_schema dt-extract-example "$file" >"$out/example.dts" &&
		cpp -nostdinc -undef -P -x assembler-with-cpp "$out/example.dts" |
		dtc -q -o "$out/example.dtb" &&
		dt_schema dt-validate -s "$out/schema.json" -l nxp,pcf8533 "$out/example.dtb"
}

# modules_build PATCH: all of drivers/auxdisplay that the patch can break, for the guest's kernel
modules_build() {
	local out=$BUILD/upstream/module kept flags='' options make

	# That kernel was configured without our options, so they are given by hand.
	options=(CONFIG_NXP_SEGLCD{,_EMU,_KUNIT_TEST}"=m")
	if grep -qs NXP_SEGLCD_CHARLCD "$DRIVER/Kconfig"; then
		options+=(CONFIG_NXP_SEGLCD_CHARLCD=y)
		flags=-DCONFIG_NXP_SEGLCD_CHARLCD
	fi
	make=(make -s -C "$modules/kernel" ARCH=um M="$PWD/drivers/auxdisplay" MO="$out" -j"$JOBS"
		W=1 KCFLAGS="-Werror -include $TOP/tests/stages/upstream/always-pm.h"
		CFLAGS_main.o="$flags")
	mkdir -p "$out"
	"${make[@]}" "${options[@]}" modules || return

	# The core's other users are compiled too, though this kernel cannot have them.
	! grep -q '^+++ .*/line-display\.h' "$1" ||
		"${make[@]}" CONFIG_{HT16K33,IMG_ASCII_LCD,SEG_LED_GPIO}=m \
			CFLAGS_ht16k33.o=-DCONFIG_FB_BACKLIGHT {ht16k33,img-ascii-lcd,seg-led-gpio}.o ||
		return

	# The tests change nothing in the driver but its exports.
	grep -q "^+++ b/$DRIVER/.*\.c" "$1" && ! grep -q "^+++ b/$DRIVER/tests/" "$1" || return 0
	kept=$BUILD/upstream/steps/$(name_of "$1")
	mkdir -p "$kept"
	cp "$out"/{line-display,nxp-seglcd/nxp-seglcd}.ko "$kept"
	find Documentation/ABI -name '*-nxp-seglcd' -exec cp {} "$kept" \;
}

# each_step [COMMAND]: the command gets each patch too.
each_step() {
	local modules index patch

	need yamllint:yamllint cpp:cpp
	modules=$("$SCRIPTS/modules.sh" newest patched debug demo)
	rm -rf "$BUILD/upstream/steps"
	for ((index = ${#patches[@]} - 1; index >= 0; index--)); do
		patch -p1 --silent --batch --reverse -i "${patches[index]}"
	done

	for patch in "${patches[@]}"; do
		patch -p1 --silent --batch -i "$patch"
		! grep -q '^+++ b/drivers/' "$patch" ||
			check "the modules build with W=1 at $(name_of "$patch")" modules_build "$patch"
		! grep -q '^+++ .*/auxdisplay/.*\.yaml' "$patch" ||
			check "the binding is valid at $(name_of "$patch")" binding_is_valid
		"${1:-true}" "$patch"
	done

	SEGLCD_PROVIDER=patched "$SCRIPTS/boot.sh" "$modules" /usr/bin/python3 \
		"$TOP/tests/guest/stress_series.py" "$BUILD"/upstream/steps/*/* ||
		echo "not ok - the steps work in a guest"
}
