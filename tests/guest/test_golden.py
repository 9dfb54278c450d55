# SPDX-License-Identifier: GPL-2.0
"""The overlays in dts/, as they are, light what the real glasses' own projects light."""

import rig
from golden import GLASSES

RELEASED = rig.TOP / "tests/released/overlays"


def glasses(directory):
    return {path.stem.removeprefix("nxp-seglcd-"): path
            for path in sorted(directory.glob("nxp-seglcd-*.dtbo"))}


class Golden(rig.TestCase):
    def boot(self, name, directory=rig.DTBS):
        glass = GLASSES[name]
        self.emu.fit(f"{glass.part} {glass.address:#x}:{glass.subaddresses}")
        self.applied = self.overlay(glasses(directory)[name])
        return self.bound(glass.address)

    def check(self, name, directory):
        display = self.boot(name, directory)
        self.assertEqual(display.lit(), set())
        self.assertTrue(GLASSES[name].pictures)
        for picture in GLASSES[name].pictures:
            for text, brightness, cells in (picture.text, 1, picture.cells), ("", 0, set()):
                display.line(picture.line).show(text)
                for icon in picture.icons:
                    display.icon(icon)["brightness"] = brightness
                self.assertEqual(display.lit(), cells, picture.text)

    def check_all(self, directory):
        for name in glasses(directory):
            with self.subTest(name):
                try:
                    self.check(name, directory)
                finally:
                    self.applied.remove()

    def test_every_glass(self):
        self.assertCountEqual(glasses(rig.DTBS), GLASSES)
        self.check_all(rig.DTBS)

    def test_every_released_glass(self):
        self.assertEqual(len(glasses(RELEASED)), 6)
        self.check_all(RELEASED)

    def test_a_plus_is_the_minus_and_an_upright(self):
        for name in "tesla-4dr821b", "tm001-half-digit":
            display = self.boot(name)
            display.line().show("-1234")
            display.icon("plus-vertical")["brightness"] = 1
            both = display.lit()
            display.icon("plus-vertical")["brightness"] = 0
            self.assertLess(display.lit(), both)
            display.line().show("+1234")
            self.assertEqual(display.lit(), both, name)
            self.applied.remove()

    def test_an_apostrophe_lights_the_icon_of_its_character(self):
        for name, count in ("vim878-14seg", 8), ("pca8561-shield", 4):
            display = self.boot(name)
            for place in range(1, count + 1):
                display.line().show("8" * place + "'" + "8" * (count - place))
                self.assertEqual([n for n in range(1, count + 1)
                                  if display.icon(f"apostrophe-{n}")["brightness"] == "1"], [place])
            self.applied.remove()

    def test_a_gauge_fills_its_icons_in_order(self):
        for name, gauges in (("gauge-4plus6-units", dict(battery=4, signal=3)),
                             ("gauge-progress-wheel",
                              dict(battery=4, signal=4, wheel=12, progress=16))):
            display = self.boot(name)
            for label, steps in gauges.items():
                self.assertEqual(display.icon(label)["max_brightness"], str(steps))
                for level in range(1, steps + 1):
                    display.icon(label)["brightness"] = level
                    self.assertEqual(display.icon(f"{label}-{level}")["brightness"], "1")
                    self.assertEqual(len(display.cells()), level)
                display.icon(label)["brightness"] = 0
            self.applied.remove()

    def test_an_icon_that_is_a_segment_too_outlives_a_text(self):
        for name, icon in (("tesla-4dr821b", "plus-vertical"), ("vim878-14seg", "apostrophe-1"),
                           ("tm001-half-digit", "plus-vertical")):
            display = self.boot(name)
            display.icon(icon)["brightness"] = 1
            for text in "-1234", "-1235":
                display.line().show(text)
                self.assertEqual(display.icon(icon)["brightness"], "1", name)
            self.applied.remove()

    def test_no_released_icon_is_lost(self):
        def icons(name, directory):
            display = self.boot(name, directory)
            found = {path.name for path in display.path.glob("icons/*")}
            self.applied.remove()
            return found

        for name in glasses(RELEASED):
            self.assertLessEqual(icons(name, RELEASED), icons(name, rig.DTBS))
