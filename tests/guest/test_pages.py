# SPDX-License-Identifier: GPL-2.0
"""overflow "page". Pictures are written as in the manual."""

import time

import rig
from model.case import HOUR
from model.glyphs import bars
from model.scrolling import FourDigits
from model.tree import line


class PageCase(FourDigits):
    step_ms = 10

    def setUp(self):
        super().setUp()
        self.main["overflow"] = "page"

    def describe_line(self, digits=4, **properties):
        self.main = self.describe(line(0, label="main", num_digits=digits), **properties).line()
        self.main["scroll_step_ms"], self.main["overflow"] = HOUR, "page"

    def assert_pages(self, table):
        for text, pages in table.items():
            with self.subTest(text=text):
                self.assert_round(text, *map(bars, pages))


class Parting(PageCase):
    def test_a_text_that_fits_is_shown_as_under_fit(self):
        self.assert_shows({"12.34": "1|2.|3|4", " 1 2": "|1||2", "3.14159": "3.|1|4|2",
                           "21.53°C": "2|2|°|C", "12:30": "1|2.|3|0", "-0.00004": "0.|0|0|0",
                           "": ""})

    def test_a_word_is_fitted_as_a_text_of_its_own(self):
        self.assert_pages({"1013.25 hPa": ["1013", "hPa"], "CPU 48.3°C": ["CPU", "48°C"],
                           "21.5°C 45%": ["22°C", "45%"]})

    def test_a_page_has_as_many_words_as_fit(self):
        self.assert_pages({"  A 1 b 2.5   C  ": ["A 1", "b 2.5", "C"]})

    def test_a_word_is_parted_at_a_number(self):
        self.assert_pages({"-10.5°C": ["-10.5", "°C"], "Err1234": ["Err", "1234"]})

    def test_no_number_is_rounded_to_zero_for_its_unit(self):
        self.assert_pages({"0.123uSv": ["0.123", "uśv"]})

    def test_a_word_is_parted_after_punctuation(self):
        self.assert_pages({"192.168.1.33": ["192.", "168.1.", "33"],
                           "Ab-Cd/EF:HL": ["Ab-", "Cd/", "EF:", "HL"]})

    def test_what_is_too_long_even_then_scrolls_through_once(self):
        self.step_ms = FourDigits.step_ms
        self.assert_pages({"t 123456 A": ["t", "123≡", "≡34≡", "≡456", "A"]})


class Settings(PageCase):
    def test_align_places_each_page(self):
        self.main["align"] = "right"
        self.assert_pages({"CPU 7 rpm": [" CPU", "   7", " rpm"]})

    def test_a_step_of_0_cuts_the_text_as_under_fit(self):
        self.main["scroll_step_ms"] = 0
        self.assert_shows({"-10.5°C": "-|1|0.|≡", "CPU 48.3°C": "C|P|U|≡", "3.14159": "3.|1|4|2"})

    def test_a_change_of_rule_takes_effect_with_no_new_text(self):
        self.main.show("t 1013")
        for self.main["overflow"], picture in ("fit", "t 1≡"), ("page", "t"), ("scroll", "t 10"):
            self.assert_picture(bars(picture))

    def test_a_figure_stands_for_four_steps_and_any_other_page_for_two(self):
        step, pages = 0.06, [self.cells(bars(page)) for page in ("CPU", "48°C")]

        def steps():
            self.main.show("")
            times = [time.monotonic()]
            self.main.show("CPU 48.3°C")
            for page in pages[1], pages[0]:
                rig.wait_for(lambda: self.lcd.cells() == page, "the next page")
                times.append(time.monotonic())
            # The guest's timers are up to 10 ms late at each step.
            return [int((end - start) / step + 0.2) for start, end in zip(times, times[1:])]

        self.main["scroll_step_ms"] = round(1000 * step)
        self.assert_in_time(steps, [2, 4])

    def test_one_round_shows_one_text(self):
        self.assert_rewritten("CH1 21.5", "CH2 48.0", *map(bars, ["CH1", "21.5", "CH2", "48.0"]))

    def test_any_other_text_starts_at_once(self):
        self.main.show("CH1 21.5")
        self.stop_at("2|1.|5")
        self.assert_shows({"CPU 48.0": "C|P|U"})


class Display(PageCase):
    PAGES = [["CPU", "48°C"], ["-10.5", "°C"]]

    def test_each_bank_turns_its_own_pages(self):
        self.describe_line(part="pcf8533", backplanes=2)
        for self.lcd["input_bank"], text in enumerate(["CPU 48.3°C", "-10.5°C"]):
            self.main.show(text)
        for bank, pages in enumerate(self.PAGES):
            self.lcd["bank"] = bank
            self.stop_at(bars(pages[0]))
            self.assert_goes_round(*map(bars, pages))

    def test_digits_blink_on_every_page(self):
        """In 1:2 the chip does it, and in 1:4 the driver."""
        for backplanes, period in (2, 1000), (4, 100):
            self.describe_line(part="pcf8533", backplanes=backplanes)
            self.main.show("CPU 48.3°C")
            self.main["blink_digits"], self.lcd["blink_mode"] = "0-1", "digits"
            self.lcd["blink"] = period
            phases = {frozenset(self.cells(bars(page)))
                      for page in ("CPU", "  U", "48°C", "  °C")}
            seen = set()

            def all_seen():
                self.main["scroll_step_ms"] = 10
                time.sleep(self.random.uniform(0.02, 0.08))
                self.stop()
                seen.update(map(frozenset, [self.lit(), self.emu.cells("glass_off")]))
                return seen >= phases

            rig.wait_for(all_seen, "both phases of both pages")
            self.assertEqual(seen, phases)
