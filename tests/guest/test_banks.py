# SPDX-License-Identifier: GPL-2.0
"""The two banks of static and 1:2, and what becomes of them in another mode."""

import itertools

import rig
from model.case import HOUR, SEVEN, GlassCase
from model.display import in_bank
from model.glass import MODES
from model.tree import digit, gauge, led, leds, line


class Banks(GlassCase):
    def test_text_goes_to_the_input_bank(self):
        for backplanes in 1, 2:
            lcd = self.describe(backplanes=backplanes)
            lcd.line().show("7")
            lcd["input_bank"] = 1
            self.assertEqual(lcd.cells(), self.cells("7"))
            lcd.line().show("12.34")
            self.assert_picture("7")
            hidden = in_bank(self.cells("1|2.|3|4"), 1)
            self.assertEqual(lcd.cells(), self.cells("7") | hidden)
            lcd["bank"] = 1
            self.assert_picture("1|2.|3|4")
            lcd["bank"] = 0
            self.assert_picture("7")

    def test_more_backplanes_reset_the_banks(self):
        lcd = self.describe()
        for mode in "1:3", "1:4":
            lcd["mode"] = "1:2"
            lcd["bank"] = lcd["input_bank"] = 1
            lcd["blink_mode"] = "alternate"
            lcd["mode"] = "static"
            files = "bank", "input_bank", "blink_mode"
            self.assertEqual([lcd[name] for name in files], ["1", "1", "alternate"])
            lcd.line().show("")
            lcd["ram"] = bytes(40)
            lcd.line().show("12.34")
            lcd["mode"] = mode
            self.assert_picture("1|2.|3|4", backplanes=MODES[mode])
            for name, value in zip(files, (1, 1, "alternate")):
                with self.refused():
                    lcd[name] = value
            self.assertEqual([lcd[name] for name in files], ["0", "0", "all"])
            lcd["bank"] = lcd["input_bank"] = 0


class ModeChange(GlassCase):
    """Each bank has a text on two lines, an icon and a level of its own."""

    TEXTS = [("8888", "8"), ("1234", "7")]
    ICONS = [(60, 0), (61, 0)]
    STEPS = [(70, 0), (71, 0), (72, 0)]
    LEVELS = [3, 1]

    def fill(self, mode, order):
        lcd = self.describe(line(0, label="main", num_digits=4),
                            line(1, digit(0, [(40 + at, 0) for at in range(7)], SEVEN)),
                            gauge(2, self.STEPS, label="bar"),
                            leds(*[led(cell, function=f"i{at}")
                                   for at, cell in enumerate(self.ICONS)]))
        lcd["mode"] = mode
        for bank in order:
            lcd["input_bank"] = bank
            lcd.line().show(self.TEXTS[bank][0])
            lcd.line("line1").show(self.TEXTS[bank][1])
            lcd.icon(f"i{bank}")["brightness"] = 1
            lcd.icon("bar")["brightness"] = self.LEVELS[bank]
        return lcd

    def contents(self, bank, mode):
        counted, described = self.TEXTS[bank]
        return {*self.cells("|".join(counted), backplanes=MODES[mode]), self.ICONS[bank],
                *self.cells(described, "line1"), *self.STEPS[:self.LEVELS[bank]]}

    def test_what_was_on_show_stays_and_the_other_bank_goes(self):
        modes = itertools.cycle([("1:2", "1:4"), ("static", "1:3"), ("1:2", "1:3")])
        for order, shown in itertools.product([(0, 1), (1, 0)], (1, 0)):
            before, after = next(modes)
            with self.subTest(before=before, after=after, written=order, shown=shown):
                lcd = self.fill(before, order)
                lcd["bank"] = shown
                self.assertEqual(self.lit(), self.contents(shown, before))
                lcd["mode"] = after
                self.assertEqual(self.lit(), self.contents(shown, after))
                self.assertEqual(lcd.cells(), self.contents(shown, after))
                self.assertEqual([lcd.icon(name)["brightness"] for name in ("i0", "i1", "bar")],
                                 [str(1 - shown), str(shown), str(self.LEVELS[shown])])

    def test_a_colon_that_is_an_icon_too_stays_as_it_was_on_show(self):
        colon = (47, 0)
        lcd = self.describe(line(0, digit(0, [(40 + at, 0) for at in range(8)], SEVEN + " colon"),
                                 label="main"), leds(led(colon, function="colon")))
        for shown, text, level in itertools.product((0, 1), ("7", "7:", ""), (0, 1)):
            with self.subTest(shown=shown, text=text, level=level):
                lcd["mode"] = "1:2"
                for bank, message, brightness in (1 - shown, "8", 1 - level), (shown, text, level):
                    lcd["bank"] = lcd["input_bank"] = bank
                    lcd.line().show(message)
                    lcd.icon("colon")["brightness"] = brightness
                lcd["mode"] = "1:4"
                self.assertEqual(lcd.cells(), self.cells(text[:1]) | set([colon][:level]))

    def test_a_point_that_a_scroll_has_lit_does_not_stay_as_an_icon(self):
        lcd = self.describe(line(0, digit(0, [(40 + at, 0) for at in range(8)], SEVEN + " dp"),
                                 label="main"), leds(led((47, 0), function="point")))
        lcd["mode"] = "1:2"
        lcd["bank"] = lcd["input_bank"] = 1
        lcd.line().show("Ab.")
        stepped = in_bank(self.cells("b."), 1)

        def stands_on_the_point():
            lcd.line()["scroll_step_ms"] = 10
            rig.wait_for(lambda: lcd.cells() == stepped, "a step")
            lcd.line()["scroll_step_ms"] = HOUR
            return lcd.cells() == stepped

        rig.wait_for(stands_on_the_point, "the scroll to stop there")
        lcd["mode"] = "1:4"
        self.assertIn(lcd.cells(), [self.cells("A"), self.cells("b.")])

    def test_between_static_and_1_2_each_bank_keeps_its_own(self):
        lcd = self.fill("1:2", (0, 1))
        for mode in "static", "1:2":
            lcd["mode"] = mode
            self.assertEqual(lcd.cells(),
                             self.contents(0, mode) | in_bank(self.contents(1, mode), 1), mode)

    def test_text_that_went_does_not_come_back(self):
        lcd = self.describe(line(0, label="main", num_digits=4))
        lcd["mode"] = "1:2"
        lcd["input_bank"] = 1
        lcd.line()["scroll_step_ms"] = 10
        lcd.line().show("ABCDEF")
        lcd["mode"] = "1:4"
        lcd.line()["align"] = "right"
        lcd.line()["scroll_step_ms"] = 0
        self.assertEqual(self.lit(), set())
        lcd["mode"] = "1:2"
        self.assertEqual(lcd.cells(), set())


