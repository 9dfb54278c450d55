# SPDX-License-Identifier: GPL-2.0
"""The emulated chips, through debugfs. Documentation/emulator.rst explains the words."""

import errno
from typing import NamedTuple

from .image import Cells, to_cells
from .kernel import DEBUGFS, write


class Transfer(NamedTuple):
    microseconds: int
    result: int
    address: int
    data: bytes
    read: bool = False


class Emulator:
    path = DEBUGFS / "nxp-seglcd-emu"

    def _lines(self, name: str) -> list[str]:
        return (self.path / name).read_text().splitlines()

    def fit(self, chips: str) -> None:
        """Put new chips on the bus, such as "pcf8533 0x38:0,1 0x39:0"."""
        write(self.path / "fit", chips)

    def control(self, *words: str | int) -> None:
        """A command such as unplug, brown_out, rest, watch or clear."""
        write(self.path / "control", " ".join(map(str, words)))

    def configure(self, **options: int) -> None:
        for name, value in options.items():
            self.control(name, int(value))

    def fail_at(self, after_bytes: int, error: int = errno.EREMOTEIO, lands: bool = False) -> None:
        self.control("fail_at", after_bytes, error, int(lands))

    def image(self, view: str = "glass") -> bytes:
        """The view is one of: glass, glass_off, ram, ever_lit, ever_dark."""
        return (self.path / view).read_bytes()

    def cells(self, view: str = "glass") -> Cells:
        return to_cells(self.image(view))

    def counters(self) -> dict[str, int]:
        return {name: int(value) for name, value in map(str.split, self._lines("counters"))}

    @property
    def bus(self) -> int:
        return self.counters()["bus"]

    def settings(self, address: int | None = None) -> dict[str, int]:
        """Those of the chips at this address, or at the first."""
        for line in self._lines("settings"):
            pairs = (word.split("=") for word in line.split())
            values = {name: int(value, 0) for name, value in pairs}
            if address in (None, values["address"]):
                return values
        raise KeyError(address)

    def faults(self) -> list[str]:
        return self._lines("faults")

    def trace(self) -> list[Transfer]:
        transfers = []
        for line in self._lines("trace"):
            time, result, address, *data = line.replace("read", "").split()
            transfers.append(Transfer(int(time), int(result), int(address, 0),
                                      bytes.fromhex("".join(data)), "read" in line))
        return transfers

    def history(self, passing: bool = True) -> list[Cells]:
        """Every picture since "watch"; without passing, only those between transfers."""
        seen = self.counters()["pictures"]
        pictures = [line.split(maxsplit=1) for line in self._lines("history")]
        if seen > len(pictures):
            raise OverflowError(f"only {len(pictures)} of {seen} pictures were kept")
        return [to_cells(bytes.fromhex(image)) for kind, image in pictures
                if passing or kind == "stood"]
