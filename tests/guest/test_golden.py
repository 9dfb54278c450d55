# SPDX-License-Identifier: GPL-2.0
"""The overlays in dts/, as they are, light what the real glasses' own projects light."""

import rig
from golden import GLASSES


class Golden(rig.TestCase):
    def boot(self, name):
        glass = GLASSES[name]
        self.emu.fit(f"{glass.part} {glass.address:#x}:{glass.subaddresses}")
        self.overlay(rig.DTBS / f"nxp-seglcd-{name}.dtbo")
        return self.bound(glass.address)

    def check(self, name):
        display = self.boot(name)
        self.assertEqual(display.lit(), set())
        for picture in GLASSES[name].pictures:
            for text, brightness, cells in (picture.text, 1, picture.cells), ("", 0, set()):
                display.line(picture.line).show(text)
                for icon in picture.icons:
                    display.icon(icon)["brightness"] = brightness
                self.assertEqual(display.lit(), cells, picture.text)

    def test_flowmeter_triplex(self):
        self.check("flowmeter-triplex")

    def test_gauge_4plus6_units(self):
        self.check("gauge-4plus6-units")

    def test_lxd_h4235_two_chips(self):
        self.check("lxd-h4235-two-chips")

    def test_tesla_4dr821b(self):
        self.check("tesla-4dr821b")

    def test_tm001_half_digit(self):
        self.check("tm001-half-digit")

    def test_vim878_14seg(self):
        self.check("vim878-14seg")

    def test_every_glass_has_pictures_and_a_test(self):
        names = [path.stem.removeprefix("nxp-seglcd-") for path in rig.DTBS.glob("nxp-seglcd-*")]
        self.assertCountEqual(names, GLASSES)
        for name in names:
            self.assertTrue(GLASSES[name].pictures)
            self.assertIn("test_" + name.replace("-", "_"), dir(self))
