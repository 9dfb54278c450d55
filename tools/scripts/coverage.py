# SPDX-License-Identifier: GPL-2.0
"""coverage.py OBJECTS RUN...: print which of the driver's lines any of the runs reached."""

import json
import shutil
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

DRIVER = "drivers/auxdisplay/nxp-seglcd"
TARGET_PERCENT = 95


def counts(notes: Path, run: Path) -> Iterator[tuple[str, int, int]]:
    """The file, number and count of each line of the driver that is in one object."""
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copy(notes, scratch)
        shutil.copy(run / f"{notes.stem}.gcda", scratch)
        report = subprocess.run(["gcov", "--json-format", "--stdout", notes.name], cwd=scratch,
                                capture_output=True, check=True).stdout
    for source in json.loads(report)["files"]:
        if DRIVER in source["file"]:
            for line in source["lines"]:
                yield source["file"].partition(f"{DRIVER}/")[2], line["line_number"], line["count"]


def main() -> int:
    objects, *runs = map(Path, sys.argv[1:])
    files: dict[str, dict[int, int]] = defaultdict(lambda: defaultdict(int))
    for notes in (objects / DRIVER).rglob("*.gcno"):
        # The table of chips has no code, and so no counters.
        for run in (run for run in runs if (run / f"{notes.stem}.gcda").exists()):
            for name, number, count in counts(notes, run):
                files[name][number] += count
    if not files:
        sys.exit("error: the runs left no counters")

    total = missed = 0
    print(f"{'File':24} lines  not reached")
    for name, lines in sorted(files.items()):
        gaps = sorted(number for number, count in lines.items() if not count)
        print(f"{name:24}{len(lines):6} ", *gaps)
        total += len(lines)
        missed += len(gaps)
    percent = 100 * (total - missed) / total
    print(f"{total - missed} of {total} lines, {percent:.1f}%; the target is {TARGET_PERCENT}%")
    return int(percent < TARGET_PERCENT)


if __name__ == "__main__":
    sys.exit(main())
