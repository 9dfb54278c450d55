# SPDX-License-Identifier: GPL-2.0
"""Readings and times that do not fit. Pictures are written as in test_text.py."""

import re

import rig
from model import reader
from model.case import HOUR, POINT, SEVEN
from model.glyphs import bars
from model.scrolling import FourDigits
from model.tree import line


class Shortened(FourDigits):
    def test_text_that_fits_is_left_alone(self):
        self.assert_shows({" 42": "|4|2", "1.500": "1.|5|0|0", "-0.00": "-|0.|0|0",
                           "007": "0|0|7", "1:2": "1|:|2", "1,234": "1.|2|3|4", "5 V": "5||V"})

    def test_colons_become_points(self):
        self.assert_shows({"12:30": "1|2.|3|0", "1:2:3:4": "1.|2.|3.|4", "9:30": "9|:|3|0",
                           "12:3A": "1|2|:|3", "12:30:59": "1|2|:|3"})

    def test_outer_blanks_and_the_plus_go(self):
        self.assert_shows({"+1234": "1|2|3|4", "%8d" % 42: "4|2", "%-8d" % 42: "4|2",
                           "  +1.5V  ": "1.|5|V", "   -7 V": "-|7||V", "\t\t1234": "1|2|3|4"})
        self.main["align"] = "right"
        self.assert_shows({"%8d" % 42: "||4|2", "%-8d" % 42: "||4|2"})

    def test_rounded_to_the_most_decimals_that_fit(self):
        self.assert_shows({"3.14159": "3.|1|4|2", "3.14159265358": "3.|1|4|2", "1234.5": "1|2|3|5",
                           "1234.49": "1|2|3|4", "3,14159": "3.|1|4|2", "12.3449": "1|2.|3|4",
                           "  +2.71828 ": "2.|7|1|8", "1.00000": "1.|0|0|0"})

    def test_half_goes_away_from_zero(self):
        self.assert_shows({"2.0005": "2.|0|0|1", "2.0015": "2.|0|0|2", "-2.005": "-|2.|0|1",
                           "-122.5": "-|1|2|3", "\u22122.005": "-|2.|0|1"})

    def test_a_carry_may_cost_a_decimal(self):
        self.assert_shows({"9.9996": "1|0.|0|0", "999.95": "1|0|0|0", "-9.996": "-|1|0.|0",
                           "0.99999": "1.|0|0|0", ".99999": "1.|0|0|0", "99.996": "1|0|0.|0"})

    def test_zero_has_no_sign(self):
        self.assert_shows({"-0.00004": "0.|0|0|0", "-0.00000": "0.|0|0|0", "-0.005": "-|0.|0|1",
                           "-0.4°C": "0|°|C"})

    def test_the_unit_stays(self):
        self.assert_shows({"21.53°C": "2|2|°|C", "1.26 V": "1.|3||V", "3,5kWh": "4|k|W|h",
                           "1.234€": "1.|2|3|≡"})

    def test_a_number_of_any_length(self):
        self.assert_starts({"1." + "9" * 2046: "2.|0|0|0", "1.2344" + "9" * 2042: "1.|2|3|4",
                            " " * 2047 + "7": "7", "9" * 2048: "9|9|9|≡",
                            "4294967297.0": "4|2|9|≡", "18446744073709551617": "1|8|4|≡"})

    def test_what_may_be_thousands_is_never_rounded(self):
        self.assert_starts({"12,345": "1|2.|3|≡", "123,456": "1|2|3.|≡", "-1,234": "-|1.|2|≡",
                            "1,236V": "1.|2|3|6", "  +1,234": "1.|2|3|4", "1234,567": "1|2|3|5",
                            "12,3456": "1|2.|3|5", "123,45": "1|2|3.|5", "12.345": "1|2.|3|5"})

    def test_other_text_is_not_rounded(self):
        self.assert_starts({"LoAd 0.41": "L|o|A|d", "12345 6": "1|2|3|≡", "--12345": "-|-|1|≡",
                            "1.2345hPa/h": "1.|2|3|≡", "1.2345e3": "1.|2|3|≡"})

    def test_trailing_blanks_alone_make_no_figures_scroll(self):
        self.describe(line(0, label="main", num_digits=6)).line()["scroll_step_ms"] = 0
        self.assert_shows({" 09-58 ": "|0|9|-|5|8", "CH1 21    ": "C|H|1||2|1"})

    def test_a_real_point_is_better_than_a_lone_stroke_but_not_than_a_value(self):
        self.describe_digits(SEVEN, SEVEN, POINT, SEVEN)
        self.assert_shows({"9.75": "||9.|8", "-9.75": "|-|9.|8", "0.03": "0|.|0|3"})

    def test_message_reads_back_as_written(self):
        for text in "3.14159", "   +42   ", "12:30", "12345":
            self.main.show(text)
            self.assertEqual(self.main["message"], text)

    def test_a_fixed_point(self):
        self.real("thermo-hygro-fixed-point")
        self.assert_shows({"-12.5": "-|1|3", "100.0": "1|0|0", "23.456": "2|3.|4|6",
                           "-1.256": "-|1.|2|6", "1.234": "|1.|2|3"}, "temperature")

    def test_a_half_digit(self):
        self.real("tm001-half-digit")
        self.assert_shows({"250.0": "|2|5|0", "199.96": "|2|0|0", "199.94": "1|9|9.|9",
                           "-1999.4": "1-|9|9|9"})


