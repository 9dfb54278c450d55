# SPDX-License-Identifier: GPL-2.0
"""Letters that must not pass for figures, signs with segments of their own, and tied strokes."""

from model import glyphs, reader
from model.case import HOUR, POINT, SEVEN, GlassCase
from model.glass import cells_of
from model.awkward import WIDE
from model.tree import led, leds, line, wired


class StrokeCase(GlassCase):
    def assert_strokes(self, table):
        """Each text lights these segments: "b c|a g" is two digits."""
        digits = self.glass.lines["main"].digits(self.glass.backplanes)
        for text, picture in table.items():
            with self.subTest(text=text):
                self.lcd.line().show(text)
                self.assertEqual(self.lit(),
                                 cells_of(digits, map(glyphs.segments, picture.split("|"))))


class Letters(StrokeCase):
    def setUp(self):
        super().setUp()
        self.main = self.describe(line(0, label="main", num_digits=4)).line()

    def test_those_that_differ_from_the_kernels(self):
        self.assert_strokes({"B": "c d e f g", "D": "b c d e g", "Q": "a b c f g", "R": "e g",
                             "Y": "b c d f g", "G": "a c d e f", "g": "a c d e f", "?": "a b e g",
                             "$": "a d g", "&": "a d g"})

    def test_words(self):
        self.assert_shows({"1B2D": "1|b|2|d", "ERR1": "E|r|r|1"})
        self.assert_strokes({"GOOD": "a c d e f|a b c d e f|a b c d e f|b c d e g"})

    def test_only_those_that_the_manual_names_look_like_figures(self):
        digit, alike = self.glass.lines["main"].digits(4)[0], {}
        for char in map(chr, range(33, 127)):
            self.main.show(char)
            seen = reader.read_digit(digit, self.lcd.cells())
            if seen[-1].isdigit() and seen != char:
                alike[char] = seen
        self.assertEqual(alike, {"I": "1", "O": "0", "S": "5", "s": "5", "Z": "2", "z": "2",
                                 "|": "1", "!": "1", "+": "-1"})

    def test_beside_figures_they_take_other_shapes(self):
        self.assert_strokes({"5s": "a c d f g|a c d f", "S5": "a c d f|a c d f g",
                             "1z": "b c|a b d e", "Z1": "a b d e|b c"})
        self.assert_shows({"50Hz": "5|0|H|ź", "CO2": "C|o|2", "I1": "i|1", "5 S": "5||ś",
                           "SO 1": "ś|o||1", "1!": "1|≡", "1 |": "1||≡", "1+": "1|≡",
                           "1+1": "1|≡|1"})

    def test_a_word_that_cannot_pass_for_a_number_keeps_them(self):
        self.main = self.describe(line(0, label="main", num_digits=6)).line()
        self.assert_shows({"StOP": "5|t|0|P", "OFF": "0|F|F", "SEt 1": "5|E|t||1", "SOS": "5|0|5",
                           "OFF 1s": "0|F|F||1|ś"})

    def test_other_maps_and_rules_keep_them(self):
        self.main["overflow"] = "scroll"
        self.assert_shows({"5s": "5|5", "1!": "1|!"})
        self.main["overflow"] = "fit"
        self.assert_picture("1|≡")
        self.main["map_seg7"] = glyphs.kernel_map(False)
        self.assert_shows({"5s": "5|5", "50Hz": "5|0|H|2", "1!": "1|!"})
        self.describe(line(0, label="main", num_digits=4, fourteen_segment=True))
        self.assert_shows({"5SZI": "5|S|Z|I"})

    def test_a_map_that_a_user_writes_is_taken_as_it_is(self):
        self.main["map_seg7"] = glyphs.kernel_map(False)
        self.assertEqual((self.main.path / "map_seg7").read_bytes(), glyphs.kernel_map(False))
        self.assert_shows({"1B2D": "1|8|2|0", "GY$&": "9|4|5|6"})


