# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Descriptions for schema.sh:
#   right NAME PROPERTIES [CHILDREN]
#   wrong NAME FINDING PROPERTIES [CHILDREN]

# Each line: a part's name, compatible, lowest address and fallback.
parts=$(PYTHONPATH=$TOP/tests/guest /usr/bin/python3 -B -c 'from parts import PARTS
for name, part in PARTS.items(): print(name, part.compatible, hex(part.address), part.fallback)')

chip() {
	local name list=''

	for name; do
		list+="\"$(awk -v name="$name" '$1 == name { print $2 }' <<<"$parts")\", "
	done
	echo "compatible = ${list%, };"
}

line() {
	echo "line@0 { reg = <0>; #address-cells = <1>; #size-cells = <0>; $1 };"
}

digit() {
	echo "digit@0 { reg = <0>; ${1:+nxp,segment-names = $1;} ${2:+nxp,segments = $2;} };"
}

gauge() {
	echo "gauge@1 { reg = <1>; $1 };"
}

icon() {
	echo "leds { #address-cells = <2>; #size-cells = <0>; led@1e,3 { $1 }; };"
}

while read -r part compatible address fallback; do
	right "$compatible alone" "$(chip "$part") reg = <$address>;"
	[[ ! $fallback ]] || right "$compatible with its fallback" \
		"$(chip "$part" "${fallback#*,}") reg = <$address>;"
done <<<"$parts"
right "nxp,pcf8566 at both its addresses" "$(chip pcf8566) reg = <0x3e>, <0x3f>;"
for pair in pcf85134:pcf8534a pcf85176:pcf8576d pcf8576c:pcf8576; do
	right "the released fallback $pair" "$(chip "${pair%:*}" "${pair#*:}")"
done
for pair in pca85132:pcf85132 pc{a85133,a85233,f85133}:pcf8533 pc{a,f}85162:pcf8562 \
	pca85176:pcf8576d; do
	wrong "the fallback $pair, which no source confirms," 'compatible: ' \
		"$(chip "${pair%:*}" "${pair#*:}")"
done
wrong "a fallback with another framing" 'compatible: ' "$(chip pcf85176 pcf8533)"
wrong "a fallback first" 'compatible: ' "$(chip pcf8576 pcf8576c)"
wrong "an unknown part" "binding's compatibles" 'compatible = "nxp,pcf8599";'

wrong "an 8-bit address" 'reg:0.*112' 'reg = <0x70>;'
wrong "a PCF8566 at 0x38" 'reg:0.*56' "$(chip pcf8566)"
wrong "one address twice" 'reg: .*non-unique' 'reg = <0x38>, <0x38>;'
wrong "three addresses" 'reg: .*too long' 'reg = <0x38>, <0x39>, <0x3a>;'
wrong "a second address out of range" 'reg:1.*58' 'reg = <0x38>, <0x3a>;'
wrong "no backplanes" 'nxp,backplanes: 0' 'nxp,backplanes = <0>;'
wrong "five backplanes" 'nxp,backplanes: 5' 'nxp,backplanes = <5>;'
wrong "1/4 bias" 'nxp,bias-divider: 4' 'nxp,bias-divider = <4>;'
wrong "a misspelt property" 'nxp,backplane' 'nxp,backplane = <4>;'
wrong "a flag with a value" 'nxp,no-ack' 'nxp,no-ack = <1>;'
right "a clock, supplies and no acknowledge" \
	'clocks = <&clk>; vdd-supply = <&vdd>; vlcd-supply = <&vlcd>; nxp,no-ack;'
wrong "two clocks" 'clocks: .*too long' 'clocks = <&clk>, <&clk>;'

right "the largest cascade" 'reg = <0x39>, <0x38>; nxp,subaddresses = <0 1 2 3 4 5 6 7>;
	nxp,secondary-subaddresses = <0 1 2 3 4 5 6 7>;' \
	"$(icon 'reg = <1279 3>; function = "last";')"
right "a cascade with gaps" "$(chip pca85276) nxp,subaddresses = <1 3>;"
right "subaddress 0 on a PCE85133AUG" "$(chip pce85133aug) nxp,subaddresses = <0>;"
wrong "subaddress 8" 'nxp,subaddresses.* 8 ' 'nxp,subaddresses = <0 8>;'
wrong "one subaddress twice" 'nxp,subaddresses.*non-unique' 'nxp,subaddresses = <1 1>;'
for part in pcf85132 pca85132 pca85232 pca85276; do
	wrong "subaddress 4 on nxp,$part" 'nxp,subaddresses.* 4 ' \
		"$(chip $part) nxp,subaddresses = <0 4>;"
done
wrong "secondary subaddress 8" 'nxp,secondary-subaddresses.* 8 ' \
	'reg = <0x38>, <0x39>; nxp,secondary-subaddresses = <0 8>;'
wrong "secondary subaddress 4 on a PCF85132" 'nxp,secondary-subaddresses.* 4 ' \
	"$(chip pcf85132) reg = <0x38>, <0x39>; nxp,secondary-subaddresses = <4>;"
wrong "subaddress 1 on a PCE85133AUG" 'nxp,subaddresses' \
	"$(chip pce85133aug) nxp,subaddresses = <1>;"
wrong "secondary subaddresses without a second address" 'reg: .*too short' \
	'nxp,secondary-subaddresses = <0>;'

right "90 Hz on a PCF85132" "$(chip pcf85132) nxp,frame-rate-hz = <90>;"
wrong "a frame rate between the steps" 'nxp,frame-rate-hz.* 72 ' \
	"$(chip pcf85132) nxp,frame-rate-hz = <72>;"
wrong "a frame rate on a PCF8533" 'False schema.*75' 'nxp,frame-rate-hz = <75>;'
wrong "a frame rate with an external clock" 'False schema.*75' \
	"$(chip pcf85132) nxp,frame-rate-hz = <75>; clocks = <&clk>;"

for part in pcf8553:0x3b:128 pcf8551:0x38:32 pca8561:0x38:96 bu9796:0x3e:53 bu9792:0x3e:71; do
	IFS=: read -r part address rate <<<"$part"
	at="$(chip "$part") reg = <$address>;"
	right "$part with all that it has" "$at nxp,frame-rate-hz = <$rate>; nxp,frame-inversion;
		nxp,high-drive; nxp,bias-divider = <2>; nxp,subaddresses = <0>;"
	wrong "$part at the next address" 'reg:0' "$(chip "$part") reg = <$((address + 1))>;"
	wrong "$part with 75 Hz" 'nxp,frame-rate-hz.* 75 ' "$at nxp,frame-rate-hz = <75>;"
	wrong "a cascade of $part" 'nxp,subaddresses' "$at nxp,subaddresses = <0 1>;"
done
wrong "a PCF8553 on two addresses" 'reg: .*too long' "$(chip pcf8553) reg = <0x38>, <0x39>;"
right "a static PCF8553" "$(chip pcf8553) nxp,backplanes = <1>;"
wrong "a BU9796 in 1:3" 'nxp,backplanes' "$(chip bu9796) reg = <0x3e>; nxp,backplanes = <3>;"
for flag in nxp,frame-inversion nxp,high-drive; do
	wrong "$flag on a PCF8533" 'False schema' "$flag;"
done

for part in {ht16,vk2}c2{1:0x38,2:0x3f,3:0x3e,4:0x3d}; do
	IFS=: read -r part address <<<"$part"
	at="$(chip "$part") reg = <$address>;"
	right "$part with all that it has" "$at nxp,frame-rate-hz = <160>; holtek,external-vlcd;
		nxp,backplanes = <4>; nxp,bias-divider = <3>; vlcd-supply = <&vlcd>;"
	wrong "$part at another address" 'reg:0' "$(chip "$part") reg = <$((address ^ 1))>;"
	wrong "$part in 1:3" 'nxp,backplanes' "$at nxp,backplanes = <3>;"
	wrong "a cascade of $part" 'nxp,subaddresses' "$at nxp,subaddresses = <0 1>;"
	if [[ $part == *c22 ]]; then
		right "$part with 1/2 bias" "$at nxp,bias-divider = <2>;"
	else
		wrong "$part with 1/2 bias" 'nxp,bias-divider' "$at nxp,bias-divider = <2>;"
	fi
done
wrong "an HT16C21 with 64 Hz" 'nxp,frame-rate-hz.* 64 ' "$(chip ht16c21) nxp,frame-rate-hz = <64>;"
for property in nxp,frame-inversion nxp,high-drive 'clocks = <&clk>'; do
	wrong "${property%% *} on an HT16C21" 'False schema' "$(chip ht16c21) $property;"
done
wrong "holtek,external-vlcd on a PCF8533" 'False schema' 'holtek,external-vlcd;'
wrong "a clone with another part's fallback" 'compatible: ' "$(chip vk2c21 ht16c23)"

right "a line of as many 14-segment digits as fit" '' \
	"$(line 'nxp,fourteen-segment; nxp,right-to-left; nxp,first-output = <4>;')"
right "a counted line with skipped cells" '' \
	"$(line 'nxp,num-digits = <2>; nxp,segment-names = "a", "none", "none", "b";')"
right "a segment with two cells, and a cell with two names" '' \
	"$(line "$(digit '"colon", "colon", "b", "c"' '<0 0>, <0 1>, <1 0>, <1 0>')")"
right "a digit of one segment" '' "$(line "$(digit '"minus"' '<0 0>')")"
right "a 16-segment digit" '' \
	"$(line "$(digit '"a1", "a2", "d1", "d2"' '<0 0>, <0 1>, <0 2>, <0 3>')")"
right "a disabled line" '' "$(line 'status = "disabled";')"
wrong "a line without reg" "'reg' is a required" '' 'line@0 { label = "main"; };'
wrong "a line of no digits" 'nxp,num-digits: 0' '' "$(line 'nxp,num-digits = <0>;')"
wrong "an unknown name on a line" "'q' is not one of" '' "$(line 'nxp,segment-names = "a", "q";')"
wrong "an unknown name on a digit" "'DP' is not one of" '' "$(line "$(digit '"DP"' '<0 0>')")"
wrong "names together with nxp,fourteen-segment" 'False schema' '' \
	"$(line 'nxp,fourteen-segment; nxp,segment-names = "a";')"
for property in 'nxp,num-digits = <1>' 'nxp,first-output = <0>' nxp,right-to-left; do
	wrong "${property%% *} together with digits" 'False schema' '' \
		"$(line "$property; $(digit '"a"' '<0 0>')")"
done
wrong "a digit without cells" "'nxp,segments' is a required" '' "$(line "$(digit '"a"' '')")"
wrong "a digit without names" "'nxp,segment-names' is a required" '' \
	"$(line "$(digit '' '<0 0>')")"
wrong "a cell written <BP S>" 'nxp,segments.* 20 ' '' "$(line "$(digit '"a"' '<0 20>')")"
wrong "a cell past the largest cascade" 'nxp,segments.* 1280 ' '' \
	"$(line "$(digit '"a"' '<1280 0>')")"
wrong "half a cell" 'nxp,segments' '' "$(line "$(digit '"a", "b"' '<0 0 1>')")"
wrong "an unknown child" 'row@0' '' 'row@0 { reg = <0>; };'

right "an icon with a trigger" '' "$(icon 'reg = <30 3>; function = "heartbeat";
	function-enumerator = <1>; linux,default-trigger = "heartbeat"; default-state = "on";')"
right "an icon of two cells, named by its label" '' \
	"$(icon 'reg = <30 3>, <31 0>; label = "logo";')"
wrong "an icon without a name" 'led@1e,3.*anyOf' '' "$(icon 'reg = <30 3>;')"
wrong "an icon without a cell" "'reg' is a required" '' "$(icon 'function = "battery";')"
wrong "an icon on backplane 4" 'reg.* 4 ' '' "$(icon 'reg = <30 4>; function = "battery";')"
wrong "an icon with an unknown property" 'colour' '' \
	"$(icon 'reg = <30 3>; function = "battery"; colour = <1>;')"

right "a plus that shares the minus, an apostrophe and a degree" '' "$(line "$(digit \
	'"minus", "plus", "plus", "apostrophe", "degree"' '<0 0>, <0 0>, <0 1>, <0 2>, <0 3>')")"
right "a gauge of one step, without a label" '' "$(gauge 'nxp,segments = <0 0>;')"
right "a gauge with a trigger" '' "$(gauge 'nxp,segments = <0 0>, <0 1>; label = "load";
	linux,default-trigger = "heartbeat"; default-state = "on";')"
wrong "a gauge without cells" "'nxp,segments' is a required" '' "$(gauge '')"
wrong "a gauge with a cell twice" 'non-unique' '' "$(gauge 'nxp,segments = <0 0>, <0 0>;')"
wrong "a gauge on backplane 4" 'nxp,segments.* 4 ' '' "$(gauge 'nxp,segments = <0 4>;')"
wrong "a gauge with a child" 'step' '' "$(gauge 'nxp,segments = <0 0>; step { };')"
