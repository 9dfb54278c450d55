# SPDX-License-Identifier: GPL-2.0
"""The rules for text. A picture lists each digit's glyph and then its marks, between bars."""

import rig
from model import glyphs
from model.case import HOUR, POINT, SEVEN, GlassCase
from model.scrolling import FourDigits, ScrollCase
from model.tree import line

HALF = "b c minus"


class Characters(GlassCase):
    def setUp(self):
        super().setUp()
        self.main = self.describe(line(0, label="main", num_digits=6)).line()

    def test_short_text_is_padded_and_empty_text_clears(self):
        self.assert_shows({"8.8.8.8.8.8.": "8.|8.|8.|8.|8.|8.", "1": "1", " 1 2": "|1||2", "": "",
                           "888": "8|8|8", "\r": ""})

    def test_line_ends_and_byte_order_marks(self):
        self.assert_shows({"12,5\r": "1|2.|5", "\ufeff12,5": "1|2.|5", "\ufeff": "",
                           "1\t2\n3": "1||2||3", "1\r\n2": "1||2",
                           "\ufeff654321\r\n\r\n\n": "6|5|4|3|2|1"})
        self.main["message"] = "123456"
        self.assert_picture("1|2|3|4|5|6")

    def test_degree_and_micro_in_utf_8_and_latin_1(self):
        self.assert_shows({"21.5°C": "2|1.|5|°|C", "5µA": "5|µ|A", b"21.5\xb0C": "2|1.|5|°|C",
                           b"5\xb5A": "5|µ|A", b"\xb0\xc2\xb0\xb0": "°|°|°"})

    def test_folding(self):
        self.assert_shows({"Çàñöü": "C|a|n|o|u", "Çàñöü".encode("latin-1"): "C|a|n|o|u",
                           "c\u0327o\u0308\u0301.": "c|o.", "\u22125\u20136\u2014": "-|5|-|6|-",
                           "‘’“”": "'|'|\"|\"", "1\xa02\u202f3": "1||2||3"})

    def test_any_other_character_is_one_unknown_mark(self):
        self.assert_shows({"5€": "5|≡", "1😀2": "1|≡|2", "1½²": "1|≡|≡", "٣.５": "≡.|≡",
                           "1\x072\x7f3": "1|≡|2|≡|3", "1\x002": "1|≡|2", b"5\x80": "5|≡",
                           b"5\xe2\x82": "5|a|≡", b"\xc0\xb1": "A|≡"})

    def test_every_ascii_character_has_the_glyph_of_the_map(self):
        others = "".join(chr(code) for code in range(32, 127) if chr(code) not in ".,0123456789")
        for fourteen in False, True:
            self.describe(line(0, label="main", fourteen_segment=fourteen), part="pcf85132",
                          subaddresses=[0, 1, 2])
            font = glyphs.font(glyphs.default_map(fourteen))
            for text in others, "0123456789":
                self.lcd.line().show(text)
                lit = self.lit()
                for char, digit in zip(text, self.glass.lines["main"].digits(4)):
                    self.assertEqual({name for name in digit if digit[name] <= lit}, font[char],
                                     char)


