# SPDX-License-Identifier: GPL-2.0
"""Every picture of many moving lines, from the "ram" file.

The emulator's history would not do: the pace merges steps, and each byte sent is a picture.
So this looks several times in a step, and notes where the host held it up for longer.
"""

import os
import time
from collections.abc import Callable, Iterator
from typing import NamedTuple

import rig

STEP_MS = 10


class Frame(NamedTuple):
    image: int
    steps: int  # at least so many have passed
    breaks: int  # so often a picture may have been missed


def _bits(cells: rig.Cells, size: int) -> int:
    return int.from_bytes(rig.to_image(cells, size * 2), "big")


class Film:
    """The metronome's cells change at each step."""

    def __init__(self, lcd: rig.Display, metronome: rig.Cells) -> None:
        self._path, self._size = lcd.path / "ram", len(lcd.ram())
        self._metronome = _bits(metronome, self._size)
        self.frames: list[Frame] = []

    def shoot(self, length: int, cue: Callable[[int], None]) -> None:
        """cue() is called with each step's number, and may write."""
        steps = breaks = cued = 0
        last = 0
        with open(self._path, "rb", buffering=0) as ram:
            start = looked = time.monotonic()
            while steps < length:
                assert looked < start + 60, "the metronome stands still"
                before, looked = looked, time.monotonic()
                image = int.from_bytes(os.pread(ram.fileno(), self._size, 0), "big")
                breaks += time.monotonic() - before >= STEP_MS / 1000
                if image != last:
                    steps += bool((image ^ last) & self._metronome)
                    self.frames.append(Frame(image, steps, breaks))
                    last = image
                if cued < steps:
                    cued += 1
                    cue(cued)
                else:
                    time.sleep(STEP_MS / 5000)

    def of(self, cells: rig.Cells) -> Iterator[tuple[Frame, rig.Cells]]:
        """Each frame, with those of the cells that it has lit."""
        mask = _bits(cells, self._size)
        known: dict[int, rig.Cells] = {}
        for frame in self.frames:
            image = frame.image & mask
            if image not in known:
                known[image] = rig.to_cells(image.to_bytes(self._size, "big"))
            yield frame, known[image]
