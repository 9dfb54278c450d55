#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# package.sh [bookworm|trixie]
# Install, upgrade and remove the product in a scratch Debian system, as a package
# and from a clone. That takes root, but changes nothing outside the scratch system.
set -euo pipefail
. "$(dirname "$0")/../../tools/scripts/lib.sh"
. "$SCRIPTS/archive.sh"
. "$TOP/tests/stages/package/root.sh"

release=${1:-$(debian_release || true)}
name="installing on Debian $release"
if ! debian_release >/dev/null; then
	skip installing "it needs Debian 12 or 13"
	exit
fi
[[ $release == bookworm || $release == trixie ]] || die "usage: package.sh [bookworm|trixie]"
if ((EUID)); then
	# Root gets a cache of its own, so that the user's stays the user's.
	sudo -n true 2>/dev/null && exec sudo env SEGLCD_CACHE=/var/cache/nxp-seglcd "$0" "$release"
	skip "$name" "it needs root"
	exit
fi
if ! unshare --mount --pid --fork --mount-proc true 2>/dev/null; then
	skip "$name" "this machine allows no private mounts"
	exit
fi

base=$(base_system "$release")
work=$(mktemp -d /var/tmp/seglcd.XXXXXX)
trap 'rm -rf --one-file-system "$work"' EXIT

run_cases() {
	local root=$2/root

	scratch_system "$1" "$2"
	mkdir -p "$root/srv/clone"
	tar -C "$TOP" -c --exclude=./build --exclude=./.git . | tar -C "$root/srv/clone" -x
	exec chroot "$root" env -i PATH=/usr/local/bin:/usr/sbin:/usr/bin HOME=/root \
		DEBIAN_FRONTEND=noninteractive ${http_proxy:+"http_proxy=$http_proxy"} \
		/srv/clone/tests/stages/package/cases.sh "$3"
}
export -f run_cases scratch_system

for way in deb clone; do
	mkdir "$work/$way"
	unshare --mount --pid --fork --kill-child \
		bash -ec 'run_cases "$@"' - "$base" "$work/$way" $way
done
