#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# schema.sh [SERIES]: the binding passes that kernel's checks (by default the
# newest's), and tells right descriptions from wrong ones.
set -euo pipefail
. "$(dirname "$0")/../../tools/scripts/lib.sh"
. "$SCRIPTS/dt-schema.sh"

need dtc:device-tree-compiler yamllint:yamllint /usr/bin/python3:python3 \
	/usr/lib/python3/dist-packages/ruamel/yaml:python3-ruamel.yaml
series=${1:-newest}
src=$(kernel_source "$series")
bindings=$src/Documentation/devicetree/bindings
schema=$(processed_schema "$series")
dir=$BUILD/schema/test
rm -rf "$dir"
mkdir -p "$dir"/{auxdisplay,cases}
"$SCRIPTS/dtbs.sh"

# References are looked up beside the binding.
cp "$BINDING" "$dir/auxdisplay"
ln -s "$bindings/leds" "$dir/leds"
check "the binding passes dt-doc-validate" dt_schema dt-doc-validate "$dir"/auxdisplay/*.yaml
check "the binding passes yamllint" yamllint --strict -c "$bindings/.yamllint" "$BINDING"
if [[ -e $src/scripts/dtc/dt-check-style ]]; then
	check "the binding's examples pass dt-check-style" \
		/usr/bin/python3 -B "$src/scripts/dtc/dt-check-style" "$BINDING"
fi

examples() {
	local warnings

	dt_schema dt-extract-example "$BINDING" >"$dir/example.dts" || return
	warnings=$(cpp -nostdinc -undef -P -x assembler-with-cpp "$dir/example.dts" |
		dtc -Wno-avoid_unnecessary_addr_size -o "$dir/example.dtb" 2>&1)
	[[ ! $warnings ]] || die "$warnings"
	dt_schema dt-validate -s "$schema" -l nxp,pcf8533 "$dir/example.dtb"
}
need cpp:cpp
check "the binding's examples validate" examples

# The cases are validated together, since dt-schema is slow to start.
names=() findings=()

# add NAME FINDING FILE: FINDING is a pattern, or empty for a right description.
add() {
	cp "$3" "$dir/cases/${#names[@]}.dtbo"
	names+=("$1")
	findings+=("$2")
}

# describe NAME FINDING PROPERTIES [CHILDREN]: by default a PCF8533 at 0x38.
describe() {
	local properties=$3 children=${4:-}

	[[ $properties == *compatible* ]] || properties+=' compatible = "nxp,pcf8533";'
	[[ $properties == *'reg ='* ]] || properties+=' reg = <0x38>;'
	dtc -q -f -o "$dir/case.dtbo" 2>/dev/null <<-END
		/dts-v1/; /plugin/;
		&i2c1 { display@38 {
			$properties #address-cells = <1>; #size-cells = <0>; $children
		}; };
	END
	add "$1" "$2" "$dir/case.dtbo"
}

right() {
	describe "$1 validates" '' "${@:2}"
}

wrong() {
	describe "$1 is refused" "${@:2}"
}

compiles() {
	! dtc -@ -O dtb -o "$1.dtbo" "$1" 2>&1 | grep .
}

for blob in "$BUILD"/dtbs/*.dtbo; do
	add "${blob##*/} validates" '' "$blob"
done
for blob in "$TOP"/tests/released/overlays/*.dtbo; do
	add "the released ${blob##*/} validates" '' "$blob"
done
/usr/bin/python3 -B "$TOP/tests/guest/glass_page.py" "$dir/manual"
for source in "$dir"/manual/*.dts; do
	check "glass.rst: ${source##*/} compiles without a warning" compiles "$source"
	add "glass.rst: ${source##*/} validates" '' "${source}.dtbo"
done
# shellcheck source=tests/stages/schema/cases.sh
. "$TOP/tests/stages/schema/cases.sh"
add "a file that is no overlay is refused" 'not a compiled overlay' "$BINDING"

status=0
(cd "$dir/cases" && "$SCRIPTS/dt-validate.sh" ./*.dtbo) 2>"$dir/findings" || status=$?

verdict() {
	local found

	found=$(grep "^\./$1\.dtbo: " "$dir/findings") || true
	echo "${found:-no finding}"
	if [[ ${findings[$1]} ]]; then
		grep -qE "${findings[$1]}" <<<"$found"
	else
		[[ ! $found ]]
	fi
}
for i in "${!names[@]}"; do
	check "${names[i]}" verdict "$i"
done
check "dt-validate.sh fails on a finding" test "$status" = 1
check "dt-validate.sh succeeds on a right overlay" \
	"$SCRIPTS/dt-validate.sh" "$BUILD/dtbs/nxp-seglcd.dtbo"
