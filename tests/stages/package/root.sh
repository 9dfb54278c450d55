# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Debian systems to install into. Needs lib.sh and archive.sh.

# need_root WHAT ARGUMENT...: go on as root, or end the stage as skipped.
need_root() {
	local why

	if ! debian_release >/dev/null; then
		why="it needs Debian 12 or 13"
	elif ((EUID)); then
		# Root gets a cache of its own, so that the user's stays the user's.
		sudo -n true 2>/dev/null && exec sudo env SEGLCD_CACHE=/var/cache/nxp-seglcd \
			SEGLCD_CASES="${SEGLCD_CASES:-}" "$0" "${@:2}"
		why="it needs root"
	elif ! unshare --mount --pid --fork --mount-proc true 2>/dev/null; then
		why="this machine allows no private mounts"
	else
		return 0
	fi
	skip "$1" "$why"
	exit
}

# debian_system RELEASE NAME PACKAGE,...: print a cached root with those packages.
debian_system() {
	local release=$1 dir=$CACHE/roots/$1-$2 arch

	arch=$(dpkg --print-architecture)
	(
		lock "root-$release-$2"
		[[ -d $dir ]] && exit
		say "Making a Debian $release system in $dir"
		need mmdebstrap:mmdebstrap
		archive "$release" "$arch" apt-cache stats >/dev/null
		rm -rf --one-file-system "$dir.part"
		mkdir -p "$dir.part"
		grep -v -- -backports "$CACHE/apt/$release-$arch/sources.list" |
			quietly unshare --mount mmdebstrap --variant=apt --mode=root \
				--skip=cleanup/apt/lists --dpkgopt=force-unsafe-io \
				--aptopt='Acquire::Languages "none"' --include="$3" \
				"$release" "$dir.part" - &&
			mv "$dir.part" "$dir"
	) || die "could not make a Debian $release system"
	echo "$dir"
}

# scratch_system BASE DIR: make DIR/root a copy that can be thrown away. Call it
# in a mount namespace of your own.
scratch_system() {
	local root=$2/root

	mkdir "$root" "$2/upper" "$2/work"
	# An overlay cannot be stacked on another, as in a container.
	if ! mount -t overlay -o "lowerdir=$1,upperdir=$2/upper,workdir=$2/work" none "$root" \
		2>/dev/null; then
		cp -a "$1/." "$root"
		mount --bind "$root" "$root"
	fi
	mount -t proc proc "$root/proc"
	cp -L --remove-destination /etc/resolv.conf /etc/hosts "$root/etc"
	# The way to the mirror, if this machine needs a proxy
	apt-config dump | grep -iE '^Acquire::https?::Proxy' >"$root/etc/apt/apt.conf.d/proxy" || true
}