class Punctuation(GlassCase):
    def test_no_dot_merges_with_another(self):
        self.describe_digits(*[POINT] * 4)
        self.assert_shows({"1..2": "1.| .|2", "...": " .| .| .", ".5": " .|5", "1 .": "1| .",
                           "1.2.3.4.": "1.|2.|3.|4.", "1,.2": "1.| .|2", ",5": " .|5",
                           "1:2": "1|:|2", "-1.5": "-|1.|5"})

    def test_without_points_a_dot_takes_a_digit(self):
        self.describe_digits(*[SEVEN] * 4)
        self.assert_shows({"1.5": "1|.|5", "1,5": "1|,|5", "...": ".|.|."})

    def test_a_mark_that_the_map_leaves_blank_is_still_seen(self):
        self.describe_digits(*[SEVEN] * 3)["map_seg7"] = bytes(
            value * (chr(code) not in ".,:-")
            for code, value in enumerate(glyphs.default_map(False)))
        self.assert_shows({f"1{mark}5": "1|≡|5" for mark in ".,:-"})

    def test_each_mark_finds_its_own_segment(self):
        self.describe_digits(POINT, POINT + " colon comma", POINT, POINT)
        self.assert_shows({"12.30": "1|2.|3|0", "12:30": "1|2:|3|0", "12,30": "1|2,|3|0",
                           "1,230": "1.|2|3|0", "12:.3": "1|2.:|3", "12::3": "1|2:|:|3",
                           "9:30": "|9:|3|0", "9,5": "|9,|5", "9.5": "9.|5", "12:": "1|2:"})

    def test_text_moves_to_the_only_point(self):
        main = self.describe_digits(SEVEN, SEVEN, POINT, SEVEN, SEVEN)
        for align in "left", "right":
            main["align"] = align
            self.assert_shows({"1.5": "||1.|5", "21.5": "|2|1.|5", "1.25": "||1.|2|5",
                               "1.250": "||1.|2|5", ".5": "|| .|5"})

    def test_a_minus_goes_with_its_figure(self):
        self.describe_digits(POINT + " minus", POINT, POINT + " minus")
        self.assert_shows({"-123": "1-|2|3", "-1.5": "1-.|5", "-A": "-|A", "-": "-",
                           "--1": "-|-|1", "12-3": "1|2|3-", "1-2": "1|-|2", "- 1": "-||1",
                           "\u2212888": "8-|8|8", "-.5": "-.|5"})

    def test_a_half_digit_shows_only_what_it_can(self):
        main = self.describe_digits(HALF + " dp", POINT, POINT, POINT)
        self.assert_shows({"234": "|2|3|4", "1234": "1|2|3|4", "-1234": "1-|2|3|4", "7": "|7",
                           "-234": " -|2|3|4", "-1.999": "1-.|9|9|9", ".234": " .|2|3|4",
                           " 234": "|2|3|4", "----": " -|-|-|-", "€": "|≡"})
        main["scroll_step_ms"] = 0
        self.assert_shows({"2345": "|2|3|≡", "7000": "|7|0|≡", "-2345": "|-|2|≡"})

    def test_a_half_digit_without_a_minus_never_drops_the_sign(self):
        self.describe_digits("b c", SEVEN, SEVEN)["scroll_step_ms"] = 0
        self.assert_shows({"-1": "|-|1", "-12": "|-|≡", "1.2": "1|.|2"})

    def test_align(self):
        main = self.describe_digits(*[POINT] * 4)
        main.show("1.5")
        main["align"] = "right"
        self.assert_picture("||1.|5")
        self.assert_shows({"1234": "1|2|3|4", "1.": "|||1.", "1 ": "||1|", "7\r": "|||7",
                           "°C": "||°|C", "": ""})
        main.show("7")
        main["align"] = "left"
        self.assert_picture("7")


class Pictures(GlassCase):
    def test_the_colon_never_goes_out(self):
        main = self.describe_digits(SEVEN, SEVEN + " colon", SEVEN, SEVEN)
        main.show("12:30")
        before, after = self.lit(), self.cells("1|2:|3|1")
        self.emu.control("watch")
        main.show("12:31")
        self.assertEqual(self.lit(), after)
        self.assertEqual(self.history([before, after]), [before, after])
        self.assertFalse(self.emu.cells("ever_dark") & before & after)

    def test_a_point_on_the_ninth_cell_of_1_3(self):
        for part in "pcf8533", "pca85276":
            self.describe(line(0, label="main", names="b none c a d g f e dp", num_digits=3),
                          part=part, backplanes=3)
            self.assert_shows({"888": "8|8|8"})
            figures = self.lit()
            self.emu.control("watch")
            self.assert_shows({"88.8": "8|8.|8"})
            self.assertEqual(self.lit() - figures, {(5, 2)})
            self.assert_shows({"888": "8|8|8"})
            self.assertEqual(self.emu.cells("ever_lit"), figures | {(5, 2)})
            self.assertFalse(self.emu.cells("ever_dark") & figures)

    def test_the_last_digit_of_a_chip_and_then_the_first(self):
        for chips in [0], [0, 1]:
            self.describe(part="pca85276", subaddresses=chips)
            self.assert_shows({" " * 19 + "7": "|" * 19 + "7",
                               "4" + " " * 18 + "7": "4" + "|" * 19 + "7"})


