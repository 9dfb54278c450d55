# SPDX-License-Identifier: GPL-2.0
"""Running seglcd in the guest, with the helpers of its host tests on the path."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

import rig
from rig.kernel import ROUNDS

sys.path.append(str(rig.TOP / "tests/tool"))

NOBODY = 65534

slow = unittest.skipIf(ROUNDS == 1, "left to the stage tool-wide")


class ToolCase(rig.TestCase):
    def setUp(self) -> None:
        super().setUp()
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.home = Path(scratch.name)
        self.home.chmod(0o777)

    def start(self, *args: str, **options: Any) -> "subprocess.Popen[bytes]":
        # Through a descriptor, since another user may not reach the checkout.
        program = os.open(rig.TOOL, os.O_RDONLY)
        self.addCleanup(os.close, program)
        process = subprocess.Popen(["seglcd", *args], executable=f"/proc/self/fd/{program}",
                                   pass_fds=[program], cwd=self.home, stdin=subprocess.PIPE,
                                   stdout=subprocess.PIPE, stderr=subprocess.PIPE, **options)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def seglcd(self, *args: str, stdin: bytes = b"", status: int = 0, **options: Any) -> str:
        """Returns the standard output, and keeps the standard error in self.stderr."""
        process = self.start(*args, **options)
        out, errors = process.communicate(stdin, timeout=120)
        self.stderr = errors.decode()
        self.assertEqual(process.returncode, status, self.stderr)
        return out.decode()
