#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# package.sh [bookworm|trixie [deb|clone]]
# Install, upgrade and remove the product in a scratch Debian system, as a package
# and from a clone. That takes root, but changes nothing outside the scratch system.
# SEGLCD_CASES is a pattern for the functions of the cases to run; most need first_install.
set -euo pipefail
. "$(dirname "$0")/../../tools/scripts/lib.sh"
. "$SCRIPTS/archive.sh"
. "$TOP/tests/stages/package/root.sh"

# Each released version, and its commit
export RELEASED="0.1.0:4f2943ebaa1ef84c423eff45e4e053c7baf834ef 0.2.0:2b8f23880a124d4a89fafc545c4e577ab51ac178"

release=${1:-$(debian_release || true)}
need_root "installing on Debian $release" "$@"
[[ $release == bookworm || $release == trixie ]] || die "usage: package.sh [bookworm|trixie [deb|clone]]"

# It lacks DKMS and dtc, which the installers must fetch.
base=$(debian_system "$release" build \
	"build-essential,debhelper,kmod,mount,passwd,linux-headers-$(dpkg --print-architecture)")
work=$(mktemp -d /var/tmp/seglcd.XXXXXX)
trap 'rm -rf --one-file-system "$work"' EXIT

run_cases() {
	local root=$2/root one

	scratch_system "$1" "$2"
	mkdir -p "$root/srv/clone"
	tar -C "$TOP" -c --exclude=./build --exclude=./.git . | tar -C "$root/srv/clone" -x
	for one in $RELEASED; do
		git -C "$TOP" cat-file -e "${one#*:}" 2>/dev/null || continue
		git -C "$TOP" archive --prefix="${one%:*}/" "${one#*:}" | tar -C "$root/srv" -x
	done
	exec chroot "$root" env -i PATH=/usr/local/bin:/usr/sbin:/usr/bin HOME=/root \
		SEGLCD_CASES="${SEGLCD_CASES:-}" \
		DEBIAN_FRONTEND=noninteractive ${http_proxy:+"http_proxy=$http_proxy"} \
		/srv/clone/tests/stages/package/cases.sh "$3"
}
export -f run_cases scratch_system

for way in ${2:-deb clone}; do
	mkdir "$work/$way"
	unshare --mount --pid --fork --kill-child \
		bash -ec 'run_cases "$@"' - "$base" "$work/$way" "$way"
done
