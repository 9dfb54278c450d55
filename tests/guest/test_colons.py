# SPDX-License-Identifier: GPL-2.0
"""blink_mode "colons". kunit/blink-test.c has the other kinds of blinking."""

import itertools

import rig
from model.case import SEVEN, GlassCase
from model.tree import digit, led, leds, line

# A colon with a cell for each dot, and another on a counted line
DOTS, OTHER = {(8, 0), (9, 0)}, {(27, 0)}


class Colons(GlassCase):
    def clock(self, backplanes, part="pcf8533"):
        first = digit(0, [(at, 0) for at in range(10)], SEVEN + " dp colon colon")
        lcd = self.describe(line(0, first, digit(1, [(at, 0) for at in range(10, 17)], SEVEN),
                                 label="main"),
                            line(1, names="colon b c", num_digits=1, first_output=27),
                            leds(led((35, 0), function="bell")), backplanes=backplanes, part=part)
        lcd.line().show("1.:2")
        lcd.line()["blink_digits"] = "1"
        lcd.line("line1").show("1:")
        lcd.icon("bell")["brightness"] = 1
        lcd["blink_mode"] = "colons"
        self.assertLess(DOTS | OTHER, self.lit())
        return self.lit()

    def phases(self):
        return self.lit(), self.emu.cells("glass_off")

    def test_in_static_and_1_2_the_chip_does_it(self):
        for backplanes in 1, 2:
            lit = self.clock(backplanes)
            self.lcd["blink"] = 1000
            self.assertEqual(self.phases(), (lit, lit - DOTS - OTHER))
            self.assertEqual(self.lcd.cells(), lit)

            self.lcd.line().show("78")
            on, off = self.phases()
            self.assertEqual((on - off, off - on), (OTHER, set()))
            self.assertLess(self.cells("7|8"), off)

    def test_elsewhere_the_driver_does(self):
        for backplanes, part in (4, "pcf8533"), (3, "pca85276"), (1, "pce85133aug"):
            lit = self.clock(backplanes, part)
            self.emu.control("watch")
            self.lcd["blink"] = 100
            rig.wait_for(lambda: self.emu.history().count(lit - DOTS - OTHER) > 1, "two blinks")
            self.lcd["blink"] = 0
            self.assertEqual(self.phases(), (lit, lit))
            self.assertEqual(self.emu.cells("ever_dark") & lit, DOTS | OTHER)
            self.assertEqual(self.emu.cells("ever_lit"), lit)

    def test_to_and_from_digits(self):
        lit = self.clock(2)
        self.lcd["blink"] = 1000
        dark = {"digits": self.cells("|2"), "colons": DOTS | OTHER}
        for mode in itertools.islice(itertools.cycle(dark), 3):
            self.lcd["blink_mode"] = mode
            self.assertEqual(self.phases(), (lit, lit - dark[mode]), mode)

    def test_a_counted_colon_moves_with_the_mode(self):
        lcd = self.describe(line(0, label="main", names="b c colon", num_digits=1), backplanes=2)
        lcd.line().show("1:")
        lcd["blink_mode"], lcd["blink"] = "colons", 1000
        for mode, colon in ("static", (2, 0)), ("1:2", (1, 0)):
            lcd["mode"] = mode
            on, off = self.phases()
            self.assertEqual(on ^ off, {colon}, mode)

    def test_a_glass_without_a_colon_stands_still(self):
        lcd = self.describe(backplanes=2)
        lcd.line().show("12:30")
        lcd["blink_mode"], lcd["blink"] = "colons", 1000
        self.assertEqual(self.phases(), (self.cells("1|2|:|3|0"),) * 2)
