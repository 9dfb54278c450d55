# SPDX-License-Identifier: GPL-2.0
"""A whole display: what each write does to its files and to its glass."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from rig import Cells

from . import charset, glyphs, layout, overflow
from .glass import MODES, Digit, Glass, Line, cells_of, require, shapes


@dataclass(eq=False)
class LineState:
    wiring: Line
    glyph_map: bytes
    texts: list[str] = field(default_factory=lambda: ["", ""])  # one in each bank
    align: str = "left"
    overflow: str = "fit"
    step: int = 500
    blinking: frozenset[int] = frozenset()

    @property
    def banks(self) -> list[int]:
        return [bank for bank, text in enumerate(self.texts) if text]

    def pictures(self, text: str, digits: list[Digit]) -> list[layout.Picture]:
        """One, or every step of a scroll."""
        font, default = glyphs.font(self.glyph_map), self.glyph_map == glyphs.default_map(False)
        if self.wiring.fourteen or self.overflow == "scroll" and not default:
            font = font | {layout.SIGN: font["+"]}
        return overflow.Text(text, shapes(digits), font, self.align == "right", self.overflow,
                             default).pictures(bool(self.step))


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
        self.lines = {label: LineState(line, glyphs.default_map(line.fourteen))
                      for label, line in glass.lines.items()}

    @property
    def backplanes(self) -> int:
        return MODES[self.files["mode"]]

    @property
    def has_banks(self) -> bool:
        return self.glass.has_banks and self.backplanes <= 2

    def steps(self, line: LineState, bank: int) -> list[Cells]:
        """The cells of a line's text in a bank: one picture, or every step of its scroll."""
        digits = line.wiring.digits(self.backplanes)
        return [in_bank(cells_of(digits, picture), bank)
                for picture in line.pictures(line.texts[bank], digits)]

    def owned(self, line: LineState, bank: int) -> Cells:
        return in_bank(cells_of(line.wiring.digits(self.backplanes)), bank)

    def _paint(self, line: LineState, bank: int) -> None:
        self.ram = self.ram - self.owned(line, bank) | self.steps(line, bank)[0]

    def _repaint(self, line: LineState) -> None:
        for bank in line.banks:
            self._paint(line, bank)

    def show(self, label: str, message: bytes) -> None:
        line, bank = self.lines[label], int(self.files["input_bank"])
        line.texts[bank] = charset.decode(message)
        self._paint(line, bank)

    def align(self, label: str, side: str) -> None:
        require(side in ("left", "right"), "no such side")
        self.lines[label].align = side
        self._repaint(self.lines[label])

    def overflow(self, label: str, rule: str) -> None:
        require(rule in ("fit", "page", "scroll"), "no such rule")
        self.lines[label].overflow = rule
        self._repaint(self.lines[label])

    def glyph_map(self, label: str, table: bytes) -> None:
        self.lines[label].glyph_map = table
        self._repaint(self.lines[label])

    def blink_digits(self, label: str, indices: Iterable[int]) -> None:
        line = self.lines[label]
        count = len(line.wiring.digits(self.backplanes))
        require(all(index < count for index in indices), "no such digit")
        line.blinking = frozenset(indices)

    def brightness(self, name: str, level: int) -> None:
        if name in self.glass.icons:
            steps = [self.glass.icons[name]]
        else:
            steps = [{cell} for cell in self.glass.gauges[name]]
        bank = int(self.files["input_bank"])
        self.ram -= in_bank(set().union(*steps), bank)
        self.ram |= in_bank(set().union(*steps[:level]), bank)

    def write(self, name: str, value: str) -> None:
        banks = ["0", "1"] if self.has_banks else ["0"]
        number = int(value) if value.isdigit() else -1
        require({
            "mode": name == "mode" and self.glass.allows(MODES.get(value, 0)),
            "bias": value in [f"1/{divider}" for divider in self.glass.biases],
            "enable": value in ("0", "1"),
            "blink": number == 0 or 100 <= number <= 60000,
            "blink_mode": (value in ("all", "digits", "colons") or
                           value == "alternate" and "1" in banks),
            "bank": value in banks,
            "input_bank": value in banks,
            "refresh_ms": number == 0 or number >= 100,
        }[name], "not allowed")
        if name == "mode" and value != self.files["mode"]:
            self._change_mode(value)
        self.files[name] = value

    def _change_mode(self, mode: str) -> None:
        """Each bank keeps its text. If the banks go, what was on show is all that is left."""
        merge, shown = self.has_banks and MODES[mode] > 2, int(self.files["bank"])
        moving = [line for line in self.lines.values()
                  if not line.wiring.described or merge and shown]
        for line in self.lines.values():
            for bank in line.banks:
                if line in moving or merge and bank != shown:
                    self.ram -= self.owned(line, bank)
        if merge:
            for line in self.lines.values():
                line.texts = [line.texts[shown], ""]
            icons = self.glass.icon_cells()
            lit = icons & in_bank(self.ram, -shown)
            self.ram = self.ram - icons - in_bank(icons, 1) | lit
            self.files |= {"bank": "0", "input_bank": "0"}
            if self.files["blink_mode"] == "alternate":
                self.files["blink_mode"] = "all"
        self.files["mode"] = mode
        for line in moving:
            self._repaint(line)

    def _bank(self, bank: int) -> Cells:
        return {(column, row) for column, row in in_bank(self.ram, -bank)
                if 0 <= row < self.backplanes and self.files["enable"] == "1"}

    def phases(self) -> tuple[Cells, Cells]:
        """What the glass shows in the two halves of a blink."""
        bank = int(self.files["bank"])
        shown = self._bank(bank)
        if self.files["blink"] == "0":
            return shown, shown
        digits = [(digit, index in line.blinking) for line in self.lines.values()
                  for index, digit in enumerate(line.wiring.digits(self.backplanes))]
        other: dict[str, Cells] = {
            "all": set(),
            "alternate": self._bank(1 - bank),
            "digits": shown - cells_of([digit for digit, blinks in digits if blinks]),
            "colons": shown.difference(*(digit.get("colon", ()) for digit, _ in digits)),
        }
        return shown, other[self.files["blink_mode"]]
