# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Which files are installed, and where. Needs lib.sh.
. "$TOP/tools/install/kernels.sh"

DESTDIR=${DESTDIR:-}
PREFIX=${PREFIX:-/usr/local}
# The prefix is written into a script and a udev rule.
[[ $PREFIX =~ ^/[[:alnum:]/._+-]+$ ]] ||
	die "PREFIX must be an absolute path of letters, digits and /._+-"
PREFIX=$(realpath -ms "$PREFIX")
[[ ! $DESTDIR ]] || DESTDIR=$(realpath -m "$DESTDIR")

VERSION=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' "$TOP/dkms.conf")
PACKAGE=nxp-seglcd-dkms
LIBEXEC=$PREFIX/libexec/nxp-seglcd
DATA=$PREFIX/share/nxp-seglcd
# udev and systemd read no other prefixes.
case $PREFIX in
/usr | /usr/local) SYSTEM=$PREFIX/lib ;;
*) SYSTEM=/etc ;;
esac
RULE=$SYSTEM/udev/rules.d/60-nxp-seglcd.rules
UNIT=$SYSTEM/systemd/system/seglcd.service
SETTINGS=/etc/default/seglcd
KEEP=$PREFIX/bin/seglcd-keep
KEEP_MANUAL=$PREFIX/share/man/man8/seglcd-keep.8
HOOKS=(/etc/kernel/{postinst.d,header_postinst.d}/nxp-seglcd)

# copy_sources DIR PATH...: copy parts of the project, without what was built there.
copy_sources() {
	local dir=$1

	shift
	mkdir -p "$dir"
	tar -C "$TOP" -c --exclude='.*' --exclude='*.o' --exclude='*.ko' --exclude='*.mod' \
		--exclude='*.mod.c' --exclude=modules.order --exclude=__pycache__ \
		--mode=u+w,go=rX,a-s "$@" | tar -C "$dir" -x --no-same-owner -p
}

# fill_in SOURCE MODE FILE: install a file of this directory, with its @NAMES@ replaced.
fill_in() {
	sed -e "s|@VERSION@|$VERSION|g" -e "s|@LIBEXEC@|$LIBEXEC|g" -e "s|@DATA@|$DATA|g" \
		-e "s|@BIN@|$PREFIX/bin|g" "$TOP/tools/install/$1" |
		install -D -m "$2" /dev/stdin "$DESTDIR$3"
}

# Where there are none to be had, or none that can work, setup says so later.
need_headers() {
	local kernel flavour

	kernel=$(uname -r)
	# In a chroot, the running kernel is not one of this system's.
	[[ -d /lib/modules/$kernel ]] || return 0
	! has_headers "$kernel" && headers_would_help "$kernel" || return 0
	(need "/lib/modules/$kernel/build:linux-headers-$kernel") || return 0
	# The metapackage brings the headers of the kernels to come.
	flavour=$(sed -E 's/^[^-]*-([0-9]+-)?//' <<<"$kernel")
	[[ ! -e /usr/share/doc/linux-image-$flavour ]] ||
		(need "/usr/share/doc/linux-headers-$flavour:linux-headers-$flavour") || true
}

# build_files DIR: build in a copy, so that root leaves nothing in a user's clone.
build_files() {
	copy_sources "$1" dkms.conf dts tools/seglcd tools/scripts Documentation/devicetree
	"$1/tools/scripts/dtbs.sh"
	quietly make -C "$1/tools/seglcd" -j"$JOBS" || die "seglcd did not build"
}