class Marked(FourDigits):
    def test_each_edge_that_cuts_the_number(self):
        self.assert_round("12345", "1|2|3|≡", "≡|3|4|5", "≡|4|5|", "≡|5||", "≡|||≡", "||1|≡",
                          "|1|2|≡")

    def test_the_sign_is_part_of_the_number_and_the_unit_is_not(self):
        self.assert_round("-123°C", "-|1|2|3", "≡|2|3|°", "≡|3|°|C", "≡|°|C|", "°|C||", "C|||≡",
                          "||-|≡", "|-|1|≡")

    def test_a_number_after_a_label(self):
        self.assert_round("LoAd 0.45", *map(bars, [
            "LoAd", "oAd ", "Ad ≡", "d 0.≡", " 0.45", "0.45 ", "≡5  ", "≡  L", "  Lo", " LoA"]))

    def test_long_units_exponents_and_thousands(self):
        for text, pictures in {"12.345µSv/h": ["12.3≡", "≡345", "≡45µ"], "1e-05": ["1e-≡", "≡-05"],
                               "-12.5 deg C": ["-12.5", "≡2.5 "],
                               "1,234,567": ["1.23≡", "≡34.≡", "≡4.5≡", "≡567"]}.items():
            with self.subTest(text=text):
                self.assert_rewritten(text, text, *map(bars, pictures))

    def test_addresses_dates_and_times_are_no_numbers(self):
        self.assert_starts({"10.0.12.34": "1|0.|0.|1", "2026-12-24": "2|0|2|6",
                            "12:30:45": "1|2|:|3"})
        self.assert_rewritten("2026-12-24", "2026-12-24", *map(bars, ["2026", "026-", "26-1"]))

    def test_a_carry_that_does_not_fit(self):
        self.assert_starts({"9999.6": "9|9|9|≡", "-999.5": "-|9|9|≡"})

    def test_a_counter_faster_than_the_step_never_passes_for_a_tenth_of_itself(self):
        self.assert_shows({str(value): "1|2|3|≡" for value in range(12340, 12352)})

    def test_a_step_of_0(self):
        self.main["scroll_step_ms"] = 0
        self.assert_shows({"12345": "1|2|3|≡", "3.14159": "3.|1|4|2", "12:30": "1|2.|3|0",
                           "123°C": "1|2|3|≡"})

    def test_one_and_two_digits(self):
        for count, table in {1: {"12": "≡", "-1": "≡", "0.6": "1", "-0.4": "0", "9.5": "≡"},
                             2: {"123": "1|≡", "-12": "-|≡", "-1.5": "-|2", "9.96": "1|0"}}.items():
            self.describe_digits(*[POINT] * count)["scroll_step_ms"] = HOUR
            self.assert_starts(table)

    def test_a_line_that_cannot_show_the_mark_shows_no_part_of_a_number(self):
        main = self.describe_digits("b c", "b c")
        for step in 0, HOUR:
            main["scroll_step_ms"] = step
            self.assert_shows({"11": "1|1", "111": "", "-11": "", "17": ""})