class Scrolling(ScrollCase):
    def setUp(self):
        super().setUp()
        self.main = self.describe_digits(*[POINT] * 4)
        self.main["scroll_step_ms"] = HOUR

    def test_round_and_round_with_two_blanks(self):
        self.assert_round("AbCdE", "A|b|C|d", "b|C|d|E", "C|d|E|", "d|E||", "E|||A", "||A|b",
                          "|A|b|C")

    def test_a_point_travels_with_its_character(self):
        self.assert_round(".Ab.c°C.", " .|A|b.|c", "A|b.|c|°", "b.|c|°|C.", "c|°|C.|", "°|C.||",
                          "C.||| .", "|| .|A", "| .|A|b.")

    def test_only_over_complete_digits_even_with_fewer_bytes_than_digits(self):
        self.main = self.describe_digits(HALF, SEVEN, SEVEN)
        self.main["scroll_step_ms"] = HOUR
        self.assert_round("AbC", "|A|b", "|b|C", "|C|", "", "||A")

    def test_text_that_fits_stands_still_however_many_bytes_it_has(self):
        self.main = self.describe(line(0, label="main", num_digits=4),
                                  line(1, label="timer", num_digits=1, first_output=8)).line()
        self.main["scroll_step_ms"] = self.lcd.line("timer")["scroll_step_ms"] = 10
        self.assert_shows({"\ufeff1.2.°.4.\r": "1.|2.|°.|4."})
        self.emu.control("watch")
        self.lcd.line("timer").show("23456")
        rig.wait_for(lambda: self.emu.counters()["pictures"] > 8, "the other line to scroll")
        self.assertFalse(self.emu.cells("ever_dark") & self.cells("1.|2.|°.|4."))

    def test_a_step_of_0_shows_the_start_and_the_unknown_mark(self):
        self.main["scroll_step_ms"] = 0
        self.assert_shows({"12345": "1|2|3|≡", "1.2.3.4.5": "1.|2.|3.|≡", "1234": "1|2|3|4"})
        self.main["align"] = "right"
        self.assert_shows({"98765": "9|8|7|≡"})

    def test_a_change_of_step_takes_effect_with_no_new_text(self):
        for digits, text, cut in ([POINT] * 4, "12345", "1|2|3|≡"), ([HALF, SEVEN, SEVEN], "234",
                                                                     "|2|≡"):
            self.main = self.describe_digits(*digits)
            self.main["scroll_step_ms"] = 0
            self.assert_shows({text: cut})
            self.emu.control("watch")
            self.main["scroll_step_ms"] = 10
            rig.wait_for(lambda: self.emu.counters()["pictures"] > 8, "the text to scroll")
            self.stop()
            self.main["scroll_step_ms"] = 0
            self.wait_for_picture(cut)

    def test_the_same_text_keeps_its_position_and_another_starts_afresh(self):
        text, start = "AbCdEFHJ" + "L" * 200, self.cells("A|b|C|d")
        self.main.show(text)

        def moved():
            self.main["scroll_step_ms"] = 10
            rig.wait_for(lambda: self.lit() != start, "the first step")
            return self.stop() != start

        rig.wait_for(moved)
        stopped = self.lit()
        self.lcd["ram"] = bytes(len(self.lcd.ram()))
        self.main.show(text)
        self.assertEqual(self.lit(), stopped)
        self.assert_shows({text + "C": "A|b|C|d"})

    def test_rewriting_the_text_faster_than_the_step_does_not_hold_it_back(self):
        self.main["scroll_step_ms"] = 100

        def moved():
            self.main.show("AbCdEFHJL")
            return self.lit() != self.cells("A|b|C|d")

        rig.wait_for(moved, "a step")

    def test_short_text_ends_the_scrolling(self):
        self.main["scroll_step_ms"] = 10
        self.main.show("AbCdEF")
        rig.wait_for(lambda: self.lit() not in (set(), self.cells("A|b|C|d")), "a step")
        self.assert_shows({"7": "7", "": ""})


class Pages(FourDigits):
    """test_pages.py has the rest."""

    def test_a_label_a_value_and_a_unit_in_turn(self):
        self.main["overflow"] = "page"
        self.assertEqual(self.main["overflow"], "page")
        self.assert_round("CPU -10.5°C", "C|P|U", "-|1|0.|5", "°|C")
        self.assertEqual(self.main["message"], "CPU -10.5°C")


class Banks(GlassCase):
    def test_message_reads_the_text_of_the_input_bank(self):
        main = self.describe(line(0, label="main", num_digits=4), part="pcf8533").line()
        for shown, kept in enumerate(["1111", "2222"]):
            self.lcd["mode"] = "1:2"
            main.show("1111")
            self.lcd["input_bank"] = 1
            self.assertEqual(main["message"], "")
            main.show("2222")
            for self.lcd["mode"] in "1:2", "static":
                for self.lcd["input_bank"], text in enumerate(["1111", "2222"]):
                    self.assertEqual(main["message"], text)
            self.lcd["bank"], self.lcd["input_bank"] = shown, 1 - shown
            self.lcd["mode"] = "1:4"
            self.assertEqual(main["message"], kept)
            self.assert_picture("|".join(kept))


class Limits(GlassCase):
    def setUp(self):
        super().setUp()
        self.main = self.describe(line(0, label="main", num_digits=4)).line()

    def test_the_longest_message_is_read_to_its_end(self):
        text = "1" + "\u0301" * 1023 + "2"
        self.assert_shows({text: "1|2"})
        self.main["message"] = text[:-1] + "3"
        self.assert_picture("1|3")
        self.assertEqual(self.complaints(), [])

    def test_one_byte_more(self):
        text = "1" + "\u0301" * 1023 + "23"
        self.main.show("7")
        with self.refused():
            self.main.show(text)
        self.assertEqual(self.main["message"], "7")
        self.assert_picture("7")
        self.assertEqual(len(self.log.lines("2048")), 1)

    def test_the_longest_line(self):
        self.describe(part="pcf85132", subaddresses=[0, 1, 2, 3])
        figures = self.random.choices("0123456789", k=320)
        self.assert_shows({".".join(figures): ".|".join(figures)})
