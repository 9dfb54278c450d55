# SPDX-License-Identifier: GPL-2.0
"""What a description means, or why it cannot be right."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import parts
from rig import Cell, Cells

from .glyphs import FOURTEEN_NAMES, MARK_NAMES, Segments, segments
from .tree import Node, line


class Part(NamedTuple):
    outputs: int
    subaddresses: int = 1
    banks: bool = False
    least_backplanes: int = 1
    # Its RAM is a backplane after another, so that a digit may take a transfer for each.
    by_backplane: bool = False
    biases: tuple[int, ...] = (2, 3)


TRAITS: list[tuple[str, dict[str, Any]]] = [
    ("pce85133aug", dict(banks=True)),
    ("pcf85132 pca85276", dict(banks=True, subaddresses=4)),
    ("pcf8533", dict(banks=True, subaddresses=8)),
    ("pcf8553 pcf8551 pca8561", dict(by_backplane=True)),
    ("bu9796 bu9792 ht16c22", dict(least_backplanes=4)),
    ("ht16c21 ht16c23 ht16c24", dict(least_backplanes=4, biases=(3,))),
]
PARTS = {name: Part(parts.PARTS[name].outputs, **traits)
         for names, traits in TRAITS for name in names.split()}
MODES = {"static": 1, "1:2": 2, "1:3": 3, "1:4": 4}
# The data sheets' figure of the filling order, by backplanes
REFERENCE = {1: "c b a f g e d dp", 2: "a b f g e c d dp", 3: "b dp c a d g f e none",
             4: "a c b dp f e g d"}
FOURTEEN = " ".join(FOURTEEN_NAMES) + " dp none"
HALVES = {"a1": "a", "a2": "a", "d1": "d", "d2": "d"}
SEVEN_NAMES = {*"abcdefg", *HALVES, *MARK_NAMES.values(), "none"}
NAMES = SEVEN_NAMES | {*FOURTEEN_NAMES}
COUNTED = {"num_digits", "first_output", "fourteen_segment", "right_to_left"}
MAX_LINES, MAX_DIGITS, MAX_ICONS, MAX_NAME = 32, 128, 512, 40
MAX_GAUGES, MAX_STEPS = 32, 128

Digit = dict[str, Cells]


class Refused(Exception):
    """The probe must fail, or the write."""


def require(condition: object, cause: str) -> None:
    if not condition:
        raise Refused(cause)


def wire(names: list[str], cells: Iterable[Cell]) -> Digit:
    digit: Digit = {}
    for name, cell in zip(names, cells):
        for segment in segments(HALVES.get(name, name)) - {"none"}:
            digit.setdefault(segment, set()).add(cell)
    return digit


def cells_of(digits: list[Digit], picture: Iterable[Iterable[str]] | None = None) -> Cells:
    """Those that a picture lights, or all."""
    return {cell for digit, lit in zip(digits, digits if picture is None else picture)
            for name in lit for cell in digit[name]}


def shapes(digits: list[Digit]) -> list[Segments]:
    return [frozenset(digit) for digit in digits]


@dataclass
class Line:
    width: int
    fourteen: bool
    described: list[Digit] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    first: int = 0
    count: int | None = None
    right_to_left: bool = False

    def digits(self, backplanes: int) -> list[Digit]:
        if self.described:
            return self.described
        names = self.names or (FOURTEEN if self.fourteen else REFERENCE[backplanes]).split()
        cells = [(column, row) for column in range(self.first, self.width)
                 for row in range(backplanes)]
        last = max((index for index, name in enumerate(names) if name != "none"), default=0)
        digits = [wire(names, cells[at:at + len(names)])
                  for at in range(0, len(cells) - last, len(names))[:self.count]]
        return digits[::-1] if self.right_to_left else digits


class Glass:
    def __init__(self, display: Node) -> None:
        given = display.properties
        self.part = given["compatible"].partition(",")[2]
        outputs, limit, self.has_banks, least, _, self.biases = PARTS[self.part]
        self.backplanes: int = given.get("backplanes", 4)
        self.bias = given.get("bias_divider", 3)
        self.chips = given.get("subaddresses", [0])
        self.width = outputs * len(self.chips)
        self.lines: dict[str, Line] = {}
        self.icons: dict[str, Cells] = {}
        self.gauges: dict[str, list[Cell]] = {}
        require(least <= self.backplanes <= 4, "backplanes")
        require(self.bias in self.biases, "bias")
        require(self.chips == sorted(set(self.chips)) and self.chips[-1] < limit, "subaddresses")

        children = display.children or [line(0, label="main")]
        numbered = self._in_order([child for child in children if child.name != "leds"],
                                  MAX_LINES + MAX_GAUGES)
        for child in numbered:
            if child.name.startswith("gauge"):
                self._add_gauge(child)
                continue
            label = child.properties.get("label", f"line{child.properties['reg']}")
            self._check_name(label, self.lines)
            self.lines[label] = self._line(child)
        for icon in (icon for child in children if child.name == "leds" for icon in child.children):
            self._add_icon(icon)
        require(len(self.lines) <= MAX_LINES, "too many lines")
        require(len(self.gauges) <= MAX_GAUGES, "too many gauges")
        require(len(self.icons) <= MAX_ICONS, "too many icons")

    @staticmethod
    def _in_order(nodes: list[Node], limit: int) -> list[Node]:
        regs = {each.properties.get("reg") for each in nodes} - {None}
        require(len(regs) == len(nodes) <= limit, "too many nodes, or no reg of their own")
        return sorted(nodes, key=lambda each: int(each.properties["reg"]))

    @staticmethod
    def _check_name(name: str, taken: Iterable[str]) -> None:
        require(0 < len(name.encode()) <= MAX_NAME and "/" not in name, "no file name")
        require(name not in (".", "..", *taken), "name taken")

    def _check_cells(self, cells: list[Cell]) -> None:
        require(cells and all(len(cell) == 2 for cell in cells), "no cells")
        require(all(column < self.width and row < self.backplanes for column, row in cells),
                "a cell outside")

    def _line(self, node: Node) -> Line:
        given = node.properties
        names = given.get("segment_names", [])
        require(NAMES.issuperset(names), "unknown segment")
        if node.children:
            return self._described_line(node, names)
        fourteen = not SEVEN_NAMES.issuperset(names) if names else "fourteen_segment" in given
        counted = Line(self.width, fourteen, names=names, first=given.get("first_output", 0),
                       count=given.get("num_digits"), right_to_left="right_to_left" in given)
        digits = counted.digits(self.backplanes)
        require(digits and counted.count in (None, len(digits)), "digits do not fit")
        require(digits[0], "a digit with no segment")
        return counted

    def _described_line(self, node: Node, line_names: list[str]) -> Line:
        require(COUNTED.isdisjoint(node.properties), "both counted and described")
        described = Line(self.width, fourteen=False)
        for child in self._in_order(node.children, MAX_DIGITS):
            names = child.properties.get("segment_names", line_names)
            cells = child.properties.get("segments", [])
            require(NAMES.issuperset(names), "unknown segment")
            require(len(names) == len(cells), "lists of unequal length")
            self._check_cells([cell for name, cell in zip(names, cells) if name != "none"])
            described.fourteen |= not SEVEN_NAMES.issuperset(names)
            described.described.append(wire(names, cells))
        return described

    def _add_gauge(self, node: Node) -> None:
        given = node.properties
        name, cells = given.get("label", f"gauge{given['reg']}"), given.get("segments", [])
        self._check_name(name, self.gauges)
        self._check_cells(cells)
        require(len(set(cells)) == len(cells) <= MAX_STEPS, "too many steps, or a cell twice")
        self.gauges[name] = cells

    def _add_icon(self, node: Node) -> None:
        given = node.properties
        require("function" in given or "label" in given, "no name")
        name = given.get("function", given.get("label"))
        if "function_enumerator" in given:
            name += f"-{given['function_enumerator']}"
        self._check_name(name, [*self.icons, *self.gauges])
        self._check_cells(given.get("reg", []))
        self.icons[name] = set(given["reg"])

    def icon_cells(self) -> Cells:
        """Those of gauges too."""
        return set().union(*self.icons.values(), *self.gauges.values())

    def allows(self, backplanes: int) -> bool:
        """With fewer than described, no cell may be lost, and no counted line run into any."""
        fixed = self.icon_cells().union(*(cells_of(each.described) for each in self.lines.values()))
        least = max([PARTS[self.part].least_backplanes, *(row + 1 for _, row in fixed)])
        if not least <= backplanes < self.backplanes:
            return backplanes == self.backplanes
        counted = [cells_of(each.digits(backplanes))
                   for each in self.lines.values() if not each.described]
        return len(fixed.union(*counted)) == len(fixed) + sum(map(len, counted))
