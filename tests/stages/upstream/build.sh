# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154 # upstream.sh sets objects
# The checks that need a kernel build. All share one small User-Mode Linux in
# $objects, of which a later run rebuilds only our files.

DRIVER=drivers/auxdisplay/nxp-seglcd

kmake() {
	make -s O="$objects" ARCH=um W=1 -j"$JOBS" "$@"
}

kunit() {
	/usr/bin/python3 tools/testing/kunit/kunit.py "$@"
}

# configure y|m: with those of our options that the patches so far have brought
configure() {
	mkdir -p "$objects"
	{
		printf 'CONFIG_%s=y\n' 64BIT MODULES PRINTK BUG FORTIFY_SOURCE STDERR_CONSOLE \
			NULL_CHAN TTY KUNIT_AUTORUN_ENABLED
		printf '%s\n' "CONFIG_MAX6959=$1" CONFIG_NXP_SEGLCD_CHARLCD=y
		sed "/NXP_SEGLCD/s/=y/=$1/" "$TOP/kunit/.kunitconfig"
	} >"$objects/wanted.config"
	kmake KCONFIG_ALLCONFIG="$objects/wanted.config" allnoconfig &&
		! grep -v NXP_SEGLCD "$objects/wanted.config" | grep ^CONFIG_ |
			grep -vxFf "$objects/.config"
}

configures() {
	configure m && grep -x CONFIG_NXP_SEGLCD=m "$objects/.config"
}

# without_warnings COMMAND...: those about the rest of the kernel are not ours.
without_warnings() {
	local log

	log=$("$@" 2>&1) || { tail -n 40 <<<"$log"; return 1; }
	! grep -E -A 4 'auxdisplay/|nxp_seglcd' <<<"$log"
}

# kunit.py's own defaults make a bigger kernel, so they are configured and not built.
kunitconfig_suffices() {
	kunit config --kunitconfig=$DRIVER/tests --build_dir="$objects-config"
}

builds_as_modules() {
	configure m && without_warnings kmake linux modules &&
		ls "$objects/$DRIVER"/{nxp-seglcd,tests/nxp-seglcd-test,tests/emulator/nxp-seglcd-emu}.ko
}

builds_in() {
	configure y && without_warnings kmake linux &&
		grep -w seglcd_probe "$objects/System.map"
}

kunit_passes() {
	local suites

	# kunit.py would turn on what allnoconfig left off, unless told not to.
	{ cat "$objects/.config" && echo '# CONFIG_KUNIT_UML_PCI is not set'; } | sort -u \
		>"$objects/whole.config"
	rm -f "$objects/test.log"
	kunit run --kunitconfig="$objects/whole.config" --build_dir="$objects" --jobs="$JOBS" \
		--make_options W=1 --timeout=1800 --failed || return
	if grep -aE -A 20 'cut here|BUG:|WARNING:|emulator fault:' "$objects/test.log"; then
		return 1
	fi
	suites=$(cat $DRIVER/tests/*.c | grep -cE '^(LCDTEST_SUITE|kunit_test_suite)\(')
	(($(grep -acE '^ok [0-9]+ nxp.seglcd' "$objects/test.log") == suites)) ||
		{ echo "not all $suites suites ran"; return 1; }
}

# only_the_plant PATTERN COMMAND...: a checker that is too old passes everything,
# so it must report a fault that is planted in one file, and nothing else.
only_the_plant() {
	local pattern=$1 file=$DRIVER/chips/plan.c log status=0 line

	shift
	cp -p $file "$objects/plan.c.clean"
	line=$(($(wc -l <$file) + 1))
	echo 'static __maybe_unused int *planted(int i) { if (i) { i++; }; return 0; }' >>$file
	touch -r "$objects/plan.c.clean" $file
	log=$("$@" 2>&1) || status=$?
	cp -p "$objects/plan.c.clean" $file
	if ((status)) || ! grep -q "plan\.c:$line:" <<<"$log"; then
		tail -n 30 <<<"$log"
		echo "the checker failed, or missed the planted fault"
		return 1
	fi
	! grep -E "$pattern" <<<"$log" | grep -v "plan\.c:$line:"
}

# Kbuild passes over the sparse of Debian 12 and 13, which lacks __typeof_unqual__.
sparse_is_clean() {
	local root

	root=$(WITHOUT='(binutils|cpp|gcc|perl|zlib|lib[^c]|libc[^6]).*' userland sid sparse) &&
		only_the_plant '(warning|error):' kmake C=2 CHECK="$root/usr/bin/sparse" $DRIVER/
}

coccinelle_is_clean() {
	only_the_plant '\.[ch]:[0-9]+:' \
		make -C "$objects" ARCH=um coccicheck MODE=report J="$JOBS" M="$PWD/$DRIVER"
}
