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
