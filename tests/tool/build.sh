# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For the test stages, after lib.sh.

SANITIZED=$BUILD/tool-asan

# build_sanitized PROGRAM: build seglcd or fuzz in $SANITIZED, with ASan and UBSan.
build_sanitized() {
	need gcc:gcc make:make /usr/include/stdio.h:libc6-dev
	quietly make -C "$TOP/tools/seglcd" -j"$JOBS" CC=gcc O="../../build/${SANITIZED##*/}" \
		CFLAGS='-O1 -g -Werror -fsanitize=address,undefined -fno-sanitize-recover=all' \
		"../../build/${SANITIZED##*/}/$1"
}

# unrandomized COMMAND...: gcc 12's ASan crashes at random where addresses have 32 random bits.
unrandomized() {
	if setarch -R true 2>/dev/null; then setarch -R "$@"; else "$@"; fi
}
