# SPDX-License-Identifier: GPL-2.0
"""The base of the tests that watch a text scroll."""

import itertools

import rig

from .case import HOUR, GlassCase


class ScrollCase(GlassCase):
    main: rig.Line

    def stop(self) -> rig.Cells:
        """Returns the picture at which the text stopped."""
        self.main["scroll_step_ms"] = HOUR
        return self.lit()

    def wait_for_picture(self, picture: str) -> None:
        cells = self.cells(picture)
        rig.wait_for(lambda: self.lit() == cells, picture)

    def assert_round(self, text: str, *pictures: str) -> None:
        """On a busy machine two steps may reach the glass as one, but most do not."""
        frames = [self.cells(picture) for picture in pictures]
        self.main.show(text)
        self.assert_picture(pictures[0])
        self.emu.control("watch")
        self.main["scroll_step_ms"] = 10
        steps: set[tuple[int, int]] = set()
        strays: list[rig.Cells] = []

        def seen_every_step() -> bool:
            history = [cells for cells, _ in itertools.groupby(self.history(frames))]
            self.emu.control("watch")
            order = [frames.index(cells) for cells in history if cells in frames]
            strays.extend(cells for cells in history if cells not in frames)
            steps.update(zip(order, order[1:]))
            return all((at, (at + 1) % len(frames)) in steps for at in range(len(frames)))

        rig.wait_for(seen_every_step, f"every step of {text!r}")
        self.assertIn(self.stop(), frames)
        self.assertEqual(strays, [])
