# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What every script needs: paths, messages, packages and test results.

SCRIPTS=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
TOP=$(cd "$SCRIPTS/../.." && pwd)
BUILD=$TOP/build
CACHE=${SEGLCD_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/nxp-seglcd}
JOBS=${JOBS:-$(nproc)}
export TOP BUILD CACHE JOBS

# Debian keeps modprobe and friends off an ordinary user's path.
PATH=$PATH:/usr/sbin:/sbin
# Our own Makefile's flags and variables must not reach the kernel's.
unset MAKEFLAGS MFLAGS MAKELEVEL

say() {
	printf '%s\n' "$*" >&2
}

die() {
	say "error: $*"
	exit 1
}

# lock NAME: hold a lock on part of the cache until this (sub)shell ends.
lock() {
	local fd

	mkdir -p "$CACHE/locks"
	exec {fd}>"$CACHE/locks/${1//\//-}"
	flock -n "$fd" && return
	say "Waiting for another run to finish with $1"
	flock "$fd"
}

# quietly COMMAND...: show the command's output only if it fails.
quietly() {
	local out

	out=$("$@" 2>&1) && return
	say "$out"
	return 1
}

# Prints bookworm or trixie; fails on any other system.
debian_release() {
	local name

	name=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release 2>/dev/null)
	[[ $name == bookworm || $name == trixie ]] && echo "$name"
}

# need WHAT:PACKAGE...: install the package unless the command or file WHAT exists.
need() {
	local pair what missing=() sudo=()

	for pair; do
		what=${pair%:*}
		if [[ $what == /* ]]; then
			[[ -e $what ]] && continue
		else
			command -v "$what" >/dev/null && continue
		fi
		missing+=("${pair##*:}")
	done
	((${#missing[@]})) || return 0

	debian_release >/dev/null ||
		die "please install what Debian calls: ${missing[*]}"
	if ((EUID)); then
		command -v sudo >/dev/null ||
			die "please run as root: apt-get install ${missing[*]}"
		sudo=(sudo)
	fi
	say "Installing ${missing[*]}"
	(
		# Not a lock in the cache: "make install" must leave nothing in a home.
		exec 9</etc/apt && flock 9
		apt=("${sudo[@]}" env DEBIAN_FRONTEND=noninteractive)
		# An interrupted installation blocks apt until this has run.
		"${apt[@]}" dpkg --configure -a >/dev/null 2>&1 || true
		# One unreachable source fails the update; the install tells if it matters.
		"${apt[@]}" apt-get update >/dev/null 2>&1 || true
		quietly "${apt[@]}" apt-get install -y --no-install-recommends \
			-o DPkg::Lock::Timeout=600 "${missing[@]}"
	) || die "could not install ${missing[*]}"
}

need_toolchain() {
	need gcc:gcc make:make flex:flex bison:bison bc:bc perl:perl xz:xz-utils \
		dtc:device-tree-compiler busybox:busybox-static insmod:kmod \
		/usr/bin/python3:python3 /usr/include/stdio.h:libc6-dev \
		/usr/include/libelf.h:libelf-dev
}

# can_boot SERIES: User-Mode Linux up to 6.12 has no room for AMX register state.
can_boot() {
	[[ $1 == newest ]] || ! grep -qw amx_tile /proc/cpuinfo
}

default_series() {
	if can_boot 6.12; then echo 6.12; else echo newest; fi
}

# series_of default|SERIES: the series that a stage's argument stands for.
series_of() {
	if [[ $1 == default ]]; then default_series; else echo "$1"; fi
}

# check NAME COMMAND...: one test, reported as run-tests.sh counts them.
check() {
	local name=$1 out

	shift
	if out=$("$@" 2>&1); then
		echo "ok - $name"
	else
		printf '# %s\n' "${out//$'\n'/$'\n'# }"
		echo "not ok - $name"
	fi
}

# skip NAME WHY
skip() {
	echo "ok - $1 # SKIP $2"
}

# skip_unless_boots SERIES WHAT: end a stage whose guest could not start.
skip_unless_boots() {
	can_boot "$1" && return
	skip "$2 on $1" "it cannot boot on a processor with AMX"
	exit
}

# link_sources DIR: mirror the module's sources as links, since Kbuild before
# 6.13 can only put objects beside their sources.
link_sources() {
	local file

	mkdir -p "$1"
	find "$1" -xtype l -delete
	while read -r file; do
		[[ -L $1/$file ]] && continue
		mkdir -p "$(dirname "$1/$file")"
		ln -s "$TOP/$file" "$1/$file"
	done < <(cd "$TOP" && find Kbuild drivers compat kunit tests/guest/module -type f \
		\( -name '*.[ch]' ! -name '*.mod.c' -o -name Kbuild -o -name Makefile \
		-o -name '*.sh' \))
}
