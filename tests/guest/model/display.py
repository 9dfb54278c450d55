# SPDX-License-Identifier: GPL-2.0
"""A whole display: what each write does to its files and to its glass."""

from collections.abc import Iterable
from dataclasses import dataclass

from rig import Cells

from . import charset, glyphs, layout
from .glass import MODES, Digit, Glass, Line, cells_of, require, shapes


@dataclass
class LineState:
    wiring: Line
    glyph_map: bytes
    text: str = ""
    align: str = "left"
    step: int = 500
    blinking: frozenset[int] = frozenset()
    bank: int = 0  # where its text was last drawn

    def picture(self, digits: list[Digit]) -> layout.Picture:
        """Before the first scroll step."""
        arguments = self.text, shapes(digits), glyphs.font(self.glyph_map)
        fitted = layout.fit(*arguments, right=self.align == "right")
        if fitted is not None:
            return fitted
        return layout.scroll(*arguments) if self.step else layout.cut(*arguments)


def in_bank(cells: Cells, bank: int) -> Cells:
    return {(column, row + 2 * bank) for column, row in cells}


class Display:
    """A write that the driver must refuse raises Refused, and changes nothing."""

    def __init__(self, glass: Glass) -> None:
        self.glass = glass
        self.ram: Cells = set()
        self.files = {"mode": list(MODES)[glass.backplanes - 1], "bias": f"1/{glass.bias}",
                      "enable": "1", "blink": "0", "blink_mode": "all", "bank": "0",
                      "input_bank": "0", "refresh_ms": "0"}
        self.lines = {label: LineState(line, glyphs.kernel_map(line.fourteen))
                      for label, line in glass.lines.items()}

    @property
    def backplanes(self) -> int:
        return MODES[self.files["mode"]]

    def _draw(self, owned: Cells, lit: Cells, bank: int) -> None:
        self.ram = self.ram - in_bank(owned, bank) | in_bank(lit, bank)

    def _paint(self, line: LineState, bank: int | None = None) -> None:
        digits = line.wiring.digits(self.backplanes)
        line.bank = int(self.files["input_bank"]) if bank is None else bank
        self._draw(cells_of(digits), cells_of(digits, line.picture(digits)), line.bank)

    def show(self, label: str, message: bytes) -> None:
        self.lines[label].text = charset.decode(message)
        self._paint(self.lines[label])

    def align(self, label: str, side: str) -> None:
        line = self.lines[label]
        require(side in ("left", "right"), "no such side")
        line.align = side
        if line.text:
            self._paint(line)

    def blink_digits(self, label: str, indices: Iterable[int]) -> None:
        line = self.lines[label]
        count = len(line.wiring.digits(self.backplanes))
        require(all(index < count for index in indices), "no such digit")
        line.blinking = frozenset(indices)

    def icon(self, name: str, on: bool) -> None:
        cells = self.glass.icons[name]
        self._draw(cells, cells if on else set(), int(self.files["input_bank"]))

    def write(self, name: str, value: str) -> None:
        banks = ["0", "1"] if self.backplanes <= 2 else ["0"]
        number = int(value) if value.isdigit() else -1
        require({
            "mode": self.glass.least_backplanes() <= MODES.get(value, 0) <= self.glass.backplanes,
            "bias": value in ("1/2", "1/3"),
            "enable": value in ("0", "1"),
            "blink": number == 0 or 100 <= number <= 60000,
            "blink_mode": value in ("all", "digits") or value == "alternate" and "1" in banks,
            "bank": value in banks,
            "input_bank": value in banks,
            "refresh_ms": number == 0 or number >= 100,
        }[name], "not allowed")
        if name == "mode" and value != self.files["mode"]:
            self._change_mode(value)
        self.files[name] = value

    def _change_mode(self, mode: str) -> None:
        """Text stays in its bank if it can, so that of a described line moves only if not."""
        banks = MODES[mode] <= 2
        moving = [line for line in self.lines.values()
                  if line.text and (not line.wiring.described or line.bank and not banks)]
        for line in moving:
            self._draw(cells_of(line.wiring.digits(self.backplanes)), set(), line.bank)
        self.files["mode"] = mode
        if not banks:
            self.files |= {"bank": "0", "input_bank": "0"}
            if self.files["blink_mode"] == "alternate":
                self.files["blink_mode"] = "all"
        for line in moving:
            self._paint(line, line.bank if banks else 0)

    def _bank(self, bank: int) -> Cells:
        return {(column, row) for column, row in in_bank(self.ram, -bank)
                if 0 <= row < self.backplanes and self.files["enable"] == "1"}

    def phases(self) -> tuple[Cells, Cells]:
        """What the glass shows in the two halves of a blink."""
        bank = int(self.files["bank"])
        shown = self._bank(bank)
        if self.files["blink"] == "0":
            return shown, shown
        blinking = [digit for line in self.lines.values()
                    for index, digit in enumerate(line.wiring.digits(self.backplanes))
                    if index in line.blinking]
        if self.files["blink_mode"] == "alternate":
            return shown, self._bank(1 - bank)
        return shown, shown - cells_of(blinking) if self.files["blink_mode"] == "digits" else set()