class Signs(StrokeCase):
    def test_a_plus_without_a_segment_is_a_blank_where_a_minus_would_be(self):
        self.describe_digits(*[POINT] * 4)
        self.assert_shows({"+5": "|5", "+1.5": "|1.|5", "+.5": " .|5", "A +5": "A|||5"})
        self.describe_digits(POINT + " minus", POINT, POINT)
        self.assert_shows({"+5": "5", "+123": "1|2|3"})

    def test_a_plus_that_starts_no_number_keeps_its_glyph(self):
        self.describe_digits(*[POINT] * 4)
        self.assert_strokes({"+": "b c g", "A+": "a b c e f g|b c g"})

    def test_fourteen_segments_have_a_plus(self):
        self.describe(line(0, label="main", num_digits=2, fourteen_segment=True))
        self.assert_strokes({"+1": "g i l|b c j"})

    def test_a_plus_of_its_own(self):
        self.describe_digits(POINT + " plus minus", POINT, POINT + " plus")
        self.assert_shows({"+123": "1+|2|3", "-123": "1-|2|3", "123": "1|2|3", "12+3": "1|2|3+",
                           "+1.5": "1+.|5"})

    def test_a_plus_that_shares_its_bar_with_the_minus(self):
        self.describe_digits("minus=plus plus b c", SEVEN)
        bar, upright = (0, 0), (0, 1)
        for text, sign in {"+12": {bar, upright}, "-12": {bar}, "12": set()}.items():
            self.lcd.line().show(text)
            self.assertEqual(self.lit(), self.cells("1|2") | sign, text)

    def test_a_sign_that_is_an_icon_too_is_cleared_only_if_text_lit_it(self):
        lcd = self.describe(line(0, *wired("plus " + SEVEN), label="main"),
                            leds(led((0, 0), function="plus")))
        self.assert_shows({"+5": "5+", "5": "5"})
        lcd.icon("plus")["brightness"] = 1
        self.assert_shows({"6": "6+", "7": "7+"})

    def test_a_point_is_not_lost_in_a_colon_that_shares_its_cell(self):
        self.describe_digits(*[SEVEN + " dp=colon colon"] * 4)
        self.assert_shows({"t:.8": "t:| .|8"})

    def test_apostrophe_and_degree(self):
        self.describe_digits(POINT + " apostrophe", POINT + " degree", POINT)
        self.assert_shows({"5'11": "5'|1|1", "21°C": "2|1°|C", "1’2°3": "1'|2°|3",
                           "1.'2.°": "1.'|2.°", "123": "1|2|3", "5°C": "|5°|C", "1''": "1'|'",
                           "12°°": "1|2°|°", "12'": "1|2|'", "°": "| °", "21.6°C": "2|2°|C"})

    def test_they_work_on_a_counted_line(self):
        self.describe(line(0, label="main", num_digits=2, names=SEVEN + " plus apostrophe degree"))
        self.assert_shows({"+1'+2°": "1+'|2+°"})
        self.assertTrue((self.lcd.line().path / "map_seg7").exists())


class Tied(StrokeCase):
    def test_one_cell_for_both_uprights(self):
        self.real("blaupunkt-13seg")
        self.assert_strokes({"7": "a b c", "Y": "b c d f g", "T": "a i l", "1": "b c j",
                             "X": "h j k m"})

    def test_only_the_tied_digit_falls_back(self):
        self.describe_digits(WIDE.replace("i j k l", "i=l j k"), WIDE)
        self.assert_strokes({"77": "a b c|a j l"})

    def test_one_cell_for_both_halves_of_the_bar(self):
        self.describe_digits(WIDE.replace("g1 g2", "g1=g2"))
        self.assert_strokes({"5": "a c d f g", "3": "a b c d g"})

    def test_a_bar_in_one_piece_makes_no_6_of_a_g(self):
        self.describe_digits(SEVEN + " i l")
        self.assert_strokes({"G": "a c d e f", "6": "a c d e f g"})

    def test_a_unit_never_becomes_a_figure(self):
        """With a and d on one cell, a V would be a 0."""
        main = self.describe_digits(SEVEN, "a=d b c e f g")
        digits = self.glass.lines["main"].digits(4)
        main["scroll_step_ms"] = HOUR
        for text in "5V", "5A", "5W", "5y":
            main.show(text)
            self.assertEqual(reader.read(digits, self.lit()), "5≡", text)
