# SPDX-License-Identifier: GPL-2.0
"""A directory of plain files that looks like the driver's sysfs, for SEGLCD_SYSFS."""
import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path
from typing import Any, Callable, Iterable

from wiring import Cell, Glass, compile_overlay, display_node, pack, unpack

MODES = {1: "static", 2: "1:2", 3: "1:3", 4: "1:4"}


class FakeDisplay:
    def __init__(self, root: Path, source: str | bytes, bus: int = 1,
                 in_tree: bool = True) -> None:
        node = display_node(compile_overlay(source) if isinstance(source, str) else source)
        self.glass = Glass.from_node(node)
        self.name = f"{bus}-{self.glass.addresses[0]:04x}"
        self.dir = root / "bus/i2c/drivers/nxp-seglcd" / self.name
        self.dir.mkdir(parents=True)
        if in_tree:
            node.save(self.dir / "of_node")
        files = {"name": self.glass.chip, "outputs": self.glass.outputs, "status": "ok",
                 "mode": MODES[self.glass.backplanes], "bias": f"1/{self.glass.bias}",
                 "enable": 1, "blink": 0, "blink_mode": "all", "bank": 0, "input_bank": 0,
                 "refresh_ms": 0}
        for label, digits in self.glass.lines.items():
            names = {name for digit in digits for name, _ in digit}
            files[f"lines/{label}/map_seg{14 if names & {'g1', 'g2', *'hijklm'} else 7}"] = ""
            files[f"lines/{label}/message"] = ""
            files[f"lines/{label}/align"] = "left"
            files[f"lines/{label}/scroll_step_ms"] = 500
            files[f"lines/{label}/overflow"] = "fit"
            files[f"lines/{label}/blink_digits"] = ""
        for name in self.glass.icons | self.glass.gauges:
            files[f"icons/{name}/brightness"] = 0
            files[f"icons/{name}/trigger"] = "[none] timer"
        for name, value in files.items():
            self.set(name, value)
        self.light([])

    def set(self, name: str, value: object) -> None:
        (self.dir / name).parent.mkdir(parents=True, exist_ok=True)
        (self.dir / name).write_text(f"{value}\n", encoding="utf-8")

    def get(self, name: str) -> str:
        return (self.dir / name).read_bytes().decode().removesuffix("\n")

    def files(self) -> dict[Path, bytes]:
        return {path: path.read_bytes() for path in self.dir.rglob("*") if path.is_file()}

    def light(self, cells: Iterable[Cell]) -> None:
        (self.dir / "ram").write_bytes(pack(cells, self.glass.outputs))

    def lit(self) -> frozenset[Cell]:
        return frozenset(unpack((self.dir / "ram").read_bytes()))


class ToolTest(unittest.TestCase):
    """Runs $SEGLCD_TOOL in an empty directory, against a fake sysfs of its own."""

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.home = Path(scratch.name)
        self.root = self.home / "sys"
        self.tool = os.environ["SEGLCD_TOOL"]
        self.env = {"SEGLCD_SYSFS": str(self.root), "SEGLCD_ROOT": str(self.home),
                    "LC_ALL": "C.UTF-8", "PATH": os.environ["PATH"],
                    "ASAN_OPTIONS": "exitcode=99", "UBSAN_OPTIONS": "exitcode=99"}

    def add(self, source: str | bytes, **options: Any) -> FakeDisplay:
        return FakeDisplay(self.root, source, **options)

    def start(self, *args: str | bytes, **options: Any) -> "subprocess.Popen[bytes]":
        for pipe in "stdin", "stdout", "stderr":
            options.setdefault(pipe, subprocess.PIPE)
        process = subprocess.Popen([self.tool, *args], env=self.env, cwd=self.home, **options)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def wait_for(self, condition: Callable[[], object]) -> None:
        deadline = time.monotonic() + 60
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.005)

    def seglcd(self, *args: str | bytes, stdin: bytes = b"", status: int = 0,
               **options: Any) -> str:
        """Returns the standard output, and keeps the standard error in self.stderr."""
        process = self.start(*args, **options)
        out, errors = process.communicate(stdin, timeout=60)
        self.stderr = errors.decode(errors="replace")
        self.assertEqual(process.returncode, status, self.stderr)
        return (out or b"").decode()
