# SPDX-License-Identifier: GPL-2.0
"""Race on "message" with the kernel's own max6959 driver. Nothing of ours is loaded."""

import os
import subprocess

import rig
from rig.board import DEVICES
from stress_storm import Storm


def main() -> None:
    subprocess.run(["busybox", "insmod", os.environ["SEGLCD_STUB"], "chip_addr=0x38"], check=True)
    for module in (rig.MODULES / "kernel/drivers/base/regmap").glob("*.ko"):
        subprocess.run(["busybox", "insmod", module], check=True)
    rig.insmod("line-display")
    rig.insmod("max6959")
    [bus] = DEVICES.glob("i2c-*")
    rig.write(bus / "new_device", "max6959 0x38")
    [message] = DEVICES.glob("*-0038/linedisp.*/message")

    log = rig.KernelLog()
    Storm([message], [message])
    rig.wait_for(lambda: log.lines("KASAN"), "a report", seconds=60)


if __name__ == "__main__":
    main()
