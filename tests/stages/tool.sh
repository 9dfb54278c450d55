#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# tool.sh [NAME[/PART]...]
# Run tests/tool/test_NAME.py, or all of them: seglcd on the host, with
# ASan and UBSan, against a fake sysfs.
set -euo pipefail
. "$(dirname "$0")/../../tools/scripts/lib.sh"
. "$TOP/tests/tool/build.sh"

need dtc:device-tree-compiler /usr/bin/python3:python3 groff:groff-base
build_sanitized seglcd

cd "$TOP/tests/tool"
(($#)) || set -- test_*.py
export SEGLCD_TOOL=$SANITIZED/seglcd PYTHONPATH=$PWD
# map syncs each answer, which takes a disk far longer than all else.
[[ ! -w /dev/shm ]] || export TMPDIR=/dev/shm
unrandomized /usr/bin/python3 -B "$TOP/tests/guest/run.py" "$@"
