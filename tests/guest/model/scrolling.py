# SPDX-License-Identifier: GPL-2.0
"""The base of the tests that watch a text scroll."""

import itertools
import time
from collections.abc import Callable

import rig

from .case import HOUR, GlassCase
from .tree import line


class ScrollCase(GlassCase):
    main: rig.Line
    # No picture should be shorter than the pace, which would merge it with the next.
    step_ms = 20

    def stop(self) -> rig.Cells:
        """Returns the picture at which the text stopped."""
        self.main["scroll_step_ms"] = HOUR
        return self.lit()

    def wait_for_picture(self, picture: str) -> None:
        cells = self.cells(picture)
        rig.wait_for(lambda: self.lit() == cells, picture)

    def stop_at(self, picture: str) -> None:
        """If the text is stopped too late, it goes round again."""
        cells = self.cells(picture)

        def stopped_there() -> bool:
            self.main["scroll_step_ms"] = 10
            self.wait_for_picture(picture)
            return self.stop() == cells

        rig.wait_for(lambda: self.lit() == cells or stopped_there(), f"a stop at {picture}")

    def assert_starts(self, table: dict[str, str]) -> None:
        """Each text, with no other before it to wait for, starts with its picture."""
        for text, picture in table.items():
            self.lcd.line().show("")
            self.assert_shows({text: picture})

    def assert_in_time(self, attempt: Callable[[], object], expected: object) -> None:
        """For what a busy machine can spoil, but cannot bring about."""
        deadline = time.monotonic() + 30
        while (result := attempt()) != expected and time.monotonic() < deadline:
            pass
        self.assertEqual(result, expected)

    def assert_rewritten(self, old: str, new: str, *pictures: str) -> None:
        """The new text comes while the old shows the first picture. The others follow."""
        frames = [self.cells(picture) for picture in pictures]

        def shown() -> list[object]:
            return [pictures[frames.index(cells)] if cells in frames else sorted(cells)
                    for cells, _ in itertools.groupby(self.history(frames))]

        def attempt() -> list[object]:
            self.main.show("")
            self.main.show(old)
            self.stop_at(pictures[0])
            self.emu.control("watch")
            self.main.show(new)
            self.main["scroll_step_ms"] = self.step_ms
            rig.wait_for(lambda: len(shown()) >= len(pictures), "the steps")
            self.stop()
            return shown()[:len(pictures)]

        self.assert_in_time(attempt, list(pictures))

    def assert_round(self, text: str, *pictures: str) -> None:
        self.main.show("")
        self.main.show(text)
        self.assert_goes_round(*pictures)

    def assert_goes_round(self, *pictures: str) -> None:
        """On a busy machine two steps may reach the glass as one, but most do not."""
        frames = [self.cells(picture) for picture in pictures]
        self.assert_picture(pictures[0])
        self.emu.control("watch")
        self.main["scroll_step_ms"] = self.step_ms
        steps: set[tuple[int, int]] = set()
        strays: list[rig.Cells] = []

        def seen_every_step() -> bool:
            history = [cells for cells, _ in itertools.groupby(self.history(frames))]
            self.emu.control("watch")
            order = [frames.index(cells) for cells in history if cells in frames]
            strays.extend(cells for cells in history if cells not in frames)
            steps.update(zip(order, order[1:]))
            return all((at, (at + 1) % len(frames)) in steps for at in range(len(frames)))

        rig.wait_for(seen_every_step, f"every step of {pictures}")
        self.assertIn(self.stop(), frames)
        self.assertEqual(strays, [])


class FourDigits(ScrollCase):
    """With points, and a text that waits until a test lets it move."""

    def setUp(self) -> None:
        super().setUp()
        self.main = self.describe(line(0, label="main", num_digits=4)).line()
        self.main["scroll_step_ms"] = HOUR
