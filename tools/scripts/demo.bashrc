# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The demo inside the guest: a shell that redraws the glass, or else a short tour.
# What is drawn comes from the emulated chip, not from the driver.

PATH=$SEGLCD_TOOL:$PATH
GLASS=/sys/kernel/debug/nxp-seglcd-emu/glass

insmod "$MODULES/charlcd.ko" &&
	insmod "$MODULES/nxp-seglcd-emu.ko" "fit=$SEGLCD_FIT" &&
	insmod "$MODULES/nxp-seglcd.ko" charlcd=1 || exit

DISPLAY_DIR=$(echo /sys/bus/i2c/drivers/nxp-seglcd/*-00*)
if [[ ! -d $DISPLAY_DIR ]]; then
	dmesg | tail -n 5
	exit 1
fi
lines=("$DISPLAY_DIR"/lines/*)
longest=${lines[0]}
for line in "${lines[@]}"; do
	(($(<"$line/num_chars") <= $(<"$longest/num_chars"))) || longest=$line
done
cd "$longest" || exit

picture() {
	# Reading status waits until the driver has sent everything.
	[[ $(<"$DISPLAY_DIR/status") == ok ]] || echo "status: error"
	seglcd draw --from "$GLASS" "$@"
}

redraw() {
	local now

	now=$(picture --color=always --width "${COLUMNS:-80}")
	[[ $now == "${drawn:-}" ]] || printf '%s\n' "$now"
	drawn=$now
}

watch() {
	(
		trap exit INT
		seglcd draw --watch --from "$GLASS"
	)
}

step() {
	printf '\n$ %s\n' "$1"
	eval "$1" && shown=$(picture) || exit
	printf '%s\n' "$shown"
}

# Waits until the glass differs from the last step's picture.
next_page() {
	local tries

	for ((tries = 100; tries; tries--)); do
		[[ $(picture) == "$shown" ]] || return 0
		sleep 0.1
	done
	return 1
}

is_gauge() {
	[[ -e $1 ]] && (($(<"$1/max_brightness") > 1))
}

# A command that half fills the first gauge, if there is one.
gauge=
for icon in "$DISPLAY_DIR"/icons/*; do
	is_gauge "$icon" || continue
	steps=$(<"$icon/max_brightness")
	gauge="echo $(((steps + 1) / 2)) > \$DISPLAY_DIR/icons/${icon##*/}/brightness"
	break
done

if [[ $- == *i* ]]; then
	read -r rows columns <<<"$SEGLCD_TERMINAL"
	((!columns)) || stty rows "$rows" cols "$columns"
	echo 12.34 >message
	cat <<-END

		This is a Linux guest with the driver and an emulated chip, on which
		"echo 12.34 > message" has been run. The glass is redrawn when it changes.

		  echo -7.5 > message              echo right > align
		  echo 21.5°C > message            seglcd list
		  echo 3.14159265358 > message     ls \$DISPLAY_DIR
		  echo 1234567890123 > message; watch      (Ctrl-C ends it)
		  echo 'a long text' > message; watch
		  echo page > overflow; echo 'CPU 48.25°C' > message; watch
	END
	printf '  %s\n' ${gauge:+"$gauge"} $'exit\n'
	PS1='guest:\W\$ '
	PROMPT_COMMAND=redraw
	# However the last command went, the demo itself did not fail.
	trap 'exit 0' EXIT
else
	echo "In $PWD, on an emulated ${SEGLCD_FIT%%+*}:"
	step 'echo -1.5 > message'
	step 'echo 12:30 > message'
	step 'echo 5°C > message'
	step 'echo 3.14159265358 > message  # rounded to fit'
	step 'echo 1234567890123 > message  # too long: it scrolls, and a cut end is marked'
	step 'sleep 1'
	step "echo page > overflow; echo 'CPU 48.25°C' > message  # the label, then the value"
	step next_page
	echo fit >overflow
	[[ ! $gauge ]] || step "echo 75 > message; $gauge"
	for icon in "$DISPLAY_DIR"/icons/*; do
		[[ ! -e $icon ]] || is_gauge "$icon" || echo 1 >"$icon/brightness"
	done
	for line in "${lines[@]}"; do
		[[ $line == "$longest" ]] || echo 56.78 >"$line/message"
	done
	step 'echo 12.34 > message'
fi
