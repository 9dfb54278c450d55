# SPDX-License-Identifier: GPL-2.0
"""The guest's kernel: its modules, its files and its log."""

import os
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

TOP = Path(__file__).resolve().parents[3]
MODULES = Path(os.environ.get("MODULES", ""))
PROVIDER = os.environ.get("SEGLCD_PROVIDER", "bundled")
SERIES = os.environ.get("SEGLCD_SERIES", "")
SEED = int(os.environ.get("SEGLCD_SEED") or "1", 0)
ROUNDS = int(os.environ.get("SEGLCD_ROUNDS") or "1")
DEBUGFS = Path("/sys/kernel/debug")


def write(path: Path, value: str | bytes | int, offset: int = 0) -> None:
    """Exactly one write(), unbuffered, so that the kernel's answer is the caller's."""
    data = value if isinstance(value, bytes) else str(value).encode()
    fd = os.open(path, os.O_WRONLY)
    try:
        written = os.pwrite(fd, data, offset) if offset else os.write(fd, data)
    finally:
        os.close(fd)
    if written != len(data):
        raise OSError(f"{path} took {written} of {len(data)} bytes")


def wait_for(condition: Callable[[], object], what: str = "", seconds: float = 30) -> None:
    """The limit is generous, because the host may be busy; it only matters on failure."""
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting for {what or condition}")
        time.sleep(0.01)


def loaded(name: str) -> bool:
    return Path("/sys/module", name.replace("-", "_"), "initstate").exists()


def _run(*command: str) -> None:
    result = subprocess.run(["busybox", *command], capture_output=True, text=True, check=False)
    if result.returncode:
        raise OSError(result.stderr.strip())


def insmod(name: str, *parameters: str) -> None:
    _run("insmod", str(MODULES / f"{name}.ko"), *parameters)


def rmmod(name: str) -> None:
    _run("rmmod", name.replace("-", "_"))


def load_driver(*parameters: str) -> None:
    """Load the driver and the cores it links to. With parameters, load it afresh."""
    for core in ["charlcd"] + ["line-display"] * (PROVIDER != "bundled"):
        if not loaded(core):
            insmod(core)
    if parameters and loaded("nxp-seglcd"):
        rmmod("nxp-seglcd")
    if not loaded("nxp-seglcd"):
        insmod("nxp-seglcd", *parameters)


def load_modules(driver: bool = True) -> None:
    for name in "nxp-seglcd-emu", "nxp-seglcd-hooks":
        if not loaded(name):
            insmod(name)
    if driver:
        load_driver()


class KernelLog:
    """What the kernel has logged since this was made, or cleared."""

    def __init__(self) -> None:
        self._fd = os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
        self._lines: list[str] = []
        self.clear()

    def clear(self) -> None:
        os.lseek(self._fd, 0, os.SEEK_END)
        self._lines = []

    def lines(self, containing: str = "") -> list[str]:
        while True:
            try:
                record = os.read(self._fd, 8192).decode(errors="replace")
            except BlockingIOError:
                return [line for line in self._lines if containing in line]
            self._lines.append(record.partition(";")[2].partition("\n")[0])

    def close(self) -> None:
        os.close(self._fd)
