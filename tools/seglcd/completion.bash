# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Completion for seglcd. Commands, options and settings come from the program itself.

# _seglcd_names lines|icons: of the display that is chosen, or of all. Unlike seglcd list,
# this does not wait for the bus.
_seglcd_names() {
	local path

	for path in "$displays"/*-*/"$1"/*; do
		[[ -e $path && $path == "$displays"/${display:-*}/* ]] && echo "${path##*/}"
	done
}

# Prints what may come next, one to a line.
_seglcd_choices() {
	local path

	case $command,$option,${#operands[@]},$word in
	,*,-*) printf '%s\n' --help --version ;;
	,* | help,,0,*) "$program" --help | sed -n 's/^  \([a-z]\+\) .*/\1/p' ;;
	*,-d,* | *,--display,*)
		for path in "$displays"/*/status; do
			[[ -e $path ]] && path=${path%/*} && echo "${path##*/}"
		done
		;;
	*,-l,* | *,--line,*) _seglcd_names lines ;;
	*,--color,*) printf '%s\n' auto always never ;;
	*,,*,-*) sed -n 's/^  \(-.,\|   \) \(--[a-z-]*\).*/\2/p' <<<"$help" ;;
	icon,,0,*) _seglcd_names icons ;;
	icon,,1,*) printf '%s\n' on off ;;
	set,,0,*)
		for path in "$displays"/${display:-*-*}/status; do
			[[ -e $path ]] && "$program" set -d "${path%/*}" ${line:+-l "$line"}
		done | cut -d ' ' -f 1
		;;
	set,,1,*)
		case ${operands[0]} in
		enable) printf '%s\n' on off ;;
		blink_mode) printf '%s\n' all alternate digits colons ;;
		mode) printf '%s\n' static 1:2 1:3 1:4 ;;
		bias) printf '%s\n' 1/2 1/3 ;;
		bank | input_bank) printf '%s\n' 0 1 ;;
		align) printf '%s\n' left right ;;
		overflow) printf '%s\n' fit page scroll ;;
		esac
		;;
	esac
}

_seglcd() {
	local displays=${SEGLCD_SYSFS:-/sys}/bus/i2c/drivers/nxp-seglcd program=${1/#\~/$HOME}
	local command='' option='' display='' line='' help='' operands=() words word end choice i

	# Not COMP_WORDS, which are also cut at each colon. The dot keeps an empty last word.
	# shellcheck disable=SC2162 # backslashes are to be undone
	IFS=$' \t' read -a words <<<"${COMP_LINE:0:COMP_POINT}." && IFS='' read end <<<"$2"
	((${#words[@]} > 2)) && command=${words[1]} && help=$("$program" help "$command" 2>&1)
	word=${words[1]}
	for ((i = 2; i < ${#words[@]}; i++)); do
		word=${words[i]}
		[[ $word == --*=* ]] && option=${word%%=*} word=${word#*=}
		((i + 1 < ${#words[@]})) || break
		word=${word//[\"\']/}
		case $option in
		-d | --display) word=${word%/} && display=${word##*/} ;;
		-l | --line) line=$word ;;
		'') [[ $word == -* ]] || operands+=("$word") ;;
		esac
		# The help names the argument of an option that takes one.
		[[ ! $option && $word == -* && $help =~ \ "$word"(,\ --[a-z-]+)?\ [A-Z] ]] &&
			option=$word || option=''
	done
	word=${word%.}

	# Bash replaces only the end of the word, after a colon or an equals sign.
	COMPREPLY=()
	[[ $option != -f && $option != --from ]] || compopt -o default
	while IFS='' read -r choice; do
		[[ $choice == "$word"* ]] &&
			COMPREPLY+=("$(printf %q "${choice:${#word}-${#end}}")")
	done < <(_seglcd_choices 2>/dev/null)
}

complete -F _seglcd seglcd
