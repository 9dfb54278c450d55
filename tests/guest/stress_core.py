# SPDX-License-Identifier: GPL-2.0
"""stress_core.py max6959|nxp-seglcd race|outlive...

Provoke the faults of the kernel's line-display core, through one of its own drivers or ours.
core-race.sh reads the outcome from the kernel's log.
"""

import os
import subprocess
import sys
from pathlib import Path

import rig
from rig.board import DEVICES
from stress_storm import Storm

HELPERS = Path(os.environ.get("SEGLCD_HELPERS", ""))
# For each writer. The stock core fails within a few thousand.
CALLS = 20000


def insmod(path: Path, *parameters: str) -> None:
    subprocess.run(["busybox", "insmod", path, *parameters], check=True)


def bind(driver: str) -> Path:
    """Put the driver on the kernel's own fake chip, and return its line's directory."""
    if driver == "max6959":
        for module in (rig.MODULES / "kernel/drivers/base/regmap").glob("*.ko"):
            insmod(module)
        rig.insmod("line-display")
        rig.insmod("max6959")
    else:
        rig.load_driver()
    insmod(HELPERS / "i2c-stub.ko", "chip_addr=0x38")
    [bus] = DEVICES.glob("i2c-*")
    rig.write(bus / "new_device", "max6959 0x38" if driver == "max6959" else "pcf8533 0x38")
    [line] = DEVICES.glob("*-0038/linedisp.*")
    return line


def race(line: Path) -> None:
    """Two programs use the same files."""
    log = rig.KernelLog()
    files = [line / "message"] * 3 + [line / "scroll_step_ms"]
    storm = Storm(files, files)
    for _ in range(CALLS // 100):
        storm.rage(100)
        if log.lines("KASAN"):
            return
    storm.stop()


def outlive(line: Path) -> None:
    """A reference to the line's device is dropped after the unbind."""
    # max6959 cancels its work before it stops the scrolling, so let nothing scroll.
    rig.write(line / "message", "1")
    insmod(HELPERS / "hold-line.ko", f"client={line.parent.name}", f"line={line.name}")
    rig.write(line.parent / "driver/unbind", line.parent.name)
    assert not line.exists()
    rig.rmmod("hold-line")


def main() -> None:
    line = bind(sys.argv[1])
    for name in sys.argv[2:]:
        {"race": race, "outlive": outlive}[name](line)


if __name__ == "__main__":
    main()
