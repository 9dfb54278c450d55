# SPDX-License-Identifier: GPL-2.0
"""The kernel's trace events: a witness that depends on neither the driver nor the emulator."""

import subprocess
import unittest
from pathlib import Path

import rig

TRACEFS = Path("/sys/kernel/tracing")


class Trace:
    """Records events such as "clk/clk_prepare" until the test ends."""

    def __init__(self, test: unittest.TestCase, *events: str) -> None:
        if not TRACEFS.exists():
            test.skipTest("this kernel has no trace events")
        if not (TRACEFS / "trace").exists():
            subprocess.run(["busybox", "mount", "-t", "tracefs", "none", TRACEFS], check=True)
        for event in events:
            switch = TRACEFS / "events" / event / "enable"
            rig.write(switch, 1)
            test.addCleanup(rig.write, switch, 0)
        self.take()

    def take(self) -> list[str]:
        """The events since the last call, each as "name: details"."""
        lines = (TRACEFS / "trace").read_text().splitlines()
        (TRACEFS / "trace").write_bytes(b"")
        return [line.split(": ", 1)[1] for line in lines if not line.startswith("#")]