class Position(FourDigits):
    """The texts are long, so that they stop in a run of equal letters however late."""

    RUN = "L" * 1000

    def scroll_into_the_run(self, text):
        self.main["scroll_step_ms"] = HOUR
        self.main.show(text)
        self.main["scroll_step_ms"] = 10
        self.wait_for_picture("L|L|L|L")
        self.stop()

    def test_new_numbers_keep_it(self):
        self.scroll_into_the_run(f"A 0.41 {self.RUN} 7")
        self.assert_shows({f"A {one} {self.RUN} {other}": "L|L|L|L"
                           for one, other in [("0.42", 7), ("0.4", 8), ("1.5", 1000), (3, "2.5")]})

    def test_any_other_change_starts_afresh(self):
        for text, picture in {f"A 2 {self.RUN}.": "A||2|", f"C 2 {self.RUN}": "C||2|",
                              f"A A {self.RUN}": "A||A|"}.items():
            self.scroll_into_the_run(f"A 1 {self.RUN}")
            self.assert_shows({text: picture})

    def test_with_overflow_scroll_a_new_number_starts_afresh(self):
        self.main["overflow"] = "scroll"
        self.scroll_into_the_run(f"A 1 {self.RUN}")
        self.assert_shows({f"A 1 {self.RUN}": "L|L|L|L", f"A 2 {self.RUN}": "A||2|"})

    def test_a_live_value_comes_into_view(self):
        """It changes more than once in each step."""
        self.main["scroll_step_ms"] = 20
        values, digits = iter(range(10 ** 6)), self.glass.lines["main"].digits(4)

        def in_view():
            self.main.show(f"LoAd 0.{next(values) % 100:02}")
            return re.search(r"0\.\d\d", reader.read(digits, self.lcd.cells()))

        rig.wait_for(in_view, "the value")

    def test_a_shorter_number_leaves_no_position_past_the_end(self):
        self.main.show("AAAAA" + "8" * 12)
        self.stop_at("≡|8|8|")
        self.main.show("AAAAA1")
        self.main["scroll_step_ms"] = 10
        self.wait_for_picture("A|A|A|1")


class OneTextARound(FourDigits):
    def test_a_label_keeps_its_own_value(self):
        self.assert_rewritten("CH1 21.5", "CH2 48.0", *map(bars, [
            "H1 ≡", "1 2≡", " 21.5", "21.5 ", "≡5  ", "≡  C", "  CH", " CH2", "CH2 ", "H2 ≡",
            "2 4≡", " 48.0"]))

    def test_a_counter_keeps_its_own_end(self):
        self.assert_rewritten("52999", "53000", *map(bars, [
            "529≡", "≡999", "≡99 ", "≡9  ", "≡  ≡", "  5≡", " 53≡", "530≡", "≡000"]))


class Overflow(FourDigits):
    def test_scroll_shortens_and_marks_nothing(self):
        self.main["overflow"] = "scroll"
        self.assert_shows({"3.14159": "3.|1|4|1", "12:30": "1|2|:|3", "%8d" % 42: "",
                           "1.5": "1.|5"})
        self.assert_round("12345", "1|2|3|4", "2|3|4|5", "3|4|5|", "4|5||", "5|||1", "||1|2",
                          "|1|2|3")

    def test_a_change_takes_effect_with_no_new_text(self):
        self.main.show("3.14159")
        for value, picture in ("scroll", "3.|1|4|1"), ("fit", "3.|1|4|2"):
            self.main["overflow"] = value
            self.assert_picture(picture)

    def test_it_starts_and_stops_the_scrolling(self):
        self.main["scroll_step_ms"] = 10
        self.main.show("3.14159")
        self.main["overflow"] = "scroll"
        self.wait_for_picture("4|1|5|9")
        self.main["overflow"] = "fit"
        self.assert_picture("3.|1|4|2")

    def test_each_line_has_its_own(self):
        lcd = self.describe(line(0, label="main", num_digits=2, names=SEVEN),
                            line(1, num_digits=2, first_output=8))
        lcd.line()["overflow"] = "scroll"
        lcd.line("line1").show("1.26")
        self.assert_picture("1.|3", "line1")


class Manual(FourDigits):
    def test_its_table(self):
        page = (rig.TOP / "Documentation/usage.rst").read_text()
        table = page.partition("On four digits with points\n")[2].partition("\n\n")[0]
        rows = re.findall(r"^``(.*?)`` +``(.*?)``", table, re.MULTILINE)
        self.assertTrue(rows)
        self.assert_starts({text: bars(shown) for text, shown in rows})
