# SPDX-License-Identifier: GPL-2.0
"""The base of the tests that describe a glass and read it."""

import errno
import os
import random
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import parts
import rig
from rig.board import first_address
from rig.kernel import ROUNDS, SEED

from . import glyphs, tree
from .glass import PARTS, Glass, cells_of

# The part of a test that names none
PART = os.environ.get("SEGLCD_PART", "pcf8533")
# As a scroll step, this keeps a text where it is for longer than any test runs.
HOUR = 3600 * 1000
SEVEN = "a b c d e f g"
POINT = SEVEN + " dp"


def display_node(*children: tree.Node, part: str = PART, address: int = 0,
                 **properties: Any) -> tree.Node:
    address = address or first_address(part)
    return tree.node(f"display@{address:x}", *children, compatible=parts.PARTS[part].compatible,
                     reg=address, **properties)


def real_lines() -> list[tree.Node]:
    """Those of every glass in dts/."""
    return [line for source in sorted(rig.TOP.glob("dts/nxp-seglcd-*-overlay.dts"))
            for line in tree.read_display(
                rig.DTBS / source.name.replace("-overlay.dts", ".dtbo")).children]


class GlassCase(rig.TestCase):
    """One display at a time: self.lcd is its files, self.glass what its description means."""

    def setUp(self) -> None:
        super().setUp()
        self.random = random.Random(SEED)
        self.lcd = rig.Display()
        self._applied: rig.Overlay | None = None
        self.addCleanup(self.remove)

    def remove(self) -> None:
        if self._applied:
            self._applied.remove()

    def probe(self, display: tree.Node, fit: str = "") -> bool:
        self.remove()
        if fit:
            self.emu.fit(fit)
        self.log.clear()
        self._applied = rig.Overlay(tree.overlay(display))
        self.lcd = rig.Display(display.properties["reg"])
        return self.lcd.bound

    def describe(self, *children: tree.Node, **properties: Any) -> rig.Display:
        return self.apply(display_node(*children, **properties))

    def apply(self, display: tree.Node) -> rig.Display:
        """Fit the chips that it describes, and expect a probe."""
        self.glass = Glass(display)
        chips = ",".join(map(str, self.glass.chips))
        fit = f"{self.glass.part} {display.properties['reg']:#x}:{chips}"
        self.assertTrue(self.probe(display, fit), self.log.lines())
        return self.lcd

    def describe_digits(self, *digits: str) -> rig.Line:
        """The line "main", with a digit for each list of names, as tree.wired() reads them."""
        return self.describe(tree.line(0, *tree.wired(*digits), label="main")).line()

    def real(self, name: str) -> rig.Display:
        """A glass from dts/. Of its description, self.glass has the lines."""
        self.remove()
        path = rig.DTBS / f"nxp-seglcd-{name}.dtbo"
        display = tree.read_display(path)
        given = display.properties
        chips = ",".join(map(str, given.get("subaddresses", [0])))
        self.emu.fit(f"{given['compatible'].partition(',')[2]} {given['reg']:#x}:{chips}")
        self._applied = rig.Overlay(path)
        self.lcd = self.bound(given["reg"])
        self.glass = Glass(display_node(*display.children, part="pcf85132",
                                        backplanes=given.get("backplanes", 4)))
        return self.lcd

    def complaints(self) -> list[str]:
        """The log, less the driver core's own line about a failed probe."""
        return [line for line in self.log.lines("nxp-seglcd") if "failed with error" not in line]

    def assert_refused(self, where: str, cause: str, *children: tree.Node, fit: str = "",
                       **properties: Any) -> None:
        """One line in the log names the node and matches the cause, and nothing is left."""
        with self.subTest(node=where, cause=cause):
            self.assertFalse(self.probe(display_node(*children, **properties), fit))
            self.assertEqual(len(self.complaints()), 1, self.log.lines())
            self.assertRegex(self.complaints()[0], f"{where}.*{cause}")
            self.assertLessEqual(len(self.log.lines()), 2, self.log.lines())
            self.assertFalse({"lines", "icons", "leds"} & set(os.listdir(self.lcd.path)))

    def explanation(self, name: str, value: str) -> str:
        """What the log says when a file refuses a value."""
        start = f"{self.lcd.path.name}: {name.rpartition('/')[2]}:"

        def explained() -> list[str]:
            self.log.clear()
            with self.refused():
                self.lcd[name] = value
            return self.log.lines(start)

        rig.wait_for(explained, "the log's rate limit to pass")
        [text] = self.log.lines(start)
        return text.partition(start)[2]

    def lit(self) -> rig.Cells:
        self.lcd.flush()
        return self.emu.cells()

    def history(self, expected: list[rig.Cells]) -> list[rig.Cells]:
        """What stood on the glass, less the halfway pictures that the part cannot avoid."""
        def halfway(cells: rig.Cells) -> bool:
            return PARTS[self.glass.part].by_backplane and cells not in expected and all(
                any(all(cell[1] != row for cell in cells ^ whole) for whole in expected)
                for row in range(4))

        return [cells for cells in self.emu.history(passing=False) if not halfway(cells)]

    def cells(self, picture: str, label: str = "main", backplanes: int = 0) -> rig.Cells:
        """Those of a picture, as glyphs.spell() reads it."""
        line = self.glass.lines[label]
        digits = line.digits(backplanes or self.glass.backplanes)
        font = glyphs.font(glyphs.default_map(line.fourteen))
        return cells_of(digits, glyphs.spell(picture, font, len(digits)))

    def assert_picture(self, picture: str, label: str = "main", backplanes: int = 0) -> None:
        """The glass shows this and nothing else."""
        lit = self.lit()
        digits = self.glass.lines[label].digits(backplanes or self.glass.backplanes)
        seen = "|".join(" ".join(name for name in sorted(digit) if digit[name] <= lit)
                        for digit in digits)
        self.assertTrue(lit == self.cells(picture, label, backplanes),
                        f"expected {picture!r}, but saw {seen!r}: {sorted(lit)}")

    def assert_shows(self, table: dict[str | bytes, str], label: str = "main") -> None:
        """Each text gives its picture."""
        line = self.lcd.line(label)
        for text, picture in table.items():
            with self.subTest(text=text):
                line.show(text)
                self.assert_picture(picture, label)

    @contextmanager
    def refused(self) -> Iterator[None]:
        with self.assertRaises(OSError) as caught:
            yield
        self.assertEqual(caught.exception.errno, errno.EINVAL)

    @contextmanager
    def seeded(self, what: object) -> Iterator[None]:
        """Says how to repeat a failure."""
        try:
            yield
        except (AssertionError, OSError) as error:
            raise AssertionError(f"SEGLCD_SEED={SEED} SEGLCD_ROUNDS={ROUNDS}: {what}") from error
