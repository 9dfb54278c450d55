# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Which files are installed, and where. Needs lib.sh.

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
# udev reads no other prefixes.
case $PREFIX in
/usr | /usr/local) RULES=$PREFIX/lib/udev/rules.d ;;
*) RULES=/etc/udev/rules.d ;;
esac

# copy_sources DIR PATH...: copy parts of the project, without what was built there.
copy_sources() {
	local dir=$1

	shift
	mkdir -p "$dir"
	tar -C "$TOP" -c --exclude='.*' --exclude='*.o' --exclude='*.ko' --exclude='*.mod' \
		--exclude='*.mod.c' --exclude=modules.order --exclude=__pycache__ \
		--mode=u+w,go=rX,a-s "$@" | tar -C "$dir" -x --no-same-owner -p
}

# fill_in TEMPLATE MODE FILE
fill_in() {
	sed -e "s|@VERSION@|$VERSION|" -e "s|@LIBEXEC@|$LIBEXEC|" -e "s|@DATA@|$DATA|" \
		"$TOP/tools/install/$1" | install -D -m "$2" /dev/stdin "$3"
}

# build_files DIR: build in a copy, so that root leaves nothing in a user's clone.
build_files() {
	copy_sources "$1" dkms.conf dts tools/seglcd tools/scripts
	"$1/tools/scripts/dtbs.sh"
	quietly make -C "$1/tools/seglcd" -j"$JOBS" || die "seglcd did not build"
}

# install_files DIR: install what build_files left there.
install_files() {
	# First, so that an interrupted installation can be removed.
	install -d "$DESTDIR$DATA"
	echo "$VERSION" >"$DESTDIR$DATA/version"

	copy_sources "$DESTDIR/usr/src/nxp-seglcd-$VERSION" dkms.conf Kbuild compat drivers
	install -D -m 644 -t "$DESTDIR$DATA/overlays" "$1"/build/dtbs/*.dtbo "$1/dts/README"
	quietly make -C "$1/tools/seglcd" install DESTDIR="$DESTDIR" PREFIX="$PREFIX"
	install -D -m 755 "$TOP/tools/install/grant" "$DESTDIR$LIBEXEC/grant"
	fill_in 60-nxp-seglcd.rules.in 644 "$DESTDIR$RULES/60-nxp-seglcd.rules"
	fill_in setup.in 755 "$DESTDIR$LIBEXEC/setup"
}

installed() {
	[[ -e $DESTDIR$DATA/version ]]
}

# Removes whichever version is installed.
remove_files() {
	local sources

	sources=$DESTDIR/usr/src/nxp-seglcd-$(<"$DESTDIR$DATA/version")
	[[ $DESTDIR || ! -x $LIBEXEC/setup ]] || "$LIBEXEC/setup" remove
	quietly make -C "$TOP/tools/seglcd" uninstall DESTDIR="$DESTDIR" PREFIX="$PREFIX"
	rm -rf "$sources" "$DESTDIR$RULES/60-nxp-seglcd.rules" "${DESTDIR}${LIBEXEC:?}" \
		"${DESTDIR}${DATA:?}"
}

# check_system TARGET: fail unless "make TARGET" may change this system.
check_system() {
	[[ ! $DESTDIR ]] || return 0
	((EUID == 0)) || die "this needs root: sudo make $1"
	# shellcheck disable=SC2016 # the format is dpkg's
	case $(dpkg-query -W -f '${db:Status-Status}' $PACKAGE 2>/dev/null) in
	'' | not-installed | config-files) ;;
	*) die "the package is installed; remove it with: sudo apt remove $PACKAGE" ;;
	esac
}