class Overlap(GlassCase):
    """With fewer backplanes, a counted line takes more outputs."""

    def beside(self, *others, **properties):
        lcd = self.describe(line(0, label="main", num_digits=4, **properties), *others)
        lcd.line().show("1234")
        return lcd

    def assert_modes(self, allowed):
        """The others are refused, and change nothing."""
        for mode in MODES:
            before = self.lcd["mode"], self.lcd.ram()
            with self.subTest(mode=mode):
                if mode in allowed:
                    self.lcd["mode"] = mode
                    continue
                with self.refused():
                    self.lcd["mode"] = mode
                self.assertEqual((self.lcd["mode"], self.lcd.ram()), before)

    def test_two_counted_lines(self):
        self.beside(line(1, label="unit", num_digits=4, first_output=8)).line("unit").show("5678")
        self.assertEqual(self.explanation("mode", "1:2"),
                         ' in 1:2, line "main" would overlap "unit"')
        self.assert_modes(["1:4"])
        self.assertEqual(self.lit(), self.cells("1|2|3|4") | self.cells("5|6|7|8", "unit"))

    def test_the_modes_that_are_offered_leave_such_ones_out(self):
        self.beside(line(1, num_digits=4, first_output=16))
        self.assertIn("one of 1:2, 1:3, 1:4 (", self.explanation("mode", "1:5"))
        self.assert_modes(["1:2", "1:3", "1:4"])

    def test_a_described_digit_an_icon_and_a_gauge(self):
        for other in (line(1, digit(0, [(15, 0)], "g")), leds(led((70, 0), (15, 1), function="x")),
                      gauge(1, [(70, 0), (15, 0)])):
            self.beside(other)
            self.assert_modes(["1:3", "1:4"])

    def test_a_cell_that_the_digits_skip_is_free(self):
        self.beside(leds(led((11, 2), function="x")))
        self.assert_modes(["1:3", "1:4"])

    def test_lines_that_overlap_as_described_bind_and_keep_their_mode(self):
        self.beside(line(1, num_digits=1, first_output=7), leds(led((0, 0), function="x")))
        self.assert_modes(["1:4"])
        self.assert_picture("1|2|3|4")

    def test_described_cells_may_be_shared_in_every_mode(self):
        self.beside(line(1, digit(0, [(70, 0)], "g")), line(2, digit(0, [(70, 0)], "g")),
                    leds(led((70, 0), function="x")))
        self.assert_modes(MODES)


class Scrolling(GlassCase):
    def setUp(self):
        super().setUp()
        self.main = self.describe(line(0, label="main", num_digits=4), backplanes=2).line()

    def bank(self, bank):
        return in_bank({cell for cell in self.lcd.cells() if cell[1] // 2 == bank}, -bank)

    def test_a_line_goes_on_in_the_bank_that_its_text_was_written_to(self):
        for bank in 0, 1:
            with self.subTest(bank=bank):
                self.lcd.unbind()
                self.lcd.bind()
                self.lcd["bank"] = self.lcd["input_bank"] = bank
                self.main["scroll_step_ms"] = HOUR
                self.main.show("AbCdEF")
                self.lcd["input_bank"] = 1 - bank
                self.main["scroll_step_ms"] = 10

                def moved():
                    self.assertEqual(self.bank(1 - bank), set())
                    return self.lit() == self.cells("C|d|E|F")

                rig.wait_for(moved, "two steps")
                self.main["scroll_step_ms"] = 0
                rig.wait_for(lambda: self.lit() == self.cells("A|b|C|≡"), "the text to stop")
                self.assertEqual(self.bank(1 - bank), set())

    def test_a_new_number_goes_to_the_input_bank(self):
        self.main["scroll_step_ms"] = HOUR
        self.main.show("A 1 bCd")
        self.lcd["input_bank"] = 1
        self.main.show("A 2 bCd")
        self.assertEqual([self.bank(0), self.bank(1)], [self.cells("A||1|"), self.cells("A||2|")])
