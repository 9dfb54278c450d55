# SPDX-License-Identifier: GPL-2.0
"""Processes that read and write a display's files as fast as they can, while it comes and goes."""

import errno
import mmap
import os
import random
import time
import traceback
from pathlib import Path

import rig
from rig.kernel import SEED

TEXTS = [b"12.34\n", b"\n", b"a text that has to scroll\n", "-1.5\u00b0C".encode(), b"8." * 900,
         b"12:30", b"3.14159", b"-123456789", b"9" * 2000]
# None stands for what the file reads; no values, for a file that is only read.
VALUES: dict[str, list[bytes | None]] = {
    "bank": [b"0", b"1"],
    "bias": [b"1/2", b"1/3"],
    "blink": [b"100", b"100", b"110", b"500", b"0"],
    "blink_mode": [b"digits", b"digits", b"colons", b"all", b"alternate"],
    "enable": [b"1", b"1", b"1", b"0"],
    "input_bank": [b"0", b"1"],
    "mode": [b"static", b"1:2", b"1:3", b"1:4"],
    "ram": [b"\x55" * 120, b"\xaa" * 120, b"\xff"],
    "refresh_ms": [b"100", b"100", b"0"],
    "status": [],
    "align": [b"left", b"right"],
    "blink_digits": [b"0", b"0-1", b"\n"],
    "map_seg7": [None, bytes(range(128))],
    "map_seg14": [None, bytes(range(256))],
    "message": [*TEXTS],
    "overflow": [b"fit", b"page", b"scroll"],
    "scroll_step_ms": [b"1", b"1", b"10", b"0"],
    "brightness": [b"0", b"1", b"3"],
    "trigger": [b"timer", b"heartbeat", b"default-on", b"none"],
    "delay_on": [b"1"],
    "delay_off": [b"1"],
    "lcd": [b"\f12.34\n56", b"\x1b[Lx3y2;7\b\b\x1b[Lk", b"\xc2", b"\xb0" * 12, b"\x1b[LD"],
}
# A value that the current mode refuses, or a file that is going or gone
EXPECTED = {errno.EINVAL, errno.ENOENT, errno.ENODEV, errno.EBUSY}


class Writer:
    """A process with its own open files, so that the kernel does not take turns for it."""

    def __init__(self, paths: list[Path], seed: int) -> None:
        self.paths = paths
        self._files: dict[Path, int] = {}
        self._random = random.Random(seed)
        # Whether to stop, then the number of calls that succeeded on each file
        self._shared = memoryview(mmap.mmap(-1, 8 * (1 + len(paths)))).cast("Q")
        self._pid = os.fork()
        if not self._pid:
            try:
                self._run()
                os._exit(0)
            except BaseException:
                traceback.print_exc()
                os._exit(1)

    def _run(self) -> None:
        misses = 0
        while not self._shared[0]:
            index = self._random.randrange(len(self.paths))
            path = self.paths[index]
            try:
                self._use(path)
                self._shared[1 + index] += 1
                misses = 0
            except OSError as error:
                if error.errno not in EXPECTED:
                    raise
                if error.errno == errno.ENODEV and path in self._files:
                    os.close(self._files.pop(path))
                misses += 1
                # Leave the processors to whoever is bringing the display back.
                if misses > 2 * len(self.paths):
                    time.sleep(0.01)

    def _use(self, path: Path) -> None:
        values = VALUES[path.name]
        terminal = path.name == "lcd"
        if path not in self._files:
            mode = os.O_WRONLY if terminal else os.O_RDWR if values else os.O_RDONLY
            self._files[path] = os.open(path, mode)
        fd = self._files[path]

        if terminal:
            os.write(fd, self._random.choice(values) or b"")
        elif not values or self._random.random() < 0.2:
            os.pread(fd, 4096, 0)
        else:
            os.pwrite(fd, self._random.choice(values) or os.pread(fd, 4096, 0), 0)

    @property
    def calls(self) -> list[int]:
        return self._shared[1:].tolist()

    def stop(self) -> bool:
        """Returns whether it met only the errors that it may."""
        self._shared[0] = 1
        return os.waitpid(self._pid, 0)[1] == 0


class Storm:
    def __init__(self, *groups: list[Path]) -> None:
        self._writers = [Writer(paths, SEED + index) for index, paths in enumerate(groups)]

    def rage(self, calls: int = 20) -> None:
        """Wait until every writer has got through that many more times."""
        goals = [sum(writer.calls) + calls for writer in self._writers]
        rig.wait_for(lambda: all(sum(writer.calls) >= goal
                                 for writer, goal in zip(self._writers, goals)), "the writers")

    def reach_every_file(self) -> None:
        rig.wait_for(lambda: all(all(writer.calls) for writer in self._writers), "every file")

    def stop(self) -> None:
        writers, self._writers = self._writers, []
        if not all([writer.stop() for writer in writers]):
            raise AssertionError(f"a writer met an unexpected error; SEGLCD_SEED={SEED}")