# install_files DIR: install what build_files left there.
install_files() {
	local hook

	# First, so that an interrupted installation can be removed.
	install -d "$DESTDIR$DATA"
	echo "$VERSION" >"$DESTDIR$DATA/version"

	copy_sources "$DESTDIR/usr/src/nxp-seglcd-$VERSION" dkms.conf Kbuild compat drivers
	install -D -m 644 -t "$DESTDIR$DATA/overlays" "$1"/build/dtbs/*.dtbo "$1/dts/README"
	quietly make -C "$1/tools/seglcd" install DESTDIR="$DESTDIR" PREFIX="$PREFIX"
	fill_in seglcd-keep.in 755 "$KEEP"
	fill_in seglcd-keep.8 644 "$KEEP_MANUAL"
	fill_in grant 755 "$LIBEXEC/grant"
	fill_in 60-nxp-seglcd.rules.in 644 "$RULE"

	fill_in service.in 755 "$LIBEXEC/service"
	fill_in seglcd.service.in 644 "$UNIT"
	fill_in seglcd.default 644 "$DATA/seglcd.default"
	[[ -e $DESTDIR$SETTINGS ]] || fill_in seglcd.default 644 $SETTINGS

	fill_in boot.sh 644 "$DATA/boot.sh"
	fill_in overlay.awk 644 "$DATA/overlay.awk"
	fill_in released-overlays 644 "$DATA/released-overlays"
	fill_in kernels.sh 644 "$DATA/kernels.sh"
	fill_in setup.in 755 "$LIBEXEC/setup"
	for hook in "${HOOKS[@]}"; do
		fill_in kernel-hook.in 755 "$hook"
	done
}

installed() {
	[[ -e $DESTDIR$DATA/version ]]
}

# Removes whichever version is installed.
remove_files() {
	local sources file

	sources=$DESTDIR/usr/src/nxp-seglcd-$(<"$DESTDIR$DATA/version")
	[[ $DESTDIR || ! -x $LIBEXEC/setup ]] || "$LIBEXEC/setup" remove
	quietly make -C "$TOP/tools/seglcd" uninstall DESTDIR="$DESTDIR" PREFIX="$PREFIX"
	if cmp -s "$DESTDIR$DATA/seglcd.default" "$DESTDIR$SETTINGS"; then
		rm "$DESTDIR$SETTINGS"
	elif [[ -e $DESTDIR$SETTINGS ]]; then
		say "Keeping your $DESTDIR$SETTINGS"
	fi
	for file in "$KEEP" "$KEEP_MANUAL" "$RULE" "$UNIT" "${HOOKS[@]}"; do
		rm -f "$DESTDIR$file"
	done
	rm -rf "$sources" "${DESTDIR}${LIBEXEC:?}" "${DESTDIR}${DATA:?}"
}

# tell_systemd ARGUMENT...: nothing, unless it runs this system.
tell_systemd() {
	[[ $DESTDIR || ! -d /run/systemd/system ]] || systemctl "$@" || true
}

package_status() {
	# shellcheck disable=SC2016 # the format is dpkg's
	dpkg-query -W -f '${db:Status-Status}' $PACKAGE 2>/dev/null || true
}

# After "apt remove", dpkg still owns the hooks, the settings and the link that enables
# the unit, and a later purge would take ours. So purge now, and keep what the user chose.
forget_package() {
	local link=/etc/systemd/system/multi-user.target.wants/seglcd.service enabled='' status=0

	[[ $(package_status) == config-files ]] || return 0
	say "Purging what is left of $PACKAGE; your settings stay"
	[[ ! -L $link ]] || enabled=yes
	if [[ -e $SETTINGS ]] &&
		! dpkg-query -s $PACKAGE | grep -qF " $SETTINGS $(md5sum <$SETTINGS | cut -c -32)"; then
		mv $SETTINGS $SETTINGS.kept
	fi
	quietly dpkg --purge $PACKAGE || status=$?
	[[ ! -e $SETTINGS.kept ]] || mv $SETTINGS.kept $SETTINGS
	[[ ! $enabled ]] || { mkdir -p ${link%/*} && ln -sfn "$UNIT" $link; }
	((!status)) || die "could not purge it; once dpkg works again, repeat this"
}

# check_system TARGET: fail unless "make TARGET" may change this system.
check_system() {
	[[ ! $DESTDIR ]] || return 0
	((EUID == 0)) || die "this needs root: sudo make $1"
	case $(package_status) in
	'' | not-installed | config-files) ;;
	*) die "the package is installed; remove it with: sudo apt remove $PACKAGE" ;;
	esac
}
